//! A sheet or a hand-in, as a file or a link. It must read back, and its answers must get a mark.

use lextern_homework::hand_in::HandIn;
use lextern_homework::sheet::Sheet;
use lextern_practice::Marker;

const SHEET: &str = include_str!("../../../docs/week3/sheet.toml");
const ANSWERS: &str = include_str!("../../../docs/week3/answers/102.toml");

pub fn seeds() -> Vec<String> {
    let mut whole = HandIn::read(ANSWERS).expect("the guide's answers are sound");
    whole.sheet = Sheet::read(SHEET).expect("the guide's sheet is sound");
    vec![SHEET.into(), ANSWERS.into(), whole.text(), whole.link(), whole.sheet.link()]
}

pub fn try_case(text: &str) {
    for work in HandIn::read(text).into_iter().chain(HandIn::all_in(text).flatten()) {
        assert_eq!(HandIn::read(&work.text()).map(|again| again.text()), Ok(work.text()));
        // Marking takes a thousand times as long as reading, so few cases get it.
        for exercise in work.sheet.exercises.iter().filter(|_| text.len().is_multiple_of(8)) {
            if let Ok(marker) = Marker::new(exercise.clone()) {
                assert!((0.0..=1.0).contains(&marker.mark(work.answer(&exercise.id)).share));
            }
        }
    }
}
