//! What every parser gives, and how that is shown. The parsers themselves are with their subjects.

pub mod derivation;

use lextern_core::BigUint;
use lextern_core::grammar::general::earley::Earley;
use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::{self, Grammar, Parse};
use lextern_notation::Fault;
use lextern_worksheet::show::results::Verdict;
use lextern_worksheet::show::symbols::Shown;

use super::input::{Input, cut_all};
use crate::options::Parser;
use crate::prelude::*;

/// Work for Earley's parser to tell whether a parser with conflicts was right to fail.
const SECOND_OPINION: usize = 5_000_000;

/// How many trees an input has.
#[derive(Clone, PartialEq)]
pub enum Trees {
    Uncounted,
    Exactly(BigUint),
    Endless,
}

pub struct Parsed {
    pub input: Input,
    pub parse: Parse,
    pub trees: Trees,
    /// Whether the parser failed on an input that is in the language.
    is_missed: bool,
}

pub trait Parsing {
    fn kind(&self) -> Parser;

    /// The grammar that its trees are of.
    fn grammar(&self) -> &Rc<Grammar>;

    /// Whether it can fail on a word of the language.
    fn is_partial(&self) -> bool {
        false
    }

    fn parse(&self, tokens: &[Token], budget: &mut Budget) -> Result<(Parse, Trees), LimitPassed>;

    /// Adds a step for each move, and the panels.
    fn show(&self, builder: &mut Builder, parsed: &Parsed) -> Outcome;
}

pub fn parse_all(builder: &mut Builder, parser: &dyn Parsing) -> Result<Vec<Parsed>, Fault> {
    let (grammar, mut all) = (parser.grammar(), Vec::new());
    for input in cut_all(builder, grammar)? {
        let (mut parse, trees) = parser.parse(&input.tokens, &mut builder.budget)?;
        let mut is_missed = false;
        if parse.verdict != grammar::Verdict::Accept && parser.is_partial() {
            let budget = &mut builder.budget.part(SECOND_OPINION);
            if let Ok(earley) = Earley::new(grammar, budget)
                && let Ok(chart) = earley.chart(&input.tokens, budget, &mut NoTrace)
            {
                is_missed = chart.is_accepted;
                parse.errors.extend(earley.error(&chart).filter(|_| parse.errors.is_empty()));
                parse.verdict = if is_missed { parse.verdict } else { grammar::Verdict::Reject };
            }
            builder.budget.spend(budget.spent())?;
        }
        if stops_at_unknown(&input, &parse).is_some() {
            parse.verdict = grammar::Verdict::Undecided;
        }
        // All that is kept here is written or walked again.
        let errors: usize = parse.errors.iter().map(|error| 200 + 20 * error.expected.len()).sum();
        builder.budget.spend(500 + 20 * parse.tree.nodes.len() + errors)?;
        all.push(Parsed { input, parse, trees, is_missed });
    }
    Ok(all)
}

/// The lexeme at which the parse fails, if nobody knows its token.
fn stops_at_unknown<'a>(input: &'a Input, parse: &Parse) -> Option<&'a str> {
    let position = parse.errors.first()?.position;
    input.scanned.get(position)?.as_ref()?.is_unknown.then(|| input.lexeme(position))
}

impl Trees {
    pub fn value(&self) -> Option<Value> {
        match self {
            Trees::Exactly(count) if *count > BigUint::from(1u8) => Some(Value::sign(count.to_string())),
            Trees::Endless => Some(say::infinitely_many().into()),
            _ => None,
        }
    }
}

impl Parsed {
    pub fn offer_trees(&self, builder: &mut Builder) {
        if self.trees.value().is_some() {
            builder.number_option(key::TREE, say::tree_is(), 1);
        }
    }

