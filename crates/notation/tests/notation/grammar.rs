use lextern_core::Locator;
use lextern_notation::grammar::{self, EmptyMark, Reading, Symbols};
use lextern_notation::{Reader, say};
use lextern_wording::Value;

/// The productions, spaced out and joined by ` ; `.
pub fn productions(source: &str, wanted: &Reading) -> String {
    let grammar = grammar::read(source, wanted, &mut Reader::default())
        .unwrap_or_else(|fault| panic!("{source}: {fault:?}"))
        .grammar;
    let lines = grammar.productions.iter().map(|production| {
        let body: String = production.body.iter().map(|&symbol| format!(" {}", grammar.name(symbol))).collect();
        format!("{} →{body}", grammar.nonterminals[production.head])
    });
    lines.collect::<Vec<_>>().join(" ; ")
}

#[test]
fn grammars_are_read_as_slides_print_them() {
    for (source, expected) in [
        ("E -> TE’\nE’-> +TE’ | ε\nT->(E)|id", "E → T E' ; E' → + T E' ; E' → ; T → ( E ) ; T → id"),
        ("S → aSb | ab", "S → a S b ; S → a b"),
        ("S -> ab | cd", "S → a b ; S → c d"),
        ("S -> ifEthenS | other\nE -> b", "S → if E then S ; S → other ; E → b"),
        ("S -> print E | IF E\nE -> F <= F\nF -> x", "S → print E ; S → IF E ; E → F <= F ; F → x"),
        ("L -> L, E| E\nE -> (L)| số", "L → L , E ; L → E ; E → ( L ) ; E → số"),
        ("expr->expr+term|term\nterm->num", "expr → expr + term ; expr → term ; term → num"),
        ("S->A1A2\nA1->0\nA2->1", "S → A1 A2 ; A1 → 0 ; A2 → 1"),
        ("%token ab\nS -> abSc | c", "S → ab S c ; S → c"),
        ("if-stmt ::= left-paren if-stmt | id - id", "if-stmt → left-paren if-stmt ; if-stmt → id - id"),
        ("＜表＞ ::= a＜表＞｜＜空＞", "<表> → a <表> ; <表> →"),
        ("<a b> ::= <a b> < x | x", "<a b> → <a b> < x ; <a b> → x"),
        ("e ::= t\n  | t '|' e\nt ::= \"x\"", "e → t ; e → t | e ; t → x"),
        ("s\n  : a s\n  |\n  ;", "s → a s ; s →"),
        ("S -> a S b .\nS -> .", "S → a S b ; S →"),
        ("S -> id = num ;", "S → id = num ;"),
        ("Exercise 3\n(1) S --> a S\n2. S --> b // done", "S → a S ; S → b"),
        ("G[S]: S→aA; A→b;", "S → a A ; A → b"),
        ("S => a : S | b", "S → a : S ; S → b"),
        ("E -> E || x | x", "E → E || x ; E → x"),
        ("A -> a A | #", "A → a A ; A →"),
        ("A->+A|$", "A → + A ; A →"),
        ("A -> aA | e", "A → a A ; A →"),
        ("A -> dA | e", "A → d A ; A → e"),
        ("op -> + | * | ^ | #", "op → + ; op → * ; op → ^ ; op → #"),
        ("E -> λ x . E | x", "E → λ x . E ; E → x"),
        ("Z -> S $\nS -> a", "Z → S ; S → a"),
        ("S -> $ S | a", "S → '$' S ; S → a"),
        ("S → aSb / ε", "S → a S b ; S →"),
        ("S → aSb | \\epsilon", "S → a S b ; S →"),
        ("S → aSb (1)\nS → ε (2)", "S → a S b ( 1 ) ; S → ( 2 )"),
        ("S → aS ①\nS → (1)②", "S → a S ; S → ( 1 )"),
        ("S→aA，\nA→b。", "S → a A ; A → b"),
        ("S→aA;\nA→bB;\nB→c", "S → a A ; A → b B ; B → c"),
        ("S -> id=E;\nE -> id", "S → id = E ; ; E → id"),
        ("S -> 0 S 1 | 01", "S → 0 S 1 ; S → 0 1"),
        ("d → 0 | 1 | ... | 3", "d → 0 ; d → 1 ; d → 2 ; d → 3"),
        ("Cho văn phạm G: S → aS | b", "S → a S ; S → b"),
        ("S -> a | a", "S → a"),
        ("B -> { B } | [ x ] | ( B )", "B → { B } ; B → [ x ] ; B → ( B )"),
        ("S -> SS+ | SS* | a", "S → S S + ; S → S S * ; S → a"),
        ("E -> T { + T }\nT -> x", "E → T E₁ ; T → x ; E₁ → + T E₁ ; E₁ →"),
        ("l ::= '[' [ x ] ']'", "l → [ l₁ ] ; l₁ → x ; l₁ →"),
        ("l ::= ('a' | 'b')+", "l → l₁ l₂ ; l₁ → a ; l₁ → b ; l₂ → l₁ l₂ ; l₂ →"),
    ] {
        assert_eq!(productions(source, &Reading::default()), expected, "{source}");
    }
}

