//! A text that is scanned in pieces gives what it gives whole.

use fastrand::Rng;
use lextern_lexical::stream::{LongText, Streamed, stream};
use lextern_worksheet::export::{Format, export};
use lextern_worksheet::{Kind, Lang, Request, Timeline, solve};

use crate::panel;

const COURSE: &str = r"skip ws = [ \t\r\n]+
token if = 'if'
token relop(LE) = '<='
token op = '<' | '=' | '...'
token id = [a-zé]+
token num = [0-9]+ ('.' [0-9]+)? ('e' '-'? [0-9]+)?
token note = '/*' [^*]* '*/'";

const LEX: &str = r#"%x COMMENT
%%
^"if"            return FIRST;
a+/a*b           return SEARCHED;
[0-9]+/"..."     return FROM;
x$               return LAST;
"/*"             BEGIN(COMMENT);
<COMMENT>"*/"    BEGIN(INITIAL);
<COMMENT>.|\n    ;
<COMMENT><<EOF>> return OPEN;
"<<<<<="         return LONG;
"=?=?"           return 0;
[<=]             return yytext[0];
[a-z]+           return ID;
[ \n]            ;
"#;

const BITS: [&str; 24] = [
    "if", "a", "aab", "x", "é", "中", "😀", " ", " ", "\n", "\r\n", "\r", "12", ".", "...", "e-", "<", "<<<", "=",
    "/*", "*/", "?", "\"", "\u{85}",
];

struct Pieces<'a> {
    text: &'a str,
    at: usize,
    longest: usize,
    rng: Rng,
}

impl LongText for Pieces<'_> {
    fn rewind(&mut self) {
        self.at = 0;
    }

    fn read(&mut self, text: &mut String) -> bool {
        let (from, to) = (self.at, self.text.ceil_char_boundary(self.at + self.rng.usize(..=self.longest)));
        text.push_str(&self.text[from..to]);
        self.at = to;
        from < self.text.len()
    }
}

fn streamed(request: &Request, text: &str, longest: usize, format: Streamed) -> Result<String, String> {
    let mut out = Vec::new();
    match stream(request, &mut Pieces { text, at: 0, longest, rng: Rng::with_seed(7) }, format, &mut out) {
        Ok(_) => Ok(String::from_utf8(out).unwrap()),
        Err(refusal) => {
            assert!(out.is_empty());
            Err(refusal.error.message.text(Lang::En))
        }
    }
}

fn whole(request: &Request, text: &str) -> [String; 2] {
    let (mut request, mut json) = (request.clone(), Vec::new());
    request.inputs.push(text.into());
    lextern_worksheet::write_facts(&request, false, &mut json).unwrap();
    let worksheet = solve(&request).unwrap();
    let timeline = Timeline::new(&worksheet.steps);
    let moment = timeline.at(&worksheet.steps, worksheet.step_index(None));
    let csv = export(worksheet.panel(panel::TOKENS).unwrap(), &moment, Format::Csv, Lang::En).unwrap();
    [String::from_utf8(json).unwrap(), csv]
}

#[test]
fn pieces_may_be_cut_anywhere() {
    lextern_course::install();
    let mut rng = Rng::with_seed(2026);
    for case in 0..60 {
        let mut request = Request::new(Kind::LEXER, [COURSE, LEX][case % 2]);
        request.set("table", ["lexemes", "positions", "occurrences"][rng.usize(..3)]).unwrap();
        request.set("keywords", ["rules", "table"][rng.usize(..2)]).unwrap();
        request.set("pair", ["attribute", "value", "lexeme", "code"][rng.usize(..4)]).unwrap();
        request.inputs.extend((case % 7 == 6).then(|| "if a".into()));
        // Errors are rare in some texts, so that those with repairs lie in different windows.
        let (count, rarity) = (
            if case < 4 {
                case / 2
            } else if case < 8 {
                4000
            } else {
                500
            },
            [1, 40][rng.usize(..2)],
        );
        let bit = |_| match rng.usize(..rarity) {
            0 => BITS[rng.usize(..BITS.len())].repeat(if rng.usize(..200) == 0 { 450 } else { 1 }),
            _ => ["if ", "ab\n", "< "][rng.usize(..3)].into(),
        };
        let mut text = String::from_iter((0..count).map(bit));
        text += ["", "/* a", "=?=? a", "??"][if case < 2 { 0 } else { rng.usize(..4) }];
        let [json, csv] = whole(&request, &text);
        for longest in [1, 50, 100_000] {
            assert!(streamed(&request, &text, longest, Streamed::Json).as_ref() == Ok(&json), "{case}: {text:?}");
        }
        assert!(streamed(&request, &text, 50, Streamed::Csv) == Ok(csv), "{case}: {text:?}");
    }
}

#[test]
fn what_cannot_be_bounded_names_its_limit_before_anything_is_written() {
    lextern_course::install();
    let names = String::from_iter((0..400u32).map(|number| format!("{number} ")));
    for (option, text, subject) in [
        ("max-lexeme", "a".repeat(3000), "One lexeme"),
        ("max-lexeme", "?".repeat(3000), "One lexeme"),
        ("max-lexeme", format!("/*{}", "a ".repeat(1500)), "One lexeme"),
        ("max-symbols", names, "The symbol table"),
    ] {
        let (mut request, text) = (Request::new(Kind::LEXER, COURSE), "if a ".repeat(3000) + &text);
        assert!(streamed(&request, &text, 500, Streamed::Json).is_ok());
        request.set(option, "2000").unwrap();
        let message = streamed(&request, &text, 500, Streamed::Json).unwrap_err();
        assert!(message.starts_with(subject) && message.contains("2,000"), "{message}");
    }
}

#[test]
fn length_alone_passes_no_limit() {
    lextern_course::install();
    let mut request = Request::new(Kind::LEXER, "token dot = '.'\ntoken dots = '...'\nskip space = ' '");
    ["max-work", "max-cells", "max-lexeme"].into_iter().for_each(|key| request.set(key, "10000").unwrap());
    let csv = streamed(&request, &".. ".repeat(15_000), 500, Streamed::Csv).unwrap();
    assert_eq!(csv.lines().count(), 30_001);
}
