//! What all kinds of machine share in their text: states, header lines, the drawing, and edges with a label that
//! is still to be read.

use lextern_core::machines::{Edge, States};
use lextern_core::regular::StateId;
use lextern_core::spelling::quote;
use lextern_core::{Interner, Limit, Span};

use super::statements::{Name, Setting, Statement, open_sets, paint, print_name};
use crate::text::is_empty_word;
use crate::{Fault, Note, Reader, say};

pub(crate) struct Outline {
    pub states: States,
    pub starts: Vec<(StateId, Span)>,
    pub rejecting: Vec<StateId>,
    pub edges: Vec<Edge<Span>>,
    pub settings: Vec<(Setting, Span)>,
    /// From the header of a Moore machine, and from names such as `A/0`.
    pub outputs: Option<Vec<(StateId, String)>>,
    pub first_line: Span,
}

impl Outline {
    /// `allowed` are the header lines that this kind of machine has.
    pub(super) fn of(
        mut statements: Vec<(Statement, Span)>,
        allowed: &[Setting],
        reader: &mut Reader,
        notes: &mut Vec<Note>,
    ) -> Result<Outline, Fault> {
        open_sets(&mut statements);
        if allowed.contains(&Setting::Output) {
            outputs_from_names(&mut statements);
        }
        if reader.gloss.is_wanted() {
            paint(&statements, &mut reader.gloss);
        }
        // States are numbered as the edges meet them, so `accept:` at the top does not pull its states forward.
        let rank = |statement: &Statement| match statement {
            Statement::States(_) => 0,
            Statement::Start(_) => 1,
            Statement::Edge { .. } => 2,
            Statement::Accept(_) | Statement::Reject(_) | Statement::Outputs(_) => 3,
            _ => 4,
        };
        let mut names: Interner<&str> = Interner::default();
        for wanted in 0..=3 {
            for name in statements
                .iter()
                .filter(|(statement, _)| rank(statement) == wanted)
                .flat_map(|(statement, _)| statement.names())
            {
                if names.insert(&name.text) && wanted == 3 {
                    notes.push(Note::new(name.span, say::isolated_state(name.text.clone())));
                }
            }
        }
        if names.is_empty() {
            return Err(Fault::no_state(Span::default()));
        }
        reader.budget.check(Limit::States, names.len())?;

        let find = |name: &Name| names.get_index_of(name.text.as_str()).map(StateId::new);
        let mut outline = Outline {
            states: States::default(),
            starts: Vec::new(),
            rejecting: Vec::new(),
            edges: Vec::new(),
            settings: Vec::new(),
            outputs: None,
            first_line: statements[0].1,
        };
        names.iter().for_each(|&name| _ = outline.states.push(name.into()));
        let (mut starts, states) = (Interner::default(), &mut outline.states);
        for (statement, span) in &statements {
            if reader.gloss.is_wanted() {
                states.mentions.extend(statement.names().into_iter().filter_map(|name| Some((name.span, find(name)?))));
            }
            match statement {
                Statement::Start(list) => {
                    let listed = list.iter().filter_map(|name| Some((find(name)?, name.span)));
                    outline.starts.extend(listed.filter(|start| starts.insert(start.0)))
                }
                Statement::Accept(list) if !list.is_empty() && allowed.contains(&Setting::Output) => {
                    return Err(Fault::in_line(*span, say::foreign_header()));
                }
                Statement::Outputs(list) if allowed.contains(&Setting::Output) => outline
                    .outputs
                    .get_or_insert_default()
                    .extend(list.iter().filter_map(|(name, output)| Some((find(name)?, output.clone())))),
                Statement::Accept(list) => {
                    list.iter().filter_map(find).for_each(|state| states.accepting[state] = true)
                }
                // Only a Turing machine, which has a blank, can reject.
                Statement::Reject(list) if allowed.contains(&Setting::Blank) => {
                    outline.rejecting.extend(list.iter().filter_map(find))
                }
                Statement::Setting(setting, value) if allowed.contains(setting) => {
                    outline.settings.push((*setting, *value))
                }
                Statement::Reject(_) | Statement::Setting(..) | Statement::Outputs(_) => {
                    return Err(Fault::in_line(*span, say::foreign_header()));
                }
                Statement::Edge { from, to, label } => {
                    let label = label.ok_or(Fault::in_line(*span, say::missing_label()).hint(say::hint_edge()))?;
                    outline.edges.extend(find(from).zip(find(to)).map(|(from, to)| Edge {
                        from,
                        to,
                        label,
                        span: *span,
                    }));
                }
                Statement::At(list) => list
                    .iter()
                    .filter_map(|(name, place)| Some((find(name)?, *place)))
                    .for_each(|(state, place)| states.drawing.places[state] = Some(place)),
                Statement::Bend(list) => states
                    .drawing
                    .bends
                    .extend(list.iter().filter_map(|(from, to, bend)| Some((find(from)?, find(to)?, *bend)))),
                Statement::Label(name, text) => {
                    states.drawing.labels.extend(find(name).map(|state| (state, text.clone())))
                }
                Statement::Note(place, text) => states.drawing.notes.push((*place, text.clone())),
                Statement::States(_) => {}
            }
        }
        states.start =
            outline.starts.first().ok_or(Fault::new(outline.first_line, say::no_start()).hint(say::hint_start()))?.0;
        Ok(outline)
    }

