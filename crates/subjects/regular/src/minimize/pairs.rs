//! Minimisation by table filling, and the shortest word that tells any two states apart.

use lextern_core::regular::StateId;
use lextern_core::regular::language::product::{Connective, witness};
use lextern_core::regular::minimize::Partition;
use lextern_core::regular::table_filling::{self, Marks, Pair, PairMarked};
use lextern_notation::Fault;
use lextern_worksheet::{Control, Lang, Spot, Widget};

use super::merging;
use crate::BOTH;
use crate::options::{DEAD, FORM, THOMPSON};
use crate::prelude::*;
use crate::show::labels;
use crate::subject::{self, Determinized, Minimized, Subject};

pub const VIEW: Declaration = Declaration {
    options: &[&THOMPSON, &DEAD, &FORM, &key::FIRST, &key::SECOND],
    ..declare(
        "pairs",
        BOTH,
        [say::stage_minimal, say::view_pairs, say::about_regex_pairs, say::names_regex_pairs],
        |builder| subject::with(builder, fill),
    )
};

/// With more states than this, the table is not filled.
const MOST_STATES: usize = 60;

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let nfa = subject.nfa(builder, &mut NoTrace)?;
    let of = Rc::new(Determinized::new(builder, &nfa, &mut NoTrace)?);
    let (dfa, mut recorder) = (&of.subsets.dfa, builder.recorder());
    let initial = Partition::initial(dfa, builder.option(&DEAD));
    let marks = (dfa.state_count() <= MOST_STATES)
        .then(|| table_filling::fill(dfa, &initial, &mut builder.budget, &mut recorder))
        .transpose()?;
    let result = match &marks {
        Some(marks) => Minimized::of_partition(builder, &of, initial.clone(), &marks.partition(&initial))?,
        None => Minimized::new(builder, &of, &mut NoTrace)?,
    };
    let (asked, word) = asked_pair(builder, &of)?;
    facts!(builder, {
        let [first, second] = [0, 1].map(|at| &of.machine.names[asked[at]]);
        result.machine.json().with("apart", serde_json::json!({ "first": first, "second": second, "word": word }))
    });

    let kept: Vec<StateId> = dfa.states().filter(|&state| initial.block_of[state].is_some()).collect();
    let mut tables = Vec::new();
    if let Some((marks, marked)) = marks.zip(builder.replay(recorder)) {
        merging::useless_steps(builder, &nfa, &of, &initial);
        let (at_once, later): (Vec<&PairMarked>, Vec<&PairMarked>) =
            marked.iter().filter(|marked| marked.pair[0].is_some()).partition(|marked| marked.by.is_none());
        builder.step(say::pairs_first(at_once.len())).add(at_once.iter().map(|marked| cell(marked.pair)));
        later.into_iter().for_each(|marked| pair_step(builder, &of, &marks, marked));
        let alike = kept
            .iter()
            .flat_map(|&high| kept.iter().filter(move |&&low| low < high).map(move |&low| [Some(low), Some(high)]));
        builder.step(say::pairs_stable()).add(alike.filter(|&pair| marks.word(pair).is_none()).map(cell));
        merging::merge_steps(builder, &of.machine, &result, 0);
        builder.ask(|| asking(&of, kept.clone()));
        tables.push(triangle(&of, marks, kept));
    } else {
        builder.note(Default::default(), say::pairs_too_many(MOST_STATES));
    }
    let [first, second] = asked.map(|state| of.machine.name(state));
    let answer = word.map_or_else(
        || say::pair_alike(first.clone(), second.clone()),
        |word| say::pair_apart(first.clone(), second.clone(), Value::word(&word)),
    );
    builder
        .step(say::pairs_done(result.machine.nfa.state_count(), answer))
        .because([cell(table_filling::pair(Some(asked[0]), Some(asked[1])))]);

    let pictures = merging::pictures(builder, &nfa, &of, &result);
    builder.panels(pictures);
    tables.push(merging::table(builder, &of, &result));
    builder.panels(tables);
    Ok(())
}

