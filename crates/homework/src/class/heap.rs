//! What is dropped on the page at one time.

use std::collections::BTreeSet;
use std::io::Cursor;

use lextern_worksheet::Message;

use super::walk::zip_stem;
use super::{Class, Decode, Examiner, Walk, bundles, in_memory};
use crate::sheet::Sheet;

/// One folder or ZIP among the files is the class, as it would be for the command line. Several are its students.
/// `report` is told how many students have been marked, and of how many.
pub fn mark_heap(
    sheet: &Sheet,
    files: Vec<(String, Vec<u8>)>,
    decode: Decode,
    report: &dyn Fn(usize, usize),
) -> Result<Class, Message> {
    let container =
        |path: &str| path.split_once('/').map(|parts| parts.0).or(zip_stem(path).map(|_| path)).map(String::from);
    let containers = BTreeSet::from_iter(files.iter().filter_map(|file| container(&file.0)));
    let root = containers.first().filter(|_| containers.len() == 1).cloned().unwrap_or_default();
    let (mut inside, mut beside) = (Walk::new(decode), Walk::new(decode));
    for (path, bytes) in files {
        match path.strip_prefix(&root).filter(|_| !root.is_empty()) {
            Some("") => inside.add_zip(&root, Cursor::new(bytes))?,
            Some(rest) if let Some(within) = rest.strip_prefix('/') => inside.add(within, in_memory(bytes)),
            _ => beside.add(&path, in_memory(bytes)),
        }
    }
    let all = Vec::from_iter(bundles(&root, sheet, inside.files).into_iter().chain(bundles("", sheet, beside.files)));
    let (examiner, unused) = (Examiner::new(sheet)?, [inside.litter, beside.litter].concat());
    let marked = all.iter().enumerate().map(|(done, bundle)| {
        report(done, all.len());
        examiner.mark(bundle, decode)
    });
    marked.chain([Ok(Class { unused, ..Class::default() })]).collect()
}
