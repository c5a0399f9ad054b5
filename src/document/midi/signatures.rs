//! Checks a binding's commands and their arguments, as far as that needs no song.

use crate::document::command::{Arguments, Description, Invocation, Need, ParameterInfo};
use crate::files::config::{MessageKind, MidiBinding};
use crate::files::{quoted, unknown};
use crate::song::edit::Outcome;

/// Every command, each with the arguments that say where it acts.
#[derive(Default)]
pub struct Signatures(pub Vec<(&'static Description, Vec<ParameterInfo>)>);

/// A command whose arguments fit it.
#[derive(Clone)]
pub struct BoundCommand {
    pub description: &'static Description,
    words: Vec<String>,
    pub arguments: Arguments,
    /// Whether it says where it acts.
    pub names_place: bool,
}

impl Signatures {
    pub fn named(&self, name: &str) -> Outcome<(&'static Description, &[ParameterInfo])> {
        let found = self.0.iter().find(|(command, _)| command.name == name);
        let names = || self.0.iter().map(|(command, _)| command.name);
        found.map(|(command, place)| (*command, &place[..])).ok_or_else(|| unknown("command", name, names()))
    }

    /// Gives the commands for the press and for the release.
    pub fn check(&self, binding: &MidiBinding) -> Outcome<(BoundCommand, Option<BoundCommand>)> {
        let (press, release) = (self.parse(&binding.command)?, binding.release.as_deref().map(|it| self.parse(it)));
        match (binding.filter.kind, binding.takes_value(), &release) {
            (MessageKind::Program, true, _) => Err(format!("a program change has no {}", quoted(MidiBinding::VALUE))),
            (MessageKind::Program, _, Some(_)) => Err("a program change has no release".into()),
            (MessageKind::Controller, true, Some(_)) => Err("a knob that gives a value has no release".into()),
            _ => Ok((press, release.transpose()?)),
        }
    }

    pub fn parse(&self, line: &str) -> Outcome<BoundCommand> {
        let words = shlex::split(line).ok_or_else(|| format!("a quote is not closed in {}", quoted(line)))?;
        let (name, words) = words.split_first().ok_or("the command is missing")?;
        let (description, place) = self.named(name)?;
        let in_command = |cause: String| format!("{name}: {cause} (usage: {})", description.usage());
        let arguments = Arguments::bind(&[description.parameters, place].concat(), words).map_err(in_command)?;
        let mut required = description.parameters.iter().take_while(|parameter| parameter.need == Need::Required);
        if let Some(missing) = required.find(|parameter| arguments.get(parameter.name).is_none()) {
            return Err(in_command(format!("it needs `{}`: {}", missing.name, missing.about)));
        }
        let is_variable = |word: &&String| word.contains('$') && word.to_lowercase().contains("$val");
        if let Some(word) = words.iter().filter(is_variable).find(|word| !word.contains(MidiBinding::VALUE)) {
            return Err(format!("{name}: {} should be {}", quoted(word), quoted(MidiBinding::VALUE)));
        }
        let names_place = place.iter().any(|parameter| arguments.get(parameter.name).is_some());
        Ok(BoundCommand { description, words: words.to_vec(), arguments, names_place })
    }
}

impl BoundCommand {
    pub fn words(&self) -> &[String] {
        &self.words
    }

    pub fn with_value(&self, value: f64) -> Invocation {
        let words = self.words.iter().map(|word| word.replace(MidiBinding::VALUE, &value.to_string()));
        Invocation { command: self.description.name.into(), words: words.collect() }
    }
}
