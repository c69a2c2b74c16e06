//! Whether two transducers always write the same, and if not, a shortest input that tells them apart.

use lextern_core::Trace;
use lextern_core::machines::transducer::Transducer;
use lextern_core::machines::transducer::compare::{Tried, witness};
use lextern_core::machines::transducer::run::{output, run};
use lextern_notation::Fault;
use lextern_worksheet::{Setting, Text, Widget};

use super::show::Drawn;
use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    options: &[&Setting {
        key: key::OTHER_KIND,
        label: say::other_is,
        widget: Widget::Buttons,
        choices: &[("transducer", (), say::kind_transducer)],
    }],
    other: Other::Always,
    ..declare(
        "compare",
        &[Kind::TRANSDUCER],
        [say::view_compare, say::view_compare, say::about_transducer_compare, say::names_transducer_compare],
        |builder| super::read_deterministic(builder).and_then(|machine| fill(builder, &machine)),
    )
};

pub struct Written {
    output: String,
    is_stuck: bool,
}

impl Written {
    pub fn said(&self) -> Message {
        if self.is_stuck {
            say::writes_and_sticks(Value::word(&self.output))
        } else {
            say::verbatim(Value::word(&self.output))
        }
    }
}

/// The first shortest input that tells two deterministic machines apart, and what each writes on it.
pub fn difference<'a>(
    machines: [&'a Transducer; 2],
    budget: &mut Budget,
    trace: &mut impl Trace<Tried<'a>>,
) -> Result<Option<(String, [Written; 2])>, LimitPassed> {
    let Some(word) = witness(machines, budget, trace)? else { return Ok(None) };
    let [one, other] = machines.map(|machine| {
        let path = run(machine, &machine.transitions(), &word, budget)?;
        Ok(Written { output: output(machine, &path), is_stuck: path.len() < word.len() })
    });
    let has_words = machines.iter().flat_map(|machine| machine.alphabet()).any(|symbol| symbol.chars().count() > 1);
    Ok(Some((word.join(if has_words { " " } else { "" }), [one?, other?])))
}

fn fill(builder: &mut Builder, first: &Transducer) -> Outcome {
    builder.text = Text::Other;
    if builder.request.other.trim().is_empty() {
        return Err(Fault::new(Default::default(), say::no_second_document()));
    }
    let second = super::read_deterministic(builder)?;
    builder.text = Text::Source;
    let (machines, mut recorder) = ([first, &second], builder.recorder());
    let (word, written) = difference(machines, &mut builder.budget, &mut recorder)?.unzip();
    facts!(
        builder,
        serde_json::json!({ "equal": word.is_none(), "witness": word, "outputs": Vec::from_iter(written.iter().flatten().map(|written| &written.output)) })
    );

    let (drawn, mut rows) = ([Drawn::given(first), Drawn::second(&second)], Vec::new());
    for (index, Tried { from, symbol, edges }) in builder.replay(recorder).unwrap_or_default().into_iter().enumerate() {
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
            builder.step(sentence).add([Sort::Row.of(index)]).because([0, 1].map(|side| drawn[side].state(from[side])));
        step.light([0, 1].into_iter().filter_map(|side| Some(drawn[side].edge(edges[side]?))));
        let last = to.map_or(Cell::toned(Value::sign("≠"), Tone::Bad), Cell::of);
        rows.push(Row::new(
            Mark::is([Sort::Row.of(index)]),
            [here.into(), Value::word(symbol), one, other].map(Cell::of).into_iter().chain([last]),
        ));
    }
    let differs = |(word, [one, other]): (String, [Written; 2])| {
        say::transducers_differ(Value::word(&word), one.said(), other.said())
    };
    let sentence = word.zip(written).map_or_else(say::transducers_equal, differs);
    let aside = (first.outputs.is_some() != second.outputs.is_some()).then(say::first_output_aside);
    builder.step(aside.into_iter().fold(sentence, say::two_sentences));
    for (side, id, title) in
        [(drawn[0], panel::FIRST, say::panel_first()), (drawn[1], panel::SECOND, say::panel_second())]
    {
        let picture = side.picture(builder, id);
        builder.panels(picture.map(|panel| Panel { title, ..panel }));
    }
    builder.ask(|| Asking { is_asked: |spot| matches!(spot.column, 2 | 3), ..Asking::trace(panel::COMPARE) });
    let header = [
        say::column_pair_of_states(),
        say::column_read(),
        say::panel_first(),
        say::panel_second(),
        say::column_goes_to(),
    ];
    builder.panels([Panel::list(panel::COMPARE, say::view_compare(), header, rows)]);
    Ok(())
}
