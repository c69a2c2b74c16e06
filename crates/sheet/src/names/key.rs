//! The names of options, and which of them are readings or limits.

use lextern_core::Limit;

named! {
    /// The name of an option. Links give options in this order.
    Key {
        Plus = "plus",
        Dot = "dot",
        Definitions = "definitions",
        Operations = "operations",
        Notation = "notation",
        Symbols = "symbols",
        Empty = "empty",
        Ebnf = "ebnf",
        Closing = "closing",
        Part = "part",
        Heads = "heads",
        By = "by",
        Labels = "labels",
        Lookalikes = "lookalikes",
        Columns = "columns",
        OtherKind = "other-kind",
        OtherPlus = "other-plus",
        Start = "start",
        Alphabet = "alphabet",
        Form = "form",
        Closure = "closure",
        First = "first",
        Second = "second",
        Order = "order",
        Linear = "linear",
        Op = "op",
        Count = "count",
        Length = "length",
        Times = "i",
        Thompson = "thompson",
        Dead = "dead",
        Machine = "machine",
        Table = "table",
        Pair = "pair",
        Spaces = "spaces",
        Keywords = "keywords",
        Condition = "condition",
        Token = "token",
        Size = "n",
        Language = "language",
        Style = "style",
        Parser = "parser",
        Leaves = "leaves",
        Apply = "apply",
        String = "string",
        Member = "member",
        Synch = "synch",
        Lookahead = "k",
        Evaluation = "evaluation",
        Pace = "pace",
        From = "from",
        Choose = "choose",
        Cell = "cell",
        Show = "show",
        Find = "find",
        Tree = "tree",
        Derivation = "derivation",
        Derive = "derive",
        At = "at",
        Pick = "pick",
        Focus = "focus",
        Board = "board",
        Alone = "alone",
        Editor = "editor",
        Exercise = "exercise",
        Try = "try",
        MaxExpression = "max-expression",
        MaxGrammar = "max-grammar",
        MaxSource = "max-source",
        MaxInput = "max-input",
        MaxWords = "max-words",
        MaxStates = "max-states",
        MaxCells = "max-cells",
        MaxSteps = "max-steps",
        MaxWork = "max-work",
        MaxLexeme = "max-lexeme",
        MaxSymbols = "max-symbols",
    }
}

impl Key {
    /// The option that raises `limit`, where that is safe.
    pub fn raising(limit: Limit) -> Option<Key> {
        Key::ALL.iter().copied().find(|key| key.limit() == Some(limit))
    }

    pub fn is_limit(self) -> bool {
        self.limit().is_some()
    }

    /// Whether it says how the text is read, and not what is shown.
    pub fn is_reading(self) -> bool {
        self <= Key::Start
    }

    /// Whether it says how the page shares out its room, which changes no result.
    pub fn is_layout(self) -> bool {
        matches!(self, Key::Board | Key::Alone | Key::Editor)
    }

    /// The limit that it raises. Links never carry these.
    pub fn limit(self) -> Option<Limit> {
        match self {
            Key::MaxExpression => Some(Limit::Expression),
            Key::MaxSource => Some(Limit::Source),
            Key::MaxInput => Some(Limit::Input),
            Key::MaxWords => Some(Limit::Words),
            Key::MaxGrammar => Some(Limit::Grammar),
            Key::MaxStates => Some(Limit::States),
            Key::MaxCells => Some(Limit::Cells),
            Key::MaxSteps => Some(Limit::Steps),
            Key::MaxLexeme => Some(Limit::Lexeme),
            Key::MaxSymbols => Some(Limit::Symbols),
            Key::MaxWork => Some(Limit::Work),
            _ => None,
        }
    }
}
