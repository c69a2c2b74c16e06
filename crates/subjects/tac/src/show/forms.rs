//! The tables of quadruples and triples.

use lextern_notation::tac::forms::{Quadruple, Triple, quadruple, triples};
use lextern_worksheet::{Lang, Spot};

use super::{heading, text_cell};
use crate::prelude::*;

pub struct Forms {
    pub code: Rc<Code>,
    /// Each with the index of its line.
    pub quadruples: Vec<(usize, Quadruple)>,
    pub triples: Vec<Triple>,
}

/// What the rows of a line appear with.
pub fn row(line: usize) -> Thing {
    Sort::Item.of(line)
}

/// Books differ in the names of negation and assignment, and in the case of temporaries.
fn in_usual_spelling(field: &str) -> String {
    let field = lextern_practice::spelling::key(field);
    match field.to_lowercase().as_str() {
        "uminus" | "minus" | "neg" | "@" => "minus".into(),
        ":=" | "=" | "assign" => "=".into(),
        "j==" => "j=".into(),
        name if lextern_core::tac::is_temporary(name) => name.into(),
        _ => field,
    }
}

impl Forms {
    pub fn new(code: Rc<Code>) -> Forms {
        let quadruples =
            code.all_counted().into_iter().map(|at| (at, quadruple(&code.procedure, code.instruction(at)))).collect();
        Forms { quadruples, triples: triples(&code.procedure), code }
    }

    pub fn json(&self) -> serde_json::Value {
        let quadruples = Vec::from_iter(self.quadruples.iter().map(|numbered| &numbered.1));
        json!({ "quadruples": quadruples, "triples": Vec::from_iter(self.triples.iter().map(|triple| &triple.fields)) })
    }

    /// About the quadruple with this index.
    pub fn sentence(&self, index: usize) -> Message {
        let (at, fields) = &self.quadruples[index];
        let fields = fields.each_ref().map(|field| if field.is_empty() { "_" } else { field });
        say::as_quadruple(self.code.text(*at), format!("({})", fields.join(", ")))
    }

    pub fn ask(builder: &mut Builder) {
        for (id, rule) in
            [(panel::QUADRUPLES, say::rule_quadruples as fn() -> Message), (panel::TRIPLES, say::rule_triples)]
        {
            let respell = |spot: &Spot, typed: &str| {
                let wanted = spot.cells[spot.column].items.first()?.value.text(Lang::En);
                (in_usual_spelling(&wanted) == in_usual_spelling(typed)).then_some(wanted)
            };
            builder.ask(|| Asking {
                is_asked: |spot| spot.column > 0,
                rule: Some(rule()),
                respell: Box::new(respell),
                ..Asking::trace(id)
            });
        }
    }

    /// The quadruples, numbered as `number` says, and the triples.
    pub fn panels(&self, number: impl Fn(usize) -> usize) -> [Panel; 2] {
        let code = &self.code;
        let line = |at: usize, first: String, fields: &[String]| {
            let first = Cell::toned(Value::sign(first.trim_end()), Tone::Quiet);
            Row::new(
                Mark::is([row(at)]).about([code.thing(at)]),
                [first].into_iter().chain(fields.iter().cloned().map(text_cell)),
            )
        };
        let quadruples = self
            .quadruples
            .iter()
            .map(|(at, fields)| line(*at, format!("{} {}", number(*at), code.labels(*at)), fields));
        let triples = self
            .triples
            .iter()
            .enumerate()
            .map(|(index, triple)| line(triple.line, format!("({index})"), &triple.fields));
        [
            Panel::list(
                panel::QUADRUPLES,
                say::panel_quadruples(),
                ["", "op", "arg₁", "arg₂", "result"].map(heading),
                quadruples,
            ),
            Panel::list(panel::TRIPLES, say::panel_triples(), ["", "op", "arg₁", "arg₂"].map(heading), triples),
        ]
    }
}
