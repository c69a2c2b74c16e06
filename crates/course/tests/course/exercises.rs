//! What there is to practise on.

use lextern_practice::drill::{Drill, Topic};
use lextern_practice::library::{designs, entries};
use lextern_practice::trying::solutions;
use lextern_practice::{Ask, Exercise, Marker};
use lextern_worksheet::{Lang, Request, link};

use crate::{accepts, card, facts, remarks, words};

type Has = fn(&str) -> bool;

fn count(word: &str, letter: char) -> usize {
    word.matches(letter).count()
}

fn is_sorted(word: &str) -> bool {
    word.as_bytes().is_sorted()
}

fn is_palindrome(word: &str) -> bool {
    word.chars().eq(word.chars().rev())
}

/// The language of the exercises whose ids begin with `name`, from what the student is told.
fn predicate(name: &str) -> Option<(&'static str, Has)> {
    Some(match name {
        "ends-ab" => ("ab", |w| w.ends_with("ab")),
        "a-to-b" => ("ab", |w| w.starts_with('a') && w.ends_with('b')),
        "has-abb" => ("ab", |w| w.contains("abb")),
        "even-a" => ("ab", |w| count(w, 'a').is_multiple_of(2)),
        "no-aa" => ("ab", |w| !w.contains("aa")),
        "no-aba" => ("ab", |w| !w.contains("aba")),
        "length-three" => ("ab", |w| w.len().is_multiple_of(3)),
        "third-last" => ("ab", |w| w.chars().rev().nth(2) == Some('a')),
        "two-b" => ("ab", |w| count(w, 'b') == 2),
        "in-order" => ("abc", is_sorted),
        "pairs-then-b" => ("ab", |w| {
            w.strip_suffix('b').is_some_and(|w| w.as_bytes().chunks(2).all(|two| two == b"ab" || two == b"ba"))
        }),
        "b-then-a" => ("ab", |w| !w.contains("bb") && !w.ends_with('b')),
        "even-even" => ("ab", |w| count(w, 'a').is_multiple_of(2) && count(w, 'b').is_multiple_of(2)),
        "same-ends" => ("ab", |w| !w.is_empty() && w.chars().next() == w.chars().last()),
        "threes" => ("01", |w| u32::from_str_radix(w, 2).unwrap_or(0).is_multiple_of(3)),
        "anbn" => ("ab", |w| is_sorted(w) && count(w, 'a') == count(w, 'b')),
        "anbncn" => ("abc", |w| is_sorted(w) && count(w, 'a') == count(w, 'b') && count(w, 'b') == count(w, 'c')),
        "palindromes" => ("ab", is_palindrome),
        "mirror" => ("abc", |w| is_palindrome(w) && count(w, 'c') == 1),
        "double" => ("ab", |w| is_sorted(w) && 2 * count(w, 'a') == count(w, 'b')),
        "balanced" => ("()", |w| (0..w.len()).fold(w.to_owned(), |w, _| w.replace("()", "")).is_empty()),
        "more-a" => ("ab", |w| is_sorted(w) && count(w, 'a') > count(w, 'b')),
        "sum" => ("abc", |w| is_sorted(w) && 2 * count(w, 'c') == w.len()),
        "equal" => ("ab", |w| count(w, 'a') == count(w, 'b')),
        "either" => ("abc", |w| is_sorted(w) && [count(w, 'a'), count(w, 'c')].contains(&count(w, 'b'))),
        _ => return None,
    })
}

