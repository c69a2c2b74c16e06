//! Trunk runs this to put the messages in the site.

use std::path::{Path, PathBuf};
use std::{env, io};

use lextern_catalogue::{folders, write_files};

fn main() -> io::Result<()> {
    let site = PathBuf::from(env::var_os("TRUNK_STAGING_DIR").ok_or(io::ErrorKind::NotFound)?);
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut all = [folders(&root.join("crates")), folders(&root.join("web/src"))].concat();
    all.retain(|folder| !["cli", "xtask"].iter().any(|name| folder.starts_with(root.join("crates").join(name))));
    write_files(&all, &site.join("parts"))
}
