//! The phrases, the simple phrases and the handle of a sentential form, on its tree.

use lextern_core::grammar::general::earley::Earley;
use lextern_core::grammar::phrases::{Phrase, form_tree, of_forms, phrases};
use lextern_core::grammar::sentence::{Token, tokenize};
use lextern_core::grammar::{Grammar, Order, ParseTree, Symbol};
use lextern_core::names::lowered;

use crate::prelude::*;
use crate::subjects::grammar::{reading, tree};
use crate::subjects::shared::options::LEAVES;
use crate::subjects::shared::symbols::{Shown, cited_productions};

pub const VIEW: Declaration = Declaration {
    options: &[&LEAVES, &Number(Key::Tree)],
    takes_input: true,
    ..declare(
        &"phrases",
        &[Kind::Grammar],
        [say::stage_parse, say::view_phrases, say::about_phrases, say::names_phrases],
        |sheet| reading::grammar(sheet).and_then(|own| fill(sheet, &own)),
    )
};

struct Form {
    tree: ParseTree,
    /// Each with the number that tells it from its like, as in `i₁ * i₂`.
    symbols: Vec<(Symbol, String)>,
    phrases: Vec<Phrase>,
    is_ambiguous: bool,
}

/// Digits that are no terminal number the symbol before them.
fn numbered_tokens(grammar: &Grammar, text: &str) -> (Vec<Token>, Vec<String>) {
    let (mut tokens, mut numbers) = (Vec::<Token>::new(), Vec::<String>::new());
    for token in tokenize(grammar, text) {
        let own = &text[token.span.range()];
        let is_number = token.terminal.is_none() && own.chars().all(|c| c.is_ascii_digit() || ('₀'..='₉').contains(&c));
        match tokens.last_mut().zip(numbers.last_mut()) {
            Some((last, number)) if is_number && last.terminal.is_some() && last.span.end == token.span.start => {
                (last.span, *number) = (last.span.to(token.span), format!("{number}{own}"))
            }
            _ => {
                tokens.push(token);
                numbers.push(String::new());
            }
        }
    }
    (tokens, numbers)
}

/// The inner `Err` says why the text is no sentential form.
fn read(
    sheet: &mut Sheet,
    grammar: &Grammar,
    parser: &Earley,
    text: &str,
) -> Result<Result<Form, Message>, LimitPassed> {
    let (wanted, budget) = (sheet.number(Key::Tree).unwrap_or(1).max(1), &mut sheet.budget);
    budget.spend(text.len().saturating_mul(1 + parser.grammar.terminals.len() / 16))?;
    let (tokens, numbers) = numbered_tokens(parser.grammar, text);
    if let Some(stranger) = tokens.iter().find(|own| own.terminal.is_none()) {
        return Ok(Err(say::not_a_symbol(&text[stranger.span.range()], Value::word(text))));
    }
    let chart = parser.chart(&tokens, budget, &mut NoTrace)?;
    let Some(forest) = parser.forest(&chart, budget)? else {
        return Ok(Err(say::not_a_form(Value::word(text), grammar.nonterminal(grammar.start))));
    };
    let mut trees = forest.trees(parser.grammar, 0..wanted.max(2), budget)?;
    let is_ambiguous = trees.len() > 1;
    let tree = form_tree(grammar, trees.swap_remove(wanted.min(trees.len()) - 1));
    let leaves =
        tree.preorder(Order::Leftmost).into_iter().map(|id| &tree.nodes[id]).filter(|own| own.production.is_none());
    let (symbols, phrases) = (leaves.map(|own| own.symbol).zip(numbers).collect(), phrases(&tree));
    budget.spend(phrases.iter().map(|own| 4 * own.place.len()).sum())?;
    Ok(Ok(Form { tree, symbols, phrases, is_ambiguous }))
}

fn fill(sheet: &mut Sheet, grammar: &Rc<Grammar>) -> Outcome {
    let (wider, inputs) = (of_forms(grammar), &sheet.request.inputs);
    let parser = Earley::new(&wider, &mut sheet.budget)?;
    let forms = inputs.iter().map(|text| read(sheet, grammar, &parser, text)).collect::<Result<Vec<_>, _>>()?;
    facts!(
        sheet,
        serde_json::json!({ "results": Vec::from_iter(inputs.iter().zip(&forms).map(|(text, form)| json(grammar, text, form.as_ref().ok()))) })
    );

    let picked = sheet.picked_input();
    match forms.get(picked) {
        Some(Ok(form)) => show(sheet, grammar, form),
        Some(Err(why)) => _ = sheet.step(why.clone()),
        None => _ = sheet.step(say::no_input()),
    }
    use crate::subjects::shared::results::{self, Verdict};
    let verdicts =
        forms.iter().map(|form| (if form.is_ok() { Verdict::Accept } else { Verdict::Reject }, None)).collect();
    let is_alone = sheet.worksheet.panels.is_empty();
    sheet.panels(
        (forms.len() > 1 || is_alone)
            .then(|| results::table(inputs, verdicts, picked))
            .into_iter()
            .chain([cited_productions(grammar)]),
    );
    Ok(())
}

