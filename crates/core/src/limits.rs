//! Bounds on every size that input controls.

/// A size with a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// Bytes of a text to scan.
    Text,
    /// Bytes of one lexeme and its look-ahead, in a text that is scanned in pieces.
    Lexeme,
    /// Bytes of the symbol table of such a text.
    Symbols,
    /// Bytes of a document.
    Source,
    /// Bytes of all the words to run or parse.
    Input,
    /// How many such words there are.
    Words,
    /// Bytes of the name of a symbol or a state, which a result may repeat millions of times.
    Name,
    /// Brackets inside brackets.
    Nesting,
    /// Symbols and operators of an expression, with definitions and counts written out.
    Expression,
    /// Symbols in all the productions of a grammar that is being rewritten.
    Grammar,
    /// States of an automaton.
    States,
    /// Cells of a table, or nodes of a tree.
    Cells,
    /// Moves of a Turing machine on one input.
    Steps,
    /// Elementary operations for one request. Each charge is set so that one takes some 8 ns and at most 4 bytes.
    Work,
}

impl Limit {
    const ALL: [Limit; 14] = [
        Limit::Text,
        Limit::Lexeme,
        Limit::Symbols,
        Limit::Source,
        Limit::Input,
        Limit::Words,
        Limit::Name,
        Limit::Nesting,
        Limit::Expression,
        Limit::Grammar,
        Limit::States,
        Limit::Cells,
        Limit::Steps,
        Limit::Work,
    ];

    pub fn default_bound(self) -> usize {
        match self {
            Limit::Text => 64_000_000,
            Limit::Lexeme => 1_000_000,
            Limit::Symbols => 40_000_000,
            Limit::Source => 8_000_000,
            Limit::Input => 4_000_000,
            Limit::Words => 100_000,
            Limit::Name => 1_000,
            Limit::Nesting => 200,
            Limit::Expression => 200_000,
            Limit::Grammar => 2_000_000,
            Limit::States => 100_000,
            Limit::Cells => 20_000_000,
            Limit::Steps => 1_000_000,
            Limit::Work => 200_000_000,
        }
    }
}

/// The answer would have been larger than `bound` allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitPassed {
    pub limit: Limit,
    pub bound: usize,
}

/// How far a long computation has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    /// Moves of a Turing machine.
    Steps(usize),
    /// Elementary operations.
    Work(usize),
}

/// Operations between two reports of progress.
const REPORT_EVERY: usize = 2_000_000;

/// The bounds in force for one request, the work done so far, and where that work is reported.
#[derive(Clone, Debug)]
pub struct Budget {
    bounds: [usize; Limit::ALL.len()],
    spent: usize,
    /// Up to this much work there is nothing to check or report.
    quiet_until: usize,
    pub report: fn(Progress),
}

impl Default for Budget {
    fn default() -> Self {
        Budget { bounds: Limit::ALL.map(Limit::default_bound), spent: 0, quiet_until: 0, report: |_| () }
    }
}

impl Budget {
    pub fn set(&mut self, limit: Limit, bound: usize) {
        (self.bounds[limit as usize], self.quiet_until) = (bound, 0);
    }

    pub fn bound(&self, limit: Limit) -> usize {
        self.bounds[limit as usize]
    }

    /// A budget of its own for a search that may give up. `work` grows in step with a raised limit.
    pub fn part(&self, work: usize) -> Budget {
        let times = (self.bounds[Limit::Work as usize] / Limit::Work.default_bound()).max(1);
        let mut part = Budget { bounds: self.bounds, ..Budget::default() };
        part.set(Limit::Work, work.saturating_mul(times));
        part
    }

    pub fn spent(&self) -> usize {
        self.spent
    }

    pub fn check_names<'a>(&self, names: impl IntoIterator<Item = &'a String>) -> Result<(), LimitPassed> {
        names.into_iter().try_for_each(|name| self.check(Limit::Name, name.len()))
    }

    #[inline]
    pub fn check(&self, limit: Limit, size: usize) -> Result<(), LimitPassed> {
        let bound = self.bounds[limit as usize];
        if size > bound { Err(LimitPassed { limit, bound }) } else { Ok(()) }
    }

    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), LimitPassed> {
        self.spent = self.spent.saturating_add(work);
        if self.spent > self.quiet_until { self.take_stock() } else { Ok(()) }
    }

    /// Takes back work, for a job that is meant to last as long as its input does.
    pub fn forgive(&mut self, work: usize) {
        self.spent = self.spent.saturating_sub(work);
    }

    #[cold]
    fn take_stock(&mut self) -> Result<(), LimitPassed> {
        self.check(Limit::Work, self.spent)?;
        if self.spent >= REPORT_EVERY {
            (self.report)(Progress::Work(self.spent));
        }
        self.quiet_until = self.spent.saturating_add(REPORT_EVERY).min(self.bound(Limit::Work));
        Ok(())
    }
}
