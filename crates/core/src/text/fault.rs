//! What a reader has to say about a document. The wording is the worksheet's.

use crate::{LimitPassed, Span};

/// Why a document cannot be read, and where.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub span: Span,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    Limit(LimitPassed),
    NoExpression,
    NoRule,
    NoProduction,
    NoState,
    NoSecondDocument,
    Unclosed {
        open: char,
        close: char,
    },
    Unopened {
        close: char,
    },
    MissingOperand {
        operator: char,
    },
    NothingToRepeat {
        operator: char,
    },
    BackwardRange {
        low: char,
        high: char,
    },
    BadCount,
    BadEllipsis,
    BadEscape {
        escape: String,
    },
    Unsupported(Feature),
    Undefined {
        name: String,
    },
    DefinedTwice {
        name: String,
    },
    Circular {
        names: Vec<String>,
    },
    EmptyDefinition {
        name: String,
    },
    SecondExpression,
    NotARule,
    UnclosedBlock {
        open: &'static str,
        close: &'static str,
    },
    NotADefinition,
    SpaceInPattern,
    ActionNeedsSpace,
    ActionBelowPattern,
    RulesIndented,
    /// In `(?i:…)`.
    BadFlags,
    /// On each side of `{-}` or `{+}`.
    ClassWanted,
    MisplacedSlash,
    LastActionShared,
    UnknownCondition {
        name: String,
    },
    /// Generated code would need a search to cut this rule's match.
    VariableTrailing,
    NotAProduction,
    MissingHead,
    NotContextFree {
        head: String,
    },
    SecondArrow {
        arrow: String,
    },
    UnknownStart {
        name: String,
    },
    /// Something in a yacc file that has no place where it stands.
    Unexpected {
        found: String,
    },
    TokenWithRule {
        name: String,
    },
    EmptyLanguage,
    LeftRecursive {
        name: String,
    },
    ProductionTwice,
    RuleUnexpected {
        found: String,
    },
    RuleUnfinished,
    NotAStatement,
    BranchesDiffer,
    ArgumentCount {
        name: &'static str,
        found: usize,
    },
    NotInProduction {
        name: String,
    },
    UnclearOccurrence {
        name: String,
    },
    AttributeTwice {
        name: String,
    },
    BothWays {
        name: String,
    },
    TerminalDefined {
        name: String,
    },
    NoLexicalAttribute {
        name: String,
    },
    NeverDefined {
        name: String,
    },
    LeftUndefined {
        name: String,
    },
    ReadTooEarly {
        name: String,
    },
    SetTooLate {
        name: String,
    },
    /// A scheme cannot be made, because the rule reads this.
    NotLAttributed {
        name: String,
    },
    TangledRecursion,
    DownwardRecursion,
    /// A header line of another kind of machine.
    ForeignHeader,
    BadPushdownLabel,
    BadAcceptance,
    OneSymbolWanted,
    BadTuringLabel,
    TapeCount {
        found: usize,
        wanted: usize,
    },
    AcceptsAndRejects {
        name: String,
    },
    BadXml(XmlFault),
    NotJflap,
    UnknownJflapType {
        name: String,
    },
    LSystem,
    BadTransducerLabel,
    /// Neither on its edges nor in its states, or else in both.
    OutputPlace,
    BadTransducerTable,
    TransducerHasChoice,
    NotOperatorGrammar,
    UnknownStateId {
        id: String,
    },
    BadJflapTransition,
    TransitionWithoutEnd,
    TooManyForJflap,
    NotForJflapExpression,
    /// JFLAP has no such kind of file.
    NotForJflap,
    NotLinear,
    MixedSides,
    WideClass {
        most: usize,
    },
    NotARow,
    CellWithoutColumn,
    NotAnEdge,
    MissingLabel,
    NoStart,
    SeveralStarts,
    BadPlacement,
    LongLabel {
        label: String,
    },
    /// A language that is given by a condition on its words.
    SetBuilder,
    UnknownCommand {
        name: String,
    },
    /// Each head that has lost its arrow, with the space after it.
    LostArrows {
        gaps: Vec<Span>,
    },
    /// A tuple names this part, and nothing says what it is.
    NotGiven {
        name: String,
    },
    NoTransitions,
    BadTransition,
    LabelCutShort,
    /// What has no place where it stands in another tool's notation.
    OutOfPlace {
        found: String,
    },
    Unfinished,
    /// `A - B` in a grammar, where one of them is more than a set of characters.
    Exception,
    /// Something in another tool's notation that Lextern has nothing for.
    NoCounterpart {
        what: String,
    },
    /// A page of notes, with so many examples.
    Chapter {
        count: usize,
    },
}

/// Something that other tools accept and Lextern names when it refuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    BackReference,
    LookAround,
    WordBoundary,
}

