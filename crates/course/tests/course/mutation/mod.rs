//! The marker against brute force, on mutants and on rewritings of many references.
//!
//! The documents here have their own models, printers and runs, which share no code with Lextern's. `MUTANTS=5000` in the
//! environment sets how many of each are tried, over all kinds, and `--nocapture` prints the counts.

mod grammars;
mod lexers;
mod machines;
mod regular;
mod style;

use fastrand::Rng;
use lextern_practice::{Ask, Exercise, Marker, Marking, Verdict};
use lextern_worksheet::Lang;
use style::Style;

type Word = Vec<String>;

const KINDS: usize = 7;
/// Each has three letters, of which many references use two.
const ALPHABETS: [[char; 3]; 7] = [
    ['a', 'b', 'c'],
    ['0', '1', '2'],
    ['A', 'B', 'C'],
    ['a', '#', 'b'],
    ['(', ')', '#'],
    ['d', 'e', '$'],
    ['$', '+', 'K'],
];

trait Document: Clone {
    const ASK: Ask;

    fn references(random: &mut Rng) -> Vec<Self>;
    fn print(&self, style: &Style) -> String;
    /// With one small change, which may or may not change what it means.
    fn mutant(&self, random: &mut Rng) -> Self;
    /// Another that means the same.
    fn rewritten(&self, random: &mut Rng) -> Self;
    /// What brute force tries it on.
    fn words(&self, random: &mut Rng) -> Vec<Word>;
    /// Its verdict, tokens or output.
    fn run(&self, word: &[String]) -> String;

    fn letters(&self) -> String;
}

fn pick<T: Clone>(random: &mut Rng, all: &[T]) -> T {
    all[random.usize(..all.len())].clone()
}

fn spelled(word: &str) -> Word {
    word.chars().map(String::from).collect()
}

/// All the shortest words, as many lengths as make no more than `most`.
fn short_words(letters: &str, most: usize) -> Vec<Word> {
    let longest = (1..12).take_while(|&length| letters.chars().count().pow(length) <= most).count();
    crate::words(letters, longest).iter().map(|word| spelled(word)).collect()
}

fn told(reference: &str, answer: &str, marking: &Marking) -> String {
    format!("{reference}\n--- answer\n{answer}\n--- {:?}: {}\n", marking.verdict, marking.feedback().text(Lang::En))
}

fn check<D: Document>() {
    lextern_course::install();
    let count = std::env::var("MUTANTS").map_or(90, |count| count.parse::<usize>().unwrap().div_ceil(KINDS));
    let random = &mut Rng::with_seed(2027);
    let references = D::references(random);
    assert!(references.len() >= 40);
    let (mut faults, [mut wrong, mut right, mut undecided, mut beyond]) = (Vec::new(), [0; 4]);
    for (index, reference) in references.iter().enumerate() {
        let text = reference.print(&Style::QUOTED);
        let exercise = Exercise::new("x", D::ASK, D::ASK.document().unwrap(), &text);
        let marker = Marker::new(exercise).unwrap_or_else(|why| panic!("{text}\n{}", why.text(Lang::En)));
        let known = Vec::from_iter(reference.words(random).into_iter().map(|word| (reference.run(&word), word)));
        for _ in (index..count).step_by(references.len()) {
            let style = Style::random(random, &reference.letters());
            let answer = style.dress(reference.rewritten(random).print(&style));
            let marking = marker.mark(&answer);
            faults.extend(
                (!marking.verdict.is_right()).then(|| format!("loses marks\n{}", told(&text, &answer, &marking))),
            );

            let mutant = reference.mutant(random);
            let style = if random.bool() { Style::QUOTED } else { Style::random(random, &reference.letters()) };
            let answer = style.dress(mutant.print(&style));
            let marking = marker.mark(&answer);
            let differs = |word: &Word| reference.run(word) != mutant.run(word);
            let is_own =
                |word: &Word| word.concat().chars().all(|c| reference.letters().contains(c)) || D::ASK != Ask::Turing;
            let shown = known.iter().find(|(result, word)| mutant.run(word) != *result).map(|known| known.1.clone());
            let shown = shown.or_else(|| mutant.words(random).into_iter().filter(is_own).find(differs));
            let witness = marking.witness.as_ref().map(|(word, _)| match D::ASK {
                Ask::Grammar => word.split_whitespace().map(String::from).collect(),
                _ => spelled(word),
            });
            let tally = match (shown, marking.verdict) {
                (Some(_), Verdict::Wrong) => &mut wrong,
                (None, Verdict::Correct | Verdict::Passes) => &mut right,
                // The marker has looked further, and brute force confirms what it found.
                (None, Verdict::Wrong) if witness.as_ref().is_some_and(differs) => &mut beyond,
                (_, Verdict::Undecided) if D::ASK == Ask::Turing => &mut undecided,
                (shown, _) => {
                    faults.push(format!("brute force finds {shown:?}\n{}", told(&text, &answer, &marking)));
                    continue;
                }
            };
            *tally += 1;
        }
    }
    println!(
        "{}: {} references, {count} rewritings; mutants: {wrong} wrong, {beyond} wrong further out, {right} right, {undecided} undecided; {} faults",
        D::ASK.name(),
        references.len(),
        faults.len()
    );
    assert!(faults.is_empty(), "{} faults\n{}", faults.len(), faults[..faults.len().min(6)].join("\n"));
    assert!(wrong > count / 3 && right > 0 && undecided <= count / 20, "{wrong} {right} {undecided}");
}

#[test]
fn expressions() {
    check::<regular::Expression>();
}

#[test]
fn automata() {
    check::<regular::Automaton>();
}

#[test]
fn context_free_grammars() {
    check::<grammars::Grammar>();
}

#[test]
fn pushdown_automata() {
    check::<machines::Pda>();
}

#[test]
fn turing_machines() {
    check::<machines::Turing>();
}

#[test]
fn mealy_machines() {
    check::<machines::Mealy>();
}

#[test]
fn token_rules() {
    check::<lexers::Lexer>();
}
