//! The card of an exercise whose answer the student designs.

use lextern_worksheet::{Body, Card, Pick, Request, Tone, Value, Worksheet, link, panel};

use crate::library::{self, Design};
use crate::work::Action;
use crate::{Marker, Verdict, say};

pub fn card(design: &Design, answer: &Request, work: &[Action]) -> Card {
    let exercise = design.exercise();
    let mut card = Card { task: design.task(), ..Card::default() };
    let marker = Marker::new(exercise.clone()).ok().filter(|_| work.contains(&Action::Mark));
    let Some(marking) = marker.map(|marker| marker.mark_request(answer)) else {
        card.buttons.push((say::mark_answer(), Action::Mark.pick()));
        return card;
    };
    let tone = match marking.verdict {
        Verdict::Correct | Verdict::Passes => Tone::Good,
        Verdict::Wrong | Verdict::Unreadable => Tone::Bad,
        Verdict::Undecided | Verdict::Missing => Tone::Plain,
    };
    let credit = (marking.verdict == Verdict::Wrong && marking.share > 0.0)
        .then(|| say::part_marks((100.0 * marking.share) as usize));
    card.remarks
        .extend(marking.remarks.into_iter().chain(credit).reduce(say::two_sentences).map(|remarks| (remarks, tone)));
    if let Some((word, _)) = marking.witness {
        let [_, view] = exercise.ask.judge().views();
        card.buttons.push((say::run_witness(Value::word(&word)), Pick::Run(view, word)));
    }
    match marking.hint {
        Some(hint) if work.contains(&Action::Hint) => card.remarks.push((hint, Tone::Quiet)),
        Some(_) => card.buttons.push((say::hint_place(), Action::Hint.pick())),
        None => {}
    }
    if marking.verdict.is_right() {
        card.solved = Some(exercise.id);
        card.buttons.extend(
            library::after(design).map(|next| (say::next_exercise(), Pick::Link(link::plain(&next.request())))),
        );
    }
    card
}

/// Lights the states of the student's automaton that the card speaks of.
pub fn point_out(worksheet: &mut Worksheet) {
    fn states(values: &mut [Value]) -> Vec<String> {
        let names_in =
            |value: &mut Value| if let Value::State(name) = value { vec![name.clone()] } else { states(value.parts()) };
        values.iter_mut().flat_map(names_in).collect()
    }
    let remarks = worksheet.card.iter_mut().flat_map(|card| &mut card.remarks);
    let named = Vec::from_iter(remarks.flat_map(|remark| states(remark.0.arguments())));
    let Some(Body::Picture(picture)) = worksheet.panel(panel::NFA).map(|panel| &panel.body) else { return };
    let nodes = picture.diagram.nodes.iter().zip(&picture.nodes).filter(|drawn| named.contains(&drawn.0.name));
    let things = Vec::from_iter(nodes.flat_map(|node| node.1.things()).copied());
    worksheet.steps.last_mut().into_iter().for_each(|step| _ = step.light(things.iter().copied()));
}
