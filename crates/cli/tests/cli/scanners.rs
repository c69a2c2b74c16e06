//! The scanners that Lextern generates are built and run, and must give Lextern's tokens.

use crate::programs::{Program, build};
use crate::{json, output};

/// What the programs print for the tokens of `text`, according to Lextern.
pub fn expected(rules: &str, text: &str) -> String {
    let result = json("lexer -", &["--input", text], rules);
    let line = |token: &serde_json::Value| {
        format!("{}\t{}\n", token["name"].as_str().unwrap(), token["lexeme"].as_str().unwrap())
    };
    result["tokens"].as_array().unwrap().iter().map(line).collect()
}

impl Program {
    /// What it prints, but for the lines about errors.
    pub fn tokens(&self, text: &str) -> String {
        self.run(text)
            .replace("error\t\n\n", "")
            .split_inclusive('\n')
            .filter(|line| !line.starts_with("error\t"))
            .collect()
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
