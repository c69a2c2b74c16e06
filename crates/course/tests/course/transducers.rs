//! Mealy and Moore machines, against a simulation of the table that they were written from.

use std::collections::BTreeSet;

use lextern_worksheet::{Kind, Request, files};
use proptest::prelude::*;
use serde_json::Value;

use crate::{facts, words};

/// For each state, its own output and, on a and on b, the next state and the edge's output.
#[derive(Clone, Debug)]
struct Table {
    is_moore: bool,
    rows: Vec<(u8, [(usize, u8); 2])>,
}

fn table(is_moore: bool) -> impl Strategy<Value = Table> {
    let rows = (1..6usize)
        .prop_flat_map(|count| prop::collection::vec((0..2u8, [(0..count, 0..2u8), (0..count, 0..2u8)]), count));
    rows.prop_map(move |rows| Table { is_moore, rows })
}

impl Table {
    fn run(&self, mut state: usize, word: &str) -> (String, usize) {
        let mut output = if self.is_moore { self.rows[state].0.to_string() } else { String::new() };
        for letter in word.bytes() {
            let (next, written) = self.rows[state].1[usize::from(letter - b'a')];
            output += &if self.is_moore { self.rows[next].0 } else { written }.to_string();
            state = next;
        }
        (output, state)
    }

    fn outputs(&self, state: usize) -> Vec<String> {
        words("ab", 5).iter().map(|word| self.run(state, word).0).collect()
    }

    fn cells(&self, between: &str) -> Vec<[String; 2]> {
        let cell = |(to, output): (usize, u8)| {
            if self.is_moore { format!("q{to}") } else { format!("q{to}{between}{output}") }
        };
        self.rows.iter().map(|row| row.1.map(cell)).collect()
    }

    fn typed(&self) -> String {
        let outputs = Vec::from_iter(self.rows.iter().enumerate().map(|(at, row)| format!("q{at} {}", row.0)));
        let mut text = format!(
            "start: q0\n{}",
            if self.is_moore { format!("output: {}\n", outputs.join("; ")) } else { String::new() }
        );
        for (from, row) in self.rows.iter().enumerate() {
            for (letter, (to, output)) in ['a', 'b'].iter().zip(row.1) {
                text += &format!(
                    "q{from} -> q{to} : {letter}{}\n",
                    if self.is_moore { String::new() } else { format!(" / {output}") }
                );
            }
        }
        text
    }

    /// With the signs that stand before a row, between its cells, and between a state and an output.
    fn printed(&self, [edge, gap, between]: [&str; 3]) -> String {
        let last = |cell: &str| if self.is_moore { format!("{gap}{cell}") } else { String::new() };
        let row = |(at, [a, b]): (usize, [String; 2])| {
            format!(
                "{edge}{}q{at}{gap}{a}{gap}{b}{}{edge}\n",
                if at == 0 { "→" } else { "" },
                last(&self.rows[at].0.to_string())
            )
        };
        format!(
            "{edge}State{gap}a{gap}b{}{edge}\n{}",
            last("Output"),
            String::from_iter(self.cells(between).into_iter().enumerate().map(row))
        )
    }

    fn edges(&self) -> impl Iterator<Item = (usize, char, usize, u8)> {
        self.rows.iter().enumerate().flat_map(|(from, row)| {
            ['a', 'b'].into_iter().zip(row.1).map(move |(letter, step)| (from, letter, step.0, step.1))
        })
    }

    /// As equations, as two tables, and as a table with its columns or rows in another order.
    fn other_forms(&self) -> Vec<String> {
        let lines = |line: &dyn Fn(usize) -> String| String::from_iter((0..self.rows.len()).map(|at| line(at) + "\n"));
        let edges = |line: fn((usize, char, usize, u8)) -> String| {
            String::from_iter(self.edges().map(|edge| line(edge) + "\n"))
        };
        let next = |at: usize| format!("q{}\tq{}", self.rows[at].1[0].0, self.rows[at].1[1].0);
        let table = format!("δ\ta\tb\n{}", lines(&|at| format!("q{at}\t{}", next(at))));
        let tuple =
            format!("M = (Q, {{a, b}}, {{0, 1}}, δ, λ, q₀)\n{}", edges(|(p, a, q, _)| format!("δ(q{p}, {a}) = q{q}")));
        if self.is_moore {
            return vec![
                tuple + &lines(&|at| format!("λ(q{at}) = {}", self.rows[at].0)),
                format!("{table}State\tOutput\n{}", lines(&|at| format!("q{at}\t{}", self.rows[at].0))),
                format!("State\tOutput\ta\tb\n{}", lines(&|at| format!("q{at}\t{}\t{}", self.rows[at].0, next(at)))),
            ];
        }
        vec![
            tuple + &edges(|(p, a, _, x)| format!("λ(q{p}, {a}) = {x}")),
            edges(|(p, a, q, x)| format!("δ(q{p},{a})=(q{q},{x})")),
            format!(
                "{table}λ\ta\tb\n{}",
                lines(&|at| format!("q{at}\t{}\t{}", self.rows[at].1[0].1, self.rows[at].1[1].1))
            ),
            format!("Present State  Input  Next State  Output\n{}", edges(|(p, a, q, x)| format!("q{p} {a} q{q} {x}"))),
            format!("Exercise 3\nInput,State,Output,Next\n{}", edges(|(p, a, q, x)| format!("{a},q{p},{x},q{q}"))),
        ]
    }
}

