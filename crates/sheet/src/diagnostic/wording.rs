//! The words for what a reader found wrong, or worth a remark.

use lextern_core::notation::jflap::XmlFault;
use lextern_core::notation::{Cause, Feature, Remark};
use lextern_core::{Limit, LimitPassed};

use crate::{Key, Message, Value, say};

/// Which readers a program has words for. The sentences of the others are then left out of it.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Wording(pub(super) fn(Cause) -> (Message, Option<Message>));

impl Wording {
    pub const WHOLE: Wording = Wording(cause::<true>);
    /// For the canvas, whose machines are written as edges. Their arms come first in the `match` below.
    pub const EDGES: Wording = Wording(cause::<false>);
}

fn cause<const IS_WHOLE: bool>(cause: Cause) -> (Message, Option<Message>) {
    let quoted = |c: char| Some(say::hint_quote(format!("'{c}'")));
    match cause {
        Cause::Limit(passed) => limit(passed),
        Cause::NoExpression => (say::no_expression(), Some(say::hint_expression())),
        Cause::NoState => (say::no_state(), Some(say::hint_edge())),
        Cause::Unclosed { open, close } => (say::unclosed(open), Some(say::hint_close(close))),
        Cause::Unopened { close } => (say::unopened(close), quoted(close)),
        Cause::MissingOperand { operator: '|' } => (say::missing_operand('|'), Some(say::hint_epsilon())),
        Cause::MissingOperand { operator } => (say::missing_operand(operator), quoted(operator)),
        Cause::NothingToRepeat { operator } => (say::nothing_to_repeat(operator), quoted(operator)),
        Cause::BackwardRange { low, high } => {
            (say::backward_range(low, high), Some(say::hint_range(format!("{high}-{low}"))))
        }
        Cause::BadCount => (say::bad_count(), Some(say::hint_count())),
        Cause::BadEllipsis => (say::bad_ellipsis(), Some(say::hint_ellipsis())),
        Cause::BadEscape { escape } => (say::bad_escape(escape), Some(say::hint_escape())),
        Cause::Unsupported(Feature::BackReference) => (say::back_reference(), None),
        Cause::Unsupported(Feature::LookAround) => (say::look_around(), None),
        Cause::Unsupported(Feature::WordBoundary) => (say::word_boundary(), None),
        Cause::Undefined { name } => (say::undefined(name), Some(say::hint_quote("\"{\""))),
        Cause::DefinedTwice { name } => (say::defined_twice(name), Some(say::hint_defined_twice())),
        Cause::Circular { names } => (say::circular(names.join(" → ")), Some(say::hint_circular())),
        Cause::EmptyDefinition { name } => (say::empty_definition(name), Some(say::hint_epsilon())),
        Cause::SecondExpression => (say::second_expression(), Some(say::hint_definitions())),
        Cause::NoSecondDocument => (say::no_second_document(), None),
        Cause::ForeignHeader => (say::foreign_header(), None),
        Cause::BadPushdownLabel => (say::bad_pushdown_label(), Some(say::hint_pushdown())),
        Cause::BadAcceptance => (say::bad_acceptance(), None),
        Cause::OneSymbolWanted => (say::one_symbol_wanted(), None),
        Cause::BadTuringLabel => (say::bad_turing_label(), Some(say::hint_turing())),
        Cause::TapeCount { found, wanted } => (say::tape_count(found, wanted), None),
        Cause::AcceptsAndRejects { name } => (say::accepts_and_rejects(name), None),
        Cause::BadTransducerLabel => (say::bad_transducer_label(), Some(say::hint_transducer())),
        Cause::OutputPlace => (say::output_place(), Some(say::hint_transducer())),
        Cause::NotAnEdge => (say::not_an_edge(), Some(say::hint_edge())),
        Cause::MissingLabel => (say::missing_label(), Some(say::hint_edge())),
        Cause::NoStart => (say::no_start(), Some(say::hint_start())),
        Cause::SeveralStarts => (say::several_starts(), Some(say::hint_several_starts())),
        Cause::BadPlacement => (say::bad_placement(), Some(say::hint_placement())),
        Cause::LongLabel { label } => (say::long_label(label), Some(say::hint_label())),
        Cause::SetBuilder => (say::set_builder(), None),
        _ if !IS_WHOLE => (say::unworded(), None),
        Cause::NoRule => (say::no_rule(), Some(say::hint_rule())),
        Cause::NoProduction => (say::no_production(), Some(say::hint_production())),
        Cause::BadFlags => (say::bad_flags(), None),
        Cause::ClassWanted => (say::class_wanted(), None),
        Cause::ActionBelowPattern => (say::action_below_pattern(), None),
        Cause::RulesIndented => (say::no_rule(), Some(say::indented_line_is_code())),
        Cause::UnclosedBlock { open, close } => (say::unclosed_block(open, close), None),
        Cause::NotADefinition => (say::not_a_definition(), None),
        Cause::SpaceInPattern => (say::space_in_pattern(), None),
        Cause::ActionNeedsSpace => (say::action_needs_space(), Some(say::hint_quote("\"{\""))),
        Cause::MisplacedSlash => (say::misplaced_slash(), Some(say::hint_quote("\"/\""))),
        Cause::LastActionShared => (say::last_action_shared(), None),
        Cause::UnknownCondition { name } => (say::unknown_condition(name), None),
        Cause::VariableTrailing => (say::variable_trailing(), None),
        Cause::Unexpected { found } => (say::yacc_unexpected(found), Some(say::hint_yacc_rule())),
        Cause::TokenWithRule { name } => (say::token_with_rule(name), None),
        Cause::EmptyLanguage => (say::nothing_to_keep(), Some(say::hint_base_case())),
        Cause::LeftRecursive { name } => {
            (say::code_left_recursive(Value::Nonterminal(name)), Some(say::hint_transform()))
        }
        Cause::NotARule => (say::not_a_rule(), Some(say::hint_rule())),
        Cause::NotAProduction => (say::not_a_production(), Some(say::hint_production())),
        Cause::MissingHead => (say::missing_head(), Some(say::hint_production())),
        Cause::NotContextFree { head } => (say::not_context_free(head), Some(say::hint_unrestricted())),
        Cause::SecondArrow { arrow } => (say::second_arrow(), Some(say::hint_second_arrow(format!("'{arrow}'")))),
        Cause::UnknownStart { name } => (say::unknown_start(name), None),
        Cause::RuleUnexpected { found } => (say::rule_unexpected(found), Some(say::hint_semantic_rule())),
        Cause::RuleUnfinished => (say::rule_unfinished(), None),
        Cause::NotAStatement => (say::not_a_statement(), Some(say::hint_semantic_rule())),
        Cause::BranchesDiffer => (say::branches_differ(), None),
        Cause::ProductionTwice => (say::production_twice(), None),
        Cause::ArgumentCount { name, found } => (say::argument_count(name, found), None),
        Cause::NotInProduction { name } => (say::not_in_production(name), None),
        Cause::UnclearOccurrence { name } => (say::unclear_occurrence(name), Some(say::hint_occurrences())),
        Cause::AttributeTwice { name } => (say::attribute_twice(name), None),
        Cause::BothWays { name } => (say::both_ways(name), None),
        Cause::TerminalDefined { name } => (say::terminal_defined(name), None),
        Cause::NoLexicalAttribute { name } => (say::no_lexical_attribute(name), None),
        Cause::NeverDefined { name } => (say::never_defined(name), None),
        Cause::LeftUndefined { name } => (say::left_undefined(name), None),
        Cause::ReadTooEarly { name } => (say::read_too_early(name), Some(say::hint_scheme())),
        Cause::SetTooLate { name } => (say::set_too_late(name), Some(say::hint_scheme())),
        Cause::NotLAttributed { name } => (say::not_l_attributed(name), None),
        Cause::TangledRecursion => (say::tangled_recursion(), None),
        Cause::DownwardRecursion => (say::downward_recursion(), None),
        Cause::BadXml(XmlFault::Mismatched { open, close }) => {
            (say::xml_mismatched(format!("</{close}>"), format!("<{open}>")), None)
        }
        Cause::BadXml(XmlFault::CutOff) => (say::xml_cut_off(), None),
        Cause::BadXml(XmlFault::Entity) => (say::xml_entity(), None),
        Cause::BadXml(XmlFault::Other(cause)) => (say::xml_broken(cause), None),
        Cause::NotJflap => (say::not_jflap(), None),
        Cause::UnknownJflapType { name } => (say::unknown_jflap_type(name), None),
        Cause::LSystem => (say::no_l_systems(), None),
        Cause::BadTransducerTable => (say::bad_transducer_table(), Some(say::hint_transducer_table())),
        Cause::TransducerHasChoice => (say::transducer_has_choice(), None),
        Cause::NotOperatorGrammar => (say::not_operator_grammar(), None),
        Cause::UnknownStateId { id } => (say::unknown_state_id(id), None),
        Cause::TransitionWithoutEnd => (say::transition_without_end(), None),
        Cause::BadJflapTransition => (say::bad_jflap_transition(), None),
        Cause::TooManyForJflap => (say::too_many_for_jflap(), None),
        Cause::NotForJflapExpression => (say::not_for_jflap_expression(), None),
        Cause::NotForJflap => (say::not_for_jflap(), None),
        Cause::NotLinear => (say::not_linear(), Some(say::hint_linear())),
        Cause::MixedSides => (say::mixed_sides(), Some(say::hint_linear())),
        Cause::WideClass { most } => (say::wide_class(most), Some(say::hint_alphabet())),
        Cause::NotARow => (say::not_a_row(), Some(say::hint_table())),
        Cause::CellWithoutColumn => (say::cell_without_column(), Some(say::hint_table())),
        Cause::UnknownCommand { name } => (say::unknown_command(name), Some(say::hint_command())),
        Cause::LostArrows { .. } => (say::lost_arrows(), Some(say::hint_lost_arrows())),
        Cause::NotGiven { name } => (say::not_given(name), None),
        Cause::NoTransitions => (say::no_transitions(), Some(say::hint_transitions())),
        Cause::BadTransition => (say::bad_transition(), None),
        Cause::LabelCutShort => (say::label_cut_short(), None),
        Cause::OutOfPlace { found } => (say::out_of_place(found), None),
        Cause::Unfinished => (say::unfinished(), None),
        Cause::Exception => (say::exception(), None),
        Cause::NoCounterpart { what } => (say::no_counterpart(what), None),
        Cause::Chapter { count } => (say::is_chapter(count), Some(say::hint_chapter())),
    }
}

