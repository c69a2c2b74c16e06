use std::collections::BTreeSet;
use std::path::Path;

use lextern_catalogue::{entries, folders};

#[test]
fn every_message_is_translated_and_has_one_home() {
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
