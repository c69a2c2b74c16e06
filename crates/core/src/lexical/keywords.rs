//! Keywords the other way: not as rules, but preloaded in the symbol table, where `install_id()` finds them.

use super::trailing::dfa_of;
use super::variety::{Variety, varieties};
use super::{Action, Context, Lexeme, Rules, Scanner};
use crate::regular::PatternId;
use crate::regular::language::words::first_words;
use crate::{Budget, LimitPassed};

/// A rule with more words than this is no list of keywords.
const MOST_WORDS: usize = 500;

#[derive(Clone, Debug)]
pub struct Keyword {
    pub word: String,
    pub rule: PatternId,
    /// The rule for identifiers, which matches it too.
    pub found_as: PatternId,
}

/// The words of each rule that has a few, all of which would otherwise be identifiers.
pub fn keywords(scanner: &Scanner, budget: &mut Budget) -> Result<Vec<Keyword>, LimitPassed> {
    let (rules, varieties) = (&scanner.rules.list, varieties(scanner));
    let is_token = |rule: PatternId| rules[rule].is_plain() && rules[rule].action == Action::Token;
    let mut keywords = Vec::new();
    for rule in rules.indices().filter(|&rule| is_token(rule) && varieties[rule] != Variety::Infinite) {
        let words = first_words(&dfa_of(&rules[rule].pattern, budget)?, 1, MOST_WORDS, budget)?;
        let keyword = |word: String| {
            let (state, _) = scanner.walk(&word, scanner.start(Context::START), 0).last()?;
            let [winner, found_as, ..] = scanner.matches[state][..] else { return None };
            (winner == rule && is_token(found_as) && varieties[found_as] == Variety::Infinite).then_some(Keyword {
                word,
                rule,
                found_as,
            })
        };
        let is_short = words.len() < MOST_WORDS;
        keywords.extend(
            words.into_iter().map(keyword).collect::<Option<Vec<_>>>().filter(|_| is_short).unwrap_or_default(),
        );
    }
    Ok(keywords)
}

/// The rules with those of `keywords` switched off. They keep their numbers.
pub fn without(mut rules: Rules, keywords: &[Keyword]) -> Rules {
    keywords.iter().for_each(|keyword| rules.list[keyword.rule].conditions.clear());
    rules
}

/// `gettoken()`: an identifier that is in the table as a keyword is that keyword.
pub fn look_up<'a>(keywords: &[Keyword], text: &str, lexemes: impl Iterator<Item = &'a mut Lexeme>) {
    let table: rustc_hash::FxHashMap<&str, &Keyword> =
        keywords.iter().map(|keyword| (keyword.word.as_str(), keyword)).collect();
    for lexeme in lexemes.filter(|_| !table.is_empty()) {
        let keyword = table.get(&text[lexeme.span.range()]).filter(|keyword| Some(keyword.found_as) == lexeme.rule);
        lexeme.rule = keyword.map(|keyword| keyword.rule).or(lexeme.rule);
    }
}
