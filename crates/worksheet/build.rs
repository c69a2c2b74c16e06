//! Compiles the message catalogue. Each message becomes a function, so a wrong key or argument does not build.

use std::collections::HashMap;
use std::fmt::Write;
use std::{env, fs, path::Path};

const LANGUAGES: [&str; 3] = ["en", "vi", "zh"];

/// The lines `key(arguments) = text` of a language's file.
fn entries(language: &str) -> Vec<(String, String)> {
    let path = format!("messages/{language}.txt");
    println!("cargo::rerun-if-changed={path}");
    let text = fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    let entry = |line: &str| {
        let (head, text) = line.split_once(" =").unwrap_or_else(|| panic!("{path}: no ` = ` in {line:?}"));
        (head.trim().to_string(), text.trim().to_string())
    };
    text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#')).map(entry).collect()
}

/// Replaces each `{name` by `{` and the argument's number.
fn compile(key: &str, arguments: &[&str], text: &str) -> String {
    let mut compiled = text.to_string();
    for (number, name) in arguments.iter().enumerate() {
        let before = compiled.clone();
        compiled = compiled
            .replace(&format!("{{{name}}}"), &format!("{{{number}}}"))
            .replace(&format!("{{{name}|"), &format!("{{{number}|"));
        assert!(compiled != before, "message {key} does not use its argument {name}: {text}");
    }
    let mut outside_code = compiled.split('`').step_by(2).flat_map(|part| part.split('{').skip(1));
    assert!(
        outside_code.all(|rest| rest.starts_with(|c: char| c.is_ascii_digit())),
        "message {key} has an unknown argument: {text}"
    );
    compiled
}

fn main() -> std::fmt::Result {
    let english = entries("en");
    let signatures: Vec<(&str, Vec<&str>)> = english
        .iter()
        .map(|(head, _)| {
            head.split_once('(').map_or((head.as_str(), Vec::new()), |(key, list)| {
                (key, list.trim_end_matches(')').split(", ").collect())
            })
        })
        .collect();

    let mut functions = String::new();
    for (index, (key, arguments)) in signatures.iter().enumerate() {
        let parameters: Vec<String> = arguments.iter().map(|name| format!("{name}: impl Into<Value>")).collect();
        let values: Vec<String> = arguments.iter().map(|name| format!("{name}.into()")).collect();
        let (name, parameters, values) = (key.replace('-', "_"), parameters.join(", "), values.join(", "));
        writeln!(functions, "pub fn {name}({parameters}) -> Message {{ Message::new({index}, vec![{values}]) }}")?;
    }

    let mut tables = String::new();
    for language in LANGUAGES {
        let mut texts: HashMap<String, String> = entries(language).into_iter().collect();
        let mut lines = Vec::new();
        for ((key, arguments), (head, fallback)) in signatures.iter().zip(&english) {
            let text = texts.remove(if language == "en" { head.as_str() } else { key });
            // English stands in, so that a language can be added a part at a time. A test lists what is missing.
            lines.push(compile(key, arguments, &text.unwrap_or_else(|| fallback.clone())));
        }
        assert!(texts.is_empty(), "{language}.txt has messages that en.txt lacks: {:?}", texts.keys());
        write!(tables, "{:?},", lines.join("\n"))?;
    }

    let out = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    for (file, code) in [("say.rs", functions), ("texts.rs", format!("[{tables}]"))] {
        fs::write(Path::new(&out).join(file), code).expect("OUT_DIR is writable");
    }
    Ok(())
}
