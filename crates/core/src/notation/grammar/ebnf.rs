//! EBNF: `{ }`, `[ ]`, `( | )` and the postfix `* + ?` become productions of fresh nonterminals.

use rustc_hash::FxHashSet;

use super::Symbols;
use super::symbols::{Item, Role};
use crate::names::subscript;
use crate::notation::{Cause, Fault};
use crate::{Budget, Limit, Span};

fn sign(item: &Item) -> Option<char> {
    item.text.parse().ok().filter(|&c| item.role == Role::Bare && "()[]{}*+?".contains(c))
}

fn closer(open: char) -> Option<char> {
    [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|pair| pair.0 == open).map(|pair| pair.1)
}

/// Whether the item at `at` is `*`, `+` or `?` written against its operand and clear of what follows.
fn is_postfix(body: &[Item], at: usize) -> bool {
    let ends_operand = |item: &Item| item.role != Role::Bar && !matches!(sign(item), Some('(' | '[' | '{'));
    let is_clear =
        |next: &Item| next.after_space || next.role == Role::Bar || matches!(sign(next), Some(')' | ']' | '}'));
    let is_attached = !body[at].after_space && at > 0 && ends_operand(&body[at - 1]);
    matches!(sign(&body[at]), Some('*' | '+' | '?')) && is_attached && body.get(at + 1).is_none_or(is_clear)
}

/// A pair of brackets: where it opens and closes, and whether it has alternatives directly inside.
struct Pair {
    open: usize,
    close: usize,
    has_bar: bool,
}

fn pairs(body: &[Item]) -> Result<Vec<Pair>, Fault> {
    let (mut done, mut stack) = (Vec::new(), Vec::<Pair>::new());
    for (at, item) in body.iter().enumerate() {
        match sign(item) {
            Some('(' | '[' | '{') => stack.push(Pair { open: at, close: at, has_bar: false }),
            Some(close @ (')' | ']' | '}')) => {
                let pair = stack.pop().filter(|pair| sign(&body[pair.open]).and_then(closer) == Some(close));
                done.push(Pair { close: at, ..pair.ok_or(Cause::Unopened { close }.at(item.span))? });
            }
            _ => stack.last_mut().into_iter().for_each(|pair| pair.has_bar |= item.role == Role::Bar),
        }
    }
    let unclosed = stack.last().and_then(|pair| Some((sign(&body[pair.open])?, body[pair.open].span)));
    unclosed
        .map_or(Ok(done), |(open, span)| Err(Cause::Unclosed { open, close: closer(open).unwrap_or(open) }.at(span)))
}

/// Whether reading `body` as EBNF could change anything.
pub(super) fn has_operators(body: &[Item]) -> bool {
    (0..body.len()).any(|at| is_postfix(body, at) || matches!(sign(&body[at]), Some('[' | '{')))
        || pairs(body).is_ok_and(|pairs| pairs.iter().any(|pair| pair.has_bar && pair.close > pair.open + 2))
}

pub(super) fn is_likely(bodies: &[Vec<Item>], style: Symbols) -> bool {
    if has_quoted_punctuation(bodies) {
        // Whoever quotes punctuation means the rest as operators.
        return true;
    }
    let is_evidence = |body: &Vec<Item>| {
        let Ok(pairs) = pairs(body) else { return false };
        let is_choice = |pair: &Pair| {
            pair.has_bar && body[pair.open + 1].role != Role::Bar && body[pair.close - 1].role != Role::Bar
        };
        // `T { + T }` repeats what stands before it, where `{ S }` is a block.
        let is_list = |pair: &Pair| {
            sign(&body[pair.open]) == Some('{')
                && pair.open > 0
                && pair.close > pair.open + 2
                && body[pair.open - 1].text == body[pair.close - 1].text
        };
        let is_repeated = |at: usize| {
            is_postfix(body, at)
                && style == Symbols::Spaced
                && body[at - 1].text.chars().count() > 1
                && at + 1 == body.len()
        };
        let is_starred =
            |pair: &Pair| style == Symbols::Spaced && pair.close + 1 < body.len() && is_postfix(body, pair.close + 1);
        pairs.iter().any(|pair| is_choice(pair) || is_list(pair) || is_starred(pair))
            || (0..body.len()).any(is_repeated)
    };
    bodies.iter().any(is_evidence) && bodies.iter().all(|body| pairs(body).is_ok())
}

