//! The scanner at work, character by character.

use lextern_core::lexical::{Context, LexemeId, MinimalScanner};
use lextern_core::regular::StateId;
use lextern_regular::show::machine::{Layout, Machine};
use lextern_regular::subject::letters;
use lextern_worksheet::Step;
use lextern_worksheet::show::changing::{Changing, moment};

use super::pointers::PointedTape;
use super::reading::{Lexer, title};
use super::scan::Scan;
use super::{panels, steps};
use crate::options::{KEYWORDS, TABLE};
use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    options: &[&KEYWORDS, &TABLE],
    takes_input: true,
    ..declare(
        "scan",
        &[Kind::LEXER],
        [say::stage_scanning, say::view_scan, say::about_lexer_scan, say::names_lexer_scan],
        |builder| super::reading::read(builder).and_then(|lexer| fill(builder, lexer)),
    )
};

pub(super) fn fill(builder: &mut Builder, lexer: Lexer) -> Outcome {
    builder.option(&KEYWORDS);
    let scan = Scan::new(builder, lexer)?;
    facts!(builder, super::json::tokens(&scan, &[]));

    let small = scan.scanner.minimal();
    let mut nfa = small.minimal.dfa.to_nfa();
    nfa.start = small.state_of[scan.scanner.start(Context::START)].unwrap_or(nfa.start);
    let names = small.minimal.members.iter().map(|members| letters(members[0].index())).collect();
    let machine = Machine::new(Layer::Minimal, nfa, names, Layout::Automatic, &mut builder.budget)?
        .captioned(scan.scanner.rules.list.iter().map(title).collect());
    let picture = machine.picture(builder, say::panel_minimal(), &|_| Vec::new());

    let reads: usize =
        scan.lexemes.iter().map(|lexeme| 2 + lexeme.reached.max(lexeme.span.end) - lexeme.span.start).sum();
    let watched = builder.has_room(reads).then(|| {
        let mut watcher = Watcher {
            scan: &scan,
            small: &small,
            machine: &machine,
            tape: PointedTape::new(scan.text.chars().count() + 1),
            state: Changing::default(),
            accepted: Changing::default(),
        };
        scan.lexemes.indices().for_each(|id| watcher.lexeme(builder, id));
        watcher.panels()
    });
    steps::conclude(builder, &scan);
    let (tape, variables) = watched.unzip();
    builder.panels(tape);
    builder.ask(|| Asking { hides: &[panel::VARIABLES], ..panels::asking_tokens() });
    builder.panels([picture, panels::tokens(&scan)]);
    builder.panels(variables.into_iter().chain([panels::symbols(&scan, builder.value(&TABLE))]));
    Ok(())
}

struct Watcher<'a> {
    scan: &'a Scan,
    small: &'a MinimalScanner,
    machine: &'a Machine,
    tape: PointedTape,
    state: Changing,
    /// The last accepting state, with what had been read by then.
    accepted: Changing,
}

impl Watcher<'_> {
    /// A step with the pointers at two offsets, in a state of the scanner's own automaton.
    fn step<'s>(
        &mut self,
        builder: &'s mut Builder,
        sentence: Message,
        offsets: [usize; 2],
        state: Option<StateId>,
    ) -> &'s mut Step {
        let (index, state) = (builder.worksheet.steps.len(), state.and_then(|state| self.small.state_of[state]));
        let [begin, forward] = offsets.map(|offset| self.scan.text[..offset].chars().count());
        self.tape.point(index, [begin, forward]);
        self.state.set(index, state.map_or(Value::sign("–"), |state| self.machine.name(state)));
        let step = builder.step(sentence).show([moment(index)]).light(state.map(|state| self.machine.state(state)));
        step.because((begin..forward).map(|at| Sort::Position.of(at)))
    }

    fn name(&self, state: StateId) -> Value {
        self.small.state_of[state].map_or(Value::sign("∅"), |state| self.machine.name(state))
    }

    fn lexeme(&mut self, builder: &mut Builder, id: LexemeId) {
        let (scan, lexeme) = (self.scan, self.scan.lexemes[id]);
        let (scanner, text, begin) = (&scan.scanner, &scan.text, lexeme.span.start);
        let (mut state, mut forward) = (scanner.start(lexeme.context), begin);
        self.accepted.set(builder.worksheet.steps.len(), Value::sign("–"));
        for (next, after) in scanner.walk(&text[..lexeme.reached], state, begin) {
            let c = text[forward..].chars().next().unwrap_or_default();
            let clause = say::watch_move(c, self.name(state), self.name(next));
            let sentence = match scanner.dfa.accepts[next].map(|rule| Value::Terminal(title(&scanner.rules.list[rule])))
            {
                Some(rule) => {
                    self.accepted.set(
                        builder.worksheet.steps.len(),
                        Value::List(vec![self.name(next), Value::word(&text[begin..after])]),
                    );
                    say::watch_accepting(clause, rule)
                }
                None => say::full_stop(clause),
            };
            let edge: Vec<_> = self.small.state_of[state]
                .iter()
                .flat_map(|&from| self.machine.edges_on(&[from], Some(c)).next())
                .collect();
            let read = Sort::Position.of(text[..forward].chars().count());
            self.step(builder, sentence, [begin, after], Some(next)).light(edge).light([read]);
            (state, forward) = (next, after);
        }
        let stop = match text[forward..].chars().next() {
            None => say::watch_text_ends(),
            Some(c) if scanner.dfa.read(state, c).is_none() => say::watch_no_edge(self.name(state), c),
            Some(_) => say::watch_known_dead_end(self.name(state)),
        };
        let back = text[lexeme.span.end.min(forward)..forward].chars().count();
        let sentence = match steps::outcome(scan, id) {
            None => steps::error(scan, id),
            Some(outcome) if back > 0 => say::watch_retracts(stop, back, scan.word(id), outcome),
            Some(outcome) => say::watch_takes(stop, scan.word(id), outcome),
        };
        let step = self.step(builder, sentence, [begin, lexeme.span.end], lexeme.state);
        step.add([Sort::Lexeme.of(id)]).add(steps::entry(scan, id));
    }

    fn panels(mut self) -> (Panel, Panel) {
        let squares = self.scan.text.chars().map(Value::from).chain([Value::sign("eof")]);
        self.tape.squares.iter_mut().zip(squares).for_each(|(square, value)| square.set(0, value));
        let rows = [(say::column_state(), self.state), (say::last_accepting(), self.accepted)]
            .map(|(name, value)| Row::new(Mark::default(), [Cell::of(name), value.cell()]));
        let table =
            Table::of_rows(Dress::Variables, vec![say::column_part().into(), say::column_value().into()], rows.into());
        (
            self.tape.panel(panel::TAPE, say::panel_tape(), |at| Sort::Position.of(at)).as_role(Role::Context),
            Panel::new(panel::VARIABLES, say::panel_variables(), table).as_role(Role::Aside),
        )
    }
}
