//! Steps that are handed in: what earns marks, what the board keeps secret, and what the teacher sees.

use lextern_practice::trying::{Solution, solutions};
use lextern_practice::{Ask, Exercise, Marking, SEALED, Verdict, reviewed};
use lextern_worksheet::export::{Format, export};
use lextern_worksheet::{Kind, Lang, Request, Timeline};

use crate::{key, marker_of, said};

type Spell<'a> = &'a dyn Fn(&Solution) -> String;

const DANGLING: &str = "S -> i S S' | a\nS' -> e S | ε";

fn request(kind: Kind, view: &str, source: &str, input: &str) -> Request {
    lextern_course::install();
    let mut request = Request::new(kind, source);
    request.set_view(view).unwrap();
    request.inputs = vec![input.into()];
    request
}

fn written(solution: &Solution) -> String {
    if solution.is_set { format!("{{{}}}", solution.members.join(", ")) } else { solution.members.concat() }
}

fn work(request: &Request, spell: impl Fn(&Solution) -> String) -> String {
    solutions(request).iter().fold(SEALED.into(), |work, solution| format!("{work}\n={}", spell(solution)))
}

fn mark(request: &Request, work: &str) -> Marking {
    marker_of(Exercise::bare("x", Ask::Steps).with_reference(request)).mark(work)
}

/// The tables on the board.
fn board(request: &Request, work: &str) -> String {
    let mut request = request.clone();
    request.options.insert(key::TRY, work.into());
    let worksheet = crate::on_page(&request).unwrap();
    let timeline = Timeline::new(&worksheet.steps);
    let moment = timeline.at(&worksheet.steps, 0);
    worksheet.panels.iter().filter_map(|panel| export(panel, &moment, Format::Tsv, Lang::En)).collect()
}

#[test]
fn a_name_counts_only_if_its_set_is_given() {
    let subsets = request(Kind::REGEX, "dfa", "(a|b)*ab", "");
    let names = work(&subsets, |solution| solution.name.clone().unwrap_or("A".into()));
    let again = solutions(&subsets).iter().fold(names.clone(), |work, solution| {
        format!(
            "{work}\n@{}\n={}",
            solution.place.map(|at| at.to_string()).join("."),
            solution.name.as_deref().unwrap_or("A")
        )
    });
    assert_eq!([&names, &again].map(|work| mark(&subsets, work).score(3.5)), [0.0; 2]);

    let seen = std::cell::RefCell::new(Vec::new());
    let once = work(&subsets, |solution| match solution.name.clone() {
        Some(name) if seen.borrow().contains(&name) => name,
        name => {
            seen.borrow_mut().extend(name);
            format!("[{}]", solution.members.join(","))
        }
    });
    assert_eq!(mark(&subsets, &once).verdict, Verdict::Correct, "{once}");
    let spoilt = mark(&subsets, &format!("{once}\n@0.0.3\n=1"));
    assert!(said(&spoilt).contains("A name counts only"), "{}", said(&spoilt));
}

#[test]
fn the_teacher_sees_what_was_typed_and_no_right_set() {
    let subsets = request(Kind::REGEX, "dfa", "(a|b)*ab", "");
    let names = work(&subsets, |solution| solution.name.clone().unwrap_or("0 1 2 4 7 8".into()));
    let seen = board(&subsets, &reviewed(&names));
    assert!(seen.contains("0 1 2 4 7 8") && !seen.contains('{'), "{seen}");
    assert!(mark(&subsets, &names).read_as.unwrap().text.contains("ε-closure(move(A, a)) : B\n"));
}

#[test]
fn no_cell_column_or_panel_gives_an_answer_away() {
    let turing = "start: p\naccept: h\np -> p : a / X, R\np -> h : _ / _, S";
    for (request, secrets) in [
        (request(Kind::REGEX, "dfa", "ab", ""), &["∅", "* "][..]),
        (request(Kind::GRAMMAR, "sets", DANGLING, ""), &["–", "yes"]),
        (request(Kind::REGEX, "driver", "abc", "abc"), &["table[B", "table[C"]),
        (request(Kind::REGEX, "paths", "ab", "ab"), &["{1, 2}"]),
        (request(Kind::TURING, "run", turing, "aa"), &["XX", "accept"]),
    ] {
        let shown = board(&request, &work(&request, |_| "zz".into()));
        let asked = shown.lines().filter(|line| line.contains("zz") || request.kind == Kind::TURING);
        assert!(asked.clone().count() > 1, "{shown}");
        assert_eq!(asked.into_iter().find(|line| secrets.iter().any(|secret| line.contains(secret))), None);
    }
}

#[test]
fn cells_take_the_books_forms() {
    let table = request(Kind::GRAMMAR, "ll1", DANGLING, "");
    let number = |member: &String| {
        1 + ["S → i S S'", "S → a", "S' → e S", "S' → ε"].iter().position(|rule| rule == member).unwrap()
    };
    let bodies = |solution: &Solution| {
        Vec::from_iter(solution.members.iter().map(|rule| rule.split_once('→').unwrap().1.replace(' ', "")))
    };
    let code =
        "S -> id = E { gen(id.lexeme '=' E.at) }\nE -> - id { E.at = newtemp(); gen(E.at '=' 'minus' id.lexeme) }";
    let forms: [(Request, Spell); 8] = [
        (table.clone(), &|solution| bodies(solution).join(", ")),
        (table.clone(), &|solution| {
            Vec::from_iter(solution.members.iter().map(|rule| format!("({})", number(rule)))).join("/")
        }),
        (table, &|solution| match solution.members.first().and_then(|rule| rule.split_once(' ')) {
            Some((head, _)) => format!("{} = {head} -> {}", solution.subject, bodies(solution).join(" | ")),
            None => "error".into(),
        }),
        (request(Kind::GRAMMAR, "slr", DANGLING, ""), &|solution| {
            if solution.members.is_empty() { "Error".into() } else { solution.members.join("/") }
        }),
        (request(Kind::GRAMMAR, "sets", "S -> ( L ) | id\nL -> L , S | S", ""), &|solution| {
            let quoted =
                solution.members.iter().map(|member| if member == "id" { "ID".into() } else { format!("'{member}'") });
            format!("{} = {{{}}}.", solution.subject, Vec::from_iter(quoted).join(", "))
        }),
        (request(Kind::GRAMMAR, "parse", "S -> a S | b", "ab"), &|solution| {
            written(solution).replace("S → a S", "1").replace("S → b", "b")
        }),
        (request(Kind::LEXER, "tokens", "token id = [a-z]+\ntoken plus = '+'", "x+y"), &|solution| {
            written(solution).replace("id", "ID")
        }),
        (request(Kind::ATTRIBUTES, "code", code, "x = - y"), &|solution| {
            written(solution).replace("minus", "uminus").replace("t1", "T1")
        }),
    ];
    for (request, spell) in forms {
        let work = work(&request, spell);
        assert_eq!(mark(&request, &work).verdict, Verdict::Correct, "{work}\n{}", said(&mark(&request, &work)));
    }
}

#[test]
fn a_wrong_cell_is_told_more_than_that_it_is_wrong() {
    let code = "S -> id = id1 + id2 { t = newtemp(); gen(t '=' id1.lexeme '+' id2.lexeme) }";
    let request = request(Kind::ATTRIBUTES, "code", code, "x = y + z");
    let told = said(&mark(&request, &work(&request, |_| String::new())));
    assert!(told.contains("is not empty. A quadruple has its operator") && !told.contains("It is not ∅"), "{told}");
}
