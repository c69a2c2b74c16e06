//! Playing a lesson: one that a link holds, or a chapter of the term.

use lextern_worksheet::collection::{Collection, Entry};
use lextern_worksheet::link::{self, Mode};
use lextern_worksheet::{Kind, Message, Value, outline};

use super::App;
use crate::browser::fill_screen;
use crate::state::Lesson;
use crate::{say, tools};

/// The `step` of a lesson's link that stands for the slide's result.
const LAST: &str = "last";

/// Each opens on its question.
pub(super) fn chapter_slides(kind: Kind, title: &Message) -> impl Iterator<Item = (Message, String)> {
    let slides = outline::chapter(kind, title).into_iter().flat_map(|chapter| &chapter.slides);
    slides.map(|slide| (slide.title.clone(), Entry::slide(String::new(), &slide.request()).link))
}

impl Lesson {
    /// `None` if the link is not that of a lesson. A chapter has no slides until its tool has come.
    pub(super) fn open(link: &str) -> Option<Result<Lesson, Message>> {
        let address = link.split('&').next()?;
        let slide = |entry: Entry| (say::verbatim(Value::sign(entry.title)), entry.link);
        let slides = match tools::chapter_at(address) {
            Some((kind, title)) => Ok(Vec::from_iter(chapter_slides(kind, &title))),
            None => Collection::open(link)?.map(|lesson| lesson.entries.into_iter().map(slide).collect()),
        };
        let number = link::key(link, "slide").and_then(|number| number.parse().ok()).unwrap_or(1usize);
        Some(slides.map(|slides| Lesson {
            address: address.into(),
            index: number.min(slides.len()).saturating_sub(1),
            slides,
        }))
    }
}

impl App {
    pub(super) fn play(&mut self, link: String) {
        self.go(link);
        fill_screen(true);
    }

    pub(super) fn begin_lesson(&mut self, lesson: Lesson, link: &str) {
        self.set_mode(if self.page.mode == Mode::Embed { Mode::Embed } else { Mode::Present });
        let index = lesson.index;
        (self.address.is_held, self.page.goes_on, self.hall.lesson) = (true, true, Some(lesson));
        self.show_slide(index);
        link::key(link, "step")
            .into_iter()
            .for_each(|step| self.documents.look(|request| request.step = step.parse().ok()));
    }

    /// A slide opens at the step that its link names.
    pub(super) fn show_slide(&mut self, index: usize) {
        let Some(lesson) = &mut self.hall.lesson else { return };
        if let Some(Ok(mut opened)) = lesson.slides.get(index).map(|slide| link::open(&slide.1)) {
            lesson.index = index;
            opened.request.lang = self.language.named.or(opened.request.lang);
            self.show(opened.request);
            self.banner.notices = opened.ignored;
            self.expect_import();
        }
    }

    /// The address names the slide and the step, so that a reload stays there.
    pub(super) fn follow_lesson(&mut self) {
        let Some(Lesson { address, index, .. }) = &self.hall.lesson else { return };
        let step = self.request().step.map_or(LAST.into(), |step| step.to_string());
        let mode = if self.page.mode == Mode::Embed { Mode::Embed.suffix() } else { "" };
        let link = format!("{address}&slide={}&step={step}{}{mode}", index + 1, link::in_language(self.language.named));
        self.address.replace_link(&link);
    }
}
