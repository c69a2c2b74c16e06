//! Scans and parses a program, and makes its syntax tree from the parse tree.

use std::cell::OnceCell;
use std::rc::Rc;

use lextern_core::grammar::bottom_up::{Augmented, Method, parser::parse, table::LrTable};
use lextern_core::grammar::{Grammar, ParseTree, SyntaxError, TerminalId, sentence};
use lextern_core::lexical::{Context, Scanner};
use lextern_core::program::syntax::{DEEPEST, Node, NodeId, Sort, Tree};
use lextern_core::{IndexVec, Limit, LimitPassed, NoTrace, Span};
use lextern_wording::Value;
use rustc_hash::FxHashMap;

use super::grammar::{PRODUCTIONS, grammar};
use crate::text::is_name_char;
use crate::titles::titles;
use crate::{Fault, Note, Reader, Sense, lexer, say};

pub const TOKEN_RULES: &str = include_str!("tokens.txt");
/// More would not help anyone.
const MOST_EXPECTED: usize = 6;

/// All of the text is in these.
#[derive(Clone, Copy)]
pub struct Token {
    pub span: Span,
    /// Of its rule. `None` if it is skipped.
    pub name: Option<&'static str>,
}

pub struct Parsed {
    pub tokens: Vec<Token>,
    pub tree: Tree,
    pub notes: Vec<Note>,
}

struct FrontEnd {
    scanner: Scanner,
    table: LrTable,
    terminals: FxHashMap<String, TerminalId>,
}

impl FrontEnd {
    fn new() -> Result<FrontEnd, Fault> {
        let reader = &mut Reader::default();
        let (rules, grammar) = (
            lexer::read(TOKEN_RULES, Default::default(), reader)?.rules,
            crate::grammar::read(&grammar(), &Default::default(), reader)?.grammar,
        );
        let table =
            LrTable::new(Augmented::new(&grammar, &mut reader.budget)?.into(), Method::Lalr, &mut reader.budget)?;
        let terminals = grammar.terminals.iter_enumerated().map(|(id, name)| (name.clone(), id)).collect();
        Ok(FrontEnd { scanner: Scanner::new(rules, &mut reader.budget)?, table, terminals })
    }

    fn grammar(&self) -> &Grammar {
        &self.table.augmented.grammar
    }

    /// Whether a line that looks like a title has a mark of C, or could be the heading of a function.
    fn may_be_code(&self, line: &str) -> bool {
        let first = line.split(|c| !is_name_char(c)).next().unwrap_or_default();
        let has_call = line
            .match_indices('(')
            .any(|(at, _)| line[..at].ends_with(|c: char| c.is_ascii_alphabetic()) || line[at..].starts_with("()"));
        line.contains([';', '{', '}', '#']) || line.starts_with('/') || has_call || self.terminals.contains_key(first)
    }

    fn scan(&self, source: &str, reader: &mut Reader) -> Result<Vec<Token>, Fault> {
        let names = Vec::from_iter(
            self.scanner
                .rules
                .list
                .iter()
                .map(|rule| rule.action.gives_token().then(|| lextern_wording::intern(&rule.name))),
        );
        let (mut tokens, mut fault) = (Vec::new(), None);
        for lexeme in self.scanner.scan(source, Context::START, &mut reader.budget)? {
            let (span, text, name) =
                (lexeme.span, &source[lexeme.span.range()], lexeme.rule.map_or(Some(""), |rule| names[rule.index()]));
            let sense = match name {
                None => Sense::Comment,
                Some("id") => Sense::Nonterminal,
                Some("num" | "char" | "string") => Sense::Terminal,
                Some(_) => Sense::Operator,
            };
            reader.gloss.paint(span, sense);
            reader
                .budget
                .check(Limit::Name, if name == Some("id") { text.len() } else { 0 })
                .map_err(|passed| Fault::of_limit(span, passed))?;
            fault = fault.or(match name {
                Some("") if text.starts_with(['"', '\'']) => Some(Fault::new(span, say::unclosed(&text[..1]))),
                Some("") => Some(Fault::new(span, say::no_token_of_program(text))),
                Some("lacking") => Some(Fault::new(span, say::language_lacks(text))),
                Some("malformed") if text == "/*" => Some(Fault::new(span, say::unclosed(text))),
                Some("malformed") => Some(Fault::new(span, say::malformed_number(text))),
                _ => None,
            });
            tokens.push(Token { span, name });
        }
        fault.map_or(Ok(tokens), Err)
    }

