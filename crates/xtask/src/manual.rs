//! The manual: `docs/`, as mdBook publishes it.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::shell::{command, run};

/// `mdbook` is the program. Its own libraries have their notices in the files that it writes.
pub fn build(mdbook: &Path, folder: &str) -> Result<()> {
    run(command(mdbook).args(["build", "--dest-dir", folder]).env("MDBOOK_LOG", "warn"))?;
    // Some hosts do not serve a hidden file, and one missing file would stop offline use.
    Ok(fs::remove_file(format!("{folder}/.nojekyll"))?)
}
