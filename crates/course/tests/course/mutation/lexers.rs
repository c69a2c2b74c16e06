//! Token rules, run by trying every rule on every beginning.

use fastrand::Rng;
use lextern_practice::Ask;

use super::regular::Node::{self, *};
use super::{Document, Style, Word, pick, short_words, spelled};

const LETTERS: &str = "ifA1<=#. ";

#[derive(Clone)]
struct Rule {
    /// Empty for a rule that skips.
    name: &'static str,
    attribute: &'static str,
    pattern: Node,
}

#[derive(Clone)]
pub struct Lexer(Vec<Rule>);

fn all(nodes: impl IntoIterator<Item = Node>) -> Node {
    nodes.into_iter().reduce(|one, other| Join(one.into(), other.into())).unwrap()
}

fn word(text: &str) -> Node {
    all(text.chars().map(Letter))
}

fn class(text: &str) -> Node {
    text.chars().map(Letter).reduce(|one, other| Union(one.into(), other.into())).unwrap()
}

fn some(text: &str) -> Node {
    all([class(text), Star(class(text).into())])
}

impl Document for Lexer {
    const ASK: Ask = Ask::Lexer;

    fn references(random: &mut Rng) -> Vec<Self> {
        let pool = [
            ("", "", some(" ")),
            ("if", "", word("if")),
            ("fi", "", word("fi")),
            ("id", "", all([class("ifA"), Star(class("ifA1").into())])),
            ("real", "", all([some("1"), word("."), some("1")])),
            ("num", "", some("1")),
            ("relop", "LE", word("<=")),
            ("relop", "LT", word("<")),
            ("relop", "EQ", word("==")),
            ("assign", "", word("=")),
            ("range", "", word("..")),
            ("", "", all([word("#"), Star(class("ifA1 ").into()), word("#")])),
        ];
        let rules = pool.map(|(name, attribute, pattern)| Rule { name, attribute, pattern });
        (0..42)
            .map(|_| Lexer(rules.iter().filter(|rule| rule.name == "id" || random.u8(..3) > 0).cloned().collect()))
            .collect()
    }

    fn print(&self, style: &Style) -> String {
        let rule = |(index, Rule { name, attribute, pattern }): (usize, &Rule)| {
            let name = if style.shouts || style.is_terse { name.to_uppercase() } else { name.to_string() };
            let quote = if style.is_terse { '"' } else { '\'' };
            let pattern =
                pattern.print(&|c| format!("{quote}{c}{quote}"), [if style.is_terse { "\"\"" } else { "ε" }, "|"]);
            match (style.is_terse, name.is_empty(), attribute.is_empty()) {
                (true, true, _) => format!("{pattern} ;\n"),
                (true, _, true) => format!("{pattern} return {name};\n"),
                (true, ..) => format!("{pattern} {{ yylval = {attribute}; return {name}; }}\n"),
                (_, true, _) => format!("skip blank{index} = {pattern}\n"),
                (.., true) => format!("token {name} = {pattern}\n"),
                _ => format!("token {name}({attribute}) = {pattern}\n"),
            }
        };
        let rules = String::from_iter(self.0.iter().enumerate().map(rule));
        if style.is_terse { format!("%%\n{rules}%%") } else { rules }
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        let (mut rules, [one, other]) = (self.0.clone(), [0; 2].map(|_| random.usize(..self.0.len())));
        match random.u8(..6) {
            0 if rules[one].name != "id" => _ = rules.remove(one),
            1 => rules.swap(one, other),
            2 if rules[one].name == "relop" => rules[one].attribute = pick(random, &["GT", "NE"]),
            _ => rules[one].pattern = rules[one].pattern.mutant(random, &Vec::from_iter(LETTERS.chars())),
        }
        Lexer(rules)
    }

    /// Spaces may be skipped one by one.
    fn rewritten(&self, random: &mut Rng) -> Self {
        let (mut rules, at) = (self.0.clone(), random.usize(..self.0.len()));
        rules[at].pattern = rules[at].pattern.rewritten(random);
        if rules[0].name.is_empty() && random.bool() {
            rules[0].pattern = word(" ");
        }
        Lexer(rules)
    }

    fn words(&self, random: &mut Rng) -> Vec<Word> {
        let pieces = ["if", "fi", "A", "1", "11", ".", "1.1", "<", "=", "#", " ", "#A 1#"];
        let long = (0..150).map(|_| spelled(&String::from_iter((0..4).map(|_| pick(random, &pieces)))));
        short_words(LETTERS, 800).into_iter().chain(long).collect()
    }

    fn run(&self, word: &[String]) -> String {
        let (text, mut at, mut tokens) = (Vec::from_iter(word.concat().chars()), 0, String::new());
        while at < text.len() {
            let ends =
                self.0.iter().rev().filter_map(|rule| Some((rule.pattern.ends(&text, [at].into()).pop_last()?, rule)));
            let longest = ends.filter(|found| found.0 > at).max_by_key(|found| found.0);
            tokens += &match longest {
                Some((_, Rule { name: "", .. })) => String::new(),
                Some((end, rule)) => format!("{at}-{end} {} {};", rule.name, rule.attribute),
                None => format!("{at} error;"),
            };
            at = longest.map_or(at + 1, |found| found.0);
        }
        tokens
    }

    fn letters(&self) -> String {
        LETTERS.into()
    }
}
