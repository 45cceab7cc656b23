//! The rules that the source itself must keep: the order of the layers, and the width of a line.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const LAYERS: [&str; 8] =
    ["engine", "notation", "diagram", "formats", "tutor", "study", "tui", "cli"];
const MAX_COLUMNS: usize = 100;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// Every file under `path`, or `path` itself if it is one.
fn files(path: &Path) -> Vec<PathBuf> {
    if path.is_file() {
        return vec![path.to_owned()];
    }
    path.read_dir().unwrap().flat_map(|entry| files(&entry.unwrap().path())).collect()
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    extensions.iter().any(|extension| path.extension().is_some_and(|own| own == *extension))
}

/// The path of the module in a file, such as `["tui", "home", "view"]`.
fn module_of(file: &Path) -> Vec<String> {
    let path = file.strip_prefix(root().join("src")).unwrap().with_extension("");
    path.iter().map(|part| part.to_str().unwrap().to_owned()).filter(|part| part != "mod").collect()
}

/// The paths that begin `text`, with the braces of a `use` multiplied out.
fn paths_at(text: &str) -> Vec<Vec<String>> {
    let mut paths = Vec::new();
    let mut path: Vec<String> = Vec::new();
    let mut lengths_at_braces = Vec::new();
    let mut name = String::new();
    for c in text.chars() {
        if c.is_alphanumeric() || c == '_' {
            name.push(c);
            continue;
        }
        if !name.is_empty() {
            path.push(std::mem::take(&mut name));
            paths.push(path.clone());
        }
        match (c, lengths_at_braces.last()) {
            (':', _) => {}
            ('{', _) => lengths_at_braces.push(path.len()),
            (_, None) => break,
            (',', Some(&length)) => path.truncate(length),
            ('}', _) => _ = lengths_at_braces.pop(),
            _ => {}
        }
    }
    paths
}

/// Every path that the code of `module` names through `crate` or `super`, from the crate's root.
fn named_by(module: &[String], source: &str) -> Vec<Vec<String>> {
    let code = source.split("#[cfg(test)]").next().unwrap().lines();
    let code = Vec::from_iter(code.filter(|line| !line.trim_start().starts_with("//"))).join("\n");
    let mut named = Vec::new();
    for (at, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if code[..at].ends_with("::") {
            continue;
        }
        for path in paths_at(&code[at..]) {
            let mut whole = module.to_vec();
            for name in path {
                match name.as_str() {
                    "crate" => whole.clear(),
                    "super" => _ = whole.pop(),
                    _ => whole.push(name),
                }
            }
            named.push(whole);
        }
    }
    named
}

fn imports() -> BTreeMap<Vec<String>, Vec<Vec<String>>> {
    let mut imports = BTreeMap::new();
    for file in files(&root().join("src")).iter().filter(|file| has_extension(file, &["rs"])) {
        let module = module_of(file);
        let named = named_by(&module, &std::fs::read_to_string(file).unwrap());
        imports.insert(module, named);
    }
    imports
}

#[test]
fn imports_are_found_however_they_are_written() {
    let module = ["tui".to_owned(), "app".to_owned()];
    let source = "use crate::{cli::Args, study};\nuse super::super::tutor::{Kind, \
                  bank::PROOFS};\n// crate::engine\nfn f() { super::keys::bar(); }";
    let named = Vec::from_iter(named_by(&module, source).iter().map(|path| path.join("::")));
    for path in ["cli::Args", "study", "tutor::Kind", "tutor::bank::PROOFS", "tui::keys::bar"] {
        assert!(named.contains(&path.to_owned()), "{path} is not among {named:?}");
    }
    assert!(!named.contains(&"engine".to_owned()));
}

#[test]
fn a_layer_uses_only_the_layers_before_it() {
    let rank = |name: &String| LAYERS.iter().position(|layer| layer == name);
    for (module, named) in imports() {
        if module == ["lib"] || module == ["main"] {
            continue;
        }
        let own = rank(&module[0]).unwrap_or_else(|| panic!("{module:?} is in no layer"));
        for path in named {
            assert!(path.first().and_then(rank) <= Some(own), "{module:?} uses {path:?}");
        }
    }
}

#[test]
fn no_two_modules_of_a_folder_name_each_other() {
    let mut uses = BTreeSet::new();
    for (module, named) in imports() {
        for path in named {
            if let Some(at) = module.iter().zip(&path).position(|(own, other)| own != other) {
                uses.insert((module[..=at].join("::"), path[..=at].join("::")));
            }
        }
    }
    assert!(uses.contains(&("tui::app".to_owned(), "tui::keys".to_owned())));
    let circles = uses.iter().filter(|(from, to)| uses.contains(&(to.clone(), from.clone())));
    assert_eq!(Vec::from_iter(circles), Vec::<&(String, String)>::new());
}

/// rustfmt leaves alone an expression that has a line which it cannot fit.
#[test]
fn no_source_line_is_too_wide() {
    let mut too_wide = Vec::new();
    for place in ["src", "tests", "benches", "grammars", "build.rs", "Cargo.toml"] {
        for file in files(&root().join(place)) {
            if !has_extension(&file, &["rs", "pest", "py", "sql", "toml"]) {
                continue;
            }
            for (index, line) in std::fs::read_to_string(&file).unwrap().lines().enumerate() {
                if line.chars().count() > MAX_COLUMNS {
                    too_wide.push(format!("{}:{}", file.display(), index + 1));
                }
            }
        }
    }
    assert!(too_wide.is_empty(), "over {MAX_COLUMNS} columns: {too_wide:#?}");
}
