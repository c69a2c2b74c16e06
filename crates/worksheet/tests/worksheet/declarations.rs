//! What a view declares must be what it does.

use lextern_worksheet::{Kind, Request, gallery, solve, views};

use crate::facts;

#[test]
fn every_view_has_json_and_offers_only_what_it_declares() {
    let mut faults = std::collections::BTreeSet::new();
    for &kind in Kind::ALL {
        for own in views::of(kind) {
            let (name, mut is_solved, mut has_used_input) = ((kind, own.view.name()), false, false);
            assert_eq!(views::of(kind).filter(|other| other.view == own.view).count(), 1, "{name:?}");
            let is_own = |request: &Request| request.view == own.view;
            let mut all = Vec::from_iter(gallery::examples(kind).map(|example| example.request()));
            all.extend((kind == Kind::Grammar).then(|| Request::new(kind, "S -> a S | b")));
            for mut request in all.iter().filter(|request| is_own(request)).chain(&all).cloned() {
                if is_solved && has_used_input == own.takes_input && !is_own(&request) {
                    break;
                }
                if request.other.is_empty() {
                    request.other = request.source.clone();
                }
                request.view = own.view;
                request.options.insert(lextern_worksheet::Key::MaxSteps, "300".into());
                let Ok(worksheet) = solve(&request) else { continue };
                assert!(facts(&request).unwrap().is_object(), "{name:?}");
                let offered = worksheet.options.iter().map(|control| control.key);
                faults.extend(
                    offered
                        .filter(|&key| own.options.iter().all(|own| own.key() != key))
                        .map(|key| format!("{name:?} {key:?}")),
                );
                let read = worksheet.readings.iter().map(|control| control.key);
                faults.extend(
                    read.filter(|&key| views::parameters(kind).all(|own| own.key() != key))
                        .map(|key| format!("{name:?} {key:?}")),
                );
                request.inputs = vec!["a".into()];
                has_used_input |= solve(&request).unwrap().steps != worksheet.steps;
                is_solved = true;
            }
            faults.extend((!is_solved).then(|| format!("{name:?} has no example")));
            faults.extend((has_used_input != own.takes_input).then(|| format!("{name:?} input")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_option_belongs_to_a_view_and_every_example_to_its_kind() {
    for key in lextern_worksheet::Key::ALL.iter().filter(|key| !key.is_limit()) {
        assert!(Kind::ALL.iter().flat_map(|&kind| views::parameters(kind)).any(|own| own.key() == *key), "{key:?}");
    }
    for request in Kind::ALL.iter().flat_map(|&kind| gallery::examples(kind)).map(|example| example.request()) {
        assert_eq!(request.declaration().view, request.view);
        assert!(request.options.keys().all(|&key| views::parameters(request.kind).any(|own| own.key() == key)));
    }
}

#[test]
fn the_manual_shows_a_real_view_whole() {
    let view = include_str!("../../src/subjects/grammar/language/words.rs");
    assert!(include_str!("../../../../docs/architecture.md").contains(view));
}
