//! A crate's files, and the file that defines each name which another uses.

use std::collections::BTreeMap;
use std::fs;

use crate::parse::{File, Path};

/// More re-exports in a row than this are a loop.
const MOST_HOPS: usize = 16;

pub struct Sources {
    /// By the path of its module: each file's name, and what it holds.
    files: BTreeMap<Path, (String, File)>,
}

/// One file's use of something.
pub struct Import<'a> {
    pub file: &'a str,
    pub from: &'a [String],
    pub to: Definition,
    /// The path as it is written.
    pub written: String,
    pub is_re_export: bool,
}

#[derive(PartialEq)]
pub enum Definition {
    /// In the file of this module.
    Item(Path),
    /// The module itself, as in `use crate::files;`.
    Module(Path),
    /// In another crate, or in none: a local variable looks the same.
    Outside(String),
}

impl Sources {
    /// `root` is the folder of `lib.rs`, from the top of the project.
    pub fn read(root: &str) -> Self {
        let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(root);
        let (mut names, mut texts) = (vec![String::new()], Vec::new());
        while let Some(name) = names.pop() {
            if let Ok(entries) = fs::read_dir(root.join(&name)) {
                let within = |entry: fs::DirEntry| format!("{name}/{}", entry.file_name().display());
                names.extend(entries.map(|entry| within(entry.unwrap()).trim_start_matches('/').to_owned()));
            } else if name.ends_with(".rs") && name != "main.rs" {
                texts.push((fs::read_to_string(root.join(&name)).unwrap(), name));
            }
        }
        assert!(texts.iter().any(|(_, name)| name == "lib.rs"), "there is no crate in {}", root.display());
        Self::of(&texts.iter().map(|(text, name)| (name.as_str(), text.as_str())).collect::<Vec<_>>())
    }

    /// From each file's name and text.
    pub fn of(texts: &[(&str, &str)]) -> Self {
        let mut files = BTreeMap::new();
        for (name, text) in texts {
            let segments = name.trim_end_matches(".rs").split('/').filter(|segment| !["mod", "lib"].contains(segment));
            let file = File::parse(text).unwrap_or_else(|error| panic!("{name}: {error}"));
            files.insert(segments.map(String::from).collect::<Path>(), (name.to_string(), file));
        }
        let tests: Vec<Path> = files
            .iter()
            .flat_map(|(module, (_, file))| file.test_modules.iter().map(|name| child(module, name)))
            .collect();
        files.retain(|module, _| !tests.iter().any(|test| module.starts_with(test)));
        Self { files }
    }

    pub fn modules(&self) -> impl Iterator<Item = &Path> {
        self.files.keys()
    }

    pub fn imports(&self) -> Vec<Import<'_>> {
        let mut imports = Vec::new();
        for (from, (name, file)) in &self.files {
            let used = file.used.iter().map(|path| (path, false));
            for (path, is_re_export) in used.chain(file.re_exported.iter().map(|path| (path, true))) {
                for to in self.resolve(from, path, 0) {
                    imports.push(Import { file: name, from, to, written: path.join("::"), is_re_export });
                }
            }
        }
        imports
    }

    /// Where a path that is written in a module leads, through any imports and re-exports.
    fn resolve(&self, module: &[String], path: &[String], hops: usize) -> Vec<Definition> {
        match path.first().map(String::as_str) {
            _ if hops > MOST_HOPS => Vec::new(),
            None => Vec::new(),
            Some("crate") => self.descend(&[], &path[1..], hops),
            Some("self" | "super") => self.descend(module, path, hops),
            Some(name) if self.declares(module, name, hops) => self.descend(module, path, hops),
            Some(name) => vec![Definition::Outside(name.into())],
        }
    }

    fn descend(&self, module: &[String], path: &[String], hops: usize) -> Vec<Definition> {
        let Some((name, rest)) = path.split_first() else { return vec![Definition::Module(module.into())] };
        let Some((_, file)) = self.files.get(module) else { return Vec::new() };
        let is_module = self.files.contains_key(&child(module, name));
        match (name.as_str(), file.imports.get(name)) {
            ("self", _) => self.descend(module, rest, hops),
            ("super", _) => self.descend(&module[..module.len().saturating_sub(1)], rest, hops),
            // A function may have the name of a module. Only the module can have more of the path after it.
            _ if is_module && !rest.is_empty() => self.descend(&child(module, name), rest, hops),
            (_, Some(meanings)) => {
                let follow = |meaning: &Path| match meaning.first() {
                    // As in `use jack::jack`, a name cannot stand for a path that starts with itself.
                    Some(first) if first == name && !is_module => vec![Definition::Outside(first.clone())],
                    _ => self.resolve(module, &[meaning, rest].concat(), hops + 1),
                };
                meanings.iter().flat_map(follow).collect()
            }
            _ if file.defined.contains(name) => vec![Definition::Item(module.into())],
            _ if is_module => vec![Definition::Module(child(module, name))],
            _ => match self.glob_with(module, name, hops) {
                Some(source) => self.descend(&source, path, hops + 1),
                // Then a macro defines it.
                None => vec![Definition::Item(module.into())],
            },
        }
    }

    fn declares(&self, module: &[String], name: &str, hops: usize) -> bool {
        self.declares_itself(module, name) || self.glob_with(module, name, hops).is_some()
    }

    fn declares_itself(&self, module: &[String], name: &str) -> bool {
        let has_it = |(_, file): &(String, File)| file.defined.contains(name) || file.imports.contains_key(name);
        self.files.contains_key(&child(module, name)) || self.files.get(module).is_some_and(has_it)
    }

    /// The module from which a `use ...::*` brings a name.
    fn glob_with(&self, module: &[String], name: &str, hops: usize) -> Option<Path> {
        let is_ours = |glob: &&Path| {
            let is_start = |first: &String| ["crate", "self", "super"].contains(&first.as_str());
            hops < MOST_HOPS && glob.first().is_some_and(|first| is_start(first) || self.declares_itself(module, first))
        };
        let globs = self.files.get(module)?.1.globs.iter().filter(is_ours);
        globs.flat_map(|glob| self.resolve(module, glob, hops + 1)).find_map(|source| match source {
            Definition::Module(source) => {
                let is_visible = module.starts_with(&source) || !self.imports_privately(&source, name);
                (is_visible && self.declares(&source, name, hops + 1)).then_some(source)
            }
            _ => None,
        })
    }

    fn imports_privately(&self, module: &[String], name: &str) -> bool {
        let file = &self.files[module].1;
        file.imports.get(name).is_some_and(|meanings| !meanings.iter().any(|path| file.re_exported.contains(path)))
    }
}

fn child(module: &[String], name: &str) -> Path {
    [module, &[name.to_owned()]].concat()
}