/// Whether terminals are quoted as a habit, and not only the `'|'` or arrow that has to be.
fn has_quoted_punctuation(bodies: &[Vec<Item>]) -> bool {
    bodies.iter().flatten().any(|item| {
        item.role == Role::Quoted && !matches!(item.text.as_str(), "" | "|" | "||" | "->" | "→" | "$" | "#")
    })
}

/// Rewrites each body without operators, and adds a rule for each fresh nonterminal.
pub(super) fn expand(
    heads: &mut Vec<(String, Span)>,
    bodies: &mut Vec<Vec<Item>>,
    budget: &Budget,
) -> Result<(), Fault> {
    let items = bodies.iter().flatten().map(|item| item.text.clone());
    let taken = heads.iter().map(|head| head.0.clone()).chain(items).collect();
    let mut expander = Expander { taken, fresh: Vec::new(), head: String::new(), count: 0 };
    let quotes_brackets = has_quoted_punctuation(bodies);
    for (head, body) in heads.iter().zip(bodies.iter_mut()) {
        (expander.head, expander.count) = (head.0.clone(), 0);
        *body = expander.rewrite(body, quotes_brackets, budget)?;
    }
    for (name, body) in expander.fresh {
        heads.push((name.text, name.span));
        bodies.push(body);
    }
    Ok(())
}

struct Expander {
    taken: FxHashSet<String>,
    fresh: Vec<(Item, Vec<Item>)>,
    head: String,
    count: usize,
}

impl Expander {
    fn rewrite(&mut self, body: &[Item], quotes_brackets: bool, budget: &Budget) -> Result<Vec<Item>, Fault> {
        pairs(body)?;
        // The items inside each open bracket, outermost first.
        let mut levels: Vec<Vec<Item>> = Vec::new();
        let mut current: Vec<Item> = Vec::new();
        for (at, item) in body.iter().enumerate() {
            match sign(item) {
                Some('(' | '[' | '{') => {
                    levels.push(std::mem::replace(&mut current, vec![item.clone()]));
                    budget.check(Limit::Nesting, levels.len()).map_err(|passed| Cause::Limit(passed).at(item.span))?;
                }
                Some(close @ (')' | ']' | '}')) => {
                    let mut inside = std::mem::replace(&mut current, levels.pop().unwrap_or_default());
                    let open = inside.remove(0);
                    let span = open.span.to(item.span);
                    let is_operand = at + 1 < body.len() && is_postfix(body, at + 1);
                    match close {
                        '}' => current.push(self.repetition(inside, span)),
                        ']' => current.push(self.option(inside, span)),
                        _ if is_operand || inside.iter().any(|item| item.role == Role::Bar) => {
                            current.push(self.define(span, |_| inside))
                        }
                        _ if quotes_brackets => current.extend(inside),
                        _ => current.extend([open].into_iter().chain(inside).chain([item.clone()])),
                    }
                }
                Some(operator) if is_postfix(body, at) => {
                    let last: Vec<Item> = current.pop().into_iter().collect();
                    let span = last.first().map_or(item.span, |operand| operand.span.to(item.span));
                    if operator == '+' {
                        current.extend(last.clone());
                    }
                    current.push(if operator == '?' { self.option(last, span) } else { self.repetition(last, span) });
                }
                _ => current.push(item.clone()),
            }
        }
        Ok(current)
    }

    /// A → α | ε
    fn option(&mut self, inside: Vec<Item>, span: Span) -> Item {
        self.define(span, |_| inside.into_iter().chain([bar(span)]).collect())
    }

    /// A → α A | ε, for each alternative α.
    fn repetition(&mut self, inside: Vec<Item>, span: Span) -> Item {
        let alternatives = inside.split(|item| item.role == Role::Bar);
        self.define(span, |name| {
            alternatives.flat_map(|items| items.iter().cloned().chain([name.clone(), bar(span)])).collect()
        })
    }

    /// Names a new nonterminal after the rule that it is in: `list₁`, `list₂`.
    fn define(&mut self, span: Span, body: impl FnOnce(&Item) -> Vec<Item>) -> Item {
        let text = loop {
            self.count += 1;
            let subscript = subscript(self.count);
            let name = match self.head.strip_suffix('>') {
                Some(stem) => format!("{stem}{subscript}>"),
                None => format!("{}{subscript}", self.head.trim_end_matches('\'')),
            };
            if self.taken.insert(name.clone()) {
                break name;
            }
        };
        let name = Item { role: Role::Nonterminal, text, span, after_space: true };
        let body = body(&name);
        self.fresh.push((name.clone(), body));
        name
    }
}

fn bar(span: Span) -> Item {
    Item { role: Role::Bar, text: "|".into(), span, after_space: true }
}
