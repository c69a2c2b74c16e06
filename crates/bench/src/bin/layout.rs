//! Lays out each automaton with Lextern and with Graphviz `dot`, in one run, and prints times and edge crossings.
//!
//! An argument keeps only the cases whose name contains it. Both pictures of each case go to `target/bench/layout/`.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use lextern_draw::write::{dot, svg};
use lextern_draw::{Diagram, Edge, Graph, Look, Point, State, place};
use lextern_worksheet::{Body, Kind, PanelId, Request, View, solve};

const COURSE: [(&str, View, &str); 20] = [
    ("thompson-alternating", View("nfa"), "(0+1)(01)*"),
    ("thompson-abb", View("nfa"), "(a|b)*abb"),
    ("thompson-nested", View("nfa"), "((a|b|c)*d|ef?)*"),
    ("subsets-alternating", View("dfa"), "(0+1)(01)*"),
    ("subsets-abb", View("dfa"), "(a|b)*abb"),
    ("subsets-double", View("dfa"), "(a|b)*(aa|bb)(a|b)*"),
    ("subsets-three-letters", View("dfa"), "(a|b|c)*"),
    ("subsets-stars", View("dfa"), "0*1*0*0"),
    ("minimal-abb", View("minimal"), "(a|b)*abb"),
    ("minimal-double", View("minimal"), "(a|b)*(aa|bb)(a|b)*"),
    ("minimal-even", View("minimal"), "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*"),
    ("minimal-matcher", View("minimal"), "(a|b)*ababaa"),
    ("minimal-counter", View("minimal"), "b*(ab*ab*ab*ab*ab*)*"),
    ("minimal-third-last", View("minimal"), "(a|b)*a(a|b)(a|b)"),
    ("minimal-fourth-last", View("minimal"), "(a|b)*a(a|b){3}"),
    ("minimal-number", View("minimal"), "[0-9]+('.'[0-9]+)?(E[-+]?[0-9]+)?"),
    ("minimal-comment", View("minimal"), "'/*'([^*]|'*'+[^*/])*'*'+'/'"),
    ("minimal-keywords", View("minimal"), "if|int|else|end|for|float|while"),
    ("minimal-vowels", View("minimal"), "a*e*i*o*u*"),
    (
        "minimal-c-tokens",
        View("minimal"),
        "0[0-7]*|0x[0-9a-f]+|[1-9][0-9]*('.'[0-9]*)?|[<>=]=?|'\"'([^\"\\\\]|\\\\.)*'\"'",
    ),
];

type Layout = Box<dyn Fn() -> Diagram>;

/// The time includes all the rest of the worksheet.
fn course(view: View, source: &'static str) -> Layout {
    Box::new(move || {
        let mut request = Request::new(Kind::REGEX, source);
        request.view = view;
        let worksheet = solve(&request).expect("the example reads");
        match worksheet.panel(PanelId(view.name())).map(|panel| &panel.body) {
            Some(Body::Picture(picture)) => picture.diagram.clone(),
            _ => panic!("the view has no picture"),
        }
    })
}

/// A DFA over two letters, with `target(state, letter)`.
fn binary(count: usize, mut target: impl FnMut(usize, usize) -> usize) -> Layout {
    let states = (0..count)
        .map(|state| State { name: state.to_string(), start: state == 0, caption: None, accepting: state >= count / 2 })
        .collect();
    let mut graph = Graph { states, edges: Vec::new(), root: 0 };
    for from in 0..count {
        let edge = |to: usize, label: &str| Edge { from, to, label: label.into() };
        let [a, b] = [0, 1].map(|letter| target(from, letter));
        graph.edges.extend(if a == b { vec![edge(a, "a, b")] } else { vec![edge(a, "a"), edge(b, "b")] });
    }
    Box::new(move || place::automatic(&graph))
}

fn median_seconds<T>(mut job: impl FnMut() -> T) -> (f64, T) {
    let mut times = Vec::new();
    loop {
        let start = Instant::now();
        let result = job();
        times.push(start.elapsed().as_secs_f64());
        if times.len() == 5 || times.iter().sum::<f64>() > 3.0 {
            times.sort_by(f64::total_cmp);
            return (times[times.len() / 2], result);
        }
    }
}

/// The control points of each edge as `dot` routes it. Its picture goes to `picture`.
fn graphviz(source: &str, picture: &Path) -> Vec<Vec<Point>> {
    let mut command = Command::new("dot");
    command.args(["-Tsvg", "-o"]).arg(picture).arg("-Tplain").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("dot is installed");
    child.stdin.take().expect("the input is piped").write_all(source.as_bytes()).expect("dot reads its input");
    let plain = String::from_utf8(child.wait_with_output().expect("dot ends").stdout).expect("dot writes UTF-8");
    let points = |line: &str| {
        let numbers: Vec<f64> = line.split(' ').skip(3).map_while(|word| word.parse().ok()).collect();
        numbers[1..].chunks(2).take(numbers[0] as usize).map(|pair| Point::new(pair[0], pair[1])).collect()
    };
    plain.lines().filter(|line| line.starts_with("edge ")).map(points).collect()
}

