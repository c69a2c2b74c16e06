//! Real flex, and the scanners that Lextern generates, are built and run, and must give Lextern's tokens.

use fastrand::Rng;

use crate::programs::{Program, build, pick};
use crate::{json, output};

/// What the programs print for the tokens of `text`, according to Lextern.
fn expected(rules: &str, text: &str) -> String {
    let result = json("lexer -", &["--input", text], rules);
    let line = |token: &serde_json::Value| {
        format!("{}\t{}\n", token["name"].as_str().unwrap(), token["lexeme"].as_str().unwrap())
    };
    result["tokens"].as_array().unwrap().iter().map(line).collect()
}

impl Program {
    /// What it prints, but for the lines about errors.
    fn tokens(&self, text: &str) -> String {
        self.run(text)
            .replace("error\t\n\n", "")
            .split_inclusive('\n')
            .filter(|line| !line.starts_with("error\t"))
            .collect()
    }
}

fn pattern(rng: &mut Rng, depth: u32) -> String {
    match if depth == 0 { 0 } else { rng.u8(..5) } {
        0 => pick(
            rng,
            &["a", "b", "c", "B", "[ab]", "[^a\\n]", ".", "\"ab\"", "\\n", "{pair}", "[[:upper:]]", "\" \"", "\\x61"],
        )
        .into(),
        1 | 2 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        3 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => format!("({}){}", pattern(rng, depth - 1), pick(rng, &["*", "+", "?", "{1,2}"])),
    }
}

fn lex_file(rng: &mut Rng) -> String {
    let mut rules = String::new();
    for number in 1..=rng.u8(2..8) {
        // A head that cannot be empty keeps flex from looping on trailing context.
        let (scope, anchor) =
            (pick(rng, &["", "", "", "<IN>", "<EX>", "<*>", "<INITIAL,EX>"]), pick(rng, &["", "", "", "", "^"]));
        let body = match rng.u8(..8) {
            0 => format!("[a-c]{}/{}", pattern(rng, 1), pick(rng, &["a", "bc", "[^b]"])),
            1 => format!("[a-c]/{}", pattern(rng, 2)),
            2 => format!("[a-c]{}$", pattern(rng, 1)),
            _ => pattern(rng, 2),
        };
        let begin = pick(rng, &["", "", "", "BEGIN(IN); ", "BEGIN EX; ", "BEGIN(INITIAL); "]);
        rules += &format!(
            "{scope}{anchor}{body}  {{ {begin}{} }}\n",
            if rng.u8(..5) == 0 && number > 1 { String::new() } else { format!("return T{number};") }
        );
    }
    let option = pick(rng, &["", "", " case-insensitive"]);
    let main = "int main(void) { for (int t; (t = yylex());) printf(\"T%d\\t%s\\n\", t, yytext); }";
    format!(
        "%option noyywrap{option}\n%{{\n#define ECHO\nenum {{ T1 = 1, T2, T3, T4, T5, T6, T7 }};\n%}}\n%s IN\n%x EX\npair  a|bc\n%%\n{rules}%%\n{main}\n"
    )
}

fn text(rng: &mut Rng) -> String {
    (0..120).map(|_| pick(rng, &["a", "a", "b", "b", "c", "A", "B", " ", "\n"])).collect()
}

#[test]
fn random_lex_files_tokenise_as_flex_does() {
    let rng = &mut Rng::with_seed(2026);
    for _ in 0..60 {
        let file = lex_file(rng);
        let flex = build(&file, "lex");
        for text in [text(rng), text(rng)] {
            assert_eq!(expected(&file, &text), flex.tokens(&text), "{file}\non {text:?}");
        }
    }
}

const COURSE: &str = "skip ws = [ \\n]+\ntoken if = 'if'\ntoken 'a \"name\" */ ??/ \\\\' = [a-zà-ỹ汉]+\ntoken relop(LE) = '<=' | '\\\\' | \"'\"\ntoken EOF = [0-9]+ ('.' [0-9]+)?";
const LEX: &str = "%x C\n%%\n\"/*\" BEGIN C;\n<C>\"*/\" BEGIN 0;\n<C>.|\\n ;\n<C><<EOF>> return OPEN;\n^#[a-z]+ return LINE;\n[a-z]+/\"(\" return CALL;\nx/[0-9]+ return X;\n[a-z]+ return ID;\n[()#] return *yytext;\n! return 0;\n";

#[test]
fn generated_scanners_give_the_same_tokens() {
    let texts = ["if iffy số汉<=1.5 2. @\\'\n", "#a f(x12) #b /* c\n*/ d\n#e /* f", "a!b"];
    for (rules, language, style) in [COURSE, LEX]
        .into_iter()
        .flat_map(|rules| {
            ["c", "python", "rust"].map(|language| ["table", "switch"].map(|style| (rules, language, style)))
        })
        .flatten()
    {
        let program = build(
            &output(
                &format!("lexer - --view code --format source --set language={language} --set style={style}"),
                &[],
                rules,
            ),
            language,
        );
        for text in texts {
            assert_eq!(program.tokens(text), expected(rules, text), "{language} {style} on {text:?}");
        }
    }
}

#[test]
fn exported_rules_give_the_same_tokens_under_flex() {
    let (file, text) =
        (output("lexer - --view code --format source --set language=lex", &[], COURSE), "if iffy số汉<=1.5 2. @\\'\n");
    assert_eq!(build(&file, "lex").tokens(text), expected(COURSE, text));
    assert!(expected(&file, "if 1<=").starts_with("T_IF\tif\nT_EOF\t1\nT_RELOP"));
}
