//! The mistakes that many students share, with no names, to go through in class.

use std::collections::BTreeMap;

use lextern_practice::{Exercise, Marker, Marking, Verdict, request_of, stable_hash};
use lextern_worksheet::collection::{Collection, Entry};
use lextern_worksheet::{Lang, Message, Request, link, solve};
use serde::{Deserialize, Serialize};

use super::{Mark, Marks};
use crate::say;
use crate::sheet::Sheet;

/// For each exercise.
const MOST_SHOWN: usize = 5;

/// Wrong answers with one language, or else with one fault. The shortest of them stands for all.
#[derive(Serialize, Deserialize)]
pub struct Mistake {
    pub exercise: usize,
    pub count: usize,
    pub marking: Marking,
    /// The answer if it is a document, run on its counterexample.
    pub request: Option<Request>,
}

/// The answer, run on its counterexample.
pub(super) fn with_witness(mut request: Request, exercise: &Exercise, marking: &Marking) -> Request {
    if let Some((word, _)) = &marking.witness {
        request.inputs = vec![word.clone()];
        _ = request.set_view(exercise.ask.judge().views()[1].name());
    }
    request
}

/// A document in Lextern's own notation, which leaves out comments and any name in them.
fn nameless(exercise: &Exercise, answer: &str) -> Option<Request> {
    let request = request_of(exercise.ask.document()?, answer).ok()?;
    let bare =
        || String::from_iter(request.source.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")));
    Some(Request::new(request.kind, solve(&request).ok()?.own_notation.unwrap_or_else(bare)))
}

/// Exercise by exercise, the commonest first.
pub fn mistakes(sheet: &Sheet, class: &[Marks]) -> Result<Vec<Mistake>, Message> {
    let of_exercise = |(at, marker): (usize, &Marker)| {
        let exercise = &marker.exercise;
        let is_wrong = |mark: &&Mark| {
            mark.marking.verdict == Verdict::Wrong && !mark.text.is_empty() && mark.score < exercise.points()
        };
        let mut groups = BTreeMap::<u64, Vec<(usize, &Mark)>>::new();
        for (student, mark) in class.iter().map(|marks| &marks.answers[at]).filter(is_wrong).enumerate() {
            let by_fault = || stable_hash(&mark.marking.feedback().text(Lang::En));
            groups.entry(marker.fingerprint(&mark.marking).unwrap_or_else(by_fault)).or_default().push((student, mark));
        }
        let mut groups = Vec::from_iter(groups.into_values());
        groups.sort_by_key(|group| (std::cmp::Reverse(group.len()), group[0].0));
        let mistake = |group: &Vec<(usize, &Mark)>| {
            let mark = group.iter().min_by_key(|member| member.1.text.len())?.1;
            let request = nameless(exercise, mark.text).map(|request| with_witness(request, exercise, &mark.marking));
            Some(Mistake { exercise: at, count: group.len(), marking: mark.marking.clone().into_owned(), request })
        };
        Vec::from_iter(groups.iter().take(MOST_SHOWN).filter_map(mistake))
    };
    Ok(sheet.markers()?.iter().enumerate().flat_map(of_exercise).collect())
}

pub fn slides(sheet: &Sheet, mistakes: &[Mistake], lang: Lang) -> Collection {
    let slide = |mistake: &Mistake| {
        let said = say::two_sentences(say::so_many_students(mistake.count), mistake.marking.remarks.first()?.clone());
        let title = format!("{} · {}", sheet.exercises.get(mistake.exercise)?.id, said.text(lang));
        Some(Entry { title, link: link::plain(mistake.request.as_ref()?) })
    };
    Collection::lesson(mistakes.iter().filter_map(slide))
}