    /// Of a machine that has one start state.
    pub fn read(
        source: &str,
        allowed: &[Setting],
        reader: &mut Reader,
        notes: &mut Vec<Note>,
    ) -> Result<Outline, Fault> {
        let statements = super::statements::statements_and_notes(source, notes)?;
        reader.gloss.pass_over(source, source);
        let outline = Outline::of(statements, allowed, reader, notes)?;
        match outline.starts.get(1) {
            Some(second) => Err(Fault::in_line(second.1, say::several_starts()).hint(say::hint_several_starts())),
            None => Ok(outline),
        }
    }

    pub fn setting(&self, wanted: Setting) -> Option<Span> {
        self.settings.iter().rfind(|setting| setting.0 == wanted).map(|setting| setting.1)
    }

    pub fn no_accepting_state(&self) -> Option<Note> {
        (!self.states.accepting.raw.contains(&true)).then(|| Note::new(self.first_line, say::no_accepting_state()))
    }
}

/// A state that is written `A/0` is A, with the output 0.
fn outputs_from_names(statements: &mut Vec<(Statement, Span)>) {
    let mut outputs = Vec::new();
    for (statement, _) in statements.iter_mut() {
        let names = match statement {
            Statement::Start(names) | Statement::States(names) => names.iter_mut().collect(),
            Statement::Edge { from, to, .. } => vec![from, to],
            Statement::At(list) => list.iter_mut().map(|placed| &mut placed.0).collect(),
            _ => Vec::new(),
        };
        for name in names {
            if let Some((state, output)) = name.text.clone().split_once('/').filter(|halves| !halves.0.is_empty()) {
                name.text = state.trim().into();
                outputs.push((name.clone(), if is_empty_word(output.trim()) { "" } else { output.trim() }.into()));
            }
        }
    }
    statements.extend(outputs.first().map(|first| first.0.span).map(|span| (Statement::Outputs(outputs), span)));
}

pub(crate) fn name_list(states: &States, listed: impl Iterator<Item = StateId>) -> String {
    listed.map(|state| format!(" {}", print_name(&states.names[state]))).collect()
}

/// A text that reads back with the same states in the same order. `headers` are further lines, each with its end.
pub(crate) fn write(states: &States, headers: &str, edges: impl Iterator<Item = Edge<String>>) -> String {
    let (name, drawing) = (|state: StateId| print_name(&states.names[state]), &states.drawing);
    let (mut met, mut lines) = (Interner::from_iter([states.start]), String::new());
    for Edge { from, to, label, .. } in edges {
        lines += &format!("{} -> {} : {label}\n", name(from), name(to));
        met.extend([from, to]);
    }
    lines.extend(drawing.labels.iter().map(|(state, text)| format!("label: {} {}\n", name(*state), quote(text))));
    lines.extend(drawing.notes.iter().map(|((x, y), text)| format!("note: {x} {y} {}\n", quote(text))));
    let places: Vec<String> = drawing
        .places
        .iter_enumerated()
        .filter_map(|(state, place)| place.map(|(x, y)| format!("{} {x} {y}", name(state))))
        .collect();
    lines.extend((!places.is_empty()).then(|| format!("at: {}\n", places.join("; "))));
    let listed = (!met.into_iter().eq(states.names.indices()))
        .then(|| format!("states:{}\n", name_list(states, states.names.indices())));
    let accepting = name_list(states, states.names.indices().filter(|&state| states.accepting[state]));
    format!("{}start: {}\naccept:{accepting}\n{headers}{lines}", listed.unwrap_or_default(), name(states.start))
}
