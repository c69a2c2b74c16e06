//! The lessons and the sheets that Lextern comes with.

use lextern_homework::paper::{Edition, Paper};
use lextern_homework::sheet::Sheet;
use lextern_practice::library::entries;
use lextern_practice::trying::solutions;
use lextern_worksheet::subject::chapters;
use lextern_worksheet::{Kind, Lang, outline, solve};

use crate::{card, key};

#[test]
fn each_chapter_has_all_its_slides_and_each_is_worked_out() {
    lextern_course::install();
    assert_eq!(chapters().count(), 9);
    for chapter in chapters() {
        let title = (chapter.title)();
        let lesson = Kind::ALL.iter().find_map(|&kind| outline::chapter(kind, &title)).unwrap();
        assert!(lesson.slides.len() == chapter.slides.len() && lesson.slides.len() >= 6, "{title:?}");
        for (slide, (_, view)) in lesson.slides.iter().zip(chapter.slides) {
            let request = slide.request();
            assert!(view.is_none_or(|view| view == request.view.name()), "{:?}", slide.title);
            assert!(solve(&request).is_ok(), "{:?}", slide.title);
            assert!(lextern_practice::task_of(&request).is_some(), "{:?} asks nothing", slide.title);
        }
    }
}

#[test]
fn each_chapter_has_a_sheet_in_each_language_that_can_be_marked_and_printed() {
    lextern_course::install();
    for (chapter, &lang) in chapters().flat_map(|chapter| Lang::ALL.iter().map(move |lang| (chapter, lang))) {
        let title = (chapter.title)();
        let sheet = lextern_homework::term::sheet(&title, lang).unwrap_or_else(|| panic!("{title:?}"));
        assert_eq!((Sheet::read(&sheet.text()).unwrap(), &sheet.title), (sheet.clone(), &title.text(lang)));
        if lang == Lang::En {
            let markers = sheet.markers().unwrap_or_else(|why| panic!("{}", why.text(lang)));
            assert_eq!(Vec::from_iter(markers.iter().flat_map(|marker| marker.warnings())), []);
            assert!(Paper::new(&sheet, Edition::Key, "101").is_ok());
        }
    }
}

#[test]
fn each_chapter_has_exercises_of_every_level_that_can_be_finished() {
    lextern_course::install();
    let all = entries();
    for title in chapters().map(|chapter| (chapter.title)()) {
        let levels = Vec::from_iter(all.iter().filter(|entry| entry.chapter == title).map(|entry| entry.level));
        assert!(levels.len() >= 8 && (1..=3).all(|level| levels.contains(&level)), "{title:?}: {levels:?}");
    }
    for subject in [&lextern_lexical::SUBJECT, &lextern_grammar::SUBJECT, &lextern_attributes::SUBJECT] {
        for problem in subject.exercises.problems {
            let mut request = problem.request();
            request.options.remove(&key::TRY);
            let answers = Vec::from_iter(solutions(&request).iter().map(crate::trying::typed));
            assert!((3..=130).contains(&answers.len()), "{}: {}", problem.id, answers.len());
            assert_eq!(card(&request, &answers).solved.as_deref(), Some(problem.id));
        }
    }
}
