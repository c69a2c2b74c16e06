//! `G = (V, T, P, S)` and `G[S]:`.

use lextern_core::Span;
use lextern_notation::Fault;
use lextern_notation::text::is_name_char;

use super::{assignments, definition, folded, members, resolve};
use crate::foreign::Claim;
use crate::mapped::Edit;
use crate::words::{arrows, group, has_arrow, last_name, lines, words};
use crate::{Kind, Mapped, litter, say};

/// `G[S]` with any colon after it, and the `S`.
fn label(source: &str) -> Option<(&str, &str)> {
    let first = lines(source)
        .find_map(|line| Some(Span::of(line, source).start + arrows(line).next()?.start))
        .unwrap_or(source.len());
    source[..first].match_indices(['[', '(']).take(200).find_map(|(at, _)| {
        let (name, (whole, parts)) = (last_name(&source[..at]), group(&source[at..])?);
        let rest = source[at + whole.len()..].trim_start_matches([' ', '为', ':', '=']);
        let is_label = name.starts_with('G') && name.chars().count() < 4 && parts.len() == 1;
        is_label.then(|| (&source[Span::of(name, source).start..source.len() - rest.len()], parts[0]))
    })
}

pub(crate) fn claim(source: &str) -> Option<Claim> {
    let source = &folded(source).text;
    let has_set = || {
        assignments(source)
            .iter()
            .any(|known| known.value.starts_with('{') && has_arrow(known.value) && known.name.chars().count() < 3)
    };
    let is_defined = definition(source).is_some_and(|found| found.parts.len() == 4) || has_set();
    if is_defined { Some(Claim::Certain) } else { label(source).filter(|_| has_arrow(source)).map(|_| Claim::Possible) }
}

pub(crate) fn translate(source: &str) -> Result<Mapped, Fault> {
    folded(source).then(productions)?.then(|text| litter::sweep(text, Kind::GRAMMAR))
}

fn productions(source: &str) -> Result<Mapped, Fault> {
    let (definition, label) = (definition(source), label(source));
    let first = lines(source).find_map(|line| Some(Span::of(line, source).start + arrows(line).next()?.start));
    let mut assignments = assignments(source);
    let parts = definition.as_ref().map_or(&[][..], |found| &found.parts);
    // Among productions, `a = b` is three terminals.
    assignments.retain(|known| {
        let line = source[..Span::of(known.whole, source).start].rsplit(['\n', '\r']).next().unwrap_or_default();
        let is_named = parts.iter().any(|part| super::key(part) == super::key(known.name));
        (is_named || known.value.starts_with('{')) && (!has_arrow(line) || (is_named && line.contains('}')))
    });
    let values = Vec::from_iter(parts.iter().map(|part| resolve(part, &assignments)));
    if first.is_none() {
        let missing = parts.iter().find(|part| part.starts_with(['P', 'R'])).copied().unwrap_or(&source[..0]);
        let span = Span::of(missing, source);
        return Err(if missing.is_empty() {
            Fault::no_production(span)
        } else {
            Fault::new(span, say::not_given(missing))
        });
    }

    let mut edits: Vec<Edit> = Vec::new();
    let wholes = definition.iter().map(|found| found.whole).chain(assignments.iter().map(|known| known.whole));
    for whole in wholes.chain(label.map(|label| label.0).filter(|_| definition.is_none())) {
        let span = Span::of(whole, source);
        let after = source[span.end..].trim_start_matches([',', ';', '.', '。', ':', ' ']);
        let span = Span::new(span.start, source.len() - after.len());
        let sets = whole.match_indices('{').filter_map(|(at, _)| group(&whole[at..]));
        let Some((set, items)) = sets.into_iter().find(|found| has_arrow(found.0)) else {
            edits.push((span, "\n".into()));
            continue;
        };
        let set = Span::of(set, source);
        edits.extend(
            [Span::new(span.start, set.start + 1), Span::new(set.end - 1, span.end)].map(|side| (side, "\n".into())),
        );
        // A comma parts two productions only if a head and its arrow follow.
        for pair in items.windows(2) {
            let is_production = arrows(pair[1])
                .next()
                .is_some_and(|arrow| last_name(&pair[1][..arrow.start]) == pair[1][..arrow.start].trim());
            edits.extend(
                is_production
                    .then(|| (Span::new(Span::of(pair[0], source).end, Span::of(pair[1], source).start), "\n".into())),
            );
        }
    }
    let rules = Mapped::edited(source, edits);
    let heads = Vec::from_iter(
        lines(&rules.text).flat_map(|line| arrows(line).map(|arrow| super::key(last_name(&line[..arrow.start])))),
    );
    let is_head = |name: &str| heads.contains(&super::key(name)) || heads.contains(&super::key(&format!("<{name}>")));
    let named = values.iter().rev().copied().filter(|value| !value.starts_with('{'));
    let start = named.chain(label.map(|label| label.1)).find(|name| is_head(name));
    let sets = values.iter().filter(|value| value.starts_with('{') && !has_arrow(value)).map(|value| members(value));
    let terminals = sets.filter(|set| !set.iter().any(|name| is_head(name))).flatten();

    let mut out = Mapped::default();
    for word in
        terminals.filter(|name| name.chars().count() > 1 && name.chars().all(is_name_char) && words(name).count() == 1)
    {
        out.put(&format!("%token {word}\n"), Span::of(word, source));
    }
    match start
        .or(label.map(|label| label.1))
        .or(values.last().copied().filter(|last| values.len() == 4 && !last.starts_with(['{', 'P', 'R'])))
    {
        Some(start) if heads.first() != Some(&super::key(start)) => {
            out.put(&format!("%start {start}\n"), Span::of(start, source))
        }
        _ => {}
    }
    out.append(rules);
    Ok(out)
}
