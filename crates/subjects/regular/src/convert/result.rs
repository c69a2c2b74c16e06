//! What the conversions share: the document that they give, and the laws and orders of those to an expression.

use lextern_core::judging::{Finding, Language, Standard};
use lextern_core::regular::StateId;
use lextern_core::regular::convert::{Law, TermId, Terms};
use lextern_core::regular::thompson::{Concatenation, thompson};
use lextern_core::{Budget, NoTrace};
use lextern_notation::Reader;
use lextern_notation::regex::{self, Plus, Printer};
use lextern_worksheet::{Builder, Message, Value, Widget};

use crate::show::machine::Machine;
use crate::{key, say};

pub const PRINTER: Printer = Printer { plus: Plus::Repeat, names: false, width: 60 };

/// At most about `width` bytes of a term.
pub fn text(terms: &Terms, term: TermId, width: usize) -> String {
    let regex = terms.regex(term);
    Printer { width, ..PRINTER }.print(&regex, regex.root())
}

/// Ends `clause` with the laws that simplified its result.
pub fn by_laws(clause: Message, laws: &[Law]) -> Message {
    let name = |law: &Law| match law {
        Law::Identity => say::law_identity(),
        Law::Idempotence => say::law_idempotence(),
        Law::Distributivity => say::law_distributivity(),
        Law::Unrolling => say::law_unrolling(),
        Law::Absorption => say::law_absorption(),
        Law::StarOfStar => say::law_star_of_star(),
    };
    if laws.is_empty() { say::full_stop(clause) } else { say::by_laws(clause, Value::list(laws.iter().map(name))) }
}

/// The states that the user wants taken first.
pub fn wanted_order(builder: &mut Builder, machine: &Machine) -> Vec<StateId> {
    let names = builder.request.option(key::ORDER).unwrap_or_default();
    let whole_names = names
        .split_whitespace()
        .flat_map(|word| if machine.named(Some(word)).is_some() { vec![word] } else { word.split(',').collect() });
    let mut order = Vec::new();
    for name in whole_names.filter(|name| !name.is_empty()) {
        match machine.named(Some(name)) {
            Some(state) => order.push(state),
            None => builder.note(Default::default(), say::order_unknown(name)),
        }
    }
    order
}

/// Offers the order that was used, for the user to change.
pub fn offer_order(builder: &mut Builder, machine: &Machine, used: impl Iterator<Item = StateId>) {
    let value = used.map(|state| machine.names[state].as_str()).collect::<Vec<_>>().join(" ");
    builder.offer(key::ORDER, say::order_is(), value, Widget::Text);
}

/// Whether two expressions can be read, and have the same language.
pub fn have_same_words(texts: [&str; 2]) -> bool {
    let reader = &mut Reader::new(Budget::default().part(2_000_000));
    let languages = texts.map(|text| {
        let regex = regex::read(text, Default::default(), reader).ok()?.regex;
        Language::of_nfa(&thompson(&regex, Concatenation::Linked, &mut NoTrace).nfa, &mut reader.budget).ok()
    });
    let [Some(one), Some(other)] = languages else { return false };
    let standard = Standard::new(one, None, Vec::new(), &mut reader.budget);
    standard.and_then(|standard| standard.judge(&other, &mut reader.budget)) == Ok(Finding::Equal)
}
