use crate::lextern;

#[test]
fn an_error_shows_the_line_with_a_caret() {
    let ran = lextern("regex -", &[], "d = [0-9]\nn = ố(d|x");
    assert_eq!((ran.status, ran.out.as_str()), (1, ""));
    assert!(
        ran.err.contains("<stdin>:2:6")
            && ran.err.contains("2 | n = ố(d|x\n  |      ^\n")
            && ran.err.contains("hint: Close it"),
        "{}",
        ran.err
    );
}

#[test]
fn an_error_in_an_empty_document_has_a_place_too() {
    let ran = lextern("grammar -", &[], "");
    assert!(ran.status == 1 && ran.err.contains("<stdin>:1:1"), "{}", ran.err);
}

#[test]
fn a_blow_up_names_its_limit_and_how_to_raise_it() {
    let ran = lextern("regex - --view dfa", &[], "(a|b)*a(a|b){40}");
    assert!(
        ran.status == 1 && ran.err.contains("limit of 100,000 states") && ran.err.contains("max-states"),
        "{}",
        ran.err
    );
    assert_eq!(lextern("regex - --view dfa --set max-states=2", &[], "abc").status, 1);
}

#[test]
fn wrong_usage_exits_with_two() {
    for line in [
        "regex",
        "poem -",
        "regex - --view ll1",
        "regex - --set plus=maybe",
        "regex - --set colour=red",
        "regex - --set plus",
        "lexer - --format tikz",
    ] {
        assert_eq!(lextern(line, &[], "x = a").status, 2, "{line}");
    }
}

#[test]
fn what_cannot_be_read_exits_with_one() {
    for (line, cause) in
        [("regex no-such-file", "no-such-file"), ("open #1/S8", "cut off"), ("regex -", "not a text file")]
    {
        let ran = lextern(line, &[], [0, 0, 255, 0, 0, 254, 1, 2]);
        assert!(ran.status == 1 && ran.err.contains(cause), "{line}: {}", ran.err);
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    for (line, source) in [
        ("grammar - --steps", "S -> '\x1b[2J\u{9B}'"),
        ("grammar - --format json", "S -> '\x1b\u{9B}'"),
        ("regex -", "\x1b\u{9B}("),
    ] {
        let ran = lextern(line, &[], source);
        let shown = ran.out + &ran.err;
        assert!(shown.len() > 40 && !shown.contains(['\x1b', '\u{9B}']), "{shown:?}");
    }
}
