//! What the C of a Lex file does to its tokens.

use lextern_core::Budget;
use lextern_core::lexical::{Context, Scanner};
use lextern_notation::{Reader, lexer};

/// `name:lexeme` for each token, and `!lexeme` for each error.
fn scanned(source: &str, text: &str) -> String {
    let rules = lexer::read(source, Default::default(), &mut Reader::default()).unwrap().rules;
    let scanner = Scanner::new(rules, &mut Budget::default()).unwrap();
    let lexemes = scanner.scan(text, Context::START, &mut Budget::default()).unwrap();
    let shown = lexemes.iter().filter_map(|lexeme| match lexeme.rule.map(|rule| &scanner.rules.list[rule]) {
        None => Some(format!("!{}", &text[lexeme.span.range()])),
        Some(rule) => rule.action.gives_token().then(|| format!("{}:{}", rule.name, &text[lexeme.span.range()])),
    });
    Vec::from_iter(shown).join(" ")
}

#[test]
fn a_rule_that_only_prints_an_error_gives_one() {
    for action in [
        r#"printf("Illegal character %s\n", yytext);"#,
        r#"{ fprintf(stderr, "line %d: %s", line, yytext); count++; }"#,
        r#"yyerror("what is this?");"#,
        r#"printf("Lỗi ở dòng %d", line);"#,
        r#"printf("非法字符");"#,
        "complain();",
    ] {
        let helper = r#"void complain() { puts("Unexpected input"); }"#;
        let source = format!("%%\n[a-z]+ return ID;\n[0-9]+[a-z]+ {action}\n\" \" ;\n%%\n{helper}");
        assert_eq!(scanned(&source, "a 1b c"), "ID:a !1b ID:c", "{action}");
    }
    for (source, expected) in [
        ("%%\n[a-z] return ID;\n. printf(\"%s?\", yytext);", "ID:a !? ID:b"),
        ("%%\n[a-z] return ID;\n. { puts(\"error\"); exit(1); }", "ID:a !?"),
        ("%%\n[a-z] puts(\"word\");\n. puts(\"Unknown\");", "[a-z]:a !? [a-z]:b"),
        ("%%\n[a-z] return ID;\n. { puts(\"error\"); return BAD; }", "ID:a BAD:? ID:b"),
        ("%%\n[a-z] return ID;\n\"?\" puts(\"an interrogative\");", "ID:a ID:b"),
        ("%%\n[a-z] return ID;\n. ;", "ID:a ID:b"),
        (
            "%x C\n%%\n[a-z] return ID;\n\"?\" BEGIN C;\n<C>. ;\n<C><<EOF>> { yyerror(\"open\"); yyterminate(); }",
            "ID:a !",
        ),
    ] {
        assert_eq!(scanned(source, "a?b"), expected, "{source}");
    }
}

#[test]
fn a_token_that_the_c_decides_is_unknown() {
    for (action, name) in [
        ("{ if (is_type(yytext)) return TYPE; else return ID; }", "<?>"),
        ("{ if (is_type(yytext)) return TYPE; return ID; }", "<?>"),
        ("{ if (is_wanted) return ID; }", "<?>"),
        ("return lookup(yytext);", "<?>"),
        ("return yyleng > 1 ? LONG : SHORT;", "<?>"),
        ("{ int t = find(yytext); return t; }", "<?>"),
        ("{ if (is_new) return ID; else return ID; }", "ID"),
        ("{ if (yyleng > 99) exit(1); return ID; }", "ID"),
        ("return symbol(sym.ID, yytext());", "ID"),
        ("return{ID};", "ID"),
    ] {
        assert_eq!(scanned(&format!("%%\n[[:Alpha:]]+ {action}"), "ab"), format!("{name}:ab"), "{action}");
    }
}

#[test]
fn a_begin_above_the_rules_runs_before_each_token() {
    for head in ["\tBEGIN A;", "%{\nBEGIN(A);\n%}"] {
        let source = format!(
            "%x A B\n%%\n{head}\n<A>x {{ BEGIN B; return X; }}\n<A>y BEGIN 0;\n<B>x return NEVER;\nx return PLAIN;"
        );
        assert_eq!(scanned(&source, "xxyxx"), "X:x X:x PLAIN:x X:x");
    }
}
