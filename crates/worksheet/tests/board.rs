//! The layout of the board, against what it promises and against trying every way to cut the room.

use lextern_draw::{Rect, Size};
use lextern_worksheet::Role;
use lextern_worksheet::board::{Content, Cuts, Need, Room, lay_out};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const LAPTOP: Room = Room { size: Size::new(940.0, 520.0), rem: 16.0 };
const TITLE: f64 = 26.0;

fn picture(width: f64, height: f64) -> Need {
    let (content, shapes) = (Content::Picture { is_large: false }, vec![Size::new(width, height)]);
    Need { role: Role::MainPicture, content, shapes, chrome: Size::new(0.0, TITLE) }
}

fn table(role: Role, width: f64, rows: usize) -> Need {
    Need { role, content: Content::Table { rows }, ..picture(width, 1.8 * (rows + 1) as f64) }
}

fn any_need() -> impl Strategy<Value = Need> {
    let tables = (prop::sample::select(&Role::ALL[1..]), 5.0..70.0, 0..40usize);
    prop_oneof![
        (5.0..90.0, 5.0..50.0).prop_map(|(width, height)| picture(width, height)),
        tables.prop_map(|(role, width, rows)| table(role, width, rows))
    ]
}

fn is_whole(need: &Need, rect: Rect, text: f64) -> bool {
    need.shapes[0].width * text <= rect.width() + 0.5 && need.shapes[0].height * text + TITLE <= rect.height() + 0.5
}

/// The largest text at which all of `needs` are whole, by trying each cut at each hundredth of the room.
fn by_trial(needs: &[Need], size: Size) -> f64 {
    let [one, ..] = needs else { return 0.0 };
    if needs.len() == 1 {
        return (size.width / one.shapes[0].width).min((size.height - TITLE) / one.shapes[0].height);
    }
    let mut best: f64 = 0.0;
    for (first, rest) in (1..needs.len()).map(|cut| needs.split_at(cut)) {
        for share in (1..100).map(|part| f64::from(part) / 100.0) {
            let across = |share: f64| Size::new(share * (size.width - 16.0), size.height);
            let down = |share: f64| Size::new(size.width, share * (size.height - 6.0));
            best = best.max(by_trial(first, across(share)).min(by_trial(rest, across(1.0 - share))));
            best = best.max(by_trial(first, down(share)).min(by_trial(rest, down(1.0 - share))));
        }
    }
    best
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Default::default() })]

    #[test]
    fn panels_stay_on_the_board_apart_and_readable(needs in prop::collection::vec(any_need(), 1..7)) {
        let layout = lay_out(&needs, LAPTOP, None);
        for (index, place) in layout.places.iter().enumerate() {
            prop_assert!(LAPTOP.size.to_rect().inflate(0.01, 0.01).contains_rect(place.rect));
            prop_assert!(place.text >= 12.0);
            let overlap = layout.places[..index].iter().map(|other| other.rect.intersect(place.rect).area()).sum::<f64>();
            prop_assert!(overlap < 0.01 || layout.cuts.is_none());
            let is_minor = matches!(needs[index].role, Role::Aside | Role::Reference) || needs[index].is_empty();
            prop_assert!(is_minor || !place.is_folded);
        }
        let text = layout.cuts.map(|cuts| cuts.to_string());
        prop_assert_eq!(text.as_deref().and_then(Cuts::parse).map(|cuts| cuts.to_string()), text);
    }

    #[test]
    fn no_other_cuts_give_larger_text(sizes in prop::collection::vec((10.0..45.0, 5.0..25.0), 1..4)) {
        let needs = Vec::from_iter(sizes.into_iter().map(|(width, height)| picture(width, height)));
        let (best, layout) = (by_trial(&needs, LAPTOP.size).min(30.0), lay_out(&needs, LAPTOP, None));
        for (need, place) in needs.iter().zip(&layout.places).filter(|_| best > 12.3) {
            prop_assert!(place.text > best - 0.2 && is_whole(need, place.rect, place.text), "{place:?} against {best}");
        }
    }
}

#[test]
fn an_aside_folds_and_a_long_table_scrolls_before_a_short_one_is_cut() {
    let needs = [
        picture(40.0, 38.0),
        table(Role::MainTable, 30.0, 16),
        table(Role::Aside, 60.0, 9),
        table(Role::Alert, 9.0, 0),
    ];
    let places = lay_out(&needs, LAPTOP, None).places;
    assert_eq!(Vec::from_iter(places.iter().map(|place| place.is_folded)), [false, false, true, true]);
    assert!((0..2).all(|panel| is_whole(&needs[panel], places[panel].rect, places[panel].text)));

    let needs = [table(Role::MainTable, 50.0, 90), table(Role::MainTable, 50.0, 10)];
    let short = lay_out(&needs, LAPTOP, None).places[1];
    assert!(is_whole(&needs[1], short.rect, short.text));
}

#[test]
fn a_phone_shows_each_panel_in_turn_in_the_shape_that_suits_it() {
    let phone = Room { size: Size::new(370.0, 580.0), rem: 16.0 };
    let wide = Need { shapes: vec![Size::new(40.0, 10.0), Size::new(12.0, 40.0)], ..picture(0.0, 0.0) };
    let needs = [wide, table(Role::MainTable, 20.0, 5)];
    let layout = lay_out(&needs, phone, Cuts::parse("y500ab"));
    assert!(layout.places.iter().all(|place| place.rect == phone.size.to_rect()));
    assert_eq!([layout.places[0].shape, lay_out(&needs, LAPTOP, None).places[0].shape], [1, 0]);
}

#[test]
fn cuts_from_a_link_hold_only_if_they_are_whole_and_of_these_panels() {
    let needs = [picture(20.0, 10.0), picture(20.0, 10.0)];
    let with = |text: &str| lay_out(&needs, LAPTOP, Cuts::parse(text));
    assert_eq!(with("x250ab").places[0].rect.width(), 231.0);
    for text in ["", "x250a", "x250aa", "x250abc", "x1000ab", "xab", "x250ac", "x250aé", "é"] {
        assert_eq!(with(text), lay_out(&needs, LAPTOP, None), "{text}");
    }
}
