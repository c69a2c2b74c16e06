//! From a request to the procedure, the block and the live variables that a view is about.

use lextern_core::tac::dataflow::live::AtExit;
use lextern_core::tac::ssa;
use lextern_notation::tac;
use lextern_worksheet::Widget;

use crate::prelude::*;

/// More procedures or blocks are chosen by typing a name.
const LONGEST_LIST: usize = 200;
const MOST_REGISTERS: usize = 64;

pub fn program(builder: &mut Builder) -> Result<Program, Fault> {
    let tac::TacDocument { program, is_split, notes } = builder.read(tac::read)?;
    builder.add_notes(notes);
    builder.offer_own_notation(|| tac::print(&program));
    builder
        .worksheet
        .summary
        .push(say::read_instructions(program.procedures.iter().map(Procedure::count).sum::<usize>()));
    builder.worksheet.summary.extend(is_split.then(say::read_split));
    Ok(program)
}

/// The index of the name that the option has, or else `usual`.
fn choice(builder: &mut Builder, key: Key, label: Message, names: &[&str], usual: usize) -> usize {
    let wanted = builder.request.option(key).filter(|name| !name.is_empty());
    let found = wanted.and_then(|wanted| names.iter().position(|&name| name == wanted));
    let chosen = found.unwrap_or(usual);
    if let (Some(wanted), None) = (wanted, found) {
        builder.note(Default::default(), say::not_in_the_code(wanted, names[chosen]));
    }
    if names.len() > 1 || wanted.is_some() {
        let control = builder.offer(
            key,
            label,
            names[chosen].into(),
            if names.len() > LONGEST_LIST { Widget::Text } else { Widget::List },
        );
        control
            .choices
            .extend(names.iter().filter(|_| names.len() <= LONGEST_LIST).map(|&name| (name.into(), name.into())));
    }
    chosen
}

/// The index of the procedure that is shown.
pub fn chosen(builder: &mut Builder, program: &Program) -> usize {
    let names = Vec::from_iter(program.procedures.iter().map(|procedure| procedure.name.as_deref().unwrap_or("–")));
    let usual = program.procedures.iter().position(|procedure| procedure.count() > 0).unwrap_or(0);
    let chosen = choice(builder, key::PROCEDURE, say::procedure_is(), &names, usual);
    builder.cite(&mut program.procedures[chosen].code.iter().map(|line| (line.span, things::line(line.id))));
    chosen
}

pub fn code(builder: &mut Builder) -> Result<Rc<Code>, Fault> {
    let mut program = program(builder)?;
    Ok(Code::new(program.procedures.swap_remove(chosen(builder, &program))))
}

pub fn names_in(list: &str) -> Vec<String> {
    list.split([',', '，', '、', ' ', '{', '}'])
        .filter(|name| !["", "-", "∅"].contains(name))
        .map(String::from)
        .collect()
}

/// What `live` names, or else `usual`.
pub fn at_exit(builder: &mut Builder, usual: AtExit) -> AtExit {
    let named = builder.text_option(key::LIVE, say::live_is());
    let at_exit = if named.trim().is_empty() { usual } else { AtExit::Named(names_in(named)) };
    builder.worksheet.summary.extend((at_exit == AtExit::AllButTemporaries).then(say::read_all_live));
    at_exit
}

/// The program and the chosen procedure, for a view that depends on what is live. It has no φ-functions.
pub fn with_live(builder: &mut Builder, usual: fn(&Program) -> AtExit) -> Result<(Program, usize, AtExit), Fault> {
    let mut program = program(builder)?;
    let (index, at_exit) = (chosen(builder, &program), at_exit(builder, usual(&program)));
    if let AtExit::Named(names) = &at_exit {
        let is_unknown = |name: &&String| program.procedures.iter().all(|procedure| procedure.find(name).is_none());
        names
            .iter()
            .filter(is_unknown)
            .for_each(|name| builder.note(Default::default(), say::live_not_in_the_code(name.as_str())));
    }
    let procedure = &mut program.procedures[index];
    if let AtExit::Named(names) = &at_exit {
        names.iter().for_each(|name| _ = procedure.variable(name));
    }
    if procedure.has_phi() {
        ssa::leave(procedure, &at_exit, &mut builder.budget, &mut NoTrace)?;
        builder.worksheet.summary.push(say::read_without_phi());
    }
    Ok((program, index, at_exit))
}

pub fn code_with_live(builder: &mut Builder, usual: fn(&Program) -> AtExit) -> Result<(Rc<Code>, AtExit), Fault> {
    with_live(builder, usual)
        .map(|(mut program, index, at_exit)| (Code::new(program.procedures.swap_remove(index)), at_exit))
}

/// The longest, unless the request names another. An empty procedure has only ENTRY.
pub fn block(builder: &mut Builder, code: &Code) -> BlockId {
    let names = Vec::from_iter(code.graph.inner().map(|block| code.names[block].as_str()));
    let longest = code.graph.inner().rev().max_by_key(|&block| code.counted(block).count());
    longest.map_or(ENTRY, |longest| {
        BlockId::new(1 + choice(builder, key::BLOCK, say::block_is(), &names, longest.index() - 1))
    })
}

pub fn registers(builder: &mut Builder, least: usize) -> Result<usize, Fault> {
    let count = builder.number_option(key::K, say::registers_are(), 3);
    let is_possible = (least..=MOST_REGISTERS).contains(&count);
    if is_possible {
        Ok(count)
    } else {
        Err(Fault::new(Default::default(), say::registers_range(least, MOST_REGISTERS)))
    }
}
