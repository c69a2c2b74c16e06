//! What a view declares must be what it does.

use lextern_worksheet::{Kind, Request, outline, solve};

use crate::{facts, key};

#[test]
fn every_view_has_json_and_offers_only_what_it_declares() {
    lextern_course::install();
    let mut faults = std::collections::BTreeSet::new();
    for &kind in Kind::ALL {
        for declared in outline::views(kind) {
            let (name, mut is_solved, mut has_used_input) = ((kind, declared.view.name()), false, false);
            assert_eq!(outline::views(kind).filter(|other| other.view == declared.view).count(), 1, "{name:?}");
            let is_own = |request: &Request| request.view == declared.view;
            let mut all = Vec::from_iter(outline::examples(kind).map(|example| example.request()));
            all.extend((kind == Kind::GRAMMAR).then(|| Request::new(kind, "S -> a S | b")));
            for mut request in all.iter().filter(|request| is_own(request)).chain(&all).cloned() {
                if is_solved && has_used_input == declared.takes_input && !is_own(&request) {
                    break;
                }
                if request.other.is_empty() {
                    request.other = request.source.clone();
                }
                request.view = declared.view;
                request.options.insert(key::MAX_STEPS, "300".into());
                let Ok(worksheet) = solve(&request) else { continue };
                assert!(facts(&request).unwrap().is_object(), "{name:?}");
                let offered = worksheet.options.iter().map(|control| control.key);
                faults.extend(
                    offered
                        .filter(|&key| declared.options.iter().all(|option| option.key != key))
                        .map(|key| format!("{name:?} {key:?}")),
                );
                let read = worksheet.readings.iter().map(|control| control.key);
                faults.extend(
                    read.filter(|&key| outline::options(kind).all(|option| option.key != key))
                        .map(|key| format!("{name:?} {key:?}")),
                );
                request.inputs = vec!["a".into()];
                has_used_input |= solve(&request).unwrap().steps != worksheet.steps;
                is_solved = true;
            }
            faults.extend((!is_solved).then(|| format!("{name:?} has no example")));
            faults.extend((has_used_input != declared.takes_input).then(|| format!("{name:?} input")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_example_has_a_view_and_options_of_its_kind() {
    lextern_course::install();
    for request in Kind::ALL.iter().flat_map(|&kind| outline::examples(kind)).map(|example| example.request()) {
        assert_eq!(request.declaration().view, request.view);
        assert!(request.options.keys().all(|&key| outline::options(request.kind).any(|option| option.key == key)));
    }
}

#[test]
fn the_manual_shows_a_real_view_whole() {
    lextern_course::install();
    let view = include_str!("../../../subjects/grammar/src/language/words.rs");
    assert!(include_str!("../../../../docs/architecture.md").contains(view));
}

#[test]
fn no_example_waits_for_the_importer() {
    lextern_course::install();
    for request in Kind::ALL.iter().flat_map(|&kind| outline::examples(kind)).map(|example| example.request()) {
        assert!(!crate::on_page(&request).unwrap().may_need_import, "{}", request.source);
    }
}
