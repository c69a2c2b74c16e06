//! A practice sheet as a SCORM 1.2 package, and what it keeps in the course system. `web/scorm.js` does the talking.

use lextern_draw::write::svg::escape;
use lextern_practice::Ask;
use lextern_worksheet::{Message, link};

use crate::hand_in::HandIn;
use crate::sheet::Sheet;
use crate::zips;

/// `cmi.suspend_data` holds 4,096 characters, and `web/scorm.js` may need one of them.
const LONGEST_SUSPENDED: usize = 4095;

/// `site` is the files of the published page.
pub fn package(sheet: &Sheet, mut site: Vec<(String, Vec<u8>)>) -> Result<Vec<u8>, Message> {
    for (_, page) in site.iter_mut().filter(|file| file.0 == "index.html") {
        let script = format!(r#"<script src="./scorm.js" data-sheet="{}"></script><title>"#, sheet.link());
        *page = String::from_utf8_lossy(page).replacen("<title>", &script, 1).into_bytes();
    }
    let files = String::from_iter(site.iter().map(|file| format!("      <file href=\"{}\"/>\n", escape(&file.0))));
    let title = escape(Some(sheet.title.as_str()).filter(|title| !title.trim().is_empty()).unwrap_or("Lextern"));
    let manifest = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="lextern-sheet" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
          xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata><schema>ADL SCORM</schema><schemaversion>1.2</schemaversion></metadata>
  <organizations default="sheet">
    <organization identifier="sheet">
      <title>{title}</title>
      <item identifier="exercises" identifierref="page"><title>{title}</title></item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
{files}    </resource>
  </resources>
</manifest>
"#
    );
    zips::pack([("imsmanifest.xml".into(), manifest.into_bytes())].into_iter().chain(site))
}

/// The answers as a packed hand-in with no sheet, and the id of each that had no room. What bears on no mark goes
/// first, and then the longest answers.
pub fn suspend(work: &HandIn) -> (String, Vec<String>) {
    let (mut kept, mut left_out) = (HandIn::blank(Sheet::default()), Vec::new());
    kept.answers.clone_from(&work.answers);
    let packed = |kept: &HandIn| Some(link::deflate(&kept.text())).filter(|data| data.len() <= LONGEST_SUSPENDED);
    if let Some(data) = packed(&kept) {
        return (data, left_out);
    }
    for exercise in &work.sheet.exercises {
        kept.set_answer(&exercise.id, &essential(exercise.ask, work.answer(&exercise.id)));
    }
    loop {
        let longest = kept.answers.iter().max_by_key(|answer| answer.1.len()).map(|answer| answer.0.clone());
        match (packed(&kept), longest) {
            (None, Some(id)) => left_out.extend(kept.answers.remove(&id).map(|_| id)),
            (data, _) => return (data.unwrap_or_default(), left_out),
        }
    }
}

/// A machine without the places of its states. Steps without each turn to a cell that the next line turns from again.
fn essential(ask: Ask, answer: &str) -> String {
    let lines = Vec::from_iter(answer.split_inclusive('\n'));
    let is_idle = |at: usize| match ask {
        Ask::Steps => lines[at].starts_with('@') && lines.get(at + 1).is_some_and(|next| next.starts_with('@')),
        _ => ask.has_states() && (lines[at].starts_with("at:") || lines[at].starts_with("bend:")),
    };
    (0..lines.len()).filter(|&at| !is_idle(at)).map(|at| lines[at]).collect()
}

pub fn resume(work: &mut HandIn, data: &str) -> Result<(), Message> {
    if !data.is_empty() {
        work.answers = HandIn::read(&link::inflate(data)?)?.answers;
    }
    Ok(())
}
