//! Any data-flow problem, solved round by round in the table and on the graph.

use lextern_core::tac::dataflow::{Analysis, Direction, Solution, Visit, solve};
use lextern_worksheet::{Facts, Lang, Object, Setting, Widget};

use crate::prelude::*;
use crate::show::rounds::{Course, visits};
use crate::show::{graph, heading, text_cell};

/// Whether each round has columns of its own.
pub const ROUNDS: Setting<bool> = Setting {
    key: key::ROUNDS,
    label: say::rounds_are,
    widget: Widget::Buttons,
    choices: &[("latest", false, say::rounds_latest), ("all", true, say::rounds_all)],
};

/// Of a graph whose boxes hold the code as well as the sets. A larger one would not fit a projector.
const MOST_LINES: usize = 22;
const SIDES: [&str; 2] = ["IN", "OUT"];
/// The columns of the table that the steps light: the two local sets, and then IN and OUT.
const FIRST_SIDE: usize = 2;

type Spelling<Fact, As> = Rc<dyn Fn(&Fact) -> As>;

pub struct Problem<'a, Fact> {
    pub members: Spelling<Fact, Vec<String>>,
    pub bits: Option<Spelling<Fact, String>>,
    /// gen and kill, under their names.
    pub local: Option<[(&'static str, IndexVec<BlockId, Fact>); 2]>,
    pub meet: &'static str,
    /// What the problem is, and how the sets begin.
    pub start: Message,
    /// The lines that are called `d1`, `d2` and so on.
    pub definitions: &'a [usize],
}

fn cell(block: BlockId, column: usize) -> Thing {
    Sort::Cell.at(block, column)
}

impl<Fact: 'static> Problem<'_, Fact> {
    fn spelling(&self) -> Spelling<Fact, Value> {
        let (members, bits) = (self.members.clone(), self.bits.clone());
        Rc::new(move |fact| {
            bits.as_ref().map_or_else(
                || Value::Set(members(fact).into_iter().map(Value::from).collect()),
                |bits| bits(fact).into(),
            )
        })
    }

    /// `near` is the side that the meet gives: 0 for IN, and 1 for OUT.
    fn visit_step(&self, builder: &mut Builder, code: &Code, visit: &Visit<Fact>, near: usize, has_changed: bool) {
        let (block, far, spell) = (&code.graph.blocks[visit.block], 1 - near, self.spelling());
        let neighbours = if near == 0 { &block.predecessors } else { &block.successors };
        let side = |side: usize, block: BlockId| format!("{}[{}]", SIDES[side], code.names[block]);
        let met = Vec::from_iter(neighbours.iter().map(|&other| side(far, other))).join(&format!(" {} ", self.meet));
        let transfer = match &self.local {
            Some([(generated, _), (killed, _)]) => format!("{generated} ∪ ({} − {killed})", SIDES[near]),
            None => format!("f({})", SIDES[near]),
        };
        let equation = |at: usize, right: String| {
            Value::sign(side(at, visit.block) + if right.is_empty() { "" } else { " = " } + &right)
        };
        let found = say::flow_visit(
            equation(near, met),
            spell(&visit.facts[near]),
            equation(far, transfer),
            spell(&visit.facts[far]),
        );
        let sentence = match has_changed {
            _ if builder.is_asking() => found,
            true => say::in_round(visit.round, found),
            false => say::two_sentences(say::in_round(visit.round, found), say::as_before()),
        };
        let edges = neighbours
            .iter()
            .map(|&other| if near == 0 { things::edge(other, visit.block) } else { things::edge(visit.block, other) });
        let index = builder.worksheet.steps.len();
        let step = builder.step(sentence).add([moment(index)]).light([
            things::block(visit.block),
            cell(visit.block, FIRST_SIDE),
            cell(visit.block, FIRST_SIDE + 1),
        ]);
        step.because(neighbours.iter().map(|&other| cell(other, FIRST_SIDE + far)).chain(edges));
    }

    /// For each block, the course of its IN and its OUT.
    fn steps(
        &self,
        builder: &mut Builder,
        code: &Code,
        analysis: &impl Analysis<Fact = Fact>,
        visits: &[Visit<Fact>],
        has_columns: bool,
    ) -> IndexVec<BlockId, [Course; 2]> {
        let (spell, near, mut courses) = (
            self.spelling(),
            usize::from(analysis.direction() == Direction::Backward),
            code.graph.each(<[Course; 2]>::default()),
        );
        for (block, [(first, generated), (second, killed)]) in
            code.graph.inner().filter_map(|block| Some((block, self.local.as_ref()?)))
        {
            let name = |set: &str| Value::sign(format!("{set}[{}]", code.names[block]));
            let sentence = say::local_sets(name(first), spell(&generated[block]), name(second), spell(&killed[block]));
            builder.step(sentence).add([cell(block, 0), cell(block, 1)]).light([things::block(block)]);
        }
        let (index, top) = (builder.worksheet.steps.len(), spell(&analysis.top()));
        let boundary = Value::sign(["OUT[ENTRY]", "IN[EXIT]"][near]);
        builder
            .step(say::flow_begins(boundary, spell(&analysis.boundary()), Value::sign(SIDES[1 - near]), top.clone()))
            .show([moment(index)]);
        if !has_columns && !builder.is_asking() {
            code.graph.inner().for_each(|block| courses[block][1 - near].0.push((index, top.clone())));
        }
        for visit in visits {
            let values = visit.facts.each_ref().map(|fact| spell(fact));
            let has_changed = *courses[visit.block][1 - near].0.last().map_or(&top, |last| &last.1) != values[1 - near];
            courses[visit.block]
                .iter_mut()
                .zip(values)
                .for_each(|(course, value)| course.0.push((builder.worksheet.steps.len(), value)));
            self.visit_step(builder, code, visit, near, has_changed);
        }
        courses
    }
}

pub fn iterate<A: Analysis<Fact: 'static>>(
    builder: &mut Builder,
    code: &Rc<Code>,
    analysis: &A,
    problem: Problem<A::Fact>,
) -> Outcome {
    let (graph, wants_columns, mut recorder) = (&code.graph, builder.option(&ROUNDS), builder.recorder());
    let solution = solve(graph, analysis, &mut builder.budget, &mut recorder)?;
    facts!(builder, {
        let (problem, solution) = (&problem, &solution);
        let blocks = graph.inner().map(move |block| {
            let local = problem.local.iter().flatten().map(|(name, sets)| (*name, &sets[block]));
            let sets = [("in", &solution.ins[block]), ("out", &solution.outs[block])].into_iter().chain(local);
            Object(
                [("name", json!(code.names[block]))]
                    .into_iter()
                    .chain(sets.map(|(name, fact)| (name, (problem.members)(fact).into())))
                    .collect(),
            )
        });
        let definitions = Vec::from_iter(problem.definitions.iter().map(|&at| code.counts[at]));
        Facts::default()
            .with("procedure", &code.procedure.name)
            .with("rounds", solution.rounds)
            .with("definitions", definitions)
            .with_list("blocks", blocks)
    });

    builder.step(problem.start.clone());
    let recorded = builder.replay(recorder).map(|all| visits(builder, graph, all, &solution));
    let has_columns = wants_columns && recorded.is_some() && !builder.is_asking();
    let courses = recorded.map(|visits| problem.steps(builder, code, analysis, &visits, has_columns));
    builder.step(say::flow_done(solution.rounds));
    builder.ask(|| Asking {
        has_keys: problem.bits.is_none(),
        rule: Some(problem.start.clone()),
        ..Asking::grid(panel::FLOW)
    });

    let spell = problem.spelling();
    let name =
        |at: usize| problem.definitions.binary_search(&at).map(|index| format!("d{}", index + 1)).unwrap_or_default();
    let text = |at: usize| format!("{}: {}", name(at), code.text(at)).trim_start_matches(": ").into();
    let footnotes = |block: BlockId| {
        let note = |side: usize, value: &Value| format!("{} {}", SIDES[side], value.text(Lang::En));
        Vec::from_iter([&solution.ins, &solution.outs].into_iter().enumerate().map(|(side, last)| match &courses {
            Some(all) => (
                SIDES[side].to_string(),
                all[block][side].0.iter().map(|(step, value)| (moment(*step), note(side, value))).collect(),
            ),
            None => (note(side, &spell(&last[block])), Vec::new()),
        }))
    };
    let is_small = code.procedure.count() + 3 * graph.inner().len() <= MOST_LINES;
    let picture = graph::panel(builder, code, if is_small { Some(&text) } else { None }, &footnotes);
    let names = Vec::from_iter((0..code.procedure.code.len()).map(name));
    let listing = code.listing(code.all_counted(), [say::blank(), say::column_block()], move |code, at| {
        let block = code.graph.block_of[at];
        [
            text_cell(names[at].clone()),
            if code.graph.lines(block).start == at { Cell::of(code.block(block)) } else { Cell::default() },
        ]
    });
    builder.panels((!is_small).then(|| listing.as_role(Role::Context)).into_iter().chain(picture));
    let rounds = if has_columns { solution.rounds } else { 0 };
    let table = table(code.clone(), problem.local, solution, courses, spell, rounds);
    builder.panels([Panel::new(panel::FLOW, say::panel_flow(), table)]);
    Ok(())
}

