//! The exercises on grammars, and how their answers are judged.

mod causes;
mod designs;
mod drills;
mod problems;
pub mod reading;
mod sets;
mod tasks;
mod written;

use lextern_core::grammar::{Grammar, Order};
use lextern_core::judging::forms::{self, ambiguous_word};
use lextern_practice::{
    Ask, Breach, Condition, Exercise, Exercises, Form, Judge, Marked, Marker, Marking, Model, Verdict, Witness,
};
use lextern_worksheet::View;
use lextern_worksheet::show::symbols::Shown;

use crate::analysis::Analysis;
use crate::language::words;
use crate::options::PARSE;
use crate::prelude::*;

pub const EXERCISES: Exercises = Exercises {
    readers: &[(Kind::GRAMMAR, reading::read), (Kind::REGEX, lextern_regular::exercises::reading::expression)],
    judges: &[(&[Ask::Grammar, Ask::Leftmost, Ask::Rightmost, Ask::Ambiguous, Ask::Sets], &Grammars)],
    designs: designs::DESIGNS,
    problems: problems::PROBLEMS,
    drills: drills::DRILLS,
    games: &[],
    task: tasks::task,
};

fn breach(form: Form, grammar: &Grammar, budget: &mut Budget) -> Result<Option<Message>, LimitPassed> {
    let (form, says): (_, fn(Value) -> Message) = match form {
        Form::Ll1 => (forms::Form::Ll1, say::breach_ll1),
        Form::NoLeftRecursion => (forms::Form::NoLeftRecursion, say::breach_left_recursion),
        Form::Factored => (forms::Form::Factored, say::breach_factored),
        Form::Cnf => (forms::Form::Chomsky, say::breach_cnf),
        Form::RightLinear => (forms::Form::RightLinear, say::breach_right_linear),
        Form::Unambiguous => {
            return Ok(ambiguous_word(grammar, budget)?.map(|word| say::breach_ambiguous(grammar.word(&word))));
        }
    };
    let productions = form.breach(grammar, budget)?;
    Ok((!productions.is_empty()).then(|| says(Value::list(productions.iter().map(|&id| grammar.production(id))))))
}

struct Grammars;

impl Judge for Grammars {
    fn breaches(&self, exercise: &Exercise, answer: &Model, budget: &mut Budget) -> Result<Vec<Breach>, LimitPassed> {
        let Some(grammar) = &answer.grammar else { return Ok(Vec::new()) };
        let each = exercise.forms.iter().filter_map(|&form| breach(form, grammar, budget).transpose());
        each.map(|remark| Ok((Condition::Form, remark?))).collect()
    }

    fn cause(&self, marker: &Marker, answer: &Model, witness: &Witness, budget: &mut Budget) -> Option<Message> {
        causes::cause(marker, answer.grammar.as_ref()?, witness, budget)
    }

    fn mend(&self, marker: &Marker, answer: &Model, witness: &Witness, budget: &Budget) -> Option<Message> {
        causes::hint(marker, answer.grammar.as_ref()?, witness, budget)
    }

    fn mark_text(&self, marker: &Marker, text: &str, budget: &mut Budget) -> Marked {
        let Some(grammar) = &marker.reference.grammar else {
            return Ok(Marking::new(Verdict::Missing, say::answer_missing()));
        };
        let input = marker.exercise.input.as_deref().unwrap_or_default();
        match marker.exercise.ask {
            Ask::Leftmost => Ok(written::derivation(grammar, Order::Leftmost, input, text)),
            Ask::Rightmost => Ok(written::derivation(grammar, Order::Rightmost, input, text)),
            Ask::Ambiguous => written::ambiguous(grammar, text, budget),
            _ => Ok(sets::mark(&Analysis::new(grammar.clone(), budget)?, text)),
        }
    }

    /// A derivation can be asked only of a sentence.
    fn check(&self, marker: &Marker) -> Result<(), Message> {
        let Some((grammar, input)) = marker.reference.grammar.as_ref().zip(marker.exercise.input.as_ref()) else {
            return Ok(());
        };
        let trees = written::count_trees(grammar, input, &mut Budget::default());
        if matches!(trees, Ok(1..)) { Ok(()) } else { Err(say::sheet_bad_input(Value::word(input))) }
    }

    fn worked(&self, exercise: &Exercise, reference: Kind) -> Option<(View, Option<(Key, &'static str)>)> {
        let rewriting = match exercise.forms[..] {
            [Form::NoLeftRecursion] => Some("left-recursion"),
            [Form::Factored] => Some("left-factor"),
            [Form::Cnf] => Some("cnf"),
            [Form::NoLeftRecursion, Form::Factored] | [Form::Factored, Form::NoLeftRecursion] => {
                Some("left-recursion,left-factor")
            }
            _ => exercise.forms.contains(&Form::Ll1).then_some("ll1"),
        };
        Some(match exercise.ask {
            Ask::Grammar if reference == Kind::GRAMMAR => (View("transform"), Some((key::APPLY, rewriting?))),
            Ask::Grammar => (View("to-grammar"), None),
            Ask::Ambiguous => (View("ambiguity"), None),
            Ask::Sets => (View("sets"), None),
            order => (View("derivation"), Some((key::DERIVATION, order.name()))),
        })
    }

    /// The usual view would give FIRST and FOLLOW away.
    fn views(&self) -> [View; 2] {
        [words::VIEW.view, PARSE]
    }
}
