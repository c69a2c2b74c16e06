//! One list of all files, whether they lie in folders or in ZIPs. A ZIP counts as a folder.

use std::io::{Cursor, Read, Seek};
use std::sync::Arc;

use lextern_worksheet::Message;
use lextern_worksheet::plain::{self, Lookalikes};

use super::Unused;
use crate::say;
use crate::zips::{self, Content, Decode};

/// For the ZIPs inside the class, which are opened in memory: how deep they may lie in one another, the MB of one and
/// of all together, and the files in one.
const DEEPEST_ZIP: usize = 4;
const LARGEST_ZIP: usize = 300;
const MOST_UNPACKED: usize = 1000;
const MOST_IN_ZIP: usize = 20_000;
/// What file managers and editors leave behind, in small letters. A student's own name may begin with a full stop.
const LITTER: [&str; 13] = [
    "__macosx",
    ".ds_store",
    "desktop.ini",
    "thumbs.db",
    ".directory",
    ".git",
    ".gitignore",
    ".gitkeep",
    ".github",
    ".svn",
    ".idea",
    ".vscode",
    ".ipynb_checkpoints",
];

pub struct File {
    /// An empty last part stands for a folder itself, so that a student with no files is listed.
    pub path: Vec<String>,
    /// `Err` for a ZIP that could not be opened.
    pub content: Result<Content, Message>,
    /// The ZIP of the whole class, if it lies right in that. Damage to it is then not the student's doing.
    pub class_zip: Option<Arc<str>>,
}

pub struct Walk<'a> {
    decode: Decode<'a>,
    unpacked: usize,
    pub files: Vec<File>,
    pub litter: Vec<Unused>,
}

pub fn in_memory(bytes: Vec<u8>) -> Content {
    Box::new(move |most| Ok(bytes[..bytes.len().min(most as usize)].to_vec()))
}

/// The name without its ending, if it is that of a ZIP.
pub(super) fn zip_stem(name: &str) -> Option<&str> {
    name.rsplit_once('.').filter(|parts| parts.1.eq_ignore_ascii_case("zip")).map(|parts| parts.0)
}

fn is_litter(name: &str) -> bool {
    let is_backup =
        name.starts_with("._") && !name.contains("_assignsubmission_") || name.starts_with("~$") || name.ends_with('~');
    is_backup || name.ends_with(".swp") || LITTER.iter().any(|litter| name.eq_ignore_ascii_case(litter))
}

impl File {
    pub fn name(&self) -> &str {
        self.path.last().map_or("", |name| name)
    }

    pub fn whole_name(&self) -> String {
        self.path.join("/")
    }
}

impl<'a> Walk<'a> {
    pub fn new(decode: Decode<'a>) -> Walk<'a> {
        Walk { decode, unpacked: 0, files: Vec::new(), litter: Vec::new() }
    }

    /// `path` has `/` or `\` between its parts.
    pub fn add(&mut self, path: &str, content: Content) {
        self.add_within(&[], path, content, None);
    }

    /// The ZIP of the whole class, which need not be in memory.
    pub fn add_zip(&mut self, name: &str, zip: impl Read + Seek + Send + 'static) -> Result<(), Message> {
        let class_zip = Arc::<str>::from(name);
        for (path, content) in zips::list(name, zip, self.decode)? {
            self.add_within(&[], &path, content, Some(class_zip.clone()));
        }
        Ok(())
    }

    fn add_within(&mut self, folder: &[String], path: &str, content: Content, class_zip: Option<Arc<str>>) {
        let path = plain::text(path, Lookalikes::Typed).replace('\\', "/");
        let parts = path.split('/').filter(|part| !matches!(*part, "" | ".")).chain(path.ends_with('/').then_some(""));
        let path = Vec::from_iter(folder.iter().cloned().chain(parts.map(String::from)));
        if let Some(at) = path.iter().position(|part| is_litter(part)) {
            let litter = Unused { file: path[..=at].join("/"), reason: say::unused_litter() };
            return self.litter.extend((self.litter.last() != Some(&litter)).then_some(litter));
        }
        let content = match path.last() {
            None => return,
            Some(name) if zip_stem(name).is_none() => Ok(content),
            Some(name) => match self.open(&path, name, &content) {
                Ok(inner) => {
                    self.add_within(&path, "/", in_memory(Vec::new()), None);
                    return inner
                        .into_iter()
                        .for_each(|(inside, content)| self.add_within(&path, &inside, content, None));
                }
                Err(why) => Err(why),
            },
        };
        self.files.push(File { path, content, class_zip });
    }

    fn open(&mut self, path: &[String], name: &str, content: &Content) -> Result<Vec<(String, Content)>, Message> {
        if path.iter().filter_map(|part| zip_stem(part)).count() > DEEPEST_ZIP {
            return Err(say::zips_too_deep(DEEPEST_ZIP));
        }
        let most = (1_000_000 * LARGEST_ZIP).min((1_000_000 * MOST_UNPACKED).saturating_sub(self.unpacked));
        let bytes = content(most as u64 + 1)?;
        self.unpacked += bytes.len();
        if bytes.len() > most {
            return Err(say::zips_too_large(LARGEST_ZIP, MOST_UNPACKED));
        }
        let inner = zips::list(name, Cursor::new(bytes), self.decode)?;
        if inner.len() > MOST_IN_ZIP { Err(say::too_many_entries(name, MOST_IN_ZIP)) } else { Ok(inner) }
    }
}
