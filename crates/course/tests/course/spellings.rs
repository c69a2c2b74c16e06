//! A right answer keeps its marks however it is written, and one that cannot be read says where.

use lextern_practice::{Ask, Exercise, Form, Marker, Verdict};
use lextern_worksheet::{Kind, Lang};

use crate::{card, marker, marker_of, remarks, said};

const TAILS: &str = "E -> T R\nR -> + T R | ε\nT -> id | ( E )";

fn assert_verdicts(marker: &Marker, is_meant: fn(Verdict) -> bool, answers: &[&str]) {
    for answer in answers {
        let marking = marker.mark(answer);
        assert!(is_meant(marking.verdict), "{answer}\n{:?}: {}", marking.verdict, said(&marking));
    }
}

fn is_wrong(verdict: Verdict) -> bool {
    verdict == Verdict::Wrong
}

#[test]
fn an_expression_may_have_a_heading_a_name_and_a_full_stop() {
    let ends = marker(Ask::Regex, Kind::REGEX, "(a|b)*abb");
    let right = [
        "Q2: (a|b)*abb",
        "2. (a+b)*abb.",
        "Đáp án: (a|b)*abb",
        "答：(a|b)*abb。",
        "b) (a|b)*abb",
        "r = (a|b)*abb.",
        "Σ*abb",
        ".*abb",
    ];
    assert_verdicts(&ends, Verdict::is_right, &right);
    assert_verdicts(&ends, Verdict::is_right, &["Student 2012345\nQuestion 2 (1 point)\n\n(a|b)*.a.b.b\n\nThe end"]);
    assert_verdicts(&ends, is_wrong, &["Q2\n(a|b)*ab.", "(a|b)*abb|c", "Q2: a*"]);
    assert_verdicts(&ends, |verdict| !verdict.is_right(), &["abb\n(a|b)*abb", "a*\n(a|b)*abb"]);
    assert_verdicts(&marker(Ask::Regex, Kind::REGEX, "[0-9]+"), is_wrong, &[".+", "[^a]+"]);
    assert_verdicts(&marker(Ask::Regex, Kind::REGEX, "a*'$'"), Verdict::is_right, &["a*$"]);
}

#[test]
fn a_grammar_is_read_with_the_exercises_terminals() {
    let reference = "S -> loop C exec S | stop\nC -> test";
    let marker =
        marker_of(Exercise { forms: vec![Form::Ll1], ..Exercise::new("x", Ask::Grammar, Kind::GRAMMAR, reference) });
    let right = [
        "S->loopCexecS|stop\nC->test",
        "C -> test\nS -> LOOP C EXEC S | STOP",
        "S -> loop test exec S | stop  # the base case",
    ];
    assert_verdicts(&marker, Verdict::is_right, &right);
    let marked = crate::marker(Ask::Grammar, Kind::GRAMMAR, "S -> A '$'\nA -> a A | '#'");
    assert_verdicts(&marked, Verdict::is_right, &["S -> A $\nA -> aA | #"]);
    assert_verdicts(
        &crate::marker(Ask::Grammar, Kind::GRAMMAR, "S -> '$' S '$' | a"),
        Verdict::is_right,
        &["S -> $S$ | a"],
    );
    assert_verdicts(&marked, is_wrong, &["S -> A\nA -> aA | #", "S -> A $\nA -> aA | ε"]);
}

#[test]
fn a_header_is_never_taken_for_a_heading() {
    let pda = "accept: q\nstack: Z\np -> q : a, Z / Z";
    assert_verdicts(
        &marker(Ask::Pda, Kind::REGEX, "a"),
        is_wrong,
        &[&format!("By: empty stack\nstart: p\n{pda}"), &format!("start: q\n{pda}")],
    );
    assert_verdicts(
        &marker(Ask::Pda, Kind::REGEX, "a"),
        Verdict::is_right,
        &["Q1\nstart: p\nstack: Z\np -> q : a, Z / e."],
    );
}

