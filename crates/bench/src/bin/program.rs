//! Times whole programs: from text to assembly beside gcc, and runs beside CPython.

use std::fs;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};

const FOLDER: &str = "target/bench";
const LEXTERN: &str = "target/release/lextern";

/// Of ten lines.
const FUNCTION: &str = "int fN(int v[], int n) {
    int s = N, i;
    for (i = 0; i < n; i++) {
        if (v[i] > s && v[i] % 2 == 0) s = s + v[i] * 3;
        else v[i] = v[i] - s / 7;
    }
    while (s > 100)
        s = s / 2 + n;
    return s;
}
";

const SORT: [&str; 2] = [
    "int v[1000];
int main() {
    for (int i = 0; i < 1000; i++) v[i] = i * 7919 % 1009;
    for (int i = 0; i < 1000; i++)
        for (int j = 0; j < 999 - i; j++)
            if (v[j] > v[j + 1]) { int t = v[j]; v[j] = v[j + 1]; v[j + 1] = t; }
    output(v[500]);
}",
    "def main():
    v = [i * 7919 % 1009 for i in range(1000)]
    for i in range(1000):
        for j in range(999 - i):
            if v[j] > v[j + 1]: v[j], v[j + 1] = v[j + 1], v[j]
    print(v[500])
main()",
];

const PRODUCT: [&str; 2] = [
    "int a[100][100], b[100][100], c[100][100];
int main() {
    for (int i = 0; i < 100; i++) for (int j = 0; j < 100; j++) { a[i][j] = i + j; b[i][j] = i - j; }
    for (int i = 0; i < 100; i++) for (int j = 0; j < 100; j++) for (int k = 0; k < 100; k++)
        c[i][j] += a[i][k] * b[k][j];
    output(c[17][71]);
}",
    "def main():
    a = [[i + j for j in range(100)] for i in range(100)]
    b = [[i - j for j in range(100)] for i in range(100)]
    c = [[0] * 100 for i in range(100)]
    for i in range(100):
        for j in range(100):
            for k in range(100): c[i][j] += a[i][k] * b[k][j]
    print(c[17][71])
main()",
];

/// Prints the medians of five rounds in which the two take turns, and gives what each wrote.
fn race(job: &str, commands: [&[&str]; 2]) -> Result<[Vec<u8>; 2]> {
    let (mut times, mut outputs) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
    for side in [0, 1].repeat(5) {
        let start = Instant::now();
        let ran = Command::new(commands[side][0]).args(&commands[side][1..]).output()?;
        times[side].push(start.elapsed());
        ensure!(ran.status.success(), "{job}: {}", String::from_utf8_lossy(&ran.stderr));
        outputs[side] = ran.stdout;
    }
    let [ours, theirs] = times.map(|mut times| 1000.0 * times.select_nth_unstable(2).1.as_secs_f64());
    println!("| {job} | {ours:.0} | {theirs:.0} | {:.2} |", ours / theirs);
    Ok(outputs)
}

fn main() -> Result<()> {
    fs::create_dir_all(FOLDER)?;
    let path = &format!("{FOLDER}/program.c");
    println!("| job | Lextern, ms | peer, ms | ratio |\n|---|---|---|---|");
    for lines in [1000, 10_000] {
        fs::write(
            path,
            String::from_iter((0..lines / 10).map(|number| FUNCTION.replace('N', &number.to_string())))
                + "int main() { return 0; }",
        )?;
        race(
            &format!("{lines} lines to assembly"),
            [
                &[LEXTERN, "program", path, "--view", "assembly", "--format", "json"],
                &["gcc", "-O0", "-S", path, "-o", "-"],
            ],
        )?;
    }
    for (job, [c, python]) in [("a sort", SORT), ("a matrix product", PRODUCT)] {
        for optimise in ["optimise=no", "optimise=yes"] {
            let ours = [LEXTERN, "program", "-e", c, "--view", "run", "--set", optimise, "--format", "json"];
            let [ours, theirs] = race(&format!("{job}, `{optimise}`"), [&ours, &["python3", "-c", python]])?;
            ensure!(
                serde_json::from_slice::<serde_json::Value>(&ours)?["results"][0]["output"]
                    == *String::from_utf8(theirs)?,
                "{job}: the answers differ"
            );
        }
    }
    Ok(())
}
