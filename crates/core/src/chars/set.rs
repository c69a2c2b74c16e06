/// A set of characters, as sorted ranges that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet {
    ranges: Vec<(char, char)>,
}

/// The next character, stepping over the surrogates.
pub(super) fn after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

pub(super) fn before(c: char) -> Option<char> {
    ('\0'..c).next_back()
}

impl CharSet {
    pub fn single(c: char) -> CharSet {
        CharSet { ranges: vec![(c, c)] }
    }

    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> CharSet {
        let mut sorted: Vec<(char, char)> = ranges.into_iter().collect();
        sorted.sort_unstable();
        let mut ranges: Vec<(char, char)> = Vec::new();
        for (low, high) in sorted {
            match ranges.last_mut() {
                Some(last) if after(last.1).is_none_or(|next| low <= next) => last.1 = last.1.max(high),
                _ => ranges.push((low, high)),
            }
        }
        CharSet { ranges }
    }

    pub fn union<'a>(sets: impl IntoIterator<Item = &'a CharSet>) -> CharSet {
        CharSet::from_ranges(sets.into_iter().flat_map(|set| set.ranges.iter().copied()))
    }

    pub fn all() -> CharSet {
        CharSet::default().complement()
    }

    pub fn without(&self, other: &CharSet) -> CharSet {
        CharSet::union([&self.complement(), other]).complement()
    }

    /// With each ASCII letter in both of its cases.
    pub fn in_both_cases(&self) -> CharSet {
        let letters = ('a'..='z').chain('A'..='Z').filter(|&c| self.contains(c));
        CharSet::union([&letters.flat_map(|c| [c.to_ascii_lowercase(), c.to_ascii_uppercase()]).collect(), self])
    }

    pub fn complement(&self) -> CharSet {
        let mut ranges = Vec::new();
        let mut next = Some('\0');
        for &(low, high) in &self.ranges {
            ranges.extend(next.zip(before(low)));
            next = after(high);
        }
        ranges.extend(next.map(|low| (low, char::MAX)));
        CharSet { ranges }
    }

    /// A set that is given by what it lacks, cut down to `alphabet`. Any other set stays as it is.
    pub fn within(&self, alphabet: &CharSet) -> CharSet {
        if self.is_negative() { self.without(&alphabet.complement()) } else { self.clone() }
    }

    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    pub fn chars(&self) -> impl Iterator<Item = char> + '_ {
        self.ranges.iter().flat_map(|&(low, high)| low..=high)
    }

    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// True for sets such as `[^a]`, which are best shown by what they lack.
    pub fn is_negative(&self) -> bool {
        self.contains(char::MAX)
    }

    pub fn contains(&self, c: char) -> bool {
        let at = self.ranges.partition_point(|&(_, high)| high < c);
        self.ranges.get(at).is_some_and(|&(low, _)| low <= c)
    }

    /// A member that is good to read: the first, unless that cannot be seen and another can.
    pub fn example(&self) -> char {
        let first = self.ranges.first().map_or(' ', |range| range.0);
        ('a'..='z').chain('!'..='~').chain([' ']).find(|&c| first <= ' ' && self.contains(c)).unwrap_or(first)
    }

    pub fn as_single(&self) -> Option<char> {
        match self.ranges[..] {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> CharSet {
        CharSet::from_ranges(chars.into_iter().map(|c| (c, c)))
    }
}
