//! The phrases, the simple phrases and the handle of a sentential form, on its tree.

use lextern_core::grammar::general::earley::Earley;
use lextern_core::grammar::phrases::{Phrase, form_tree, of_forms, phrases};
use lextern_core::grammar::sentence::{Token, tokenize};
use lextern_core::grammar::{Grammar, Order, ParseTree, Symbol};
use lextern_core::names::lowered;
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::symbols::{Shown, cited_productions};

use crate::prelude::*;
use crate::{reading, tree};

pub const VIEW: Declaration = Declaration {
    options: &[&LEAVES, &Number(key::TREE)],
    takes_input: true,
    ..declare(
        "phrases",
        &[Kind::GRAMMAR],
        [say::stage_parse, say::view_phrases, say::about_phrases, say::names_phrases],
        |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar)),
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
        let written = &text[token.span.range()];
        let is_number =
            token.terminal.is_none() && written.chars().all(|c| c.is_ascii_digit() || ('₀'..='₉').contains(&c));
        match tokens.last_mut().zip(numbers.last_mut()) {
            Some((last, number)) if is_number && last.terminal.is_some() && last.span.end == token.span.start => {
                (last.span, *number) = (last.span.to(token.span), format!("{number}{written}"))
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
    builder: &mut Builder,
    grammar: &Grammar,
    parser: &Earley,
    text: &str,
) -> Result<Result<Form, Message>, LimitPassed> {
    let (wanted, budget) = (builder.number(key::TREE).unwrap_or(1).max(1), &mut builder.budget);
    budget.spend(text.len().saturating_mul(1 + parser.grammar.terminals.len() / 16))?;
    let (tokens, numbers) = numbered_tokens(parser.grammar, text);
    if let Some(stranger) = tokens.iter().find(|token| token.terminal.is_none()) {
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
        tree.preorder(Order::Leftmost).into_iter().map(|id| &tree.nodes[id]).filter(|node| node.production.is_none());
    let (symbols, phrases) = (leaves.map(|leaf| leaf.symbol).zip(numbers).collect(), phrases(&tree));
    budget.spend(phrases.iter().map(|phrase| 4 * phrase.place.len()).sum())?;
    Ok(Ok(Form { tree, symbols, phrases, is_ambiguous }))
}

fn fill(builder: &mut Builder, grammar: &Rc<Grammar>) -> Outcome {
    let (wider, inputs) = (of_forms(grammar), &builder.request.inputs);
    let parser = Earley::new(&wider, &mut builder.budget)?;
    let forms = inputs.iter().map(|text| read(builder, grammar, &parser, text)).collect::<Result<Vec<_>, _>>()?;
    facts!(
        builder,
        serde_json::json!({ "results": Vec::from_iter(inputs.iter().zip(&forms).map(|(text, form)| json(grammar, text, form.as_ref().ok()))) })
    );

    let picked = builder.picked_input();
    match forms.get(picked) {
        Some(Ok(form)) => show(builder, grammar, form),
        Some(Err(why)) => _ = builder.step(why.clone()),
        None => _ = builder.step(say::no_input()),
    }
    use lextern_worksheet::show::results::{self, Verdict};
    let verdicts =
        forms.iter().map(|form| (if form.is_ok() { Verdict::Accept } else { Verdict::Reject }, None)).collect();
    let is_alone = builder.worksheet.panels.is_empty();
    builder.panels(
        (forms.len() > 1 || is_alone)
            .then(|| results::table(inputs, verdicts, picked))
            .into_iter()
            .chain([cited_productions(grammar)]),
    );
    Ok(())
}

fn show(builder: &mut Builder, grammar: &Grammar, Form { tree, symbols, phrases, is_ambiguous }: &Form) {
    is_ambiguous.then(|| builder.number_option(key::TREE, say::tree_is(), 1));
    let shown = |(symbol, number): &(Symbol, String)| {
        let name =
            String::from(grammar.name(*symbol)) + &if number.is_ascii() { lowered(number) } else { number.clone() };
        if symbol.terminal().is_some() { Value::Terminal(name) } else { Value::Nonterminal(name) }
    };
    let text = |phrase: &Phrase| Value::Sequence(symbols[phrase.place.clone()].iter().map(shown).collect());
    let row_of = |index: usize| Sort::Row.of(index);
    let mut picture = tree::picture(builder, grammar, tree, None);
    let (has_steps, mut rows) = (builder.has_room(phrases.len()), Vec::new());
    for (index, phrase) in phrases.iter().enumerate().take(if has_steps { usize::MAX } else { 1 }) {
        let (node, at) = (&tree.nodes[phrase.node], phrase.place.start + 1);
        let sentence = match node.production.filter(|_| phrase.is_simple) {
            Some(production) => {
                say::is_simple_phrase(grammar.symbol(node.symbol), at, text(phrase), grammar.production(production))
            }
            None => say::is_phrase(grammar.symbol(node.symbol), at, text(phrase)),
        };
        builder.step(sentence).add([row_of(index)]).light([Sort::Block.of(index)]).because([tree::node(phrase.node)]);
        let sorts = [
            (index == 0, say::sort_handle()),
            (phrase.is_simple, say::sort_simple()),
            (phrase.is_prime, say::sort_prime()),
        ];
        let sorts = Cell::join(Join::Commas, sorts.into_iter().filter(|sort| sort.0).map(|sort| Item::new(sort.1)));
        rows.push(Row::new(
            Mark::is([row_of(index)]).about([Sort::Block.of(index)]),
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
                .filter(|drawn| things.contains(&drawn.1.things()[0]))
                .map(|drawn| drawn.0.rect());
            picture
                .diagram
                .frames
                .push(rects.reduce(|all, rect| all.union(rect)).unwrap_or_default().inflate(5.0, 5.0));
            picture.frames.push(Mark::is([Sort::Block.of(index)]));
        }
    }
    let primes = phrases.iter().enumerate().filter(|phrase| phrase.1.is_prime);
    if let Some((index, first)) = primes.min_by_key(|prime| prime.1.place.start).filter(|_| has_steps) {
        builder.step(say::leftmost_prime_is(text(first))).light([Sort::Block.of(index)]);
    }
    let sentence = phrases.first().map_or(say::has_no_phrase(), |first| say::handle_is(text(first)));
    builder
        .step(is_ambiguous.then(say::other_trees_differ).into_iter().fold(sentence, say::two_sentences))
        .light([Sort::Block.of(0usize)]);
    builder.panels(picture.map(|picture| Panel::new(panel::TREE, say::panel_tree(), picture)));
    builder.panels([Panel::list(
        panel::PHRASES,
        say::view_phrases(),
        [say::column_phrase(), say::column_phrase_of(), say::column_kind()],
        rows,
    )]);
}

fn json(grammar: &Grammar, input: &str, form: Option<&Form>) -> serde_json::Value {
    let list = |is_wanted: fn(&Phrase) -> bool| {
        let all = form.into_iter().flat_map(|form| {
            form.phrases
                .iter()
                .filter(move |phrase| is_wanted(phrase))
                .map(|phrase| &form.symbols[phrase.place.clone()])
        });
        Vec::from_iter(all.map(|symbols| {
            Vec::from_iter(symbols.iter().map(|symbol| [grammar.name(symbol.0), &symbol.1].concat())).join(" ")
        }))
    };
    let simple = list(|phrase| phrase.is_simple);
    serde_json::json!({
        "input": input, "verdict": if form.is_some() { "accept" } else { "reject" }, "phrases": list(|_| true), "handle": simple.first(),
        "simple": simple, "prime": list(|phrase| phrase.is_prime), "ambiguous": form.is_some_and(|form| form.is_ambiguous),
    })
}
