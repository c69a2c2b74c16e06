//! Whole programs: what is refused and where, what a run reports, and how the subject meets the others.

use lextern_worksheet::{Body, Kind, Lang, Pick, Request, View, link};

use crate::{facts, on_page};

fn request(view: &'static str, source: &str) -> Request {
    lextern_course::install();
    Request::for_view(Kind::PROGRAM, View(view), source)
}

#[test]
fn the_token_rules_and_the_grammar_open_in_their_tools_and_take_the_program() {
    let worksheet = on_page(&request(
        "phases",
        "int main() { /* c */ int v[2] = {1}; if (v[0] <= 2) v[1] += 0x1F; else return 'a'; }",
    ))
    .unwrap();
    let Body::Table(table) = &worksheet.panels.last().unwrap().body else { panic!() };
    let sentences = table.rows[0].cells[0].items.iter().map(|item| {
        let Some(Pick::Link(address)) = item.picks.as_deref() else { panic!() };
        on_page(&link::open(address).unwrap().request).unwrap().steps.pop().unwrap().sentence.text(Lang::En)
    });
    let sentences = Vec::from_iter(sentences);
    assert!(sentences[0].contains("36 tokens") && sentences[1].contains("accepted"), "{sentences:?}");
}

#[test]
fn every_error_is_reported_at_once_at_its_place() {
    let source =
        "int f(int a) { return a; }\nint main() {\n  int x, x;\n  y = 1;\n  f(1, 2);\n  x[0] = 1.5 % 2;\n  break;\n}";
    let refusal = on_page(&request("types", source)).unwrap_err();
    let later = Vec::from_iter(refusal.later.iter().map(|error| &source[error.span.clone()]));
    assert_eq!((&source[refusal.error.span.clone()], later), ("x", vec!["y", "f", "x", "%", "break"]));
}

#[test]
fn what_the_language_lacks_is_refused_by_name() {
    for (source, word) in [
        ("struct s { int a; };", "struct"),
        ("int main() { bool b = 1; }", "bool"),
        ("int main() { return 0xFFFFFFFF > 0; }", "unsigned"),
        ("int mian() { return 1; }", "main"),
        ("int main() { int *p; }", "pointer"),
        ("#define N 3\nint v[N];", "#define"),
        ("int main() { switch (1) {} }", "switch"),
    ] {
        let message = on_page(&request("run", source)).unwrap_err().error.message.text(Lang::En);
        assert!(message.contains(word), "{message}");
    }
}

#[test]
fn both_machines_stop_a_faulty_run_at_its_line() {
    for (source, line, word) in [
        ("int v[3];\nvoid set(int w[]) {\n  w[3] = 1;\n}\nint main() { set(v); }", 3, "outside"),
        ("int main() {\n  int zero = getint();\n  return 1 / zero;\n}", 3, "zero"),
        ("int f(int n) {\n  int v[200]; return f(n + 1);\n}\nint main() { return f(0); }", 2, "recursion"),
    ] {
        for machine in ["tac", "riscv"] {
            let mut request = request("run", source);
            request.options.insert(lextern_program::key::ON, machine.into());
            let result = &facts(&request).unwrap()["results"][0];
            assert!(
                result["line"] == line && result["message"].as_str().unwrap().contains(word),
                "{machine}: {result}"
            );
        }
    }
}

#[test]
fn the_translation_runs_in_the_tool_for_code() {
    let source = "const float H = 0.5;\nint t1[2] = {4, 9};\nint print(int goto_) { return goto_ * H; }\nint main() { int L1 = input(); output(print(t1[1] + L1)); }";
    let mut code =
        Request::for_view(Kind::TAC, View("run"), facts(&request("tac", source)).unwrap()["source"].as_str().unwrap());
    code.inputs.push("5".into());
    assert_eq!(facts(&code).unwrap()["results"][0]["output"], serde_json::json!(["7"]));
}

#[test]
fn an_undeclared_name_is_real_where_it_is_used_so() {
    for (source, output) in [
        (r#"sum = 0.0; for (i = 0; i < 3; i++) { a[i] = 0.5; sum = sum + a[i]; } printf("%.1f", sum);"#, "1.5"),
        (r#"x = 1.5; i = 0; while (i < 2) { a[i] = x; i = i + 1; } printf("%.1f %d", a[1], i);"#, "1.5 2"),
        (r#"n = 7; h = n / 2; x = 0.5; y = x * n; printf("%d %.1f", h, y);"#, "3 3.5"),
        (r#"k = 2.5; printf("%d", k % 2);"#, "0"),
    ] {
        let request = Request { inputs: vec![String::new()], ..request("run", source) };
        assert_eq!(facts(&request).unwrap()["results"][0]["output"], output, "{source}");
    }
}

#[test]
fn a_habit_of_another_language_is_named() {
    for (source, word) in [("a := b + 1", "not with :="), ("main() { return 0; }", "needs a type")] {
        let message = on_page(&request("phases", source)).unwrap_err().error.message.text(Lang::En);
        assert!(message.contains(word), "{message}");
    }
}
