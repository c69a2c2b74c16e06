//! What the teacher's buttons and fields do to the sheet.

use lextern_worksheet::practice::trying::Questions;
use lextern_worksheet::practice::{Ask, Exercise, Form, Marker};
use lextern_worksheet::{Key, Kind, Message, Request, solve, views};

use super::form::Effect;
use super::pen::{Deed, Verb};
use super::{Desk, Tab};
use crate::say;
use crate::sheet::{ADDRESS, Purpose, Sheet};

impl Desk {
    pub(super) fn add(&mut self, request: &Request) {
        let (mut sheet, (ask, reference)) = (self.sheet(), question_of(request));
        let mut exercise = Exercise::bare(&fresh_id(&sheet), Ask::Steps).with_reference(&reference);
        set_ask(&mut exercise, ask);
        sheet.exercises.push(exercise);
        self.store.keep_sheet(Some(&sheet));
        self.tab = Tab::Write;
        self.effects.push(Effect::Go(ADDRESS.into()));
    }

    pub(super) fn edit(&mut self, deed: Deed, text: &str, is_again: bool) -> Result<(), Message> {
        let (Deed(verb, at, to), mut sheet) = (deed, self.sheet());
        let count = sheet.exercises.len();
        let is_typed = matches!(verb, Verb::Title | Verb::Id | Verb::Prompt | Verb::Source | Verb::Input)
            || matches!(verb, Verb::Points | Verb::MaxStates | Verb::Accept | Verb::Reject);
        self.revision += u32::from(matches!(verb, Verb::Move | Verb::Remove | Verb::Restore | Verb::Generate));
        match verb {
            Verb::Switch | Verb::NewSheet | Verb::DeleteSheet => {
                match verb {
                    Verb::DeleteSheet if is_again => self.store.keep_sheet(None),
                    Verb::DeleteSheet => {}
                    _ => self.store.turn_to(Some(at).filter(|_| verb == Verb::Switch)),
                }
                (self.removed, self.revision) = (None, self.revision + 1);
                return Ok(());
            }
            Verb::Preview => return self.give(deed, text),
            Verb::Title => sheet.title = text.into(),
            Verb::Purpose => sheet.purpose = Purpose::from_name(text).unwrap_or_default(),
            Verb::Generate if text.is_empty() => {}
            Verb::Generate => sheet
                .exercises
                .push(Exercise { generate: Some(text.into()), ..Exercise::bare(&fresh_id(&sheet), Ask::Steps) }),
            Verb::Restore => {
                self.removed.take().into_iter().for_each(|own| sheet.exercises.insert(own.0.min(count), own.1))
            }
            _ if at >= count => {}
            Verb::Move => sheet.exercises.swap(at, to.min(count - 1)),
            Verb::Remove => self.removed = Some((at, sheet.exercises.remove(at))),
            Verb::ShowReference => self.show_on_board(sheet.exercises[at].for_student("").reference()?),
            _ => self.last = Some((deed, set(&mut sheet.exercises[at], verb, text).err())).filter(|_| is_typed),
        }
        self.store.keep_sheet(Some(&sheet));
        Ok(())
    }
}

/// What is asked, and the reference. A view with something to fill in is asked step by step, unless it only shows the
/// document or its language. Then the student is to design that, or what the view has made of it.
fn question_of(request: &Request) -> (Ask, Request) {
    let has_steps = |request: &Request| Questions::new(request).is_ok_and(|own| !own.is_empty());
    let shows_language = request.declaration().is_canvas || (request.declaration().stage)() == say::stage_language();
    let ask = match (request.kind, request.view.name()) {
        (Kind::Grammar, "ambiguity") => Some(Ask::Ambiguous),
        (Kind::Grammar, "derivation" | "derive" | "tree") if !request.inputs.is_empty() => {
            Some(request.option(Key::Derivation).and_then(Ask::from_name).unwrap_or(Ask::Leftmost))
        }
        _ => (!shows_language && has_steps(request)).then_some(Ask::Steps),
    };
    if let Some(ask) = ask {
        return (ask, request.clone());
    }
    let made = solve(request)
        .ok()
        .filter(|_| !shows_language)
        .and_then(|own| own.panels.into_iter().rev().find_map(|panel| panel.document));
    let reference = made.map_or(request.clone(), |(kind, source)| Request::new(kind, source));
    let fits = |&ask: &Ask| {
        let own = Exercise::bare("", ask).with_reference(&reference);
        let marks = |marker: Marker| marker.mark_request(&reference).broken.is_empty();
        ask.document() == Some(reference.kind)
            && (reference.kind != Kind::Transducer
                || Marker::new(Exercise { view: None, other: None, input: None, ..own }).is_ok_and(marks))
    };
    if let Some(ask) = Ask::ALL.iter().copied().find(fits) {
        return (ask, reference);
    }
    let mut others = views::of(request.kind).map(|own| {
        let mut other = request.clone();
        other.view = own.view;
        other
    });
    (Ask::Steps, others.find(has_steps).unwrap_or(request.clone()))
}

fn fresh_id(sheet: &Sheet) -> String {
    let mut ids = (sheet.exercises.len() + 1..).map(|number| format!("q{number}"));
    ids.find(|id| sheet.exercises.iter().all(|own| !own.id.eq_ignore_ascii_case(id))).unwrap_or_default()
}

/// A field that holds no number leaves the old one as it is.
fn set(exercise: &mut Exercise, verb: Verb, text: &str) -> Result<(), Message> {
    let filled = Some(text.trim()).filter(|own| !own.is_empty());
    let words = || {
        text.split([',', '，']).map(str::trim).filter(|own| !own.is_empty()).map(|own| own.replace('ε', "")).collect()
    };
    let no_number = || say::no_number(text);
    match verb {
        Verb::Id => exercise.id = text.trim().into(),
        Verb::Prompt => exercise.prompt = text.into(),
        Verb::Ask => set_ask(exercise, Ask::from_name(text).unwrap_or(exercise.ask)),
        Verb::View => exercise.view = Some(text.into()),
        Verb::Source => exercise.source = Some(text.into()),
        Verb::Input => exercise.input = filled.map(|_| text.into()),
        Verb::Given => exercise.given = filled.is_some(),
        Verb::Points => {
            let number = |own: &str| {
                own.replace(',', ".").parse().ok().filter(|own: &f64| own.is_finite()).ok_or_else(no_number)
            };
            exercise.points = filled.map(number).transpose()?;
        }
        Verb::MaxStates => {
            exercise.max_states =
                filled.map(|own| own.parse::<u16>().map(usize::from)).transpose().map_err(|_| no_number())?
        }
        Verb::Form => exercise.form = Form::from_name(text),
        Verb::Accept => exercise.accept = words(),
        Verb::Reject => exercise.reject = words(),
        _ => {}
    }
    Ok(())
}

/// The keys that mean nothing for the new ask go.
fn set_ask(exercise: &mut Exercise, ask: Ask) {
    exercise.ask = ask;
    exercise.max_states.take_if(|_| !ask.has_states());
    exercise.form.take_if(|_| ask != Ask::Grammar);
    exercise.input.take_if(|_| !ask.needs_input() && ask != Ask::Steps);
    exercise.given &= ask.document().is_some();
    if !ask.has_language() {
        (exercise.accept, exercise.reject) = (Vec::new(), Vec::new());
    }
    if ask == Ask::Steps {
        let usual = Request::new(exercise.kind.unwrap_or(Kind::Regex), "").view;
        exercise.view.get_or_insert(usual.name().into());
    } else {
        (exercise.view, exercise.other, exercise.lexer) = (None, None, None);
    }
}
