//! Expressions and classes as text.

use lextern_core::chars::CharSet;
use lextern_core::empty::is_empty_word;
use lextern_core::regular::{NodeId, Op, Regex};
use lextern_core::spelling::{escape, print_class};

use super::Plus;
use crate::text::class::print_char;

/// Prints with as few brackets as precedence allows.
#[derive(Clone, Copy)]
pub struct Printer {
    /// `Union` writes union as `+`; `Repeat` writes it as `|`.
    pub plus: Plus,
    /// Whether a part that came from a definition is shown by its name. Such text does not read back alone.
    pub names: bool,
    /// Text beyond about this many bytes becomes `…`.
    pub width: usize,
}

/// What differs between notations.
struct Signs {
    nothing: &'static str,
    epsilon: &'static str,
    plus: &'static str,
    /// A set of characters, after the text so far.
    leaf: fn(&CharSet, &str) -> String,
}

const COURSE: Signs = Signs { nothing: "∅", epsilon: "ε", plus: "⁺", leaf: course_leaf };
const LEX: Signs = Signs { nothing: "[^\\x00-\\xff]", epsilon: "\"\"", plus: "+", leaf: |set, _| lex_leaf(set) };

/// A pattern for flex.
pub fn print_lex(regex: &Regex) -> String {
    Printer { plus: Plus::Repeat, names: false, width: usize::MAX }.print_with(regex, regex.root(), &LEX)
}

impl Printer {
    pub fn print(&self, regex: &Regex, root: NodeId) -> String {
        self.print_with(regex, root, &COURSE)
    }

    fn print_with(&self, regex: &Regex, root: NodeId, signs: &Signs) -> String {
        enum Task {
            /// A node, in a place that needs at least this precedence.
            Node(NodeId, u8),
            Text(&'static str),
        }
        // Beside a `?` or after a class, a `+` would read back as repetition.
        let needs_bar = || {
            let below = (0..=root.index()).rev().scan(1, |due, at| {
                *due = usize::checked_sub(*due, 1)? + regex.nodes()[at].op.arity();
                Some(at)
            });
            below.take(self.width).any(|at| match &regex.nodes()[at].op {
                Op::Chars(set) => set.as_single().is_none(),
                op => *op == Op::Optional,
            })
        };
        let union = if self.plus == Plus::Union && !needs_bar() { "+" } else { "|" };
        let mut text = String::new();
        let mut stack = vec![Task::Node(root, 0)];
        while let Some(task) = stack.pop() {
            if text.len() > self.width {
                return text + "…";
            }
            let (id, needed) = match task {
                Task::Node(id, needed) => (id, needed),
                Task::Text(part) => {
                    text.truncate(text.trim_end_matches(' ').len());
                    text += part;
                    continue;
                }
            };
            let node = &regex.nodes()[id];
            if let Some(name) = node.name.as_ref().filter(|_| self.names && id != root) {
                let gap = if text.ends_with(|c: char| !"( |+".contains(c)) { " " } else { "" };
                text += &format!("{gap}{name} ");
                continue;
            }
            let postfix = |sign| vec![Task::Node(regex.right(id), 2), Task::Text(sign)];
            let (precedence, parts) = match &node.op {
                Op::Nothing => (3, vec![Task::Text(signs.nothing)]),
                Op::Epsilon => (3, vec![Task::Text(signs.epsilon)]),
                Op::Chars(set) => {
                    text += &(signs.leaf)(set, &text);
                    continue;
                }
                Op::Union => {
                    (0, vec![Task::Node(regex.left(id), 0), Task::Text(union), Task::Node(regex.right(id), 0)])
                }
                Op::Concat => (1, vec![Task::Node(regex.left(id), 1), Task::Node(regex.right(id), 1)]),
                Op::Star => (2, postfix("*")),
                Op::Plus => (2, postfix(signs.plus)),
                Op::Optional => (2, postfix("?")),
            };
            if precedence < needed {
                text.push('(');
                stack.push(Task::Text(")"));
            }
            stack.extend(parts.into_iter().rev());
        }
        text.trim_end_matches(' ').into()
    }
}

fn course_leaf(set: &CharSet, before: &str) -> String {
    match set.as_single() {
        // Letters in a row, such as e, p and s, could read back as ε.
        Some(c) if ends_empty_word(before, c) => format!(" {c}"),
        // After a bracket, `\*` is how Markdown writes a star, and a hyphen could be a difference.
        Some(c @ ('*' | '-')) if before.ends_with([')', '*', '⁺', '?']) => format!("'{c}'"),
        Some(c) => print_char(c),
        None => print_class(set),
    }
}

fn ends_empty_word(before: &str, c: char) -> bool {
    before.char_indices().rev().take(3).any(|(at, _)| is_empty_word(&format!("{}{c}", &before[at..])))
}

/// Flex reads bytes, so a character beyond ASCII becomes those of its UTF-8. A class such as `[^a]` stays as it is.
fn lex_leaf(set: &CharSet) -> String {
    let byte = |byte: u8| match byte {
        b'\n' | b'\t' | b'\r' => escape(byte.into()),
        _ if byte.is_ascii_alphanumeric() || byte == b'_' => char::from(byte).into(),
        _ if byte.is_ascii_graphic() => format!("\\{}", char::from(byte)),
        _ => format!("\\x{byte:02x}"),
    };
    let range = |low: u8, high: u8| if low == high { byte(low) } else { format!("{}-{}", byte(low), byte(high)) };
    let ascii = |set: &CharSet| {
        set.ranges()
            .iter()
            .map(|&(low, high)| high.is_ascii().then(|| range(low as u8, high as u8)))
            .collect::<Option<String>>()
    };
    match (ascii(set), ascii(&set.complement())) {
        (Some(members), _) if set.as_single().is_some() => members,
        (Some(members), _) => format!("[{members}]"),
        (_, Some(lacking)) if !lacking.is_empty() => format!("[^{lacking}]"),
        _ => {
            let sequences = set.ranges().iter().flat_map(|&(low, high)| utf8_ranges::Utf8Sequences::new(low, high));
            let spelled = sequences.map(|bytes| {
                bytes.as_slice().iter().map(|each| format!("[{}]", range(each.start, each.end))).collect::<String>()
            });
            format!("({})", spelled.collect::<Vec<_>>().join("|"))
        }
    }
}