#[test]
fn sets_may_be_written_as_books_print_them() {
    let sets = marker(Ask::Sets, Kind::GRAMMAR, TAILS);
    let follow = "FOLLOW(E) = FOLLOW(R) = { ), $ }\nFOLLOW(T) = { +, ), $ }";
    let first = "FIRST(E) = FIRST(T) = { (, id }\nFIRST(R) = { +, ε }";
    assert_verdicts(
        &sets,
        Verdict::is_right,
        &[
            &format!(
                "Q3\nFirst(E) = {{'(', ID}}; First(T) = {{\"(\", id}}, First(R) = {{+, e}}.\nThe other sets:\n{follow}."
            ),
            &format!(
                "FIRST(T) = ( id\nFIRST(E) = FIRST(T)\nFIRST(R): +, eps\nFIRST(+ T R) = {{+}}\nFIRST((E)) = {{(}}\n{follow}"
            ),
            &format!(
                "{first}\nFOLLOW(E) = {{), #}}\nFOLLOW(R) = FOLLOW(E) = {{), #}}\nFOLLOW(T) = {{+}} ∪ FOLLOW(E) = {{+, ), #}}"
            ),
            &format!(
                "{first}\nFOLLOW(E), FOLLOW(R) = {{), $}}\nFOLLOW(T) = FIRST(R) - {{ε}} ∪ FOLLOW(R) = {{+, ), $}}"
            ),
        ],
    );
    let commas = marker(Ask::Sets, Kind::GRAMMAR, "S -> ( L ) | a\nL -> L , S | S");
    assert_verdicts(
        &commas,
        Verdict::is_right,
        &["FIRST(S) = FIRST(L) = {(, a}\nFOLLOW(S) = {',', ), $}\nFOLLOW(L) = {',', ')'}"],
    );
    for (answer, place) in [
        (format!("{first}\nFOLLOW(Q) = {{$}}\n{follow}"), "Line 3"),
        (format!("{first}\n{follow}\nFIRST(R) = {{+}}"), "Line 5"),
        (format!("{first}\nFOLLOW(E) = FOLLOW(R) = {{), $}}\nFOLLOW(T) = {{+}} ∪ FOLLOW(E)"), "Line 4"),
    ] {
        let marking = sets.mark(&answer);
        assert!(
            marking.verdict == Verdict::Unreadable && said(&marking).starts_with(place),
            "{answer}\n{}",
            said(&marking)
        );
    }
}

#[test]
fn derivations_and_words_may_be_written_in_several_ways() {
    let exercise = Exercise { input: Some("id".into()), ..Exercise::new("x", Ask::Leftmost, Kind::GRAMMAR, TAILS) };
    let right = [
        "Q4\nE ⇒ TR ⇒ ID R ⇒ id.",
        "Answer: E => T R\nT R => id R\n=> id ε",
        "1. E\n2. T R\n3. id R\n4. id",
        "E ⇒lm T R ⇒lm id R ⇒lm id",
    ];
    assert_verdicts(&marker_of(exercise.clone()), Verdict::is_right, &right);
    assert_eq!(said(&marker_of(exercise).mark("E\nT R\nx R\nid")), "In line 3, x is not a symbol of the grammar.");

    let ambiguous = marker(Ask::Ambiguous, Kind::GRAMMAR, "E -> E - E | a");
    assert_verdicts(&ambiguous, Verdict::is_right, &["w = a-a-a.", "Q1\n\"a - a - a\""]);
    assert_verdicts(&ambiguous, |verdict| verdict == Verdict::Unreadable, &["a - b - a"]);
    assert_verdicts(
        &marker(Ask::Words, Kind::REGEX, "(ab)*"),
        Verdict::is_right,
        &["Q5\nin: {e, (ab)^2}\nout: 'a', b³."],
    );
}

