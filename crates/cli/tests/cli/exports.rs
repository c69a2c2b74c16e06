//! Exports are given to the programs that they are for, and the user's text must come out as it went in.

use std::fs;

use crate::{output, run};

const AWKWARD: &str = "_$#%&{}\\<\"|~^";

fn automaton(name: &str) -> String {
    let name = format!("'{}'", name.replace('\\', "\\\\"));
    format!("start: {name}\naccept: q\n{name} -> q : %, ε\nq -> {name} : [_$#]\nq -> q : '\\\\'")
}

#[test]
fn dot_draws_the_names_as_they_are() {
    let drawn = run(
        "dot",
        &["-Tsvg"],
        output("automaton - --format dot", &[], automaton(&format!("{AWKWARD}\\N&lt;"))).as_bytes(),
    );
    assert!(
        drawn.err.is_empty() && drawn.out.contains(">_$#%&amp;{}\\&lt;&quot;|~^\\N&amp;lt;<"),
        "{}{}",
        drawn.err,
        drawn.out
    );
    let tree = run(
        "dot",
        &["-Tplain"],
        output("grammar - --view parse --input ab --format dot", &[], "S -> aSb | ε").as_bytes(),
    );
    assert_eq!(tree.out.lines().filter(|line| line.starts_with("edge")).count(), 4);
}

#[test]
fn markup_stays_text() {
    let source = automaton("<img src=x onerror=alert(1)>");
    for format in ["svg", "html", "markdown"] {
        let text = output("automaton - --format", &[format], &source);
        assert!(text.contains("&lt;img src=x") && !text.contains("<img"), "{text}");
    }
    assert!(output("grammar - --view ll1 --format markdown", &[], "S -> '|' '*'").contains("| S → \\| \\* |"));
}

#[test]
fn a_spreadsheet_gets_a_byte_order_mark_and_no_formula() {
    let csv = output("lexer - --format csv --input", &["=1 +1 -1 @a số,汉\""], "skip ws = ' '\ntoken word = [^ ]+");
    let firsts: Vec<&str> = csv.split("\r\n").filter_map(|line| line.split(",\"<").next()).collect();
    assert_eq!(firsts, ["\u{FEFF}Lexeme", "'=1", "'+1", "'-1", "'@a", "\"số,汉\"\"\"", ""]);
}

/// The text of the PDF that the engine named in the file's first line makes of it.
pub fn typeset(tex: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_string();
    fs::write(path("export.tex"), tex).unwrap();
    let engine = tex.lines().next().unwrap().rsplit(' ').next().unwrap();
    let ran = run(engine, &["-halt-on-error", "-output-directory", &path(""), &path("export.tex")], b"");
    let log = String::from_utf8_lossy(&fs::read(path("export.log")).unwrap()).into_owned();
    assert!(ran.status == 0 && !log.contains("Missing character"), "{tex}\n{log}");
    run("pdftotext", &["-raw", &path("export.pdf"), "-"], b"").out.split_whitespace().collect()
}

#[test]
#[ignore = "needs TeX Live: cargo xtask test --tex"]
fn tex_typesets_the_names_as_they_are() {
    for name in [AWKWARD, "trạngthái", "开始"] {
        let grammar = format!("S -> '{}' T | '[' | '['\nT -> ',' T | ']' | '=' | ε", name.replace('\\', "\\\\"));
        let exports = [
            output("automaton - --format tikz", &[], automaton(name)),
            output("automaton - --format latex", &[], automaton(name)),
            output("grammar - --view parse --format tikz --input", &[&format!("{name},]")], &grammar),
        ];
        for tex in exports {
            let text = typeset(&tex);
            assert!(text.contains(name), "{name} is not in {text}");
        }
    }
}

#[test]
#[ignore = "needs TeX Live: cargo xtask test --tex"]
fn tex_typesets_steps_and_conflicts() {
    assert!(typeset(&output("regex - --step 4 --format tikz", &[], "(a|b)*abb")).contains('7'));
    assert!(typeset(&output("grammar - --view ll1 --format latex", &[], "S -> x | x y")).contains("xy"));
}
