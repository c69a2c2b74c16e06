//! The tools, and the views of each.

use crate::{Message, say};

named! {
    /// A tool, and the notation that it reads.
    Kind {
        Regex = "regex",
        Automaton = "automaton",
        Lexer = "lexer",
        Grammar = "grammar",
        Attributes = "attributes",
        Pda = "pda",
        Turing = "turing",
    }
}

named! {
    /// One construction or question.
    View {
        Nfa = "nfa",
        Tree = "tree",
        Postfix = "postfix",
        Refine = "refine",
        Dfa = "dfa",
        Closure = "closure",
        Followpos = "followpos",
        Direct = "direct",
        Minimal = "minimal",
        Splitting = "splitting",
        Pairs = "pairs",
        Run = "run",
        Paths = "paths",
        Driver = "driver",
        ToRegex = "to-regex",
        Arden = "arden",
        ToGrammar = "to-grammar",
        ToAutomaton = "to-automaton",
        Combine = "combine",
        Words = "words",
        Compare = "compare",
        Pump = "pump",
        Tokens = "tokens",
        Symbols = "symbols",
        Rules = "rules",
        Each = "each",
        Scan = "scan",
        Diagrams = "diagrams",
        Fail = "fail",
        Buffers = "buffers",
        Code = "code",
        Sets = "sets",
        Ll1 = "ll1",
        Parse = "parse",
        Checks = "checks",
        Transform = "transform",
        Rounds = "rounds",
        Lr0 = "lr0",
        Slr = "slr",
        Lalr = "lalr",
        Lr1 = "lr1",
        Classes = "classes",
        Derivation = "derivation",
        Derive = "derive",
        Ambiguity = "ambiguity",
        ToYacc = "to-yacc",
        Pipeline = "pipeline",
        Attributes = "attributes",
        Evaluate = "evaluate",
        Dependencies = "dependencies",
        ToScheme = "to-scheme",
        Diagram = "diagram",
        ToPda = "to-pda",
    }
}

/// Views that do the same job in different ways. The first is the usual one.
pub struct Stage {
    pub title: fn() -> Message,
    pub views: &'static [View],
}

const DIAGRAM: Stage = Stage { title: say::stage_diagram, views: &[View::Diagram] };
const MINIMAL: Stage = Stage { title: say::stage_minimal, views: &[View::Minimal, View::Splitting, View::Pairs] };
const RUN: Stage = Stage { title: say::stage_run, views: &[View::Run, View::Paths, View::Driver] };
const LANGUAGE: Stage = Stage { title: say::stage_language, views: &[View::Words, View::Compare, View::Pump] };

impl View {
    /// What tells it from the other views of its stage.
    pub fn title(self, kind: Kind) -> Message {
        match self {
            View::Nfa if kind == Kind::Lexer => say::stage_nfa(),
            View::Dfa if kind == Kind::Lexer => say::stage_dfa(),
            View::Minimal if kind == Kind::Lexer => say::stage_minimal(),
            View::ToRegex if kind == Kind::Grammar => say::view_to_expression(),
            View::Transform if kind == Kind::Attributes => say::apply_left_recursion(),
            View::Diagram => say::stage_diagram(),
            View::ToPda if kind == Kind::Pda => say::view_other_acceptance(),
            View::ToPda => say::view_to_pda(),
            View::Run if kind == Kind::Pda => say::view_one_path(),
            View::Pipeline => say::stage_pipeline(),
            View::Attributes => say::stage_definition(),
            View::Evaluate => say::view_annotated(),
            View::Dependencies => say::view_dependencies(),
            View::ToScheme => say::view_to_scheme(),
            View::Rules => say::view_rules(),
            View::Each => say::view_each(),
            View::Scan => say::view_scan(),
            View::Diagrams => say::view_diagrams(),
            View::Fail => say::view_fail(),
            View::Buffers => say::view_buffers(),
            View::Code => say::view_code(),
            View::Nfa => say::view_nfa(),
            View::Tree => say::view_tree(),
            View::Postfix => say::view_postfix(),
            View::Refine => say::view_refine(),
            View::Dfa => say::view_dfa(),
            View::Closure => say::view_closure(),
            View::Followpos => say::view_followpos(),
            View::Direct => say::view_direct(),
            View::Minimal => say::view_minimal(),
            View::Splitting => say::view_splitting(),
            View::Pairs => say::view_pairs(),
            View::Run => say::view_run(),
            View::Paths => say::view_paths(),
            View::Driver => say::view_driver(),
            View::ToRegex => say::view_to_regex(),
            View::Arden => say::view_arden(),
            View::ToGrammar => say::view_to_grammar(),
            View::ToAutomaton => say::view_to_automaton(),
            View::Combine => say::view_combine(),
            View::Words => say::view_words(),
            View::Compare => say::view_compare(),
            View::Pump => say::view_pump(),
            View::Tokens => say::stage_tokens(),
            View::Symbols => say::stage_symbols(),
            View::Checks => say::view_checks(),
            View::Transform => say::view_transform(),
            View::Rounds => say::view_minimal(),
            View::Lr0 => say::parser_lr0(),
            View::Slr => say::parser_slr(),
            View::Lalr => say::parser_lalr(),
            View::Lr1 => say::parser_lr1(),
            View::Classes => say::view_classes(),
            View::Derivation => say::view_derivation(),
            View::Derive => say::view_derive(),
            View::Ambiguity => say::view_ambiguity(),
            View::ToYacc => say::view_to_yacc(),
            View::Sets => say::view_sets(),
            View::Ll1 => say::view_table(),
            View::Parse => say::stage_parse(),
        }
    }
}

