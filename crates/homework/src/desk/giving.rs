//! Giving a sheet out: as a link, a file, a package for a course system, or paper.

use lextern_worksheet::Message;

use super::Desk;
use super::form::{Effect, Piece};
use super::pen::{Deed, Pen, Verb, group, or_gap};
use crate::hand_in::HandIn;
use crate::paper::{Edition, Paper};
use crate::sheet::{Purpose, Sheet};
use crate::{say, scorm};

impl Desk {
    pub(super) fn give(&mut self, Deed(verb, ..): Deed, text: &str) -> Result<(), Message> {
        let sheet = self.sheet();
        let save = |ending: &str, text: String| Effect::Save(sheet.file_name(ending), text.into_bytes());
        match verb {
            Verb::Edition => self.edition = if text.is_empty() { Edition::Exam } else { Edition::Key },
            Verb::PaperFor => self.paper_for = text.into(),
            Verb::Preview => self.effects.push(sheet.markers().map(|_| Effect::Go(sheet.link()))?),
            Verb::CopySheet => self.effects.push(Effect::Copy(self.site.clone() + &sheet.link())),
            Verb::SaveSheet => self.effects.push(save(".toml", sheet.text())),
            Verb::SaveBlank => self.effects.push(save("-students.toml", HandIn::blank(sheet.for_students()).text())),
            Verb::Scorm => self.effects.push(Effect::FetchSite),
            Verb::Print => self.effects.push(Effect::Print),
            Verb::Latex => {
                let latex = Paper::new(&sheet, self.edition, &self.paper_for)?.latex(self.lang);
                self.effects.push(save(if self.edition == Edition::Key { "-key.tex" } else { ".tex" }, latex));
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn package(&mut self, site: Vec<(String, Vec<u8>)>) -> Result<(), Message> {
        let sheet = self.sheet();
        if site.is_empty() {
            return Err(say::scorm_needs_site());
        }
        self.effects.push(Effect::Save(sheet.file_name("-scorm.zip"), scorm::package(&sheet, site)?));
        Ok(())
    }

    pub(super) fn giving_form(&self, sheet: &Sheet) -> Result<Vec<Piece>, Message> {
        let (pen, is_practice) = (Pen(self.lang), sheet.purpose == Purpose::Practice);
        let own = [
            pen.words("h2", say::for_yourself()),
            pen.words("p", say::own_file_is()),
            group("row", [pen.button(say::save_sheet(), Verb::SaveSheet)]),
        ];
        if let Err(why) = sheet.markers() {
            return Ok([pen.words(r#"p class="bad""#, say::mend_first(why))].into_iter().chain(own).collect());
        }
        let code = self.is_asked_again(Verb::ShowCode).then(|| Piece::Code(self.site.clone() + &sheet.link()));
        let students = [
            pen.words("h2", say::for_students()),
            pen.words("p", if is_practice { say::practice_carries() } else { say::hand_in_carries() }),
            pen.words("p", say::browser_can_read()),
            group(
                "row",
                [
                    pen.styled("button primary", say::copy_students_link(), Verb::CopySheet),
                    pen.button(say::show_code(), Verb::ShowCode),
                    pen.button(say::save_students_file(), Verb::SaveBlank),
                    or_gap(is_practice.then(|| pen.button(say::save_scorm(), Verb::Scorm))),
                ],
            ),
            or_gap(code),
        ];
        Ok(students.into_iter().chain(own).collect())
    }

    pub(super) fn printing_form(&self, sheet: &Sheet) -> Result<Vec<Piece>, Message> {
        let (pen, paper) = (Pen(self.lang), Paper::new(sheet, self.edition, &self.paper_for)?);
        let editions = [("", say::edition_exam()), ("key", say::paper_key())];
        let is_drawn = sheet.exercises.iter().any(|own| own.generate.is_some());
        let tools = [
            pen.choice(say::edition_is(), Verb::Edition, editions[self.edition as usize].0, editions),
            or_gap(is_drawn.then(|| pen.line(say::paper_for(), Verb::PaperFor, &self.paper_for))),
            pen.styled("button primary", say::print_paper(), Verb::Print),
            pen.button(say::save_latex(), Verb::Latex),
        ];
        Ok(vec![group("row", tools), group("paper", [Piece::Html(paper.html(self.lang))])])
    }
}