    fn syntax_fault(&self, source: &str, tokens: &[sentence::Token], error: &SyntaxError) -> Fault {
        let (span, before) = (tokens[error.position].span, tokens[error.position.saturating_sub(1)].span);
        let (found, expected) =
            (&source[span.range()], Vec::from_iter(error.expected.iter().map(|&id| self.grammar().terminal_name(id))));
        let is_on_new_line = source.get(before.end..span.start).is_some_and(|gap| gap.contains('\n'));
        let closing = [";", ")", "]", "}"].into_iter().find(|sign| expected.contains(sign));
        let is_name = |at: usize| tokens[at].terminal == self.terminals.get("id").copied();
        let begins_statement =
            error.position.checked_sub(2).is_none_or(|at| [";", "{", "}"].contains(&&source[tokens[at].span.range()]));
        match (found, closing) {
            (":", _) if source[span.end..].starts_with('=') => Fault::new(span, say::assignment_is_equals()),
            ("{", _)
                if is_name(0)
                    && tokens.get(1).is_some_and(|next| &source[next.span.range()] == "(")
                    && !source[..span.start].contains([';', '{']) =>
            {
                Fault::new(tokens[0].span, say::function_needs_type(&source[tokens[0].span.range()]))
            }
            ("*", _) => Fault::new(span, say::no_pointers()),
            (_, Some(";")) if is_on_new_line || found == "}" => {
                Fault::new(before, say::semicolon_missing(&source[before.range()]))
            }
            _ if error.position > 0 && is_name(error.position - 1) && is_name(error.position) && begins_statement => {
                Fault::new(before, say::no_such_type(&source[before.range()]))
            }
            ("", _) => Fault::new(before, say::program_cut_short()),
            _ if expected.len() <= MOST_EXPECTED => Fault::new(
                span,
                say::program_expects(found, Value::list(expected.into_iter().filter(|&sign| sign != "$"))),
            ),
            _ => Fault::new(span, say::program_cannot_go_on(found)),
        }
    }

    /// The parse tree's nodes come in the order of the reductions, so one pass builds the tree from its leaves.
    fn syntax_tree(&self, source: &str, tokens: &[sentence::Token], parsed: &ParseTree) -> Result<Tree, Fault> {
        let (mut tree, mut depths) = (Tree::new(), IndexVec::<NodeId, usize>::new());
        let mut made = Vec::<(Vec<NodeId>, Option<Span>)>::with_capacity(parsed.nodes.len());
        for node in &parsed.nodes {
            let (mut children, mut span) = (Vec::new(), node.token.map(|at| tokens[at].span));
            for (nodes, part) in node.children.iter().map(|child| std::mem::take(&mut made[child.index()])) {
                span = span.zip(part).map(|(all, part)| all.to(part)).or(span).or(part);
                if children.is_empty() { children = nodes } else { children.extend(nodes) }
            }
            if let Some(sort) = node.production.and_then(|id| PRODUCTIONS[id.index()].1) {
                let mut own = node.children.iter().filter_map(|&child| Some(tokens[parsed.nodes[child].token?].span));
                let (span, first) = (span.unwrap_or_default(), own.next());
                // A declarator takes only a plain `=`.
                if let Some(sign) = own.next().filter(|sign| sort == Sort::Declarator && sign.end - sign.start > 1) {
                    return Err(Fault::new(sign, say::program_cannot_go_on(&source[sign.range()])));
                }
                let depth = 1 + children.iter().map(|&child| depths[child]).max().unwrap_or(0);
                if depth > DEEPEST {
                    return Err(Fault::of_limit(
                        first.unwrap_or(span),
                        LimitPassed { limit: Limit::Nesting, bound: DEEPEST },
                    ));
                }
                depths.push(depth);
                let text = first.map(|token| source[token.range()].into()).unwrap_or_default();
                children = vec![tree.push(Node { sort, text, token: first.unwrap_or(span), span, children })];
            }
            made.push((children, span));
        }
        Ok(tree)
    }
}

pub fn read(source: &str, reader: &mut Reader) -> Result<Parsed, Fault> {
    thread_local!(static BUILT: OnceCell<Result<Rc<FrontEnd>, Fault>> = const { OnceCell::new() });
    let front_end = BUILT.with(|built| built.get_or_init(|| FrontEnd::new().map(Rc::new)).clone())?;
    let (titles, mut source) = (titles(source, |line| front_end.may_be_code(line.rest().trim())), source.to_string());
    titles.iter().for_each(|title| source.replace_range(title.range(), &" ".repeat(title.end - title.start)));
    let (source, notes) = (&source, titles.into_iter().map(|title| Note::new(title, say::title_skipped())).collect());
    let tokens = front_end.scan(source, reader)?;
    let terminal = |token: &Token| {
        let named = front_end.terminals.get(token.name?).or(front_end.terminals.get(&source[token.span.range()]));
        Some(sentence::Token { terminal: named.copied(), span: token.span })
    };
    let end =
        sentence::Token { terminal: Some(front_end.grammar().end()), span: Span::new(source.len(), source.len()) };
    let sentence = Vec::from_iter(tokens.iter().filter_map(terminal).chain([end]));
    if sentence.len() == 1 {
        return Err(Fault::new(Span::default(), say::no_program()).hint(say::hint_program()));
    }
    let parsed = parse(&front_end.table, &sentence, &mut reader.budget, &mut NoTrace)?;
    match parsed.errors.first() {
        Some(error) => Err(front_end.syntax_fault(source, &sentence, error)),
        None => Ok(Parsed { tree: front_end.syntax_tree(source, &sentence, &parsed.tree)?, tokens, notes }),
    }
}
