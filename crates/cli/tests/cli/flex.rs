//! Whole random Lex files must give the tokens that real flex gives.

use fastrand::Rng;

use crate::programs::{build, pick};
use crate::scanners::expected;

const ATOMS: &str = r#"a b c B . "ab" \n \x61 \102 "\x20" \$ {pair} {a-name} {wide} [ab] [^a\n] []a] [a-] [@-B] [A-b] [a-b]
    [[:Upper:]] [[:^alpha:]] [^[:lower:]_] [[:^lower:]a] [a-c]{-}[b] [^a]{-}[\nb] [a]{+}[B_] [a-c]{-}[ab]{+}[A] [^a]{+}[b]"#;

/// Each has a macro's or an option's effect on the token `T#`.
const RETURNS: [&str; 11] = [
    "return T#;",
    "{ return (T#); }",
    "{\n    puts_nothing(\"}\"); /* } return T1; */\n    return T#;\n}",
    "%{ return T#;\n%}",
    "GIVE(T#);",
    "{ NUMBERED(#); }",
    "RETURN T#;",
    "{ if (yyleng > 1) { count++; } return T#; }",
    "{ for (int i = 0; i < 2; i++) count++; return T#; } /* after */",
    "{ while (1) { break; } return T#; }",
    "return T#; // why",
];

const MACROS: &str = "#define ECHO\n#define GIVE(t) return t\n#define RETURN return\n#define puts_nothing(s)\n\
    #define NUMBERED(n) do { count++; \\\n  GIVE(T ## n); } while (0)\n#define ENTER(s) BEGIN(s)\n#define yybegin BEGIN\n\
    enum { T1 = 1, T2, T3, T4, T5, T6, T7, T8 };\nint count;\n";

fn pattern(rng: &mut Rng, depth: u32) -> String {
    match if depth == 0 { 0 } else { rng.u8(..8) } {
        0 => pick(rng, &Vec::from_iter(ATOMS.split_whitespace())).into(),
        1 | 2 => pattern(rng, depth - 1) + &pattern(rng, depth - 1),
        3 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        4 => format!("(?{}:{})", pick(rng, &["i", "-i", "s", "i-s", ""]), pattern(rng, depth - 1)),
        5 => format!("(?x: {} /* a b */\n  {} )(?# c)", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        _ => format!("({}){}", pattern(rng, depth - 1), pick(rng, &["*", "+", "?", "{1,2}"])),
    }
}

fn rule(rng: &mut Rng, number: u8, follows_bar: bool, is_last: bool) -> String {
    // A head that cannot be empty keeps flex from looping.
    let body = match rng.u8(if follows_bar { 3 } else { 0 }..12) {
        0 => format!("[a-c]{}/{}", pattern(rng, 1), pick(rng, &["a", "bc", "[^b]"])),
        1 => format!("[a-c]/{}", pattern(rng, 2)),
        2 => format!("[a-c]{}{}", pattern(rng, 1), pick(rng, &["$", "{last}"])),
        3 => format!("{}{}", pick(rng, &["^", "{first}"]), pattern(rng, 2)),
        _ => pattern(rng, 2),
    };
    let token = pick(rng, &RETURNS).replace('#', &number.to_string());
    let begin = pick(rng, &["BEGIN(IN);", "BEGIN EX;", "BEGIN(INITIAL);", "BEGIN 0;", "ENTER(EX);", "yybegin(IN);"]);
    let action = match rng.u8(..10) {
        // Flex matches trailing context beside `|` by a slower and less exact method.
        0 if !is_last && !body.contains(['/', '$']) && !body.contains("{last}") => "|".into(),
        1 if number > 1 => pick(rng, &[";", "{}", "/* nothing */", "{ break; return T1; }", begin]).into(),
        2..5 if !token.contains(['%', '/']) => format!("{{ {begin} {token} }}"),
        _ => token,
    };
    format!("{body}{}{action}\n", pick(rng, &[" ", "\t", "   "]))
}

fn lex_file(rng: &mut Rng) -> String {
    let heads = [
        "",
        "\n",
        "  int local;\n",
        "%{\nint local;\n%}\n",
        "\t/* rules */\n",
        "  BEGIN IN;\n",
        "%{\nBEGIN(EX);\n%}\n",
    ];
    let mut rules = pick(rng, &heads).to_string();
    let count = rng.u8(2..8);
    for number in 1..=count {
        let scope = pick(rng, &["", "", "", "<IN>", "<EX>", "<*>", "<INITIAL,EX>"]);
        let indent = if number == 1 || rules.ends_with("|\n") {
            ""
        } else {
            pick(rng, &["", "", "  ", "\t", "\n", "  /* next */\n"])
        };
        let rule = rule(rng, number, rules.ends_with("|\n"), number == count);
        // After `|`, flex goes wrong on a comment or the brace of a scope.
        let is_shared = [&rules, &rule].iter().any(|text| text.ends_with("|\n"));
        rules += &match if is_shared { 8 } else { rng.u8(..8) } {
            0 if !scope.is_empty() => format!("{indent}{scope}{{\n  {rule}}}\n"),
            1 if !scope.is_empty() => format!("{indent}{scope}{{ /* scope */\n<IN>{rule}  }}\n"),
            2 if !scope.is_empty() && rule.starts_with(['a', 'b', 'c', '[', '(']) => {
                format!("{indent}{scope}{{{rule}}}\n")
            }
            _ => format!("{indent}{scope}{rule}"),
        };
    }
    rules += "<*>\"_B\" return T8;\n";
    let options = [
        "",
        "",
        " case-insensitive",
        " caseless yylineno",
        " caseless nocaseless",
        " caseless\n%option caseful",
        " 8bit prefix=\"yy\" nounput",
    ];
    let mut parts = [
        format!("%option noyywrap{}\n", pick(rng, &options)),
        pick(rng, &["%{\n@%}\n", "%top{\n@}\n", "/* C */\n%{\n@%}\n  int more;\n"]).replace('@', MACROS),
        pick(rng, &["%s IN\n%x EX\n", "%X EX\n%Start IN\n", "%x\tEX OTHER\n%state IN\n%array\n%p 3000\n"]).into(),
        "pair  a|bc\na-name\t{pair}?b  \nwide[A-B]|.c\n".into(),
        "first ^a|b\nlast c$\nunused ( [\n".into(),
    ];
    rng.shuffle(&mut parts);
    let main = "int main(void) { for (int t; (t = yylex());) printf(\"T%d\\t%s\\n\", t, yytext); }";
    format!("{}%%\n{rules}%%\n{main}\n", parts.concat())
}

fn text(rng: &mut Rng) -> String {
    (0..120).map(|_| pick(rng, &["a", "a", "b", "b", "c", "c", "A", "B", " ", "\n", "_", "$"])).collect()
}

#[test]
fn random_lex_files_tokenise_as_flex_does() {
    let rng = &mut Rng::with_seed(2026);
    for _ in 0..std::env::var("LEX_FILES").map_or(80, |count| count.parse().unwrap()) {
        let file = lex_file(rng);
        let flex = build(&file, "lex");
        for text in [text(rng), text(rng)] {
            assert_eq!(expected(&file, &text), flex.tokens(&text), "{file}\non {text:?}");
        }
    }
}
