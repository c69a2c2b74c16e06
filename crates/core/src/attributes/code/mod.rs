//! Three-address code, read from the lines that rules have written: as quadruples, as [`triples`] and as a [`dag`].

pub mod dag;
pub mod triples;

const PAIRS: [&str; 9] = [":=", "<=", ">=", "==", "!=", "<>", "&&", "||", "**"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// `x = y op z`, or `x = op y`.
    Operation,
    Copy,
    /// `x = y[i]`
    Load,
    /// `x[i] = y`
    Store,
    /// The result is its target.
    Jump,
    /// `param`, `call`, `return`, and whatever is not understood.
    Other,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Quadruple {
    pub sort: Sort,
    pub op: String,
    /// Empty where there is none.
    pub arguments: [String; 2],
    pub result: String,
    /// The labels that stand before it.
    pub labels: Vec<String>,
    /// The index of the line that it was read from.
    pub line: usize,
}

/// The instruction with `target` in its hole: a last field `_`, `-` or `0`, or the room after a last `goto`.
pub fn patched(instruction: &str, target: &str) -> Option<String> {
    let own = instruction.trim_end_matches([' ', ')']);
    let before = own.strip_suffix(['_', '-', '0', '?']).map(|rest| rest.trim_end_matches('_'));
    match before.filter(|rest| rest.ends_with([' ', ',']) || rest.ends_with("goto")) {
        Some(before) => Some(format!(
            "{before}{}{target}{}",
            if before.ends_with('o') { " " } else { "" },
            &instruction[own.len()..]
        )),
        None => own.ends_with("goto").then(|| format!("{own} {target}")),
    }
}

fn words(line: &str) -> Vec<&str> {
    let (is_letter, mut words, mut rest) =
        (|c: char| c.is_alphanumeric() || "_.'".contains(c), Vec::new(), line.trim().trim_end_matches(';'));
    while let Some(c) = rest.chars().next() {
        let sign = PAIRS.iter().find(|pair| rest.starts_with(**pair)).map_or(c.len_utf8(), |pair| pair.len());
        let (word, after) =
            rest.split_at(if is_letter(c) { rest.find(|c| !is_letter(c)).unwrap_or(rest.len()) } else { sign });
        words.push(if word == ":=" { "=" } else { word });
        rest = after.trim_start();
    }
    words
}

/// Tells `j = a + 1` from the jump `j= a b 100`.
fn is_operator(word: &str) -> bool {
    !word.contains(char::is_alphanumeric) || ["and", "or", "div", "mod"].contains(&word)
}

/// The sort, the operator, the arguments and the result.
fn instruction(line: &str) -> Option<(Sort, String, [&str; 3])> {
    let own = |sort: Sort, op: &str, fields| Some((sort, op.to_string(), fields));
    match words(line)[..] {
        [x, "=", "call", p, ",", n] | [x, "=", "call", p, n] => own(Sort::Other, "call", [p, n, x]),
        ["call", p, ",", n] | ["call", p, n] => own(Sort::Other, "call", [p, n, ""]),
        [x, "=", y] => own(Sort::Copy, "=", [y, "", x]),
        [x, "=", op, y] => own(Sort::Operation, if op == "-" { "minus" } else { op }, [y, "", x]),
        [x, "=", y, op, z] if x != "j" || is_operator(op) => own(Sort::Operation, op, [y, z, x]),
        [x, "=", y, "[", i, "]"] => own(Sort::Load, "=[]", [y, i, x]),
        [x, "[", i, "]", "=", y] => own(Sort::Store, "[]=", [y, i, x]),
        ["goto", to] => own(Sort::Jump, "j", ["", "", to]),
        ["if", x, "goto", to] => own(Sort::Jump, "jnz", [x, "", to]),
        ["ifFalse" | "iffalse", x, "goto", to] | ["if", "not", x, "goto", to] => own(Sort::Jump, "jz", [x, "", to]),
        ["if", x, op, y, "goto", to] => own(Sort::Jump, &format!("j{op}"), [x, y, to]),
        [op @ ("param" | "return" | "print"), x] => own(Sort::Other, op, [x, "", ""]),
        [op @ ("return" | "halt")] => own(Sort::Other, op, ["", "", ""]),
        _ => {
            // `(+, a, b, t1)`, or its four fields side by side.
            let inner = line.trim().trim_start_matches('(').trim_end_matches(')');
            let (op, [y, z, x]) = match Vec::from_iter(inner.split([',', ' ']).filter(|field| !field.is_empty()))[..] {
                [op, y, z, x] => (op.to_string(), [y, z, x]),
                ["j", relation, y, z, x] => (format!("j{relation}"), [y, z, x]),
                _ => return None,
            };
            let op = op.as_str();
            let [y, z] = [y, z].map(|field| if ["_", "-", "/"].contains(&field) { "" } else { field });
            let sort = match op {
                "=" | ":=" => Sort::Copy,
                "=[]" => Sort::Load,
                "[]=" => Sort::Store,
                _ if op.starts_with('j') => Sort::Jump,
                _ if op.len() > 2 && !["minus", "uminus"].contains(&op) => Sort::Other,
                _ => Sort::Operation,
            };
            own(sort, op, [y, z, x])
        }
    }
}

/// A line that is no instruction gets the operator `?`. Labels at the very end get an instruction `end` to stand before.
pub fn quadruples<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<Quadruple> {
    let (mut all, mut labels, mut last) = (Vec::new(), Vec::new(), 0);
    for (line, mut text) in lines.enumerate() {
        last = line;
        while let Some((label, rest)) =
            text.split_once(':').filter(|own| words(own.0).len() == 1 && !own.1.starts_with('='))
        {
            labels.push(label.trim().to_string());
            text = rest;
        }
        match words(text)[..] {
            [] => {}
            ["label", name] | ["label", "(", name, ")"] => labels.push(name.into()),
            _ => {
                let (sort, op, fields) = instruction(text).unwrap_or((Sort::Other, "?".into(), [text.trim(), "", ""]));
                let [first, second, result] = fields.map(String::from);
                all.push(Quadruple {
                    sort,
                    op,
                    arguments: [first, second],
                    result,
                    labels: std::mem::take(&mut labels),
                    line,
                });
            }
        }
    }
    let (op, result) = ("end".into(), String::new());
    all.extend((!labels.is_empty()).then(|| Quadruple {
        sort: Sort::Other,
        op,
        arguments: Default::default(),
        result,
        labels,
        line: last,
    }));
    all
}

/// For each jump, the index of the instruction that it goes to, which may be one past the last. Instructions are numbered from `first`.
pub fn targets(code: &[Quadruple], first: usize) -> Vec<Option<usize>> {
    let labelled = rustc_hash::FxHashMap::from_iter(
        code.iter().enumerate().flat_map(|(at, own)| own.labels.iter().map(move |label| (label, at))),
    );
    let numbered = |name: &str| name.parse::<usize>().ok()?.checked_sub(first).filter(|&at| at <= code.len());
    code.iter()
        .map(|own| {
            labelled.get(&own.result).copied().or_else(|| numbered(&own.result)).filter(|_| own.sort == Sort::Jump)
        })
        .collect()
}
