//! Pushdown automata, Turing machines and Mealy machines. In their tables, `.` is ε.

use std::collections::BTreeSet;

use fastrand::Rng;
use lextern_practice::Ask;

use super::{ALPHABETS, Document, Style, Word, pick, short_words, spelled};

/// Each edge is its two states and then its label, as `p q a Z AZ` or `p q a X R`. `p` starts and `y` accepts.
#[derive(Clone)]
struct Table {
    edges: Vec<[String; 5]>,
    letters: Vec<char>,
    prefix: &'static str,
}

impl Table {
    fn new(text: &str, letters: [char; 3], markers: [char; 3]) -> Table {
        let symbol = |c: char| "abcXYW".find(c).map_or(c, |at| [letters, markers].concat()[at]);
        let edge = |text: &str| {
            let fields = Vec::from_iter(text.split_whitespace());
            std::array::from_fn(|at| if at < 2 { fields[at].into() } else { fields[at].chars().map(symbol).collect() })
        };
        let edges = Vec::from_iter(text.split(',').map(edge));
        let is_read = |c: &char| edges.iter().any(|edge: &[String; 5]| edge[2] == c.to_string());
        Table { letters: letters.into_iter().filter(is_read).collect(), edges, prefix: "" }
    }

    fn print(&self, style: &Style, header: &str, label: impl Fn(&[String]) -> String) -> String {
        let prefix = self.prefix;
        let edge = |edge: &[String; 5]| {
            format!("{prefix}{} {} {prefix}{} : {}\n", edge[0], style.arrow, edge[1], label(&edge[2..]))
        };
        format!("start: {prefix}p\n{}{}", header.replace('@', prefix), String::from_iter(self.edges.iter().map(edge)))
    }

    /// An edge goes, or has one of `fields` from another edge.
    fn mutant(&self, random: &mut Rng, fields: &[usize]) -> Table {
        let (mut mutant, edge, field) = (self.clone(), random.usize(..self.edges.len()), pick(random, fields));
        match random.u8(..5) {
            0 => _ = mutant.edges.remove(edge),
            _ => mutant.edges[edge][field] = pick(random, &self.edges)[field].clone(),
        }
        mutant
    }

    fn rewritten(&self, random: &mut Rng) -> Table {
        let mut other = Table { prefix: pick(random, &["q_", "state", "S"]), ..self.clone() };
        random.shuffle(&mut other.edges);
        other
    }

    fn letters(&self) -> String {
        self.letters.iter().collect()
    }

    /// All short words, and longer ones with a few runs of one letter, some of them twice or mirrored.
    fn words(&self, random: &mut Rng) -> Vec<Word> {
        let runs = |_| {
            let length = random.usize(2..6);
            let run = |c: &char| c.to_string().repeat(length + usize::from(random.u8(..5) == 0));
            String::from_iter(self.letters.iter().map(run))
        };
        let mut long = Vec::from_iter((0..30).map(runs));
        for _ in 0..15 {
            let half = String::from_iter(
                (0..random.usize(3..7)).map(|_| pick(random, &self.letters[..2.min(self.letters.len())])),
            );
            let middle = String::from_iter(self.letters.get(2));
            long.extend([half.clone(), half.chars().rev().collect()].map(|second| format!("{half}{middle}{second}")));
        }
        short_words(&self.letters(), 256).into_iter().chain(long.iter().map(|word| spelled(word))).collect()
    }
}

#[derive(Clone)]
pub struct Pda(Table);

impl Document for Pda {
    const ASK: Ask = Ask::Pda;

