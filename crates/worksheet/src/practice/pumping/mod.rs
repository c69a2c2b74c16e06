//! The pumping lemma as a game: Lextern names p, the student a word, Lextern a way to cut it, and the student a power.

mod languages;

pub use languages::GAMES;
use lextern_core::judging::pumping::{Cut, MOST_TIMES, hardest_cut};

use super::spelling::key;
use super::work::{Deed, start_again};
use crate::prelude::*;
use crate::sheet::{Card, Pasted};
use crate::{Request, Worksheet};

const LONGEST_WORD: usize = 40;

pub struct Game {
    name: &'static str,
    pub(super) level: usize,
    formula: &'static str,
    letters: &'static str,
    /// Of a word of those letters.
    has: fn(&str) -> bool,
    /// Which lemma it is about. No language here is of the class that its lemma speaks of.
    is_context_free: bool,
}

#[derive(Default)]
struct Play {
    word: Option<(String, Cut)>,
    /// The power that has won.
    times: Option<usize>,
    hints: usize,
    news: Option<(Message, Tone)>,
}

impl Game {
    pub fn id(&self) -> String {
        format!("pump-{}-{}", if self.is_context_free { "cf" } else { "regular" }, self.name)
    }

    pub(super) fn named(id: &str) -> Option<&'static Game> {
        GAMES.iter().find(|own| own.id() == id)
    }

    pub(super) fn claim(&self) -> Message {
        [say::claim_not_regular, say::claim_not_context_free][usize::from(self.is_context_free)](Value::sign(
            self.formula,
        ))
    }

    pub fn request(&self) -> Request {
        let mut request = Request::new(Kind::Regex, "");
        request.options.extend([(Key::Exercise, self.id()), (Key::Try, Card::NO_WORK.into())]);
        request
    }

    fn length(&self) -> usize {
        if self.is_context_free { 3 } else { 4 }
    }

    fn take_word(&self, typed: &str) -> Result<(String, Cut), Message> {
        let word = written_out(typed).ok_or_else(|| say::game_word_too_long(LONGEST_WORD))?;
        if !word.chars().all(|c| self.letters.contains(c)) || !(self.has)(&word) {
            return Err(say::word_is_out(Value::word(&word)));
        }
        let cut = hardest_cut(&word, self.length(), self.is_context_free, self.has);
        let cut = cut.ok_or_else(|| say::game_word_too_short(Value::word(&word), self.length()))?;
        Ok((word, cut))
    }

    fn take_times(&self, word: &str, cut: &Cut, typed: &str) -> Result<usize, Message> {
        let times = key(typed).trim_start_matches("i=").parse().ok().filter(|&times| times <= MOST_TIMES);
        let times = times.ok_or_else(|| say::game_times_unreadable(MOST_TIMES))?;
        let pumped = cut.pumped(word, times);
        let remark = say::game_still_in(times, Value::word(&pumped));
        match (self.has)(&pumped) {
            false => Ok(times),
            true if cut.escapes(word, self.has).next().is_some() => Err(remark),
            true => Err(say::two_sentences(remark, say::game_no_way_out())),
        }
    }

    fn play(&self, work: &[Deed]) -> Play {
        let mut play = Play::default();
        for &deed in work {
            let fault = match (deed, &play.word) {
                _ if play.times.is_some() => break,
                (Deed::Answer(typed), None) => {
                    self.take_word(typed).map(|word| (play.word, play.hints) = (Some(word), 0)).err()
                }
                (Deed::Answer(typed), Some((word, cut))) => {
                    self.take_times(word, cut, typed).map(|times| play.times = Some(times)).err()
                }
                _ => {
                    play.hints += usize::from(deed == Deed::Hint);
                    continue;
                }
            };
            play.news = fault.map(|fault| (fault, Tone::Bad));
        }
        play
    }

    pub(super) fn worksheet(&self, work: &[Deed]) -> Worksheet {
        let (Play { word, times, hints, news }, length) = (self.play(work), self.length());
        let mut card = Card {
            task: vec![say::full_stop(self.claim())],
            remarks: Vec::from_iter(news),
            holds_back: true,
            stands_alone: true,
            ..Card::default()
        };
        let lemma =
            if self.is_context_free { say::game_rule_context_free(length) } else { say::game_rule_regular(length) };
        let mut moves = vec![(say::player_lextern(), say::game_length(length))];
        let hint = match &word {
            None => {
                card.entry =
                    Some((say::game_word(length), self.letters.chars().chain(['^']).map(String::from).collect()));
                lemma
            }
            Some((word, cut)) => {
                let [u, v, w, x, y] = cut.parts(word).map(Value::word);
                let parts =
                    if self.is_context_free { say::game_cut_five(u, v, w, x, y) } else { say::game_cut_three(u, v, y) };
                moves.extend([(say::player_you(), say::verbatim(Value::word(word))), (say::player_lextern(), parts)]);
                card.entry = times.is_none().then(|| (say::game_times(), ["0", "2", "3"].map(String::from).into()));
                cut.escapes(word, self.has).next().map_or_else(say::game_no_way_out, say::game_try_times)
            }
        };
        match word.as_ref().zip(times) {
            Some(((word, cut), times)) => {
                moves.push((say::player_you(), say::game_pumped(times, Value::word(&cut.pumped(word, times)))));
                card.remarks.push((say::game_won(), Tone::Good));
                card.solved = Some(self.id());
            }
            None if hints > 0 => card.remarks.push((hint, Tone::Quiet)),
            None => card.buttons.push((say::hint(), Deed::Hint.pick())),
        }
        card.buttons.extend(word.map(|_| (say::game_other_word(), start_again())));

        let (request, pasted) = (self.request(), Pasted::default());
        let mut sheet = Sheet::of(&request, &request, &pasted);
        let rows = moves.into_iter().map(|(player, own)| Row::plain([Cell::toned(player, Tone::Quiet), Cell::of(own)]));
        sheet.step(self.claim());
        sheet.panels([Panel::list(
            PanelId::Pump,
            say::view_pump(),
            [say::column_player(), say::column_action()],
            rows,
        )]);
        Worksheet { card: Some(card), ..sheet.finish() }
    }
}

/// `a^3b²` is `aaabb`. `None` if it is too long.
fn written_out(typed: &str) -> Option<String> {
    let digit =
        |c: char| c.to_digit(10).map(|own| own as usize).or_else(|| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|own| own == c));
    let text = key(typed).replace(['^', '{', '}', 'ε'], "");
    let (mut word, mut letters) = (String::new(), text.chars().peekable());
    while let Some(letter) = letters.next() {
        let digits = std::iter::from_fn(|| letters.next_if(|&c| digit(c).is_some()).and_then(digit));
        let count = digits.reduce(|count, digit| count.saturating_mul(10).saturating_add(digit)).unwrap_or(1);
        (count <= LONGEST_WORD.saturating_sub(word.len())).then(|| word.extend(std::iter::repeat_n(letter, count)))?;
    }
    Some(word)
}
