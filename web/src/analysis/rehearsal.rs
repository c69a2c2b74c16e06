//! The jobs that decide what each piece of the engine holds. `lextern-cut` sees which code they run.

use std::hint::black_box;

use lextern_worksheet::practice::library;
use lextern_worksheet::sheet::Body;
use lextern_worksheet::views::Declaration;
use lextern_worksheet::{Kind, Lang, Request, gallery, link, solve};

use super::worker::Clerk;
use super::{Job, Query, pieces};

/// Longer texts take long to rehearse, and come as files rather than as links.
const LONGEST: usize = 700;
/// The rarer methods of a stage share its readers, so they are given only their own examples and this many more.
const FEW: usize = 4;

/// Common ways of writing that the gallery lacks, each with an input.
const MORE: [(Kind, &str, &str); 7] = [
    (
        Kind::Grammar,
        "block -> begin stmts end\nstmts -> stmt ; stmts\n      | ε\nstmt -> if test then stmt else stmt\n  | id = sum\n  \
         | call id ( sum , sum )\ntest -> sum or sum | not test\nsum -> sum + item | item\nitem -> id | num | ( sum )",
        "begin id = num + id ; end",
    ),
    (Kind::Grammar, "list -> value more\nmore -> , value more | ε\nvalue -> int | not value | ( list )", "int , int"),
    (Kind::Grammar, "P -> PP+ | PP* | x", "xx+"),
    (Kind::Grammar, "S -> 0 A 1 | B\nA -> 0 | A B\nB -> 1 1\nB -> C1\nC1 ->", "0 0 1"),
    (
        Kind::Lexer,
        "d = [0-9]\ntoken int = d+\ntoken real = d+ '.' d*\ntoken pair = 'a'* 'b' | '+'\nskip gap = ' '",
        "2.5 ab 7",
    ),
    (Kind::Pda, "start: p\naccept: q\nstack: Z\np -> p : a, ε / A | b, A / ε\np -> q : ε, Z / Z", "ab"),
    (Kind::Turing, "start: p\naccept: q\np -> p : a / b, R | b / a, R\np -> q : _ / _, L", "ab"),
];

thread_local! {
    /// Drawing the drills takes long, so it is done once.
    static EXERCISES: Vec<Request> = {
        let drawn = library::entries().into_iter().map(|own| Request::new(own.request.kind, own.request.source));
        drawn.chain(library::references()).collect()
    };
}

/// The names of a piece's views, and then its jobs as they cross to the worker, each after its length in four bytes.
/// The first job is one that the piece must be able to do. There is nothing after the last piece.
pub fn rehearsals(piece: usize) -> Vec<u8> {
    let Some((kind, views)) = pieces().into_iter().nth(piece) else { return Vec::new() };
    let usual = Request::new(kind, "").view;
    let names = views.iter().flat_map(|own| [Some(own.view.name()), (own.view == usual).then_some("")]).flatten();
    let names = Vec::from_iter(names.map(|name| format!("{}/{name}", kind.name()))).join(" ").into_bytes();
    let jobs = jobs(requests(kind, &views)).into_iter().filter_map(|job| postcard::to_allocvec(&job).ok());
    [names].into_iter().chain(jobs).flat_map(|part| [&(part.len() as u32).to_le_bytes(), &part[..]].concat()).collect()
}

pub fn rehearse(job: &[u8]) {
    black_box(Clerk::new(black_box(|_| ())).answer(postcard::from_bytes(job).ok()));
}

/// The texts that Lextern comes with. The first is what a first visit shows.
fn texts(kind: Kind) -> Vec<Request> {
    let mut texts = Vec::from_iter(gallery::examples(kind).map(gallery::Example::request));
    texts.extend(gallery::help(kind).map(gallery::Point::request));
    for (kind, source, input) in MORE {
        texts.push_mut(Request::new(kind, source)).inputs.push(input.into());
    }
    texts.extend(EXERCISES.with(Vec::clone));
    texts.retain(|own| own.kind == kind && (1..=LONGEST).contains(&own.source.len()));
    texts
}

/// As another person might type it, and with a slip in its input.
fn respelled(request: &Request) -> Request {
    let mut request = request.clone();
    request.source = request.source.replace('→', "->").replace(" | ", "|").replace('⁺', "+") + "\n";
    request.inputs.iter_mut().for_each(|input| _ = input.pop());
    request
}

fn requests(kind: Kind, views: &[&Declaration]) -> Vec<Request> {
    let (texts, mut requests) = (texts(kind), Vec::new());
    for view in views {
        let is_usual = view.view == views[0].view;
        for (at, text) in texts.iter().enumerate().filter(|&(at, own)| is_usual || at < FEW || own.view == view.view) {
            let mut request = text.clone();
            request.view = view.view;
            let more = (is_usual && at < 3 * FEW).then(|| respelled(&request));
            for request in [request].into_iter().chain(more) {
                if !requests.contains(&request) {
                    requests.push(request);
                }
            }
        }
    }
    // The first text while it is being typed.
    let first = requests[0].clone();
    for (end, _) in first.source.char_indices().take(12) {
        requests.push_mut(first.clone()).source.truncate(end);
    }
    requests.push_mut(first).inputs.clear();
    requests
}

/// A link that was shared has its readings pinned, and a large table is asked for in windows.
fn jobs(mut requests: Vec<Request>) -> Vec<Job> {
    requests.iter_mut().for_each(|request| request.lang = Some(Lang::default()));
    let mut more = Vec::new();
    for request in requests.iter().take(FEW) {
        let Ok(worksheet) = solve(request) else { continue };
        let table = worksheet.panels.iter().find(|panel| matches!(panel.body, Body::Table(_)));
        more.push(Job(link::pinned(request, Some(&worksheet)), Query::Worksheet));
        more.extend(table.map(|panel| Job(request.clone(), Query::Rows(panel.id, 0..2, 1..usize::MAX))));
    }
    requests.into_iter().map(|request| Job(request, Query::Worksheet)).chain(more).collect()
}
