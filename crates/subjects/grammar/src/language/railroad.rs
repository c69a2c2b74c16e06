//! A syntax diagram for each nonterminal, with EBNF as it was written, and a parse that runs along them.

use lextern_core::grammar::{Grammar, NonterminalId, ParseTree, ProductionId, Symbol};
use lextern_draw::Face;
use lextern_draw::railroad::{Track, lay_out};
use lextern_notation::grammar::GrammarDocument;
use lextern_worksheet::printable;
use lextern_worksheet::show::results;
use lextern_worksheet::show::symbols::Shown;

use crate::input::Input;
use crate::options::Parser;
use crate::parsing::parse_all;
use crate::prelude::*;
use crate::{parse, reading};

pub const VIEW: Declaration = Declaration {
    takes_input: true,
    ..declare(
        "railroad",
        &[Kind::GRAMMAR],
        [say::stage_language, say::view_railroad, say::about_railroad, say::names_railroad],
        |builder| reading::read(builder).and_then(|read| fill(builder, read)),
    )
};

/// Diagrams are drawn until they have this many stops. One alone may have five times as many.
const MOST_STOPS: usize = 300;
/// Deeper brackets get a diagram of their own.
const DEEPEST: usize = 12;

struct Tracks {
    grammar: Rc<Grammar>,
    alternatives: IndexVec<NonterminalId, Vec<ProductionId>>,
    /// Whether it only stands for a piece of EBNF, and is drawn in that piece's place.
    is_piece: IndexVec<NonterminalId, bool>,
}

fn stop(id: ProductionId, at: usize) -> Thing {
    Sort::Item.at(id, at)
}

fn way_back(id: NonterminalId) -> Thing {
    Sort::Arc.of(id)
}

impl Tracks {
    fn new(GrammarDocument { grammar, expansions, .. }: GrammarDocument) -> Tracks {
        let fresh = rustc_hash::FxHashSet::from_iter(expansions.iter().map(|expansion| &expansion.0));
        let mut is_piece: IndexVec<NonterminalId, bool> =
            grammar.nonterminals.iter().map(|name| fresh.contains(name)).collect();
        // A piece is defined after those inside it.
        let (alternatives, mut depth) = (grammar.alternatives(), grammar.for_each_nonterminal(0));
        for id in grammar.nonterminals.indices() {
            let inner = alternatives[id]
                .iter()
                .flat_map(|&production| &grammar.productions[production].body)
                .filter_map(|symbol| symbol.nonterminal());
            let needed = 1 + inner.map(|used| depth[used]).max().unwrap_or(0);
            is_piece[id] &= needed < DEEPEST && id != grammar.start;
            depth[id] = if is_piece[id] { needed } else { 0 };
        }
        Tracks { grammar: grammar.into(), alternatives, is_piece }
    }

    /// `A → α A | ε` is the repetition of α.
    fn is_loop(&self, id: NonterminalId) -> bool {
        self.is_piece[id]
            && self.alternatives[id]
                .iter()
                .any(|&production| self.grammar.productions[production].body.last() == Some(&Symbol::Nonterminal(id)))
    }

    fn body(&self, id: ProductionId) -> &[Symbol] {
        let production = &self.grammar.productions[id];
        production
            .body
            .strip_suffix(&[Symbol::Nonterminal(production.head)])
            .filter(|_| self.is_piece[production.head])
            .unwrap_or(&production.body)
    }

    /// The loop that follows the place, if the two were written as `x+`.
    fn repeats(&self, id: ProductionId, at: usize) -> Option<NonterminalId> {
        let next = self.body(id).get(at + 1)?.nonterminal().filter(|&next| self.is_loop(next))?;
        matches!(self.alternatives[next][..], [round, _] if self.body(round) == [self.body(id)[at]]).then_some(next)
    }

