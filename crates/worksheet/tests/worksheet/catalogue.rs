use std::collections::BTreeSet;

fn keys(catalogue: &str) -> BTreeSet<&str> {
    catalogue
        .lines()
        .filter(|line| line.starts_with(char::is_alphabetic))
        .filter_map(|line| line.split([' ', '(']).next())
        .collect()
}

#[test]
fn every_message_is_translated() {
    let english = keys(include_str!("../../messages/en.txt"));
    for translation in [include_str!("../../messages/vi.txt"), include_str!("../../messages/zh.txt")] {
        assert_eq!(Vec::from_iter(english.difference(&keys(translation))), [&""; 0]);
    }
}
