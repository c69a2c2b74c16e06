//! The chain of symbol tables as blocks open and close, and the declaration that each use means.

use lextern_core::program::check::{Event, GLOBAL, ScopeId, Symbol, SymbolId};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;
use lextern_worksheet::show::trees;

use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    options: &[&lextern_worksheet::show::options::LEAVES],
    ..declare(
        "scopes",
        &[Kind::PROGRAM],
        [say::stage_scopes, say::stage_scopes, say::about_scopes, say::names_scopes],
        fill,
    )
};

fn table_of(scope: ScopeId) -> Thing {
    Sort::Node.of(scope)
}

fn entry(symbol: SymbolId) -> Thing {
    Sort::Row.of(symbol)
}

fn lookup(node: NodeId) -> Thing {
    Sort::Lexeme.of(node)
}

fn steps(builder: &mut Builder, source: &Source) {
    let (checked, name) = (&source.checked, |scope: ScopeId| Value::sign(source.scope_name(scope)));
    for &event in &checked.events {
        match event {
            Event::Opened(scope) => {
                let parent = checked.scopes[scope].parent;
                let sentence =
                    parent.map_or_else(say::scope_of_globals, |parent| say::scope_opens(name(scope), name(parent)));
                builder.step(sentence).add([table_of(scope)]).because([things::node(checked.scopes[scope].opener)]);
            }
            Event::Closed(scope) => _ = builder.step(say::scope_closes(name(scope))).retire([table_of(scope)]),
            Event::Declared(id) => {
                let symbol = &checked.symbols[id];
                let (called, of) = (symbol.name.as_str(), Value::sign(symbol.of.to_string()));
                let sentence = match symbol.offset {
                    Some(offset) => {
                        say::name_entered(called, of, name(symbol.scope), symbol.of.width() as usize, offset as usize)
                    }
                    None => say::function_entered(called, of),
                };
                builder.step(sentence).add([entry(id)]).because([things::node(symbol.node), table_of(symbol.scope)]);
                symbol.offset.into_iter().for_each(|offset| {
                    builder.question(
                        say::which_offset(called, source.line(symbol.node)),
                        Cell::of(offset as usize),
                        None,
                    )
                });
            }
            Event::Used(node, id, from) => {
                let (symbol, line) = (&checked.symbols[id], source.line(node));
                let (called, declared) = (symbol.name.as_str(), source.line(symbol.node));
                let sentence = match symbol.scope == from {
                    true => say::name_found_here(called, line, name(from), declared),
                    false => say::name_found_outside(called, line, name(from), name(symbol.scope), declared),
                };
                let step = builder.step(sentence).add([lookup(node)]).because([things::node(node)]);
                step.light([entry(id), things::node(symbol.node), table_of(symbol.scope)]);
                builder.question(say::which_declaration(called, line), Cell::of(declared), None);
            }
            Event::Typed(_) => {}
        }
    }
}

fn chain(builder: &mut Builder, source: &Source) -> Option<Picture> {
    let scopes = &source.checked.scopes;
    let mut inner = IndexVec::<ScopeId, Vec<ScopeId>>::from(vec![Vec::new(); scopes.len()]);
    scopes.iter_enumerated().for_each(|(id, scope)| scope.parent.into_iter().for_each(|parent| inner[parent].push(id)));
    let describe = |id: ScopeId| {
        (
            TreeNode { name: source.scope_name(id), face: Face::Boxed, caption: None, parent: None },
            Mark::is([table_of(id)]),
            inner[id].clone(),
        )
    };
    Some(Picture { keeps_retired: true, ..trees::picture(builder, GLOBAL, &describe)? })
}

fn fill(builder: &mut Builder) -> Outcome {
    let source = Source::read(builder)?;
    let checked = &source.checked;
    let uses = || {
        checked
            .events
            .iter()
            .filter_map(|event| if let Event::Used(node, symbol, _) = *event { Some((node, symbol)) } else { None })
    };
    facts!(builder, {
        let symbol = |symbol: &Symbol| {
            let (line, scope, width) =
                (source.line(symbol.node), source.scope_name(symbol.scope), symbol.offset.map(|_| symbol.of.width()));
            json!({ "name": symbol.name, "type": symbol.of.to_string(), "line": line, "scope": scope, "width": width, "offset": symbol.offset })
        };
        let used = |(node, id): (NodeId, SymbolId)| {
            let (place, symbol) = (source.position(source.tree[node].token), &checked.symbols[id]);
            json!({ "name": symbol.name, "line": place.line, "column": place.column, "declared": source.line(symbol.node) })
        };
        let mut uses = Vec::from_iter(uses());
        uses.sort_by_key(|used| source.tree[used.0].token.start);
        json!({ "symbols": Vec::from_iter(checked.symbols.iter().map(symbol)), "uses": Vec::from_iter(uses.into_iter().map(used)) })
    });

    if builder.has_room(checked.events.iter().filter(|event| !matches!(event, Event::Typed(_))).count()) {
        steps(builder, &source);
    }
    builder.step(say::scopes_done(checked.symbols.len(), checked.scopes.len()));
    let entries = checked.scopes.iter().flat_map(|scope| scope.symbols.iter().enumerate()).map(|(place, &id)| {
        let (symbol, number) = (&checked.symbols[id], |number: Option<u32>| {
            number.map(|number| Cell::of(number as usize)).unwrap_or_default()
        });
        let scope = Cell::toned(
            Value::sign(source.scope_name(symbol.scope)),
            if place == 0 { Tone::Plain } else { Tone::Quiet },
        );
        let cells = [
            scope,
            Cell::of(symbol.name.as_str()),
            Cell::of(symbol.of.to_string()),
            number(symbol.offset.map(|_| symbol.of.width())),
            number(symbol.offset),
        ];
        Row::new(Mark::is([entry(id), things::symbol(id)]), cells)
    });
    let used = uses().map(|(node, id)| {
        let symbol = &checked.symbols[id];
        let cells = [Cell::of(symbol.name.as_str()), Cell::of(source.line(node)), Cell::of(source.line(symbol.node))];
        Row::new(Mark::is([lookup(node)]).about([things::node(node), things::node(symbol.node), entry(id)]), cells)
    });
    let headings = [
        say::column_scope(),
        say::column_declared_name(),
        say::column_declared_type(),
        say::column_bytes(),
        say::column_from_start(),
    ];
    builder
        .panels([source.text_panel(), Panel::list(panel::SYMBOLS, say::panel_symbols_of_program(), headings, entries)]);
    let picture = chain(builder, &source);
    builder.panels(
        picture.map(|picture| Panel::new(panel::TREE, say::panel_chain_of_tables(), picture).as_role(Role::Aside)),
    );
    builder.panels([Panel::list(
        panel::USES,
        say::panel_uses(),
        [say::column_declared_name(), say::column_used_in(), say::column_declared_in()],
        used,
    )
    .as_role(Role::Aside)]);
    Ok(())
}
