//! Compiles the messages of a crate. Each becomes a function, so a wrong key or argument does not build.

#![doc(hidden)]

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

const LANGUAGES: [&str; 3] = ["en", "vi", "zh"];
/// In Try it, an argument written `?name` is what the student fills in, and one written `~name` would give it away.
const GAPS: [char; 2] = ['?', '~'];
/// After a key and its arguments, it marks what a student may type as an answer. Every module has that in all
/// languages, so that no mark depends on the reader's.
pub const ANSWER: &str = "!";

/// Each folder named `messages` under `folder`.
pub fn folders(folder: &Path) -> Vec<PathBuf> {
    let mut inner = Vec::from_iter(fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()));
    inner.sort();
    inner.into_iter().flat_map(|path| if path.ends_with("messages") { vec![path] } else { folders(&path) }).collect()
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

/// A line of `en.txt` with its translations.
struct Compiled {
    key: String,
    arguments: Vec<String>,
    gaps: String,
    texts: [String; LANGUAGES.len()],
    is_answer: bool,
}

fn messages(folder: &Path) -> Vec<Compiled> {
    let texts = |language| entries(folder, language).into_iter().map(|(key, _, text)| (key, text)).collect();
    let mut texts: [HashMap<String, String>; _] = LANGUAGES.map(texts);
    let message = |(key, written, english): (String, Vec<String>, String)| {
        let (written, is_answer) =
            (Vec::from_iter(written.iter().filter(|word| *word != ANSWER)), written.iter().any(|word| word == ANSWER));
        let arguments = Vec::from_iter(written.iter().map(|name| name.trim_start_matches(GAPS).to_string()));
        let gaps = written.iter().map(|name| name.chars().next().filter(|c| GAPS.contains(c)).unwrap_or('-')).collect();
        // English stands in, so that a language can be added a part at a time. A test lists what is missing.
        let texts =
            texts.each_mut().map(|texts| compile(&key, &arguments, &texts.remove(&key).unwrap_or(english.clone())));
        Compiled { key, arguments, gaps, texts, is_answer }
    };
    let all = entries(folder, "en").into_iter().map(message).collect();
    assert!(texts.iter().all(HashMap::is_empty), "{folder:?} has translations that en.txt lacks: {texts:?}");
    all
}

fn function(Compiled { key, arguments, gaps, texts, is_answer }: Compiled) -> String {
    let is_fetched = !is_answer && env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm");
    let (name, texts) = (key.replace('-', "_"), if is_fetched { &[][..] } else { &texts });
    let parameters = String::from_iter(arguments.iter().flat_map(|name| [name, ": impl Into<Value>, "]));
    let values = String::from_iter(arguments.iter().flat_map(|name| [name, ".into(), "]));
    let template = format!("({key:?}, {:?}, &{texts:?})", gaps.trim_end_matches('-'));
    format!("pub fn {name}({parameters}) -> Message {{ Message::new(&{template}, vec![{values}]) }}\n")
}

/// Writes the file of each language that the page fetches, with the messages of `folders`.
pub fn write_files(folders: &[PathBuf], out: &Path) -> io::Result<()> {
    let all = Vec::from_iter(folders.iter().flat_map(|folder| messages(folder)));
    fs::create_dir_all(out)?;
    LANGUAGES.iter().enumerate().try_for_each(|(at, language)| {
        let lines = all.iter().map(|message| format!("{}\t{}\n", message.key, message.texts[at]));
        fs::write(out.join(language).with_extension("txt"), String::from_iter(lines))
    })
}

/// Writes `say.rs` for the crate that is being built.
pub fn build() {
    // All of it, or a new folder of messages would go unseen.
    println!("cargo::rerun-if-changed=src");
    let folders = folders(Path::new("src"));
    let code = String::from_iter(folders.iter().flat_map(|folder| messages(folder)).map(function));
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("say.rs"), code).expect("OUT_DIR is writable");
}
