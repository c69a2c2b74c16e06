//! Counts the instructions that a dozen programs carry out, before and after optimising.
//!
//! They are written as a syntax-directed translation writes them, with a temporary for each operation.

use anyhow::{Result, anyhow, ensure};
use lextern_core::tac::Program;
use lextern_core::tac::dataflow::live::AtExit;
use lextern_core::tac::optimise::{Plan, optimise};
use lextern_core::tac::run::{Ending, MOST_STEPS, Machine};
use lextern_core::{Budget, NoTrace};
use lextern_notation::{Reader, tac};

fn main() -> Result<()> {
    let mut logarithms = Vec::new();
    println!("| program | before | after | ratio |\n|---|---|---|---|");
    for text in include_str!("programs.txt").split("\n\n") {
        let (name, input) =
            text.lines().next().and_then(|line| line[3..].split_once(": ")).ok_or(anyhow!("no heading"))?;
        let before = tac::read(text, &mut Reader::default()).map_err(|fault| anyhow!("{name}: {fault:?}"))?.program;
        let plan = Plan { passes: None, at_exit: AtExit::usual(&before) };
        let after = optimise(&before, &plan, &mut Budget::default(), 0, &mut NoTrace)
            .map_err(|passed| anyhow!("{passed:?}"))?;
        let input = tac::read_input(input).map_err(|why| anyhow!("{why:?}"))?;
        let run = |program: &Program| {
            let mut machine = Machine::new(program, &input);
            (machine.run(MOST_STEPS), machine.steps, machine.output)
        };
        let (before, after) = (run(&before), run(&after));
        ensure!(
            matches!([before.0, after.0], [Ending::Done(_), Ending::Done(_)]) && before.2 == after.2,
            "{name} has changed"
        );
        let ratio = after.1 as f64 / before.1 as f64;
        println!("| {name} | {} | {} | {ratio:.2} |", before.1, after.1);
        logarithms.push(ratio.ln());
    }
    println!("\nGeometric mean: {:.3}", (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp());
    Ok(())
}
