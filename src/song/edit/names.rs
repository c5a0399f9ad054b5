//! Choosing and checking the names of modules and instruments.

use std::collections::HashMap;

use super::{Outcome, Site};
use crate::song::{Module, Port, Song, is_valid_name, validate_module_name};

/// A longer type is cut to [`SHORT`] letters, since a module's name heads a narrow column.
const LONGEST_WHOLE: usize = 7;
const SHORT: usize = 3;

/// The name that a new module of this type starts from.
pub fn stem(type_name: &str) -> String {
    let word = type_name.split(['-', '_']).next().unwrap_or(type_name);
    if word.chars().count() <= LONGEST_WHOLE { word.to_owned() } else { word.chars().take(SHORT).collect() }
}

/// `wanted` if it is free and valid, or else the same with the next free number.
pub fn free(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let is_free = |name: &str| is_valid_name(name) && !is_taken(name);
    let tidy = |letter: char| if letter.is_alphanumeric() || letter == '_' { letter } else { '-' };
    let mut name: String = wanted.chars().map(tidy).collect();
    let base = name.trim_end_matches(|letter: char| letter.is_ascii_digit()).to_owned();
    for number in 2.. {
        if is_free(&name) {
            break;
        }
        name = format!("{base}{number}");
    }
    name
}

/// `name` with the lowest number from `first` on that makes it one of a kind.
pub fn numbered(name: &str, first: usize, is_taken: impl Fn(&str) -> bool) -> String {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    (first..).map(|number| format!("{stem}{number}")).find(|name| !is_taken(name)).unwrap_or_default()
}

/// Gives modules that are moving into a graph names that are free there. Returns each new name by its old one.
pub fn take_free(modules: &mut [Module], is_taken: impl Fn(&str) -> bool) -> HashMap<String, String> {
    let mut renamed = HashMap::new();
    for index in 0..modules.len() {
        let old = modules[index].name.clone();
        let is_sibling = |name: &str| name != old && modules.iter().any(|module| module.name == name);
        let new = free(&old, |name| is_taken(name) || is_sibling(name));
        modules[index].name.clone_from(&new);
        renamed.insert(old, new);
    }
    renamed
}

pub fn follow_renaming<'a>(ports: impl Iterator<Item = &'a mut Port>, renamed: &HashMap<String, String>) {
    for port in ports {
        renamed.get(&port.module).into_iter().for_each(|new| port.module.clone_from(new));
    }
}

/// For the name of a module.
pub fn check(name: &str, is_taken: bool) -> Outcome {
    validate_module_name(name)?;
    check_free(name, is_taken)
}

pub fn check_free(name: &str, is_taken: bool) -> Outcome {
    if is_taken { Err(format!("the name {name} is already in use")) } else { Ok(()) }
}

impl Site {
    /// Whether a module or a given source here has this name.
    pub(super) fn has_name(&self, song: &Song, name: &str) -> bool {
        self.module(song, name).is_ok() || self.given_sources(song).iter().any(|source| source.name == name)
    }

    pub fn free_name(&self, song: &Song, wanted: &str) -> String {
        free(wanted, |name| self.has_name(song, name))
    }
}

impl Song {
    pub fn free_track_name(&self, wanted: &str) -> String {
        free(wanted, |name| self.tracks.iter().any(|track| track.name == name))
    }
}
