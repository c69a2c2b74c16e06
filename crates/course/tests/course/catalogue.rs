use std::collections::BTreeSet;
use std::path::Path;

use lextern_catalogue::{ANSWER, entries, folders};
use lextern_practice::trying::solutions;
use lextern_worksheet::{Request, Value, key, outline};

#[test]
fn every_message_is_translated_and_has_one_home() {
    lextern_course::install();
    let mut all = BTreeSet::new();
    for folder in ["..", "../../web/src"].into_iter().flat_map(|root| folders(Path::new(root))) {
        let keys = |language| BTreeSet::from_iter(entries(&folder, language).into_iter().map(|entry| entry.0));
        for language in ["vi", "zh"] {
            assert_eq!(Vec::from_iter(keys("en").difference(&keys(language))), [""; 0], "{folder:?} {language}");
        }
        keys("en").into_iter().for_each(|key| assert!(all.insert(key.clone()), "{key} is in two folders"));
    }
    assert!(all.len() > 1000);
}

/// In a browser only the reader's language is at hand, and a mark must not depend on which that is.
#[test]
fn every_message_that_is_an_answer_is_marked_as_one() {
    lextern_course::install();
    let entries = folders(Path::new("..")).into_iter().flat_map(|folder| entries(&folder, "en"));
    let marked =
        BTreeSet::from_iter(entries.filter(|entry| entry.1.iter().any(|word| word == ANSWER)).map(|entry| entry.0));
    let mut unmarked = BTreeSet::new();
    for &kind in outline::kinds() {
        for (view, example) in
            outline::views(kind).flat_map(|view| outline::examples(kind).map(move |example| (view, example)))
        {
            let mut request = Request { view: view.view, ..example.request() };
            request.options.insert(key::MAX_STEPS, "300".into());
            let mut values = Vec::from_iter(solutions(&request).into_iter().map(|solution| solution.value));
            while let Some(mut value) = values.pop() {
                unmarked.extend(if let Value::Message(message) = &value { Some(message.key()) } else { None });
                values.extend(value.parts().iter().cloned());
            }
        }
    }
    assert!(unmarked.len() > 10);
    unmarked.retain(|&key| !marked.contains(key));
    assert!(unmarked.is_empty(), "{unmarked:?}");
}
