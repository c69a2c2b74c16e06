//! Marks derivations and ambiguous words.

use lextern_core::grammar::general::earley::Earley;
use lextern_core::grammar::sentence::{Token, tokenize};
use lextern_core::grammar::{Grammar, Order, Symbol};
use lextern_core::judging::derivation::{Misstep, misstep};
use lextern_practice::spelling::{Vocabulary, plain};
use lextern_practice::{Marked, Marking, Verdict};
use lextern_worksheet::Lang;
use lextern_worksheet::show::symbols::Shown;

use crate::prelude::*;

/// 0, 1, or 2 for more.
pub fn count_trees(grammar: &Grammar, word: &str, budget: &mut Budget) -> Result<usize, LimitPassed> {
    let parser = Earley::new(grammar, budget)?;
    let chart = parser.chart(&tokenize(grammar, word), budget, &mut NoTrace)?;
    Ok(parser.forest(&chart, budget)?.map_or(0, |forest| if forest.count() == Some(1u8.into()) { 1 } else { 2 }))
}

pub fn ambiguous(grammar: &Grammar, text: &str, budget: &mut Budget) -> Marked {
    // `id` takes any name, but a sentential form is no word.
    let is_stranger = |word: &str, token: &Token| {
        token.terminal.is_none() || grammar.nonterminals.iter().any(|name| *name == word[token.span.range()])
    };
    let is_known = |word: &&str| !tokenize(grammar, word).iter().any(|token| is_stranger(word, token));
    let typed = text.trim();
    let is_form = typed
        .split(|c: char| !c.is_alphanumeric())
        .any(|word| grammar.nonterminals.raw.iter().any(|name| name == word));
    let lowered = if is_form { typed.into() } else { typed.to_lowercase() };
    let unnamed =
        typed.split_once('=').filter(|parts| parts.0.trim().chars().count() == 1).map_or(typed, |parts| parts.1);
    // A sentence may go on after the word.
    let unnamed = [" is ", " has ", " là ", " có ", "是", "有"]
        .iter()
        .fold(unnamed, |text, verb| text.split(verb).next().unwrap_or(text));
    let bare = unnamed.trim().trim_matches(['\'', '"', '“', '”', '‘', '’', '`']);
    let spellings = [typed, bare, &lowered, if ["e", "eps", "epsilon"].contains(&bare) { "ε" } else { typed }];
    let mut best: Option<(usize, &str)> = None;
    for word in spellings.into_iter().filter(is_known) {
        let trees = count_trees(grammar, word, budget)?;
        best = best.filter(|best| best.0 >= trees).or(Some((trees, word)));
    }
    let Some((trees, word)) = best else {
        let stranger = tokenize(grammar, text).into_iter().find(|token| is_stranger(text, token));
        let span = stranger.map(|token| token.span).unwrap_or_default();
        let line = 1 + text[..span.start].matches('\n').count();
        return Ok(Marking::new(Verdict::Unreadable, say::form_unreadable(line, &text[span.range()])));
    };
    let marking = match trees {
        0 => Marking::wrong(0.0, say::word_has_no_tree(word)),
        1 => Marking::wrong(0.0, say::word_has_one_tree(word)),
        _ => Marking::new(Verdict::Correct, say::word_has_two_trees(word)),
    };
    Ok(marking.read_as(grammar.string(&terminals(grammar, word)).text(Lang::En)))
}

fn terminals(grammar: &Grammar, word: &str) -> Vec<Symbol> {
    let tokens = tokenize(grammar, word).into_iter().filter_map(|token| token.terminal);
    tokens.filter(|&id| id != grammar.end()).map(Symbol::Terminal).collect()
}

pub fn derivation(grammar: &Grammar, order: Order, input: &str, text: &str) -> Marking {
    match forms(grammar, text) {
        Ok(forms) => {
            let printed = Vec::from_iter(forms.iter().map(|form| grammar.string(form).text(Lang::En))).join("\n⇒ ");
            judge(grammar, order, &terminals(grammar, input), &forms).read_as(printed)
        }
        Err(why) => Marking::new(Verdict::Unreadable, why),
    }
}

/// A step may name its production in brackets, as in `⇒ E + T  (E → E + T)`.
fn without_production(line: &str) -> &str {
    let named = line.rsplit_once('→').filter(|parts| parts.1.trim_end().ends_with([')', ']']));
    let opened = named.and_then(|parts| parts.0.rsplit_once(['(', '[']));
    let is_head = |head: &str| !head.trim().is_empty() && !head.contains([')', ']', '⇒', '→']) && !head.contains("=>");
    opened.filter(|(step, head)| is_head(head) && !step.contains('→')).map_or(line, |parts| parts.0)
}

