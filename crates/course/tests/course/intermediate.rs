//! The code of the gallery's translations is run, and must do what its source does.

use std::collections::HashMap;

use lextern_worksheet::{Kind, Request, outline};
use proptest::prelude::*;
use serde_json::Value;

use crate::facts;

type Memory = HashMap<String, i64>;

#[derive(Clone, Debug)]
enum Test {
    Less(String, String),
    Not(Box<Test>),
    And(Box<Test>, Box<Test>),
    Or(Box<Test>, Box<Test>),
}

#[derive(Clone, Debug)]
enum Statement {
    Add([String; 3]),
    If(Test, Box<Statement>, Option<Box<Statement>>),
    While(Test, Box<Statement>),
}

fn statement() -> impl Strategy<Value = Statement> {
    let test = ("[abc]", "[abc]").prop_map(|(x, y)| Test::Less(x, y)).prop_recursive(3, 6, 2, |inner| {
        let inner = inner.prop_map(Box::new);
        let pair = (inner.clone(), inner.clone());
        prop_oneof![
            inner.prop_map(Test::Not),
            pair.clone().prop_map(|(p, q)| Test::And(p, q)),
            pair.prop_map(|(p, q)| Test::Or(p, q))
        ]
    });
    ["[abc]"; 3].prop_map(Statement::Add).prop_recursive(3, 6, 2, move |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            (test.clone(), inner.clone(), prop::option::of(inner.clone())).prop_map(|(p, s, t)| Statement::If(p, s, t)),
            (test.clone(), inner).prop_map(|(p, s)| Statement::While(p, s)),
        ]
    })
}

impl Test {
    fn text(&self) -> String {
        match self {
            Test::Less(x, y) => format!("{x} < {y}"),
            Test::Not(p) => format!("not {}", p.text()),
            Test::And(p, q) => format!("( {} and {} )", p.text(), q.text()),
            Test::Or(p, q) => format!("( {} or {} )", p.text(), q.text()),
        }
    }

    fn holds(&self, memory: &Memory) -> bool {
        match self {
            Test::Less(x, y) => memory[x] < memory[y],
            Test::Not(p) => !p.holds(memory),
            Test::And(p, q) => p.holds(memory) && q.holds(memory),
            Test::Or(p, q) => p.holds(memory) || q.holds(memory),
        }
    }
}

impl Statement {
    fn text(&self) -> String {
        match self {
            Statement::Add([x, y, z]) => format!("{x} := {y} + {z}"),
            Statement::If(p, s, None) => format!("if {} then {} fi", p.text(), s.text()),
            Statement::If(p, s, Some(t)) => format!("if {} then {} else {} fi", p.text(), s.text(), t.text()),
            Statement::While(p, s) => format!("while {} do {}", p.text(), s.text()),
        }
    }

    /// `None` if it goes round too often.
    fn run(&self, memory: &mut Memory, rounds: &mut u8) -> Option<()> {
        match self {
            Statement::Add([x, y, z]) => _ = memory.insert(x.clone(), memory[y].wrapping_add(memory[z])),
            Statement::If(p, s, _) if p.holds(memory) => s.run(memory, rounds)?,
            Statement::If(_, _, Some(t)) => t.run(memory, rounds)?,
            Statement::If(..) => {}
            Statement::While(p, s) => {
                while p.holds(memory) {
                    *rounds = rounds.checked_sub(1)?;
                    s.run(memory, rounds)?;
                }
            }
        }
        Some(())
    }
}

/// By the example of the gallery that has `word` in it.
fn translated(word: &str, input: &str) -> Value {
    let examples = outline::examples(Kind::ATTRIBUTES).map(|example| example.request());
    let mut request: Request =
        examples.into_iter().find(|example| example.view.name() == "code" && example.source.contains(word)).unwrap();
    request.inputs = vec![input.into()];
    facts(&request).unwrap()["results"][0].clone()
}

fn fields<const N: usize>(list: &Value) -> Vec<[&str; N]> {
    list.as_array().unwrap().iter().map(|fields| std::array::from_fn(|at| fields[at].as_str().unwrap())).collect()
}

