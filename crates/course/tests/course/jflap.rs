//! Saved files must give Lextern's verdicts under JFLAP's own rules, which are simulated here from the XML alone.

use std::collections::{BTreeMap, HashSet};

use lextern_worksheet::{Kind, Lang, Request, View, files, outline};
use proptest::prelude::*;
use roxmltree::{Document, Node};

use crate::{facts, key};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Version {
    Seven,
    SevenOne,
}

struct Machine<'a> {
    start: &'a str,
    finals: Vec<&'a str>,
    edges: Vec<Node<'a, 'a>>,
    tapes: usize,
}

fn field<'a>(node: Node<'a, 'a>, name: &str, tape: usize) -> &'a str {
    let is_wanted =
        |child: &Node| child.has_tag_name(name) && child.attribute("tape").unwrap_or("1") == tape.to_string();
    node.children().find(is_wanted).and_then(|child| child.text()).unwrap_or("")
}

/// Whether a breadth-first search finds a configuration that `accepts`; `None` if it does not end.
fn search<C: Clone + Eq + std::hash::Hash>(
    most: usize,
    first: C,
    accepts: impl Fn(&C) -> bool,
    next: impl Fn(&C) -> Vec<C>,
) -> Option<bool> {
    let (mut seen, mut queue) = (HashSet::from([first.clone()]), std::collections::VecDeque::from([first]));
    while let Some(now) = queue.pop_front() {
        if accepts(&now) {
            return Some(true);
        }
        queue.extend(next(&now).into_iter().filter(|new| seen.insert(new.clone())));
        if seen.len() > most {
            return None;
        }
    }
    Some(false)
}

