//! Three-address code, statement by statement.

use lextern_core::tac::{Instruction, Procedure};
use lextern_notation::tac;
use lextern_worksheet::show::results;

use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    options: &[&crate::source::OPTIMISE],
    ..declare(
        "tac",
        &[Kind::PROGRAM],
        [say::stage_translation, say::stage_translation, say::about_translation, say::names_translation],
        fill,
    )
};

/// Lines in a row that come from one full expression, or from one statement's own jumps.
struct Part {
    from: NodeId,
    procedure: usize,
    lines: Vec<usize>,
}

fn parts(source: &Source, code: &Program) -> Vec<Part> {
    let mut parts = Vec::<Part>::new();
    for (procedure, at, line) in code
        .procedures
        .iter()
        .enumerate()
        .flat_map(|(index, one)| one.code.iter().enumerate().map(move |(at, line)| (index, at, line)))
    {
        let from = source.origin(line.span).map(|node| source.full_expression(node));
        match parts.last_mut() {
            Some(last) if last.procedure == procedure && from.is_none_or(|from| from == last.from) => {
                last.lines.push(at)
            }
            _ => parts.push(Part { from: from.unwrap_or(source.root()), procedure, lines: vec![at] }),
        }
    }
    parts
}

/// With what a student is asked about it.
fn explanation(source: &Source, procedure: &Procedure, part: &Part) -> (Message, Option<(Message, usize)>) {
    let (node, text, line) = (&source.tree[part.from], source.quote(part.from), source.line(part.from));
    let jumps =
        part.lines.iter().filter(|&&at| matches!(procedure.code[at].instruction, Instruction::If { .. })).count();
    let mut inside = vec![part.from];
    (0..)
        .map_while(|at| {
            inside
                .get(at)
                .copied()
                .filter(|&id| source.tree[id].sort.is_expression())
                .map(|id| inside.extend(&source.tree[id].children))
        })
        .count();
    let find = |sort: Syntax| inside.iter().copied().find(|&id| source.tree[id].sort == sort);
    let element = find(Syntax::Index)
        .and_then(|id| Some((source.quote(id), source.checked.types[id].as_ref()?.width() as usize, id)));
    let row = element.map(|(text, width, id)| {
        let array = source.tree[id].children[0];
        source.checked.types[array]
            .as_ref()
            .filter(|_| source.tree[array].sort == Syntax::Index)
            .map_or((text, width), |of| (source.quote(array), of.width() as usize))
    });
    let count = Some((say::how_many_jumps(text.as_str()), jumps)).filter(|_| jumps > 0);
    let sentence = match node.sort {
        Syntax::Declarator => say::code_of_initial_value(node.text.as_str()),
        Syntax::If => say::code_of_else(line),
        Syntax::While | Syntax::For | Syntax::Do => say::code_of_loop(node.text.as_str(), line),
        Syntax::Break => say::code_of_break(),
        Syntax::Continue => say::code_of_continue(),
        Syntax::Return | Syntax::Function => say::code_of_return(),
        _ if find(Syntax::Logical).is_some() => say::code_of_short_circuit(text),
        _ if jumps > 0 => say::code_of_test(text),
        _ if find(Syntax::Call).is_some() => say::code_of_call(text),
        _ => say::code_of_expression(text),
    };
    match row {
        Some((text, width)) => (
            say::two_sentences(sentence, say::code_of_element(text.as_str(), width)),
            Some((say::which_factor(text), width)),
        ),
        None => (sentence, count),
    }
}

fn fill(builder: &mut Builder) -> Outcome {
    let source = Source::read(builder)?;
    let code = source.code(builder)?;
    facts!(builder, results::converted_json(Kind::TAC, &tac::print(&code)));

    let parts = parts(&source, &code);
    for part in builder.has_room(parts.len()).then_some(&parts).into_iter().flatten() {
        let procedure = &code.procedures[part.procedure];
        let (sentence, question) = explanation(&source, procedure, part);
        let causes = part.lines.iter().filter_map(|&at| source.origin(procedure.code[at].span)).map(things::node);
        builder
            .step(sentence)
            .add(part.lines.iter().map(|&at| things::instruction(part.procedure, at)))
            .because(causes);
        question.into_iter().for_each(|(question, answer)| builder.question(question, Cell::of(answer), None));
    }
    builder.step(say::translation_done(code.procedures.iter().map(Procedure::count).sum::<usize>()));
    let listing =
        source.listing(panel::CODE, say::panel_code(), &code, |procedure, at| Some(things::instruction(procedure, at)));
    builder.panels([
        source.text_panel(),
        Panel { document: Some((Kind::TAC, tac::print(&code))), is_outcome: true, ..listing },
    ]);
    Ok(())
}
