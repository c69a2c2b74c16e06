//! A sheet as an exam paper or as its worked key, in HTML and in LaTeX.

use lextern_draw::write::{tex, tikz};
use lextern_worksheet::export::{self, Format};
use lextern_worksheet::practice::{Ask, Marker};
use lextern_worksheet::sheet::{Body, Dress, Panel, PanelId, Role, Row, Timeline};
use lextern_worksheet::wording::Run;
use lextern_worksheet::{Kind, Lang, Message, Request, Value, Worksheet, solve};

use crate::question::{self, Part};
use crate::sheet::Sheet;
use crate::{html, say};

/// A key with more steps gives only the result.
const MOST_STEPS: usize = 120;
const HARD_SPACES: &str = "&nbsp;&nbsp;";
/// `fitted` shrinks a picture or a table that would not fit on the page.
const PREAMBLE: &str = r"\usepackage[margin=2cm]{geometry}
\usepackage{graphicx}
\renewcommand{\arraystretch}{1.4}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\raggedright
\newsavebox{\held}
\newenvironment{fitted}{\par\nopagebreak\begin{lrbox}{\held}}{\end{lrbox}%
  \ifdim\wd\held>\linewidth\sbox{\held}{\resizebox{\linewidth}{!}{\usebox{\held}}}\fi
  \ifdim\dimexpr\ht\held+\dp\held\relax>.9\textheight\sbox{\held}{\resizebox*{!}{.9\textheight}{\usebox{\held}}}\fi
  \usebox{\held}\par}";

#[derive(Clone, Copy, PartialEq)]
pub enum Edition {
    Exam,
    Key,
}

enum Block {
    Heading(Message),
    Text(Part),
    /// With the steps that say what is left of it in the end.
    Panel(Box<Panel>, Timeline),
    List(Vec<Message>),
    /// To write in.
    Room,
}

pub struct Paper {
    title: Option<Message>,
    blocks: Vec<Block>,
}

impl Paper {
    /// Generated exercises are those of `student`.
    pub fn new(sheet: &Sheet, edition: Edition, student: &str) -> Result<Paper, Message> {
        sheet.markers()?;
        let name = Some(student.trim().to_string()).filter(|own| !own.is_empty());
        let lines = match edition {
            Edition::Exam => [None, Some(say::paper_name(name.unwrap_or("_".repeat(32))))],
            Edition::Key => [Some(say::paper_key()), name.map(say::paper_name)],
        };
        let mut blocks = Vec::from_iter(lines.into_iter().flatten().map(|line| Block::Text(Part::Sentence(line))));
        for (at, exercise) in sheet.exercises.iter().enumerate() {
            let marker = Marker::new(exercise.for_student(student))?;
            blocks.push(Block::Heading(question::heading(at, exercise)));
            let diagram = diagram(&marker);
            let is_drawn = |part: &Part| {
                diagram.is_some()
                    && matches!(part, Part::Document(text) if marker.exercise.source.as_ref().is_some_and(|own| own.trim_end() == text))
            };
            let mut parts = question::parts(&marker.exercise);
            parts.retain(|part| !is_drawn(part));
            blocks.extend(parts.into_iter().map(Block::Text).chain(diagram));
            blocks.extend(if edition == Edition::Key { key(&marker) } else { room(&marker) });
        }
        Ok(Paper { title: (!sheet.title.trim().is_empty()).then(|| sheet.heading()), blocks })
    }

