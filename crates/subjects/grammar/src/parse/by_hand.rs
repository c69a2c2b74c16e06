//! A derivation that the user makes: click a nonterminal, then one of its productions.
//!
//! The option `derive` lists the steps, each as a place in the form and a production's number: `1:2 3:6`.

use lextern_core::Limit;
use lextern_core::grammar::general::earley::Earley;
use lextern_core::grammar::{Grammar, ParseTree, Production, ProductionId, Symbol, TreeNodeId};
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::symbols::Shown;

use crate::input::{Input, cut_all};
use crate::parsing::derivation;
use crate::prelude::*;
use crate::{reading, tree};

pub const VIEW: Declaration = Declaration {
    options: &[&key::DERIVE, &Number(key::AT), &LEAVES],
    takes_input: true,
    ..declare(
        "derive",
        &[Kind::GRAMMAR],
        [say::stage_parse, say::view_derive, say::about_grammar_derive, say::names_grammar_derive],
        |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar)),
    )
};

pub fn fill(builder: &mut Builder, grammar: &Rc<Grammar>) -> Outcome {
    let mut nodes = ParseTree::new(grammar);
    let (mut form, mut forms, mut made) = (vec![nodes.root], Vec::new(), Vec::new());
    for text in builder.request.option(key::DERIVE).unwrap_or_default().split_whitespace() {
        let number = |digits: &str| digits.parse::<usize>().ok()?.checked_sub(1);
        let step = text.split_once(':').and_then(|(place, production)| number(place).zip(number(production)));
        let fits = |&(at, id): &(usize, usize)| {
            form.get(at)
                .zip(grammar.productions.get(id))
                .is_some_and(|(&node, production)| nodes.nodes[node].symbol == Symbol::Nonterminal(production.head))
        };
        let Some((at, id)) = step.filter(|step| step.1 < grammar.productions.len()).filter(fits) else {
            builder.note(Default::default(), say::derive_stale(made.len() + 1));
            break;
        };
        builder.budget.check(Limit::Cells, 20 * made.len() * form.len())?;
        forms.push(form.clone());
        made.push((text, form[at], ProductionId::new(id)));
        nodes.expand(grammar, form[at], ProductionId::new(id));
        form.splice(at..=at, nodes.nodes[form[at]].children.clone());
    }
    forms.push(form.clone());
    let symbols: Vec<Symbol> = form.iter().map(|&node| nodes.nodes[node].symbol).collect();
    let target = cut_all(builder, grammar)?.into_iter().nth(builder.picked_input());
    let can_reach = target.as_ref().map(|input| derives(grammar, &symbols, input, &mut builder.budget)).transpose()?;
    facts!(builder, {
        let spelled = |form: &Vec<TreeNodeId>| {
            form.iter().map(|&node| grammar.name(nodes.nodes[node].symbol)).collect::<Vec<_>>().join(" ")
        };
        serde_json::json!({ "forms": forms.iter().map(spelled).collect::<Vec<_>>(), "reaches_input": can_reach })
    });

    let is_open = |at: &usize| symbols.get(*at).is_some_and(|symbol| symbol.nonterminal().is_some());
    let selected =
        builder.number(key::AT).and_then(|at| at.checked_sub(1)).filter(is_open).or((0..form.len()).find(is_open));
    let select = |at: usize| Pick::Option(key::AT, (at + 1).to_string());
    let go = |steps: usize, more: Option<String>| {
        let all = made[..steps].iter().map(|step| step.0.to_string()).chain(more).collect::<Vec<_>>().join(" ");
        Pick::View(VIEW.view, vec![(key::DERIVE, all), (key::AT, "0".into())])
    };
    for (index, &(_, node, id)) in made.iter().enumerate() {
        builder
            .step(say::derive_step(grammar.production(id)))
            .add([Sort::Row.of(index + 1)])
            .add(tree::under(&nodes, node))
            .because([tree::node(node)]);
    }
    let prompt = selected
        .map_or(say::derive_finished(grammar.string(&symbols)), |at| say::derive_prompt(grammar.symbol(symbols[at])));
    let sentence = match (target, can_reach) {
        (Some(input), Some(false)) => say::derive_astray(prompt, input.whole()),
        (Some(input), _) if selected.is_none() => say::derive_reached(input.whole()),
        _ => prompt,
    };
    builder.step(sentence).light(selected.map(|at| tree::node(form[at])));

    let rows = forms.iter().enumerate().map(|(index, sentential)| {
        let item = |(at, &node): (usize, &TreeNodeId)| match Item::new(grammar.symbol(nodes.nodes[node].symbol)) {
            item if index == made.len() && is_open(&at) => item
                .marked(Mark::default().about([tree::node(node)]))
                .toned(if Some(at) == selected { Tone::Handle } else { Tone::Link })
                .picking(select(at)),
            item => item,
        };
        let row = derivation::row(
            index,
            sentential.iter().enumerate().map(item).collect(),
            index.checked_sub(1).map(|before| grammar.production(made[before].2)),
        );
        row.picking((index < made.len()).then(|| go(index, None)))
    });
    let rows = rows.collect();
    let choices = selected.map(|at| {
        let alternatives = grammar
            .productions
            .iter_enumerated()
            .filter(|(_, production)| Symbol::Nonterminal(production.head) == symbols[at]);
        let rows = alternatives.map(|(id, _)| {
            Row::plain([Cell::of(grammar.production(id))])
                .picking(go(made.len(), Some(format!("{}:{}", at + 1, id.index() + 1))))
        });
        Panel::list(panel::PRODUCTIONS, say::panel_choose(), [say::column_production()], rows)
    });
    let picture = tree::picture(builder, grammar, &nodes, None).map(|mut picture| {
        let place = |mark: &Mark| (0..form.len()).filter(is_open).find(|&at| mark.things() == [tree::node(form[at])]);
        picture.picks =
            picture.nodes.iter().enumerate().filter_map(|(drawn, mark)| Some((drawn, select(place(mark)?)))).collect();
        Panel::new(panel::TREE, say::panel_tree(), picture)
    });
    builder.panels(choices.into_iter().chain([derivation::panel(rows)]).chain(picture));
    Ok(())
}

/// Whether `form` derives the input.
fn derives(grammar: &Grammar, form: &[Symbol], input: &Input, budget: &mut Budget) -> Result<bool, LimitPassed> {
    let mut rooted = grammar.clone();
    rooted.start = rooted.nonterminals.push(String::new());
    rooted.productions.push(Production::new(rooted.start, form.to_vec(), Default::default()));
    Ok(Earley::new(&rooted, budget)?.chart(&input.tokens, budget, &mut NoTrace)?.is_accepted)
}