/// So many `rounds` have columns of their own. With none, IN and OUT have one each.
fn table<Fact: 'static>(
    code: Rc<Code>,
    local: Option<[(&'static str, IndexVec<BlockId, Fact>); 2]>,
    solution: Solution<Fact>,
    courses: Option<IndexVec<BlockId, [Course; 2]>>,
    spell: Spelling<Fact, Value>,
    rounds: usize,
) -> Table {
    let numbered = (1..=rounds)
        .flat_map(|round| SIDES.map(|side| side.to_string() + &lextern_worksheet::raised(&round.to_string())));
    let names = local
        .iter()
        .flatten()
        .map(|set| set.0.to_string())
        .chain(numbered)
        .chain(SIDES.map(String::from).into_iter().filter(|_| rounds == 0));
    let header = [say::column_block()].into_iter().chain(names.map(heading)).map(Value::from).collect();
    Table::new(Dress::Grid, header, code.graph.inner().len(), move |row| {
        let block = BlockId::new(row + 1);
        let first = local
            .iter()
            .flatten()
            .enumerate()
            .map(|(column, set)| Cell::of(spell(&set.1[block])).marked(Mark::is([cell(block, column)])));
        let sides = match courses.as_ref().map(|all| &all[block]) {
            None => [&solution.ins, &solution.outs].map(|last| Cell::of(spell(&last[block]))).into(),
            Some(courses) if rounds == 0 => {
                vec![courses[0].cell(cell(block, FIRST_SIDE)), courses[1].cell(cell(block, FIRST_SIDE + 1))]
            }
            Some(courses) => {
                let each = (0..rounds).flat_map(|round| courses.iter().map(move |course| &course.0[round]));
                each.map(|(step, value)| Cell::of(value.clone()).marked(Mark::is([moment(*step)]))).collect()
            }
        };
        Row::plain(
            [Cell::of(code.block(block)).marked(Mark::is([things::block(block)]))]
                .into_iter()
                .chain(first)
                .chain(sides),
        )
    })
}