    fn references(_: &mut Rng) -> Vec<Self> {
        let tables = [
            "p p a . X, p q . . ., q q b X ., q y . Z Z",
            "p p a . X, p p b . Y, p q c . ., q q a X ., q q b Y ., q y . Z Z",
            "p p a . X, p p b . Y, p q . . ., q q a X ., q q b Y ., q y . Z Z",
            "p p a Z XZ, p p a X XX, p p a Y ., p p b Z YZ, p p b Y YY, p p b X ., p y . Z Z",
            "p p a . XX, p q b X ., q q b X ., q y . Z Z",
            "p p a . X, p q . . ., q q b . X, q r . . ., r r c X ., r y . Z Z",
        ];
        tables
            .iter()
            .flat_map(|text| ALPHABETS.map(|letters| Pda(Table::new(text, letters, ['X', 'Y', 'W']))))
            .collect()
    }

    fn print(&self, style: &Style) -> String {
        self.0.print(style, "accept: @y\nstack: Z\n", |label| {
            let stack = |symbols: &String| {
                spelled(symbols).join(if style.is_terse { "" } else { " " }).replace('.', style.epsilon)
            };
            let read = if label[0] == "." { style.epsilon.into() } else { style.symbol(&label[0], "") };
            format!("{read}, {} / {}", stack(&label[1]), stack(&label[2]))
        })
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        Pda(self.0.mutant(random, &[0, 1, 2, 3, 4]))
    }

    fn rewritten(&self, random: &mut Rng) -> Self {
        Pda(self.0.rewritten(random))
    }

    fn words(&self, random: &mut Rng) -> Vec<Word> {
        self.0
            .words(random)
            .into_iter()
            .filter(|word| word.len() < 7 || word.len() < 11 && random.u8(..4) == 0)
            .collect()
    }

    fn run(&self, word: &[String]) -> String {
        let (mut seen, mut open) = (BTreeSet::new(), std::collections::VecDeque::from([("p", 0, "Z".to_string())]));
        while let Some((state, at, stack)) = open.pop_front().filter(|_| seen.len() < 20_000) {
            if state == "y" && at == word.len() {
                return true.to_string();
            } else if stack.len() > 2 * word.len() + 3 || !seen.insert((state, at, stack.clone())) {
                continue;
            }
            for [_, to, read, pop, push] in self.0.edges.iter().filter(|edge| edge[0] == state) {
                let rest =
                    stack.strip_prefix(pop.trim_matches('.')).filter(|_| read == "." || word.get(at) == Some(read));
                open.extend(
                    rest.map(|rest| (to.as_str(), at + usize::from(read != "."), push.replace('.', "") + rest)),
                );
            }
        }
        false.to_string()
    }

    fn letters(&self) -> String {
        self.0.letters()
    }
}

#[derive(Clone)]
pub struct Turing(Table, [char; 3]);

impl Document for Turing {
    const ASK: Ask = Ask::Turing;

    fn references(_: &mut Rng) -> Vec<Self> {
        let tables = [
            "p q a X R, p t Y Y R, q q a a R, q q Y Y R, q s b Y L, s s a a L, s s Y Y L, s p X X R, t t Y Y R, t y _ _ S",
            "p q a X R, p t Y Y R, q q a a R, q q Y Y R, q r b Y R, r r b b R, r r W W R, r s c W L, s s a a L, s s b b L, \
             s s Y Y L, s s W W L, s p X X R, t t Y Y R, t u W W R, u u W W R, u y _ _ S",
            "p y _ _ S, p q a _ R, p r b _ R, q q a a R, q q b b R, r r a a R, r r b b R, q t _ _ L, r u _ _ L, t l a _ L, \
             u l b _ L, t y _ _ S, u y _ _ S, l l a a L, l l b b L, l p _ _ R",
            "p q a X R, p r b X R, p z c c R, q q a a R, q q b b R, q s c c R, r r a a R, r r b b R, r t c c R, s s X X R, \
             s u a X L, t t X X R, t u b X L, u u X X L, u v c c L, v v a a L, v v b b L, v p X X R, z z X X R, z y _ _ S",
            "p q a _ R, q q X X R, q y _ _ R, q r a X R, r r X X R, r s a a R, r t _ _ L, s s X X R, s r a X R, t t a a L, \
             t t X X L, t q _ _ R",
            "p p X X R, p y _ _ S, p q a X R, p r b X R, q q a a R, q q X X R, q l b X L, r r b b R, r r X X R, r l a X L, \
             l l a a L, l l b b L, l l X X L, l p _ _ R",
        ];
        let markers = [['X', 'Y', 'Z'], ['x', 'y', 'z'], ['*', '@', '%']];
        let all = tables.iter().flat_map(|text| ALPHABETS.map(|letters| (text, letters))).zip(markers.iter().cycle());
        all.map(|((text, letters), &markers)| Turing(Table::new(text, letters, markers), markers)).collect()
    }

