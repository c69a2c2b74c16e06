//! From what a subject declares to the plain data that the page gets.

use super::{Chapter, Declaration, Example, Tool, Views, Words, declarations};
use crate::outline::{Lesson, Other, Sample, ToolOutline, ViewOutline};
use crate::request::setting::COMMON;
use crate::{Message, OptionOutline, Request, View, say};

impl ViewOutline {
    fn of(declared: &Declaration) -> ViewOutline {
        let &Declaration { view, takes_input, invites_lexer, is_usual, is_canvas, .. } = declared;
        let [stage, title, about, names] =
            [declared.stage, declared.title, declared.about, declared.names].map(|words| words());
        let other = match declared.other {
            Other::Never => Other::Never,
            Other::Always => Other::Always,
            Other::With(key, values) => Other::With(key, values.iter().map(|&value| value.into()).collect()),
        };
        let (home, options) = (declared.kinds[0], declared.options.iter().map(|option| option.outline()).collect());
        ViewOutline {
            view,
            home,
            stage,
            title,
            about,
            names,
            options,
            variants: declared.variants.iter().map(|&(key, value, names)| (key, value.into(), names())).collect(),
            takes_input,
            other,
            invites_lexer,
            is_usual,
            is_canvas,
        }
    }
}

impl Lesson {
    fn of<'a>(chapter: &Chapter, gallery: impl Iterator<Item = &'a Example> + Clone) -> Lesson {
        let slide = |&(title, view): &(Words, Option<&'static str>)| {
            let mut request = gallery.clone().find(|example| (example.title)() == title())?.request();
            let Some(view) = view else { return Some(Sample { title: title(), request }) };
            request.view = View(view);
            let stage = declarations(request.kind).find(|declared| declared.view == request.view)?.stage;
            Some(Sample { title: say::stage_and_method(title(), stage()), request })
        };
        Lesson { title: (chapter.title)(), slides: chapter.slides.iter().filter_map(slide).collect() }
    }
}

impl ToolOutline {
    pub(super) fn of(tool: &Tool, subjects: &[&Views]) -> ToolOutline {
        let (&Tool { kind, scans_text, has_long_lines, is_stated, .. }, mut stages) =
            (tool, Vec::<Vec<ViewOutline>>::new());
        for declared in declarations(kind) {
            let view = ViewOutline::of(declared);
            match stages.iter_mut().find(|stage| stage[0].stage == view.stage) {
                Some(stage) => stage.insert(if declared.leads_stage { 0 } else { stage.len() }, view),
                None => stages.push(vec![view]),
            }
        }
        let samples = |all: Vec<(Message, Request)>| {
            all.into_iter()
                .filter(|(_, request)| request.kind == kind)
                .map(|(title, request)| Sample { title, request })
                .collect()
        };
        let examples = subjects.iter().flat_map(|subject| subject.examples.iter().copied().flatten());
        let chapters =
            subjects.iter().flat_map(|subject| subject.chapters).map(|chapter| Lesson::of(chapter, examples.clone()));
        let help = subjects.iter().flat_map(|subject| subject.help.iter().copied().flatten());
        // An alphabet belongs to the question, so an answer may not bring its own as it does its readings.
        let readings = tool
            .readings
            .iter()
            .map(|option| OptionOutline { is_reading: option.key() != crate::key::ALPHABET, ..option.outline() });
        ToolOutline {
            kind,
            title: (tool.title)(),
            source_label: (tool.source_label)(),
            other_label: (tool.other_label)(),
            scans_text,
            has_long_lines,
            is_stated,
            canvas: tool.canvas.map(|(labels, prompt)| (labels, prompt())),
            saves_for_jflap: tool.jflap.is_some(),
            options: readings.chain(COMMON.iter().map(|option| option.outline())).collect(),
            stages,
            examples: samples(examples.clone().map(|example| ((example.title)(), example.request())).collect()),
            chapters: chapters
                .filter(|lesson| lesson.slides.first().is_some_and(|first| first.request.kind == kind))
                .collect(),
            help: samples(help.map(|point| ((point.text)(), point.request())).collect()),
        }
    }
}
