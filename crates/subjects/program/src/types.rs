//! The type of each expression, the rule that gives it, and the conversions that are put in.

use lextern_core::program::check::Event;
use lextern_core::program::types::Type;
use lextern_worksheet::show::trees;

use crate::prelude::*;
use crate::show::{Typed, conversion_name};

pub const VIEW: Declaration = Declaration {
    options: &[&lextern_worksheet::show::options::LEAVES],
    ..declare("types", &[Kind::PROGRAM], [say::stage_types, say::stage_types, say::about_types, say::names_types], fill)
};

fn thing(typed: Typed) -> Thing {
    match typed {
        Typed::Node(id) => Sort::Fragment.of(id),
        Typed::Conversion(id, _) => Sort::Lexeme.of(id),
    }
}

/// While it lasts, the tree of this full expression is on the board.
fn period(root: NodeId) -> Thing {
    Sort::Snapshot.of(root)
}

fn type_of(source: &Source, typed: Typed) -> Option<Type> {
    match typed {
        Typed::Node(id) => source.checked.types[id].clone(),
        Typed::Conversion(id, _) => source.checked.base(id).map(Type::from),
    }
}

/// The types that go in, and the type that comes out.
fn rule(source: &Source, typed: Typed) -> String {
    let operands =
        source.drawn_typed(typed).1.into_iter().take(8).filter_map(|child| Some(type_of(source, child)?.expression()));
    format!(
        "{} → {}",
        Vec::from_iter(operands).join(" × "),
        type_of(source, typed).map(|of| of.expression()).unwrap_or_default()
    )
    .trim_start()
    .into()
}

fn sentence(source: &Source, typed: Typed, of: &Type) -> Message {
    let (Typed::Node(id) | Typed::Conversion(id, _)) = typed;
    let (node, text, of) = (&source.tree[id], source.quote(id), Value::sign(of.expression()));
    let is_test = node.sort == Syntax::Logical || ["<", "<=", ">", ">=", "==", "!=", "!"].contains(&node.text.as_str());
    match node.sort {
        _ if let Typed::Conversion(_, conversion) = typed => say::type_converted(text, of, conversion_name(conversion)),
        Syntax::Name => say::type_of_name(text, of),
        Syntax::Number | Syntax::Character => say::type_of_constant(text, of),
        Syntax::Index => say::type_of_element(text, of),
        Syntax::Call => say::type_of_call(text, of),
        Syntax::Assign => say::type_of_assignment(text, of),
        Syntax::Cast => say::type_of_cast(text, of),
        Syntax::Comma => say::type_of_last(text, of),
        _ if is_test => say::type_of_test(text, of),
        _ => say::type_of_operation(text, of),
    }
}

/// A conversion comes once the operator that needs it has all its operands.
fn in_order(source: &Source) -> Vec<Typed> {
    let conversion = |id: NodeId| Some(source.typed(id)).filter(|typed| matches!(typed, Typed::Conversion(..)));
    let is_size = |id: NodeId| {
        source.parents[source.full_expression(id)].is_some_and(|parent| source.tree[parent].sort == Syntax::Dimension)
    };
    let nodes =
        source.checked.events.iter().filter_map(|event| if let Event::Typed(id) = *event { Some(id) } else { None });
    let with_conversions = |id: NodeId| {
        let last = conversion(id).filter(|_| source.full_expression(id) == id);
        source.tree[id].children.iter().filter_map(move |&child| conversion(child)).chain([Typed::Node(id)]).chain(last)
    };
    nodes.filter(|&id| !is_size(id)).flat_map(with_conversions).collect()
}

fn fill(builder: &mut Builder) -> Outcome {
    let source = Source::read(builder)?;
    let (all, node_of) = (in_order(&source), |(Typed::Node(id) | Typed::Conversion(id, _)): Typed| id);
    let conversions = || {
        all.iter().filter_map(
            |&typed| if let Typed::Conversion(id, conversion) = typed { Some((id, conversion)) } else { None },
        )
    };
    facts!(builder, {
        let conversions = conversions().map(|(id, conversion)| {
            let place = source.position(source.tree[id].span);
            json!({ "conversion": conversion_name(conversion), "expression": source.quote(id), "line": place.line, "column": place.column })
        });
        let names =
            source.checked.symbols.iter().map(|symbol| json!({ "name": symbol.name, "type": symbol.of.expression() }));
        json!({ "conversions": Vec::from_iter(conversions), "names": Vec::from_iter(names) })
    });

    let mut roots = Vec::new();
    for &typed in builder.has_room(all.len()).then_some(&all).into_iter().flatten() {
        let (id, Some(of)) = (node_of(typed), type_of(&source, typed)) else { continue };
        let (root, operands) = (source.full_expression(id), source.drawn_typed(typed).1);
        let step = builder
            .step(sentence(&source, typed, &of))
            .add([thing(typed)])
            .because(operands.iter().copied().map(thing))
            .because([things::node(id)]);
        // A name or a number alone makes no tree.
        if roots.last() != Some(&root) && !source.drawn_typed(source.typed(root)).1.is_empty() {
            step.retire(roots.last().copied().map(period));
            roots.push(root);
        }
        if matches!(typed, Typed::Node(_)) && !operands.is_empty() {
            builder.question(say::which_type(source.quote(id)), Cell::of(of.to_string()), None);
        }
    }
    builder.step(say::types_done(conversions().count()));

    let describe = |typed: Typed| {
        let ((node, children), id) = (source.drawn_typed(typed), node_of(typed));
        // What has no type, such as a format, appears with its parent.
        let appearing =
            thing(source.parents[id].filter(|_| source.checked.types[id].is_none()).map_or(typed, Typed::Node));
        (node, Mark::is([appearing]).about([things::node(id)]).during(period(source.full_expression(id))), children)
    };
    let pictures = Vec::from_iter(
        roots
            .iter()
            .filter_map(|&root| trees::picture(builder, source.typed(root), &describe))
            .map(trees::growing_upwards),
    );
    let rows = all.iter().filter(|&&typed| !source.drawn_typed(typed).1.is_empty()).map(|&typed| {
        let (id, mark) = (node_of(typed), Mark::is([thing(typed)]));
        let text = if let Typed::Conversion(_, conversion) = typed {
            format!("{}({})", conversion_name(conversion), source.quote(id))
        } else {
            source.quote(id)
        };
        Row::new(
            mark.about([things::node(id)]),
            [Cell::toned(source.line(id), Tone::Quiet), Cell::of(text), Cell::of(rule(&source, typed))],
        )
    });
    let names = source.checked.symbols.iter_enumerated().map(|(id, symbol)| {
        Row::new(Mark::is([things::symbol(id)]), [Cell::of(symbol.name.as_str()), Cell::of(symbol.of.expression())])
    });
    builder.panels([source.text_panel()]);
    builder.panels(trees::in_turn(pictures).map(|picture| Panel::new(panel::TYPED, say::panel_typed_tree(), picture)));
    builder.panels([
        Panel::list(
            panel::TYPES,
            say::panel_rules_used(),
            [say::column_used_in(), say::column_typed_expression(), say::column_typing_rule()],
            rows,
        ),
        Panel::list(
            panel::SYMBOLS,
            say::panel_type_expressions(),
            [say::column_declared_name(), say::column_declared_type()],
            names,
        )
        .as_role(Role::Aside),
    ]);
    Ok(())
}
