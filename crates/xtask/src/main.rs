//! `cargo xtask`: every task installs what it lacks, then does its job.

mod publish;
mod shell;
mod site;
mod system;
mod test;
mod toolchain;

use anyhow::{Result, bail};

const USAGE: &str = "usage: cargo xtask TASK

  serve [--port N] [--dev]  build the page and serve it on this computer; --dev rebuilds faster
  dist [--dev]              write the static site to dist/
  test [--tex]              run every check; --tex also compiles the TeX exports
  bench                     time diagram layout, a Turing machine and the page";

fn main() -> Result<()> {
    std::env::set_current_dir(shell::root()?)?;
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let mut arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let profile = if arguments.contains(&"--dev") { site::Profile::Preview } else { site::Profile::Release };
    arguments.retain(|&argument| argument != "--dev");
    match arguments[..] {
        ["serve"] => site::serve(None, profile),
        ["serve", "--port", port] => site::serve(Some(port.parse()?), profile),
        ["dist"] => site::dist(profile),
        ["test"] => test::all(false),
        ["test", "--tex"] => test::all(true),
        ["bench"] => test::bench(),
        _ => bail!("{USAGE}"),
    }
}
