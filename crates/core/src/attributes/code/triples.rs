//! Triples: a temporary has no name, and is known by the place of the triple that computes it.

use rustc_hash::FxHashMap;

use super::{Quadruple, Sort};

#[derive(Debug, PartialEq)]
pub struct Triple {
    pub op: String,
    pub arguments: [String; 2],
    /// The index of the quadruple that it comes from.
    pub quadruple: usize,
}

/// `targets` are as [`super::targets`] gives them.
pub fn triples(code: &[Quadruple], targets: &[Option<usize>]) -> Vec<Triple> {
    let mut assignments: FxHashMap<&str, usize> = FxHashMap::default();
    code.iter().filter(|own| own.sort != Sort::Jump).for_each(|own| *assignments.entry(&own.result).or_default() += 1);
    // One that is set in two places needs its name.
    let is_temporary = |name: &str| {
        name.strip_prefix(['t', 'T']).is_some_and(|rest| rest.parse::<usize>().is_ok()) && assignments[name] == 1
    };
    let (mut all, mut places, mut starts, mut jumps) =
        (Vec::new(), FxHashMap::<&str, String>::default(), Vec::new(), Vec::new());
    for (quadruple, Quadruple { sort, op, arguments, result, .. }) in code.iter().enumerate() {
        starts.push(all.len());
        let [first, second] = arguments.each_ref().map(|name| places.get(name.as_str()).unwrap_or(name).clone());
        let mut add = |op: &str, first: &str, second: &str| {
            all.push(Triple { op: op.into(), arguments: [first.into(), second.into()], quadruple });
            format!("({})", all.len() - 1)
        };
        match sort {
            Sort::Copy => _ = add("=", result, &first),
            Sort::Store => {
                let place = add(op, result, &second);
                add("=", &place, &first);
            }
            Sort::Jump if second.is_empty() => _ = add(op, &first, result),
            Sort::Jump => {
                let test = add(&op[1..], &first, &second);
                add("jnz", &test, result);
            }
            _ => match add(op, &first, &second) {
                place if is_temporary(result) => _ = places.insert(result, place),
                place if !result.is_empty() => _ = add("=", result, &place),
                _ => {}
            },
        }
        jumps.extend(targets[quadruple].map(|target| (all.len() - 1, target)));
    }
    starts.push(all.len());
    jumps.into_iter().for_each(|(at, target)| all[at].arguments[1] = format!("({})", starts[target]));
    all
}
