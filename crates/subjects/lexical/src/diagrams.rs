//! One DFA for each token, the textbook's transition diagram made from it, and the scanner that tries them in turn.

use lextern_core::chars::CharSet;
use lextern_core::lexical::diagrams::{DiagramTried, TokenDiagram, diagrams, try_in_turn};
use lextern_core::lexical::{Rule, Rules};
use lextern_core::regular::{Dfa, StateId};
use lextern_draw::place::automatic;
use lextern_draw::place::tiles::tiled;
use lextern_draw::{Edge, State};
use lextern_regular::show::machine::{Layout, Machine};
use lextern_worksheet::show::results;
use lextern_worksheet::{Control, Widget, printable};

use super::reading::{Lexer, title};
use super::scan::Scan;
use crate::prelude::*;

pub const EACH: Declaration = Declaration {
    options: &[&key::TOKEN],
    ..declare(
        "each",
        &[Kind::LEXER],
        [say::stage_automata, say::view_each, say::about_lexer_each, say::names_lexer_each],
        |builder| super::reading::read(builder).and_then(|lexer| fill(builder, &lexer.scanner.rules)),
    )
};
pub const DIAGRAMS: Declaration = Declaration {
    options: &[&key::TOKEN],
    ..declare(
        "diagrams",
        &[Kind::LEXER],
        [say::stage_scanning, say::view_diagrams, say::about_lexer_diagrams, say::names_lexer_diagrams],
        |builder| super::reading::read(builder).and_then(|lexer| fill(builder, &lexer.scanner.rules)),
    )
};
pub const FAIL: Declaration = Declaration {
    options: &[&key::TOKEN],
    takes_input: true,
    ..declare(
        "fail",
        &[Kind::LEXER],
        [say::stage_scanning, say::view_fail, say::about_lexer_fail, say::names_lexer_fail],
        |builder| super::reading::read(builder).and_then(|lexer| fill_trial(builder, lexer)),
    )
};

/// States in one diagram, and in all that are drawn together.
const MOST_STATES: usize = 60;
const MOST_IN_ALL: usize = 200;

/// Whether the token ends at `state` only once a character has been read that is not its own.
fn retracts(dfa: &Dfa, state: StateId) -> bool {
    dfa.accepts[state].is_some() && dfa.transitions(state).next().is_some()
}

/// The number of each diagram's first state. They are numbered on from one to the next, added states included.
fn first_numbers(all: &[TokenDiagram], has_other: bool) -> Vec<usize> {
    let size = |dfa: &Dfa| dfa.state_count() + dfa.states().filter(|&state| has_other && retracts(dfa, state)).count();
    all.iter().scan(0, |next, diagram| Some(std::mem::replace(next, *next + size(&diagram.dfa)))).collect()
}

/// The state that `other` leads to from `state`.
fn added(dfa: &Dfa, state: StateId) -> usize {
    dfa.state_count() + dfa.states().take(state.index()).filter(|&earlier| retracts(dfa, earlier)).count()
}

fn arc(from: usize, to: usize) -> Thing {
    Sort::Arc.at(from, to)
}

fn returned(rule: &Rule) -> String {
    match &rule.attribute {
        _ if !rule.action.gives_token() => "restart()".into(),
        Some(attribute) => format!("return({}, {attribute})", rule.name),
        None => format!("return({})", rule.name),
    }
}

