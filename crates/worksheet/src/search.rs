//! Finds views, options, examples and help by what students call them, in any language and with or without tone marks.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use crate::outline::ViewOutline;
use crate::request::plain::{is_accent, nfd};
use crate::{Key, Kind, Lang, Message, OptionOutline, Request, Titled, Value, View, outline, say};

const MOST_HITS: usize = 12;
/// The longest first.
const ENDINGS: [&str; 15] =
    ["isation", "ations", "ation", "ating", "ising", "ions", "ness", "ing", "ion", "ate", "ise", "es", "ed", "s", "e"];
/// The stems of words that books add to a name, or leave out.
const FILLERS: [&str; 9] = ["a", "an", "the", "of", "algorithm", "analysi", "construct", "evalu", "elimin"];
/// A section on left recursion is about removing it, whether or not its heading says so.
const REMOVING: [&str; 6] = ["remov", "removal", "khu", "消", "除", "提"];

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
        Vec::from_iter(query.split_whitespace().map(|chunk| words(chunk).concat()).filter(|chunk| !chunk.is_empty()));
    let stems =
        Vec::from_iter(chunks.iter().map(|chunk| stem(chunk)).filter(|stem| !FILLERS.contains(stem)).map(String::from));
    let rank = |entry: Entry| {
        let (names, about) = (phrases(&entry.names), phrases(&entry.about));
        let ranks = [&chunks, &stems]
            .into_iter()
            .enumerate()
            .filter_map(|(is_stem, query)| Some((distance(query, &names, &about)?, is_stem)));
        Some((ranks.min()?, entry.hit))
    };
    let mut found = Vec::from_iter(entries(current).into_iter().filter_map(rank));
    found.sort_by_key(|ranked| ranked.0);
    found.into_iter().map(|ranked| ranked.1).take(MOST_HITS).collect()
}

/// The view that a heading of notes names, with its options. Of several, the one with the longest name is meant.
pub fn named_by(heading: &str, kind: Kind) -> Option<(View, Vec<(Key, String)>)> {
    let stems = |words: &[String]| {
        let stems =
            words.iter().map(|word| stem(word)).filter(|stem| !FILLERS.contains(stem) && !REMOVING.contains(stem));
        Vec::from_iter(stems.map(String::from))
    };
    let heading = stems(&words(&heading.replace(['→', '⇒'], " to ")));
    let is_in_heading = |name: &Vec<String>| !name.is_empty() && heading.windows(name.len()).any(|part| part == name);
    let named = |entry: Entry| {
        let Target::View(home, view, options) = entry.hit.target else { return None };
        // The sides of a switch, such as `both` or `C`, say too little, unless they have other names.
        let is_method = |key: Key| outline::option(kind, key).is_some_and(OptionOutline::is_method);
        (home == kind && (entry.names.len() > 1 || options.iter().all(|option| is_method(option.0)))).then_some(())?;
        let names = phrases(&entry.names).into_iter().map(|name| stems(&name)).filter(is_in_heading);
        // “SLR parsing” is about SLR, though it names parsing too.
        let is_general = options.is_empty() && outline::view(kind, view).takes_input;
        Some(((is_general, Reverse(names.map(|name| name.concat().chars().count()).max()?)), view, options))
    };
    let best = entries(kind).into_iter().filter_map(named).min_by_key(|found| found.0);
    let stage = || {
        let is_named =
            |view: &&ViewOutline| phrases(&[view.stage.clone().into()]).iter().any(|name| is_in_heading(&stems(name)));
        outline::views(kind).find(is_named).map(|view| (view.view, Vec::new()))
    };
    best.map(|found| (found.1, found.2)).or_else(stage)
}

