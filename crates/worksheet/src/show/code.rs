//! What all generated programs share: templates, string literals, and the panel of a file.

use super::results::document;
use crate::prelude::*;
use crate::say;
use crate::show::options::Language;

pub fn fill(builder: &mut Builder, file: &str, source: &str, sentence: Message) -> Outcome {
    facts!(builder, serde_json::json!({ "file": file, "source": source }));

    builder.step(sentence);
    builder.panels([Panel { title: say::panel_file(file), file: Some(file.into()), ..document(source) }]);
    Ok(())
}

/// Characters that need no escape in any of the languages' literals. `?` could make a trigraph in C.
pub fn is_safe(c: char) -> bool {
    (c.is_ascii_graphic() || c == ' ') && !"\\\"'?".contains(c)
}

pub fn literal(language: Language, text: &str) -> String {
    let escape = |c: char| match language {
        _ if is_safe(c) => c.to_string(),
        Language::C | Language::Lex => c.to_string().bytes().map(|byte| format!("\\{byte:03o}")).collect(),
        Language::Python if !c.is_ascii_graphic() && !"\n\t\r".contains(c) => format!("\\U{:08X}", u32::from(c)),
        Language::Python | Language::Rust => c.escape_default().collect(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// In a template, `«NAME»` is a value, and `«part:…»` is kept if `part` is one of the values. A line that held only
/// parts that were not kept goes too.
pub fn filled(template: &str, values: &[(&str, String)]) -> String {
    let value = |name: &str| values.iter().find(|known| known.0 == name).map(|known| known.1.as_str());
    let line = |line: &str| {
        // The text so far inside each open pair of marks, and whether it is a part.
        let mut stack: Vec<(String, Option<bool>)> = vec![(String::new(), Some(true))];
        for c in line.chars() {
            match (c, &mut stack[..]) {
                ('«', _) => stack.push((String::new(), None)),
                (':', [.., (name, kept @ None)]) => *kept = Some(value(&std::mem::take(name)).is_some()),
                ('»', [.., (outer, _), (inner, kept)]) => {
                    *outer += kept.map_or(value(inner), |kept| kept.then_some(inner.as_str())).unwrap_or_default();
                    stack.pop();
                }
                (_, [.., (text, _)]) => text.push(c),
                _ => {}
            }
        }
        stack.pop().map(|whole| whole.0 + "\n").filter(|text| text.len() > 1 || line.is_empty())
    };
    template.lines().filter_map(line).collect()
}
