use lextern_worksheet::collection::{Collection, Entry, Purpose};
use lextern_worksheet::link::{self, Mode};
use lextern_worksheet::{Kind, Lang, Request, View, outline};

use crate::facts;

const VERSION_1: &str =
    "// Lextern lesson 1\r\n#/regex?src=a%7Cb&view=dfa&step=2 Tập con 子集\r\n#/grammar?src=S-%3Ea\r\n";

#[test]
fn a_lesson_of_version_1_opens_and_travels_as_text_or_link() {
    lextern_course::install();
    let mut lesson = Collection::read(VERSION_1).unwrap().unwrap();
    assert_eq!(
        (lesson.purpose, lesson.entries.len(), lesson.entries[0].title.as_str()),
        (Purpose::Lesson, 2, "Tập con 子集")
    );
    let first = link::open(&lesson.entries[0].link).unwrap().request;
    assert_eq!((first.source.as_str(), first.view, first.step), ("a|b", View("dfa"), Some(2)));

    lesson
        .entries
        .push(Entry { title: "#/ & %".into(), link: link::plain(&Request::new(Kind::GRAMMAR, "S -> a b\n | c")) });
    assert_eq!(Collection::read(&lesson.text()).unwrap().unwrap(), lesson);
    assert_eq!(Collection::open(&format!("https://example.org/{}", lesson.link())).unwrap().unwrap(), lesson);
}

#[test]
fn a_lesson_that_cannot_be_read_whole_says_why() {
    lextern_course::install();
    let why = |read: Option<Result<Collection, lextern_worksheet::Message>>| read.unwrap().unwrap_err().text(Lang::En);
    assert!(why(Collection::read(&VERSION_1.replace("lesson 1", "lesson 2"))).contains("newer"));
    assert!(why(Collection::read(&VERSION_1.replace("#/grammar", "grammar"))).contains("entry 2"));
    let link = Collection::read(VERSION_1).unwrap().unwrap().link();
    assert!(why(Collection::open(&link[..link.len() - 20])).contains("cut"));
    assert!(Collection::read("// Lextern lesson notes\nS -> a").is_none());
}

#[test]
fn either_form_of_link_carries_a_mode() {
    lextern_course::install();
    let request = Request::new(Kind::REGEX, "a&embed=1");
    for address in [link::plain(&request), link::packed(&request, None)] {
        for mode in [Mode::Edit, Mode::Present, Mode::Embed] {
            let whole = format!("{address}{}", mode.suffix());
            let opened = link::open(&whole).unwrap();
            assert_eq!((Mode::of(&whole), &opened.request, opened.ignored.len()), (mode, &request, 0));
        }
    }
}

#[test]
fn each_example_of_the_help_takes_its_input() {
    lextern_course::install();
    for (kind, point) in Kind::ALL.iter().flat_map(|&kind| outline::help(kind).map(move |point| (kind, point))) {
        let mut request = point.request();
        request.view = match kind {
            Kind::GRAMMAR => View("parse"),
            Kind::LEXER | Kind::ATTRIBUTES => request.view,
            _ => View("run"),
        };
        let found = facts(&request)
            .unwrap_or_else(|refusal| panic!("{}: {}", point.request().source, refusal.error.message.text(Lang::En)));
        let is_taken = if kind == Kind::LEXER {
            found["errors"] == serde_json::json!([])
        } else if kind == Kind::TRANSDUCER {
            found["results"][0]["stuck"] == false
        } else {
            found["results"][0]["verdict"] == "accept"
        };
        assert!(is_taken, "{}: {found}", point.request().source);
    }
}
