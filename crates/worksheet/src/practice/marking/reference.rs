//! What a teacher should know of a reference before the sheet goes out, and how its key is worked.

use lextern_core::judging::{Language, automata, some_words};

use super::{Condition, Marker, budget, designs};
use crate::practice::{Ask, Form};
use crate::{Key, Kind, Message, Request, say};

const WORDS_SHOWN: usize = 5;

impl Marker {
    /// A few words of the language, and a few that are not in it.
    pub fn some_words(&self) -> Option<[Vec<String>; 2]> {
        some_words(self.reference.language.as_ref()?, WORDS_SHOWN, &mut budget()).ok()
    }

    /// The conditions that no answer could meet, or that the reference itself does not.
    pub fn warnings(&self) -> Vec<Message> {
        let (exercise, budget) = (&self.exercise, &mut budget());
        let is_model =
            exercise.ask.document() == exercise.kind && !exercise.given && self.reference.transducer.is_none();
        let broken = is_model.then(|| designs::broken(exercise, &self.reference, budget).ok()).flatten();
        // Any automaton may stand for its language.
        let broken = broken.into_iter().flatten().filter(|own| matches!(own.0, Condition::MaxStates | Condition::Form));
        let mut warnings = Vec::from_iter(broken.map(|own| say::reference_breaks(own.1)));
        match (&self.reference.language, exercise.ask) {
            (Some(Language::Regular(dfa)), Ask::Dfa | Ask::Minimal) => {
                let least = automata::minimal(dfa).state_count();
                warnings.extend(
                    exercise.max_states.filter(|&most| most < least).map(|most| say::no_dfa_so_small(most, least)),
                );
            }
            (
                Some(Language::ContextFree(_) | Language::Machine(..)),
                Ask::Regex | Ask::Nfa | Ask::Dfa | Ask::Minimal,
            ) => {
                warnings.push(say::may_not_be_regular());
            }
            _ => {}
        }
        warnings.extend(self.some_words().filter(|[words, _]| words.is_empty()).map(|_| say::no_word_found()));
        warnings
    }

    /// The view that shows an answer, if the reference is not one as it stands.
    pub fn worked(&self) -> Option<Request> {
        let mut request = self.exercise.reference().ok()?;
        let rewriting = self.exercise.form.filter(|_| self.exercise.given).and_then(|form| match form {
            Form::Ll1 => Some("ll1"),
            Form::NoLeftRecursion => Some("left-recursion"),
            Form::Factored => Some("left-factor"),
            Form::Cnf => Some("cnf"),
            Form::RightLinear => None,
        });
        let (view, option) = match (self.exercise.ask, request.kind) {
            (Ask::Steps, _) | (Ask::Nfa, Kind::Automaton) | (Ask::Pda, Kind::Pda) | (Ask::Turing, Kind::Turing) => {
                return Some(request);
            }
            (Ask::Regex, Kind::Automaton | Kind::Grammar) => ("to-regex", None),
            (Ask::Nfa | Ask::Dfa | Ask::Minimal, Kind::Grammar) => ("to-automaton", None),
            (Ask::Nfa | Ask::Dfa | Ask::Minimal, _) => ("minimal", None),
            (Ask::Grammar, Kind::Grammar) => ("transform", Some((Key::Apply, rewriting?))),
            (Ask::Grammar, _) => ("to-grammar", None),
            (Ask::Pda, _) => ("to-pda", None),
            (ask @ (Ask::Leftmost | Ask::Rightmost), _) => ("derivation", Some((Key::Derivation, ask.name()))),
            (Ask::Ambiguous, _) => ("ambiguity", None),
            (Ask::Sets, _) => ("sets", None),
            (Ask::Mealy, _) => ("to-mealy", None),
            (Ask::Moore, _) => ("to-moore", None),
            (Ask::Lexer, _) => ("tokens", None),
            _ => return None,
        };
        request.options.extend(option.map(|(key, value)| (key, value.into())));
        request.set_view(view).ok().map(|()| request)
    }
}
