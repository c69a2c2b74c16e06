//! The transformations that a request asks for.

use lextern_core::grammar::transform::precedence::carry_over;
use lextern_core::grammar::transform::{Transformation, transform};
use lextern_core::grammar::{Grammar, NonterminalId, Symbol};
use lextern_notation::grammar::print_with_precedence;
use lextern_worksheet::show::symbols::Shown;
use lextern_worksheet::{Caption, Text};

use crate::options::{APPLY, TRANSFORM};
use crate::prelude::*;

/// The work that another view spends on the result.
const OFFER_WORK: usize = 2_000_000;

pub fn chain(builder: &Builder) -> Vec<Transformation> {
    let wanted = builder.request.option(key::APPLY).unwrap_or_default();
    wanted.split(',').filter_map(|name| APPLY.named(name.trim())).collect()
}

/// Every other view is about the grammar in the editor. Where a chain would change that, it says so and offers the result.
pub fn offer_result(builder: &mut Builder, grammar: &Grammar) {
    let chain = chain(builder);
    if chain.is_empty() || builder.request.view == TRANSFORM || builder.text != Text::Source || builder.is_asking() {
        return;
    }
    let order = Vec::from_iter(named_first(builder, grammar).flatten());
    let Ok(draft) = transform(grammar, &chain, &order, &mut builder.budget.part(OFFER_WORK), &mut NoTrace) else {
        return;
    };
    let mut result = draft.finish();
    carry_over(grammar, &mut result);
    let source = print_with_precedence(&result);
    let names = Value::list(chain.iter().map(|&link| APPLY.choice(link).2()));
    builder.worksheet.caption = (source != print_with_precedence(grammar)).then(|| Caption {
        text: say::about_given_grammar(names),
        button: say::go_on_with_new(),
        pick: Pick::Source(source),
    });
}

/// Each name of the option `order`, as a nonterminal if it is one.
pub fn named_first(builder: &Builder, grammar: &Grammar) -> impl Iterator<Item = Result<NonterminalId, String>> {
    let names =
        builder.request.option(key::ORDER).unwrap_or_default().split([' ', ',']).filter(|name| !name.is_empty());
    names.map(|name| {
        let is_named = |&id: &NonterminalId| grammar.option_name(Symbol::Nonterminal(id)) == name;
        grammar.nonterminals.indices().find(is_named).ok_or_else(|| name.into())
    })
}
