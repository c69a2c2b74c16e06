//! Finds views, options, examples and help by what students call them, in any language and with or without tone marks.

use serde::{Deserialize, Serialize};

use crate::request::plain::{is_accent, nfd};
use crate::{Key, Kind, Lang, Message, Request, Value, View, gallery, say, views};

const MOST_HITS: usize = 12;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hit {
    pub title: Value,
    /// What sort of thing it is, and in which tool.
    pub place: Message,
    pub target: Target,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Target {
    /// Shows the user's own text of that kind.
    View(Kind, View, Vec<(Key, String)>),
    Document(Box<Request>),
}

/// Something to find. Of two that match equally well, the earlier comes first.
struct Entry {
    hit: Hit,
    names: Vec<Value>,
    /// Words that say less about it than its names do.
    about: Vec<Value>,
}

/// The best first. `current` is the tool on screen, whose entries go before their like.
pub fn search(query: &str, current: Kind) -> Vec<Hit> {
    let chunks =
        Vec::from_iter(query.split_whitespace().map(|chunk| words(chunk).concat()).filter(|own| !own.is_empty()));
    let mut found =
        Vec::from_iter(entries(current).into_iter().filter_map(|own| Some((distance(&chunks, &own)?, own.hit))));
    found.sort_by_key(|own| own.0);
    found.into_iter().map(|own| own.1).take(MOST_HITS).collect()
}

fn entries(current: Kind) -> Vec<Entry> {
    let [mut views, mut examples, mut help]: [Vec<Entry>; 3] = Default::default();
    for kind in [current].into_iter().chain(Kind::ALL.iter().copied().filter(|&kind| kind != current)) {
        let mut options: Vec<Entry> = Vec::new();
        let entry = |title: Value, place: Message, target: Target, about: Vec<Value>| Entry {
            names: vec![title.clone()],
            hit: Hit { title, place, target },
            about: [about, vec![kind.title().into()]].concat(),
        };
        for own in
            views::of(kind).filter(|own| kind == if own.kinds.contains(&current) { current } else { own.kinds[0] })
        {
            let (name, guide) = (own.name(kind), Request::for_view(kind, own.view, "").guide());
            let target = Target::View(kind, own.view, Vec::new());
            let view = views.push_mut(entry(name.clone().into(), kind.title(), target, vec![(guide.about)().into()]));
            view.names.extend([own.title, guide.names].map(|name| name().into()));
            for control in own.options.iter().filter_map(|option| option.control("")) {
                for (value, label) in control.choices {
                    let (title, set) =
                        (say::hit_choice(control.label.clone(), label.clone()).into(), vec![(control.key, value)]);
                    if options.iter().chain(&views).all(|known| known.hit.title != title) {
                        let (place, target) =
                            (say::hit_option(kind.title(), name.clone()), Target::View(kind, own.view, set));
                        options.push(Entry {
                            names: vec![label],
                            ..entry(title, place, target, vec![control.label.clone().into()])
                        });
                    }
                }
            }
        }
        views.append(&mut options);
        for own in gallery::examples(kind) {
            let target = Target::Document(own.request().into());
            examples.push(entry((own.title)().into(), say::hit_example(kind.title()), target, Vec::new()));
        }
        for own in gallery::help(kind) {
            let (text, target) = (Value::from((own.text)()), Target::Document(own.request().into()));
            help.push(Entry {
                names: Vec::new(),
                ..entry(text.clone(), say::hit_help(kind.title()), target, vec![text])
            });
        }
    }
    [views, examples, help].into_iter().flatten().collect()
}

/// 0 if the query is one of its names, and more the less it is like them. `None` unless all of the query is found.
fn distance(chunks: &[String], entry: &Entry) -> Option<usize> {
    let phrases = |values: &[Value]| {
        let texts = values.iter().flat_map(|value| Lang::ALL.iter().map(|&lang| value.text(lang)));
        Vec::from_iter(texts.flat_map(|text| Vec::from_iter(text.split([',', '，']).map(words))))
    };
    let has = |phrase: &[String], wanted: &str| (0..phrase.len()).any(|first| begins_with(&phrase[first..], wanted));
    let has_all = |phrases: &[Vec<String>]| chunks.iter().all(|chunk| phrases.iter().any(|phrase| has(phrase, chunk)));
    let (whole, names) = (Some(chunks.concat()).filter(|whole| !whole.is_empty())?, phrases(&entry.names));
    let tests: [&dyn Fn() -> bool; 5] = [
        &|| names.iter().any(|name| name.concat() == whole),
        &|| names.iter().any(|name| has(name, &whole)),
        &|| names.chunks(1).any(has_all),
        &|| has_all(&names),
        &|| has_all(&[names.clone(), phrases(&entry.about)].concat()),
    ];
    tests.iter().position(|holds| holds())
}

/// Spaces and signs do not count, so `ll1` finds `LL(1)`.
fn begins_with(words: &[String], wanted: &str) -> bool {
    let mut letters = words.iter().flat_map(|word| word.chars());
    wanted.chars().all(|c| letters.next() == Some(c))
}

/// In lower case and without accents. Each Chinese character is a word, and ε is spelled out.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in nfd(&text.to_lowercase()).chars().filter(|&c| !is_accent(c)) {
        match c {
            'đ' => spaced.push('d'),
            'ε' => spaced += " epsilon ",
            '\u{2E80}'.. => spaced.extend([' ', c, ' ']),
            _ => spaced.push(c),
        }
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(String::from).collect()
}
