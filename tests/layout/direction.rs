//! Which folder may import which, and which may name the crates that reach outside the program.

use std::collections::BTreeSet;

use crate::sources::{Definition, Sources};

/// From the top down. A folder may import from those after it.
const LAYERS: &[&str] =
    &["cli", "app", "ui", "editor", "document", "devices", "formats", "files", "engine", "song", "modules", "dsp"];
/// The plugin's way in stands beside the program: nothing imports it, and it imports from this layer down.
const EMBED: (&str, &str) = ("embed", "files");

/// Crates, and the one folder that may name them.
const OWNERS: &[(&[&str], &str)] = &[
    (&["ratatui"], "ui/"),
    (&["cpal", "midir", "jack", "pulseaudio", "coremidi"], "devices/"),
    (&["serde_yaml"], "files/yaml/"),
    (&["midly"], "formats/midi/"),
];
const TERMINAL_CRATES: &[&str] = &["crossterm", "indicatif"];
const WITHOUT_TERMINAL: &[&str] = &["editor/", "document/"];

pub fn upward_imports(sources: &Sources) -> Vec<String> {
    let layer = |folder: &str| LAYERS.iter().position(|known| *known == folder);
    let mut found = BTreeSet::new();
    for folder in sources.modules().filter_map(|module| module.first()) {
        if layer(folder).is_none() && folder != EMBED.0 {
            found.insert(format!("{folder} has no place among the layers"));
        }
    }
    for import in sources.imports() {
        let (Definition::Item(to) | Definition::Module(to)) = &import.to else { continue };
        let (Some(from), Some(to)) = (import.from.first(), to.first()) else { continue };
        let highest = layer(if from == EMBED.0 { EMBED.1 } else { from });
        if from != to && layer(to) < highest {
            found.insert(format!("{} uses {}, but {from} may not import from {to}", import.file, import.written));
        }
    }
    found.into_iter().collect()
}

pub fn misplaced_crates(sources: &Sources) -> Vec<String> {
    let mut found = BTreeSet::new();
    for import in sources.imports() {
        // A lone word may be a variable.
        let (Definition::Outside(name), true) = (&import.to, import.written.contains("::")) else { continue };
        let (name, file) = (name.as_str(), import.file);
        for (_, owner) in OWNERS.iter().filter(|(crates, owner)| crates.contains(&name) && !file.starts_with(owner)) {
            found.insert(format!("{file} names {name}, which only {owner} may"));
        }
        if TERMINAL_CRATES.contains(&name) && WITHOUT_TERMINAL.iter().any(|folder| file.starts_with(folder)) {
            found.insert(format!("{file} names {name}, but must know no terminal"));
        }
    }
    found.into_iter().collect()
}

/// What is wrong with a crate in which `file` holds `text`.
fn violations(file: &str, text: &str) -> Vec<String> {
    let others = ["lib.rs", "ui/mod.rs", "embed/mod.rs", "formats/mod.rs", "files/mod.rs", "song/mod.rs"];
    let sources = Sources::of(&[&others.map(|name| (name, "pub struct Thing;"))[..], &[(file, text)]].concat());
    [upward_imports(&sources), misplaced_crates(&sources)].concat()
}

#[test]
fn an_upward_import_is_found_however_it_is_written() {
    for text in [
        "use crate::ui::Thing;",
        "pub use crate::{song, ui::Thing as Other};",
        "use crate::ui::*;",
        "use super::super::ui;",
        "fn f() -> Vec<crate::ui::Thing> {}",
        "fn f() { println!(\"{}\", [crate::ui::Thing::new()]); }",
        "#[arg(default = crate::ui::Thing)] struct S;",
        "mod inner { use super::super::super::ui::Thing; }",
        "#[cfg(windows)] use crate::ui::Thing;",
        "#[cfg(not(test))] use crate::ui::Thing;",
    ] {
        let found = violations("files/a.rs", text);
        assert!(found.iter().any(|line| line.ends_with("files may not import from ui")), "{text}: {found:?}");
    }
}

#[test]
fn downward_imports_comments_and_tests_are_allowed() {
    for text in [
        "use crate::song::Thing; use super::Thing as Own;",
        "/// See [`crate::ui::Thing`].\nconst A: &str = \"ratatui::Frame\";",
        "#[cfg(test)] mod tests { use crate::ui::Thing; use ratatui::Frame; }",
        "impl S { #[cfg(all(test, unix))] fn f(_: crate::ui::Thing) {} }",
        "fn f(jack: u8) -> u8 { jack }",
    ] {
        assert_eq!(violations("files/a.rs", text), [""; 0], "{text}");
    }
    let tests = [("song/mod.rs", "#[cfg(test)] mod tests;"), ("song/tests/a.rs", "use crate::ui;")];
    assert_eq!(upward_imports(&Sources::of(&[&tests[..], &[("lib.rs", ""), ("ui/mod.rs", "")]].concat())), [""; 0]);
}

#[test]
fn embed_stands_on_files_and_nothing_stands_on_it() {
    assert_eq!(violations("embed/a.rs", "use crate::{files, song};"), [""; 0]);
    assert_eq!(violations("embed/a.rs", "use crate::formats::Thing;").len(), 1);
    assert_eq!(violations("ui/a.rs", "use crate::embed::Thing;").len(), 1);
}

#[test]
fn a_new_folder_must_be_given_a_place() {
    assert_eq!(violations("extras/mod.rs", ""), ["extras has no place among the layers"]);
}

#[test]
fn a_crate_outside_its_folder_is_found() {
    for (crates, owner) in OWNERS {
        for name in *crates {
            let text = format!("fn f() {{ {name}::call() }}");
            assert_eq!(violations("files/a.rs", &text), [format!("files/a.rs names {name}, which only {owner} may")]);
            assert_eq!(violations(&format!("{owner}a.rs"), &text), [""; 0]);
        }
    }
    for file in ["editor/a.rs", "document/a.rs"] {
        let wanted = format!("{file} names crossterm, but must know no terminal");
        assert_eq!(violations(file, "use crossterm::event::KeyCode;"), [wanted]);
    }
}
