//! A practice sheet as a SCORM 1.2 package, and what it keeps in the course system. `web/scorm.js` does the talking.

use lextern_worksheet::{Message, link};

use crate::hand_in::HandIn;
use crate::html::escape;
use crate::sheet::Sheet;
use crate::zips;

/// Characters of `cmi.suspend_data`.
const LONGEST_SUSPENDED: usize = 4096;

/// `site` is the files of the published page.
pub fn package(sheet: &Sheet, mut site: Vec<(String, Vec<u8>)>) -> Result<Vec<u8>, Message> {
    for (_, page) in site.iter_mut().filter(|own| own.0 == "index.html") {
        let script = format!(r#"<script src="./scorm.js" data-sheet="{}"></script><title>"#, sheet.link());
        *page = String::from_utf8_lossy(page).replacen("<title>", &script, 1).into_bytes();
    }
    let files = String::from_iter(site.iter().map(|own| format!("      <file href=\"{}\"/>\n", escape(&own.0))));
    let title = escape(Some(sheet.title.as_str()).filter(|own| !own.trim().is_empty()).unwrap_or("Lextern"));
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

/// The answers as a packed hand-in with no sheet, and whether all had room. The longest are the first to go.
pub fn suspend(work: &HandIn) -> (String, bool) {
    let mut kept = work.clone();
    kept.sheet = Sheet::default();
    loop {
        let (data, longest) = (link::deflate(&kept.text()), kept.answers.iter().max_by_key(|own| own.1.len()));
        match longest.map(|own| own.0.clone()).filter(|_| data.len() > LONGEST_SUSPENDED) {
            Some(id) => kept.answers.remove(&id),
            None => return (data, kept.answers.len() == work.answers.len()),
        };
    }
}

pub fn resume(work: &mut HandIn, data: &str) -> Result<(), Message> {
    if !data.is_empty() {
        work.answers = HandIn::read(&link::inflate(data)?)?.answers;
    }
    Ok(())
}