/// Answers that were worked out without Lextern, where the reference is no answer itself.
fn worked(id: &str) -> Option<&'static str> {
    Some(match id {
        "pairs-then-b-words" => "in: b, abb\nout: ε, ab",
        "b-then-a-words" => "in: ε, ba\nout: b, bba",
        "has-abb-nfa" => "start: 0\naccept: 3\n0 -> 0 : a, b\n0 -> 1 : a\n1 -> 2 : b\n2 -> 3 : b\n3 -> 3 : a, b",
        "in-order-nfa" => "start: 0\naccept: 2\n0 -> 0 : a\n0 -> 1 : ε\n1 -> 1 : b\n1 -> 2 : ε\n2 -> 2 : c",
        "third-last-nfa" => "start: 0\naccept: 3\n0 -> 0 : a, b\n0 -> 1 : a\n1 -> 2 : a, b\n2 -> 3 : a, b",
        "same-ends-nfa" => {
            "start: 0\naccept: 3\n0 -> 3 : a, b\n0 -> 1 : a\n0 -> 2 : b\n1 -> 1 : a, b\n2 -> 2 : a, b\n1 -> 3 : a\n2 -> 3 : b"
        }
        "names-lexer" => "token num = [0-9][0-9]*\ntoken id = [a-z]([a-z]|[0-9])*\nskip blank = ' '",
        "keywords-lexer" => "token else = 'else'\ntoken if = 'if'\ntoken id = [a-z][a-z]*\nskip blank = ' '",
        "numbers-lexer" => {
            "token int = [0-9]+\ntoken real = [0-9]+ '.' [0-9]+\ntoken range = '..'\ntoken relop = '<' [=>]?\nskip blank = ' '"
        }
        "even-a-grammar" => "E -> a O | b E | ε\nO -> a E | b O",
        "brackets-leftmost" => "S\n(S)S\n((S)S)S\n(()S)S\n(())S\n(())(S)S\n(())()S\n(())()",
        "lists-rightmost" => "S => (L) => (L,S) => (L,a) => (S,a) => (a,a)",
        "sums-leftmost" => "E ⇒ E+T ⇒ T+T ⇒ F+T ⇒ id+T ⇒ id+T*F ⇒ id+F*F ⇒ id+id*F ⇒ id+id*id",
        "sums-rightmost" => {
            "E\nT\nT*F\nT*id\nF*id\n(E)*id\n(E+T)*id\n(E+F)*id\n(E+id)*id\n(T+id)*id\n(F+id)*id\n(id+id)*id"
        }
        "minus-ambiguous" => "a - a - a",
        "dangling-ambiguous" => "i i a e a",
        "overlap-ambiguous" => "abcd",
        "nested-grammar" => "S -> A B | A T\nT -> S B\nA -> a\nB -> b",
        "nullable-grammar" => {
            "Z -> A T | A B | C S | c | ε\nS -> A T | A B | C S | c\nT -> S B\nA -> a\nB -> b\nC -> c"
        }
        "tail-grammar" => "S -> b R\nR -> a R | ε",
        "prefix-grammar" => "S -> a X\nX -> b Y | e\nY -> c | d",
        "sums-grammar" => "E -> T X\nX -> + T X | ε\nT -> F Y\nY -> * F Y | ε\nF -> ( E ) | id",
        "branches-grammar" => "S -> i c t S X | a\nX -> e S | ε",
        "lists-grammar" => "S -> ( S R ) | a\nR -> , S R | ε",
        "indirect-grammar" => "S -> A a | b\nA -> b c R | e R\nR -> a c R | d R | ε",
        "calls-grammar" => "S -> id X\nX -> = E | ( E )\nE -> id R\nR -> + id R | ε",
        "lists-sets" => "FIRST(S) = (, a\nFIRST(L) = (, a\nFOLLOW(S) = { $, ), , }\nFOLLOW(L) = { ), , }",
        "optional-sets" => {
            "FIRST(S) = a, b, c\nFIRST(A) = a, ε\nFIRST(B) = b, ε\nFOLLOW(S) = $\nFOLLOW(A) = b, c\nFOLLOW(B) = c"
        }
        "tails-sets" => {
            "FIRST(E) = (, id\nFIRST(X) = +, ε\nFIRST(T) = (, id\nFOLLOW(E) = ), $\nFOLLOW(X) = ), $\nFOLLOW(T) = +, ), $"
        }
        "vanishing-sets" => {
            "FIRST(S) = a b d g h ε\nFIRST(A) = d g h ε\nFIRST(B) = g ε\nFIRST(C) = h ε\nFOLLOW(S) = $\nFOLLOW(A) = g h $\nFOLLOW(B) = a g h $\nFOLLOW(C) = b g h $"
        }
        "constants-optimised" => "read r\nx = 7 * r\nprint x",
        "copies-optimised" => "read a\nc = a + 1\ne = c * a\nprint e",
        "shared-optimised" => "read x\nread y\na = x * y\nb = y + y\nc = a + b\nc = c - x\nprint c",
        "jumps-optimised" => "read a\nread b\nif a >= b goto E\na = b\nE: print a",
        "stores-optimised" => {
            "read i\nread j\nk = 4 * i\nv[k] = i\nx = v[k]\nm = 4 * j\nv[m] = 7\ny = v[k]\nx = x + y\nprint x"
        }
        "motion-optimised" => {
            "read n\nread d\ns = 0\nif n <= 0 goto E\na = d * d\nb = 100 / d\na = a + b\nL: s = s + a\nn = n - 1\nif n > 0 goto L\nE: print s"
        }
        "even-a-turing" => {
            "start: e\naccept: y\ne -> o : a / a, R\no -> e : a / a, R\ne -> e : b / b, R\no -> o : b / b, R\ne -> y : _ / _, S"
        }
        "anbn-turing" => {
            "start: s\naccept: y\ns -> y : _ / _, S\ns -> r : a / _, R\nr -> r : a, b / R\nr -> t : _ / _, L\nt -> l : b / _, L\nl -> l : a, b / L\nl -> s : _ / _, R"
        }
        "palindromes-turing" => {
            "start: s\naccept: y\ns -> y : _ / _, S\ns -> p : a / _, R\ns -> q : b / _, R\np -> p : a, b / R\nq -> q : a, b / R\np -> t : _ / _, L\nq -> u : _ / _, L\nt -> l : a / _, L\nu -> l : b / _, L\nt -> y : _ / _, S\nu -> y : _ / _, S\nl -> l : a, b / L\nl -> s : _ / _, R"
        }
        _ => return None,
    })
}