impl<'a> Machine<'a> {
    fn read(document: &'a Document) -> Machine<'a> {
        let all = |name: &'static str| document.descendants().filter(move |node| node.has_tag_name(name));
        let marked = |name| all(name).map(|mark| mark.parent().unwrap().attribute("id").unwrap());
        let tapes = all("tapes").next().map_or(1, |count| count.text().unwrap().parse().unwrap());
        Machine {
            start: marked("initial").next().unwrap(),
            finals: marked("final").collect(),
            edges: all("transition").collect(),
            tapes,
        }
    }

    fn from(&self, state: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
        self.edges.iter().copied().filter(move |&edge| field(edge, "from", 1) == state)
    }

    fn finite(&self, input: &str) -> Option<bool> {
        // The third part says whether ε-edges may be taken, which they may not after a range.
        let next = |&(state, at, is_closed): &(&'a str, usize, bool)| {
            let step = |edge| {
                let (label, to) = (field(edge, "read", 1), field(edge, "to", 1));
                let Some((_, range)) = label.split_once('[') else {
                    let taken = input[at..].starts_with(label) && (is_closed || !label.is_empty());
                    return taken.then_some((to, at + label.len(), true));
                };
                let [low, high] = [0, 2].map(|at| range.chars().nth(at).expect("JFLAP throws on a short range"));
                let c = input[at..].chars().next()?;
                (low..=high).contains(&c).then_some((to, at + c.len_utf8(), false))
            };
            self.from(state).filter_map(step).collect::<Vec<_>>()
        };
        search(usize::MAX, (self.start, 0, true), |now| now.1 == input.len() && self.finals.contains(&now.0), next)
    }

    fn pushdown(&self, input: &str) -> Option<bool> {
        let next = |(state, at, stack): &(&'a str, usize, String)| {
            let step = |edge| {
                let [read, pop, push, to] = ["read", "pop", "push", "to"].map(|name| field(edge, name, 1));
                input[*at..].strip_prefix(read)?;
                Some((to, at + read.len(), format!("{push}{}", stack.strip_prefix(pop)?)))
            };
            self.from(state).filter_map(step).collect()
        };
        let accepts = |now: &(&str, usize, String)| now.1 == input.len() && self.finals.contains(&now.0);
        search(150, (self.start, 0, "Z".to_string()), accepts, next)
    }

    fn matches(&self, edge: Node, tape: usize, symbol: char, has_wildcards: bool) -> bool {
        let mut read = field(edge, "read", tape + 1).chars();
        match read.next().unwrap_or('□') {
            '~' if has_wildcards => true,
            '!' if has_wildcards && self.tapes == 1 => read.next().unwrap_or('□') != symbol,
            first => first == symbol,
        }
    }

    fn has_overlap(&self) -> bool {
        let symbols = |edge, tape| field(edge, "read", tape + 1).chars().chain(['□', '?']);
        let overlap = |one: Node<'a, 'a>, other: Node<'a, 'a>| {
            (0..self.tapes).all(|tape| {
                let both = |c| self.matches(one, tape, c, true) && self.matches(other, tape, c, true);
                symbols(one, tape).chain(symbols(other, tape)).any(both)
            })
        };
        self.edges.iter().any(|&one| self.from(field(one, "from", 1)).any(|other| one != other && overlap(one, other)))
    }

    fn turing(&self, input: &str, version: Version) -> Option<bool> {
        type Tapes = Vec<(i32, BTreeMap<i32, char>)>;
        let branches = version == Version::SevenOne && self.has_overlap();
        let next = |(state, tapes): &(&'a str, Tapes)| {
            let under = |tape: usize| tapes[tape].1.get(&tapes[tape].0).copied().unwrap_or('□');
            let mut edges: Vec<Node> = self
                .from(state)
                .filter(|&edge| (0..self.tapes).all(|tape| self.matches(edge, tape, under(tape), !branches)))
                .collect();
            edges.sort_by_key(|&edge| field(edge, "read", 1).starts_with('!'));
            edges.truncate(if branches { usize::MAX } else { 1 });
            let step = |edge| {
                let mut tapes = tapes.clone();
                for (tape, (head, squares)) in tapes.iter_mut().enumerate() {
                    match field(edge, "write", tape + 1).chars().next() {
                        Some('~') if !branches => None,
                        Some(symbol) => squares.insert(*head, symbol),
                        None => squares.remove(head),
                    };
                    *head += "LSR".find(field(edge, "move", tape + 1)).unwrap() as i32 - 1;
                }
                (field(edge, "to", 1), tapes)
            };
            edges.into_iter().map(step).collect()
        };
        let mut tapes: Tapes = vec![(0, BTreeMap::new()); self.tapes];
        tapes[0].1.extend((0..).zip(input.chars()));
        search(
            if self.edges.len() > 5 { 200 } else { 40 },
            (self.start, tapes),
            |now| self.finals.contains(&now.0),
            next,
        )
    }
}

fn verdicts(request: &Request) -> Vec<(String, Option<bool>)> {
    let mut request = request.clone();
    request.view = View("run");
    request.options.retain(|key, _| key.is_reading());
    request.options.insert(key::MAX_STEPS, "400".into());
    let verdict = |result: &serde_json::Value| {
        let verdict = result["verdict"].as_str().unwrap();
        (
            result["input"].as_str().unwrap().into(),
            ["accept", "reject", "loops"].contains(&verdict).then_some(verdict == "accept"),
        )
    };
    facts(&request).unwrap()["results"].as_array().unwrap().iter().map(verdict).collect()
}

/// How many verdicts were compared.
fn compare_saved(request: &Request) -> usize {
    let (xml, warnings) = files::jff(request).unwrap();
    let warnings = String::from_iter(warnings.iter().map(|warning| warning.text(Lang::En)));
    let document = Document::parse(&xml).unwrap();
    let (machine, mut count) = (Machine::read(&document), 0);
    for (input, ours) in verdicts(request).into_iter().filter(|verdict| verdict.1.is_some()) {
        for version in [Version::Seven, Version::SevenOne] {
            let theirs = match request.kind {
                Kind::AUTOMATON => machine.finite(&input),
                Kind::PDA => machine.pushdown(&input),
                _ if version == Version::Seven && warnings.contains("7.1") => None,
                _ => machine.turing(&input, version),
            };
            if let Some((ours, theirs)) = ours.zip(theirs) {
                assert_eq!(ours, theirs, "{version:?} on {input:?}\n{}\n{xml}", request.source);
                count += 1;
            }
        }
    }
    count
}

#[test]
fn every_machine_of_the_gallery_runs_in_jflap_as_here() {
    lextern_course::install();
    for example in [Kind::AUTOMATON, Kind::PDA, Kind::TURING].into_iter().flat_map(outline::examples) {
        let mut request = example.request();
        let alphabet = request.source.lines().find(|line| line.starts_with("alphabet:"));
        let is_over_alphabet = |input: &&str| alphabet.is_none_or(|line| input.chars().all(|c| line[9..].contains(c)));
        let inputs = ["", "a", "ab", "abb", "0", "01", "11*111"].into_iter().filter(is_over_alphabet);
        request.inputs.extend(inputs.map(String::from));
        assert!(compare_saved(&request) > 0, "{}", request.source);
    }
}

fn with_inputs(mut request: Request) -> Request {
    request.inputs =
        ["", "a", "b", "c", "[", "aa", "ab", "ba", "bc", "a[", "[b", "aab", "abc", "cba"].map(String::from).into();
    request
}

fn machine(kind: Kind, head: &'static str, edge: &'static str) -> impl Strategy<Value = Request> {
    prop::collection::vec(edge, 1..7).prop_map(move |edges| {
        with_inputs(Request::new(kind, format!("start: p\naccept: r\n{head}{}", edges.concat())))
    })
}

/// The edges of a file with one or two tapes, as JFLAP would write them.
fn jflap_edges(tapes: usize, read: &'static str) -> impl Strategy<Value = String> {
    let act = (read, "a|b||~", "[LRS]");
    let edge = move |(from, to, acts): (u8, u8, Vec<(String, String, String)>)| {
        let act = |(at, (read, write, shift)): (usize, &(String, String, String))| {
            let tape = format!("tape=\"{}\"", at + 1);
            format!("<read {tape}>{read}</read><write {tape}>{write}</write><move {tape}>{shift}</move>")
        };
        let acts = String::from_iter(acts.iter().enumerate().map(act));
        format!("<transition><from>{from}</from><to>{to}</to>{acts}</transition>")
    };
    prop::collection::vec((0..2u8, 0..3u8, prop::collection::vec(act, tapes)).prop_map(edge), 1..6).prop_map(
        move |edges| {
            let states = r#"<state id="0"><initial/></state><state id="1"/><state id="2"><final/></state>"#;
            format!(
                "<structure><type>turing</type><tapes>{tapes}</tapes><automaton>{states}{}</automaton></structure>",
                edges.concat()
            )
        },
    )
}

proptest! {
    #![proptest_config(crate::seeded(150))]

    #[test]
    fn random_machines_run_in_jflap_as_here(request in prop_oneof![
        machine(Kind::AUTOMATON, "", r"[pqr] -> [pqr] : (a|ε|ε|'\['|\[a-c\]|\[Z-b\]|\[\^a\])\n"),
        machine(Kind::PDA, "stack: Z0\n", "[pqr] -> [pqr] : (a|b|ε|ab), (ε|Z0|A|Z) / (ε|Z0|A|A Z|A Z0)\n"),
        machine(Kind::PDA, "by: empty stack\nstack: Z\n", "[pqr] -> [pqr] : (a|b|ε), (A|Z|Z) / (ε|ε|A|A Z)\n"),
        machine(Kind::TURING, "alphabet: a b c '['\n", "[pq] -> [pqr] : (a|b|_|~|!a|!_|!a !b|a, b) / (a|b|_|~), [LRS]\n"),
        machine(Kind::TURING, "alphabet: a b c '['\n", "[pq] -> [pqr] : (a|b|_|~|!a) / (a|_|~), [LRS] ; (a|_|~|!_) / (a|_|~), [LRS]\n"),
    ]) {
    lextern_course::install();
        compare_saved(&request);
    }

    #[test]
    fn a_file_with_wildcards_opens_as_jflap_7_runs_it(xml in prop_oneof![jflap_edges(1, "a|b||~|!a|!b|!"), jflap_edges(2, "a||~|~|!a")]) {
    lextern_course::install();
        let mut opened = with_inputs(lextern_import::files::open(&xml, Some("literal")).unwrap().request);
        opened.source.insert_str(0, "alphabet: a b c '['\n");
        let document = Document::parse(&xml).unwrap();
        let machine = Machine::read(&document);
        // Plain edges that read the same are nondeterminism, which only 7.1 runs.
        let is_nondeterministic = files::jff(&opened).unwrap().1.iter().any(|warning| warning.text(Lang::En).contains("7.1"));
        for (input, ours) in verdicts(&opened).into_iter().filter(|_| !is_nondeterministic) {
            let theirs = machine.turing(&input, Version::Seven);
            prop_assert!(ours.is_none() || theirs.is_none() || ours == theirs, "{input:?}\n{}", opened.source);
        }
    }
}
