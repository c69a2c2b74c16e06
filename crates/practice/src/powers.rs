//! Words with powers, as proofs write them: `a^3b²`, `(ab)^4`, `aᵖbᵖ⁺¹` and `a^{2p}`.

use std::iter::Peekable;
use std::vec::IntoIter;

const RAISED: [(char, char); 17] = [
    ('⁰', '0'),
    ('¹', '1'),
    ('²', '2'),
    ('³', '3'),
    ('⁴', '4'),
    ('⁵', '5'),
    ('⁶', '6'),
    ('⁷', '7'),
    ('⁸', '8'),
    ('⁹', '9'),
    ('ᵖ', 'p'),
    ('ᴾ', 'p'),
    ('ⁿ', 'n'),
    ('⁺', '+'),
    ('⁻', '-'),
    ('⁽', '('),
    ('⁾', ')'),
];
/// It also bounds how deep brackets go.
const LONGEST_TYPED: usize = 200;

#[derive(Debug, PartialEq)]
pub enum Unwritten {
    TooLong,
    /// The character that cannot stand where it does, or none at the end of the text.
    Unreadable(Option<char>),
}

type Read<T> = Result<T, Unwritten>;

struct Parser<'a> {
    rest: Peekable<IntoIter<char>>,
    is_letter: &'a dyn Fn(char) -> bool,
    /// What `p` or `n` stands for in a power.
    length: Option<usize>,
    longest: usize,
}

/// `typed` has no spaces.
pub fn written_out(
    typed: &str,
    is_letter: &dyn Fn(char) -> bool,
    length: Option<usize>,
    longest: usize,
) -> Read<String> {
    let lowered = |c: char| RAISED.iter().find(|pair| pair.0 == c).map(|pair| pair.1);
    let characters = Vec::from_iter(typed.chars().take(LONGEST_TYPED + 1));
    let runs = characters.chunk_by(|&one, &next| lowered(one).is_some() == lowered(next).is_some());
    let plain = |run: &[char]| match run.iter().copied().map(lowered).collect::<Option<Vec<char>>>() {
        Some(power) => [&['^', '{'], &power[..], &['}']].concat(),
        None => run.to_vec(),
    };
    if characters.len() > LONGEST_TYPED {
        return Err(Unwritten::TooLong);
    }
    let mut parser =
        Parser { rest: Vec::from_iter(runs.flat_map(plain)).into_iter().peekable(), is_letter, length, longest };
    let word = parser.word()?;
    parser.rest.next().map_or(Ok(word), |c| Err(Unwritten::Unreadable(Some(c))))
}

impl Parser<'_> {
    fn eat(&mut self, signs: &str) -> Option<char> {
        self.rest.next_if(|&c| signs.contains(c))
    }

    fn close(&mut self) -> Read<()> {
        self.eat(")}]").map(drop).ok_or(Unwritten::Unreadable(self.rest.peek().copied()))
    }

    fn word(&mut self) -> Read<String> {
        let (mut word, is_letter) = (String::new(), self.is_letter);
        while let Some(c) = self.rest.next_if(|&c| is_letter(c) || "({[ε".contains(c)) {
            let part = match c {
                _ if is_letter(c) => c.to_string(),
                'ε' => String::new(),
                _ => self.word().and_then(|inner| self.close().map(|()| inner))?,
            };
            // `a3` is `a^3`, where digits are no letters.
            let is_count = self.rest.peek().is_some_and(|&c| c.is_ascii_digit() && !is_letter(c));
            let times = if self.eat("^").is_some() || is_count { self.bare_power()? } else { 1 };
            if part.chars().count().saturating_mul(times) > self.longest - word.chars().count() {
                return Err(Unwritten::TooLong);
            }
            word += &part.repeat(times);
        }
        Ok(word)
    }

    /// Without brackets it ends at the next letter, as in `a^2pb^p+1`.
    fn bare_power(&mut self) -> Read<usize> {
        if self.rest.peek().is_some_and(|&c| "({".contains(c)) { self.factor() } else { self.sum(true) }
    }

    fn sum(&mut self, is_bare: bool) -> Read<usize> {
        let mut value = self.product(is_bare)?;
        while let Some(sign) = self.rest.next_if(|&c| "+-".contains(c) && !(is_bare && (self.is_letter)(c))) {
            let next = self.product(is_bare)?;
            value = if sign == '+' { value.saturating_add(next) } else { value.saturating_sub(next) };
        }
        Ok(value)
    }

    fn product(&mut self, is_bare: bool) -> Read<usize> {
        let mut value = self.factor()?;
        let goes_on = |parser: &mut Self| {
            let is_factor =
                |c: char| ("pn".contains(c) && !(is_bare && (parser.is_letter)(c))) || (c == '(' && !is_bare);
            parser.rest.peek().copied().is_some_and(is_factor) || (!is_bare && parser.eat("*.×").is_some())
        };
        while goes_on(self) {
            value = value.saturating_mul(self.factor()?);
        }
        Ok(value)
    }

    fn factor(&mut self) -> Read<usize> {
        let digits = std::iter::from_fn(|| self.rest.next_if(char::is_ascii_digit)?.to_digit(10));
        let number = digits.map(|digit| digit as usize).reduce(|high, low| high.saturating_mul(10).saturating_add(low));
        let mut value = match number.ok_or_else(|| self.rest.next()) {
            Ok(number) => number,
            Err(Some('(' | '{')) => self.sum(false).and_then(|inner| self.close().map(|()| inner))?,
            Err(other) => {
                self.length.filter(|_| matches!(other, Some('p' | 'n'))).ok_or(Unwritten::Unreadable(other))?
            }
        };
        if self.eat("!").is_some() {
            value = (1..=value.min(self.longest)).fold(1, usize::saturating_mul);
        }
        if self.eat("^").is_some() {
            value = value.saturating_pow(self.factor()?.try_into().unwrap_or(u32::MAX));
        }
        Ok(value)
    }
}
