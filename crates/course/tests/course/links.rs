use base64::Engine;
use lextern_worksheet::{Kind, Lang, Request, View, link, say, solve};
use proptest::prelude::*;

use crate::key;

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn both_forms_carry_any_request(source in "(?s).{0,40}", inputs in prop::collection::vec("[&%=+# \n]{0,4}|.{0,4}", 0..3), step: Option<usize>) {
        lextern_course::install();
        let mut request = Request::new(Kind::GRAMMAR, source);
        (request.inputs, request.step, request.view, request.lang) = (inputs, step, View("ll1"), Some(Lang::Vi));
        request.set("empty", "%&").unwrap();
        for link in [link::plain(&request), link::packed(&request, None)] {
            prop_assert_eq!(&link::open(&format!("https://example.org/a/{link}")).unwrap().request, &request);
        }
    }
}

#[test]
fn a_plain_link_can_be_written_by_hand() {
    lextern_course::install();
    let request =
        link::open("#/grammar?src=%token x%0AE->id+id&view=ll1&input=id%2Bid&input=id+id&step=3&symbols=compact")
            .unwrap()
            .request;
    assert_eq!((request.source.as_str(), request.view, request.step), ("%token x\nE->id+id", View("ll1"), Some(3)));
    assert_eq!(
        (request.option(key::SYMBOLS), &request.inputs[..]),
        (Some("compact"), &["id+id".to_string(), "id+id".into()][..])
    );
}

#[test]
fn a_packed_link_records_what_was_inferred() {
    lextern_course::install();
    let request = Request::new(Kind::REGEX, "a+b");
    let opened = link::open(&link::packed(&request, Some(&solve(&request).unwrap()))).unwrap().request;
    assert_eq!((opened.option(key::PLUS), opened.options.len()), (Some("union"), 0));
}

#[test]
fn a_link_cut_anywhere_says_so() {
    lextern_course::install();
    let link = link::packed(&lextern_worksheet::outline::first(Kind::LEXER), None);
    for end in 2..link.len() {
        assert_eq!(link::open(&link[..end]).err(), Some(say::link_cut_off()), "at {end}");
    }
    for plain in ["#/regex?src=a%E2%88", "#/regex?src=a%7", "#/regex?src=a%"] {
        assert_eq!(link::open(plain).err(), Some(say::link_cut_off()), "{plain}");
    }
    assert!(link::open(&format!("{link}).")).is_ok());
}

#[test]
fn a_link_cannot_raise_or_pass_a_limit() {
    lextern_course::install();
    let opened = link::open("#/regex?src=a&max-states=999999999&plus=sometimes").unwrap();
    assert_eq!((opened.request.options.len(), opened.ignored.len()), (0, 2));
    let bomb = base64::engine::general_purpose::URL_SAFE_NO_PAD
        .encode(miniz_oxide::deflate::compress_to_vec(&vec![b'a'; 9_000_000], 1));
    assert!(link::open(&format!("#1/{bomb}")).unwrap_err().text(Lang::En).contains("limit"));
    assert_eq!(link::open("#2/abc").err(), Some(say::link_newer()));
}
