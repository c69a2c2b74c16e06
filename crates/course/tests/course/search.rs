use lextern_worksheet::search::{Target, search};
use lextern_worksheet::{Kind, Lang, Request, outline};

fn first(query: &str, current: Kind) -> String {
    match search(query, current).into_iter().next().map(|hit| hit.target) {
        Some(Target::View(kind, view, options)) => [kind.name(), view.name()]
            .into_iter()
            .chain(options.iter().map(|option| option.1.as_str()))
            .collect::<Vec<_>>()
            .join(" "),
        Some(Target::Document(request)) => format!("a text for {}", request.kind.name()),
        None => "nothing".into(),
    }
}

#[test]
fn things_are_found_by_what_students_call_them() {
    lextern_course::install();
    let cases = [
        ("first follow", "grammar sets"),
        ("khu de quy trai", "grammar transform left-recursion"),
        ("Khử đệ quy trái", "grammar transform left-recursion"),
        ("消除左递归", "grammar transform left-recursion"),
        ("remove left recursion", "grammar transform left-recursion"),
        ("子集构造", "regex dfa"),
        ("nfa to dfa", "regex dfa"),
        ("ll1", "grammar ll1"),
        ("LR(0)", "grammar lr0"),
        ("cyk", "grammar parse cyk"),
        ("chomsky normal", "grammar transform cnf"),
        ("chomsky hierarchy", "grammar hierarchy"),
        ("pumping lemma", "regex pump"),
        ("bang ky hieu", "lexer symbols"),
        ("busy beaver", "a text for turing"),
        ("zzzz", "nothing"),
        (" ( ", "nothing"),
    ];
    assert_eq!(
        cases.map(|(query, _)| (query, first(query, Kind::REGEX))),
        cases.map(|(query, hit)| (query, hit.to_string()))
    );
    assert_eq!(first("subset construction", Kind::AUTOMATON), "automaton dfa");
}

#[test]
fn every_view_is_found_by_its_first_name() {
    lextern_course::install();
    for (index, (kind, declared)) in
        Kind::ALL.iter().flat_map(|&kind| outline::views(kind).map(move |view| (kind, view))).enumerate()
    {
        let mut request = Request::new(kind, "");
        request.view = declared.view;
        let names = request.declaration().names.text(Lang::ALL[index % Lang::ALL.len()]);
        let hits = search(names.split([',', '，']).next().unwrap(), kind);
        assert!(hits.iter().take(3).any(|hit| hit.target == Target::View(kind, declared.view, Vec::new())), "{names}");
    }
}

/// Each line has a term, and the tool or the view that must be among its first three hits.
#[test]
fn the_terms_of_the_course_are_found_whatever_their_endings() {
    lextern_course::install();
    let is_found = |term: &str, wanted: &str| {
        search(term, Kind::REGEX).into_iter().take(3).any(|hit| {
            let (kind, view) = match hit.target {
                Target::View(kind, view, _) => (kind, view),
                Target::Document(request) => (request.kind, request.view),
            };
            wanted == kind.name() || wanted == format!("{} {}", kind.name(), view.name())
        })
    };
    let terms = include_str!("terms.txt").lines().map(|line| line.split_once(" = ").unwrap());
    assert_eq!(Vec::from_iter(terms.filter(|(term, wanted)| !is_found(term, wanted))), []);
}
