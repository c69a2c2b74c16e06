//! Most texts are plainly in Lextern's own notation. They skip the search for another, and all of its code.

use super::Kind;
use super::litter::is_answer;
use super::words::{bare, is_sentence, lines};

/// Whether a glance shows that there is nothing to take off, and that no other tool would suit the text better.
pub fn is_plainly_own(kind: Kind, source: &str) -> bool {
    let mut content = lines(source).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("// "));
    match kind {
        Kind::Regex => is_expression(content.next().unwrap_or_default()) && content.next().is_none(),
        Kind::Automaton => content.all(is_statement),
        Kind::Grammar => {
            !source.contains("//") && content.next().is_some_and(is_production) && content.all(continues_grammar)
        }
        Kind::Lexer => lines(source).any(|line| line.starts_with("token ")) && content.all(is_token_rule),
        _ => false,
    }
}

fn is_expression(line: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || "()|*+?[]-εΣ∅⁺· ".contains(c);
    let is_worded = line.split(' ').filter(|word| word.len() > 1 && word.chars().all(char::is_alphabetic)).count() > 1;
    line.chars().all(is_plain)
        && !line.starts_with(['*', '+'])
        && line.split('[').all(|part| !part.rsplit(']').next().is_some_and(|outside| outside.contains('-')))
        && !line.contains(") ")
        && !is_worded
}

/// A header or an edge of an automaton.
fn is_statement(line: &str) -> bool {
    let is_header = ["start:", "accept:", "states:", "at:", "bend:"].iter().any(|header| line.starts_with(header));
    let after_name = line.trim_start_matches(char::is_alphanumeric).strip_prefix(" -> ");
    let is_edge = after_name.is_some_and(|rest| rest.as_bytes().windows(3).any(|own| own == b" : "));
    let is_markup = |byte: u8| matches!(byte, b'$' | b'\\' | b'`' | b'<' | b'&' | b'/' | b'*' | b'(' | b';');
    (is_header || is_edge) && !line.bytes().any(is_markup) || line.starts_with("at:")
}

fn is_token_rule(line: &str) -> bool {
    let rule = line.strip_prefix("token ").or(line.strip_prefix("skip ")).unwrap_or(line);
    let is_named = |c: char| c.is_ascii_alphanumeric() || "_()".contains(c);
    let Some(body) = rule.trim_start_matches(is_named).trim_start().strip_prefix("= ") else { return false };
    let unquoted = String::from_iter(bare(body).map(|own| own.1));
    let outside_classes = String::from_iter(unquoted.split('[').filter_map(|part| part.rsplit(']').next()));
    let is_escape = |rest: &str| rest.starts_with(['t', 'r', 'n']) && !rest[1..].starts_with(char::is_alphabetic);
    // A remark in brackets has three words, where an expression has operators.
    let is_remark = |inside: &str| !inside.contains(['|', '*', '+', '\'', '[']) && inside.split(' ').count() > 2;
    rule.starts_with(|c: char| c.is_ascii_alphabetic())
        && (rule.len() < line.len() || !rule[..rule.len() - body.len()].contains('('))
        && body.chars().all(|c| c == '⁺' || (c.is_ascii() && !"$`&".contains(c)))
        && outside_classes.chars().all(|c| c.is_ascii_alphanumeric() || " _|*+?⁺()".contains(c))
        && body.split('\\').skip(1).all(is_escape)
        && !body.split('<').skip(1).any(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '/'))
        && !body.contains("**")
        && !body.contains("L(")
        && !body.rsplit_once('(').is_some_and(|parts| is_remark(parts.1))
        && !is_sentence(line)
}

fn is_production(line: &str) -> bool {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_' || c == '\'').trim_start();
    line.starts_with(|c: char| c.is_ascii_alphabetic())
        && !line.starts_with("token ")
        && !line.starts_with("skip ")
        && rest.strip_prefix("->").or(rest.strip_prefix('→')).is_some_and(is_body)
}

fn continues_grammar(line: &str) -> bool {
    is_production(line) || (line.starts_with("| ") && !line.ends_with('|') && is_body(line))
}

fn is_body(body: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || " |+-*/()=,;'_ε".contains(c);
    let is_remark = |inside: &str| {
        let is_long = |word: &str| word.trim_end_matches(')').len() > 3 || !word.is_ascii();
        !inside.starts_with(' ') && inside.ends_with(')') && inside.split(' ').any(is_long)
    };
    let is_page_number = |(before, last): (&str, &str)| {
        let is_bit = ["0", "1"].contains(&last) && !before.trim_end().ends_with(['ε', 'd']);
        last.bytes().all(|byte| byte.is_ascii_digit()) && !is_bit
    };
    let last_words = body.rsplit('|').next().and_then(|last| last.trim().rsplit_once(' '));
    // Definitions of expressions, comments and Markdown.
    let has_sign = [")*", ")+", ") *", "/*", "**", "--"].iter().any(|sign| body.contains(sign));
    body.chars().all(is_plain)
        && !has_sign
        && !body.ends_with(',')
        && !body.rsplit_once('(').is_some_and(|parts| is_remark(parts.1))
        && !last_words.is_some_and(is_page_number)
        && !body.split('|').any(|alternative| alternative.trim().contains("  "))
        && !is_sentence(body)
        && !(body.contains('=') && is_answer(body))
}
