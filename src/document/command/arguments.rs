//! Binds a script's words to a command's parameters.

use super::parameter::{Kind, Need, Parameter, ParameterInfo};
use crate::files::{quoted, unknown};
use crate::song::Song;
use crate::song::edit::Outcome;

/// A command's name and the words after it.
#[derive(Clone, Debug, PartialEq)]
pub struct Invocation {
    pub command: String,
    pub words: Vec<String>,
}

/// The text given for each parameter, by its name.
#[derive(Clone, Debug, Default)]
pub struct Arguments(Vec<(&'static str, String)>);

impl Invocation {
    pub fn of(command: &str) -> Self {
        Self { command: command.to_owned(), words: Vec::new() }
    }
}

impl Arguments {
    /// A word such as `name=value` goes to that parameter, and the others to the free parameters in order.
    pub fn bind(parameters: &[ParameterInfo], words: &[String]) -> Outcome<Self> {
        let (mut arguments, mut unnamed) = (Self::default(), Vec::new());
        for word in words {
            let Some((name, text)) = split_named(word) else {
                unnamed.push(word.as_str());
                continue;
            };
            let parameter = parameters.iter().find(|parameter| parameter.name == name);
            let parameter = parameter.ok_or_else(|| match parameters {
                [] => format!("it takes no arguments, and got {}", quoted(word)),
                _ => unknown("argument", name, parameters.iter().map(|parameter| parameter.name)),
            })?;
            if arguments.get(parameter.name).is_some() {
                return Err(format!("{} is given twice", quoted(name)));
            }
            arguments.set_checked(parameter, text)?;
        }
        let mut unnamed = unnamed.into_iter().peekable();
        for parameter in parameters.iter().filter(|parameter| parameter.need != Need::ByName) {
            if unnamed.peek().is_some() && arguments.get(parameter.name).is_none() {
                let count = if parameter.kind == Kind::Rest { usize::MAX } else { 1 };
                arguments.set_checked(parameter, &unnamed.by_ref().take(count).collect::<Vec<_>>().join("\n"))?;
            }
        }
        match unnamed.next() {
            Some(extra) if words.len() > 1 => {
                Err(format!("{} is one argument too many; put a value with spaces in quotes", quoted(extra)))
            }
            Some(extra) => Err(format!("{} is one argument too many", quoted(extra))),
            None => Ok(arguments),
        }
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(known, _)| *known == name).map(|(_, text)| text.as_str())
    }

    pub fn read<T>(&self, parameter: &Parameter<T>, song: &Song) -> Outcome<Option<T>> {
        self.get(parameter.info.name).map(|text| (parameter.read)(text, song)).transpose()
    }

    pub fn set(&mut self, name: &'static str, text: impl Into<String>) {
        self.remove(name);
        self.0.push((name, text.into()));
    }

    pub fn remove(&mut self, name: &str) -> Option<String> {
        Some(self.0.remove(self.0.iter().position(|(known, _)| *known == name)?).1)
    }

    fn set_checked(&mut self, parameter: &ParameterInfo, text: &str) -> Outcome {
        let Kind::OneOf(words) = parameter.kind else {
            self.set(parameter.name, text);
            return Ok(());
        };
        let word = words.iter().find(|word| word.eq_ignore_ascii_case(text));
        self.set(parameter.name, *word.ok_or_else(|| unknown(parameter.name, text, words.iter().copied()))?);
        Ok(())
    }
}

fn split_named(word: &str) -> Option<(&str, &str)> {
    let is_name = |name: &str| !name.is_empty() && name.chars().all(|it| it.is_ascii_lowercase() || it == '-');
    word.split_once('=').filter(|(name, _)| is_name(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    const PARAMETERS: &[ParameterInfo] = &[
        Parameter::text("name", "").info,
        Parameter::one_of("state", "", &["on", "off"]).optional().info,
        Parameter::text("track", "").by_name().info,
    ];

    fn bound(words: &[&str]) -> Outcome<[Option<String>; 3]> {
        let words: Vec<_> = words.iter().map(ToString::to_string).collect();
        let mut arguments = Arguments::bind(PARAMETERS, &words)?;
        Ok(["name", "state", "track"].map(|name| arguments.remove(name)))
    }

    #[test]
    fn named_words_go_to_their_parameters_and_the_rest_fill_up_in_order() {
        let expected = ["a=b", "off", "2"].map(|text| Some(text.to_owned()));
        assert_eq!(bound(&["track=2", "OFF", "name=a=b"]), Ok(expected));
        assert_eq!(bound(&["E = mc2"]), Ok([Some("E = mc2".to_owned()), None, None]));
    }

    #[test]
    fn a_wrong_word_is_refused_with_the_nearest_right_one() {
        assert_eq!(bound(&["trak=2"]).unwrap_err(), "unknown argument `trak`; did you mean `track`?");
        assert_eq!(bound(&["a", "of"]).unwrap_err(), "unknown state `of`; did you mean `off`?");
        assert!(bound(&["a", "on", "2"]).unwrap_err().contains("`2` is one argument too many"));
        assert!(bound(&["track=1", "track=2"]).unwrap_err().contains("twice"));
    }
}
