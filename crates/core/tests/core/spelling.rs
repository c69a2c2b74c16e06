use lextern_core::chars::CharSet;
use lextern_core::spelling::{class_named, print_class};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn only_the_printed_spelling_names_a_class() {
    for name in ["[", "[]", "[^]", "[a]", "[ba]", "[z-a]", "[a-]", "[\\d]", "[\\u{", "a-z"] {
        assert_eq!(class_named(name), None, "{name}");
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_printed_class_names_its_set(members in r"[-\]\[\^\\a-eu{} \n\t–é\x01]{1,8}", is_negated: bool) {
        let listed = CharSet::from_ranges(members.chars().map(|c| (c, c)));
        let set = if is_negated { listed.complement() } else { listed };
        prop_assert_eq!(class_named(&print_class(&set)), set.as_single().is_none().then_some(set));
    }
}