/// The reference, converted by the view that makes what is asked.
fn converted(exercise: &Exercise) -> String {
    let view = match exercise.ask {
        Ask::Dfa | Ask::Minimal => "minimal",
        Ask::Pda => "to-pda",
        _ => return exercise.source.clone().unwrap(),
    };
    let mut request = Request::new(exercise.kind.unwrap(), exercise.source.as_deref().unwrap());
    request.set_view(view).unwrap();
    let panels = lextern_worksheet::solve(&request).unwrap().panels;
    panels.into_iter().rev().find_map(|panel| panel.document).unwrap().1
}

#[test]
fn each_reference_is_what_its_exercise_says_and_each_exercise_can_be_done() {
    lextern_course::install();
    assert!(designs().count() >= 60);
    for design in designs() {
        let exercise = design.exercise();
        let (id, is_given) = (exercise.id.clone(), Some(design.request().source) == exercise.source);
        match predicate(id.rsplit_once('-').unwrap().0).filter(|_| !is_given || exercise.ask == Ask::Words) {
            Some((letters, has)) => {
                let words = words(letters, if letters.len() == 2 { 8 } else { 6 });
                let taken = accepts(exercise.kind.unwrap(), exercise.source.as_deref().unwrap(), &words);
                assert_eq!(words.iter().zip(taken).find(|(word, is_taken)| has(word) != *is_taken), None, "{id}");
            }
            None => assert!(worked(&id).is_some(), "{id}"),
        }
        let (answer, marker) =
            (worked(&id).map_or_else(|| converted(&exercise), String::from), Marker::new(exercise).unwrap());
        let marking = marker.mark(&answer);
        assert!(
            marking.verdict.is_right(),
            "{id}: {:?}",
            Vec::from_iter(marking.remarks.iter().map(|remark| remark.text(Lang::En)))
        );
        assert_eq!(marker.mark_request(&design.request()).score(1.0), 0.0, "{id} is done before it is begun");
    }
}

