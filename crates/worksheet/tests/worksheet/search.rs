use lextern_worksheet::search::{Target, search};
use lextern_worksheet::{Kind, Lang, Request, views};

fn first(query: &str, current: Kind) -> String {
    match search(query, current).into_iter().next().map(|hit| hit.target) {
        Some(Target::View(kind, view, options)) => [kind.name(), view.name()]
            .into_iter()
            .chain(options.iter().map(|own| own.1.as_str()))
            .collect::<Vec<_>>()
            .join(" "),
        Some(Target::Document(request)) => format!("a text for {}", request.kind.name()),
        None => "nothing".into(),
    }
}

#[test]
fn things_are_found_by_what_students_call_them() {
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
        cases.map(|(query, _)| (query, first(query, Kind::Regex))),
        cases.map(|(query, own)| (query, own.to_string()))
    );
    assert_eq!(first("subset construction", Kind::Automaton), "automaton dfa");
}

#[test]
fn every_view_is_found_by_its_first_name() {
    for (index, (kind, own)) in
        Kind::ALL.iter().flat_map(|&kind| views::of(kind).map(move |own| (kind, own))).enumerate()
    {
        let mut request = Request::new(kind, "");
        request.view = own.view;
        let names = (request.guide().names)().text(Lang::ALL[index % Lang::ALL.len()]);
        let hits = search(names.split([',', '，']).next().unwrap(), kind);
        assert!(hits.iter().take(3).any(|hit| hit.target == Target::View(kind, own.view, Vec::new())), "{names}");
    }
}