/// The diagrams that are `shown`, as far as they fit.
fn picture(
    builder: &mut Builder,
    rules: &Rules,
    all: &[TokenDiagram],
    has_other: bool,
    shown: impl Fn(usize) -> bool,
) -> Result<Picture, LimitPassed> {
    let (lang, mut whole, mut parts) = (builder.request.lang.unwrap_or_default(), Picture::default(), Vec::new());
    for (index, (TokenDiagram { name, dfa }, first)) in
        all.iter().zip(first_numbers(all, has_other)).enumerate().filter(|(index, _)| shown(*index))
    {
        if dfa.state_count() > MOST_STATES || whole.nodes.len() + dfa.state_count() > MOST_IN_ALL {
            builder.note(Default::default(), say::diagram_left_out(name.as_str()));
            continue;
        }
        let names = dfa.states().map(|state| (first + state.index()).to_string()).collect();
        let machine = Machine::new(Layer::Dfa, dfa.to_nfa(), names, Layout::Automatic, &mut builder.budget)?;
        let mut graph = machine.graph(&dfa.states().collect::<Vec<_>>(), lang).0;
        for (state, rule) in dfa.states().filter_map(|state| Some((state, &rules.list[dfa.accepts[state]?]))) {
            graph.states[state.index()].caption =
                Some(printable(&if has_other { returned(rule) } else { title(rule) }));
            if has_other && retracts(dfa, state) {
                let (retracting, number) = (&mut graph.states[state.index()], added(dfa, state));
                retracting.accepting = false;
                let caption = retracting.caption.take().map(|caption| format!("* {caption}"));
                graph.states.push(State { name: (first + number).to_string(), start: false, accepting: true, caption });
                // Where an edge has taken `other` already, the rest of the characters are none.
                let is_full = CharSet::union(dfa.transitions(state).map(|(on, _)| &dfa.alphabet.classes[on]))
                    .complement()
                    .is_empty();
                graph.edges.push(Edge {
                    from: state.index(),
                    to: number,
                    label: if is_full { "eof".into() } else { say::label_other().text(lang) },
                });
            }
        }
        let during = |thing: Thing| Mark::is([thing]).during(Sort::Block.of(index));
        whole.nodes.extend((0..graph.states.len()).map(|state| during(Sort::Node.of(first + state))));
        whole.lines.extend(graph.edges.iter().map(|edge| during(arc(first + edge.from, first + edge.to))));
        parts.push(automatic(&graph));
    }
    Ok(Picture { diagram: tiled(parts), ..whole })
}

pub(super) fn fill(builder: &mut Builder, rules: &Rules) -> Outcome {
    let (all, has_other) = (diagrams(rules, &mut builder.budget)?, builder.request.view == DIAGRAMS.view);
    facts!(builder, super::json::diagrams(&all, rules, &mut builder.budget)?);

    let chosen = all.iter().position(|diagram| Some(diagram.name.as_str()) == builder.request.option(key::TOKEN));
    let choices = [(String::new(), say::all_tokens().into())]
        .into_iter()
        .chain(all.iter().map(|diagram| (diagram.name.clone(), diagram.name.as_str().into())));
    let value = chosen.map_or(String::new(), |chosen| all[chosen].name.clone());
    builder.worksheet.options.push(Control {
        key: key::TOKEN,
        label: say::column_token(),
        value,
        choices: choices.collect(),
        widget: Widget::List,
    });

    let is_shown = |index: usize| chosen.is_none_or(|chosen| chosen == index);
    for (index, (TokenDiagram { name, dfa }, first)) in all
        .iter()
        .zip(first_numbers(&all, has_other))
        .enumerate()
        .filter(|(index, _)| is_shown(*index))
        .take(MOST_IN_ALL)
    {
        let (name, starred): (Value, Vec<usize>) = (
            Value::Terminal(name.clone()),
            (first + dfa.state_count()..).take(dfa.states().filter(|&state| retracts(dfa, state)).count()).collect(),
        );
        let sentence = match has_other {
            false => say::token_dfa(name, dfa.state_count(), first),
            true if starred.is_empty() => say::diagram_plain(name, first),
            true => say::diagram_retracting(name, Value::list(starred.iter().copied())),
        };
        builder
            .step(sentence)
            .show([Sort::Block.of(index)])
            .light(starred.into_iter().filter(|_| has_other).chain([first]).map(|state| Sort::Node.of(state)));
    }
    builder.step(if has_other { say::diagrams_done() } else { say::token_dfas_done(all.len()) });
    let picture = picture(builder, rules, &all, has_other, is_shown)?;
    builder.panels([Panel::new(
        panel::DIAGRAMS,
        if has_other { say::panel_diagrams() } else { say::view_each() },
        picture,
    )]);
    Ok(())
}

