//! The practice sheet of each chapter, made of exercises from the library.

use lextern_practice::library;
use lextern_worksheet::subject::chapters;
use lextern_worksheet::{Lang, Message};

use crate::sheet::Sheet;

/// `None` unless there is a chapter of this title.
pub fn sheet(title: &Message, lang: Lang) -> Option<Sheet> {
    let chapter = chapters().find(|chapter| (chapter.title)() == *title)?;
    let exercises = chapter.sheet.iter().map(|id| library::for_sheet(id, lang)).collect::<Option<_>>()?;
    Some(Sheet { title: title.text(lang), exercises, ..Sheet::default() })
}