#[test]
fn every_exercise_has_an_id_of_its_own_and_a_link() {
    lextern_course::install();
    let all = entries();
    for (at, entry) in all.iter().enumerate() {
        assert!(all[..at].iter().all(|other| other.id != entry.id), "{}", entry.id);
        let request = link::open(&link::plain(&entry.request)).unwrap().request;
        let card = crate::on_page(&request).map_or_else(|refusal| refusal.card, |worksheet| worksheet.card);
        assert!(card.is_some_and(|card| !card.buttons.is_empty() && card.solved.is_none()), "{}", entry.id);
    }
}

fn drills(seeds: std::ops::Range<u32>) -> impl Iterator<Item = Drill> {
    Topic::all().flat_map(move |topic| {
        (1..=3).flat_map({
            let seeds = seeds.clone();
            move |level| seeds.clone().map(move |seed| Drill { topic, level, seed })
        })
    })
}

#[test]
fn a_fresh_exercise_is_small_and_holds_the_trap_of_its_level() {
    lextern_course::install();
    for drill in drills(0..6) {
        let (request, level) = (drill.request(), drill.level);
        let (facts, source, blanks) = (facts(&request).unwrap(), &request.source, solutions(&request).len());
        assert!((3..=90).contains(&blanks) && source.lines().count() <= 14, "{blanks} blanks in {source}");
        let has_conflict = facts["conflicts"].as_array().is_some_and(|all| !all.is_empty());
        assert_eq!(has_conflict, (drill.topic.name, level) == ("ll1", 3), "{source}");
        let has_epsilon = match drill.topic.name {
            "subsets" | "sets" | "ll1" => level > 1,
            "slr" => level > 2,
            _ => false,
        };
        assert_eq!(source.contains('ε'), has_epsilon, "{source}");
    }
}

#[test]
fn a_seed_gives_the_same_exercise_in_every_release() {
    lextern_course::install();
    let released = include_str!("drills.txt").lines().map(|line| link::plain(&link::open(line).unwrap().request));
    assert_eq!(Vec::from_iter(drills(7..9).map(|drill| link::plain(&drill.request()))), Vec::from_iter(released));
}

#[test]
fn every_pumping_game_is_won_with_the_word_of_its_proof() {
    lextern_course::install();
    let proofs = "a^4b^4 a^4b^5 a^4b^8 a^4ba^4 a^5b^4 a^4b^4 (^4)^4 a^4bba^4 a^4ba^4b a^16 a^16 a^5 \
        a^3b^3c^3 a^3b^3a^3 a^3b^4c^5 a^3b^3c^3d^3 a^3b^3c^3 a^3b^3ca^3b^3 a^9 a^3b^3a^3b^3 a^8 a^5 a^3b^9 a^3b^3c^9";
    assert_eq!(lextern_regular::SUBJECT.exercises.games.len(), 24);
    for (game, word) in lextern_regular::SUBJECT.exercises.games.iter().zip(proofs.split_whitespace()) {
        let play = |times: usize| card(&game.request(), &[format!("={word}"), format!("={times}")]);
        assert!(play(1).solved.is_none() && remarks(&play(1)).contains("still in the language"), "{}", game.id());
        assert!((0..8).any(|times| play(times).solved == Some(game.id())), "{}: {}", game.id(), remarks(&play(0)));
    }
}

#[test]
fn lextern_wins_the_game_against_a_word_that_can_be_pumped() {
    lextern_course::install();
    let game = lextern_regular::SUBJECT.exercises.games.iter().find(|game| game.id() == "pump-regular-equal").unwrap();
    for times in 0..6 {
        let card = card(&game.request(), &["=abab".into(), format!("={times}")]);
        assert!(card.solved.is_none() && remarks(&card).ends_with("Choose another word."), "{}", remarks(&card));
    }
    assert_eq!(remarks(&card(&game.request(), &["=aab".into()])), "aab is not in the language.");
}
