//! Errors and remarks, on standard error.

use std::io::IsTerminal;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use lextern_worksheet::{Diagnostic, Kind, Lang, Message, Remedy, Request, Style, Text, printable};

use crate::{Failure, say};

pub struct Reporter {
    pub lang: Lang,
    /// The names of the document and of an attached lexer, and the request that has their texts.
    pub name: String,
    pub lexer_name: String,
    pub request: Request,
}

impl Reporter {
    pub fn new(lang: Lang) -> Reporter {
        Reporter { lang, name: "<text>".into(), lexer_name: "<lexer>".into(), request: Request::new(Kind::REGEX, "") }
    }

    /// A terminal has one typeface, so code goes in backticks.
    fn worded(&self, message: &Message) -> String {
        message
            .runs(self.lang)
            .into_iter()
            .map(|run| if run.style == Style::Code { format!("`{}`", run.text) } else { run.text })
            .collect()
    }

    pub fn failure(&self, failure: &Failure) {
        match failure {
            Failure::Usage(message) | Failure::Unreadable(message) => {
                eprintln!("{}: {}", say::cli_error().text(self.lang), self.worded(message))
            }
            Failure::Faulty(error) => self.snippet(Level::ERROR.with_name(say::cli_error().text(self.lang)), error),
            Failure::Refused(refusal) => {
                for error in [&refusal.error].into_iter().chain(&refusal.later) {
                    self.snippet(Level::ERROR.with_name(say::cli_error().text(self.lang)), error);
                }
                refusal.suggestion.iter().for_each(|note| self.note(note));
            }
        }
    }

    pub fn remark(&self, message: &Message) {
        eprintln!("{}: {}", say::cli_note().text(self.lang), self.worded(message));
    }

    pub fn note(&self, note: &Diagnostic) {
        match note.span.end {
            0 => {
                self.remark(&note.message);
                remedy(note)
                    .iter()
                    .for_each(|hint| eprintln!("{}: {}", say::cli_hint().text(self.lang), self.worded(hint)));
            }
            _ => self.snippet(Level::NOTE.with_name(say::cli_note().text(self.lang)), note),
        }
    }

    /// The message, `name:line:column`, and the source line with a caret.
    fn snippet(&self, level: Level, diagnostic: &Diagnostic) {
        let name = match diagnostic.text {
            Text::Source => &self.name,
            Text::Other => "<other>",
            Text::Lexer => &self.lexer_name,
        };
        let source = self.request.text(diagnostic.text);
        let start = source[..diagnostic.span.start].rfind(['\n', '\r']).map_or(0, |at| at + 1);
        let line = source[start..].split(['\n', '\r']).next().unwrap_or_default();
        // Each character is replaced by one, so that the column stays right.
        let shown = |text: &str| text.replace(|c: char| c.is_control() && c != '\t', "\u{FFFD}");
        let [from, to] =
            [diagnostic.span.start, diagnostic.span.end].map(|at| shown(&line[..(at - start).min(line.len())]).len());
        let snippet = Snippet::source(shown(line) + "\n").line_start(diagnostic.line).path(printable(name));
        let group = Group::with_title(level.primary_title(self.worded(&diagnostic.message)))
            .element(snippet.annotation(AnnotationKind::Primary.span(from..to)));
        let hint = diagnostic.hint.clone().or_else(|| remedy(diagnostic));
        let hint = hint.map(|hint| Level::HELP.with_name(say::cli_hint().text(self.lang)).message(self.worded(&hint)));
        let is_coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        eprintln!(
            "{}",
            if is_coloured { Renderer::styled() } else { Renderer::plain() }.render(&[group.elements(hint)])
        );
    }
}

/// What the page does in one click, as it is done here.
fn remedy(diagnostic: &Diagnostic) -> Option<Message> {
    match &diagnostic.remedy.as_ref()?.1 {
        Remedy::Option(key, Some(value)) => Some(say::cli_remedy_set(format!("--set {}={value}", key.name()))),
        Remedy::Tool(kind) => Some(say::cli_remedy_tool(format!("lextern {}", kind.name()))),
        Remedy::View(view) => Some(say::cli_remedy_set(format!("--view {}", view.name()))),
        Remedy::Option(_, None) | Remedy::Source(_) => None,
    }
}
