//! The exam paper and its key.

use lextern_homework::scorm;
use lextern_homework::{hand_in::HandIn, sheet::Sheet};
use lextern_practice::trying::{Questions, solutions};
use lextern_practice::{Ask, Exercise, Marker, SEALED, task_of};
use lextern_worksheet::{Kind, Request, key, outline};

use crate::exports::typeset;
use crate::output;

fn printed(format: &str, keys: &str) -> String {
    output("sheet - --format", &[format], format!("lextern = 1\nexercise = [{{ id = 'q', {keys} }}]"))
}

/// An exercise for each view that has steps to fill in.
fn every_view() -> Vec<Exercise> {
    lextern_course::install();
    let views = outline::kinds().iter().flat_map(|&kind| outline::views(kind).map(move |view| (kind, view.view)));
    let exercise = |(kind, view)| {
        let mut examples = outline::examples(kind).map(|example| Request { view, ..example.request() });
        let request = examples.find(|request| {
            let mut short = request.clone();
            short.options.insert(key::MAX_STEPS, "300".into());
            Questions::new(&short).is_ok_and(|questions| !questions.is_empty())
        })?;
        Some(Exercise::bare(&format!("{}-{}", kind.name(), view.name()), Ask::Steps).with_reference(&request))
    };
    views.filter_map(exercise).collect()
}

#[test]
fn every_view_with_steps_is_asked_in_a_sentence_of_its_own() {
    let all = every_view();
    let unasked = all.iter().filter(|exercise| task_of(&exercise.reference().unwrap()).is_none());
    assert!(all.len() > 70);
    assert_eq!(Vec::from_iter(unasked.map(|exercise| &exercise.id)), [""; 0]);
}

#[test]
fn the_keys_answer_meets_the_conditions_and_comes_first() {
    lextern_course::install();
    let (third_last, sums) = ("(a|b)*a(a|b)(a|b)", "E -> E + T | T\nT -> id");
    for (ask, kind, source, max_states, forms) in [
        (Ask::Nfa, Kind::REGEX, third_last, Some(4), vec![]),
        (Ask::Nfa, Kind::GRAMMAR, "S -> a S | b", None, vec![]),
        (Ask::Dfa, Kind::REGEX, third_last, Some(8), vec![]),
        (Ask::Minimal, Kind::AUTOMATON, "start: p\naccept: p q\np -> q : a\nq -> p : a", None, vec![]),
        (Ask::Regex, Kind::AUTOMATON, "start: p\naccept: q\np -> q : a\nq -> p : b", None, vec![]),
        (Ask::Grammar, Kind::GRAMMAR, sums, None, vec![lextern_practice::Form::Ll1]),
        (Ask::Grammar, Kind::GRAMMAR, sums, None, vec![lextern_practice::Form::Cnf]),
        (Ask::Grammar, Kind::REGEX, "a*b", None, vec![lextern_practice::Form::RightLinear]),
        (Ask::Pda, Kind::GRAMMAR, "S -> a S b | ε", None, vec![]),
        (Ask::Moore, Kind::TRANSDUCER, "start: p\noutput: p 0; q 1\np -> q : a\nq -> p : a", None, vec![]),
    ] {
        let marker = Marker::new(Exercise { max_states, forms, ..Exercise::new("q", ask, kind, source) }).unwrap();
        assert!(
            marker.model_answer().is_some_and(|answer| marker.mark(&answer).verdict.is_right()),
            "{ask:?} {source}"
        );
    }
    let key = printed("key", &format!("ask = 'nfa', kind = 'regex', source = '{third_last}', max_states = 4"));
    let answer = key.split("Answer:").nth(1).unwrap().trim_start();
    assert!(answer.starts_with("\\begin{quote}") && answer.contains("q3") && !answer.contains("q4"), "{key}");
    assert!(
        printed("key", "ask = 'pda', kind = 'grammar', source = 'S -> a S b | c', max_states = 0")
            .contains("found no answer")
    );
}

#[test]
fn an_lr_question_has_room_for_its_item_sets_above_the_table() {
    let paper = printed("paper", "ask = 'steps', view = 'slr', kind = 'grammar', source = 'S -> a S | b'");
    assert!(
        paper.contains("Construct the sets of items for this grammar, and from them its SLR(1) parsing table."),
        "{paper}"
    );
    assert!(paper.find("\\parbox").unwrap() < paper.find("ACTION").unwrap());
}

#[test]
#[ignore = "needs TeX Live: cargo xtask test --tex"]
fn pdflatex_typesets_an_english_paper_and_its_key() {
    let words = |id: &str, ask| Exercise {
        prompt: "Why “Arden’s rule” — and not é?".into(),
        ..Exercise::bare(id, ask)
    };
    let choice =
        Exercise { choices: vec!["ε".into(), "a_b".into()], right: "B".into(), ..words("choice", Ask::Choice) };
    let exercises = every_view().into_iter().chain([choice, words("text", Ask::Text)]).collect();
    for format in ["paper", "key"] {
        let tex = output(
            "sheet - --format",
            &[format],
            Sheet { exercises: Vec::clone(&exercises), ..Sheet::default() }.text(),
        );
        assert!(
            tex.starts_with("% !TeX program = pdflatex"),
            "{:?}",
            tex.chars().filter(|&c| c > 'ÿ').collect::<String>()
        );
        assert!(typeset(&tex).contains("Arden"));
    }
}

#[test]
fn a_course_system_has_room_for_the_steps_of_a_long_sheet() {
    let wanted = [
        "regex-dfa",
        "regex-minimal",
        "regex-followpos",
        "lexer-tokens",
        "grammar-sets",
        "grammar-ll1",
        "grammar-parse",
        "grammar-slr",
        "grammar-lalr",
        "grammar-lr1",
    ];
    let exercises = Vec::from_iter(every_view().into_iter().filter(|exercise| wanted.contains(&exercise.id.as_str())));
    let mut work = HandIn::blank(Sheet { exercises: exercises.clone(), ..Sheet::default() });
    for exercise in &exercises {
        let steps =
            solutions(&exercise.reference().unwrap()).into_iter().map(|step| format!("\n={}", step.members.join("; ")));
        work.set_answer(&exercise.id, &format!("{SEALED}{}", String::from_iter(steps)));
    }
    let (mut resumed, (data, left_out)) = (HandIn::blank(work.sheet.clone()), scorm::suspend(&work));
    scorm::resume(&mut resumed, &data).unwrap();
    assert!(work.answers.len() == 10 && resumed == work && left_out.is_empty() && data.len() < 2048, "{}", data.len());

    let mut random = fastrand::Rng::with_seed(1);
    work.set_answer("regex-dfa", &String::from_iter((0..6000).map(|_| random.alphanumeric())));
    assert_eq!(scorm::suspend(&work).1, ["regex-dfa"]);
}
