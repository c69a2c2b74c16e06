//! The plain marks of markup and of other tools' notations. Looking for them needs none of the code that translates.

use lextern_core::spelling::fold;

use crate::text::{is_han, is_name_char};
use crate::{Kind, grammar, yacc};

/// Characters in a quoted text or a class. Looking no further keeps a line of open brackets from being quadratic.
const LONGEST_QUOTE: usize = 300;

/// Whether `source` shows such marks. A text with none, which its reader takes, is never translated.
pub fn may_need_import(kind: Kind, source: &str) -> bool {
    let lines = source.split(['\n', '\r']).map(str::trim);
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with("//"));
    if kind.is_code() {
        return lines.any(|line| line.starts_with("```") || line.starts_with("~~~"));
    } else if yacc::is_yacc(source) {
        // C and patterns may hold any sign, so only the frame of a page counts, or paragraphs.
        let is_frame = |line: &str| ["```", "~~~", r"\begin{", "## "].iter().any(|start| line.starts_with(start));
        let is_sentence = |line: &&str| line.ends_with(['.', '。']) && line.starts_with(char::is_alphabetic);
        return lines.clone().any(is_frame) || lines.filter(is_sentence).count() > 2;
    }
    let has_marks = |line: &str| {
        let line = &unquoted(line);
        has_latex(line)
            || has_markdown(kind, line)
            || has_html(line)
            || has_definition(kind, line)
            || has_sentence(kind, line)
    };
    !source.starts_with(grammar::EBNF)
        && ((kind == Kind::REGEX && lines.clone().next().is_some_and(|line| line.starts_with('/')))
            || (kind.is_machine() && lines.clone().any(is_spreadsheet_row))
            || is_specification(kind, source)
            || lines.any(has_marks))
}

/// `line` folded, without its comment, and with nothing between its quotes. A quote after a name is a prime.
fn unquoted(line: &str) -> String {
    let (mut out, mut rest) = (String::new(), line);
    while let Some(raw) = rest.chars().next().filter(|_| !rest.starts_with(" //")) {
        let is_prime = out.ends_with(|c| is_name_char(c) || c == '\'');
        let opens = matches!(raw, '\'' | '"') && !is_prime;
        rest = &rest[raw.len_utf8()..];
        let close = rest.char_indices().take(if opens { LONGEST_QUOTE } else { 0 }).skip(1).find(|next| next.1 == raw);
        out.push(if raw == '`' { raw } else { fold(raw) });
        if let Some((at, _)) = close {
            out.push('·');
            rest = &rest[at + 1..];
        }
    }
    out
}

fn has_latex(line: &str) -> bool {
    let is_command =
        |rest: &str| rest.starts_with("to") || rest.bytes().take_while(u8::is_ascii_alphabetic).count() > 2;
    let is_enclosed =
        |open: &str, close: &str| line.contains(open) && line.contains(close) && line.contains(['^', '_']);
    line.split('\\').skip(1).any(is_command)
        || line.matches('$').count() > 1
        || line.contains("^{")
        || is_enclosed(r"\(", r"\)")
        || [r"\(", r"\["].iter().any(|open| line.split(' ').take(2).any(|word| word.starts_with(open)))
}

fn has_markdown(kind: Kind, line: &str) -> bool {
    let first = line.split(' ').next().filter(|first| first.len() < line.len()).unwrap_or_default();
    let is_number = first.len() < 7 && first.ends_with(['.', ')', '、']) && !first.contains(['|', '*', '+']);
    let is_bullet = match first {
        // A grammar's comment, an accepting row, and more of an expression.
        "#" => !kind.has_productions(),
        "*" => !kind.has_tables() || line.contains(':'),
        "+" => line.contains(['=', '→', '>']),
        _ => ["-", ">", "•", "◦", "▪", "●", "\u{F0B7}"].contains(&first) || (is_number && !kind.has_productions()),
    };
    let escapes: &[&str] = if kind.has_expressions() { &[r")\*"] } else { &[r"\|", r"\*", r"\_", r"\<", r"\>"] };
    let is_emphasis = line.starts_with(['*', '_']) && line.contains(['=', '→', '>']) && !kind.is_machine();
    is_bullet
        || is_emphasis
        || ["```", "~~~", "##"].iter().any(|start| line.starts_with(start))
        || escapes.iter().any(|escape| line.contains(escape))
        || line.matches('`').count() > 1
        || line.matches("**").count() > 1
        || (line.contains("--") && line.contains('|') && line.chars().all(|c| "|-: ".contains(c)))
}

