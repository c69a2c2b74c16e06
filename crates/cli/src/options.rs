//! What the arguments of every command are declared with.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use lextern_worksheet::{Lang, Message};

pub fn one_of<T: Clone + Send + Sync + 'static>(
    names: impl Iterator<Item = &'static str>,
    parse: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(move |name| parse(&name).ok_or(name))
}

/// Help is worded before the arguments are parsed, so it looks for `--lang` itself.
pub fn help(message: fn() -> Message) -> String {
    let words = std::env::args_os().map(|word| word.to_string_lossy().into_owned());
    let mut from_flag = words.skip_while(|word| !word.starts_with("--lang"));
    message().text(from_flag.find_map(|word| Lang::from_name(word.trim_start_matches("--lang="))).unwrap_or_default())
}