#[test]
fn what_cannot_be_read_has_its_place() {
    for (ask, answer, place) in [
        (Ask::Regex, "Q2\n\na(b|a", "Line 3, column 2"),
        (Ask::Regex, "a|b)", "Line 1, column 4"),
        (Ask::Dfa, "start: p\nacept: q\np -> q : a", "Line 2"),
        (Ask::Grammar, "S -> a A\nA b", "Line 2"),
        (Ask::Pda, "start: p\naccept: q\np -> q : a, Z", "Line 3"),
    ] {
        let marking = marker(ask, Kind::REGEX, "ab").mark(answer);
        assert!(
            marking.verdict == Verdict::Unreadable && said(&marking).starts_with(place),
            "{answer}\n{}",
            said(&marking)
        );
    }
}

#[test]
fn a_check_of_form_shows_how_the_answer_was_read() {
    lextern_course::install();
    let exercise = Exercise { accept: vec!["a#a".into()], ..Exercise::bare("x", Ask::Grammar) };
    let marking = Marker::check_form(&exercise, "Q1\nS -> aSa | #");
    let read = marking.read_as.unwrap();
    assert_eq!((marking.verdict, read.text.trim()), (Verdict::Passes, "S → a S a | '#'"));
    assert!(read.notes.iter().any(|note| note.text(Lang::En).starts_with("Line 1")), "{:?}", read.notes);
}

#[test]
fn the_pumping_game_takes_powers_of_p_and_of_words() {
    lextern_course::install();
    let play = |id: &str, word: &str| {
        let game = lextern_regular::SUBJECT.exercises.games.iter().find(|game| game.id() == id).unwrap();
        remarks(&card(&game.request(), &[format!("={word}"), "=1".into()]))
    };
    for word in ["aᵖbᵖ", "a^p b^p", "w = a^{p}b^(p).", "a⁴b^4", "a^2a^2b^{2p-4}", "aᵖ⁻¹a(bb)²"] {
        assert!(play("pump-regular-equal", word).starts_with("With i = 1 we get aaaabbbb,"), "{word}");
    }
    assert!(play("pump-regular-equal", "(ab)^4").starts_with("With i = 1 we get abababab,"));
    assert!(play("pump-regular-equal", "a^{p^2}b^{p^2}").contains(&"a".repeat(16)));
    let game = lextern_regular::SUBJECT.exercises.games.iter().find(|game| game.id() == "pump-regular-equal").unwrap();
    for (word, reply) in [("a^k", "I cannot read k"), ("(ab", "The word ends"), ("a^{p!}b^{p!}", "Use at most 40")] {
        assert!(remarks(&card(&game.request(), &[format!("={word}")])).starts_with(reply), "{word}");
    }
}

#[test]
fn a_sentence_that_adds_to_the_answer_is_never_left_out() {
    let is_not_right = |verdict: Verdict| !verdict.is_right();
    let dfa = |more: &str| format!("start: A\naccept: B\nA -> B : a\nB -> B : b\n{more}");
    let ab = marker(Ask::Dfa, Kind::REGEX, "ab*");
    for more in ["Final A", "Accepting states are A and B", "A cũng là trạng thái kết thúc", "A也是终态"] {
        assert_verdicts(&ab, is_wrong, &[&dfa(more)]);
    }
    assert_verdicts(&ab, |verdict| verdict == Verdict::Unreadable, &[&dfa("B to A on a")]);
    assert_verdicts(
        &ab,
        Verdict::is_right,
        &[&dfa("B is a final state."), &dfa("B means that the first letter was read")],
    );
    let table = |more: &str| format!("state a b\nA B -\nB - B\n{more}");
    assert_verdicts(
        &ab,
        Verdict::is_right,
        &[&table("Start: A, Final: B"), &table("初态：A，终态：B"), &table("Final state is B")],
    );

    let grammar = |more: &str| format!("S -> aSb | A\nA -> ε{more}");
    let equal = marker(Ask::Grammar, Kind::GRAMMAR, "S -> a S b | ε");
    for more in ["\nStart symbol: A", "\nA is the start symbol", "\n开始符号为A", "\nand S -> SS", "  (or SS)"] {
        assert_verdicts(&equal, is_not_right, &[&grammar(more)]);
    }
    assert_verdicts(
        &equal,
        Verdict::is_right,
        &[&grammar("\nS is the start symbol."), &grammar("  (and then it stops)")],
    );
    assert_verdicts(&marker(Ask::Regex, Kind::REGEX, "ab*"), is_not_right, &["ab*\nor ε"]);
    let sets = marker(Ask::Sets, Kind::GRAMMAR, "S -> a S | b");
    assert_verdicts(&sets, is_not_right, &["FIRST(S) = {a, b}\nFOLLOW(S) = {$}\nFOLLOW(S) also has a"]);
    assert_verdicts(&sets, is_not_right, &["FIRST(S) = {a, b}\nFOLLOW(S) = {$} (a)"]);
}