/// The crossings that `dot` counts itself once it has ordered the nodes. It is stopped there.
fn graphviz_estimate(path: &Path) -> usize {
    let output = Command::new("dot").args(["-v", "-Gphase=2", "-Tcanon"]).arg(path).output().expect("dot is installed");
    let log = String::from_utf8_lossy(&output.stderr);
    log.lines()
        .rev()
        .find_map(|line| line.split_once(" crossings,")?.0.rsplit(' ').next()?.parse().ok())
        .expect("dot reports its crossings")
}

/// Places where two different edges cross, for edges given by the control points of their Bézier curves.
fn crossings(edges: &[Vec<Point>]) -> usize {
    let flatten = |controls: &Vec<Point>| {
        let at = |c: &[Point], t: f64| {
            c[0].lerp(c[1], t).lerp(c[1].lerp(c[2], t), t).lerp(c[1].lerp(c[2], t).lerp(c[2].lerp(c[3], t), t), t)
        };
        let points =
            controls.windows(4).step_by(3).flat_map(|curve| (1..=9).map(move |step| at(curve, f64::from(step) / 9.0)));
        [controls[0]].into_iter().chain(points).collect::<Vec<Point>>()
    };
    let lines: Vec<Vec<Point>> = edges.iter().map(flatten).collect();
    let parts =
        |a: &[Point], b: &[Point]| ((a[1] - a[0]).cross(b[0] - a[0]) > 0.0) != ((a[1] - a[0]).cross(b[1] - a[0]) > 0.0);
    let between = |one: &[Point], other: &[Point]| {
        one.windows(2).map(|a| other.windows(2).filter(|b| parts(a, b) && parts(b, a)).count()).sum::<usize>()
    };
    (0..lines.len()).map(|index| lines[..index].iter().map(|other| between(&lines[index], other)).sum::<usize>()).sum()
}

fn main() -> std::io::Result<()> {
    lextern_course::install();
    let mut cases: Vec<(String, Layout)> =
        COURSE.into_iter().map(|(name, view, source)| (format!("course-{name}"), course(view, source))).collect();
    for count in [32, 64, 128, 256] {
        cases.push((format!("shift-{count}"), binary(count, |state, letter| (2 * state + letter) % count)));
    }
    for count in [32, 64, 128] {
        // A tree first, so that every state can be reached, and the other edges at random.
        let mut rng = fastrand::Rng::with_seed(7);
        let target = |state: usize, letter: usize| {
            Some(2 * state + letter + 1).filter(|&child| child < count).unwrap_or_else(|| rng.usize(..count))
        };
        cases.push((format!("random-{count}"), binary(count, target)));
    }
    let folder = Path::new("target/bench").join("layout");
    fs::create_dir_all(&folder)?;
    let filter = env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();

    println!(
        "{:<30} {:>6} {:>10} {:>10} {:>7} {:>10} {:>10}",
        "case", "states", "ours, ms", "dot, ms", "ratio", "crossings", "dot's"
    );
    let mut totals = [0, 0];
    for (name, layout) in cases.iter().filter(|case| case.0.contains(&filter)) {
        let (ours, diagram) = median_seconds(layout);
        let look = |part| if matches!(part, lextern_draw::Part::Frame(_)) { Look::Hidden } else { Look::Plain };
        fs::write(folder.join(format!("{name}.svg")), svg::document(&diagram, name, &look))?;
        let source = dot::document(&diagram, &look);
        let path = folder.join(format!("{name}.dot"));
        fs::write(&path, &source)?;
        // dot does not finish 256 states in eight minutes, so there it is not timed.
        let (theirs, their_crossings) = match diagram.nodes.len() {
            ..=128 => {
                let (seconds, routes) = median_seconds(|| graphviz(&source, &path.with_extension("dot.svg")));
                (seconds, crossings(&routes))
            }
            _ => (f64::NAN, graphviz_estimate(&path)),
        };
        let controls = |line: &lextern_draw::Line| {
            [line.path[0].p0]
                .into_iter()
                .chain(line.path.iter().flat_map(|curve| [curve.p1, curve.p2, curve.p3]))
                .collect()
        };
        let counts = [crossings(&diagram.lines.iter().map(controls).collect::<Vec<_>>()), their_crossings];
        totals = [totals[0] + counts[0], totals[1] + counts[1]];
        let (states, ratio) = (diagram.nodes.len(), theirs / ours);
        println!(
            "{name:<30} {states:>6} {:>10.1} {:>10.1} {ratio:>7.1} {:>10} {:>10}",
            ours * 1e3,
            theirs * 1e3,
            counts[0],
            counts[1]
        );
    }
    println!("{:<67} {:>10} {:>10}", "in total", totals[0], totals[1]);
    Ok(())
}