fn forms(grammar: &Grammar, text: &str) -> Result<Vec<Vec<Symbol>>, Message> {
    let symbols = Vec::from_iter(
        grammar
            .terminals
            .indices()
            .map(Symbol::Terminal)
            .chain(grammar.nonterminals.indices().map(Symbol::Nonterminal)),
    );
    let vocabulary = Vocabulary::new(symbols.iter().map(|&symbol| grammar.symbol(symbol)).chain([Value::Epsilon]));
    let text = Vec::from_iter(plain(text).lines().map(without_production)).join("\n");
    let mut text = ["==>", "=>", "⟹", "⇒_", "⇒{lm}", "⇒{rm}", "⇒lm", "⇒rm", "⇒ₗₘ", "⇒ᵣₘ"]
        .into_iter()
        .fold(text, |text, arrow| text.replace(arrow, "⇒"));
    if !symbols.iter().any(|&symbol| plain(grammar.name(symbol)).contains('→')) {
        text = text.replace('→', "⇒");
    }
    let mut forms: Vec<Vec<Symbol>> = Vec::new();
    for (number, line) in (1usize..).zip(text.lines()) {
        // A list may number its lines.
        let item = line.trim_start().split_once(' ').filter(|(first, _)| first.ends_with(['.', ')']));
        let item =
            item.filter(|(first, _)| first.contains(|c: char| c.is_ascii_digit()) && vocabulary.string(first).is_err());
        let line = item.map_or(line, |item| item.1);
        // Each line may begin with the start symbol again, as in `S ⇒ aSb` and then `S ⇒ ab`.
        let again = line
            .split_once('⇒')
            .filter(|parts| !forms.is_empty() && parts.0.trim() == grammar.nonterminals[grammar.start]);
        for form in again.map_or(line, |parts| parts.1).split('⇒').filter(|form| !form.trim().is_empty()) {
            let values = vocabulary.string(form).map_err(|piece| say::form_unreadable(number, piece))?;
            let symbol = |value: &Value| symbols.iter().copied().find(|&symbol| grammar.symbol(symbol) == *value);
            forms.push(values.iter().filter_map(symbol).collect());
        }
    }
    // A line may begin with the form that the one above has ended in.
    forms.dedup();
    Ok(forms)
}

fn judge(grammar: &Grammar, order: Order, goal: &[Symbol], forms: &[Vec<Symbol>]) -> Marking {
    let start = [Symbol::Nonterminal(grammar.start)];
    if forms.first().is_none_or(|first| *first != start) {
        return Marking::wrong(0.0, say::derivation_begins(grammar.nonterminal(grammar.start)));
    }
    // Part marks go by how much of the word has been derived.
    let done = |form: &[Symbol]| {
        let agreeing =
            |pairs: &mut dyn Iterator<Item = (&Symbol, &Symbol)>| pairs.take_while(|(one, other)| one == other).count();
        let count = if order == Order::Leftmost {
            agreeing(&mut form.iter().zip(goal))
        } else {
            agreeing(&mut form.iter().rev().zip(goal.iter().rev()))
        };
        count as f64 / (goal.len() + 1) as f64
    };
    for (number, pair) in (1usize..).zip(forms.windows(2)) {
        let why = match misstep(grammar, order, &pair[0], &pair[1]) {
            None => continue,
            Some(Misstep::OutOfTurn(due)) if order == Order::Leftmost => {
                say::misstep_leftmost(grammar.nonterminal(due))
            }
            Some(Misstep::OutOfTurn(due)) => say::misstep_rightmost(grammar.nonterminal(due)),
            Some(Misstep::NoSuchBody(head, body)) => say::misstep_no_production(grammar.rule(head, &[body])),
            Some(Misstep::NotOneStep) => say::misstep_not_one(),
        };
        return Marking::wrong(
            done(&pair[0]),
            say::misstep_at(number, grammar.string(&pair[0]), grammar.string(&pair[1]), why),
        );
    }
    match &forms[forms.len() - 1] {
        last if *last == goal => Marking::new(Verdict::Correct, say::derivation_right()),
        last => Marking::wrong(done(last), say::derivation_ends(grammar.string(last), grammar.string(goal))),
    }
}
