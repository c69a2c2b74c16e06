//! A syntax diagram for each nonterminal, with EBNF as it was written, and a parse that runs along them.

use lextern_core::grammar::{Grammar, NonterminalId, ParseTree, ProductionId, Symbol};
use lextern_core::notation::grammar::Document;
use lextern_draw::Face;
use lextern_draw::railroad::{Track, lay_out};

use crate::prelude::*;
use crate::subjects::grammar::input::Input;
use crate::subjects::grammar::options::Parser;
use crate::subjects::grammar::parsing::parse_all;
use crate::subjects::grammar::{parse, reading};
use crate::subjects::shared::results;
use crate::subjects::shared::symbols::Shown;
use crate::wording::printable;

pub const VIEW: Declaration = Declaration {
    takes_input: true,
    ..declare(
        &"railroad",
        &[Kind::Grammar],
        [say::stage_language, say::view_railroad, say::about_railroad, say::names_railroad],
        |sheet| reading::read(sheet).and_then(|own| fill(sheet, own)),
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
    fn new(Document { grammar, expansions, .. }: Document) -> Tracks {
        let fresh = rustc_hash::FxHashSet::from_iter(expansions.iter().map(|own| &own.0));
        let mut is_piece: IndexVec<NonterminalId, bool> =
            grammar.nonterminals.iter().map(|name| fresh.contains(name)).collect();
        // A piece is defined after those inside it.
        let (alternatives, mut depth) = (grammar.alternatives(), grammar.for_each_nonterminal(0));
        for id in grammar.nonterminals.indices() {
            let inner = alternatives[id]
                .iter()
                .flat_map(|&own| &grammar.productions[own].body)
                .filter_map(|symbol| symbol.nonterminal());
            let own = 1 + inner.map(|own| depth[own]).max().unwrap_or(0);
            is_piece[id] &= own < DEEPEST && id != grammar.start;
            depth[id] = if is_piece[id] { own } else { 0 };
        }
        Tracks { grammar: grammar.into(), alternatives, is_piece }
    }

    /// `A → α A | ε` is the repetition of α.
    fn is_loop(&self, id: NonterminalId) -> bool {
        self.is_piece[id]
            && self.alternatives[id]
                .iter()
                .any(|&own| self.grammar.productions[own].body.last() == Some(&Symbol::Nonterminal(id)))
    }

    fn body(&self, id: ProductionId) -> &[Symbol] {
        let own = &self.grammar.productions[id];
        own.body.strip_suffix(&[Symbol::Nonterminal(own.head)]).filter(|_| self.is_piece[own.head]).unwrap_or(&own.body)
    }

    /// The loop that follows the place, if the two were written as `x+`.
    fn repeats(&self, id: ProductionId, at: usize) -> Option<NonterminalId> {
        let next = self.body(id).get(at + 1)?.nonterminal().filter(|&next| self.is_loop(next))?;
        matches!(self.alternatives[next][..], [round, _] if self.body(round) == [self.body(id)[at]]).then_some(next)
    }

    /// `room` is the number of stops that may still be drawn.
    fn row(&self, id: ProductionId, room: &mut usize) -> Option<Track<Thing>> {
        let parts =
            self.body(id).iter().enumerate().filter(|own| self.repeats(id, own.0).is_none()).map(|(at, &symbol)| {
                match symbol {
                    Symbol::Nonterminal(inner) if self.is_loop(inner) => {
                        let (rounds, skip): (Vec<_>, Vec<_>) = self.alternatives[inner]
                            .iter()
                            .partition(|&&own| !self.grammar.productions[own].body.is_empty());
                        let once_or_more = Track::Loop(self.choice(&rounds, room)?.into(), way_back(inner));
                        let skip = skip.first().filter(|_| at == 0 || self.repeats(id, at - 1).is_none());
                        Some(skip.map_or(once_or_more.clone(), |&own| {
                            Track::Choice(vec![
                                (Track::Row(Vec::new()), Sort::Production.of(own)),
                                (once_or_more, Sort::Nonterminal.of(inner)),
                            ])
                        }))
                    }
                    Symbol::Nonterminal(inner) if self.is_piece[inner] => self.choice(&self.alternatives[inner], room),
                    _ => {
                        *room = room.checked_sub(1)?;
                        let name = self.grammar.symbol(symbol).text(crate::Lang::En);
                        Some(Track::Stop(
                            name,
                            if symbol.terminal().is_some() { Face::Ringed } else { Face::Boxed },
                            stop(id, at),
                        ))
                    }
                }
            });
        parts.collect::<Option<_>>().map(Track::Row)
    }

    /// An empty branch runs straight through.
    fn choice(&self, productions: &[ProductionId], room: &mut usize) -> Option<Track<Thing>> {
        let (empty, others): (Vec<ProductionId>, Vec<_>) =
            productions.iter().partition(|&&own| self.body(own).is_empty());
        empty
            .into_iter()
            .chain(others)
            .map(|own| Some((self.row(own, room)?, Sort::Production.of(own))))
            .collect::<Option<_>>()
            .map(Track::Choice)
    }

    /// From the diagram that the option `focus` names on, as many as there is room for.
    fn picture(&self, sheet: &mut Sheet) -> Option<Picture> {
        let grammar = &self.grammar;
        let mut named = Vec::from_iter(grammar.nonterminals.indices().filter(|&id| !self.is_piece[id]));
        let first =
            named.iter().position(|&id| Some(grammar.nonterminals[id].as_str()) == sheet.request.option(Key::Focus));
        named.rotate_left(first.unwrap_or(0));
        let (mut diagrams, mut room) = (Vec::new(), 5 * MOST_STOPS);
        for &id in &named {
            let track = (room > 4 * MOST_STOPS).then(|| self.choice(&self.alternatives[id], &mut room)).flatten();
            let Some(track) = track else { break };
            diagrams.push((printable(&grammar.nonterminals[id]), track, Sort::Nonterminal.of(id)));
        }
        let is_whole = diagrams.len() == named.len();
        if !is_whole {
            sheet.note(Default::default(), say::some_diagrams(diagrams.len(), named.len()));
        }
        let own = lay_out(diagrams.first().map(|_| &diagrams)?, 1);
        let boxes = own
            .diagram
            .nodes
            .iter()
            .enumerate()
            .filter(|node| matches!(node.1.form, lextern_draw::Form::Text { face: Face::Boxed, .. }) && !is_whole);
        Some(Picture {
            picks: boxes.map(|(index, node)| (index, Pick::Option(Key::Focus, node.name.clone()))).collect(),
            other_shapes: (2..=diagrams.len().min(4)).map(|columns| lay_out(&diagrams, columns).diagram).collect(),
            nodes: own.nodes.into_iter().map(Mark::is).collect(),
            lines: own.lines.into_iter().map(|thing| Mark::is([thing])).collect(),
            diagram: own.diagram,
            ..Picture::default()
        })
    }

    /// A step for each diagram that is entered, each choice inside one, and each token that is read.
    fn follow(&self, sheet: &mut Sheet, tree: &ParseTree, input: &Input) {
        let grammar = &self.grammar;
        // Each node with its stop, and the rail that that stands on.
        let mut rest = vec![(tree.root, Vec::<Thing>::new(), None::<ProductionId>)];
        while let Some((node, stops, above)) = rest.pop() {
            let (own, rail) = (&tree.nodes[node], above.map(|id| Sort::Production.of(id)));
            let Some(id) = own.production else {
                let at = own.token.unwrap_or_default();
                sheet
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
            let step = sheet.step(sentence).because(stops);
            step.light(
                [way, Sort::Production.of(id)]
                    .into_iter()
                    .filter(|_| !self.is_loop(head) || !body.is_empty() || !is_again)
                    .skip(usize::from(self.is_loop(head) && body.is_empty())),
            );
            rest.extend(own.children.iter().enumerate().rev().map(|(at, &child)| {
                // The first round of `x+` is drawn as the others are.
                let in_loop = self.repeats(id, at).map(|next| stop(self.alternatives[next][0], 0));
                (child, vec![in_loop.unwrap_or(stop(id, at))], Some(id))
            }));
        }
    }
}

fn fill(sheet: &mut Sheet, document: Document) -> Outcome {
    let tracks = Tracks::new(document);
    let grammar = &tracks.grammar;
    facts!(sheet, {
        let named = grammar.nonterminals.iter_enumerated().filter(|own| !tracks.is_piece[own.0]);
        serde_json::json!({ "diagrams": Vec::from_iter(named.map(|own| own.1)) })
    });
    let parser = parse::parser(sheet, grammar, Parser::Earley)?;
    let (all, picture) = (parse_all(sheet, &*parser)?, tracks.picture(sheet));
    let parsed = all
        .get(sheet.picked_input())
        .filter(|own| own.parse.verdict == lextern_core::grammar::Verdict::Accept || !own.input.text.trim().is_empty());
    sheet.step(say::tracks_are());
    if let Some(parsed) = parsed {
        if parsed.parse.verdict == lextern_core::grammar::Verdict::Accept
            && sheet.has_room(parsed.parse.tree.nodes.len())
        {
            tracks.follow(sheet, &parsed.parse.tree, &parsed.input);
        }
        sheet.step(parsed.conclusion(grammar, Parser::Earley));
    }
    let panel = picture.map(|own| Panel::new(PanelId::Diagrams, say::view_railroad(), own));
    sheet.panels([panel.unwrap_or_else(|| crate::subjects::shared::symbols::productions_panel(grammar.clone()))]);
    sheet.panels(
        parsed.map(|own| {
            results::tape((0..own.input.tokens.len() - 1).take(2000).map(|at| own.input.token(grammar, at)))
        }),
    );
    let texts = Vec::from_iter(all.iter().map(|own| own.input.text.clone()));
    let verdicts = (all.len() > 1)
        .then(|| results::table(&texts, all.iter().map(|own| own.verdict(grammar)).collect(), sheet.picked_input()));
    sheet.panels(verdicts);
    Ok(())
}
