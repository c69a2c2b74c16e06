//! The ways in which students write one document.

use fastrand::Rng;

use super::pick;

pub struct Style {
    pub epsilon: &'static str,
    pub arrow: &'static str,
    /// Whether signs stand in quotes even where they could only be letters.
    pub quotes_signs: bool,
    /// `aSb` for `a S b`, `+` for union, or a Lex file.
    pub is_terse: bool,
    pub shouts: bool,
    above: &'static str,
    below: &'static str,
    has_crlf: bool,
}

impl Style {
    pub const QUOTED: Style = Style {
        epsilon: "ε",
        arrow: "->",
        quotes_signs: true,
        is_terse: false,
        shouts: false,
        above: "",
        below: "",
        has_crlf: false,
    };

    pub fn random(random: &mut Rng, letters: &str) -> Style {
        Style {
            epsilon: pick(random, &["ε", "λ", "𝜀", if letters.contains('e') { "ϵ" } else { "e" }]),
            arrow: pick(random, &["->", "→"]),
            quotes_signs: false,
            is_terse: random.bool(),
            shouts: random.bool(),
            above: pick(random, &["", "", "Q2\n", "Câu 3\n", "第2题\n", "Answer:\n", "Student 2012345\nExercise 4\n"]),
            below: pick(random, &["", "", ".", "\n", "\n\nStudent 2012345\n"]),
            has_crlf: random.u8(..4) == 0,
        }
    }

    pub fn dress(&self, text: String) -> String {
        // Nobody ends C or a table's line with a full stop.
        let below = if self.below == "." && text.starts_with("%%") { "" } else { self.below };
        format!("{}{}{below}", self.above, text.trim_end()).replace('\n', if self.has_crlf { "\r\n" } else { "\n" })
    }

    /// In quotes, if it is one of `reserved` or the style asks for them.
    pub fn symbol(&self, name: &str, reserved: &str) -> String {
        let is_sign = !name.chars().all(|c| c.is_lowercase() || c.is_ascii_digit());
        let is_quoted = (name.len() == 1 && reserved.contains(name)) || (self.quotes_signs && is_sign);
        if is_quoted { format!("'{name}'") } else { name.into() }
    }
}