    /// `room` is the number of stops that may still be drawn.
    fn row(&self, id: ProductionId, room: &mut usize) -> Option<Track<Thing>> {
        let parts = self.body(id).iter().enumerate().filter(|placed| self.repeats(id, placed.0).is_none()).map(
            |(at, &symbol)| match symbol {
                Symbol::Nonterminal(inner) if self.is_loop(inner) => {
                    let (rounds, skip): (Vec<_>, Vec<_>) = self.alternatives[inner]
                        .iter()
                        .partition(|&&production| !self.grammar.productions[production].body.is_empty());
                    let once_or_more = Track::Loop(self.choice(&rounds, room)?.into(), way_back(inner));
                    let skip = skip.first().filter(|_| at == 0 || self.repeats(id, at - 1).is_none());
                    Some(skip.map_or(once_or_more.clone(), |&production| {
                        Track::Choice(vec![
                            (Track::Row(Vec::new()), Sort::Production.of(production)),
                            (once_or_more, Sort::Nonterminal.of(inner)),
                        ])
                    }))
                }
                Symbol::Nonterminal(inner) if self.is_piece[inner] => self.choice(&self.alternatives[inner], room),
                _ => {
                    *room = room.checked_sub(1)?;
                    let name = self.grammar.symbol(symbol).text(lextern_worksheet::Lang::En);
                    Some(Track::Stop(
                        name,
                        if symbol.terminal().is_some() { Face::Ringed } else { Face::Boxed },
                        stop(id, at),
                    ))
                }
            },
        );
        parts.collect::<Option<_>>().map(Track::Row)
    }

    /// An empty branch runs straight through.
    fn choice(&self, productions: &[ProductionId], room: &mut usize) -> Option<Track<Thing>> {
        let (empty, others): (Vec<ProductionId>, Vec<_>) =
            productions.iter().partition(|&&production| self.body(production).is_empty());
        empty
            .into_iter()
            .chain(others)
            .map(|production| Some((self.row(production, room)?, Sort::Production.of(production))))
            .collect::<Option<_>>()
            .map(Track::Choice)
    }

    /// From the diagram that the option `focus` names on, as many as there is room for.
    fn picture(&self, builder: &mut Builder) -> Option<Picture> {
        let grammar = &self.grammar;
        let mut named = Vec::from_iter(grammar.nonterminals.indices().filter(|&id| !self.is_piece[id]));
        let first =
            named.iter().position(|&id| Some(grammar.nonterminals[id].as_str()) == builder.request.option(key::FOCUS));
        named.rotate_left(first.unwrap_or(0));
        let (mut diagrams, mut room) = (Vec::new(), 5 * MOST_STOPS);
        for &id in &named {
            let track = (room > 4 * MOST_STOPS).then(|| self.choice(&self.alternatives[id], &mut room)).flatten();
            let Some(track) = track else { break };
            diagrams.push((printable(&grammar.nonterminals[id]), track, Sort::Nonterminal.of(id)));
        }
        let is_whole = diagrams.len() == named.len();
        if !is_whole {
            builder.note(Default::default(), say::some_diagrams(diagrams.len(), named.len()));
        }
        let laid_out = lay_out(diagrams.first().map(|_| &diagrams)?, 1);
        let boxes = laid_out
            .diagram
            .nodes
            .iter()
            .enumerate()
            .filter(|node| matches!(node.1.form, lextern_draw::Form::Text { face: Face::Boxed, .. }) && !is_whole);
        Some(Picture {
            picks: boxes.map(|(index, node)| (index, Pick::Option(key::FOCUS, node.name.clone()))).collect(),
            other_shapes: (2..=diagrams.len().min(4)).map(|columns| lay_out(&diagrams, columns).diagram).collect(),
            nodes: laid_out.nodes.into_iter().map(Mark::is).collect(),
            lines: laid_out.lines.into_iter().map(|thing| Mark::is([thing])).collect(),
            diagram: laid_out.diagram,
            ..Picture::default()
        })
    }