fn has_html(line: &str) -> bool {
    let is_entity = |rest: &str| {
        let name = rest.split_once(';').map_or("", |parts| parts.0);
        name.len() > 1 && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '#')
    };
    line.split("</").skip(1).any(|rest| rest.starts_with(char::is_alphabetic))
        || line.contains("<br")
        || line.split('&').skip(1).any(is_entity)
}

/// The head of a diagram's code, a tuple, or a value of δ.
fn has_definition(kind: Kind, line: &str) -> bool {
    let first = line.split(|c| !is_name_char(c)).next().unwrap_or_default();
    let is_diagram = ["digraph", "strict", "graph", "flowchart", "stateDiagram"].contains(&first);
    let (name, value) = line.split_once('=').filter(|parts| !parts.0.contains(['>', '→'])).unwrap_or_default();
    let is_tuple = value.trim_start().starts_with(['(', '<', '{']) && !name.ends_with(':');
    let head = line.split(['>', '→']).next().unwrap_or_default();
    match kind {
        Kind::GRAMMAR => is_tuple || head.contains("G[") || head.contains("G(") || line.starts_with("({"),
        _ if !kind.is_machine() => false,
        _ if [",L)", ",R)", ", L)", ", R)"].iter().any(|shift| line.contains(shift)) && !line.contains(':') => true,
        _ if is_diagram && !line.contains(':') => true,
        _ => is_tuple || name.trim_end().ends_with(')') || (line.starts_with(['(', '<']) && !line.contains(':')),
    }
}

/// Words before a left side, or around an expression that no name is given to.
fn has_sentence(kind: Kind, line: &str) -> bool {
    let is_word = |word: &&str| word.chars().count() > 1 && word.chars().all(char::is_alphabetic);
    let is_prose = |text: &str| text.split([' ', ',', ':']).filter(is_word).count() > 2;
    let (head, body) = line.split_once(['=', '→']).or(line.split_once("->")).unwrap_or((line, ""));
    let is_bare = head.len() == line.len();
    let is_phrase =
        head.split(' ').filter(|word| word.contains(char::is_alphabetic)).count() > 1 && !head.contains('<');
    let is_chinese = || head.chars().filter(|&c| is_han(c)).count() > 3;
    match kind {
        _ if line.starts_with(['|', '%', '#']) => false,
        _ if kind.has_productions() => !is_bare && (is_prose(head) || is_chinese() || (is_phrase && is_prose(body))),
        _ if kind.has_expressions() && is_bare => is_prose(line) || line.contains(": ") || line.contains(is_han),
        // A second `=` may say the same again.
        _ if kind.has_expressions() => {
            is_prose(head) || head.contains([':', '*', '⁺', ',']) || body.contains(" = ") || body.contains("*=")
        }
        _ => false,
    }
}

/// A spreadsheet quotes the cells that hold its separator.
fn is_spreadsheet_row(line: &str) -> bool {
    (line.contains(",\"") || line.contains(";\"") || line.starts_with('"')) && !line.contains(':')
}

/// ANTLR and ISO EBNF end their rules with `;`, ABNF has `/` and `%x`, and the W3C's EBNF has `#x` and exceptions.
fn is_specification(kind: Kind, source: &str) -> bool {
    let has_any = |signs: &[&str]| signs.iter().any(|sign| source.contains(sign));
    let is_rule = |line: &str, sign: char| {
        let head = line.split_once(sign).map_or(line, |parts| parts.0);
        line.contains(sign) && head.chars().all(|c| is_name_char(c) || "- \t;".contains(c))
    };
    let has_rule = |sign: char| source.split(['\n', '\r']).any(|line| is_rule(line, sign));
    match kind {
        Kind::GRAMMAR if source.contains("::=") => {
            has_any(&["#x", "[^", "WFC:", "VC:", "wfc:", "vc:"]) || (has_any(&["'", "\"", "["]) && has_any(&[" - "]))
        }
        Kind::GRAMMAR | Kind::LEXER if has_rule(':') && source.contains(';') => true,
        Kind::GRAMMAR => {
            has_rule('=') && (has_any(&[";", "/", "%", "\"", "'", "*"]) || source.contains(char::is_numeric))
        }
        _ => false,
    }
}
