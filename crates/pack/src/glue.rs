//! The script that wasm-bindgen writes. The name of each import ends in a hash, which no compression shortens.

use std::collections::HashMap;

/// The script without its indentation and with numbers for those names, and the number of each name.
pub fn shorten(script: &str) -> (String, HashMap<String, String>) {
    let (mut short, mut names) = (String::new(), HashMap::new());
    for line in script.lines().map(str::trim_start) {
        short += &match line.split_once(": function") {
            Some((name, rest)) if name.starts_with("__wbg_") => {
                let number = names.len().to_string();
                names.insert(name.into(), number.clone());
                format!("{number}: function{rest}\n")
            }
            _ => format!("{line}\n"),
        };
    }
    (short, names)
}
