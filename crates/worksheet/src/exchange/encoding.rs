//! Which encoding a file is in. The page and the command line each bring their own decoder.
//!
//! General detectors need prose. A grammar may have nothing but `→` and `ε` beyond ASCII, so the three code pages of
//! our readers are weighed here, by how much in each reading nobody would write.

use crate::Lang;

/// The largest file that is read, in megabytes.
pub const FILE_LIMIT: usize = 64;

const WESTERN: &str = "windows-1252";
const VIETNAMESE: &str = "windows-1258";
const CHINESE: &str = "GBK";

pub struct Reading {
    pub encoding: &'static str,
    pub text: String,
    /// How much of the text is unlikely.
    pub oddities: usize,
}

impl Reading {
    pub fn is_certain(&self) -> bool {
        self.encoding.starts_with("UTF")
    }
}

/// Every way to read `bytes`, the likeliest first, and none if they are no text. `lang` breaks a tie.
///
/// `decode` takes an encoding's name, drops a byte-order mark, and fails on bytes that are not valid.
pub fn readings(bytes: &[u8], lang: Lang, decode: &dyn Fn(&str) -> Option<String>) -> Vec<Reading> {
    let unicode = unicode(bytes);
    if let Some(text) = decode(unicode) {
        return vec![Reading { encoding: unicode, text, oddities: 0 }];
    } else if bytes.contains(&0) {
        return Vec::new();
    }
    let mut found: Vec<Reading> = Vec::new();
    for encoding in [WESTERN, VIETNAMESE, CHINESE] {
        let Some(text) = decode(encoding).filter(|text| found.iter().all(|other| other.text != *text)) else {
            continue;
        };
        let oddities = if encoding == CHINESE { odd_in_gbk(bytes) } else { odd_in_latin(&text, encoding) };
        found.push(Reading { encoding, text, oddities });
    }
    let own = match lang {
        Lang::En => WESTERN,
        Lang::Vi => VIETNAMESE,
        Lang::Zh => CHINESE,
    };
    tiny_sort::stable::sort_by_key(&mut found, |reading| (reading.oddities, reading.encoding != own));
    found
}

/// UTF-16 with no mark shows by the zero half of each ASCII character.
fn unicode(bytes: &[u8]) -> &'static str {
    let sample = &bytes[..bytes.len().min(100_000)];
    let [even, odd] = [0, 1].map(|first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count());
    match bytes {
        [0xFF, 0xFE, ..] => "UTF-16LE",
        [0xFE, 0xFF, ..] => "UTF-16BE",
        _ if odd > sample.len() / 8 + 4 * even => "UTF-16LE",
        _ if even > sample.len() / 8 + 4 * odd => "UTF-16BE",
        _ => "UTF-8",
    }
}

/// The bytes of a pair say how common it is: signs and everyday characters come first, and rare ones later.
fn odd_in_gbk(bytes: &[u8]) -> usize {
    let (mut at, mut oddities) = (0, 0);
    while let Some(&lead) = bytes.get(at) {
        let is_letter = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_lowercase);
        let is_in_a_word = is_letter(at.wrapping_sub(1)) || is_letter(at + 2);
        oddities += match (lead, bytes.get(at + 1)) {
            (..0x80, _) | (0xA1..0xB0, Some(0xA1..)) => 0,
            (0xB0..0xD8, Some(0xA1..)) => usize::from(is_in_a_word),
            (0xD8..0xF8, Some(0xA1..)) => 1 + usize::from(is_in_a_word),
            _ => 3,
        };
        at += if lead <= 0x80 { 1 } else { 2 };
    }
    oddities
}

fn odd_in_latin(text: &str, encoding: &str) -> usize {
    let is_among = |c: char, letters: &str| letters.contains(lextern_core::notation::small_letter(c));
    let is_vowel = |c: char| is_among(c, "aeiouyăâêôơư");
    let odd = |((before, c), after): ((char, char), char)| match c {
        ..='\x7F' => 0,
        _ if "\u{A0}‘’“”–—…•€×·«»°²³´¬±".contains(c) => {
            usize::from(!before.is_ascii() && !after.is_ascii())
        }
        '\u{300}'..='\u{36F}' => 3 * usize::from(!is_vowel(before)),
        _ if !c.is_alphabetic() || (c.is_uppercase() && before.is_lowercase()) => 2,
        _ if encoding == VIETNAMESE => usize::from(!is_among(c, "àáâăèéêíóôơùúưđ") || !is_in_word(before, after)),
        // These are the letters and tone marks of Vietnamese, when it is read as Western.
        _ if is_among(c, "ðþýãõ") || (is_among(c, "ìò") && before.is_alphabetic() && is_vowel(before)) => 1,
        _ => usize::from(!is_in_word(before, after) || (!before.is_ascii() && before.is_alphabetic())),
    };
    [' '].into_iter().chain(text.chars()).zip(text.chars()).zip(text.chars().skip(1).chain([' '])).map(odd).sum()
}

fn is_in_word(before: char, after: char) -> bool {
    before.is_alphabetic() || after.is_alphabetic() || matches!(after, '\u{300}'..='\u{36F}')
}
