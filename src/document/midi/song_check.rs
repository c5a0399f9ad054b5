//! Checks that a song has what a bound command names.

use super::signatures::BoundCommand;
use crate::document::command::read;
use crate::files::config::MidiBinding;
use crate::files::{target, unknown};
use crate::song::Song;
use crate::song::edit::Outcome;

type Check = fn(&str, &Song) -> Outcome;

/// Arguments that mean the same in every command that has them.
const NAMES: [(&str, Check); 8] = [
    ("position", |text, song| read::position(text, song).map(drop)),
    ("to-position", |text, song| read::position(text, song).map(drop)),
    ("track", |text, song| read::track(text, song).map(drop)),
    ("to-track", |text, song| read::track(text, song).map(drop)),
    ("pattern", |text, song| read::pattern(text, song).map(drop)),
    ("instrument", |text, song| read::instrument(text, song).map(drop)),
    ("graph", |text, song| read::graph(text, song).map(drop)),
    ("input", input),
];
const SCENE_NAMES: [(&str, Check); 3] = [("name", scene), ("from", scene), ("to", scene)];

impl BoundCommand {
    pub fn check_against(&self, song: &Song) -> Outcome {
        let command = self.description.name;
        let of_scenes = SCENE_NAMES.iter().filter(|_| command.starts_with("scene.") && command != "scene.store");
        NAMES.iter().chain(of_scenes).try_for_each(|(name, check)| {
            let fixed = self.arguments.get(name).filter(|text| !text.contains(MidiBinding::VALUE));
            fixed.map_or(Ok(()), |text| check(text, song)).map_err(|cause| format!("{command}: {cause}"))
        })
    }
}

fn scene(text: &str, song: &Song) -> Outcome {
    let names = || song.scenes.iter().map(|scene| scene.name.as_str());
    names().find(|name| *name == text).map(drop).ok_or_else(|| unknown("scene", text, names()))
}

/// A module's option will do too, and so will the matrix's rows for the patch and its output.
fn input(text: &str, song: &Song) -> Outcome {
    target::parse(text, song).map(drop).or_else(|cause| {
        let (site, names) = read::graph_and_names(text, song, 2)?;
        let is_option = site.module(song, &names[0]).is_ok_and(|module| module.option(&names[1]).is_some());
        if is_option || ["patch", "out"].contains(&names[0].as_str()) { Ok(()) } else { Err(cause) }
    })
}
