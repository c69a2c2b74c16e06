use crate::regular::thompson::{Concatenation, Fragment, add_fragments};
use crate::regular::{Nfa, NodeId, Op, PatternId, Regex};
use crate::{IndexVec, NoTrace, Span};

id! {
    /// A start condition of Lex. Rules in the course notation have only `INITIAL`. Scanning starts in the first.
    ConditionId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// The lexeme goes to the parser.
    Token,
    /// It goes as the token that its first character names: `return yytext[0]`.
    Character,
    Skip,
    /// Scanning ends here: `return 0`.
    Stop,
}

impl Action {
    pub fn gives_token(self) -> bool {
        matches!(self, Action::Token | Action::Character)
    }
}

/// What the scanner knows when a lexeme begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Context {
    pub condition: ConditionId,
    pub at_line_start: bool,
}

impl Context {
    pub const START: Context = Context { condition: ConditionId::from_raw_unchecked(0), at_line_start: true };
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub name: String,
    /// `LE` in `relop(LE)`.
    pub attribute: Option<String>,
    pub action: Action,
    pub pattern: Regex,
    /// The pattern as it was typed.
    pub span: Span,
    /// The conditions in which it applies.
    pub conditions: Vec<ConditionId>,
    /// `^r`
    pub needs_line_start: bool,
    /// `r/s`: what must follow, and counts for the longest match, but is left in the input.
    pub trailing: Option<Regex>,
    /// The condition that it switches to.
    pub begins: Option<ConditionId>,
    /// `<<EOF>>`: it matches only the end of the input.
    pub is_for_end: bool,
    /// Whether all that it does with a lexeme is to report it as an error.
    pub reports_error: bool,
    /// Whether code that is not run decides which token it gives.
    pub is_unknown: bool,
}

impl Rule {
    /// A rule that always applies.
    pub fn new(name: String, action: Action, pattern: Regex, span: Span) -> Rule {
        let conditions = vec![Context::START.condition];
        Rule {
            name,
            attribute: None,
            action,
            pattern,
            span,
            conditions,
            needs_line_start: false,
            trailing: None,
            begins: None,
            is_for_end: false,
            reports_error: false,
            is_unknown: false,
        }
    }

    /// Whether it uses nothing that only Lex has.
    pub fn is_plain(&self) -> bool {
        let has_context = self.needs_line_start || self.trailing.is_some() || self.is_for_end || self.begins.is_some();
        !has_context
            && !self.reports_error
            && self.conditions == [Context::START.condition]
            && matches!(self.action, Action::Token | Action::Skip)
    }

    pub(crate) fn applies(&self, context: Context) -> bool {
        !self.is_for_end
            && self.conditions.contains(&context.condition)
            && (context.at_line_start || !self.needs_line_start)
    }

    /// The pattern with its trailing context.
    pub fn whole(&self) -> Regex {
        let mut whole = self.pattern.clone();
        if let Some(trailing) = &self.trailing {
            whole.append(trailing);
            whole.push(Op::Concat);
        }
        whole
    }
}

type Fragments = IndexVec<NodeId, Fragment>;

/// Token rules in priority order.
#[derive(Clone, Debug)]
pub struct Rules {
    pub list: IndexVec<PatternId, Rule>,
    pub conditions: IndexVec<ConditionId, String>,
}

impl Rules {
    /// The contexts that can differ in which rules apply. [`Context::START`] comes first.
    pub fn contexts(&self) -> Vec<Context> {
        let places: &[bool] = if self.list.iter().any(|rule| rule.needs_line_start) { &[true, false] } else { &[true] };
        self.conditions
            .indices()
            .flat_map(|condition| places.iter().map(move |&at_line_start| Context { condition, at_line_start }))
            .collect()
    }

    /// A new start state for each of `contexts`, with an ε-edge to the NFA of each `wanted` rule that applies there.
    /// Also returns the fragments of each rule that was built.
    pub fn combined_nfa(
        &self,
        contexts: &[Context],
        wanted: impl Fn(&Rule) -> bool,
    ) -> (Nfa, Vec<(PatternId, Fragments)>) {
        let mut nfa = Nfa::default();
        let starts: Vec<_> = contexts.iter().map(|&context| (nfa.add_state(), context)).collect();
        let mut built = Vec::new();
        for (id, rule) in self
            .list
            .iter_enumerated()
            .filter(|(_, rule)| wanted(rule) && contexts.iter().any(|&context| rule.applies(context)))
        {
            let whole = rule.whole();
            let fragments = add_fragments(&mut nfa, &whole, Concatenation::Linked, &mut NoTrace);
            let Fragment { start, accept } = fragments[whole.root()];
            starts
                .iter()
                .filter(|(_, context)| rule.applies(*context))
                .for_each(|&(from, _)| nfa.add_edge(from, None, start));
            nfa.accepts[accept] = Some(id);
            built.push((id, fragments));
        }
        (nfa, built)
    }
}