    /// A step for each diagram that is entered, each choice inside one, and each token that is read.
    fn follow(&self, builder: &mut Builder, tree: &ParseTree, input: &Input) {
        let grammar = &self.grammar;
        // Each node with its stop, and the rail that that stands on.
        let mut rest = vec![(tree.root, Vec::<Thing>::new(), None::<ProductionId>)];
        while let Some((node, stops, above)) = rest.pop() {
            let (tree_node, rail) = (&tree.nodes[node], above.map(|id| Sort::Production.of(id)));
            let Some(id) = tree_node.production else {
                let at = tree_node.token.unwrap_or_default();
                builder
                    .step(say::track_reads(input.token(grammar, at)))
                    .light(stops)
                    .light([Sort::Position.of(at)])
                    .because(rail);
                continue;
            };
            let (head, body) = (grammar.productions[id].head, &grammar.productions[id].body);
            let is_again = above.is_some_and(|above| grammar.productions[above].head == head);
            let sentence = match (self.is_piece[head], self.is_loop(head), body.is_empty()) {
                (false, ..) => say::track_enters(grammar.nonterminal(head)),
                (_, true, true) if is_again => say::track_leaves_loop(),
                (_, true, false) => say::track_loops(),
                (.., true) => say::track_passes_by(),
                _ => say::track_branches(),
            };
            let way = if self.is_loop(head) && is_again { way_back(head) } else { Sort::Nonterminal.of(head) };
            let step = builder.step(sentence).because(stops);
            step.light(
                [way, Sort::Production.of(id)]
                    .into_iter()
                    .filter(|_| !self.is_loop(head) || !body.is_empty() || !is_again)
                    .skip(usize::from(self.is_loop(head) && body.is_empty())),
            );
            rest.extend(tree_node.children.iter().enumerate().rev().map(|(at, &child)| {
                // The first round of `x+` is drawn as the others are.
                let in_loop = self.repeats(id, at).map(|next| stop(self.alternatives[next][0], 0));
                (child, vec![in_loop.unwrap_or(stop(id, at))], Some(id))
            }));
        }
    }
}

fn fill(builder: &mut Builder, document: GrammarDocument) -> Outcome {
    let tracks = Tracks::new(document);
    let grammar = &tracks.grammar;
    facts!(builder, {
        let named = grammar.nonterminals.iter_enumerated().filter(|named| !tracks.is_piece[named.0]);
        serde_json::json!({ "diagrams": Vec::from_iter(named.map(|named| named.1)) })
    });
    let parser = parse::parser(builder, grammar, Parser::Earley)?;
    let (all, picture) = (parse_all(builder, &*parser)?, tracks.picture(builder));
    let parsed = all.get(builder.picked_input()).filter(|parsed| {
        parsed.parse.verdict == lextern_core::grammar::Verdict::Accept || !parsed.input.text.trim().is_empty()
    });
    builder.step(say::tracks_are());
    if let Some(parsed) = parsed {
        if parsed.parse.verdict == lextern_core::grammar::Verdict::Accept
            && builder.has_room(parsed.parse.tree.nodes.len())
        {
            tracks.follow(builder, &parsed.parse.tree, &parsed.input);
        }
        builder.step(parsed.conclusion(grammar, Parser::Earley));
    }
    let panel = picture.map(|picture| Panel::new(panel::DIAGRAMS, say::view_railroad(), picture));
    builder.panels([panel.unwrap_or_else(|| lextern_worksheet::show::symbols::productions_panel(grammar.clone()))]);
    builder.panels(parsed.map(|parsed| {
        results::tape((0..parsed.input.tokens.len() - 1).take(2000).map(|at| parsed.input.token(grammar, at)))
    }));
    let texts = Vec::from_iter(all.iter().map(|parsed| parsed.input.text.clone()));
    let verdicts = (all.len() > 1).then(|| {
        results::table(&texts, all.iter().map(|parsed| parsed.verdict(grammar)).collect(), builder.picked_input())
    });
    builder.panels(verdicts);
    Ok(())
}
