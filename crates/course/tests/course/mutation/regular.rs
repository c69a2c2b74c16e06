//! Expressions and automata.

use std::collections::BTreeSet;

use fastrand::Rng;
use lextern_practice::Ask;

use super::{ALPHABETS, Document, Style, Word, pick, short_words};

#[derive(Clone)]
pub enum Node {
    Empty,
    Letter(char),
    Union(Box<Node>, Box<Node>),
    Join(Box<Node>, Box<Node>),
    Star(Box<Node>),
}
use Node::*;

impl Node {
    fn random(random: &mut Rng, letters: &[char], depth: usize) -> Node {
        let choice = if depth == 0 { 0 } else { random.usize(..8) };
        let mut part = || Box::new(Node::random(random, letters, depth - 1));
        match choice {
            0 => Letter(pick(random, letters)),
            1 => Union(part(), Box::new(Empty)),
            2 | 3 => Union(part(), part()),
            4 => Star(part()),
            _ => Join(part(), part()),
        }
    }

    /// Where a match can end that begins at one of `starts`.
    pub fn ends(&self, text: &[char], starts: BTreeSet<usize>) -> BTreeSet<usize> {
        match self {
            _ if starts.is_empty() => starts,
            Empty => starts,
            Letter(c) => starts.into_iter().filter(|&at| text.get(at) == Some(c)).map(|at| at + 1).collect(),
            Union(one, other) => &one.ends(text, starts.clone()) | &other.ends(text, starts),
            Join(one, other) => other.ends(text, one.ends(text, starts)),
            Star(inner) => match &inner.ends(text, starts.clone()) | &starts {
                more if more == starts => more,
                more => self.ends(text, more),
            },
        }
    }

    pub fn print(&self, letter: &dyn Fn(char) -> String, [epsilon, bar]: [&str; 2]) -> String {
        let print = |node: &Node| node.print(letter, [epsilon, bar]);
        match self {
            Empty => epsilon.into(),
            Letter(c) => letter(*c),
            Union(one, other) => format!("({}{bar}{})", print(one), print(other)),
            Join(one, other) => print(one) + &print(other),
            Star(inner) if matches!(**inner, Letter(_) | Union(..)) => print(inner) + "*",
            Star(inner) => format!("({})*", print(inner)),
        }
    }

    /// With `change` made at one node.
    pub fn changed(&self, random: &mut Rng, change: &dyn Fn(&Node, &mut Rng) -> Node) -> Node {
        let (choice, mut part) = (random.usize(..5), |node: &Node| Box::new(node.changed(random, change)));
        match (self, choice) {
            (Union(one, other), 1 | 2) => Union(part(one), other.clone()),
            (Union(one, other), 3 | 4) => Union(one.clone(), part(other)),
            (Join(one, other), 1 | 2) => Join(part(one), other.clone()),
            (Join(one, other), 3 | 4) => Join(one.clone(), part(other)),
            (Star(inner), 2..) => Star(part(inner)),
            _ => change(self, random),
        }
    }

    pub fn mutant(&self, random: &mut Rng, letters: &[char]) -> Node {
        self.changed(random, &|node, random| match (node.clone(), random.usize(..3)) {
            (Union(one, _) | Join(_, one) | Star(one), 0) => *one,
            (Union(one, other), 1) => Join(one, other),
            (Join(one, other), 1) => Join(other, one),
            (Star(inner), 1) => Join(inner.clone(), Box::new(Star(inner))),
            (Letter(_) | Empty, 0 | 1) => Letter(pick(random, letters)),
            (node, _) => Star(Box::new(node)),
        })
    }

    pub fn rewritten(&self, random: &mut Rng) -> Node {
        self.changed(random, &|node, _| match node.clone() {
            Union(one, other) => Union(other, one),
            Star(inner) => Union(Box::new(Join(inner.clone(), Box::new(Star(inner)))), Box::new(Empty)),
            node => Union(Box::new(node.clone()), Box::new(node)),
        })
    }
}

#[derive(Clone)]
pub struct Expression(Node, Vec<char>);

impl Document for Expression {
    const ASK: Ask = Ask::Regex;

    fn references(random: &mut Rng) -> Vec<Self> {
        let reference = |index: usize| {
            let letters = ALPHABETS[index % 7][..2 + index % 2].to_vec();
            // Each letter is in it, so that the exercise has them all.
            let all = letters.iter().map(|&c| Letter(c)).reduce(|one, other| Join(one.into(), other.into())).unwrap();
            Expression(Union(Node::random(random, &letters, 4).into(), all.into()), letters)
        };
        (0..42).map(reference).collect()
    }

