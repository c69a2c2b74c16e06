//! Slides from a chapter of notes.

use lextern_course::notes::slides;
use lextern_import::chapter::of_page;
use lextern_import::lesson::examples;
use lextern_worksheet::{Kind, Lang, Request, outline};

const SUMS: &str = "```\nE -> E + T | T\nT -> a b | a c\n```";
const ENDINGS: &str = "The words that we want are $(a \\mid b)^{*}ab$.";

fn slide_of(headings: &str, example: &str) -> (String, Request) {
    lextern_course::install();
    let found = examples(&format!("{headings}\n\nHere is an example of it.\n\n{example}\n"));
    assert_eq!(found.len(), 1, "{headings}");
    slides(&found, Lang::En).remove(0)
}

#[test]
fn the_heading_chooses_the_view() {
    for (heading, example, wanted) in [
        ("## Left factoring", SUMS, "transform left-factor"),
        ("4.3.3 Elimination of Left Recursion", SUMS, "transform left-recursion"),
        ("\\section{Removing left recursion}", SUMS, "transform left-recursion"),
        ("# Khử đệ quy trái", SUMS, "transform left-recursion"),
        ("# 3.2 消除左递归", SUMS, "transform left-recursion"),
        ("# 提取左公因子", SUMS, "transform left-factor"),
        ("# Chomsky normal form", SUMS, "transform cnf"),
        ("# Building SLR parsing tables", SUMS, "slr"),
        ("# LL(1) grammars", SUMS, "ll1"),
        ("# Ambiguous grammars", SUMS, "ambiguity"),
        ("# Leftmost derivations", SUMS, "derivation"),
        ("# The CYK algorithm", SUMS, "parse cyk"),
        ("# Rightmost derivations", SUMS, "derivation rightmost"),
        ("# 最右推导", SUMS, "derivation rightmost"),
        ("# SLR parsing", SUMS, "slr"),
        ("# Shift-reduce parsing", SUMS, "parse lalr"),
        ("# 移进-归约分析", SUMS, "parse lalr"),
        ("# Thừa số hóa trái", SUMS, "transform left-factor"),
        ("# Syntax analysis\n## Computing FIRST(α) and FOLLOW", SUMS, "sets"),
        ("# DFA 的化简", ENDINGS, "minimal"),
        ("# From regular expressions to DFAs", ENDINGS, "dfa"),
        ("# A grammar for C", SUMS, "sets"),
        ("# Comparing two grammars", SUMS, "sets"),
        ("# Minimising a DFA\n## Example 2", ENDINGS, "minimal"),
        ("# Minimising a DFA\n# Exercises", ENDINGS, "nfa"),
        ("# NFA $\\Rightarrow$ DFA", ENDINGS, "dfa"),
    ] {
        let request = slide_of(heading, example).1;
        let chosen = [request.view.name()].into_iter().chain(request.options.values().map(String::as_str));
        assert_eq!(Vec::from_iter(chosen).join(" "), wanted, "{heading}");
        assert_eq!(request.inputs.len(), usize::from(request.declaration().takes_input), "{heading}");
    }
}

#[test]
fn a_slide_has_no_markup_in_its_title_or_its_text() {
    for (heading, wanted) in [
        ("## The $\\varepsilon$-closure of $s$", "The ε-closure of s"),
        ("\\section{Words in $L^*$ and \\emph{their} \\lecture{order}}", "Words in L* and their"),
        ("# **Costs** of `$5`", "Costs of $5"),
        ("# Subset construction\n## Example 1", "Subset construction · Example 1"),
    ] {
        let (title, request) = slide_of(heading, ENDINGS);
        assert_eq!((title.as_str(), request.source.replace(' ', "").trim()), (wanted, "(a|b)*ab"));
    }
}

#[test]
fn a_slide_parses_the_input_that_the_notes_give() {
    let inputs = |after: &str| slide_of("# Shift-reduce parsing", &format!("{SUMS}\n\n{after}")).1.inputs;
    assert_eq!(inputs("Here `E + T` is a handle. Trace the parser on `a c + a b`."), ["a c + a b"]);
    assert_eq!(inputs("# Next week\n\nWe will parse `a c + a b`."), inputs(""));
}

#[test]
fn a_text_with_a_slip_is_no_page_of_notes() {
    lextern_course::install();
    let mut taken = Vec::new();
    for example in Kind::ALL.iter().flat_map(|&kind| outline::examples(kind)) {
        let source = example.request().source;
        let lines = Vec::from_iter(source.lines());
        for (at, gap) in (0..lines.len()).zip(["\n", "\n\n"].into_iter().cycle()) {
            let half = lines[at].floor_char_boundary(lines[at].len() / 2);
            let slipped = [&lines[..at], &[&lines[at][..half]], &lines[at + 1..]].concat().join(gap);
            for text in [slipped.clone(), format!("{slipped}\n\n{slipped}")] {
                taken.extend(of_page(&text).map(|_| text.clone()));
            }
        }
    }
    assert!(taken.is_empty(), "{} are, such as\n{}", taken.len(), taken[0]);
}