#[test]
fn a_chosen_reading_overrides_the_inferred_one() {
    assert_eq!(productions("S -> ab", &Reading { symbols: Some(Symbols::Spaced), ..Reading::default() }), "S → ab");
    assert_eq!(
        productions("S -> a S | #", &Reading { empty: Some(EmptyMark::None), ..Reading::default() }),
        "S → a S ; S → #"
    );
    assert_eq!(
        productions("S -> a | 0", &Reading { empty: Some(EmptyMark::Mark("0".into())), ..Reading::default() }),
        "S → a ; S →"
    );
    assert_eq!(
        productions("S -> [ a ]", &Reading { ebnf: Some(true), ..Reading::default() }),
        "S → S₁ ; S₁ → a ; S₁ →"
    );
}

#[test]
fn a_fault_has_its_place_and_cause() {
    for (source, place, message) in [
        ("S -> a\na S -> b", (2, 1), say::not_context_free("a S")),
        ("S -> a\nB b", (2, 1), say::not_a_production()),
        ("S -> a A -> b", (1, 10), say::second_arrow()),
        ("-> a", (1, 1), say::missing_head()),
        ("s ::= 'a' { 'b'", (1, 11), say::unclosed('{')),
        ("%start T\nS -> a", (1, 1), say::unknown_start("T")),
        ("", (1, 1), say::no_production()),
    ] {
        let fault = grammar::read(source, &Reading::default(), &mut Reader::default())
            .err()
            .unwrap_or_else(|| panic!("{source} reads"));
        let position = Locator::new(source).locate(fault.span.start);
        assert_eq!(((position.line, position.column), fault.message), (place, message), "{source}");
    }
}

#[test]
fn a_capital_with_no_production_is_remarked_on() {
    let notes = grammar::read("S -> aB | b", &Reading::default(), &mut Reader::default()).unwrap().notes;
    assert_eq!(notes[0].message, say::read_as_terminals(Value::list(["B"])));
}

#[test]
fn a_production_keeps_every_symbol_whatever_it_is_called() {
    for (source, expected) in [
        ("S -> Begin E End\nE -> x", "S → Begin E End ; E → x"),
        ("S -> x E | End\nE -> y", "S → x E ; S → End ; E → y"),
        ("S -> If C Do S | Skip\nC -> c\nD -> d", "S → If C Do S ; S → Skip ; C → c ; D → d"),
        ("S -> take 10 | 1 | 0", "S → take 10 ; S → 1 ; S → 0"),
        ("Sum -> Summary|Sums|Sum", "Sum → Summary ; Sum → Sums ; Sum → Sum"),
        ("语句 -> 赋值语句 | 语句", "语句 → 赋值语句 ; 语句 → 语句"),
        ("Fare -> walk | ticket 40", "Fare → walk ; Fare → ticket 40"),
        ("S -> she sings , and the birds fly", "S → she sings , and the birds fly"),
        ("S -> a b\nOp -> plus loop", "S → a b ; Op → plus loop"),
        ("S -> x ; | y ;\nT -> z ;", "S → x ; ; S → y ; ; T → z ;"),
        ("S -> a S\nS -> b\n// unused\nT -> c | d", "S → a S ; S → b ; T → c ; T → d"),
        ("<s> ::= <empty> ; | x", "<s> → ; ; <s> → x"),
        ("@ -> x @ | y", "@ → x @ ; @ → y"),
        ("A ::= 'x' B;\nB ::= 'y'\nC ::= 'z';", "A → x B ; B → y ; C → z"),
        ("S -> aSb | b S | cd", "S → a S b ; S → b S ; S → c d"),
        ("T -> int* | T []", "T → int * ; T → T [ ]"),
        ("S -> Sa | b S", "S → S a ; S → b S"),
        ("E -> + TE | x\nT -> y", "E → + T E ; E → x ; T → y"),
        ("L -> x Item* | y\nItem -> z", "L → x L₁ ; L → y ; Item → z ; L₁ → Item L₁ ; L₁ →"),
        ("G[S]: S→aA|b  A→bS", "S → a A ; S → b ; A → b S"),
        ("(1) S→aA   (2) A→b", "S → a A ; A → b"),
    ] {
        assert_eq!(productions(source, &Reading::default()), expected, "{source}");
    }
}

#[test]
fn a_line_that_cannot_be_a_production_is_left_out_with_a_note() {
    for aside in [
        "Exercise 2",
        "Is this grammar ambiguous, and what does S derive?",
        "Hãy tính các tập FIRST và FOLLOW.",
        "说明：",
        "（1）S 是文法的开始符号",
        "FIRST(S) = { a, b }",
        "S => aSb => ab",
        "Now apply the production S -> c",
        "17",
    ] {
        for source in [format!("S -> a S b\n{aside}\nS -> b"), format!("S -> a S b\nS -> b\n{aside}")] {
            assert_eq!(productions(&source, &Reading::default()), "S → a S b ; S → b", "{source}");
            let notes = grammar::read(&source, &Reading::default(), &mut Reader::default()).unwrap().notes;
            assert_eq!(Vec::from_iter(notes.iter().map(|note| &source[note.span.range()])), [aside]);
        }
    }
    assert_eq!(productions("Consider the grammar S -> a S | b", &Reading::default()), "S → a S ; S → b");
}
