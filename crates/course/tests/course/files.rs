use lextern_worksheet::{Kind, Lang, Request, View, files, outline, solve};
use proptest::prelude::*;
use serde_json::Value;

use crate::{facts, key};

const SHORT: [&str; 11] = ["", "a", "b", "aa", "ab", "ba", "bb", "aab", "aba", "abb", "abab"];

fn results(request: &Request, inputs: &[&str]) -> Vec<Value> {
    let mut request = request.clone();
    request.view = if request.kind == Kind::GRAMMAR { View("parse") } else { View("run") };
    request.inputs = inputs.iter().map(|&input| input.into()).collect();
    request.options.insert(key::MAX_STEPS, "300".into());
    let found = facts(&request)
        .unwrap_or_else(|refusal| panic!("{}: {}", request.source, refusal.error.message.text(Lang::En)));
    found["results"].as_array().unwrap().clone()
}

fn accepted(request: &Request, inputs: &[&'static str]) -> Vec<&'static str> {
    inputs
        .iter()
        .zip(results(request, inputs))
        .filter(|(_, result)| result["verdict"] == "accept")
        .map(|(&input, _)| input)
        .collect()
}

fn open(text: &str) -> files::Opened {
    lextern_import::files::open(text, None).unwrap_or_else(|error| panic!("{text}: {}", error.message.text(Lang::En)))
}

fn notices(opened: &files::Opened) -> String {
    opened.notices.iter().map(|notice| notice.text(Lang::En)).collect()
}

fn jff(kind: &str, body: &str) -> String {
    format!("<?xml version=\"1.0\"?><structure>\n<type>{kind}</type>\n<automaton>{body}</automaton></structure>")
}

const TWO_STATES: &str = r#"<state id="4" name="p"><x>50.0</x><y>70.0</y><initial/></state><state id="9" name="q"><x>200.0</x><y>70.0</y><final/></state>"#;

fn edge(from: u8, to: u8, parts: &str) -> String {
    format!("<transition><from>{from}</from><to>{to}</to>{parts}</transition>")
}

fn tape(from: u8, to: u8, read: &str, write: &str, shift: &str) -> String {
    edge(from, to, &format!("<read>{read}</read><write>{write}</write><move>{shift}</move>"))
}

fn machine(kind: Kind, head: &'static str, edge: &'static str) -> impl Strategy<Value = Request> {
    prop::collection::vec(edge, 1..8)
        .prop_map(move |edges| Request::new(kind, format!("start: p\naccept: r\n{head}{}", edges.concat())))
}

proptest! {
    #![proptest_config(crate::seeded(160))]

    #[test]
    fn saving_for_jflap_and_opening_keeps_the_machine(given in prop_oneof![
        machine(Kind::AUTOMATON, "", "[pqr] -> [pqr] : (a|b|ε|a, b)\n"),
        machine(Kind::PDA, "stack: Z0\n", "[pqr] -> [pqr] : (a|b|ε|ab), (ε|Z0|A|Z) / (ε|Z0|A|A Z|A Z0)\n"),
        machine(Kind::TURING, "alphabet: a b\n", "[pq] -> [pqr] : (a|b|_|~|!a|a, b) / (a|b|_|~), [LRS]\n"),
        machine(Kind::TURING, "alphabet: a b\n", "[pq] -> [pqr] : (a|b|_|~) / (a|_|~), [LRS] ; (a|_|~) / (a|_|~), [LRS]\n"),
        "S -> a Rest \\| b\nRest -> ((S|a|b|Rest) ){0,3}\\| b".prop_map(|source| Request::new(Kind::GRAMMAR, source)),
        "\\((a|b|ε)\\|(ab|b\\*)\\)[*?]?(a|b\\{2\\})".prop_map(|source| Request::new(Kind::REGEX, source)),
    ]) {
    lextern_course::install();
        let mut given = given;
        given.inputs = SHORT.map(String::from).into();
        let saved = files::jff(&given).unwrap().0;
        let opened = open(&saved).request;
        prop_assert_eq!(opened.kind, given.kind);
        prop_assert_eq!(accepted(&opened, &SHORT), accepted(&given, &SHORT), "{}", opened.source);
        prop_assert_eq!(open(&files::jff(&opened).unwrap().0).request.source, opened.source);
    }
}

#[test]
fn every_example_opens_from_its_saved_text_as_it_was() {
    lextern_course::install();
    for request in Kind::ALL.iter().flat_map(|&kind| outline::examples(kind)).map(|example| example.request()) {
        let worksheet = solve(&request).ok().unwrap();
        let opened = open(&files::text(&request, Some(&worksheet))).request;
        assert_eq!(
            (opened.kind, opened.view, &opened.source, &opened.inputs),
            (request.kind, request.view, &request.source, &request.inputs)
        );
        assert_eq!(facts(&opened).unwrap(), facts(&request).unwrap());
    }
}

#[test]
fn a_saved_text_of_version_1_opens_and_a_later_one_is_refused() {
    lextern_course::install();
    let opened = open("// Lextern 1 #/regex?view=run&input=ab\r\n(a|b)*").request;
    assert_eq!(
        (opened.kind, opened.view, opened.source.as_str(), opened.inputs[0].as_str()),
        (Kind::REGEX, View("run"), "(a|b)*", "ab")
    );
    assert!(
        lextern_import::files::open("// Lextern 2 #/regex?\na", None)
            .err()
            .unwrap()
            .message
            .text(Lang::En)
            .contains("newer")
    );
}

#[test]
fn doubtful_labels_have_two_readings() {
    lextern_course::install();
    let opened =
        open(&jff("fa", &format!("{TWO_STATES}{}{}", edge(4, 9, "<read>a,b</read>"), edge(4, 9, "<read>λ</read>"))));
    let inputs = ["", "a", "b", "a,b", "'λ'"];
    assert_eq!(accepted(&opened.request, &inputs[..4]), ["", "a", "b"]);
    assert!(notices(&opened).contains("likely meant"));
    assert!(opened.request.source.contains("p 50 70"));
    assert_eq!(accepted(&opened.other_reading.unwrap().1, &inputs[..4]), ["a,b"]);
}

#[test]
fn a_bar_a_class_and_a_negation_on_two_tapes_have_two_readings() {
    lextern_course::install();
    let acts = r#"<read tape="1">!b</read><write tape="1">~</write><move tape="1">R</move><move tape="2">S</move>"#;
    for (text, inputs, meant, literal) in [
        ("<structure><type>re</type><expression>a|b</expression></structure>".into(), ["a", "a|b"], "a", "a|b"),
        (jff("fa", &format!("{TWO_STATES}{}", edge(4, 9, "<read>x[0-9]</read>"))), ["x[0-9]", "5"], "x[0-9]", "5"),
        (jff("turing", &format!("<tapes>2</tapes>{TWO_STATES}{}", edge(4, 9, acts))), ["a", "b"], "a", ""),
    ] {
        let opened = open(&text);
        assert!(notices(&opened).contains("likely meant"));
        assert_eq!(accepted(&opened.request, &inputs).concat(), meant);
        assert_eq!(accepted(&opened.other_reading.unwrap().1, &inputs).concat(), literal);
    }
    let class = open(&jff("fa", &format!("{TWO_STATES}{}", edge(4, 9, "<read>[a-cA-C_]</read>"))));
    assert_eq!(accepted(&class.request, &["b", "B", "_", "-"]), ["b", "B", "_"]);
}

#[test]
fn ranges_sequences_and_repeated_names_keep_their_meaning() {
    lextern_course::install();
    let states = r#"<state id="0" name="q"/><state id="1" name="q"><final/><label>end</label></state><note><text>my note</text></note>"#;
    let opened =
        open(&jff("fa", &format!("{states}{}{}", edge(0, 1, "<read>[1-3]</read>"), edge(1, 0, "<read>ab</read>"))));
    assert_eq!(accepted(&opened.request, &["", "2", "4", "2ab", "2ab3", "2a3"]), ["2", "2ab3"]);
    assert!(notices(&opened).contains("no initial state") && notices(&opened).contains("one name"));
    assert!(opened.request.source.contains("my note") && opened.request.source.contains("end"));
}

#[test]
fn a_variable_carries_its_symbol_along() {
    lextern_course::install();
    let middle = r#"<state id="5" name="m"/>"#;
    let edges =
        [tape(4, 5, "a,b}w", "", "R"), tape(5, 5, "a", "~", "R"), tape(5, 5, "b", "~", "R"), tape(5, 9, "", "w", "S")]
            .concat();
    let request = open(&jff("turing", &format!("{TWO_STATES}{middle}{edges}"))).request;
    let tapes = Vec::from_iter(results(&request, &["abb", "baa"]).iter().map(|result| result["tapes"][0].clone()));
    assert_eq!(tapes, ["bba", "aab"]);
}

#[test]
fn a_building_block_runs_until_it_is_stuck() {
    lextern_course::install();
    let inner = format!(
        r#"<right><block id="0" name="r"><tag>none</tag><initial/></block>{}<none/></right>"#,
        tape(0, 0, "a", "b", "R")
    );
    let blocks = r#"<block id="0" name="run"><tag>right</tag><initial/></block><block id="1" name="f"><tag>none</tag><final/></block>"#;
    let opened = open(&jff("turing", &format!("{blocks}{}{inner}<none/>", tape(0, 1, "~", "x", "S"))));
    assert_eq!(results(&opened.request, &["aab"])[0]["tapes"][0], "bbx");
    assert!(notices(&opened).contains("building block"));
}

#[test]
fn an_unrestricted_grammar_opens() {
    lextern_course::install();
    let rules = [("S", "aSb"), ("aS", "c")]
        .map(|(left, right)| format!("<production><left>{left}</left><right>{right}</right></production>"));
    let mut request = open(&format!("<structure><type>grammar</type>{}</structure>", rules.concat())).request;
    request.set_view("words").unwrap();
    assert_eq!(facts(&request).unwrap()["words"].as_array().unwrap()[..3], ["c b", "a c b b", "a a c b b b"]);
}

#[test]
fn what_cannot_be_opened_is_named_with_its_line() {
    lextern_course::install();
    let entity =
        "<?xml version=\"1.0\"?>\n<!DOCTYPE structure [<!ENTITY e \"fa\">]><structure><type>&e;</type></structure>";
    for (text, line, cause) in [
        (jff("lsystem", ""), 2, "L-system"),
        (entity.into(), 2, "entity"),
        (jff("fa", &format!("{TWO_STATES}<transition><from>4</from></transition>")), 3, "state that it enters"),
        (jff("fa", "\n<state></block>"), 4, "broken"),
        (jff("fa", &format!("{TWO_STATES}\n{}", edge(4, 7, ""))), 4, "“7”"),
    ] {
        let error = lextern_import::files::open(&text, None).err().unwrap();
        let message = error.message.text(Lang::En);
        assert!(error.line == line && message.contains(cause), "{text}: line {}: {message}", error.line);
    }
}

#[test]
fn what_jflap_cannot_hold_is_warned_of() {
    lextern_course::install();
    let warnings = |kind, source: &str| {
        String::from_iter(files::jff(&Request::new(kind, source)).ok().unwrap().1.iter().map(|one| one.text(Lang::En)))
    };
    assert!(warnings(Kind::PDA, "start: p\nby: empty stack\nstack: Z\np -> p : a, Z / ε").contains("empty stack"));
    assert!(warnings(Kind::TURING, "start: p\nreject: n\np -> n : a / a, R").contains("rejecting"));
    assert!(warnings(Kind::PDA, "start: p\naccept: p\nstack: $\np -> p : a, $ / ε").contains("new start state"));
    assert!(warnings(Kind::AUTOMATON, "start: p q\naccept: q\np -> q : a").contains("more states"));
    let refused = files::jff(&Request::new(Kind::TURING, "start: p\np -> p : !_ / R ; _ / x, R")).err().unwrap();
    assert!(refused.error.message.text(Lang::En).contains("which symbols"));
    let guessing = warnings(Kind::TURING, "alphabet: a, b\nstart: p\naccept: q\np -> p : ~ / ~, R\np -> q : a / b, R");
    assert!(guessing.contains("7.1") && guessing.contains("inputs over {a, b}"), "{guessing}");
    assert!(warnings(Kind::GRAMMAR, "Expr -> id").contains("renamed"));
    assert_eq!(warnings(Kind::AUTOMATON, "start: p\naccept: p\np -> p : a"), "");
}
