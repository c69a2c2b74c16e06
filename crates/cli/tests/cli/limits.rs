//! What is far too large is refused by its limit, or else worked out.

use crate::{json, lextern};

fn lines(count: usize, line: fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn each_blow_up_names_a_limit() {
    let doubling = format!("d0 = a\n{}", lines(60, |n| format!("d{} = d{n} d{n}\n", n + 1)));
    let in_lex = format!("d0 a\n{}%%\n{{d60}} return X;", lines(60, |n| format!("d{} {{d{n}}}{{d{n}}}\n", n + 1)));
    let nested = format!("{}a{}", "(".repeat(200_000), ")".repeat(200_000));
    for (kind, source, option) in [
        ("regex", nested.clone(), ""),
        ("lexer", format!("%%\n{nested} return X;"), ""),
        ("attributes", format!("S -> a {{ S.v = {}1{} }}", "(".repeat(9000), ")".repeat(9000)), ""),
        ("regex", format!("a{}", "*".repeat(200_000)), "max-expression"),
        ("regex", "((a{1000}){1000}){1000}".into(), "max-expression"),
        ("regex", doubling.clone(), "max-expression"),
        ("lexer", doubling, "max-expression"),
        ("lexer", in_lex, "max-expression"),
    ] {
        let ran = lextern(&format!("{kind} -"), &[], &source);
        assert!(ran.status == 1 && ran.err.contains("limit") && ran.err.contains(option), "{kind}: {}", ran.err);
        assert!(ran.err.len() < 2000, "the error quotes {} bytes", ran.err.len());
    }
}

#[test]
fn too_much_text_is_refused_before_it_is_read() {
    let words = ["-e", "S -> a", "--input-file", "-"];
    for (line, more, text, option) in [
        ("open -", &[][..], "a".repeat(8_000_001), "max-source"),
        ("grammar", &words, "a".repeat(4_000_001), "max-input"),
        ("grammar", &words, "a\n".repeat(100_001), "max-words"),
    ] {
        let ran = lextern(line, more, text);
        assert!(ran.status == 1 && ran.err.contains("limit") && ran.err.contains(option), "{}", ran.err);
    }
    let ran = lextern("lexer -e a=a --input-file - --format latex", &[], "a".repeat(400_000));
    assert!(ran.status == 1 && ran.err.contains("limit of 1,000,000 cells"), "{}", ran.err);
}

#[test]
fn a_chain_of_30000_productions_is_worked_out() {
    let chain = lines(30_000, |n| format!("A{n} -> A{}\n", n + 1)) + "A30000 -> a";
    assert_eq!(json("grammar -", &[], &chain)["first"]["A0"][0], "a");
    assert_eq!(json("grammar - --view lalr", &[], &chain)["state_count"], 30_003);
}
