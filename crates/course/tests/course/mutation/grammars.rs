//! Grammars, tried on all short words and on random derivations by a plain chart parser.

use fastrand::Rng;
use lextern_practice::Ask;

use super::{ALPHABETS, Document, Style, Word, pick, short_words};

const PATTERNS: [&str; 6] = [
    "S a S b,S",
    "S a S a,S b S b,S c",
    "S a S b S,S b S a S,S",
    "S a S c,S T,T b T c,T",
    "S T U,T a T b,T a b,U c U,U c",
    "S a T,S b U,S,T b S,T a T T,U a S,U b U U",
];
const LANGUAGES: [&str; 4] = [
    "E T X,X + T X,X,T F Y,Y * F Y,Y,F ( E ),F id",
    "S while E do S,S if E then S else S,S id := E,S begin L end,L L ; S,L S,E E + T,E T,T T * F,T F,F ( E ),F id,F num",
    "Program Decls Stmts,Decls Decls Type id ;,Decls,Type int,Type Type [ num ],Stmts Stmt Stmts,Stmts,Stmt Place = Test ;,\
     Stmt if ( Test ) Stmt,Stmt while ( Test ) Stmt,Stmt { Program },Stmt return Sum ;,Place id,Place Place [ Sum ],\
     Test Test or Relation,Test Relation,Relation Sum < Sum,Relation Sum,Sum Sum + Term,Sum Term,Term Term * Factor,Term Factor,\
     Factor ( Test ),Factor Place,Factor num,Factor id ( Sum )",
    "Value string,Value [ Items ],Value { Pairs },Items Value ; Items,Items,Pairs string : Value ; Pairs,Pairs",
];

/// The first head is the start symbol.
#[derive(Clone)]
pub struct Grammar {
    rules: Vec<(String, Word)>,
    heads: Vec<String>,
    terminals: Vec<String>,
}

impl Grammar {
    fn new(text: &str, [a, b, c]: [char; 3]) -> Grammar {
        let symbol = |name: &str| {
            [("a", a), ("b", b), ("c", c)]
                .iter()
                .find(|pair| pair.0 == name)
                .map_or(name.into(), |pair| pair.1.to_string())
        };
        let rule = |text: &str| {
            let mut symbols = text.split_whitespace().map(symbol);
            (symbols.next().unwrap(), symbols.collect::<Word>())
        };
        let rules = Vec::from_iter(text.split(',').map(rule));
        let mut heads = Vec::from_iter(rules.iter().map(|rule| rule.0.clone()));
        heads.dedup();
        let mut terminals =
            Vec::from_iter(rules.iter().flat_map(|rule| &rule.1).filter(|name| !heads.contains(name)).cloned());
        terminals.sort();
        terminals.dedup();
        Grammar { rules, heads, terminals }
    }

    /// `None` if it grows too long. Short bodies get likelier as it goes.
    fn derive(&self, random: &mut Rng) -> Option<Word> {
        let (mut word, mut open, bold) = (Vec::new(), vec![&self.heads[0]], random.usize(2..30));
        for step in 0..120 {
            let Some(symbol) = open.pop() else { return Some(word).filter(|word| word.len() < 28) };
            let bodies = Vec::from_iter(self.rules.iter().filter(|rule| rule.0 == *symbol).map(|rule| &rule.1));
            if bodies.is_empty() {
                word.push(symbol.clone());
            } else {
                let drawn = (0..if step < bold { 1 } else { 3 }).map(|_| pick(random, &bodies));
                open.extend(drawn.min_by_key(|body| body.len())?.iter().rev());
            }
        }
        None
    }
}

impl Document for Grammar {
    const ASK: Ask = Ask::Grammar;

    fn references(_: &mut Rng) -> Vec<Self> {
        let small = PATTERNS.iter().flat_map(|text| ALPHABETS.map(|letters| Grammar::new(text, letters)));
        // The programming languages are there several times, since they have the most places to go wrong.
        LANGUAGES.iter().cycle().take(24).map(|text| Grammar::new(text, ALPHABETS[0])).chain(small).collect()
    }

