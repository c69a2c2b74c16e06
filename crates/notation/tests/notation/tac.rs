//! Three-address code in each of the books' forms.

use lextern_notation::tac::{print, read};
use lextern_notation::{Kind, Reader, recognize};
use lextern_wording::Lang;

fn printed(text: &str) -> String {
    let program = read(text, &mut Reader::default())
        .unwrap_or_else(|fault| panic!("{text}: {}", fault.message.text(Lang::En)))
        .program;
    let once = print(&program);
    assert_eq!(print(&read(&once, &mut Reader::default()).unwrap().program), once);
    Vec::from_iter(once.lines().map(str::trim)).join("; ").replace("  ", " ")
}

#[test]
fn every_form_reads_as_what_it_means_and_prints_so_that_it_reads_back() {
    for (text, meant) in [
        ("3) x := 1\n4) if x = 0 goto (3)\n5) goto (6)", "L3: x = 1; if x == 0 goto L3; goto L6; L6:"),
        ("(1) x←－5；y <- -x\r\n(2) IF (x≥y) THEN GOTO 1", "L1: x = -5; y = minus x; if x >= y goto L1"),
        (
            "1009: ifFalse a <> 2.5 goto 1009 // why\n/* a\nremark */ 1010. halt",
            "L1009: ifFalse a != 2.5 goto L1009; halt",
        ),
        (
            "x = a - -1\ny = minus 5\nz = minus - 1\nw = -2147483648",
            "x = a - -1; y = minus 5; z = minus - 1; w = -2147483648",
        ),
        ("print = read + call\nif = goto\nprint print", "print = read + call; if = goto; print print"),
        ("x = &y\n*x = 3\nz = *x\nq = &v[4]\nv[0] = z", "x = &y; *x = 3; z = *x; q = v + 4; v[0] = z"),
        ("t1 = 2\nx = t1 + b * v[i + 1]", "t1 = 2; t2 = i + 1; t3 = v[t2]; t4 = b * t3; x = t1 + t4"),
        (
            "Exercise 3\n1 j < a b 3\n2 + a -1 T\n3 := T - x\n4 j= a - 1",
            "if a < b goto L3; T = a + -1; L3: x = T; j = a - 1",
        ),
        ("① if not a < b goto ①", "L1: t1 = a < b; ifFalse t1 goto L1"),
        ("a - b - c", "t1 = a - b; t2 = t1 - c"),
        ("y = f(a, 2)\nparam y\ncall g", "param a; param 2; t1 = call f, 2; y = t1; param y; call g, 1"),
        ("label A\nB: C:\nif ! x goto C else goto A", "C: ifFalse x goto C; goto C"),
        (
            "100 (j<, a, b, 102)\n101 (jnz, c, _, 100)\n102 (@, a, -, T1)\n103 ([]=, T1, i, v)\n104 (=[], v, 0, x)",
            "L100: if a < b goto L102; if c goto L100; L102: T1 = minus a; v[i] = T1; x = v[0]",
        ),
        ("（1）（－，a，-1，T）\n（2）（:=，T，－，x）", "T = a - -1; x = T"),
        (
            "(0) (minus, c)\n(1) (*, b, (0))\n(2) ([]=, v, i)\n(3) (=, (2), (1))\n(4) (:=, (1), a)",
            "t1 = minus c; t2 = b * t1; v[i] = t2; a = t2",
        ),
        (
            "0 (<, a, b)\n1 (jnz, (0), (3))\n2 (=, a, b)\n3 (print, a, _)",
            "t1 = a < b; if t1 goto L3; a = b; L3: print a",
        ),
        (
            "B2: d1: x = 1\nB1: if x < 2\nB3:\nENTRY -> B1 -> B2\nB1 → B3\nB2 -> B1",
            "B1: if x < 2 goto B2; -> B3; B2: x = 1; -> B1; B3: -> EXIT; EXIT:",
        ),
        (
            "global n, a[8]\nfunc f(p):\narray w\nparam w\nx = p[n]\nreturn",
            "global n; global a[8]; func f(p); array w; param w; x = p[n]; return",
        ),
    ] {
        assert_eq!(printed(text), meant);
    }
}

#[test]
fn a_fault_is_shown_at_its_place() {
    for (text, place) in [
        ("x = 1\ngoto L9", "L9"),
        ("1) x = 1\n2) goto (7)", "7"),
        ("L: x = 1\nL: y = 2", "L"),
        ("x = y z", "z"),
        ("x = y +", "+"),
        ("x = 2147483648", "2147483648"),
        ("x = a[i][j]", "["),
        ("x = y ** 2", "**"),
        ("reed x\nprint x", "reed x"),
        ("x = 1\nExercise two", "Exercise two"),
        ("array v\nv = 1", "v = 1"),
        ("1 (+, a, (5))", "5"),
        ("1 (frob, a, b, c)", "(frob, a, b, c)"),
        ("x = φ(a, b)", "x = φ(a, b)"),
        ("B1: x = 1\nB1 -> B2", "B2"),
        ("B1: goto B1\nB2: x = 1\nB1 -> B2", "goto B1"),
    ] {
        let fault = read(text, &mut Reader::default()).err().unwrap_or_else(|| panic!("{text}"));
        assert_eq!(&text[fault.span.range()], place, "{text}");
    }
}

#[test]
fn code_is_told_from_definitions_and_productions() {
    for text in ["t1 = a * b\nx = t1", "read n\nx = n", "100 (j<, a, b, 100)", "ENTRY -> B1 -> EXIT", "x = 1\ngoto L7"]
    {
        assert_eq!(recognize(text), Kind::TAC, "{text}");
    }
    for text in ["r = a + b", "d = a*b\ns = d | c", "A -> B", "(a|b)*"] {
        assert_ne!(recognize(text), Kind::TAC, "{text}");
    }
}