    fn print(&self, style: &Style) -> String {
        self.0
            .print(&|c| style.symbol(&c.to_string(), "()+"), [style.epsilon, if style.is_terse { " + " } else { "|" }])
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        Expression(self.0.mutant(random, &self.1), self.1.clone())
    }

    fn rewritten(&self, random: &mut Rng) -> Self {
        Expression(self.0.rewritten(random), self.1.clone())
    }

    fn words(&self, _: &mut Rng) -> Vec<Word> {
        short_words(&self.letters(), 256)
    }

    fn run(&self, word: &[String]) -> String {
        self.0.ends(&Vec::from_iter(word.concat().chars()), [0].into()).contains(&word.len()).to_string()
    }

    fn letters(&self) -> String {
        self.1.iter().collect()
    }
}

#[derive(Clone)]
pub struct Automaton {
    letters: Vec<char>,
    names: Vec<&'static str>,
    start: usize,
    accepting: Vec<bool>,
    edges: Vec<(usize, Option<char>, usize)>,
}

impl Document for Automaton {
    const ASK: Ask = Ask::Nfa;

    fn references(random: &mut Rng) -> Vec<Self> {
        let reference = |index: usize| {
            let (letters, count) = (ALPHABETS[index % 7][..2 + index % 2].to_vec(), random.usize(3..6));
            let mut edges =
                Vec::from_iter((0..count).map(|from| (from, Some(letters[from % letters.len()]), (from + 1) % count)));
            for _ in 0..count + 1 {
                let on = (random.u8(..5) > 0).then(|| pick(random, &letters));
                edges.push((random.usize(..count), on, random.usize(..count)));
            }
            let accepting = (0..count).map(|state| state == count - 1 || random.u8(..5) == 0).collect();
            Automaton { letters, names: ["q0", "q1", "q2", "q3", "q4"][..count].into(), start: 0, accepting, edges }
        };
        (0..42).map(reference).collect()
    }

    fn print(&self, style: &Style) -> String {
        let accepting = self.names.iter().zip(&self.accepting).filter(|state| *state.1).map(|state| *state.0);
        let edge = |&(from, on, to): &(usize, Option<char>, usize)| {
            let label = on.map_or(style.epsilon.into(), |c| style.symbol(&c.to_string(), ""));
            format!("{} {} {} : {label}\n", self.names[from], style.arrow, self.names[to])
        };
        let edges = String::from_iter(self.edges.iter().map(edge));
        format!("start: {}\naccept: {}\n{edges}", self.names[self.start], Vec::from_iter(accepting).join(" "))
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        let (mut mutant, state, edge) =
            (self.clone(), random.usize(..self.names.len()), random.usize(..self.edges.len()));
        match random.usize(..6) {
            0 => mutant.accepting[state] ^= true,
            1 => mutant.start = state,
            2 => _ = mutant.edges.remove(edge),
            3 => mutant.edges[edge].2 = state,
            4 => mutant.edges[edge].1 = Some(pick(random, &self.letters)),
            _ => mutant.edges.push((state, self.edges[edge].1, self.edges[edge].2)),
        }
        mutant
    }

    fn rewritten(&self, random: &mut Rng) -> Self {
        let (mut other, mut names) = (self.clone(), ["even", "odd", "let", "for", "S", "open", "s7", "End"]);
        random.shuffle(&mut names);
        random.shuffle(&mut other.edges);
        other.names = names[..=self.names.len()].into();
        other.accepting.push(false);
        other.edges.push((self.names.len(), None, self.start));
        Automaton { start: self.names.len(), ..other }
    }

    fn words(&self, _: &mut Rng) -> Vec<Word> {
        short_words(&self.letters(), 256)
    }

    fn run(&self, word: &[String]) -> String {
        let text = Vec::from_iter(word.concat().chars());
        let (mut seen, mut open) = (BTreeSet::new(), vec![(self.start, 0)]);
        while let Some((state, at)) = open.pop() {
            let fits = |edge: &&(usize, Option<char>, usize)| {
                edge.0 == state && edge.1.is_none_or(|c| text.get(at) == Some(&c))
            };
            if seen.insert((state, at)) {
                open.extend(self.edges.iter().filter(fits).map(|edge| (edge.2, at + usize::from(edge.1.is_some()))));
            }
        }
        seen.iter().any(|&(state, at)| self.accepting[state] && at == text.len()).to_string()
    }

    fn letters(&self) -> String {
        self.letters.iter().collect()
    }
}