fn entries(current: Kind) -> Vec<Entry> {
    let [mut views, mut examples, mut help]: [Vec<Entry>; 3] = Default::default();
    for kind in [current].into_iter().chain(outline::kinds().iter().copied().filter(|&kind| kind != current)) {
        let mut options: Vec<Entry> = Vec::new();
        let entry = |title: Value, place: Message, target: Target, about: Vec<Value>| Entry {
            names: vec![title.clone()],
            hit: Hit { title, place, target },
            about: [about, vec![kind.title().into()]].concat(),
        };
        let is_listed = |view: &&ViewOutline| {
            let is_current = outline::views(current).any(|other| (other.home, other.view) == (view.home, view.view));
            kind == if is_current { current } else { view.home }
        };
        for declared in outline::views(kind).filter(is_listed) {
            let (name, target) = (declared.name(kind), Target::View(kind, declared.view, Vec::new()));
            let view =
                views.push_mut(entry(name.clone().into(), kind.title(), target, vec![declared.about.clone().into()]));
            view.names.extend([&declared.title, &declared.names].map(|name| name.clone().into()));
            for control in declared.options.iter().filter_map(|option| option.control("")) {
                for (value, label) in control.choices {
                    let variant =
                        declared.variants.iter().find(|variant| (variant.0, &variant.1) == (control.key, &value));
                    let (title, set) =
                        (say::hit_choice(control.label.clone(), label.clone()).into(), vec![(control.key, value)]);
                    if options.iter().chain(&views).all(|known| known.hit.title != title) {
                        let (place, target) =
                            (say::hit_option(kind.title(), name.clone()), Target::View(kind, declared.view, set));
                        options.push(Entry {
                            names: [label].into_iter().chain(variant.map(|variant| variant.2.clone().into())).collect(),
                            ..entry(title, place, target, vec![control.label.clone().into()])
                        });
                    }
                }
            }
        }
        views.append(&mut options);
        for example in outline::examples(kind) {
            let target = Target::Document(example.request().into());
            examples.push(entry(example.title.clone().into(), say::hit_example(kind.title()), target, Vec::new()));
        }
        for point in outline::help(kind) {
            let (text, target) = (Value::from(point.title.clone()), Target::Document(point.request().into()));
            help.push(Entry {
                names: Vec::new(),
                ..entry(text.clone(), say::hit_help(kind.title()), target, vec![text])
            });
        }
    }
    [views, examples, help].into_iter().flatten().collect()
}

fn phrases(values: &[Value]) -> Vec<Vec<String>> {
    let texts = values.iter().flat_map(|value| Lang::ALL.iter().map(|&lang| value.text(lang)));
    texts.flat_map(|text| Vec::from_iter(text.split([',', '，']).map(words))).collect()
}

/// 0 if the query is one of the names, and more the less it is like them. `None` unless all of the query is found.
fn distance(chunks: &[String], names: &[Vec<String>], about: &[Vec<String>]) -> Option<usize> {
    let has = |phrase: &[String], wanted: &str| (0..phrase.len()).any(|first| begins_with(&phrase[first..], wanted));
    let has_all = |phrases: &[Vec<String>]| chunks.iter().all(|chunk| phrases.iter().any(|phrase| has(phrase, chunk)));
    let whole = Some(chunks.concat()).filter(|whole| !whole.is_empty())?;
    let tests: [&dyn Fn() -> bool; 5] = [
        &|| names.iter().any(|name| name.concat() == whole),
        &|| names.iter().any(|name| has(name, &whole)),
        &|| names.chunks(1).any(has_all),
        &|| has_all(names),
        &|| chunks.iter().all(|chunk| names.iter().chain(about).any(|phrase| has(phrase, chunk))),
    ];
    tests.iter().position(|holds| holds())
}

/// English words are found by their beginnings, so it is enough to take the ending off the one that is asked for.
fn stem(word: &str) -> &str {
    let is_long = |stem: &&str| stem.len() > 3 || word.strip_prefix(stem) == Some("s") && stem.len() == 3;
    ENDINGS.iter().filter_map(|ending| word.strip_suffix(ending)).find(is_long).unwrap_or(word)
}

/// Spaces and signs do not count, so `ll1` finds `LL(1)`.
fn begins_with(words: &[String], wanted: &str) -> bool {
    let mut letters = words.iter().flat_map(|word| word.chars());
    wanted.chars().all(|c| letters.next() == Some(c))
}

/// In lower case, without accents, and alike in British and American spelling. Each Chinese character is a word, and ε is spelled out.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in nfd(&text.to_lowercase().replace("iz", "is").replace("our", "or")).chars().filter(|&c| !is_accent(c)) {
        match c {
            '的' => {}
            'đ' => spaced.push('d'),
            'ε' => spaced += " epsilon ",
            '\u{2E80}'.. => spaced.extend([' ', c, ' ']),
            _ => spaced.push(c),
        }
    }
    spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(String::from).collect()
}
