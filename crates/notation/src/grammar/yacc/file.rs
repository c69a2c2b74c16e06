//! The declarations and rules of a yacc file, with symbols still as they were written.

use lextern_core::Span;
use lextern_core::grammar::{Associativity, Level};
use lextern_wording::Message;
use rustc_hash::{FxHashMap, FxHashSet};

use super::words::{Word, Written};
use crate::{Fault, Note, say};

type Placed<'a> = (Word<'a>, Span);

pub(super) struct Rule<'a> {
    pub head: (&'a str, Span),
    /// `None` is an action in the middle of the body.
    pub body: Vec<(Option<Written<'a>>, Span)>,
    pub prec: Option<(Written<'a>, Span)>,
}

impl<'a> Rule<'a> {
    pub fn symbols(&self) -> impl Iterator<Item = (&Written<'a>, Span)> {
        self.body.iter().filter_map(|(written, span)| Some((written.as_ref()?, *span)))
    }
}

#[derive(Default)]
pub(super) struct File<'a> {
    pub rules: Vec<Rule<'a>>,
    pub tokens: FxHashSet<Written<'a>>,
    /// The token that each string stands for.
    pub aliases: FxHashMap<Written<'a>, Written<'a>>,
    pub levels: Vec<(Written<'a>, Level)>,
    /// The token numbered 0.
    pub end: Option<Written<'a>>,
    /// After `%no-default-prec`, only `%prec` gives a rule a level.
    pub needs_prec: bool,
    pub start: Option<(&'a str, Span)>,
    pub expected_conflicts: Option<(usize, Span)>,
    /// Where a second start symbol is named.
    pub other_start: Option<Span>,
    pub notes: Vec<Note>,
}

fn begins_rule(words: &[Placed]) -> bool {
    matches!(words, [(Word::Symbol(Written::Name(_)), _), (Word::Sign(':'), _), ..])
}

/// They bear on the grammar and are followed, or shape only the generated code and bison's reports.
const KNOWN: &str = "binary code debug default-prec define defines destructor error-verbose expect expect-rr file-prefix \
    fixed-output-files header ident initial-action language left lex-param locations name-prefix no-default-prec \
    no-lines nonassoc nterm output param parse-param precedence printer pure-parser require right skeleton start term \
    token token-table type union verbose yacc";

/// A note for a directive that changes bison's tables or parser, and not Lextern's.
fn unfollowed(directive: &str, arguments: &str) -> Option<Message> {
    let mut words = arguments.split(|c: char| c.is_whitespace() || "{}\"".contains(c)).filter(|word| !word.is_empty());
    match (directive, words.next(), words.next()) {
        ("%define", Some("lr.type"), Some(name)) if name != "lalr" => Some(say::other_method(name)),
        ("%define", Some(name @ ("lr.default-reduction" | "lr.default-reductions" | "parse.lac")), _) => {
            Some(say::directive_not_followed(name))
        }
        _ if KNOWN.split(' ').any(|known| known == &directive[1..]) => None,
        _ => Some(say::directive_not_followed(directive)),
    }
}

impl<'a> File<'a> {
    pub fn read(mut words: &[Placed<'a>], source: &str) -> Result<File<'a>, Fault> {
        let (mut file, mut is_in_rules) = (File::default(), false);
        while let Some((word, span)) = words.first() {
            let length = match (word, file.rules.last()) {
                (Word::Divider, _) => {
                    is_in_rules = true;
                    1
                }
                (Word::Sign(';'), _) => 1,
                (Word::Directive(name), _) => {
                    let is_argument = |&at: &usize| {
                        !matches!(words[at].0, Word::Directive(_) | Word::Divider | Word::Sign(';'))
                            && !begins_rule(&words[at..])
                    };
                    let length = 1 + (1..words.len()).take_while(is_argument).count();
                    let (directive, whole) = (name.replace('_', "-"), span.to(words[length - 1].1));
                    file.notes.extend(
                        unfollowed(&directive, &source[span.end..whole.end]).map(|remark| Note::new(whole, remark)),
                    );
                    file.declare(&directive, &words[1..length]);
                    length
                }
                (Word::Symbol(Written::Name(head)), _) if is_in_rules && begins_rule(words) => {
                    2 + file.alternative((head, *span), &words[2..])
                }
                (Word::Sign('|'), Some(above)) => 1 + file.alternative((above.head.0, *span), &words[1..]),
                _ => {
                    return Err(Fault::in_line(
                        *span,
                        say::yacc_unexpected(source[span.range()].chars().take(20).collect::<String>()),
                    )
                    .hint(say::hint_yacc_rule()));
                }
            };
            words = &words[length..];
        }
        Ok(file)
    }

    fn declare(&mut self, directive: &str, arguments: &[Placed<'a>]) {
        self.needs_prec = (self.needs_prec || directive == "%no-default-prec") && directive != "%default-prec";
        let directive = if directive == "%binary" { "%nonassoc" } else { directive };
        let associativity = Associativity::DIRECTIVES.iter().find(|known| known.0 == directive).map(|known| known.1);
        let level = associativity
            .map(|associativity| Level { rank: self.levels.last().map_or(0, |last| last.1.rank + 1), associativity });
        let mut last: Option<&Written> = None;
        for (word, span) in arguments {
            match (directive, word, last) {
                ("%start", Word::Symbol(Written::Name(name)), _) => match self.start {
                    Some((first, _)) if first != *name => self.other_start = self.other_start.or(Some(*span)),
                    _ => self.start = Some((name, *span)),
                },
                ("%expect", Word::Number(count), _) => self.expected_conflicts = Some((*count, *span)),
                ("%token" | "%term", Word::Number(0), Some(token)) => self.end = Some(token.clone()),
                ("%token" | "%term", Word::Symbol(alias @ Written::Text(_)), Some(token)) => {
                    self.aliases.insert(alias.clone(), token.clone());
                    last = None;
                }
                (_, Word::Symbol(token), _) if level.is_some() || matches!(directive, "%token" | "%term") => {
                    self.tokens.insert(token.clone());
                    self.levels.extend(level.map(|level| (token.clone(), level)));
                    last = Some(token);
                }
                _ => {}
            }
        }
    }

    /// Reads one body, and returns how many words it took.
    fn alternative(&mut self, head: (&'a str, Span), words: &[Placed<'a>]) -> usize {
        let (mut rule, mut rest) = (Rule { head, body: Vec::new(), prec: None }, words);
        loop {
            rest = match rest {
                _ if begins_rule(rest) => break,
                [(Word::Symbol(symbol), span), rest @ ..] => {
                    rule.body.push((Some(symbol.clone()), *span));
                    rest
                }
                [(Word::Code, span), rest @ ..] => {
                    rule.body.push((None, *span));
                    rest
                }
                [(Word::Directive("%prec"), _), (Word::Symbol(symbol), span), rest @ ..] => {
                    rule.prec = Some((symbol.clone(), *span));
                    rest
                }
                [(Word::Directive("%dprec" | "%merge" | "%expect" | "%expect-rr"), _), _, rest @ ..]
                | [(Word::Directive("%empty") | Word::Tag, _), rest @ ..] => rest,
                // Old files write `= {` for an action.
                [(Word::Sign('='), _), (Word::Code, _), ..] => &rest[1..],
                _ => break,
            };
        }
        rule.body.pop_if(|last| last.0.is_none());
        self.rules.push(rule);
        words.len() - rest.len()
    }
}
