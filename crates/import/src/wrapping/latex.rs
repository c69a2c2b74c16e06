//! LaTeX, as the text that it prints.

use lextern_core::Span;
use lextern_core::names::{lowered, raised};
use lextern_notation::Fault;
use lextern_notation::text::is_name_char;

use super::commands::{self, Command};
use super::{CELL, FORMULA_END, FORMULA_START};
use crate::words::{arrows, lines};
use crate::{Kind, Mapped, say};

/// Groups inside groups, and macros inside macros.
const DEEPEST: usize = 24;
/// Stands for a `cases` after an arrow, whose rows are alternatives.
const CHOICES: &str = "choices";

/// Each backslash that letters follow, with those letters.
fn command_names(text: &str) -> impl Iterator<Item = &str> {
    let named = move |(at, _): (usize, &str)| {
        let is_escaped = text[..at].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
        let length = text[at + 1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        (length > 0 && !is_escaped).then(|| &text[at..=at + length])
    };
    text.match_indices('\\').filter_map(named)
}

/// A command that could be no escape of an expression, as `\ne` could.
fn has_command(text: &str) -> bool {
    let is_quoted = |name: &str| {
        let (span, is_end) = (Span::of(name, text), |c: char| c.is_whitespace() || "{}".contains(c));
        let before = text[text.floor_char_boundary(span.start.saturating_sub(20))..span.start].rsplit(is_end).next();
        let after = text[span.end..text.ceil_char_boundary(span.end + 20)].split(is_end).next();
        before.zip(after).is_some_and(|(before, after)| {
            ['\'', '"'].iter().any(|&quote| before.starts_with(quote) && after.contains(quote))
        })
    };
    let is_known = |name: &str| (name.len() > 3 || name == r"\to") && commands::named(&name[1..]).is_some();
    command_names(text).any(|name| is_known(name) && !is_quoted(name))
}

fn has_script(text: &str) -> bool {
    let follows_operand = |at: usize| text[..at].ends_with(|c| is_name_char(c) || ")}]".contains(c));
    text.match_indices(['^', '_']).any(|(at, _)| follows_operand(at) && !text[at + 1..].starts_with(' '))
}

/// Whether `$` encloses formulas, and is no symbol.
fn has_dollars(text: &str, kind: Kind) -> bool {
    let mut names = 0;
    lines(text).filter(|line| line.contains('$')).any(|line| {
        let line = line.replace(r"\$", "").replace("$$", "$");
        let parts: Vec<&str> = line.trim().split('$').collect();
        let is_open = parts.len() == 2 && parts[0].is_empty() && text.matches('$').count() > 1;
        let is_alone = parts.len() == 3
            && parts[2].trim_matches(['.', ',', '。', ' ']).is_empty()
            && !parts[0].ends_with(|c: char| c.is_ascii_alphanumeric() || "(+|^'\"".contains(c));
        let is_formula = |formula: &&str| {
            // In a body, `$ a $` is three symbols.
            let is_spaced =
                formula.starts_with(' ') && formula.ends_with(' ') && parts[0].contains(['>', '→', '=', '|', ':']);
            let is_name = !formula.is_empty() && formula.chars().all(is_name_char);
            let formula = formula.trim();
            names += usize::from(is_name);
            has_command(formula)
                || (!is_spaced
                    && formula.starts_with(|c| is_name_char(c) || "\\(<{[".contains(c))
                    && (has_script(formula)
                        || formula.contains(r"\{")
                        || (arrows(formula).next().is_some() && arrows(parts[0]).next().is_none())
                        || (is_name && names > 1)
                        || (is_alone
                            && (kind.has_expressions() || formula.contains('='))
                            && arrows(parts[0]).next().is_none_or(|_| kind.has_expressions()))))
        };
        (is_open && (parts[1].is_empty() || has_command(parts[1])))
            || parts[..parts.len() - 1].iter().skip(1).step_by(2).any(is_formula)
    })
}

pub(crate) fn is_latex(text: &str, kind: Kind) -> bool {
    let is_displayed = |line: &str| {
        let line = line.trim();
        let is_enclosed = [(r"\(", r"\)"), (r"\[", r"\]")]
            .iter()
            .any(|(open, close)| line.starts_with(open) && line.ends_with(close));
        let inline = line.split_once(r"\(").and_then(|parts| parts.1.split_once(r"\)")).map(|parts| parts.0);
        inline.is_some_and(|inside| ["^*", "^+", "^{", "_{", r"\;"].iter().any(|sign| inside.contains(sign)))
            || (line == r"\[" && text.contains(r"\]"))
            || (is_enclosed && (has_script(line) || arrows(line).next().is_some() || line.contains(" = ")))
    };
    has_command(text)
        || has_dollars(text, kind)
        || text.contains("^{*}") && text.contains(r"\ ")
        || lines(text).any(is_displayed)
}

pub(crate) fn refuse_unknown(text: &str, kind: Kind) -> Result<(), Fault> {
    let is_escape = |name: &str| {
        !kind.has_productions()
            && (name.len() == 2
                || name[1..].starts_with(['x', 'u']) && name[2..].chars().all(|c| c.is_ascii_hexdigit()))
    };
    let unknown = command_names(text).find(|name| !is_escape(name));
    unknown.map_or(Ok(()), |name| {
        Err(Fault::new(Span::of(name, text), say::unknown_command(name)).hint(say::hint_command()))
    })
}

/// A text that `is_strict` is compiled by TeX itself, so its dollars and braces are TeX's.
pub(super) fn convert(source: &str, kind: Kind, is_strict: bool) -> Result<Mapped, Fault> {
    let has_dollars = is_strict || has_dollars(source, kind);
    let mut converter = Converter {
        source,
        kind,
        is_strict,
        has_dollars,
        is_math: false,
        environments: Vec::new(),
        macros: Vec::new(),
        depth: 0,
        work: 0,
    };
    let mut out = Mapped::default();
    converter.text(source, &mut out)?;
    Ok(out)
}

/// What the braces that `text` begins with hold, and what follows them.
pub(crate) fn enclosed(text: &str, [open, close]: [char; 2]) -> Option<(&str, &str)> {
    let text = text.trim_start_matches([' ', '\t']).strip_prefix(open)?;
    let (mut depth, mut is_escaped) = (0, false);
    for (at, c) in text.char_indices() {
        match c {
            _ if is_escaped => {}
            _ if c == close && depth == 0 => return Some((&text[..at], &text[at + 1..])),
            '{' => depth += 1,
            '}' => depth -= 1,
            _ if c == open => depth += 1,
            _ if c == close => depth -= 1,
            _ => {}
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    None
}

/// A group, a command or one character, and what follows it.
fn argument(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(' ');
    let name = command_names(&text[..text.floor_char_boundary(30)]).next().filter(|name| text.starts_with(name));
    let length = name.map_or(text.ceil_char_boundary(1 + usize::from(text.starts_with('\\'))), str::len);
    enclosed(text, ['{', '}']).unwrap_or(text.split_at(length))
}

/// Whether the line that `rest` begins with is more of the production that is `printed` so far.
fn goes_on(printed: &str, rest: &str) -> bool {
    let (above, line) =
        (printed.rsplit('\n').next().unwrap_or_default(), lines(rest).next().unwrap_or_default().trim());
    let is_own = ["$", r"\]", r"\end", "&"].iter().any(|start| line.starts_with(start))
        || [r"\to", "arrow", "->", "→", "=", ":"].iter().any(|sign| line.contains(sign));
    above.contains('→') && !line.is_empty() && !is_own && !crate::words::is_sentence(line)
}

/// Whether a `\text` is words in brackets that end their row, set off from the formula that is `printed` so far.
fn is_remark(inside: &str, printed: &str, rest: &str) -> bool {
    let words = inside.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or_default();
    let is_set_off = inside.starts_with(' ') || printed.trim_end_matches(' ').len() + 1 < printed.len();
    let ends_row =
        rest.trim().is_empty() || ["$", r"\\", r"\end", r"\]"].iter().any(|end| rest.trim_start().starts_with(end));
    let has_body = !printed.trim_end().ends_with(['→', '|', '=']);
    words.starts_with(char::is_alphabetic) && is_set_off && ends_row && has_body
}

fn past_options(text: &str) -> &str {
    enclosed(text, ['[', ']']).filter(|_| text.starts_with('[')).map_or(text, |parts| parts.1)
}

struct Converter<'a> {
    source: &'a str,
    kind: Kind,
    is_strict: bool,
    has_dollars: bool,
    is_math: bool,
    environments: Vec<&'a str>,
    /// Each name with its text, or with none if it only dresses its argument.
    macros: Vec<(&'a str, Option<&'a str>)>,
    depth: usize,
    work: usize,
}

impl<'a> Converter<'a> {
    fn text(&mut self, mut rest: &'a str, out: &mut Mapped) -> Result<(), Fault> {
        (self.depth, self.work) = (self.depth + 1, self.work + rest.len() + 1);
        if self.depth > DEEPEST || self.work > 2 * DEEPEST * (self.source.len() + 1) {
            let passed = lextern_core::LimitPassed { limit: lextern_core::Limit::Nesting, bound: DEEPEST };
            return Err(Fault::of_limit(Span::of(rest, self.source), passed));
        }
        while let Some(c) = rest.chars().next() {
            let (character, after) = rest.split_at(c.len_utf8());
            let (here, before) =
                (Span::of(character, self.source), &self.source[..Span::of(character, self.source).start]);
            let is_aligned = self
                .environments
                .last()
                .is_some_and(|name| !["document", "center", "itemize", "enumerate"].contains(name));
            rest = match c {
                '\\' => self.command(rest, out)?,
                '$' if self.has_dollars && (self.is_math || after.contains('$')) => {
                    self.delimit(!self.is_math, here, out);
                    after
                        .strip_prefix('$')
                        .filter(|next| self.is_math || before.ends_with(['\n', ' ']) || !next.starts_with(['\\', '_']))
                        .unwrap_or(after)
                }
                '%' if before.trim_end_matches(' ').ends_with(['\n', '\r', '\\'])
                    && !after.starts_with(char::is_lowercase)
                    || before.is_empty() && after.starts_with(' ') =>
                {
                    &after[lines(after).next().unwrap_or_default().len()..]
                }
                '&' if is_aligned => {
                    let name = self.environments.last().copied().unwrap_or_default();
                    let is_table = name.starts_with("tabular")
                        || (name == "array" && (self.kind.is_machine() || self.kind == Kind::ATTRIBUTES));
                    out.put(
                        &if is_table {
                            CELL.into()
                        } else if before.ends_with('&') {
                            "  ".into()
                        } else {
                            String::from(" ")
                        },
                        here,
                    );
                    after
                }
                '\n' | '\r' if self.environments.last() == Some(&CHOICES) => after,
                // A production may be wrapped in the middle of a formula.
                '\n' if self.is_math && self.kind.has_productions() && goes_on(&out.text, after) => {
                    out.put(" ", here);
                    after
                }
                // Inside an alignment only `\\` ends a line, where there is any.
                '\n' | '\r'
                    if is_aligned
                        && after.trim_start_matches([' ', '\t', '\n', '\r']).starts_with(['&', '|'])
                        && self.source.contains(r"\\")
                        && !out.text.trim_end_matches(' ').ends_with('\n') =>
                {
                    out.put(" ", here);
                    after
                }
                ' ' if after.trim_start().starts_with(r"\rangle") => after,
                ' ' | '\t' if (is_aligned || self.is_math) && out.text.ends_with(['\n', FORMULA_START]) => after,
                '~' if self.kind != Kind::TURING && (self.kind.has_productions() || !after.starts_with('(')) => {
                    out.put(" ", here);
                    after
                }
                '^' | '_'
                    if out.text.ends_with(|c| is_name_char(c) || ")]}'>".contains(c) || c == FORMULA_START)
                        && !after.is_empty() =>
                {
                    let (script, after) = argument(after);
                    let text = self.printed(script)?;
                    out.put(
                        &if c == '_' { lowered(text.trim()) } else { raised(text.trim()) },
                        self.until(character, after),
                    );
                    after
                }
                '{' if let Some((inside, after)) =
                    enclosed(rest, ['{', '}']).filter(|parts| self.is_grouping(parts.0, is_aligned)) =>
                {
                    self.text(inside, out)?;
                    after
                }
                _ => {
                    out.keep(self.source, character);
                    after
                }
            };
        }
        self.depth -= 1;
        Ok(())
    }

    /// Braces around a list or a semantic rule were meant to be seen, whether or not they are escaped.
    fn is_grouping(&self, inside: &str, is_aligned: bool) -> bool {
        let is_count = self.kind.has_expressions() && inside.parse::<u32>().is_ok();
        let is_meant = (inside.len() > 1 && inside.contains([',', '='])) || inside.trim() != inside || is_count;
        self.is_strict
            || inside.len() <= 1 && !inside.contains(char::is_alphanumeric)
            || (!is_meant && (self.is_math || is_aligned || inside.starts_with('\\')))
    }

    fn until(&self, first: &str, after: &str) -> Span {
        Span::new(Span::of(first, self.source).start, Span::of(after, self.source).start)
    }

    fn printed(&mut self, text: &'a str) -> Result<String, Fault> {
        let mut out = Mapped::default();
        self.text(text, &mut out)?;
        Ok(out.text)
    }

    fn delimit(&mut self, opens: bool, here: Span, out: &mut Mapped) {
        self.is_math = opens;
        out.put(&String::from(if opens { FORMULA_START } else { FORMULA_END }), here);
    }

    /// Prints the command that `text` begins with, and returns what follows it.
    fn command(&mut self, text: &'a str, out: &mut Mapped) -> Result<&'a str, Fault> {
        let length = text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        let (written, mut rest) = text.split_at(if length > 0 { length + 1 } else { text.ceil_char_boundary(2) });
        let (name, here) = (&written[1..], Span::of(written, self.source));
        let defined = self.macros.iter().rfind(|known| known.0 == written).map(|known| known.1);
        let command = match (name, defined) {
            (_, Some(Some(body))) => {
                let printed = self.printed(body)?;
                out.put(&printed, here);
                return Ok(rest);
            }
            (_, Some(None)) => Some(Command::Font { is_word: true }),
            ("(" | "[" | ")" | "]", _) if self.is_math == matches!(name, ")" | "]") => {
                self.delimit(!self.is_math, here, out);
                return Ok(rest);
            }
            ("\\", _) => {
                let is_length = |inside: &str| ["pt", "em", "ex", "mm", "cm"].iter().any(|unit| inside.ends_with(unit));
                rest = enclosed(rest, ['[', ']']).filter(|parts| is_length(parts.0)).map_or(rest, |parts| parts.1);
                let is_next_case = !["|", r"\mid", r"\end"].iter().any(|sign| rest.trim_start().starts_with(sign));
                Some(Command::Sign(if self.environments.last() == Some(&CHOICES) {
                    ["", "|"][usize::from(is_next_case)]
                } else {
                    "\n"
                }))
            }
            ("," | ";" | ":" | " " | ">", _) => Some(Command::Sign(" ")),
            ("!" | "/" | "" | "\n" | "\r", _) => {
                Some(Command::Sign(if name.contains(['\n', '\r']) { "\n" } else { "" }))
            }
            ("{" | "}" | "$" | "_" | "#" | "&" | "%" | "|" | "*", _) => {
                out.put(name, here);
                return Ok(rest);
            }
            ("overline" | "bar", _) if self.kind == Kind::REGEX => {
                let (inside, after) = argument(rest);
                out.put("(¬(", here);
                self.text(inside, out)?;
                out.put("))", here);
                return Ok(after);
            }
            ("item", _) => {
                rest = past_options(rest);
                Some(Command::Sign("\n"))
            }
            ("verb", _)
                if let Some((inside, after)) =
                    rest.chars().next().and_then(|sign| rest[sign.len_utf8()..].split_once(sign)) =>
            {
                out.keep(self.source, inside);
                return Ok(after);
            }
            _ => commands::named(name),
        };
        match command {
            None => out.keep(self.source, written),
            Some(Command::Sign(sign)) => {
                out.put(sign, here);
                rest = if name == "langle" { rest.trim_start_matches(' ') } else { rest };
            }
            Some(Command::Font { is_word }) => {
                let inside;
                (inside, rest) = argument(past_options(rest));
                if name == "text" && !self.kind.is_machine() && is_remark(inside, &out.text, rest) {
                    out.leave_out(self.source, inside);
                    return Ok(rest);
                }
                let is_word = is_word
                    && self.kind.has_productions()
                    && inside.len() > 1
                    && inside.chars().all(char::is_alphabetic);
                let is_apart = is_word
                    && !out.text.ends_with(['<', '.'])
                    && !rest.starts_with(['.', '_', '\'', '^'])
                    && !rest.trim_start().starts_with(r"\rangle");
                out.put(if is_apart && out.text.ends_with(is_name_char) { " " } else { "" }, here);
                let was_math = self.is_math;
                self.text(inside, out)?;
                self.is_math = was_math;
                out.put(if is_apart && rest.starts_with(char::is_alphabetic) { " " } else { "" }, here);
            }
            Some(Command::Silent(count)) => {
                rest = rest
                    .strip_prefix(['*', '.'])
                    .filter(|_| count > 0 || (rest.starts_with('.') && matches!(name, "left" | "right")))
                    .unwrap_or(rest);
                // The brace that gathers several lines is no symbol.
                if name == "left"
                    && let Some(after) =
                        rest.strip_prefix(r"\{").filter(|after| after.trim_start().starts_with(r"\begin"))
                {
                    rest = after;
                }
                (0..count).for_each(|_| rest = argument(past_options(rest)).1);
            }
            Some(command @ (Command::Heading | Command::Angled)) => {
                let inside;
                (inside, rest) = argument(past_options(rest.trim_start_matches('*')));
                let [open, close] = if matches!(command, Command::Angled) { ["<", ">"] } else { ["\n# ", "\n"] };
                out.put(open, here);
                self.text(inside, out)?;
                out.put(close, here);
            }
            Some(Command::Definition) => {
                let (defined, after) = argument(rest);
                let body;
                (body, rest) = argument(past_options(after));
                self.macros.push((defined, (!after.starts_with('[')).then_some(body)));
            }
            Some(Command::Begin) => {
                let name;
                (name, rest) = argument(rest);
                if name.starts_with("tabular") || name.starts_with("alignat") || name == "array" {
                    rest = argument(past_options(rest)).1;
                }
                let is_body = name == "cases" && out.text.trim_end().ends_with('→');
                self.environments.push(if is_body { CHOICES } else { name });
                out.put(if is_body { "" } else { "\n" }, here);
            }
            Some(Command::End) => {
                rest = argument(rest).1;
                rest = rest.trim_start().strip_prefix(r"\right\}").unwrap_or(rest);
                self.environments.pop();
                out.put("\n", here);
            }
        }
        Ok(rest)
    }
}
