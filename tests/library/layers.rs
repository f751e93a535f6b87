//! The imports of `src/` against the layers of `docs/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// From the bottom up. Modules on one line may not use one another. Those not named lie below all.
const LAYERS: &[&[&str]] = &[
    &["group"],
    &["orbits"],
    &["text"],
    &["formats"],
    &["list"],
    &["sets"],
    &["motives", "partitions", "rows", "temperament"],
    &["scores"],
    &["counts", "routes"],
    &["worker", "exercise"],
];

type Module = Vec<String>;

/// The code of each module under a folder, without comments and tests.
fn modules(folder: &Path, parent: &Module, all: &mut BTreeMap<Module, String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let is_own_file = ["mod", "lib", "main"].contains(&name.as_str());
        let module =
            if is_own_file { parent.clone() } else { [&parent[..], std::slice::from_ref(&name)].concat() };
        match path.extension() {
            _ if name == "tests" || name == "bin" => {}
            None => modules(&path, &module, all),
            Some(extension) if extension == "rs" => {
                let text = std::fs::read_to_string(&path).unwrap();
                let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
                all.insert(
                    module,
                    code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"),
                );
            }
            Some(_) => {}
        }
    }
}

/// `a::{b, c::D}` as `a::b` and `a::c::D`. Braces do not nest here.
fn paths(import: &str) -> Vec<Vec<&str>> {
    let (stem, leaves) = import.split_once("::{").unwrap_or((import, ""));
    let leaves = leaves.trim_end_matches('}').split(',');
    leaves.map(|leaf| stem.split("::").chain(leaf.trim().split("::")).collect()).collect()
}

/// For each module, the others that it imports from, not counting those that it lies in or that lie in it.
fn imports(root: &str) -> BTreeMap<Module, BTreeSet<Module>> {
    let mut all = BTreeMap::new();
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root), &Vec::new(), &mut all);
    let resolve = |module: &Module, path: Vec<&str>| {
        let ups = path.iter().take_while(|part| **part == "super").count();
        let mut target = if ups > 0 { module[..module.len() - ups].to_vec() } else { Vec::new() };
        (ups > 0 || path[0] == "crate").then_some(())?;
        for part in &path[ups.max(1)..] {
            target.push((*part).into());
            if !all.contains_key(&target) {
                target.pop();
                break;
            }
        }
        (!module.starts_with(&target) && !target.starts_with(module)).then_some(target)
    };
    let of_module = |(module, code): (&Module, &String)| {
        let statements = code.split("\nuse ").skip(1).map(|rest| rest.split(';').next().unwrap());
        (module.clone(), statements.flat_map(paths).filter_map(|path| resolve(module, path)).collect())
    };
    all.iter().map(of_module).collect()
}

#[test]
fn imports_point_down() {
    let layer = |module: &Module| LAYERS.iter().position(|names| names.contains(&module[0].as_str()));
    let imports = imports("src");
    assert!(imports.values().flatten().count() > 300);
    for (module, targets) in imports.iter().filter(|(module, _)| !module.is_empty()) {
        for target in targets.iter().filter(|target| target[0] != module[0]) {
            assert!(
                layer(target) < layer(module) || layer(target).is_none(),
                "{module:?} imports {target:?}"
            );
        }
    }
}

#[test]
fn no_files_import_each_other() {
    for root in ["src", "src/bin/orbitone", "src/bin/page"] {
        // Whatever imports nothing, or is imported by nothing, is in no circle. Remove those until none is left.
        let mut left = imports(root);
        loop {
            let used: BTreeSet<_> = left.values().flatten().cloned().collect();
            let inner: BTreeSet<_> = left.keys().filter(|&module| used.contains(module)).cloned().collect();
            let before = left.len();
            left.retain(|module, targets| inner.contains(module) && !targets.is_disjoint(&inner));
            if left.len() == before {
                break;
            }
        }
        assert!(left.is_empty(), "in {root}, these import in a circle: {:?}", left.keys());
    }
}