/// Tries the diagrams one after another on the text, and compares the outcome with longest match.
pub(super) fn fill_trial(builder: &mut Builder, lexer: Lexer) -> Outcome {
    let scan = Scan::new(builder, lexer)?;
    let (rules, text, mut recorder) = (&scan.scanner.rules, &scan.text, builder.recorder());
    let all = diagrams(rules, &mut builder.budget)?;
    let found = try_in_turn(&all, text, &mut builder.budget, &mut recorder)?;
    let matched = found.iter().filter(|lexeme| lexeme.1.is_some()).map(|&(span, rule)| (span, rule));
    let mut longest =
        scan.lexemes.indices().filter(|&id| scan.lexemes[id].rule.is_some() && !scan.spelling(id).is_empty());
    let difference = matched
        .map(Some)
        .chain([None])
        .map(|tried| (tried, longest.next()))
        .find(|&(tried, id)| tried != id.map(|id| (scan.lexemes[id].span, scan.lexemes[id].rule)));
    facts!(builder, {
        let tokens = found
            .iter()
            .filter_map(|&(span, rule)| Some((span, &rules.list[rule?])))
            .filter(|(_, rule)| rule.action.gives_token());
        let tokens: Vec<_> =
            tokens.map(|(span, rule)| serde_json::json!({ "name": rule.name, "lexeme": text[span.range()] })).collect();
        serde_json::json!({ "tokens": tokens, "same_as_longest_match": difference.is_none() })
    });

    if !rules.list.iter().all(Rule::is_plain) {
        builder.note(Default::default(), say::diagrams_ignore_lex());
    }
    let (firsts, mut rows) = (first_numbers(&all, true), Vec::new());
    for DiagramTried { diagram, span, path, returned: rule } in builder.replay(recorder).unwrap_or_default() {
        let (dfa, first, last) = (&all[diagram].dfa, firsts[diagram], path[path.len() - 1]);
        let (name, word) = (Value::Terminal(all[diagram].name.clone()), Value::word(&text[span.range()]));
        let mut numbers: Vec<usize> = path.iter().map(|state| first + state.index()).collect();
        numbers.extend((rule.is_some() && retracts(dfa, last)).then(|| first + added(dfa, last)));
        let (stop, next) =
            (numbers[numbers.len() - 1], text[span.end..].chars().next().map_or(Value::sign("eof"), Value::from));
        let step = builder.step(match (rule.map(|rule| returned(&rules.list[rule])), firsts.get(diagram + 1)) {
            (Some(action), _) if retracts(dfa, last) => say::trial_retracts(name, word.clone(), next, stop, action),
            (Some(action), _) => say::trial_returns(name, word.clone(), stop, action),
            (None, Some(&following)) => say::trial_fails(name, stop, next, following),
            (None, None) => say::trial_all_fail(name, stop),
        });
        let squares = text[..span.start].chars().count()
            ..text[..span.end.max(text.ceil_char_boundary(span.start + 1))].chars().count();
        step.light([Sort::Node.of(stop)])
            .light(numbers.windows(2).map(|ends| arc(ends[0], ends[1])))
            .because([Sort::Node.of(first)])
            .light(squares.map(|at| Sort::Position.of(at)));
        if let Some(rule) = rule.map(|rule| &rules.list[rule]).filter(|rule| rule.action.gives_token()) {
            let tone = if difference.is_some_and(|(tried, _)| tried.is_some_and(|token| token.0 == span)) {
                Tone::Bad
            } else {
                Tone::Plain
            };
            step.add([Sort::Row.of(rows.len())]);
            rows.push(Row::new(
                Mark::is([Sort::Row.of(rows.len())]),
                [Cell::toned(word, tone), Cell::of(Value::Terminal(title(rule)))],
            ));
        }
    }
    let lexeme = |word: &str, rule: Option<&Rule>| {
        rule.map_or(say::no_word(), |rule| say::lexeme_as(Value::word(word), Value::Terminal(title(rule))))
    };
    builder.step(difference.map_or_else(say::trial_same, |(tried, id)| {
        let by_trial = tried
            .map_or(say::no_word(), |(span, rule)| lexeme(&text[span.range()], rule.map(|rule| &rules.list[rule])));
        say::trial_differs(by_trial, id.map_or(say::no_word(), |id| lexeme(scan.spelling(id), scan.rule(id))))
    }));
    builder.panels([results::tape(text.chars().take(2000).map(Value::from))]);
    let table = Table::of_rows(Dress::List, vec![say::column_lexeme().into(), say::column_token().into()], rows);
    let picture = picture(builder, rules, &all, true, |_| true)?;
    builder.panels([
        Panel::new(panel::DIAGRAMS, say::panel_diagrams(), picture),
        Panel::new(panel::TOKENS, say::panel_tokens(), table),
    ]);
    Ok(())
}