#[test]
fn the_habits_of_a_notebook_cost_nothing() {
    let right = |marker: Marker, answers: &[&str]| assert_verdicts(&marker, Verdict::is_right, answers);
    right(marker(Ask::Regex, Kind::REGEX, "a*b"), &["Regular expression = a*b", "R.E. = a*b", "a*b;", "(^|aa*)b"]);
    assert_verdicts(&marker(Ask::Regex, Kind::REGEX, "ab"), is_wrong, &["a & b"]);
    right(marker(Ask::Nfa, Kind::REGEX, "a?"), &["start: p\naccept: q\np -> q : a, ^"]);
    let equal = "S -> a S b | ε";
    right(marker(Ask::Grammar, Kind::GRAMMAR, equal), &["S -> aSb / ∈"]);
    let given = Exercise {
        forms: vec![Form::NoLeftRecursion],
        ..Exercise::new("x", Ask::Grammar, Kind::GRAMMAR, "S -> S a | b")
    };
    right(marker_of(given), &["S -> Sa | b\nWithout left recursion:\nS -> bR\nR -> aR | ε"]);
    right(marker(Ask::Words, Kind::REGEX, "(ab)*"), &["in: ab、abab.\nout: a、b."]);
    right(marker(Ask::Sets, Kind::GRAMMAR, equal), &["FIRST(S) = {a} ∪ {ε}\nFOLLOW(S) = {b、$} (the start symbol)"]);
    let derived = Exercise { input: Some("ab".into()), ..Exercise::new("x", Ask::Leftmost, Kind::GRAMMAR, equal) };
    right(marker_of(derived), &["S=>aSb\nS=>ab", "S => aSb  (S->aSb)\n=> ab [S -> ε]"]);
    let sums = || marker(Ask::Ambiguous, Kind::GRAMMAR, "E -> E + E | id");
    right(sums(), &["id+id+id is ambiguous", "x + y + z"]);
    assert_verdicts(&sums(), |verdict| !verdict.is_right(), &["E+E+E"]);
    right(marker(Ask::Lexer, Kind::LEXER, "token id = [a-z]+"), &["%%\n[a-z]+ return ID;\n.|\\n { return ERROR; }"]);
}

#[test]
fn a_letter_too_many_is_no_epsilon_and_a_doubtful_sign_is_noted() {
    let numbers = marker(Ask::Regex, Kind::REGEX, "[0-9]+");
    assert_verdicts(&numbers, is_wrong, &["[0-9]+(e[0-9]+)?", "[0-9]+(E[0-9]+)?", "#[0-9]+"]);
    let notes = |marker: &Marker, answer: &str| marker.mark(answer).read_as.unwrap().notes.len();
    assert_eq!(notes(&numbers, "[0-9]([0-9]|$)*"), 1);
    assert_eq!(notes(&marker(Ask::Regex, Kind::REGEX, "a|ab"), "a(b|e)"), 0);
    let blocks = marker(Ask::Grammar, Kind::GRAMMAR, "P -> begin L end\nL -> s | L ; s");
    assert_eq!(notes(&blocks, "P -> begin L end ;\nL -> L ; s | s ;"), 1);
    let nested = marker(Ask::Grammar, Kind::GRAMMAR, "S -> a S b | ε");
    assert_verdicts(&nested, |verdict| verdict == Verdict::Unreadable, &["S -> aSb | ε\nand also ba"]);
}