    pub fn verdict(&self, grammar: &Grammar) -> (Verdict, Option<Message>) {
        let unexpected = self
            .parse
            .errors
            .first()
            .map(|error| say::why_unexpected(self.input.token(grammar, error.position), error.position + 1));
        let unknown =
            stops_at_unknown(&self.input, &self.parse).map(|lexeme| say::parse_token_unknown(Value::word(lexeme)));
        let why = if self.is_missed { Some(say::why_missed()) } else { unknown.or(unexpected) };
        match self.parse.verdict {
            grammar::Verdict::Accept => (Verdict::Accept, self.trees.value().map(say::why_trees)),
            grammar::Verdict::Reject => (Verdict::Reject, why),
            grammar::Verdict::Undecided => (Verdict::Undecided, why),
        }
    }

    pub fn conclusion(&self, grammar: &Grammar, parser: Parser) -> Message {
        let word = self.input.whole();
        match (self.parse.verdict, self.parse.errors.first(), self.trees.value()) {
            (grammar::Verdict::Accept, _, Some(count)) => say::parse_ambiguous(word, count),
            (grammar::Verdict::Accept, ..) => match parser {
                Parser::Ll1 => say::parse_accepted(word),
                Parser::Lr(_) => say::parse_accepted_upwards(word),
                _ => say::parse_in_language(word),
            },
            _ if self.is_missed => say::parse_missed(word),
            _ if let Some(lexeme) = stops_at_unknown(&self.input, &self.parse) => {
                say::parse_token_unknown(Value::word(lexeme))
            }
            (grammar::Verdict::Undecided, ..) => say::parse_gave_up(word),
            (_, Some(error), _) if !error.expected.is_empty() => say::parse_rejected(
                word,
                error.position + 1,
                self.input.token(grammar, error.position),
                grammar.terminal_list(&error.expected),
            ),
            _ => say::parse_not_derived(word, grammar.nonterminal(grammar.start)),
        }
    }

    pub fn errors_panel(&self, grammar: &Grammar) -> Panel {
        let rows = self.parse.errors.iter().take(10_000).map(|error| {
            let cells = [
                Cell::of(error.position + 1),
                Cell::of(self.input.token(grammar, error.position)),
                Cell::of(grammar.terminal_list(&error.expected)),
            ];
            Row::new(Mark::default().about([Sort::Position.of(error.position)]), cells)
        });
        Panel::list(
            panel::ERRORS,
            say::panel_syntax_errors(),
            [say::column_token(), say::column_found(), say::column_expected()],
            rows,
        )
        .as_role(Role::Alert)
    }

    pub fn errors_json(&self, grammar: &Grammar) -> serde_json::Value {
        let mut locator = lextern_core::Locator::new(&self.input.text);
        let errors = self.parse.errors.iter().map(|error| {
            let token = self.input.tokens[error.position];
            let (position, found) = (locator.locate(token.span.start), token.terminal.map_or(self.input.lexeme(error.position), |id| grammar.terminal_name(id)));
            let expected: Vec<&str> = error.expected.iter().map(|&id| grammar.terminal_name(id)).collect();
            serde_json::json!({ "line": position.line, "column": position.column, "found": found, "expected": expected })
        });
        errors.collect()
    }

    pub fn add_trees_json(&self, json: &mut serde_json::Value) {
        match &self.trees {
            Trees::Uncounted => {}
            Trees::Exactly(count) => json["trees"] = count.to_string().into(),
            Trees::Endless => json["trees"] = "infinite".into(),
        }
    }

    pub fn json(&self, room: &mut Budget, grammar: &Grammar, with_syntax_tree: bool) -> serde_json::Value {
        let (verdict, tree) = (self.verdict(grammar).0, &self.parse.tree);
        let mut derivation = |order| (verdict == Verdict::Accept).then(|| derivation::json(grammar, tree, order, room));
        let mut json = serde_json::json!({
            "input": self.input.text, "verdict": verdict, "errors": self.errors_json(grammar),
            "leftmost": derivation(grammar::Order::Leftmost), "rightmost": derivation(grammar::Order::Rightmost),
        });
        self.add_trees_json(&mut json);
        if with_syntax_tree {
            json["syntax_tree"] =
                (verdict == Verdict::Accept).then(|| derivation::syntax_tree_text(grammar, self)).into();
        }
        json
    }
}
