//! Flex's options and directives: those that are followed, those that leave the tokens alone, and the rest.

use lextern_wording::Message;

use crate::say;

/// They shape the generated C, its tables or flex's reports.
const WITHOUT_EFFECT: &str = "8bit align always-interactive ansi-definitions ansi-prototypes array backup batch \
    bison-bridge bison-locations c++ debug ecs extra-type fast full header header-file input interactive line main \
    meta-ecs never-interactive outfile perf-report pointer prefix read reentrant reject stack stdinit stdout \
    tables-file tables-verify trace unistd unput verbose warn yyalloc yyclass yyfree yylineno yymore yyrealloc yywrap \
    yy_pop_state yy_push_state yy_top_state yy_scan_buffer yy_scan_bytes yy_scan_string";

pub(super) enum Setting {
    IgnoresCase(bool),
    WithoutEffect,
    Noted(Message),
}

/// The names on an `%option` line, without their values.
pub(super) fn names(line: &str) -> impl Iterator<Item = &str> {
    let line = line.split("/*").next().and_then(|line| line.split("//").next()).unwrap_or_default();
    let unquoted = line.split('"').step_by(2);
    let words = unquoted.flat_map(|part| part.split(|c: char| c.is_whitespace() || c == ','));
    words.filter_map(|word| word.split('=').next()).filter(|word| !word.is_empty())
}

pub(super) fn option(written: &str) -> Setting {
    let lower = written.to_ascii_lowercase();
    let name = lower.trim_start_matches("no");
    let is_on = (lower.len() - name.len()).is_multiple_of(4);
    match name {
        "caseless" | "case-insensitive" => Setting::IgnoresCase(is_on),
        "caseful" | "case-sensitive" => Setting::IgnoresCase(!is_on),
        "default" if !is_on => Setting::Noted(say::no_default_rule()),
        "default" => Setting::WithoutEffect,
        "7bit" | "lex-compat" | "posix" | "posix-compat" if !is_on => Setting::WithoutEffect,
        _ if name.starts_with("yyget_") || name.starts_with("yyset_") => Setting::WithoutEffect,
        _ if WITHOUT_EFFECT.split_whitespace().any(|known| known == name) => Setting::WithoutEffect,
        _ => Setting::Noted(say::option_not_followed(written)),
    }
}

/// Whether a directive, in small letters, says only how to store `yytext` or how large the tables of Lex are.
pub(super) fn is_without_effect(directive: &str) -> bool {
    matches!(directive, "%array" | "%pointer")
        || directive.len() == 2 && directive.ends_with(|c| "anpekotcru".contains(c))
}