impl Cause {
    pub fn at(self, span: Span) -> Fault {
        Fault { span, cause: self }
    }
}

impl From<LimitPassed> for Fault {
    fn from(passed: LimitPassed) -> Fault {
        Cause::Limit(passed).at(Span::default())
    }
}

/// Something that was read in a way that its author might not expect.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub span: Span,
    pub remark: Remark,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Remark {
    /// Words that look like names, but that nothing defines.
    ReadAsLetters {
        words: Vec<String>,
    },
    NearlyAName {
        word: String,
        name: String,
    },
    AnchorsIgnored,
    /// A bare dot before digits or the like, where a decimal point is likely meant.
    DotMatchesAll,
    /// A character that some notes print for ε or ∅.
    LooksLikeMark {
        character: char,
        mark: char,
    },
    SlashSeparates,
    EpsilonInBody,
    RuleNumbersDropped,
    /// A definition that is no token and that no token uses.
    UnusedDefinition {
        name: String,
    },
    /// Something in an action that only running the C could follow.
    NotFollowed {
        what: String,
    },
    /// A function or macro of the file that leads to `what`.
    HelperNotFollowed {
        name: String,
        what: String,
    },
    UnknownCall {
        name: String,
    },
    OptionNotFollowed {
        name: String,
    },
    NoDefaultRule,
    BytesNotCharacters,
    UnionDropsCaret,
    DangerousTrailing,
    ComputedReturn,
    ConditionalReturn,
    /// `%define lr.type`
    OtherMethod {
        name: String,
    },
    OtherStarts {
        name: String,
    },
    EndTokenIsTerminal {
        name: String,
    },
    EndTokenDropped {
        name: String,
    },
    DirectiveNotFollowed {
        name: String,
    },
    /// Edges of a JFLAP file that match the same symbol.
    EdgesByPriority,
    IndentedLineIsCode,
    CurlyQuotes,
    LineSkipped,
    DashesBeginComment,
    LineContinues,
    LinesAreAlternatives,
    /// Written like nonterminals, but with no production.
    ReadAsTerminals {
        names: Vec<String>,
    },
    EndMarkerDropped {
        marker: &'static str,
    },
    /// A list of jumps that a production does not define.
    ListLeftEmpty {
        name: String,
    },
    LetterIsUnion,
    DollarIsTerminal,
    DoubleBarIsTerminal,
    DuplicateProduction,
    BottomAssumed {
        name: String,
    },
    BlankAssumed {
        name: String,
    },
    EdgeAfterHalt,
    StateRenamed {
        old: String,
        new: String,
    },
    NoInitialState {
        name: String,
    },
    LabelSpelledOut {
        label: String,
    },
    EmptyStackAssumed,
    BlocksFlattened,
    VariablesExpanded,
    VariableWithoutRule {
        name: String,
    },
    NearlyBuiltIn {
        word: String,
        name: &'static str,
    },
    /// No rule reads it, so nothing fails.
    LeftUndefined {
        name: String,
    },
    SeveralGrammars {
        count: usize,
    },
    /// Yacc leaves out the rules that have these.
    UnproductiveDropped {
        names: Vec<String>,
    },
    /// `%prec` names something that has no precedence.
    NoPrecedence {
        name: String,
    },
    NoAcceptingState,
    FirstRowStarts,
    TitleSkipped,
    StateWithoutRow {
        name: String,
    },
    IsolatedState {
        name: String,
    },
    DecimalPoint,
    /// Σ or a complement needs an alphabet, and none was given.
    AlphabetAssumed {
        letters: String,
    },
    OperationsWorkedOut,
    BracesRepeat,
    StartsJoined {
        name: String,
    },
    /// A word on an edge that stands for a set of characters.
    LabelIsClass {
        label: String,
        class: String,
    },
    FirstStateStarts {
        name: String,
    },
    ShapeAccepts,
    /// A piece of the page that is no part of the example.
    LeftOut {
        text: String,
    },
    PageNumber,
    RulesSideBySide,
    Restated,
    Mended {
        typed: String,
        meant: String,
    },
    SlashesEnclose,
    /// Code in a grammar file that decides what it accepts.
    PredicateIgnored,
    /// The signs of a wrong reading.
    OddSymbol {
        symbol: String,
    },
    DerivesNothing,
    SeparatorInName {
        name: String,
    },
    /// A terminal such as `E1`, beside the nonterminal `E`.
    NumberedOccurrence {
        name: String,
        head: String,
    },
}

impl Remark {
    pub(crate) fn at(self, span: Span) -> Note {
        Note { span, remark: self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum XmlFault {
    Mismatched {
        open: String,
        close: String,
    },
    CutOff,
    Entity,
    /// In the parser's own words.
    Other(String),
}
