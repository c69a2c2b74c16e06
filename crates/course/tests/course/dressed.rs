//! Random documents in every wrapping, and mangled ones.

use fastrand::Rng;
use lextern_import::lesson as chapter;
use lextern_import::request::recognize;
use lextern_worksheet::{Kind, Request, solve};

use crate::pasted::{CHAPTER, cases, model};

/// A document is lines of words, which a wrapping may spell in its own way.
type Lines = Vec<Vec<&'static str>>;

fn pick(rng: &mut Rng, words: &[&'static str]) -> &'static str {
    words[rng.usize(..words.len())]
}

fn expression(rng: &mut Rng, depth: usize) -> Vec<&'static str> {
    match if depth == 0 { 0 } else { rng.usize(..5) } {
        0 => vec![pick(rng, &["a", "b", "0", "1", "ε"])],
        1 => [vec!["("], expression(rng, depth - 1), vec![")", pick(rng, &["*", "⁺"])]].concat(),
        2 => [vec!["("], expression(rng, depth - 1), vec!["|"], expression(rng, depth - 1), vec![")"]].concat(),
        _ => [expression(rng, depth - 1), expression(rng, depth - 1)].concat(),
    }
}

fn document(rng: &mut Rng, kind: Kind) -> Lines {
    const HEADS: [&str; 3] = ["S", "A₁", "B'"];
    const STATES: [&str; 3] = ["q₀", "q₁", "q₂"];
    let starred = |rng: &mut Rng| [vec!["("], expression(rng, 3), vec!["|", "c", ")", "*"]].concat();
    let machine = |rng: &mut Rng, header: Vec<&'static str>, label: fn(&mut Rng) -> Vec<&'static str>| {
        let edge = |from: &'static str| [vec![from, "→", pick(rng, &STATES), ":"], label(rng)].concat();
        [vec!["start:", "q₀"], vec!["accept:", "q₂"], header].into_iter().chain(STATES.map(edge)).collect()
    };
    match kind {
        Kind::REGEX => vec![starred(rng)],
        Kind::LEXER => ["one", "two", "three"].map(|name| [vec![name, "=", "d"], starred(rng)].concat()).into(),
        Kind::GRAMMAR => HEADS
            .map(|head| {
                let body = (0..rng.usize(1..4)).map(|_| pick(rng, &["a", "b", "*", "+", "id", "S", "A₁", "B'"]));
                [head, "→", "c"]
                    .into_iter()
                    .chain(body.collect::<Vec<_>>())
                    .chain(["|", pick(rng, &["ε", "b"])])
                    .collect()
            })
            .into(),
        Kind::ATTRIBUTES => vec![
            vec!["S", "→", "S₁", "a", "{", "S.n", "=", "S₁.n", pick(rng, &["+", "*"]), "2", "}"],
            vec!["S", "→", pick(rng, &["b", "c"]), "{", "S.n", "=", pick(rng, &["0", "1"]), "}"],
        ],
        Kind::AUTOMATON => machine(rng, vec!["alphabet:", "a"], |rng| vec![pick(rng, &["a", "b", "ε"])]),
        Kind::TRANSDUCER => {
            let mut lines: Vec<Vec<_>> =
                machine(rng, vec!["alphabet:", "a"], |rng| vec![pick(rng, &["a", "b"]), "/", pick(rng, &["0", "1"])]);
            lines.remove(1);
            lines
        }
        Kind::PDA => {
            machine(rng, vec!["stack:", "Z"], |rng| vec![pick(rng, &["a", "ε"]), ",", "Z", "/", pick(rng, &["X", "ε"])])
        }
        _ => {
            machine(rng, vec!["blank:", "B"], |rng| vec![pick(rng, &["a", "B"]), "/", "b", ",", pick(rng, &["L", "R"])])
        }
    }
}

fn spelled(line: &[&str], spellings: &[(&str, &str)], gap: &str) -> String {
    let spell =
        |word: &&str| spellings.iter().fold(word.to_string(), |word, (plain, dressed)| word.replace(plain, dressed));
    Vec::from_iter(line.iter().map(spell)).join(gap)
}

fn latex(rng: &mut Rng, line: &[&str], kind: Kind) -> String {
    let star = if kind == Kind::REGEX || kind == Kind::LEXER {
        pick(rng, &["^*", "^{*}", r"^\ast "])
    } else {
        pick(rng, &["*", r"\ast "])
    };
    let spellings = [
        ("{", r"\{"),
        ("}", r"\}"),
        ("id", r"\mathbf{id}"),
        ("start:", r"\text{start:}"),
        ("*", star),
        ("⁺", "^{+}"),
        ("→", pick(rng, &[r"\to ", r"\rightarrow "])),
        ("|", pick(rng, &["|", r"\mid "])),
        ("ε", pick(rng, &[r"\varepsilon ", r"\lambda "])),
        ("₀", "_0"),
        ("₁", pick(rng, &["_1", "_{1}"])),
        ("₂", "_{2}"),
        ("'", pick(rng, &["'", r"^{\prime}"])),
    ];
    spelled(line, &spellings, pick(rng, &[" ", r"\,", r"\ ", r" \; "]))
        .replace(r"\,^", "^")
        .replace(r"\ ^", "^")
        .replace(r" \; ^", "^")
        .replace(" ^", "^")
}

fn dress(rng: &mut Rng, lines: &Lines, kind: Kind, wrapping: usize) -> String {
    let plain = |line: &Vec<&str>| line.join(" ");
    let each = |rng: &mut Rng, dress: &dyn Fn(&mut Rng, usize, &Vec<&str>) -> String| {
        Vec::from_iter(lines.iter().enumerate().map(|(index, line)| dress(rng, index, line))).join("\n")
    };
    let html = [
        ("₀", "<sub>0</sub>"),
        ("₁", "<sub>1</sub>"),
        ("₂", "<sub>2</sub>"),
        ("⁺", "<sup>+</sup>"),
        ("ε", "&epsilon;"),
        ("→", "&rarr;"),
        ("id", "**id**"),
    ];
    match wrapping {
        0 => each(rng, &|rng, _, line| format!("${}$", latex(rng, line, kind))),
        1 => each(rng, &|rng, index, line| format!("{}. \\({}\\)", index + 1, latex(rng, line, kind))),
        2 => format!(
            "$$\n\\begin{{aligned}}\n{}\n\\end{{aligned}}\n$$",
            each(rng, &|rng, _, line| format!("& {} \\\\", latex(rng, line, kind)))
        ),
        3 => format!(
            "Study the following example.\n\n```text\n{}\n```\nWhat is its language?",
            each(rng, &|_, _, line| plain(line))
        ),
        4 => each(rng, &|_, _, line| format!("- `{}`", plain(line))),
        5 => each(rng, &|_, _, line| format!("> {}", spelled(line, &html, " "))),
        _ => format!("## Bài tập 3\n\n{}\n\nHãy cho biết ngôn ngữ của nó.", each(rng, &|_, _, line| plain(line))),
    }
}

#[test]
fn a_dressed_document_is_the_same_and_its_errors_are_in_place() {
    lextern_course::install();
    let (mut rng, mut faults) = (Rng::with_seed(2026), Vec::new());
    // Code is taken only as it is typed, or from between fences.
    let kinds = Vec::from_iter(Kind::ALL.iter().copied().filter(|kind| !kind.is_code()));
    for round in 0..7 * 7 * 8 {
        let (kind, wrapping) = (kinds[round % kinds.len()], round / kinds.len() % 7);
        let mut lines = document(&mut rng, kind);
        let expected = model(kind, &Vec::from_iter(lines.iter().map(|line| line.join(" "))).join("\n"));
        assert!(expected.is_ok(), "{lines:?}: {expected:?}");
        let dressed = dress(&mut rng, &lines, kind, wrapping);
        let found = (model(kind, &dressed), recognize(&dressed));
        faults.extend((found != (expected, kind)).then(|| format!("{dressed}\n  ⇒ {found:?}")));

        let last = lines.last_mut().unwrap();
        let (at, slip) = match kind {
            Kind::REGEX | Kind::LEXER => (last.len(), "]"),
            Kind::GRAMMAR => (3, "→"),
            Kind::ATTRIBUTES => (last.len() - 1, "@"),
            Kind::PDA => (last.len(), "/"),
            _ => (last.len(), "x-y-z"),
        };
        last.insert(at, slip);
        let dressed = dress(&mut rng, &lines, kind, wrapping);
        let place = solve(&Request::new(kind, dressed.as_str())).err().map(|refusal| &dressed[refusal.error.span]);
        let is_in_place = place.is_some_and(|place| {
            [slip, r"\to", r"\rightarrow", "&rarr;"].iter().any(|sign| place.ends_with(sign)) && !place.contains('\n')
        });
        faults.extend((!is_in_place).then(|| format!("{dressed}\n  ⇒ error at {place:?}")));
    }
    assert!(faults.is_empty(), "{} faults\n{}", faults.len(), faults[..faults.len().min(6)].join("\n\n"));
}

/// `MANGLINGS` says how many, for a longer run.
#[test]
fn a_mangled_text_never_panics() {
    lextern_course::install();
    const PIECES: [&str; 40] = [
        "’", "“", "＜", "（", "＝", "：", "，", "｜", "＼", "中", "é", "ε", "→", "₁", "\u{A0}", "\u{3000}", "\\", "$",
        "`", "*", "**", "{", "}", "(", ")", "[", "]", "<", ">", "|", "\n", "\r", "\t", " ", "'", "\"", ",", "=", "&",
        "%",
    ];
    let texts = Vec::from_iter(cases().map(|case| (case.kind, case.source)).chain([(Kind::GRAMMAR, CHAPTER)]));
    let (mut rng, mut faults) = (Rng::with_seed(15), Vec::new());
    for _ in 0..std::env::var("MANGLINGS").map_or(1500, |count| count.parse().unwrap()) {
        let (kind, mut text) = rng.choice(&texts).map(|(kind, text)| (*kind, text.to_string())).unwrap();
        for _ in 0..rng.usize(1..5) {
            let start = text.floor_char_boundary(rng.usize(..=text.len()));
            let end = text.ceil_char_boundary(start + *rng.choice(&[0, 0, 1, 1, 4, 30, 999]).unwrap());
            text.replace_range(start..end, if rng.usize(..4) == 0 { "" } else { pick(&mut rng, &PIECES) });
        }
        let other = *rng.choice(Kind::ALL).unwrap();
        let read = || {
            for kind in [kind, other] {
                let diagnostics = solve(&Request::new(kind, text.as_str()))
                    .map_or_else(|refusal| vec![refusal.error], |worksheet| worksheet.notes);
                assert!(diagnostics.iter().all(|diagnostic| text.get(diagnostic.span.clone()).is_some()));
            }
            chapter::examples(&text);
        };
        faults.extend(std::panic::catch_unwind(read).is_err().then_some(text));
    }
    assert!(faults.is_empty(), "{:#?}", &faults[..faults.len().min(10)]);
}
