//! Arriving texts against what they mean where they come from.

mod chapters;
mod diagrams;
mod exact;
mod pages;
mod specifications;

use lextern_import::{Kind, Mapped, Notation, Prepared, prepare};
use lextern_notation::{Reader, automaton, trial};
use lextern_wording::Lang;

/// What becomes of a text that must be translated. The result reads, and is itself left alone.
fn translation(kind: Kind, source: &str) -> (Mapped, Option<Mapped>) {
    let Prepared { text, lexer, .. } = prepare(kind, source, None);
    let text = text.unwrap_or_else(|fault| panic!("{source}\n{}", fault.message.text(Lang::En)));
    let text = text.unwrap_or_else(|| panic!("taken as typed: {source}"));
    assert!(!text.notes.is_empty(), "{source}");
    for (kind, made) in [(kind, &text)].into_iter().chain(lexer.iter().map(|lexer| (Kind::LEXER, lexer))) {
        assert_eq!(trial(kind, &made.text).err().map(|fault| fault.message.text(Lang::En)), None, "{}", made.text);
        assert_eq!(prepare(kind, &made.text, None).notation, Notation::Typed, "{}", made.text);
    }
    (text, lexer)
}

fn translated(kind: Kind, source: &str) -> String {
    translation(kind, source).0.text
}

/// The part of `source` that its refusal points at.
fn refused(kind: Kind, source: &str) -> &str {
    match prepare(kind, source, None).text {
        Err(fault) => &source[fault.span.range()],
        Ok(text) => panic!("{source}\nwas read as {:?}", text.map(|text| text.text)),
    }
}

/// All words of up to `longest` letters.
fn words(alphabet: &str, longest: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|word| alphabet.chars().map(move |c| format!("{word}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}

/// The automaton that `source` becomes accepts what the `regex` crate matches.
fn assert_language(source: &str, pattern: &str) {
    let text = translated(Kind::AUTOMATON, source);
    let nfa = automaton::read(&text, None, &mut Reader::default()).unwrap().nfa;
    let mut closure = lextern_core::regular::EpsilonClosure::new(&nfa);
    let oracle = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    for word in words("abc ", 4) {
        let start = closure.of(&[nfa.start]).to_vec();
        let end = word.chars().fold(start, |states, c| closure.of(&nfa.move_on(&states, c)).to_vec());
        assert_eq!(nfa.accepted_by(&end).is_some(), oracle.is_match(&word), "{word:?} in\n{source}\nread as\n{text}");
    }
}
