//! Compiles the messages of a crate. Each becomes a function, so a wrong key or argument does not build.

#![doc(hidden)]

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

const LANGUAGES: [&str; 3] = ["en", "vi", "zh"];
/// In Try it, an argument written `?name` is what the student fills in, and one written `~name` would give it away.
const GAPS: [char; 2] = ['?', '~'];

/// Each folder named `messages` under `folder`.
pub fn folders(folder: &Path) -> Vec<PathBuf> {
    let mut inner = Vec::from_iter(fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()));
    inner.sort();
    inner.into_iter().flat_map(|own| if own.ends_with("messages") { vec![own] } else { folders(&own) }).collect()
}

/// The key, the arguments and the text of each line `key(arguments) = text` of a language's file.
pub fn entries(folder: &Path, language: &str) -> Vec<(String, Vec<String>, String)> {
    let path = folder.join(language).with_extension("txt");
    let entry = |line: &str| {
        let (head, text) = line.split_once(" =").unwrap_or_else(|| panic!("{path:?}: no ` = ` in {line:?}"));
        let mut words = head.split(['(', ',', ' ', ')']).filter(|word| !word.is_empty()).map(String::from);
        (words.next().unwrap_or_default(), words.collect(), text.trim().into())
    };
    let text = fs::read_to_string(&path).unwrap_or_default();
    text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#')).map(entry).collect()
}

/// Replaces each `{name` by `{` and the argument's number.
fn compile(key: &str, arguments: &[String], text: &str) -> String {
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

fn functions(folder: PathBuf) -> String {
    println!("cargo::rerun-if-changed={}", folder.display());
    let texts = |language| entries(&folder, language).into_iter().map(|(key, _, text)| (key, text)).collect();
    let mut texts: [HashMap<String, String>; _] = LANGUAGES.map(texts);
    let function = |(key, written, english): (String, Vec<String>, String)| {
        let arguments = Vec::from_iter(written.iter().map(|own| own.trim_start_matches(GAPS).to_string()));
        let gaps =
            String::from_iter(written.iter().map(|own| own.chars().next().filter(|c| GAPS.contains(c)).unwrap_or('-')));
        // English stands in, so that a language can be added a part at a time. A test lists what is missing.
        let own =
            texts.each_mut().map(|texts| compile(&key, &arguments, &texts.remove(&key).unwrap_or(english.clone())));
        let parameters = String::from_iter(arguments.iter().flat_map(|name| [name, ": impl Into<Value>, "]));
        let values = String::from_iter(arguments.iter().flat_map(|name| [name, ".into(), "]));
        let (name, template) = (
            key.replace('-', "_"),
            own.join("\n") + &if gaps.contains(GAPS) { format!("\n{gaps}") } else { String::new() },
        );
        format!("pub fn {name}({parameters}) -> Message {{ Message::new(&{template:?}, vec![{values}]) }}\n")
    };
    let code = entries(&folder, "en").into_iter().map(function).collect();
    assert!(texts.iter().all(HashMap::is_empty), "{folder:?} has translations that en.txt lacks: {texts:?}");
    code
}

/// Writes `say.rs` for the crate that is being built.
pub fn build() {
    println!("cargo::rerun-if-changed=build.rs");
    let code = String::from_iter(folders(Path::new("src")).into_iter().map(functions));
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("say.rs"), code).expect("OUT_DIR is writable");
}