impl From<lextern_core::notation::Kind> for Kind {
    fn from(kind: lextern_core::notation::Kind) -> Kind {
        Kind::ALL[kind as usize]
    }
}

impl Kind {
    /// The core has the same kinds in the same order, without their names.
    pub(crate) fn to_core(self) -> lextern_core::notation::Kind {
        lextern_core::notation::Kind::ALL[self as usize]
    }

    pub fn named(name: &str) -> Result<Kind, Message> {
        let known = || crate::Value::list(Kind::ALL.iter().map(|kind| kind.name()));
        Kind::from_name(name).ok_or_else(|| say::unknown_kind(name, known()))
    }

    pub fn title(self) -> Message {
        match self {
            Kind::Regex => say::kind_regex(),
            Kind::Automaton => say::kind_automaton(),
            Kind::Lexer => say::kind_lexer(),
            Kind::Grammar => say::kind_grammar(),
            Kind::Attributes => say::kind_attributes(),
            Kind::Pda => say::kind_pda(),
            Kind::Turing => say::kind_turing(),
        }
    }

    pub fn stages(self) -> &'static [Stage] {
        match self {
            Kind::Regex => &[
                Stage { title: say::stage_nfa, views: &[View::Nfa, View::Tree, View::Postfix, View::Refine] },
                Stage { title: say::stage_dfa, views: &[View::Dfa, View::Closure, View::Followpos, View::Direct] },
                MINIMAL,
                RUN,
                Stage {
                    title: say::stage_convert,
                    views: &[View::ToRegex, View::Arden, View::ToGrammar, View::ToAutomaton, View::Combine],
                },
                LANGUAGE,
            ],
            Kind::Automaton => &[
                Stage { title: say::stage_diagram, views: &[View::Nfa] },
                Stage { title: say::stage_dfa, views: &[View::Dfa, View::Closure] },
                MINIMAL,
                RUN,
                Stage {
                    title: say::stage_convert,
                    views: &[View::ToRegex, View::Arden, View::ToGrammar, View::Combine],
                },
                LANGUAGE,
            ],
            Kind::Lexer => &[
                Stage { title: say::stage_tokens, views: &[View::Tokens] },
                Stage { title: say::stage_symbols, views: &[View::Symbols] },
                Stage {
                    title: say::stage_automata,
                    views: &[View::Rules, View::Nfa, View::Dfa, View::Minimal, View::Each],
                },
                Stage { title: say::stage_scanning, views: &[View::Scan, View::Diagrams, View::Fail, View::Buffers] },
                Stage { title: say::view_code, views: &[View::Code] },
            ],
            Kind::Attributes => &[
                Stage { title: say::stage_definition, views: &[View::Attributes] },
                Stage { title: say::stage_evaluate, views: &[View::Evaluate, View::Dependencies] },
                Stage { title: say::stage_scheme, views: &[View::ToScheme, View::Transform] },
                Stage { title: say::stage_pipeline, views: &[View::Pipeline] },
            ],
            Kind::Pda => &[
                DIAGRAM,
                Stage { title: say::stage_run, views: &[View::Run, View::Paths] },
                Stage { title: say::stage_convert, views: &[View::ToPda, View::ToGrammar] },
            ],
            Kind::Turing => &[DIAGRAM, Stage { title: say::stage_run, views: &[View::Run] }],
            Kind::Grammar => &[
                Stage { title: say::stage_tidy, views: &[View::Checks, View::Transform] },
                Stage { title: say::stage_sets, views: &[View::Sets, View::Rounds] },
                Stage { title: say::parser_ll1, views: &[View::Ll1, View::Diagrams, View::Code] },
                Stage { title: say::stage_lr, views: &[View::Lr0, View::Slr, View::Lalr, View::Lr1, View::Classes] },
                Stage {
                    title: say::stage_parse,
                    views: &[View::Parse, View::Derivation, View::Tree, View::Derive, View::Pipeline],
                },
                Stage { title: say::stage_language, views: &[View::Words, View::Ambiguity, View::Compare] },
                Stage {
                    title: say::stage_convert,
                    views: &[View::ToPda, View::ToYacc, View::ToAutomaton, View::ToRegex],
                },
            ],
        }
    }

    /// The view of a request that names none.
    pub(crate) fn usual_view(self) -> View {
        match self {
            Kind::Grammar => View::Sets,
            Kind::Attributes => View::Evaluate,
            _ => self.stages()[0].views[0],
        }
    }

    pub fn views(self) -> impl Iterator<Item = View> {
        self.stages().iter().flat_map(|stage| stage.views).copied()
    }
}
