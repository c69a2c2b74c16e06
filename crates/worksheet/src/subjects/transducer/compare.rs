//! Whether two transducers always write the same, and if not, a shortest input that tells them apart.

use lextern_core::machines::transducer::Transducer;
use lextern_core::machines::transducer::compare::{Tried, witness};
use lextern_core::machines::transducer::run::{output, run};
use lextern_core::notation::{Cause, Fault};

use super::show::Drawn;
use crate::prelude::*;
use crate::wording::Text;

pub const VIEW: Declaration = Declaration {
    options: &[&crate::request::setting::OTHER_KIND],
    takes_other: |_| true,
    ..declare(
        &"compare",
        &[Kind::Transducer],
        [say::view_compare, say::view_compare, say::about_transducer_compare, say::names_transducer_compare],
        |sheet| super::read_deterministic(sheet).and_then(|own| fill(sheet, &own)),
    )
};

fn fill(sheet: &mut Sheet, first: &Transducer) -> Outcome {
    sheet.text = Text::Other;
    if sheet.request.other.trim().is_empty() {
        return Err(Fault { span: Default::default(), cause: Cause::NoSecondDocument });
    }
    let second = super::read_deterministic(sheet)?;
    sheet.text = Text::Source;
    let (machines, mut recorder) = ([first, &second], sheet.recorder());
    let found = witness(machines, &mut sheet.budget, &mut recorder)?;
    let mut written = Vec::new();
    for (word, machine) in found.iter().flat_map(|word| machines.map(|own| (word, own))) {
        let path = run(machine, &machine.transitions(), word, &mut sheet.budget)?;
        written.push((output(machine, &path), path.len() < word.len()));
    }
    let gap =
        if machines.iter().flat_map(|own| own.alphabet()).all(|symbol| symbol.chars().count() == 1) { "" } else { " " };
    let word = found.map(|word| word.join(gap));
    facts!(
        sheet,
        serde_json::json!({ "equal": word.is_none(), "witness": word, "outputs": Vec::from_iter(written.iter().map(|own| &own.0)) })
    );

    let (drawn, mut rows) = ([Drawn::given(first), Drawn::second(&second)], Vec::new());
    for (index, Tried { from, symbol, edges }) in sheet.replay(recorder).unwrap_or_default().into_iter().enumerate() {
        let pair = |states: [Value; 2]| say::pair_of(states[0].clone(), states[1].clone());
        let [one, other] =
            [0, 1].map(|side| edges[side].map_or(say::is_stuck().into(), |id| Value::word(machines[side].output(id))));
        let here = pair([0, 1].map(|side| drawn[side].name(from[side])));
        let to = edges[0]
            .zip(edges[1])
            .filter(|_| one == other)
            .map(|(a, b)| pair([drawn[0].name(first.edges[a].to), drawn[1].name(second.edges[b].to)]));
        let sentence = match to.clone() {
            Some(to) => say::outputs_agree(here.clone(), Value::word(symbol), one.clone(), to),
            None => say::outputs_differ(here.clone(), Value::word(symbol), one.clone(), other.clone()),
        };
        let step =
            sheet.step(sentence).add([Sort::Row.of(index)]).because([0, 1].map(|side| drawn[side].state(from[side])));
        step.light([0, 1].into_iter().filter_map(|side| Some(drawn[side].edge(edges[side]?))));
        let last = to.map_or(Cell::toned(Value::sign("≠"), Tone::Bad), Cell::of);
        rows.push(Row::new(
            Mark::is([Sort::Row.of(index)]),
            [here.into(), Value::word(symbol), one, other].map(Cell::of).into_iter().chain([last]),
        ));
    }
    let said = |side: usize| {
        if written[side].1 {
            say::writes_and_sticks(Value::word(&written[side].0))
        } else {
            say::verbatim(Value::word(&written[side].0))
        }
    };
    let sentence =
        word.map_or_else(say::transducers_equal, |word| say::transducers_differ(Value::word(&word), said(0), said(1)));
    let aside = (first.outputs.is_some() != second.outputs.is_some()).then(say::first_output_aside);
    sheet.step(aside.into_iter().fold(sentence, say::two_sentences));
    for (own, id, title) in
        [(drawn[0], PanelId::First, say::panel_first()), (drawn[1], PanelId::Second, say::panel_second())]
    {
        let picture = own.picture(sheet, id);
        sheet.panels(picture.map(|panel| Panel { title, ..panel }));
    }
    let header = [
        say::column_pair_of_states(),
        say::column_read(),
        say::panel_first(),
        say::panel_second(),
        say::column_goes_to(),
    ];
    sheet.panels([Panel::list(PanelId::Compare, say::view_compare(), header, rows)]);
    Ok(())
}