    pub fn html(&self, lang: Lang) -> String {
        let block = |block: &Block| match block {
            Block::Heading(heading) => html::tag("h3", html::words(heading, lang)),
            Block::Text(part) => part.html(lang),
            Block::Panel(panel, timeline) => {
                let format = if matches!(panel.body, Body::Picture(_)) { Format::Svg } else { Format::Html };
                let content = export::export(panel, &timeline.end(), format, lang).unwrap_or_default();
                // Cells to write in share out the page, where their spaces would push the last columns off it.
                let opening =
                    if content.contains(&HARD_SPACES.repeat(4)) { r#"figure class="blank""# } else { "figure" };
                html::tag(
                    opening,
                    html::tag("figcaption", html::words(&panel.title, lang)) + &content.replace(HARD_SPACES, " "),
                )
            }
            Block::List(items) => {
                html::tag("ol", String::from_iter(items.iter().map(|own| html::tag("li", html::words(own, lang)))))
            }
            Block::Room => html::tag(r#"div class="room""#, ""),
        };
        let title = self.title.iter().map(|own| html::tag(r#"h2 class="title""#, html::words(own, lang)));
        title.chain(self.blocks.iter().map(block)).collect()
    }

    pub fn latex(&self, lang: Lang) -> String {
        let words = |message: &Message| String::from_iter(message.runs(lang).iter().map(Run::latex));
        let lines = |text: &str| Vec::from_iter(text.lines().map(|line| format!("\\mbox{{}}{}", tex::escape(line))));
        let block = |block: &Block| match block {
            Block::Heading(heading) => format!("\\subsection*{{{}}}\n", words(heading)),
            Block::Text(Part::Prompt(text)) => lines(text).join("\\\\\n") + "\n\n",
            Block::Text(Part::Sentence(message)) => words(message) + "\n\n",
            Block::Text(Part::Document(text)) => {
                format!(
                    "\\begin{{quote}}\\ttfamily\n{}\n\\end{{quote}}\n",
                    lines(text).join("\\\\\n").replace("  ", "\\ \\ ")
                )
            }
            Block::Panel(panel, timeline) => {
                let content = export::latex_part(panel, &timeline.end(), lang);
                format!("\\textit{{{}}}\n\\begin{{fitted}}\n{content}\\end{{fitted}}\n", words(&panel.title))
            }
            Block::List(items) => {
                let items = String::from_iter(items.iter().map(|own| format!("  \\item{{}} {}\n", words(own))));
                format!("\\begin{{enumerate}}\\setlength{{\\itemsep}}{{0pt}}\n{items}\\end{{enumerate}}\n")
            }
            Block::Room => "\\nopagebreak\\fbox{\\parbox[t][5cm]{.98\\linewidth}{\\mbox{}}}\n\n".into(),
        };
        let title = self.title.iter().map(|own| format!("\\section*{{{}}}\n", words(own)));
        let body = String::from_iter(title.chain(self.blocks.iter().map(block)));
        tex::document("[a4paper,11pt]{article}", &format!("{}\n{PREAMBLE}", tikz::PACKAGES.join("\n")), &body)
    }
}

fn shown(panel: &Panel, worksheet: &Worksheet) -> Block {
    match (&panel.body, &panel.document) {
        (Body::Table(table), Some((_, source))) if table.dress == Dress::Document => {
            Block::Text(Part::Document(source.clone()))
        }
        _ => Block::Panel(panel.clone().into(), Timeline::new(&worksheet.steps)),
    }
}

/// The machine that the question is about. For an expression, it is the NFA whose states the answer names.
fn diagram(marker: &Marker) -> Option<Block> {
    let mut reference = marker.exercise.reference().ok().filter(|_| marker.exercise.shows_reference())?;
    reference.view = Request::new(reference.kind, "").view;
    let is_machine = matches!(reference.kind, Kind::Automaton | Kind::Pda | Kind::Turing | Kind::Transducer);
    let worksheet = is_machine.then(|| solve(&reference))?.ok()?;
    let panel = worksheet.panels.first().filter(|own| matches!(own.body, Body::Picture(_)))?;
    Some(shown(panel, &worksheet))
}

fn room(marker: &Marker) -> Vec<Block> {
    let Some(questions) = &marker.questions else { return vec![Block::Room] };
    let (worksheet, tables) = (&questions.worksheet, questions.unanswered());
    let timeline = Timeline::new(&worksheet.steps);
    // The answers go by the names and numbers in the panels that no step adds to.
    let is_given = |panel: &&Panel| match &panel.body {
        Body::Picture(picture) => {
            marker.exercise.kind == Some(Kind::Regex)
                && picture.nodes.iter().chain(&picture.lines).all(|own| timeline.step_of(own).is_none())
        }
        Body::Table(table) => {
            matches!(panel.id, PanelId::Productions | PanelId::Table | PanelId::Followpos)
                && table.is_whole()
                && tables.iter().all(|asked| asked.id != panel.id)
                && table.rows.iter().flat_map(Row::marks).all(|own| timeline.step_of(own).is_none())
        }
    };
    let table = |panel: &Panel| match &panel.body {
        Body::Table(table) if panel.id == PanelId::Questions => {
            let subjects = table.rows.iter().filter_map(|row| row.cells.first()?.items.first());
            let room = |subject: &Value| if subject.text(Lang::En).contains("___") { "" } else { "________________" };
            Block::List(
                subjects.map(|own| say::paper_question(own.value.clone(), Value::sign(room(&own.value)))).collect(),
            )
        }
        _ => Block::Panel(panel.clone().into(), Timeline::default()),
    };
    worksheet.panels.iter().filter(is_given).map(|own| shown(own, worksheet)).chain(tables.iter().map(table)).collect()
}

fn key(marker: &Marker) -> Vec<Block> {
    let (exercise, sentence) = (&marker.exercise, |message: Message| Block::Text(Part::Sentence(message)));
    let mut blocks = vec![sentence(say::paper_answer())];
    let worked = marker.worked().and_then(|request| solve(&request).ok());
    if !exercise.shows_reference() && (worked.is_none() || exercise.ask == Ask::Lexer) {
        blocks.extend(exercise.reference().map(|own| Block::Text(Part::Document(own.source))));
    }
    if let Some([inside, outside]) = marker.some_words().filter(|_| exercise.ask == Ask::Words) {
        blocks
            .extend([say::words_in(question::words(&inside)), say::words_out(question::words(&outside))].map(sentence));
    }
    let Some(worksheet) = worked else { return blocks };
    let is_main = |panel: &&Panel| {
        matches!(panel.role, Role::MainPicture | Role::MainTable)
            && !matches!(&panel.body, Body::Table(table) if !table.is_whole())
    };
    blocks.extend(worksheet.panels.iter().filter(is_main).map(|own| shown(own, &worksheet)));
    let sentences = Vec::from_iter(worksheet.steps.iter().map(|step| step.sentence.clone()));
    match exercise.ask {
        Ask::Steps | Ask::Sets if sentences.len() <= MOST_STEPS => blocks.push(Block::List(sentences)),
        _ => blocks.extend(sentences.last().cloned().map(sentence)),
    }
    blocks
}
