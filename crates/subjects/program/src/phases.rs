//! The opening figure of the course: one program through every phase.

use lextern_core::tac::Procedure;
use lextern_notation::program::{TOKEN_RULES, grammar, riscv};
use lextern_notation::tac;
use lextern_worksheet::show::trees;
use lextern_worksheet::{Request, View, link};

use crate::prelude::*;
use crate::show::Typed;
use crate::source::{assembled, optimised};

pub const VIEW: Declaration = Declaration {
    options: &[&lextern_worksheet::show::options::LEAVES, &key::FOCUS],
    ..declare(
        "phases",
        &[Kind::PROGRAM],
        [say::stage_phases, say::stage_phases, say::about_phases, say::names_phases],
        fill,
    )
};

/// A tree with more nodes is folded to so few that the other phases keep their room.
const MOST_NODES: usize = 20;
const FOLDED_NODES: usize = 8;
/// A longer program does not go into a link.
const LONGEST_LINKED: usize = 30_000;

#[derive(Clone, Copy)]
enum Phase {
    Tokens,
    Tree,
    Types,
    Code,
    Optimised,
    Assembly,
}

impl Phase {
    fn thing(self) -> Thing {
        Sort::Snapshot.of(self as usize)
    }
}

fn token_name(source: &Source, at: usize) -> Option<String> {
    let (token, symbol) = (source.tokens[at], source.owners[at].and_then(|id| source.checked.bindings[id]));
    token.name.map(|name| match (name, symbol) {
        (_, Some(symbol)) => format!("⟨id, {}⟩", symbol.index() + 1),
        ("string", _) => format!("⟨{name}⟩"),
        _ => format!("⟨{}⟩", &source.text[token.span.range()]),
    })
}

fn tokens(source: &Source) -> Panel {
    let all = Vec::from_iter((0..source.tokens.len()).filter(|&at| source.tokens[at].name.is_some()));
    let line = |at: &usize| source.position(source.tokens[*at].span).line;
    let item = |&at: &usize| {
        Some(Item::new(token_name(source, at)?).marked(source.owners[at].map(|id| source.mark(id)).unwrap_or_default()))
    };
    let row = |tokens: &[usize]| {
        Row::new(
            Mark::default().during(Phase::Tokens.thing()),
            [Cell::join(Join::Spaced, tokens.iter().filter_map(item))],
        )
    };
    let rows = all.chunk_by(|one, next| line(one) == line(next)).flat_map(|line| line.chunks(10)).map(row).collect();
    Panel::new(panel::TOKENS, say::stage_tokens_of_program(), Table::of_rows(Dress::List, Vec::new(), rows))
}

fn symbols(source: &Source) -> Panel {
    let rows = source.checked.symbols.iter_enumerated().map(|(id, symbol)| {
        let of = Cell::of(symbol.of.to_string()).marked(Mark::default().during(Phase::Types.thing()));
        Row::new(
            Mark::is([things::symbol(id)]).during(Phase::Tokens.thing()),
            [Cell::toned(id.index() + 1, Tone::Quiet), Cell::of(symbol.name.as_str()), of],
        )
    });
    Panel::new(panel::SYMBOLS, say::panel_symbols_of_program(), Table::of_rows(Dress::List, Vec::new(), rows.collect()))
}

/// The token rules and the grammar in their own tools, with this program as the input.
fn front_end(source: &Source) -> Panel {
    let inputs = vec![source.text.to_string()];
    let scanning = Request { inputs: inputs.clone(), ..Request::new(Kind::LEXER, TOKEN_RULES) };
    let mut parsing =
        Request { inputs, lexer: TOKEN_RULES.into(), ..Request::for_view(Kind::GRAMMAR, View("parse"), grammar()) };
    parsing.options.insert(Key("parser"), "lalr".into());
    let item = |(name, request): (Message, Request)| {
        Item::new(name).toned(Tone::Link).picking(Pick::Link(link::plain(&request)))
    };
    let links =
        Cell::join(Join::Commas, [(say::open_token_rules(), scanning), (say::open_grammar(), parsing)].map(item));
    Panel::new(
        panel::FRONT_END,
        say::panel_front_end(),
        Table::of_rows(Dress::Line, Vec::new(), vec![Row::plain([links])]),
    )
    .as_role(Role::Context)
}

fn fill(builder: &mut Builder) -> Outcome {
    let source = Source::read(builder)?;
    let code = source.translated(builder)?;
    let better = optimised(builder, &code)?;
    let assembly = assembled(builder, &better)?;
    facts!(builder, {
        let tokens = Vec::from_iter((0..source.tokens.len()).filter_map(|at| token_name(&source, at)));
        json!({ "tokens": tokens, "tac": tac::print(&code), "optimised": tac::print(&better), "assembly": riscv::print(&assembly, |_| None) })
    });

    let count = |code: &Program| code.procedures.iter().map(Procedure::count).sum::<usize>();
    let (words, conversions) = (
        source.tokens.iter().filter(|token| token.name.is_some()).count(),
        source.checked.conversions.iter().flatten().count(),
    );
    builder.step(say::phase_of_text());
    for (phase, sentence, question) in [
        (Phase::Tokens, say::phase_of_tokens(words), Some((say::how_many_tokens(), words))),
        (Phase::Tree, say::phase_of_tree(), None),
        (Phase::Types, say::phase_of_types(conversions), Some((say::how_many_conversions(), conversions))),
        (Phase::Code, say::phase_of_code(count(&code)), None),
        (Phase::Optimised, say::phase_of_optimising(count(&better)), None),
        (Phase::Assembly, say::phase_of_assembly(), None),
    ] {
        builder.step(sentence).show([phase.thing()]);
        question.into_iter().for_each(|(question, answer)| builder.question(question, Cell::of(answer), None));
    }

    let most = if source.tree.len() <= MOST_NODES { usize::MAX } else { FOLDED_NODES };
    let tree = trees::folded(builder, source.root(), most, &|id| {
        (source.drawn(id), source.mark(id).during(Phase::Tree.thing()), source.tree[id].children.clone())
    });
    let typed = trees::folded(builder, source.typed(source.root()), most, &|typed| {
        let (node, children) = source.drawn_typed(typed);
        let (Typed::Node(id) | Typed::Conversion(id, _)) = typed;
        (node, source.mark(id).during(Phase::Types.thing()), children)
    });
    // Of bare statements, the frame is no part of the figure.
    let is_bare = code.procedures.iter().all(|procedure| procedure.name.is_none());
    let rows = source.assembly_rows(&assembly, |span| !is_bare || span.start < span.end);
    let rows = rows.into_iter().map(|row| Row { mark: row.mark.during(Phase::Assembly.thing()), ..row }).collect();
    let listing = |id, title, code: &Program, phase: Phase| source.listing(id, title, code, |_, _| Some(phase.thing()));
    builder.panels([source.text_panel(), tokens(&source), symbols(&source)]);
    builder.panels(tree.map(|tree| Panel::new(panel::TREE, say::panel_tree_of_program(), tree)));
    builder.panels(typed.map(|tree| Panel::new(panel::TYPED, say::panel_typed_tree(), tree)));
    builder.panels([
        listing(panel::CODE, say::panel_code(), &code, Phase::Code),
        listing(panel::OPTIMISED, say::panel_optimised_code(), &better, Phase::Optimised),
        Panel::new(panel::ASSEMBLY, say::stage_assembly(), Table::of_rows(Dress::List, Vec::new(), rows)),
    ]);
    builder.panels((builder.glosses.is_some() && source.text.len() <= LONGEST_LINKED).then(|| front_end(&source)));
    Ok(())
}