    fn print(&self, style: &Style) -> String {
        let is_terse = style.is_terse && self.heads.iter().all(|head| head.len() == 1);
        let symbol = |name: &String| match self.heads.contains(name) {
            true => name.clone(),
            false if style.shouts && !is_terse && name.len() > 1 => name.to_uppercase(),
            false => style.symbol(name, ""),
        };
        let line = |head: &String| {
            let body = |(_, body): &(String, Word)| match body.is_empty() {
                true => style.epsilon.to_string(),
                false => Vec::from_iter(body.iter().map(symbol)).join(if is_terse { "" } else { " " }),
            };
            let bodies = Vec::from_iter(self.rules.iter().filter(|rule| rule.0 == *head).map(body));
            format!("{head} {} {}\n", style.arrow, bodies.join(" | "))
        };
        self.heads.iter().map(line).collect()
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        let (mut mutant, rule) = (self.clone(), random.usize(..self.rules.len()));
        let symbol = pick(random, &[&self.heads[..], &self.heads, &self.terminals].concat());
        let (head, body) = &mut mutant.rules[rule];
        let has_others = self.rules.iter().filter(|other| other.0 == *head).count() > 1;
        let inner = Vec::from_iter((0..body.len()).filter(|&at| self.heads.contains(&body[at])));
        match (random.usize(..8), random.usize(..body.len().max(1))) {
            (0, _) if has_others => _ = mutant.rules.remove(rule),
            (1, at) if !body.is_empty() => _ = body.remove(at),
            (2, at) if !body.is_empty() => body[at] = symbol,
            (3, at) => body.insert(at, symbol),
            (4, at) if at > 0 => body.swap(at - 1, at),
            (5.., _) if !inner.is_empty() => body[pick(random, &inner)] = pick(random, &self.heads),
            _ => mutant.rules.push((self.rules[rule].0.clone(), Vec::from_iter(random.bool().then_some(symbol)))),
        }
        mutant
    }

    /// A part of a body gets a name, and a nonterminal is replaced by its bodies.
    fn rewritten(&self, random: &mut Rng) -> Self {
        let (mut other, rule) = (self.clone(), random.usize(..self.rules.len()));
        let part = other.rules[rule].1.split_off(random.usize(..=self.rules[rule].1.len()));
        other.rules[rule].1.push("Z".into());
        other.rules.push(("Z".into(), part));
        other.heads.push("Z".into());
        let rule = random.usize(..other.rules.len());
        if let Some(at) = other.rules[rule].1.iter().position(|name| other.heads.contains(name)) {
            let (head, body) = other.rules[rule].clone();
            let inner = other.rules.iter().filter(|inner| inner.0 == body[at]);
            let unfolded =
                Vec::from_iter(inner.map(|inner| (head.clone(), [&body[..at], &inner.1, &body[at + 1..]].concat())));
            other.rules.splice(rule..=rule, unfolded);
        }
        random.shuffle(&mut other.rules);
        random.shuffle(&mut other.heads[1..]);
        other
    }

    fn words(&self, random: &mut Rng) -> Vec<Word> {
        let mut words = Vec::from_iter((0..150).filter_map(|_| self.derive(random)));
        words.extend(if self.terminals.len() <= 3 { short_words(&self.letters(), 81) } else { Vec::new() });
        words.sort_by_key(|word| (word.len(), word.clone()));
        words.dedup();
        words
    }

    fn run(&self, word: &[String]) -> String {
        // An item is a rule, a dot and an origin. Each set is gone through until it grows no more.
        let starting =
            |head: &String| Vec::from_iter((0..self.rules.len()).filter(|&rule| self.rules[rule].0 == *head));
        let next = |&(rule, dot, _): &(usize, usize, usize)| self.rules[rule].1.get(dot);
        let mut sets = vec![Vec::from_iter(starting(&self.heads[0]).into_iter().map(|rule| (rule, 0, 0)))];
        for at in 0..=word.len() {
            let (mut done, mut vanished) = (0, Vec::new());
            while let Some(&item) = sets[at].get(done) {
                let head = &self.rules[item.0].0;
                let moved = |item: &(usize, usize, usize)| (item.0, item.1 + 1, item.2);
                vanished.extend((next(&item).is_none() && item.2 == at).then_some(head));
                let more = match next(&item) {
                    Some(symbol) => {
                        let predicted = starting(symbol).into_iter().map(|rule| (rule, 0, at));
                        Vec::from_iter(predicted.chain(vanished.contains(&symbol).then(|| moved(&item))))
                    }
                    None => sets[item.2].iter().filter(|waiting| next(waiting) == Some(head)).map(moved).collect(),
                };
                for item in more {
                    if !sets[at].contains(&item) {
                        sets[at].push(item);
                    }
                }
                done += 1;
            }
            let scanned = sets[at].iter().filter(|item| at < word.len() && next(item) == word.get(at));
            sets.push(scanned.map(|item| (item.0, item.1 + 1, item.2)).collect());
        }
        let is_whole =
            |item: &(usize, usize, usize)| item.2 == 0 && next(item).is_none() && self.rules[item.0].0 == self.heads[0];
        sets[word.len()].iter().any(is_whole).to_string()
    }

    fn letters(&self) -> String {
        self.terminals.concat()
    }
}
