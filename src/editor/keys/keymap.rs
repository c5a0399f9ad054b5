//! Which key runs which command: the table's defaults under the user's bindings.

use std::collections::HashMap;

use super::chord::KeyChord;
use crate::document::command::{Context, Description};
use crate::files::config::Binding;
use crate::files::{Config, Fault, unknown};

pub struct KeyBindings {
    /// Every command, in the order in which help lists them.
    pub all: Vec<&'static Description>,
    commands: HashMap<(Context, KeyChord), &'static Description>,
    keys: HashMap<&'static str, Vec<KeyChord>>,
}

impl KeyBindings {
    /// Also returns the config's faults, with those of the bindings that had to be left out.
    pub fn new(all: Vec<&'static Description>, config: &Config) -> (Self, Vec<Fault>) {
        let mut keymap = Self { all: all.clone(), commands: HashMap::new(), keys: HashMap::new() };
        // A default key that is a note on the user's layout stays a note. Its command has another key.
        let is_free = |chord: &KeyChord| chord.typed().is_none_or(|key| config.piano.key(key).is_none());
        for command in all {
            keymap.bind(command, command.keys.iter().filter_map(|key| key.parse().ok()).filter(is_free).collect());
        }
        let mut faults = config.faults.clone();
        for binding in &config.keys {
            if let Err(cause) = keymap.rebind(binding) {
                faults.push(Fault { file: config.file.display().to_string(), line: Some(binding.line), cause });
            }
        }
        (keymap, faults)
    }

    pub fn command(&self, contexts: &[Context], chord: KeyChord) -> Option<&'static Description> {
        contexts.iter().chain([&Context::Global]).find_map(|&context| self.commands.get(&(context, chord)).copied())
    }

    pub fn keys(&self, command: &str) -> &[KeyChord] {
        self.keys.get(command).map_or(&[], Vec::as_slice)
    }

    fn bind(&mut self, command: &'static Description, chords: Vec<KeyChord>) {
        self.commands.extend(chords.iter().map(|&chord| ((command.context, chord), command)));
        self.keys.insert(command.name, chords);
    }

    /// The user's keys replace the command's own, and are taken from any command that would shadow it.
    fn rebind(&mut self, binding: &Binding) -> Result<(), String> {
        let misspelt = || unknown("command", &binding.command, self.all.iter().map(|command| command.name));
        let command = self.all.iter().copied().find(|command| command.name == binding.command).ok_or_else(misspelt)?;
        let chords = binding.keys.iter().map(|key| key.parse()).collect::<Result<Vec<KeyChord>, _>>()?;
        let keys = &mut self.keys;
        self.commands.retain(|(context, chord), holder| {
            let shadows =
                *context == command.context || (command.context == Context::Global && *context != Context::Prompt);
            let loses = holder.name == command.name || (shadows && chords.contains(chord));
            if loses {
                keys.entry(holder.name).or_default().retain(|key| key != chord);
            }
            !loses
        });
        self.bind(command, chords);
        Ok(())
    }

    /// The first key of each command in a space-separated list, as a hint shows them: `Ctrl+Z/Y`, `+/-`.
    pub fn key_label(&self, commands: &str) -> Option<String> {
        let mut labels = commands.split(' ').filter_map(|name| self.keys(name).first()).map(KeyChord::to_string);
        let first = labels.next()?;
        let modifiers = first.trim_end_matches('+').rfind('+').map_or("", |end| &first[..=end]);
        let between = if ["[", "<", "{", "*"].contains(&first.as_str()) { ' ' } else { '/' };
        let rest: String =
            labels.map(|label| format!("{between}{}", label.strip_prefix(modifiers).unwrap_or(&label))).collect();
        Some(format!("{first}{rest}"))
    }

    /// A command's key for use in a sentence, or the way to it through the palette.
    pub fn key_for(&self, command: &str) -> String {
        self.key_label(command).unwrap_or_else(|| format!(":{command}"))
    }
}
