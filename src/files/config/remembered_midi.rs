//! What commands have chosen about MIDI, kept for later runs. The file has the config's notation, so that its lines
//! can be copied there.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use super::midi::MidiConfig;
use crate::files::paths::folder_of;
use crate::files::yaml::{Checker, scalar};
use crate::files::{Fault, Faults, io_cause, replace_file, text};

/// All but the ports to listen to and the lights, which no command chooses.
const KEYS: &[&str] = MidiConfig::KEYS.split_at(5).0;

#[derive(Clone, Default)]
pub struct RememberedMidi {
    pub choices: MidiConfig,
    file: Option<PathBuf>,
}

impl RememberedMidi {
    /// With no file, choices last for this run. What is faulty is left out.
    pub fn load(file: Option<PathBuf>) -> (Self, Vec<Fault>) {
        let (choices, faults) = file.as_deref().map(read).unwrap_or_default();
        (Self { choices, file }, faults.map(|faults| faults.0).unwrap_or_default())
    }

    /// The file is read afresh, since other instances keep their choices there too. After an error, the change holds for
    /// this run.
    pub fn change(&mut self, change: impl Fn(&mut MidiConfig)) -> Result<(), String> {
        change(&mut self.choices);
        let Some(file) = &self.file else { return Ok(()) };
        let (mut choices, faults) = read(file);
        // Writing would lose the lines that cannot be read.
        faults.map_or(Ok(()), |faults| Err(faults.summary()))?;
        change(&mut choices);
        let text = write(&choices);
        parse(&text, file).1.map_or(Ok(()), |faults| Err(faults.summary()))?;
        std::fs::create_dir_all(folder_of(file))
            .and_then(|()| replace_file(file, text.as_bytes()))
            .map_err(|error| format!("{}: {}", file.display(), io_cause(&error)))
    }
}

fn read(file: &Path) -> (MidiConfig, Option<Faults>) {
    match file.exists().then(|| text::read_text(file)) {
        Some(Ok(text)) => parse(&text, file),
        unread => (MidiConfig::default(), unread.and_then(Result::err)),
    }
}

fn parse(text: &str, file: &Path) -> (MidiConfig, Option<Faults>) {
    let mut choices = MidiConfig::default();
    let outcome = Checker::open(text, file).and_then(|(mut checker, root)| {
        let fields = checker.fields(&root, KEYS);
        for (key, node) in KEYS.iter().filter_map(|key| Some((key, fields.get(key)?))) {
            choices.set(key, node, &mut checker);
        }
        checker.finish(())
    });
    (choices, outcome.err())
}

fn write(choices: &MidiConfig) -> String {
    let list =
        |items: Vec<String>| (!items.is_empty()).then(|| items.iter().map(|it| ["\n  - ", it].concat()).collect());
    let ports = |ports: &Vec<String>| ports.iter().map(|port| scalar(port)).collect::<Vec<_>>().join(", ");
    let knobs = choices.knob_modes.iter().map(|knobs| {
        let channel = knobs.channel.map(|channel| format!(", channel: {channel}")).unwrap_or_default();
        format!("{{ cc: {}{channel}, mode: {} }}", knobs.controllers_text(), knobs.mode.name())
    });
    let values = [
        choices.clock_outputs.as_ref().map(|outputs| format!(" [{}]", ports(outputs))),
        choices.follows_clock.map(|follows| format!(" {follows}")),
        choices.jack_transport.map(|part| format!(" {}", part.name())),
        list(choices.bindings.iter().map(|binding| binding.text()).collect()),
        list(knobs.collect()),
    ];
    let mut text = "# Pintrack rewrites this file. Its lines may be moved to config.yaml.\n".to_owned();
    KEYS.iter().zip(values).for_each(|(key, value)| _ = value.map(|value| writeln!(text, "{key}:{value}")));
    text
}
