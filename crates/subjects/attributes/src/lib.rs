//! The views of a syntax-directed definition or a translation scheme.

#![doc(hidden)]

mod definition;
mod dependencies;
mod each_tree;
mod effects;
mod evaluate;
mod examples;
mod intermediate;
mod names;
mod options;
mod orders;
mod pipeline;
mod precedence;
mod problems;
mod run;
mod scheme;
mod steps;
mod tasks;
mod term;
mod things;
mod tree;

lextern_worksheet::messages!(lextern_grammar::say, lextern_tac::say);

mod prelude {
    pub use lextern_worksheet::prelude::*;

    pub use crate::{key, panel, say};
}

pub(crate) use effects::panels as effect_panels;
use lextern_core::attributes::Definition;
use lextern_core::attributes::class::{Blame, Class, classify};
use lextern_grammar::reading;
use lextern_notation::{Fault, attributes};
use lextern_worksheet::subject::{Tool, Views, tool};
pub use names::{key, panel};
use prelude::*;
pub(crate) use steps::computed;

pub static SUBJECT: lextern_practice::Subject = lextern_practice::Subject {
    views: Views {
        tools: &[Tool {
            readings: options::READINGS,
            has_long_lines: true,
            ..tool(Kind::ATTRIBUTES, say::kind_attributes, say::source_attributes)
        }],
        views: &[
            pipeline::OF_GRAMMAR,
            definition::VIEW,
            evaluate::VIEW,
            evaluate::DEPENDENCIES,
            intermediate::VIEW,
            scheme::VIEW,
            scheme::TRANSFORM,
            pipeline::OF_DEFINITION,
        ],
        examples: &[examples::EXAMPLES, pipeline::examples::EXAMPLES],
        chapters: term::CHAPTERS,
        help: &[examples::HELP],
    },
    exercises: lextern_practice::Exercises {
        problems: problems::PROBLEMS,
        task: tasks::task,
        ..lextern_practice::Exercises::NONE
    },
};

pub(crate) fn read(builder: &mut Builder) -> Result<Definition, Fault> {
    let wanted = reading::wanted(builder);
    let mut document = builder.read(|source, reader| attributes::read(source, &wanted, reader))?;
    reading::take_end_marker(builder, &mut document.definition.grammar);
    reading::check_names(builder, &document.definition.grammar)?;
    reading::record(builder, &document.grammar);
    builder.offer_own_notation(|| attributes::print(&document.definition));
    let class = class_name(classify(&document.definition).0);
    builder.worksheet.summary.push(if document.definition.is_scheme {
        say::read_scheme(class)
    } else {
        say::read_definition_class(class)
    });
    Ok(document.definition)
}

fn class_name(class: Class) -> Message {
    [say::class_s, say::class_l, say::class_other][class as usize]()
}

/// The class, and the rule that keeps the definition out of the one before.
fn class_sentence(definition: &Definition) -> Message {
    match classify(definition) {
        (class, Some(Blame { production, rule, attribute })) => {
            let (rule, name) = (
                definition.rule_text(production, &definition.semantics[production].rules[rule]),
                definition.name(production, attribute),
            );
            if class == Class::L { say::is_l_attributed(rule, name) } else { say::is_neither(rule, name) }
        }
        (_, None) => say::is_s_attributed(),
    }
}

fn class_json(definition: &Definition) -> &'static str {
    ["S", "L", "other"][classify(definition).0 as usize]
}
