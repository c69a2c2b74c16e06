//! `lextern notes`: the examples in a chapter.

use lextern_course::notes;
use lextern_import::lesson as chapter;
use lextern_worksheet::collection::{Collection, Entry};
use lextern_worksheet::{Example, Lang, Titled, link, printable};

use crate::arguments::{Arguments, Output};
use crate::{Failure, say};

pub fn list(arguments: &Arguments, chapter: &str, lang: Lang) -> Result<String, Failure> {
    if let Some(why) = chapter::limit_passed(chapter) {
        return Err(Failure::Unreadable(why));
    }
    let examples = chapter::examples(chapter);
    let link = |example: &Example| format!("{}{}", arguments.site, link::plain(&notes::slide(example, lang).1));
    let slides = examples.iter().map(|example| notes::slide(example, lang));
    let lesson = || Collection::lesson(slides.map(|(title, request)| Entry::slide(title, &request)));
    let json = |example: &Example| {
        let (Example { kind, line, source, .. }, heading) = (example, example.heading());
        serde_json::json!({ "kind": kind.name(), "line": line, "heading": heading, "source": source, "link": link(example) })
    };
    let text = |example: &Example| {
        let source = String::from_iter(
            example.source.lines().map(|line| format!("    {}\n", printable(&line.replace('\t', "  ")))),
        );
        let title =
            [say::chapter_line(example.line).text(lang), example.kind.title().text(lang), printable(example.heading())];
        format!("{}\n{source}    {}\n", title.join(" · ").trim_end_matches([' ', '·']), link(example))
    };
    match arguments.format {
        Output::Json => {
            Ok(format!("{}\n", serde_json::json!({ "examples": Vec::from_iter(examples.iter().map(json)) })))
        }
        Output::Text if examples.is_empty() => Ok(say::cli_no_examples().text(lang) + "\n"),
        Output::Text => Ok(Vec::from_iter(examples.iter().map(text)).join("\n")),
        Output::Link | Output::File if examples.is_empty() => Err(Failure::Unreadable(say::cli_no_examples())),
        Output::Link => Ok(format!("{}{}{}\n", arguments.site, lesson().link(), link::in_language(arguments.lang))),
        Output::File => Ok(lesson().text()),
        _ => Err(Failure::Usage(say::cli_notes_format())),
    }
}
