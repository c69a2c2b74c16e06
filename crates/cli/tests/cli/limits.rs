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

#[test]
fn json_that_passes_the_limit_on_work_is_not_printed_in_part() {
    let (line, regex) = ("regex - --view dfa --format json --set", "(a|b)*a(a|b){7}");
    let size = crate::output(line, &["max-work=1000000"], regex).len();
    let least = (1..).map(|n| format!("max-work={}", n * size / 8));
    let least = least.take(40).find(|work| lextern("regex - --view dfa --set", &[work], regex).status == 0).unwrap();
    let ran = lextern(line, &[&least], regex);
    assert!(ran.status == 1 && ran.err.contains("max-work") && ran.out.is_empty(), "{}", ran.err);
}

#[test]
fn what_a_result_would_repeat_too_often_names_a_limit() {
    let (name, chapter) = ("X".repeat(1001), lines(20_000, |n| format!("```\nS -> a S | b{n}\n```\n\n")));
    for (line, source, limit) in [
        ("grammar -", format!("S -> a {name}\n{name} -> b"), "limit of 1,000 bytes"),
        ("automaton -", format!("start: {name}\n{name} -> B : a"), "limit of 1,000 bytes"),
        ("regex - --view dfa --format latex --panel subsets", "(a?){1000}".into(), "counts as several"),
        ("notes -", chapter, "operations"),
    ] {
        let ran = lextern(line, &[], source);
        assert!(ran.status == 1 && ran.err.contains(limit), "{line}: {}", ran.err);
    }
}

#[test]
fn a_long_list_has_its_tree_and_as_much_of_its_derivations_as_fits() {
    let (grammar, sum) = ("E -> T R\nR -> + T R | ε\nT -> a", |count: usize| "a+".repeat(count) + "a");
    let inputs = ["--input", &sum(20_000), "--input", &sum(1)];
    let results = &json("grammar - --view tree --set parser=earley", &inputs, grammar)["results"];
    assert!(results[0]["syntax_tree"] == "+(".repeat(20_000) + "a" + &", a)".repeat(20_000));
    assert!(results[0]["trees"] == "1" && results[0]["leftmost"].is_null());
    let forms =
        |order: &str| Vec::from_iter(results[1][order].as_array().unwrap().iter().flat_map(|form| form.as_str()));
    assert_eq!(forms("leftmost"), ["E", "T R", "a R", "a + T R", "a + a R", "a + a"]);
    assert_eq!(forms("rightmost"), ["E", "T R", "T + T R", "T + T", "T + a", "a + a"]);
}
