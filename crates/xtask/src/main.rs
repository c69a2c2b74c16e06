//! `cargo xtask`: every task installs what it lacks, then does its job.

mod bench;
mod fuzz;
mod manual;
mod node;
mod notices;
mod publish;
mod shell;
mod site;
mod system;
mod test;
mod toolchain;

use anyhow::{Result, bail};

const USAGE: &str = "usage: cargo xtask TASK

  serve [--port N]          build the page and serve it on this computer; --release optimises it, and builds slowly
  dist [--dev]              write the static site to dist/, and an archive of it
  test [--tex]              run every check; --tex also compiles the TeX exports
  test NAME                 test one crate, such as notation, or one file of web/tests, such as editor.spec.js
  smoke                     build the site as it is published, and try it
  notices                   write the licence notices of the command line anew
  pictures                  take the pictures of the manual's guides anew
  bench [JOB]... [A.y B.y]  time each job beside its peer: LALR(1) on the first grammar, and LR(1) on the second
  fuzz SECONDS [READER]...  fuzz each reader for so long";

fn main() -> Result<()> {
    let folder = std::env::current_dir()?;
    std::env::set_current_dir(shell::root()?)?;
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let mut arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let is_preview =
        arguments.contains(&"--dev") || (arguments.first() == Some(&"serve") && !arguments.contains(&"--release"));
    let profile = if is_preview { site::Profile::Preview } else { site::Profile::Release };
    arguments.retain(|argument| !["--dev", "--release"].contains(argument));
    match arguments[..] {
        ["serve"] => site::serve(None, profile),
        ["serve", "--port", port] => site::serve(Some(port.parse()?), profile),
        ["dist"] => site::dist(profile),
        ["notices"] => Ok(std::fs::write(notices::OF_PROGRAM, notices::of_program()?)?),
        ["pictures"] => site::dist(profile).and_then(|()| node::install()).and_then(|()| node::script("pictures", &[])),
        ["test"] => test::all(false),
        ["test", "--tex"] => test::all(true),
        ["test", name] => test::one(name),
        ["smoke"] => test::published(),
        ["bench", ref rest @ ..] => bench::bench(rest, &folder),
        ["fuzz", seconds, ref readers @ ..] => fuzz::fuzz(seconds.parse()?, readers),
        _ => bail!("{USAGE}"),
    }
}