fn show(sheet: &mut Sheet, grammar: &Grammar, Form { tree, symbols, phrases, is_ambiguous }: &Form) {
    is_ambiguous.then(|| sheet.number_option(Key::Tree, say::tree_is(), 1));
    let shown = |(symbol, number): &(Symbol, String)| {
        let name =
            String::from(grammar.name(*symbol)) + &if number.is_ascii() { lowered(number) } else { number.clone() };
        if symbol.terminal().is_some() { Value::Terminal(name) } else { Value::Nonterminal(name) }
    };
    let text = |phrase: &Phrase| Value::Sequence(symbols[phrase.place.clone()].iter().map(shown).collect());
    let own = |index: usize| Sort::Row.of(index);
    let mut picture = tree::picture(sheet, grammar, tree, None);
    let (has_steps, mut rows) = (sheet.has_room(phrases.len()), Vec::new());
    for (index, phrase) in phrases.iter().enumerate().take(if has_steps { usize::MAX } else { 1 }) {
        let (node, at) = (&tree.nodes[phrase.node], phrase.place.start + 1);
        let sentence = match node.production.filter(|_| phrase.is_simple) {
            Some(production) => {
                say::is_simple_phrase(grammar.symbol(node.symbol), at, text(phrase), grammar.production(production))
            }
            None => say::is_phrase(grammar.symbol(node.symbol), at, text(phrase)),
        };
        sheet.step(sentence).add([own(index)]).light([Sort::Block.of(index)]).because([tree::node(phrase.node)]);
        let sorts = [
            (index == 0, say::sort_handle()),
            (phrase.is_simple, say::sort_simple()),
            (phrase.is_prime, say::sort_prime()),
        ];
        let sorts = Cell::join(Join::Commas, sorts.into_iter().filter(|own| own.0).map(|own| Item::new(own.1)));
        rows.push(Row::new(
            Mark::is([own(index)]).about([Sort::Block.of(index)]),
            [Cell::of(text(phrase)), Cell::of(grammar.symbol(node.symbol)), sorts],
        ));
        if let Some(picture) = &mut picture {
            let below = ParseTree { root: phrase.node, nodes: tree.nodes.clone() }.postorder();
            let things = rustc_hash::FxHashSet::from_iter(
                below.into_iter().flat_map(|id| [tree::node(id), tree::epsilon_under(id)]),
            );
            let rects = picture
                .diagram
                .nodes
                .iter()
                .zip(&picture.nodes)
                .filter(|own| things.contains(&own.1.things()[0]))
                .map(|own| own.0.rect());
            picture.diagram.frames.push(rects.reduce(|all, own| all.union(own)).unwrap_or_default().inflate(5.0, 5.0));
            picture.frames.push(Mark::is([Sort::Block.of(index)]));
        }
    }
    let primes = phrases.iter().enumerate().filter(|own| own.1.is_prime);
    if let Some((index, first)) = primes.min_by_key(|own| own.1.place.start).filter(|_| has_steps) {
        sheet.step(say::leftmost_prime_is(text(first))).light([Sort::Block.of(index)]);
    }
    let sentence = phrases.first().map_or(say::has_no_phrase(), |first| say::handle_is(text(first)));
    sheet
        .step(is_ambiguous.then(say::other_trees_differ).into_iter().fold(sentence, say::two_sentences))
        .light([Sort::Block.of(0usize)]);
    sheet.panels(picture.map(|own| Panel::new(PanelId::Tree, say::panel_tree(), own)));
    sheet.panels([Panel::list(
        PanelId::Phrases,
        say::view_phrases(),
        [say::column_phrase(), say::column_phrase_of(), say::column_kind()],
        rows,
    )]);
}

#[cfg(feature = "json")]
fn json(grammar: &Grammar, input: &str, form: Option<&Form>) -> serde_json::Value {
    let list =
        |is_wanted: fn(&Phrase) -> bool| {
            let all = form.into_iter().flat_map(|form| {
                form.phrases.iter().filter(move |own| is_wanted(own)).map(|own| &form.symbols[own.place.clone()])
            });
            Vec::from_iter(all.map(|symbols| {
                Vec::from_iter(symbols.iter().map(|own| [grammar.name(own.0), &own.1].concat())).join(" ")
            }))
        };
    let simple = list(|own| own.is_simple);
    serde_json::json!({
        "input": input, "verdict": if form.is_some() { "accept" } else { "reject" }, "phrases": list(|_| true), "handle": simple.first(),
        "simple": simple, "prime": list(|own| own.is_prime), "ambiguous": form.is_some_and(|own| own.is_ambiguous),
    })
}
