//! The views of a syntax-directed definition or a translation scheme.

pub mod definition;
mod dependencies;
mod effects;
pub mod evaluate;
pub mod examples;
pub mod intermediate;
mod options;
mod orders;
pub(super) mod run;
pub mod scheme;
mod steps;
pub(super) mod things;
pub(super) mod tree;

pub(super) use effects::panels as effect_panels;
use lextern_core::attributes::Definition;
use lextern_core::attributes::class::{Blame, Class, classify};
use lextern_core::notation::{Fault, attributes};
pub(super) use steps::computed;

use super::grammar::reading;
use crate::prelude::*;

pub(super) fn read(sheet: &mut Sheet) -> Result<Definition, Fault> {
    let wanted = reading::wanted(sheet);
    let document = sheet.read(|source, budget| attributes::read(source, &wanted, budget))?;
    reading::check_names(sheet, &document.definition.grammar)?;
    reading::record(sheet, &document.grammar);
    sheet.offer_own_notation(|| attributes::print(&document.definition));
    let class = class_name(classify(&document.definition).0);
    sheet.worksheet.summary.push(if document.definition.is_scheme {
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

#[cfg(feature = "json")]
fn class_json(definition: &Definition) -> &'static str {
    ["S", "L", "other"][classify(definition).0 as usize]
}
