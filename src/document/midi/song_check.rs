//! Checks that a song has what a bound command names.

use super::signatures::BoundCommand;
use crate::document::command::read;
use crate::files::config::MidiBinding;
use crate::files::target;
use crate::song::Song;
use crate::song::edit::Outcome;

type Check = fn(&str, &Song) -> Outcome;

/// Arguments that mean the same in every command that has them.
const NAMES: [(&str, Check); 9] = [
    ("position", position),
    ("to-position", position),
    ("track", |text, song| read::track(text, song).map(drop)),
    ("to-track", |text, song| read::track(text, song).map(drop)),
    ("pattern", |text, song| read::pattern(text, song).map(drop)),
    ("instrument", |text, song| read::instrument(text, song).map(drop)),
    ("graph", |text, song| read::graph(text, song).map(drop)),
    ("scene", scene),
    ("input", input),
];

impl BoundCommand {
    pub fn check_against(&self, song: &Song) -> Outcome {
        let command = self.description.name;
        let ends: &[(&str, Check)] = match command {
            "scene.morph" => &[("from", scene), ("to", scene)],
            "play.loop" => &[("from", position), ("to", position)],
            _ => &[],
        };
        NAMES.iter().chain(ends).try_for_each(|(name, check)| {
            let fixed = self.arguments.get(name).filter(|text| !text.contains(MidiBinding::VALUE));
            fixed.map_or(Ok(()), |text| check(text, song)).map_err(|cause| format!("{command}: {cause}"))
        })
    }
}

fn position(text: &str, song: &Song) -> Outcome {
    read::position(text, song).map(drop)
}

fn scene(text: &str, song: &Song) -> Outcome {
    read::scene(text, song).map(drop)
}

/// A module's option will do too, and so will the matrix's rows for the patch and its output.
fn input(text: &str, song: &Song) -> Outcome {
    target::parse(text, song).map(drop).or_else(|cause| {
        let (site, names) = read::graph_and_names(text, song, 2)?;
        let is_option = site.module(song, &names[0]).is_ok_and(|module| module.option(&names[1]).is_some());
        if is_option || ["patch", "out"].contains(&names[0].as_str()) { Ok(()) } else { Err(cause) }
    })
}
