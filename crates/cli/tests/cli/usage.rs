//! Help and completions.

use crate::{output, run};

#[test]
fn every_example_in_the_help_runs() {
    let help = output("--help", &[], "");
    let examples: Vec<&str> = help.lines().filter_map(|line| line.strip_prefix("  lextern ")).collect();
    assert!(examples.len() > 5);
    for example in examples {
        let ran = run("sh", &["-c", &format!("\"$0\" {example}"), env!("CARGO_BIN_EXE_lextern")], b"");
        assert!(ran.status == 0 && !ran.out.is_empty(), "{example}: {}", ran.err);
    }
}

#[test]
fn bash_completes_a_view() {
    let script = output("--completions bash", &[], "");
    let ask = "COMP_WORDS=(lextern grammar --view la); COMP_CWORD=3; _lextern lextern la --view; echo ${COMPREPLY[*]}";
    assert_eq!(run("bash", &[], format!("{script}\n{ask}").as_bytes()).out, "lalr\n");
}
