//! The pumping lemma as a game: Lextern names p, the student a word, Lextern a way to cut it, and the student a power.

use lextern_core::judging::pumping::{Cut, MOST_TIMES, hardest_cut};
use lextern_worksheet::imported::Imported;
use lextern_worksheet::{Card, Request, Worksheet};

use crate::powers::{Unwritten, written_out};
use crate::prelude::*;
use crate::spelling::key;
use crate::work::{Action, start_again};

const LONGEST_WORD: usize = 40;

pub struct Game {
    /// The tool that it is played in.
    pub kind: Kind,
    pub name: &'static str,
    pub level: usize,
    pub formula: &'static str,
    pub letters: &'static str,
    /// Of a word of those letters.
    pub has: fn(&str) -> bool,
    /// Which lemma it is about. No language here is of the class that its lemma speaks of.
    pub is_context_free: bool,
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

    pub(super) fn claim(&self) -> Message {
        [say::claim_not_regular, say::claim_not_context_free][usize::from(self.is_context_free)](Value::sign(
            self.formula,
        ))
    }

    pub fn request(&self) -> Request {
        let mut request = Request::new(self.kind, "");
        request.options.extend([(key::EXERCISE, self.id()), (key::TRY, Card::NO_WORK.into())]);
        request
    }

    fn length(&self) -> usize {
        if self.is_context_free { 3 } else { 4 }
    }

    fn take_word(&self, typed: &str) -> Result<(String, Cut), Message> {
        let typed = key(typed);
        let typed = typed.split_once('=').map_or(&*typed, |named| named.1).trim_end_matches('.');
        let word = written_out(typed, &|c| self.letters.contains(c), Some(self.length()), LONGEST_WORD);
        let word = word.map_err(|unwritten| match unwritten {
            Unwritten::TooLong => say::game_word_too_long(LONGEST_WORD),
            Unwritten::Unreadable(Some(c)) => say::game_word_unreadable(c, Value::list(self.letters.chars())),
            Unwritten::Unreadable(None) => say::game_word_unfinished(),
        })?;
        if !(self.has)(&word) {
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

    fn play(&self, work: &[Action]) -> Play {
        let mut play = Play::default();
        for &action in work {
            let fault = match (action, &play.word) {
                _ if play.times.is_some() => break,
                (Action::Answer(typed), None) => {
                    self.take_word(typed).map(|word| (play.word, play.hints) = (Some(word), 0)).err()
                }
                (Action::Answer(typed), Some((word, cut))) => {
                    self.take_times(word, cut, typed).map(|times| play.times = Some(times)).err()
                }
                _ => {
                    play.hints += usize::from(action == Action::Hint);
                    continue;
                }
            };
            play.news = fault.map(|fault| (fault, Tone::Bad));
        }
        play
    }

    pub(super) fn worksheet(&self, request: &Request, work: &[Action]) -> Worksheet {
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
                    Some((say::game_word(length), self.letters.chars().chain(['^', 'p']).map(String::from).collect()));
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
            None => card.buttons.push((say::hint(), Action::Hint.pick())),
        }
        card.buttons.extend(word.map(|_| (say::game_other_word(), start_again())));

        let imported = Imported::default();
        let mut builder = Builder::of(request, request, &imported);
        let rows =
            moves.into_iter().map(|(player, played)| Row::plain([Cell::toned(player, Tone::Quiet), Cell::of(played)]));
        builder.step(self.claim());
        builder.panels([Panel::list(
            panel::PUMP,
            say::view_pump(),
            [say::column_player(), say::column_action()],
            rows,
        )]);
        Worksheet { card: Some(card), ..builder.finish() }
    }
}
