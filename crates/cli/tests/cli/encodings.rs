//! A file means the same in each encoding that can hold it.

use encoding_rs::{Encoding, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252, WINDOWS_1258};

use crate::{lextern, output};

fn encoded(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    // Windows-1258 has the tones as marks of their own.
    let tones = [
        ("ố", "ô\u{301}"),
        ("ể", "ê\u{309}"),
        ("ứ", "ư\u{301}"),
        ("ầ", "â\u{300}"),
        ("ạ", "a\u{323}"),
        ("ữ", "ư\u{303}"),
    ];
    let text = tones.iter().fold(text.to_string(), |text, (one, two)| text.replace(one, two));
    let (bytes, _, is_lossy) = encoding.encode(&text);
    assert!(!is_lossy, "{text}");
    bytes.into()
}

const FILES: [(&str, &Encoding); 14] = [
    ("S → a S | ε", GBK),
    ("S→a", GBK),
    ("表达式 -> 表达式 + 项 | 项\n项 -> id", GBK),
    ("数字 = [0-9]\n整数 = 数字+", GBK),
    ("start: 甲\naccept: 乙\n甲 -> 乙 : a", GBK),
    ("token 名字 = [a-z]+ // 标识符", GBK),
    ("S -> số", WINDOWS_1258),
    ("S -> hạng", WINDOWS_1258),
    ("Biểu_thức -> số + Biểu_thức | chữ", WINDOWS_1258),
    ("start: đầu\naccept: cuối\nstack: Z\nđầu -> cuối : a, Z / Z", WINDOWS_1258),
    ("S –> ‘+’ E’\nE’ -> a", WINDOWS_1252),
    ("Début -> café | naïve | così", WINDOWS_1252),
    ("Выражение -> число + Выражение | переменная", WINDOWS_1251),
    ("しき -> かず + しき | へんすう // これはぶんぽうです", SHIFT_JIS),
];

#[test]
fn a_code_page_is_found_for_its_readers_and_named() {
    for (text, encoding) in FILES {
        let lang = [(GBK, "zh"), (WINDOWS_1258, "vi")].into_iter().find(|usual| usual.0 == encoding);
        let command = format!("open - --format json --lang {}", lang.map_or("en", |usual| usual.1));
        let ran = lextern(&command, &[], encoded(text, encoding));
        assert_eq!(ran.out, output(&command, &[], text), "{text}: {}", ran.err);
        assert!(ran.err.contains(encoding.name()) && ran.err.contains("--encoding"), "{text}: {}", ran.err);
    }
}

#[test]
fn unicode_needs_no_remark() {
    for (text, _) in FILES {
        let clean = lextern("open - --format json", &[], text);
        let marked = format!("\u{FEFF}{text}");
        let units = || marked.encode_utf16();
        let little = Vec::from_iter(units().flat_map(u16::to_le_bytes));
        for bytes in [little, units().flat_map(u16::to_be_bytes).collect(), marked.clone().into()] {
            let ran = lextern("open - --format json", &[], bytes);
            assert_eq!((&ran.out, ran.err.is_empty()), (&clean.out, clean.err.is_empty()), "{text}: {}", ran.err);
        }
    }
}

#[test]
fn utf_16_without_its_mark_is_refused_unless_it_is_named() {
    let bytes = Vec::from_iter("S -> a S | b".encode_utf16().flat_map(u16::to_le_bytes));
    assert!(lextern("grammar -", &[], bytes.clone()).err.contains("save it as UTF-8"));
    assert_eq!(output("grammar - --encoding utf-16le", &[], bytes), output("grammar -", &[], "S -> a S | b"));
}

#[test]
fn a_long_text_that_is_not_in_the_named_encoding_gives_no_tokens() {
    let bytes = [&b"a ".repeat(100_000)[..], b"\xFF"].concat();
    let ran = lextern("lexer --format json --encoding utf-8 --input-file - -e", &["token a = 'a'"], bytes);
    assert!(ran.out.is_empty() && ran.err.contains("is not valid `UTF-8`"), "{}", ran.err);
}

#[test]
fn the_flag_overrules_the_guess() {
    assert!(output("grammar - --encoding windows-1252", &[], encoded("S -> ε", GBK)).contains('Å'));
}

#[test]
fn a_long_text_is_decoded_in_pieces_as_it_would_be_whole() {
    let rules = "token word = [^ \\n]+\nskip space = [ \\n]+";
    // Only the end shows that the text is not ASCII, and pieces end inside its characters.
    let text =
        |word: &str| format!("{}\n", "a".repeat(900)).repeat(145) + &format!("{}\n", word.repeat(30)).repeat(700);
    let (chinese, french) = (text("中文的 词法分析 "), text("déjà été "));
    let wide = Vec::from_iter(format!("\u{FEFF}{}", text("😀 ")).encode_utf16().flat_map(u16::to_le_bytes));
    for (bytes, text) in [
        (chinese.clone().into_bytes(), &chinese),
        (encoding_rs::GBK.encode(&chinese).0.into(), &chinese),
        (encoding_rs::WINDOWS_1252.encode(&french).0.into(), &french),
        (wide, &text("😀 ")),
    ] {
        let whole = ::lextern::Document::new("lexer", rules).unwrap().input(text).json().unwrap();
        assert!(crate::output("lexer --format json --input-file - -e", &[rules], bytes) == whole);
    }
}
