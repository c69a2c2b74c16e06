//! A chapter lists its examples, and nothing that only looks like one.

use lextern_import::Kind;
use lextern_import::chapter::{examples, of_page};
use lextern_notation::may_need_import;

const PROSE: &str = "This paragraph is about the next example.\nIt has two sentences, and that is all.";

fn listed(block: &str) -> Vec<Kind> {
    examples(&format!("# Title\n\n{PROSE}\n\n{block}\n\n{PROSE}\n")).iter().map(|example| example.kind).collect()
}

#[test]
fn examples_are_found_however_they_are_set() {
    for (block, kinds) in [
        ("<list> ::= <item> |\n           <item> , <list>\n<item> ::= x", &[Kind::GRAMMAR][..]),
        ("```java\nE -> E + T | T\nT -> id | ( E )\n```", &[Kind::GRAMMAR]),
        ("1. Take this one:\n\n    ```\n    S -> a S b | ε\n    ```", &[Kind::GRAMMAR]),
        ("```\nexpr : expr '+' term | term ;\nterm : NUM ;\n```", &[Kind::GRAMMAR]),
        ("\\begin{lstlisting}\nS -> ( S ) S | ε\n\\end{lstlisting}", &[Kind::GRAMMAR]),
        ("```\n(a|b)*abb\n(ab)*|b\n```", &[Kind::REGEX; 2]),
        ("Numbers are `[0-9]+`, and \\(a^*b^*\\) has its letters in order.", &[Kind::REGEX; 2]),
        (
            "| Expression | Words |\n|---|---|\n| $(a|b)^*a$ | those that end in a |\n| $a(ab)^*$ | some others |",
            &[Kind::REGEX; 2],
        ),
        ("| | a | b |\n|---|---|---|\n| →p | q | p |\n| *q | q | p |", &[Kind::AUTOMATON]),
        ("digit [0-9]\n%%\n{digit}+ return NUM;\n%%", &[Kind::LEXER]),
        ("%token NUM\n%%\nsum : sum '+' NUM | NUM ;", &[Kind::GRAMMAR]),
    ] {
        assert_eq!(listed(block), kinds, "{block}");
    }
}

#[test]
fn what_is_no_example_is_not_listed() {
    for block in [
        "| Stack | Input | Action |\n|---|---|---|\n| 0 | id + id | shift |\n| 0 5 | + id | reduce |",
        "| State | Read | Stack |\n|---|---|---|\n| p | x | XZ |\n| p | y | Z |\n| q | ε | Z |",
        "$$L ::= \\{w \\mid \\text{w has two zeros}\\}$$",
        "E -> E + T | T",
        "E -> E · + T\nE -> · x",
        "A -> A α | β",
        "The closure $(L \\cup M)^*$ of two languages is regular.",
        "```\np->next = q;\nq->next = p;\n```",
        "```\nx = y | 1;\nz = w[3];\n```",
    ] {
        assert_eq!(listed(block), [], "{block}");
    }
    assert_eq!(listed("```\nt1 = a * b\nt2 = t1 + c\n```"), [Kind::TAC]);
}

#[test]
fn a_chapter_with_a_lex_file_in_it_is_still_a_chapter() {
    let lex = "%%\n[a-z]+ return WORD;\n[0-9]+ return NUM;\n%%";
    for file in [lex.into(), format!("```\n{lex}\n```")] {
        let chapter = [PROSE, "S -> a S | b", PROSE, PROSE, &file, PROSE].join("\n\n");
        let kinds = of_page(&chapter).map(|found| Vec::from_iter(found.iter().map(|example| example.kind)));
        assert_eq!(kinds, Some(vec![Kind::GRAMMAR, Kind::LEXER]), "{chapter}");
        assert!(Kind::ALL.iter().all(|&kind| kind.is_code() || may_need_import(kind, &chapter)));
    }
    let commented = format!("/*\n{PROSE}\nS -> a S | b\n{PROSE}\n{PROSE}\n{PROSE}\nT -> c T | d\n*/\n{lex}");
    assert!(of_page(&commented).is_none());
}

#[test]
fn items_of_a_list_are_not_merged_and_a_part_of_a_grammar_is_not_listed() {
    let chapter = "\\section{Grammars}\nThe grammar with $S \\to AB$, $A \\to aA \\mid a$ and $B \\to b$ is simple.\n\n\
        \\begin{enumerate}\n\\item $S \\to aS \\mid b$\n\\item $S \\to Sa \\mid c$\n\\end{enumerate}\n";
    assert_eq!(Vec::from_iter(lextern_import::chapter::examples(chapter).iter().map(|example| example.line)), [5, 6]);
}