/// `1,000,000`
pub fn grouped(number: usize) -> Value {
    let digits = number.to_string();
    let groups: Vec<String> =
        digits.as_bytes().rchunks(3).rev().map(|group| String::from_utf8_lossy(group).into()).collect();
    if number < 1000 { Value::Number(number) } else { Value::sign(groups.join(",")) }
}

fn limit(LimitPassed { limit, bound }: LimitPassed) -> (Message, Option<Message>) {
    let bound = grouped(bound);
    let message = match limit {
        Limit::Text | Limit::Source => say::limit_text(bound),
        Limit::Lexeme => say::limit_lexeme(bound),
        Limit::Symbols => say::limit_symbols(bound),
        Limit::Input => say::limit_input(bound),
        Limit::Words => say::limit_words(bound),
        Limit::Name => say::limit_name(bound),
        Limit::Nesting => say::limit_nesting(bound),
        Limit::Expression => say::limit_expression(bound),
        Limit::Grammar => say::limit_grammar(bound),
        Limit::States => say::limit_states(bound),
        Limit::Cells => say::limit_cells(bound),
        Limit::Steps | Limit::Work => say::limit_work(bound),
    };
    (message, Key::raising(limit).map(|key| say::hint_limit(format!("--set {}=N", key.name()))))
}

