//! EBNF: `{ }`, `[ ]`, `( | )` and the postfix `* + ?` become productions of fresh nonterminals.

use lextern_core::names::subscript;
use lextern_core::{Budget, Limit, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::item::{Item, Role};
use crate::Fault;

pub(super) fn sign(item: &Item) -> Option<char> {
    item.text.parse().ok().filter(|&c| item.role == Role::Bare && "()[]{}*+?".contains(c))
}

fn closer(open: char) -> Option<char> {
    [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|pair| pair.0 == open).map(|pair| pair.1)
}

/// Whether the item at `at` is `*`, `+` or `?` written against its operand and clear of what follows.
pub(super) fn is_postfix(body: &[Item], at: usize) -> bool {
    let ends_operand = |item: &Item| item.role != Role::Bar && !matches!(sign(item), Some('(' | '[' | '{'));
    let is_clear =
        |next: &Item| next.after_space || next.role == Role::Bar || matches!(sign(next), Some(')' | ']' | '}'));
    let is_attached = !body[at].after_space && at > 0 && ends_operand(&body[at - 1]);
    matches!(sign(&body[at]), Some('*' | '+' | '?')) && is_attached && body.get(at + 1).is_none_or(is_clear)
}

/// A pair of brackets: where it opens and closes, and whether it has alternatives directly inside.
pub(super) struct Pair {
    pub open: usize,
    pub close: usize,
    pub has_bar: bool,
}

pub(super) fn pairs(body: &[Item]) -> Result<Vec<Pair>, Fault> {
    let (mut done, mut stack) = (Vec::new(), Vec::<Pair>::new());
    for (at, item) in body.iter().enumerate() {
        match sign(item) {
            Some('(' | '[' | '{') => stack.push(Pair { open: at, close: at, has_bar: false }),
            Some(close @ (')' | ']' | '}')) => {
                let pair = stack.pop().filter(|pair| sign(&body[pair.open]).and_then(closer) == Some(close));
                done.push(Pair { close: at, ..pair.ok_or_else(|| Fault::unopened(item.span, close))? });
            }
            _ => stack.last_mut().into_iter().for_each(|pair| pair.has_bar |= item.role == Role::Bar),
        }
    }
    let unclosed = stack.last().and_then(|pair| Some((sign(&body[pair.open])?, body[pair.open].span)));
    unclosed.map_or(Ok(done), |(open, span)| Err(Fault::unclosed(span, open, closer(open).unwrap_or(open))))
}

/// Whether reading `body` as EBNF could change anything.
pub(super) fn has_operators(body: &[Item]) -> bool {
    (0..body.len())
        .any(|at| is_postfix(body, at) || body[at].role == Role::Class || matches!(sign(&body[at]), Some('[' | '{')))
        || pairs(body).is_ok_and(|pairs| pairs.iter().any(|pair| pair.has_bar && pair.close > pair.open + 2))
}

/// Rewrites each body without operators, and adds a rule for each fresh nonterminal.
pub(super) fn expand(
    heads: &mut Vec<(String, Span)>,
    bodies: &mut Vec<Vec<Item>>,
    quotes_brackets: bool,
    budget: &mut Budget,
) -> Result<(), Fault> {
    let items = bodies.iter().flatten().map(|item| item.text.clone());
    let taken = heads.iter().map(|head| head.0.clone()).chain(items).collect();
    let classes = super::classes::terminals(bodies, budget)?
        .into_iter()
        .map(|(class, terminals)| (class, (terminals, None)))
        .collect();
    let mut expander = Expander { taken, classes, fresh: Vec::new(), head: String::new(), count: 0 };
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
    /// The terminals of each class, and its nonterminal once it has one.
    classes: FxHashMap<String, (Vec<String>, Option<Item>)>,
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
                    budget.check(Limit::Nesting, levels.len()).map_err(|passed| Fault::of_limit(item.span, passed))?;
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
                        // Brackets around a group add nothing to it.
                        _ if quotes_brackets
                            || matches!(&inside[..], [only] if only.role == Role::Nonterminal && sign(&body[at - 1]) == Some(')')) =>
                        {
                            current.extend(inside)
                        }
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
                _ if item.role == Role::Class && body.len() == 1 => current = self.members(item),
                _ if item.role == Role::Class => current.push(self.class(item)),
                _ => current.push(item.clone()),
            }
        }
        Ok(current)
    }

    fn members(&self, class: &Item) -> Vec<Item> {
        let terminal = |text: &String| Item { role: Role::Quoted, text: text.clone(), ..class.clone() };
        self.classes[&class.text].0.iter().flat_map(|text| [bar(class.span), terminal(text)]).skip(1).collect()
    }

    /// A → a | b | …, once for each class.
    fn class(&mut self, class: &Item) -> Item {
        let members = self.members(class);
        let name = self.classes[&class.text].1.clone().unwrap_or_else(|| self.define(class.span, |_| members));
        self.classes.entry(class.text.clone()).or_default().1 = Some(name.clone());
        Item { span: class.span, ..name }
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