fn apply(op: &str, y: i64, z: i64) -> i64 {
    match op {
        "+" => y.wrapping_add(z),
        "-" => y.wrapping_sub(z),
        "*" => y.wrapping_mul(z),
        "<" => (y < z).into(),
        _ => panic!("{op}"),
    }
}

fn run_quadruples(result: &Value, mut memory: Memory) -> Memory {
    let (code, first, mut at) = (fields(&result["quadruples"]), result["first"].as_u64().unwrap() as usize, 0);
    for _ in 0..100_000 {
        let Some(&[op, y, z, x]) = code.get(at) else { break };
        at += 1;
        match op {
            "j" | "j<" if op == "j" || memory[y] < memory[z] => at = x.parse::<usize>().unwrap() - first,
            "j<" => {}
            _ => _ = memory.insert(x.into(), if op == "=" { memory[y] } else { apply(op, memory[y], memory[z]) }),
        }
    }
    assert_eq!(at, code.len());
    memory
}

fn run_triples(result: &Value, mut memory: Memory) -> Memory {
    let (code, mut at) = (fields(&result["triples"]), 0);
    for _ in 0..100_000 {
        let Some(&[op, y, z]) = code.get(at) else { break };
        let place = format!("({at})");
        at += 1;
        match op {
            "j" | "jnz" if op == "j" || memory[y] != 0 => at = z.trim_matches(['(', ')']).parse().unwrap(),
            "jnz" => {}
            "=" => _ = memory.insert(y.into(), memory[z]),
            _ => _ = memory.insert(place, apply(op, memory[y], memory[z])),
        }
    }
    assert_eq!(at, code.len());
    memory
}

fn memory(values: [i64; 3]) -> Memory {
    ["a", "b", "c"].map(String::from).into_iter().zip(values).collect()
}

/// Its text, its value where a, b and c are 3, 5 and 7, and the texts of all its parts.
fn expression() -> impl Strategy<Value = (String, i64, Vec<String>)> {
    let leaf = prop::sample::select(vec![("a", 3), ("b", 5), ("c", 7)])
        .prop_map(|(name, value)| (name.to_string(), value, vec![name.to_string()]));
    leaf.prop_recursive(4, 16, 2, |inner| {
        (inner.clone(), "[-+*]", inner).prop_map(|(left, op, right)| {
            let text = format!("({} {op} {})", left.0, right.0);
            (text.clone(), apply(&op, left.1, right.1), [left.2, right.2, vec![text]].concat())
        })
    })
}

proptest! {
    #![proptest_config(crate::seeded(150))]

    #[test]
    fn backpatched_code_does_what_its_source_does(source in statement(), starts in prop::collection::vec([-3..4i64, -3..4, -3..4], 12)) {
    lextern_course::install();
        let result = translated("backpatch", &source.text());
        for start in starts {
            let mut expected = memory(start);
            if source.run(&mut expected, &mut 50).is_some() {
                prop_assert_eq!(&run_quadruples(&result, memory(start)), &expected);
                let by_triples = run_triples(&result, memory(start));
                prop_assert!(expected.iter().all(|(name, value)| by_triples[name] == *value));
            }
        }
    }

    #[test]
    fn each_form_of_an_expression_has_its_value((text, value, parts) in expression()) {
    lextern_course::install();
        let result = translated("newtemp", &format!("x = {text}"));
        prop_assert_eq!([run_quadruples, run_triples].map(|run| run(&result, memory([3, 5, 7]))["x"]), [value; 2]);
        let (mut values, nodes) = (Vec::new(), result["dag"].as_array().unwrap());
        for node in nodes {
            let (label, child) = (node["label"].as_str().unwrap(), |at: usize| values[node["children"][at].as_u64().unwrap() as usize]);
            values.push(memory([3, 5, 7]).get(label).copied().unwrap_or_else(|| apply(label, child(0), child(1))));
        }
        prop_assert_eq!(values.last(), Some(&value));
        prop_assert_eq!(nodes.len(), std::collections::BTreeSet::from_iter(parts).len());
    }
}
