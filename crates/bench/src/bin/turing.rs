//! Runs the five-state busy beaver with Lextern and with a plain table-driven loop, in one run.

use std::hint::black_box;
use std::time::Instant;

use lextern_core::machines::turing::run::Runner;
use lextern_core::{Budget, Limit};
use lextern_notation as notation;
use lextern_notation::Reader;

const HALT: usize = 5;
/// By state and symbol: what is written, the move, and the next state.
const BEAVER: [[(u8, isize, usize); 2]; HALT] = [
    [(1, 1, 1), (1, -1, 2)],
    [(1, 1, 2), (1, 1, 1)],
    [(1, 1, 3), (0, -1, 4)],
    [(1, -1, 0), (1, -1, 3)],
    [(1, 1, HALT), (0, -1, 0)],
];

/// It knows how much tape it needs, and looks for no loop.
fn plain() -> usize {
    let (table, mut tape) = (black_box(BEAVER), vec![0u8; 1 << 16]);
    let (mut state, mut head, mut steps) = (0, 1usize << 15, 0);
    while state != HALT {
        let (write, shift, next) = table[state][usize::from(tape[head])];
        tape[head] = write;
        (state, head, steps) = (next, head.wrapping_add_signed(shift), steps + 1);
    }
    steps
}

fn lextern() -> usize {
    let mut source = format!("start: q0\naccept: q{HALT}\nblank: 0\n");
    for (state, row) in BEAVER.iter().enumerate() {
        for (read, (write, shift, next)) in row.iter().enumerate() {
            source += &format!("q{state} -> q{next} : {read} / {write}, {}\n", if *shift < 0 { 'L' } else { 'R' });
        }
    }
    let mut budget = Budget::default();
    budget.set(Limit::Steps, 100_000_000);
    let mut machine =
        notation::turing::read(&source, &mut Reader::default()).expect("the beaver is well written").machine;
    let initial = machine.initial("");
    Runner::new(&machine, &mut budget).expect("the beaver is small").run(initial, &budget).steps
}

/// Millions of steps a second, at best of five.
fn rate(run: fn() -> usize) -> f64 {
    let once = |_| {
        let start = Instant::now();
        assert_eq!(run(), 47_176_870);
        47.176_870 / start.elapsed().as_secs_f64()
    };
    (0..5).map(once).fold(0.0, f64::max)
}

fn main() {
    let (ours, theirs) = (rate(lextern), rate(plain));
    println!(
        "Busy beaver, in million steps a second: Lextern {ours:.0}, plain loop {theirs:.0}; ratio {:.2}",
        ours / theirs
    );
}