pub fn remark(remark: Remark) -> Message {
    match remark {
        Remark::ReadAsLetters { words } => say::read_as_letters(Value::list(words)),
        Remark::NearlyAName { word, name } => say::nearly_a_name(word, name),
        Remark::AnchorsIgnored => say::anchors_ignored(),
        Remark::DotMatchesAll => say::dot_matches_all(),
        Remark::LooksLikeMark { character, mark } => say::looks_like_mark(character, mark),
        Remark::BottomAssumed { name } => say::bottom_assumed(name),
        Remark::BlankAssumed { name } => say::blank_assumed(name),
        Remark::EdgeAfterHalt => say::edge_after_halt(),
        Remark::LabelSpelledOut { label } => say::label_spelled_out(label),
        Remark::TitleSkipped => say::title_skipped(),
        Remark::NoAcceptingState => say::no_accepting_state(),
        Remark::IsolatedState { name } => say::isolated_state(name),
        Remark::DecimalPoint => say::decimal_point(),
        Remark::AlphabetAssumed { letters } => say::alphabet_assumed(letters),
        Remark::OperationsWorkedOut => say::operations_worked_out(),
        Remark::BracesRepeat => say::braces_repeat(),
        Remark::StartsJoined { name } => say::starts_joined(name),
        Remark::LabelIsClass { label, class } => say::label_is_class(label, class),
        Remark::UnusedDefinition { name } => say::unused_definition(name),
        Remark::SlashSeparates => say::slash_separates(),
        Remark::EpsilonInBody => say::epsilon_in_body(),
        Remark::RuleNumbersDropped => say::rule_numbers_dropped(),
        Remark::NotFollowed { what } => say::not_followed(what),
        Remark::HelperNotFollowed { name, what } => say::helper_not_followed(name, what),
        Remark::UnknownCall { name } => say::unknown_call(name),
        Remark::OptionNotFollowed { name } => say::option_not_followed(name),
        Remark::NoDefaultRule => say::no_default_rule(),
        Remark::BytesNotCharacters => say::bytes_not_characters(),
        Remark::DangerousTrailing => say::dangerous_trailing(),
        Remark::UnionDropsCaret => say::union_drops_caret(),
        Remark::ComputedReturn => say::computed_return(),
        Remark::OtherMethod { name } => say::other_method(name),
        Remark::OtherStarts { name } => say::other_starts(name),
        Remark::EndTokenIsTerminal { name } => say::end_token_is_terminal(name),
        Remark::EndTokenDropped { name } => say::end_token_dropped(name),
        Remark::DirectiveNotFollowed { name } => say::directive_not_followed(name),
        Remark::EdgesByPriority => say::edges_by_priority(),
        Remark::ConditionalReturn => say::conditional_return(),
        Remark::IndentedLineIsCode => say::indented_line_is_code(),
        Remark::CurlyQuotes => say::curly_quotes(),
        Remark::DashesBeginComment => say::dashes_begin_comment(),
        Remark::LineSkipped => say::line_skipped(),
        Remark::ReadAsTerminals { names } => say::read_as_terminals(Value::list(names)),
        Remark::EndMarkerDropped { marker } => say::end_marker_dropped(marker),
        Remark::ListLeftEmpty { name } => say::list_left_empty(name),
        Remark::LetterIsUnion => say::letter_is_union(),
        Remark::DollarIsTerminal => say::dollar_is_terminal(),
        Remark::DoubleBarIsTerminal => say::double_bar_is_terminal(),
        Remark::DuplicateProduction => say::duplicate_production(),
        Remark::UnproductiveDropped { names } => say::unproductive_dropped(Value::list(names)),
        Remark::NoPrecedence { name } => say::no_precedence(name),
        Remark::SeveralGrammars { count } => say::several_grammars(count),
        Remark::NearlyBuiltIn { word, name } => say::nearly_built_in(word, name),
        Remark::LeftUndefined { name } => say::left_undefined(name),
        Remark::LineContinues => say::line_continues(),
        Remark::LinesAreAlternatives => say::lines_are_alternatives(),
        Remark::StateRenamed { old, new } => say::state_renamed(old, new),
        Remark::NoInitialState { name } => say::no_initial_state(name),
        Remark::EmptyStackAssumed => say::empty_stack_assumed(),
        Remark::BlocksFlattened => say::blocks_flattened(),
        Remark::VariablesExpanded => say::variables_expanded(),
        Remark::VariableWithoutRule { name } => say::variable_without_rule(name),
        Remark::FirstRowStarts => say::first_row_starts(),
        Remark::StateWithoutRow { name } => say::state_without_row(name),
        Remark::FirstStateStarts { name } => say::first_state_starts(name),
        Remark::ShapeAccepts => say::shape_accepts(),
        Remark::LeftOut { text } => say::left_out(text.split_whitespace().collect::<Vec<_>>().join(" ")),
        Remark::PageNumber => say::page_number(),
        Remark::RulesSideBySide => say::rules_side_by_side(),
        Remark::Restated => say::restated(),
        Remark::Mended { typed, meant } if meant.is_empty() => say::punctuation_dropped(typed),
        Remark::Mended { typed, meant } => say::mended(typed, meant),
        Remark::SlashesEnclose => say::slashes_enclose(),
        Remark::PredicateIgnored => say::predicate_ignored(),
        Remark::OddSymbol { symbol } => say::odd_symbol(symbol),
        Remark::DerivesNothing => say::derives_nothing(),
        Remark::SeparatorInName { name } => say::separator_in_name(name),
        Remark::NumberedOccurrence { name, head } => say::numbered_occurrence(name, head),
    }
}