    fn print(&self, style: &Style) -> String {
        let symbol = |name: &String| if name == "_" { name.clone() } else { style.symbol(name, "") };
        self.0.print(style, "accept: @y\nblank: _\n", |label| {
            format!("{} / {}, {}", symbol(&label[0]), symbol(&label[1]), label[2])
        })
    }

    /// It stays deterministic.
    fn mutant(&self, random: &mut Rng) -> Self {
        Turing(self.0.mutant(random, &[1, 3, 4]), self.1)
    }

    /// It has other markers.
    fn rewritten(&self, random: &mut Rng) -> Self {
        let mut other = self.0.rewritten(random);
        for symbol in other.edges.iter_mut().flat_map(|edge| &mut edge[2..4]) {
            *symbol =
                self.1.iter().zip(["U", "v", "&"]).fold(symbol.clone(), |name, (&old, new)| name.replace(old, new));
        }
        Turing(other, ['U', 'v', '&'])
    }

    fn words(&self, random: &mut Rng) -> Vec<Word> {
        self.0.words(random)
    }

    fn run(&self, word: &[String]) -> String {
        const MOVES: usize = 700;
        let mut tape = [vec!["_"; MOVES], word.iter().map(String::as_str).collect(), vec!["_"; MOVES + 1]].concat();
        let (mut state, mut head) = ("p", MOVES);
        for _ in 0..MOVES {
            let Some([_, to, _, write, shift]) =
                self.0.edges.iter().find(|edge| edge[0] == state && edge[2] == tape[head])
            else {
                break;
            };
            (state, tape[head]) = (to, write);
            head = head + usize::from(shift == "R") - usize::from(shift == "L");
        }
        (state == "y").to_string()
    }

    fn letters(&self) -> String {
        self.0.letters()
    }
}

#[derive(Clone)]
pub struct Mealy(Table);

impl Document for Mealy {
    const ASK: Ask = Ask::Mealy;

    fn references(random: &mut Rng) -> Vec<Self> {
        let reference = |index: usize| {
            let states = &["p", "q", "r", "s"][..2 + index % 3];
            let moves = states.iter().flat_map(|from| ["a", "b"].map(|on| (from, on)));
            let edges = moves
                .map(|(from, on)| format!("{from} {} {on} {} .", pick(random, states), pick(random, &["a", "b", "c"])));
            Mealy(Table::new(&Vec::from_iter(edges).join(","), ALPHABETS[index % 7], ['X', 'Y', 'W']))
        };
        (0..42).map(reference).collect()
    }

    fn print(&self, style: &Style) -> String {
        self.0.print(style, "", |label| format!("{} / {}", style.symbol(&label[0], ""), style.symbol(&label[1], "")))
    }

    fn mutant(&self, random: &mut Rng) -> Self {
        Mealy(self.0.mutant(random, &[1, 3]))
    }

    fn rewritten(&self, random: &mut Rng) -> Self {
        Mealy(self.0.rewritten(random))
    }

    fn words(&self, _: &mut Rng) -> Vec<Word> {
        short_words(&self.letters(), 256)
    }

    fn run(&self, word: &[String]) -> String {
        let outputs = word.iter().scan("p", |state, letter| {
            let edge = self.0.edges.iter().find(|edge| edge[0] == *state && edge[2] == *letter)?;
            *state = &edge[1];
            Some(edge[3].clone())
        });
        outputs.collect()
    }

    fn letters(&self) -> String {
        self.0.letters()
    }
}