fn view(source: &str, view: &str, other: Option<&str>) -> Value {
    let mut request = Request::new(Kind::TRANSDUCER, source);
    request.set_view(view).unwrap();
    request.inputs = if view == "run" { words("ab", 5) } else { Vec::new() };
    request.other = other.unwrap_or_default().into();
    facts(&request).unwrap_or_else(|refusal| panic!("{source}\n{refusal:?}"))
}

fn outputs(source: &str) -> Vec<String> {
    view(source, "run", None)["results"]
        .as_array()
        .unwrap()
        .iter()
        .map(|result| result["output"].as_str().unwrap().into())
        .collect()
}

fn converted(source: &str, to: &str) -> String {
    view(source, to, None)["source"].as_str().unwrap().into()
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn every_notation_and_conversion_writes_what_the_table_does(given in any::<bool>().prop_flat_map(table)) {
    lextern_course::install();
        let (typed, expected) = (given.typed(), given.outputs(0));
        let saved = files::jff(&Request::new(Kind::TRANSDUCER, &typed)).unwrap().0;
        let opened = lextern_import::files::open(&saved, None).unwrap().request.source;
        let printed = [["", "\t", "/"], ["|", " | ", ", "], ["", "   ", "/"]].map(|signs| given.printed(signs));
        for source in [typed.clone(), opened, converted(&typed, "minimal"), converted(&typed, "to-moore")].iter().chain(&printed).chain(&given.other_forms()) {
            prop_assert_eq!(outputs(source), &expected[..], "{}", source);
        }
        let (mealy, later) = (converted(&typed, "to-mealy"), Vec::from_iter(expected.iter().map(|output| &output[usize::from(given.is_moore)..])));
        prop_assert_eq!(outputs(&mealy), &later[..]);
        prop_assert_eq!(outputs(&converted(&mealy, "to-moore")), later);
        prop_assert_eq!(&view(&typed, "compare", Some(&mealy))["equal"], true);
    }

    #[test]
    fn the_minimal_machine_has_one_state_for_each_behaviour(given in any::<bool>().prop_flat_map(table)) {
    lextern_course::install();
        let behaviours = BTreeSet::from_iter(words("ab", 4).iter().map(|word| given.outputs(given.run(0, word).1)));
        prop_assert_eq!(view(&given.typed(), "minimal", None)["states"].as_array().unwrap().len(), behaviours.len());
    }

    #[test]
    fn the_witness_is_the_first_input_that_tells_two_apart((one, other) in any::<bool>().prop_flat_map(|sort| (table(sort), table(sort)))) {
    lextern_course::install();
        let expected = words("ab", 9).into_iter().find(|word| one.run(0, word).0 != other.run(0, word).0);
        let found = view(&one.typed(), "compare", Some(&other.typed()));
        prop_assert_eq!(found["witness"].as_str(), expected.as_deref());
    }
}

#[test]
fn a_heading_never_shifts_the_symbols() {
    lextern_course::install();
    let source = |text: &str| facts(&Request::new(Kind::TRANSDUCER, text)).map(|json| json["source"].clone()).ok();
    let clean = source("start: p\np -> q : a / 0\np -> p : b / 1\nq -> p : a / 1\nq -> q : b / 0");
    for text in [
        "Where we are,a,b,\np,q/0,p/1,\nq,p/1,q/0,",
        "Exercise 3\nS a b\np q/0 p/1\nq p/1 q/0",
        "Present   Next state   Output\nstate  a  b  a  b\np  q  p  0  1\nq  p  q  1  0",
    ] {
        assert_eq!(source(text), clean, "{text}");
    }
    // Too many headings, no outputs, and a column of notes.
    for text in [
        "Where we are a b\np q/0 p/1\nq p/1 q/0",
        "State,a,b\np,q,p\nq,p,q",
        "State,a,b,Output,Notes\np,q,p,0,x\nq,p,q,1,y",
    ] {
        assert_eq!(source(text), None, "{text}");
    }
}

#[test]
fn a_large_machine_is_minimised_too() {
    lextern_course::install();
    // A ring that writes 1 at every thousandth state takes as many rounds to refine.
    let edge = |at: usize| format!("q{at} -> q{} : a / {}\n", (at + 1) % 3000, u8::from(at.is_multiple_of(1000)));
    let ring = format!("start: q0\n{}", String::from_iter((0..3000).map(edge)));
    assert_eq!(view(&ring, "minimal", None)["states"].as_array().unwrap().len(), 1000);
}

#[test]
fn a_copy_of_a_state_is_named_after_its_output() {
    lextern_course::install();
    let moore = converted("start: p\np -> q : a / 1\nq -> p : a / 0\nq -> p : b / 1", "to-moore");
    assert!(moore.contains("output: p ε; p₀ 0; p₁ 1; q 1"), "{moore}");
}
