//! The arguments, and the request that they make.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::Path;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Parser, Subcommand, ValueHint};
use lextern_lexical::stream::can_stream;
use lextern_worksheet::export::Format;
use lextern_worksheet::files::is_wrapped;
use lextern_worksheet::{Kind, Lang, PanelId, Request, key, link, outline, panel};

use crate::grade::Grading;
use crate::long_file::{self, LongFile, Opened};
use crate::options::{help, one_of};
use crate::report::Reporter;
use crate::sheets::Giving;
use crate::{Failure, files, say};

/// Each runs as it stands.
const EXAMPLES: &str = "
  lextern regex -e '(a|b)*abb' --view dfa --steps
  lextern regex -e '(a|b)*abb' --view minimal --format svg
  lextern lexer -e 'id = [a-z]+' --input 'rate' --format json
  lextern grammar -e 'S -> a S b | c' --view ll1 --format latex
  lextern grammar -e 'E -> E + E | id' --view lalr --format link
  lextern grammar -e 'S -> a S b | c' --view parse --input aacbb
  lextern open '#/regex?src=ab*&view=words'";

#[derive(Parser)]
#[command(name = "lextern", version, about = help(say::cli_about), after_help = views_help() + &help(say::cli_examples) + EXAMPLES, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true, disable_help_subcommand = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[arg(value_name = "KIND", required_unless_present_any = ["completions", "notices"], value_parser = one_of(outline::kinds().iter().map(|kind| kind.name()).chain(["open", "notes"]), Tool::from_name), help = help(say::cli_help_kind))]
    tool: Option<Tool>,
    #[arg(value_hint = ValueHint::FilePath, help = help(say::cli_help_file))]
    file: Option<String>,
    #[arg(short = 'e', value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true, help = help(say::cli_help_text))]
    text: Option<String>,
    #[arg(long, hide_possible_values = true, value_parser = Suggested, help = help(say::cli_help_view))]
    view: Option<String>,
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help = help(say::cli_help_input))]
    input: Vec<String>,
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help = help(say::cli_help_input_file))]
    input_file: Option<String>,
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help = help(say::cli_help_lexer))]
    lexer: Option<String>,
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help = help(say::cli_help_other))]
    other: Option<String>,
    #[arg(long, value_name = "KIND", help = help(say::cli_help_other_kind))]
    other_kind: Option<String>,
    #[arg(long, value_name = "KEY=VALUE", help = help(say::cli_help_set))]
    set: Vec<String>,
    #[arg(long, help = help(say::cli_help_steps))]
    pub steps: bool,
    #[arg(long, value_name = "N", help = help(say::cli_help_step))]
    step: Option<usize>,
    #[arg(long, value_parser = |name: &str| Ok::<_, String>(PanelId(lextern_worksheet::intern(name))), help = help(say::cli_help_panel))]
    pub panel: Option<PanelId>,
    #[arg(long, value_parser = one_of(Lang::ALL.iter().map(|lang| lang.name()), Lang::from_name), help = help(say::cli_help_lang))]
    pub lang: Option<Lang>,
    #[arg(long, default_value = "text", value_parser = one_of(Output::names(), Output::from_name), help = help(say::cli_help_format))]
    pub format: Output,
    #[arg(long, value_name = "NAME", help = help(say::cli_help_encoding))]
    encoding: Option<String>,
    #[arg(long, value_name = "URL", env = "LEXTERN_SITE", default_value = "http://127.0.0.1:8080/", help = help(say::cli_help_site))]
    pub site: String,
    #[arg(long, value_name = "SHELL", help = help(say::cli_help_completions))]
    pub completions: Option<clap_complete::Shell>,
    #[arg(long, help = help(say::notices))]
    pub notices: bool,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(about = help(say::cli_about_grade))]
    Grade(Grading),
    #[command(about = help(say::cli_about_sheet))]
    Sheet(Giving),
}

#[derive(Clone, Copy)]
enum Tool {
    Kind(Kind),
    Open,
    Notes,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    Text,
    Json,
    Link,
    Jff,
    /// A text file that opens again with the same meaning.
    File,
    /// The document in Lextern's own notation.
    Notation,
    Export(Format),
}

impl Tool {
    fn from_name(name: &str) -> Option<Tool> {
        Some(outline::kind_named(name).ok().map_or(if name == "notes" { Tool::Notes } else { Tool::Open }, Tool::Kind))
    }
}

impl Output {
    const OWN: [(&str, Output); 6] = [
        ("text", Output::Text),
        ("json", Output::Json),
        ("link", Output::Link),
        ("jff", Output::Jff),
        ("file", Output::File),
        ("notation", Output::Notation),
    ];

    fn names() -> impl Iterator<Item = &'static str> {
        Output::OWN.into_iter().map(|output| output.0).chain(Format::ALL.iter().map(|format| format.name()))
    }

    fn from_name(name: &str) -> Option<Output> {
        Output::OWN
            .into_iter()
            .find(|output| output.0 == name)
            .map(|output| output.1)
            .or(Format::from_name(name).map(Output::Export))
    }
}

/// Names the views for completion, and leaves it to the request to say which its kind has.
#[derive(Clone)]
struct Suggested;

impl TypedValueParser for Suggested {
    type Value = String;

    fn parse_ref(&self, _: &clap::Command, _: Option<&clap::Arg>, value: &OsStr) -> Result<String, clap::Error> {
        Ok(value.to_string_lossy().into())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(
            BTreeSet::from_iter(outline::kinds().iter().flat_map(|&kind| view_names(kind)))
                .into_iter()
                .map(PossibleValue::from),
        ))
    }
}

