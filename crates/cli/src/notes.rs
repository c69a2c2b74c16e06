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
    let slides = notes::slides(&examples, lang);
    let links = slides.iter().map(|slide| format!("{}{}", arguments.site, link::plain(&slide.1)));
    let lesson = || Collection::lesson(slides.iter().map(|(title, request)| Entry::slide(title.clone(), request)));
    let json = |(example, link): (&Example, String)| {
        let (Example { kind, line, source, .. }, heading) = (example, example.heading());
        serde_json::json!({ "kind": kind.name(), "line": line, "heading": heading, "source": source, "link": link })
    };
    let text = |(example, link): (&Example, String)| {
        let source = String::from_iter(
            example.source.lines().map(|line| format!("    {}\n", printable(&line.replace('\t', "  ")))),
        );
        let title =
            [say::chapter_line(example.line).text(lang), example.kind.title().text(lang), printable(example.heading())];
        format!("{}\n{source}    {link}\n", title.join(" · ").trim_end_matches([' ', '·']))
    };
    match arguments.format {
        Output::Json => {
            Ok(format!("{}\n", serde_json::json!({ "examples": Vec::from_iter(examples.iter().zip(links).map(json)) })))
        }
        Output::Text if examples.is_empty() => Ok(say::cli_no_examples().text(lang) + "\n"),
        Output::Text => Ok(Vec::from_iter(examples.iter().zip(links).map(text)).join("\n")),
        Output::Link | Output::File if examples.is_empty() => Err(Failure::Unreadable(say::cli_no_examples())),
        Output::Link => Ok(format!("{}{}{}\n", arguments.site, lesson().link(), link::in_language(arguments.lang))),
        Output::File => Ok(lesson().text()),
        _ => Err(Failure::Usage(say::cli_notes_format())),
    }
}