/// The two states that the user asks about, and the first word that just one of them accepts.
fn asked_pair(builder: &mut Builder, of: &Determinized) -> Result<([StateId; 2], Option<String>), Fault> {
    let (machine, dfa) = (&of.machine, &of.subsets.dfa);
    let asked =
        [(key::FIRST, say::tell_apart(), 0), (key::SECOND, say::from_state(), 1)].map(|(key, label, default)| {
            let state = machine
                .named(builder.request.option(key))
                .unwrap_or(machine.names.last_idx().min(StateId::new(default)));
            let choices = machine
                .states()
                .take(MOST_STATES)
                .map(|state| (machine.names[state].clone(), machine.name(state)))
                .collect();
            let widget = if dfa.state_count() > MOST_STATES { Widget::Text } else { Widget::List };
            builder.worksheet.options.push(Control {
                key,
                label,
                value: machine.names[state].clone(),
                choices,
                widget,
            });
            state
        });
    Ok((asked, witness([dfa, dfa], asked, Connective::Disagreement, &mut builder.budget)?))
}

fn cell(pair: Pair) -> Thing {
    let [low, high] = pair.map(|state| state.map_or(0, |state| state.index() + 1));
    Sort::Cell.at(high, low)
}

fn word(of: &Determinized, marks: &Marks, pair: Pair) -> Option<Value> {
    Some(Value::word(
        &marks.word(pair)?.into_iter().map(|on| of.subsets.dfa.alphabet.classes[on].example()).collect::<String>(),
    ))
}

fn pair_step(builder: &mut Builder, of: &Determinized, marks: &Marks, marked: &PairMarked) {
    let (machine, alphabet) = (&of.machine, &of.subsets.dfa.alphabet);
    let (Some((on, target)), Some(word)) = (marked.by, word(of, marks, marked.pair)) else { return };
    let names = |pair: Pair| -> Message {
        let [p, q] = pair.map(|state| state.map_or(Value::sign("∅"), |state| machine.name(state)));
        say::pair(p, q)
    };
    let symbol = labels::value(&alphabet.classes[on]);
    let sentence = match target {
        [None, Some(alive)] => say::pairs_marked_by_dead(symbol, names(marked.pair), machine.name(alive), word),
        _ => say::pairs_marked(symbol, names(marked.pair), names(target), word),
    };
    let states: Vec<StateId> = marked.pair.into_iter().flatten().collect();
    builder
        .step(sentence)
        .add([cell(marked.pair)])
        .light(machine.things(&states))
        .light(machine.edges_on(&states, Some(alphabet.sample(on))))
        .because([cell(target)]);
}

/// Any word that tells two states apart is right, and `=` says that none does.
fn asking(of: &Rc<Determinized>, kept: Vec<StateId>) -> Asking {
    let of = of.clone();
    let respell = move |spot: &Spot, typed: &str| {
        let (dfa, word) = (&of.subsets.dfa, typed.trim().replace('ε', ""));
        let accepts = |from: StateId| {
            word.chars().try_fold(from, |state, c| dfa.read(state, c)).is_some_and(|end| dfa.accepts[end].is_some())
        };
        let is_apart = accepts(kept[spot.row + 1]) != accepts(kept[spot.column - 1]);
        Some(if is_apart { spot.cells[spot.column].items[0].value.text(Lang::En) } else { typed.replace('=', "≡") })
    };
    let subject = |spot: &Spot| say::word_telling(spot.headings[1].clone(), spot.headings[0].clone()).into();
    Asking { respell: Box::new(respell), subject: Box::new(subject), ..Asking::grid(panel::PAIRS) }
}

/// A cell holds the shortest word that tells its two states apart.
fn triangle(of: &Rc<Determinized>, marks: Marks, kept: Vec<StateId>) -> Panel {
    let (of, count) = (of.clone(), kept.len().saturating_sub(1));
    let header =
        [Value::sign("")].into_iter().chain(kept[..count].iter().map(|&state| of.machine.name(state))).collect();
    let row = move |index: usize| {
        let high = kept[index + 1];
        let entry = |&low: &StateId| {
            let pair = [Some(low), Some(high)];
            let shown = || word(&of, &marks, pair).map_or_else(|| Cell::toned(Value::sign("≡"), Tone::Good), Cell::of);
            if low < high {
                shown().marked(Mark::is([cell(pair)]).about(of.machine.things(&[low, high])))
            } else {
                Cell::default()
            }
        };
        Row::new(Mark::default(), [Cell::of(of.machine.name(high))].into_iter().chain(kept[..count].iter().map(entry)))
    };
    Panel::new(panel::PAIRS, say::panel_pairs(), Table::new(Dress::Grid, header, count, row))
}
