//! No two modules import each other, directly or by way of others. A module and its own parts may.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

type Module = Vec<String>;

fn files(folder: &Path, module: Module, found: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = [&module[..], &[name.into()][..usize::from(!["mod", "lib", "main"].contains(&name))]].concat();
        if path.is_dir() {
            files(&path, inner, found);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.insert(inner, fs::read_to_string(&path).unwrap());
        }
    }
}

/// Each path that begins with `crate` or `super`, from the root. Rustfmt keeps lists in `use` flat.
fn paths(module: &Module, text: &str) -> Vec<Module> {
    let starts = ["crate::", "super::"].into_iter().flat_map(|word| text.match_indices(word));
    let spelled = |(at, _): (usize, &str)| {
        let (stem, rest) =
            text[at..].split_at(text[at..].find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap());
        let ends = rest.strip_prefix('{').map_or("", |list| list.split('}').next().unwrap());
        ends.split(',').map(move |end| {
            let mut path = module.clone();
            for part in stem.split("::").chain([end.trim()]).filter(|part| !part.is_empty()) {
                match part {
                    "crate" => path.clear(),
                    "super" => _ = path.pop(),
                    _ => path.push(part.into()),
                }
            }
            path
        })
    };
    starts.filter(|&(at, _)| !text[..at].ends_with(':')).flat_map(spelled).collect()
}

fn circles(modules: &BTreeMap<Module, String>) -> Vec<String> {
    let mut edges: BTreeSet<(Module, Module)> = BTreeSet::new();
    for (module, text) in modules {
        for path in paths(module, text) {
            let apart = 1 + module.iter().zip(&path).take_while(|(part, other)| part == other).count();
            let pair = module.get(..apart).zip(path.get(..apart)).filter(|pair| modules.contains_key(pair.1));
            edges.extend(pair.map(|(from, to)| (from.into(), to.into())));
        }
    }
    // What is left when no edge can be taken off an end lies on a circle.
    loop {
        let all = edges.clone();
        edges.retain(|(from, to)| all.iter().any(|edge| edge.0 == *to) && all.iter().any(|edge| edge.1 == *from));
        if edges.len() == all.len() {
            return edges.iter().map(|(from, to)| format!("{} → {}", from.join("::"), to.join("::"))).collect();
        }
    }
}

#[test]
fn no_modules_import_each_other() {
    let crates = ["..", "../subjects"].into_iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    let sources = crates.map(|entry| entry.unwrap().path().join("src")).chain(["../../web/src".into()]);
    let mut found = Vec::new();
    for root in sources.filter(|root| root.is_dir()) {
        let mut modules = BTreeMap::new();
        files(&root, Vec::new(), &mut modules);
        found.extend(circles(&modules).into_iter().map(|circle| format!("{}: {circle}", root.display())));
    }
    assert_eq!(found, [""; 0]);
    let circle = [("a", "use super::{b, X};"), ("b", "crate::a::f();")];
    assert_eq!(circles(&circle.map(|(name, text)| (vec![name.into()], text.into())).into()).len(), 2);
}