fn view_names(kind: Kind) -> impl Iterator<Item = &'static str> {
    outline::views(kind).map(|view| view.view.name())
}

fn views_help() -> String {
    let line = |&kind: &Kind| format!("  {:<11}{}\n", kind.name(), Vec::from_iter(view_names(kind)).join(" "));
    format!("{}\n{}\n", help(say::cli_views), String::from_iter(outline::kinds().iter().map(line)))
}

impl Arguments {
    /// The chapter, if it is the examples in one that are wanted.
    pub fn chapter(&self, reporter: &mut Reporter) -> Option<Result<String, Failure>> {
        matches!(self.tool, Some(Tool::Notes)).then(|| self.source(reporter))
    }

    fn source(&self, reporter: &mut Reporter) -> Result<String, Failure> {
        match (&self.text, &self.file) {
            (Some(text), _) => Ok(text.clone()),
            (_, Some(path)) => {
                reporter.name = files::name(path);
                files::read(path, self.encoding.as_deref(), reporter)
            }
            (None, None) => Err(Failure::Usage(say::cli_no_source())),
        }
    }

    /// The request, and the text to scan if that is too long to be a part of it.
    pub fn request(&self, reporter: &mut Reporter) -> Result<(Request, Option<LongFile>), Failure> {
        let mut request = self.document(reporter)?;
        (request.lang, request.step) = (self.lang.or(request.lang), self.step.or(request.step));
        reporter.lang = request.lang.unwrap_or_default();
        self.other.iter().for_each(|other| request.other.clone_from(other));
        self.other_kind
            .iter()
            .try_for_each(|kind| request.set(key::OTHER_KIND.name(), kind))
            .map_err(Failure::Usage)?;
        if let Some(path) = &self.lexer {
            if !outline::views(request.kind).any(|view| view.invites_lexer) {
                return Err(Failure::Usage(say::cli_lexer_needs_grammar()));
            }
            (request.lexer, reporter.lexer_name) =
                (files::read(path, self.encoding.as_deref(), reporter)?, files::name(path));
        }
        reporter.request = request.clone();
        self.view.iter().try_for_each(|view| request.set_view(view)).map_err(Failure::Usage)?;
        for setting in &self.set {
            let (key, value) =
                setting.split_once('=').ok_or_else(|| Failure::Usage(say::cli_set_form(setting.as_str())))?;
            request.set(key, value).map_err(Failure::Usage)?;
        }
        if request.takes_other() && request.other.is_empty() {
            return Err(Failure::Usage(say::cli_no_other()));
        }
        let mut inputs = self.input.clone();
        if let Some(path) = &self.input_file {
            let text = match self.streams(&request) {
                false => files::read(path, self.encoding.as_deref(), reporter)?,
                true => match long_file::open(path, self.encoding.as_deref(), reporter)? {
                    Opened::Short(text) => text,
                    Opened::Long(file) => {
                        request.inputs = inputs;
                        return Ok((request, Some(file)));
                    }
                },
            };
            match request.scans_text() {
                true => inputs.push(text),
                // One word past the limit is enough to be refused.
                false => {
                    let (text, most) = (text.replace("\r\n", "\n"), request.bound(key::MAX_WORDS).saturating_add(1));
                    inputs.extend(text.split_terminator(['\n', '\r']).take(most).map(String::from))
                }
            }
        }
        if !inputs.is_empty() {
            request.inputs = inputs;
        }
        Ok((request, None))
    }

    fn streams(&self, request: &Request) -> bool {
        can_stream(request)
            && match self.format {
                Output::Json => !self.steps,
                Output::Export(Format::Csv) => self.panel.is_none_or(|panel| panel == panel::TOKENS),
                _ => false,
            }
    }

    fn document(&self, reporter: &mut Reporter) -> Result<Request, Failure> {
        let tool = self.tool.unwrap_or(Tool::Open);
        let is_link = |text: &str| {
            matches!(tool, Tool::Open) && (text.starts_with('#') || text.contains("://")) && !text.contains(['\n', ' '])
        };
        let source = match &self.file {
            Some(link) if matches!(tool, Tool::Open) && link.contains('#') && !Path::new(link).exists() => {
                return open(link, reporter);
            }
            _ => self.source(reporter)?,
        };
        match tool {
            Tool::Open if is_link(source.trim()) => open(&source, reporter),
            Tool::Kind(kind) if !is_wrapped(&source) => Ok(Request::new(kind, source)),
            _ => {
                let labels = self
                    .set
                    .iter()
                    .rev()
                    .find_map(|setting| setting.strip_prefix(key::LABELS.name())?.strip_prefix('='));
                reporter.request.source.clone_from(&source);
                let opened = lextern_import::files::open(&source, labels).map_err(Failure::Faulty)?;
                opened.notices.iter().for_each(|notice| reporter.remark(notice));
                if matches!(tool, Tool::Kind(kind) if kind != opened.request.kind) {
                    reporter.remark(&say::cli_own_kind(opened.request.kind.name()));
                }
                if opened.other_reading.is_some() && labels.is_none() {
                    reporter.remark(&say::cli_other_labels());
                }
                // Places in what follows are those of the text inside.
                reporter.name += if is_wrapped(&source) { " (source)" } else { "" };
                Ok(opened.request)
            }
        }
    }
}

fn open(text: &str, reporter: &mut Reporter) -> Result<Request, Failure> {
    reporter.name = "<link>".into();
    let opened = link::open(text).map_err(Failure::Unreadable)?;
    opened.ignored.iter().for_each(|message| reporter.remark(message));
    Ok(opened.request)
}
