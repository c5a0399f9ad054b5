//! Changing what the cursor is on: pins, their amounts, values, options, and binding automation.

use std::path::PathBuf;

use super::field::{Field, NO_VALUE};
use super::grid::{Part, Row, automating_track};
use super::hint::{pipe_name, port_name};
use super::numbers::{AmountUnit, value_text};
use super::steps::Stride::{self, Coarse, Fine, Normal};
use super::steps::{step_amount, step_value};
use crate::editor::Context::Matrix;
use crate::editor::{Command, Editor, Item, Outcome};
use crate::files::{paths, value, wav};
use crate::modules::{Measure, OptionValue, SoundFile};
use crate::song::edit::final_input;
use crate::song::{Pipe, Port, Song, Target, Track, limits};

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("matrix.pin", Matrix, &["enter"], "Pin or unpin; on a value, type it or choose it", |editor| editor.act_on_cell()),
    Command::new("matrix.more", Matrix, &["+", "shift+right"], "Raise the value or the pin's amount", |editor| editor.step(1.0, Normal)),
    Command::new("matrix.less", Matrix, &["-", "shift+left"], "Lower the value or the pin's amount", |editor| editor.step(-1.0, Normal)),
    Command::new("matrix.more-fine", Matrix, &["alt+right"], "Raise it by a fine step", |editor| editor.step(1.0, Fine)),
    Command::new("matrix.less-fine", Matrix, &["alt+left"], "Lower it by a fine step", |editor| editor.step(-1.0, Fine)),
    Command::new("matrix.more-coarse", Matrix, &["shift+up"], "Raise it by a coarse step", |editor| editor.step(1.0, Coarse)),
    Command::new("matrix.less-coarse", Matrix, &["shift+down"], "Lower it by a coarse step", |editor| editor.step(-1.0, Coarse)),
    Command::new("matrix.type", Matrix, &["="], "Type the value or the pin's amount, such as 1.2 kHz or -6 dB", type_it),
    Command::new("matrix.negate", Matrix, &["alt+n"], "Turn the pin's amount or the value upside down", |editor| editor.as_one_step(negate)),
    Command::new("matrix.reset", Matrix, &["backspace"], "Put the value back to its default, or the pin's amount to 1", |editor| editor.as_one_step(reset)),
    Command::new("matrix.automate", Matrix, &["alt+t"], "Automate this input from a new track", automate),
    Command::new("matrix.automate-from-track", Matrix, &[], "Automate this input from the track that the pattern's cursor is on", automate_from_track),
    Command::new("matrix.unautomate", Matrix, &["alt+u"], "Unbind the tracks that automate this input", unautomate),
];

impl Editor {
    pub(super) fn act_on_cell(&mut self) -> Outcome {
        let row = self.row()?;
        if row.part == Part::Whole {
            return self.toggle_fold();
        }
        match self.cell()? {
            Some(_) if self.pin().is_some() => self.unpin(),
            Some((from, to)) => self.edit_pin("pin", &from, &to, |amount| amount),
            None => self.ask_for_value(row),
        }
    }

    pub(super) fn unpin(&mut self) -> Outcome {
        let (site, pipes) = (self.site(), self.pin().ok_or("There is no pin here")?.pipes.clone());
        let label = format!("unpin {}", self.pipe().map(|(_, pipe)| pipe_name(pipe)).unwrap_or_default());
        self.edit(&label, |song| {
            let graph = site.graph_mut(song)?;
            pipes.iter().rev().for_each(|&pipe| drop(graph.pipes.remove(pipe)));
            Ok(())
        })
    }

    /// Moves the amount or the value one step up (`way` is 1) or down (−1).
    pub(super) fn step(&mut self, way: f64, stride: Stride) -> Outcome {
        if let Some((from, to)) = self.cell()? {
            let (unit, is_new) = (AmountUnit::at(self.graph()?, &to), self.pin().is_none());
            // A first step pins, upside down if it is a step down and that means something.
            let first = move |amount: f64| if matches!(unit, AmountUnit::Level) { amount } else { amount * way };
            let change = |amount| if is_new { first(amount) } else { step_amount(unit, amount, way, stride) };
            return self.edit_pin(if is_new { "pin" } else { "set" }, &from, &to, change);
        }
        let row = self.row()?;
        let value = match row.field(&self.song, &self.site()) {
            Field::Number { spec, value } => step_value(spec, value, way, stride),
            Field::Choice { words, chosen, .. } => (chosen as f64 + way).rem_euclid(words.len() as f64),
            Field::Data { .. } | Field::Nothing => return Err(self.no_steps_here(&row)),
        };
        self.set_value(&row, value)
    }

    /// Makes an edit that merges neither with the steps before it nor with those after it.
    pub(super) fn as_one_step(&mut self, edit: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        self.history.close_step();
        edit(self)?;
        self.history.close_step();
        Ok(())
    }

    pub(super) fn set_value(&mut self, row: &Row, value: f64) -> Outcome {
        let site = self.site();
        self.edit_merging(&self.setting_label(row), |song| row.set(song, &site, value))
    }

    /// What undo calls a change of a row. It names the instrument, so that only changes of one value merge.
    pub(super) fn setting_label(&self, row: &Row) -> String {
        format!("set {} in {}", self.row_name(row), self.site_name())
    }

    /// The ends of the pipe that is or could be under the cursor. `None` on a value, and on a row that takes no pipes.
    fn cell(&self) -> Result<Option<(Port, Port)>, String> {
        let (row, column) = (self.row()?, self.matrix.cursor.column.clone());
        match self.pipe() {
            Some((_, pipe)) if row.part != Part::Whole || self.pin().is_some_and(|pin| pin.pipes.len() == 1) => {
                Ok(Some((pipe.from.clone(), pipe.to.clone())))
            }
            _ => Ok(column.zip(row.port())),
        }
    }

    /// Changes the amount of the pipes between two ports, which become one. With none, it pins one first.
    fn edit_pin(&mut self, verb: &str, from: &Port, to: &Port, change: impl FnOnce(f64) -> f64) -> Outcome {
        let site = self.site();
        let setting = |song: &Song| Some(final_input(site.graph(song).ok()?, to)?.value);
        let before = setting(&self.song);
        let label = format!("{verb} {} -> {} in {}", port_name(from), port_name(to), self.site_name());
        self.edit_merging(&label, |song| {
            let joins = |pipe: &Pipe| pipe.from == *from && pipe.to == *to;
            let first = match site.graph(song)?.pipes.iter().position(joins) {
                Some(first) => first,
                None => song.pin(&site, from.clone(), to.clone())?,
            };
            let pipes = &mut site.graph_mut(song)?.pipes;
            let repeats: f64 = pipes.extract_if(first + 1.., |pipe| joins(pipe)).map(|pipe| pipe.amount).sum();
            pipes[first].amount = change(pipes[first].amount + repeats);
            Ok(())
        })?;
        if setting(&self.song) != before {
            self.say(format!("{} is now 0 by itself, so that {} alone opens it", port_name(to), port_name(from)));
        }
        Ok(())
    }

    fn ask_for_value(&mut self, row: Row) -> Outcome {
        let name = self.row_name(&row);
        match row.field(&self.song, &self.site()) {
            Field::Number { spec, value } => {
                let [min, max] = [spec.min, spec.max].map(|end| value_text(spec.measure, end, usize::MAX));
                let title = format!("{name}: {min} to {max}");
                self.ask_text(title, value::print(value, spec.measure), move |editor, text| {
                    editor.as_one_step(|editor| editor.set_value(&row, value::parse_setting(text, spec)?))
                })
            }
            Field::Choice { words, chosen, help } => {
                let items = words.iter().map(|word| Item::new(*word, "")).collect();
                let tried = row.clone();
                let preview = move |editor: &mut Editor, index: usize| {
                    let mut song = editor.song.clone();
                    if tried.set(&mut song, &editor.site(), index as f64).is_ok() {
                        editor.try_out(&song);
                    }
                };
                let accept =
                    move |editor: &mut Editor, index| editor.as_one_step(|editor| editor.set_value(&row, index as f64));
                self.pick_with_preview(format!("{name}: {help}"), items, chosen, preview, accept)
            }
            Field::Data { value: OptionValue::Sound(file), .. } => {
                let beside = |file: &SoundFile| paths::folder_of(&self.song_folder().join(&file.path)).join("");
                let folder =
                    file.as_ref().map_or_else(|| self.folder_text(), |file| beside(file).to_string_lossy().into());
                self.ask_path(format!("{name}: a WAV file"), folder, &["wav"], move |editor, path| {
                    editor.choose_sound(&row, path)
                })
            }
            Field::Data { .. } => self.open_sketch(),
            Field::Nothing => Err(self.no_steps_here(&row)),
        }
    }

    fn choose_sound(&mut self, row: &Row, path: PathBuf) -> Outcome {
        let file = wav::load_sound(&path, self.song_folder()).map_err(|faults| faults.summary())?;
        self.as_one_step(|editor| editor.set_option(row, OptionValue::Sound(Some(file))))
    }

    pub(super) fn set_option(&mut self, row: &Row, value: OptionValue) -> Outcome {
        let site = self.site();
        self.edit_merging(&self.setting_label(row), |song| row.option_mut(song, &site).map(|option| *option = value))
    }

    fn no_steps_here(&self, row: &Row) -> String {
        match row.part {
            Part::Input(_) => format!("{NO_VALUE}: move right to the pins, whose amounts set its level"),
            _ => format!("{} opens this row", self.key_for("matrix.pin")),
        }
    }

    fn input_to_automate(&self) -> Result<Target, String> {
        let target = self.row()?.port().map(|port| self.site().target(port));
        let refusal = "Only a module's input can be automated: for a level, add an amplifier";
        target.filter(|target| target.input(&self.song).is_some()).ok_or_else(|| refusal.into())
    }

    fn show_automation(&mut self, track: usize, target: &Target) {
        self.show_track(track);
        let now = target.input(&self.song).map_or(0.0, |input| input.spec.position_of(input.value));
        let (key, now) = (self.key_for("view.pattern"), (now * f64::from(u16::MAX)).round() as u16);
        self.say(format!("{key} goes to track {}: X sets it (now X{now:04X}), Z ramps", self.song.tracks[track].name));
    }
}

/// An amount as in a file, or one in octaves that is written in `st` or `oct`.
fn typed_amount(text: &str, unit: AmountUnit) -> Result<f64, String> {
    let in_octaves = matches!(unit, AmountUnit::Octaves | AmountUnit::Semitones);
    let mut suffixes = [("st", 12.0), ("oct", 1.0)].into_iter().filter(|_| in_octaves);
    match suffixes.find_map(|(suffix, per_octave)| Some((text.trim().strip_suffix(suffix)?, per_octave))) {
        Some((number, per_octave)) => Ok(value::parse(number, Measure::Number)? / per_octave),
        None => value::parse_within(text, "the amount", Measure::Gain, limits::PIPE_AMOUNT),
    }
}

fn type_it(editor: &mut Editor) -> Outcome {
    let Some((from, to)) = editor.cell()? else { return editor.ask_for_value(editor.row()?) };
    let unit = AmountUnit::at(editor.graph()?, &to);
    let examples = match unit {
        AmountUnit::Level => "such as -6 dB or 0.5",
        AmountUnit::Octaves | AmountUnit::Semitones => "in octaves, or such as 7 st",
        AmountUnit::Of(_) => "such as 0.5 or -20%",
    };
    let measure = if matches!(unit, AmountUnit::Level) { Measure::Gain } else { Measure::Number };
    let present = editor.pin().map(|pin| value::print(pin.amount, measure)).unwrap_or_default();
    let title = format!("{} -> {}: {examples}", port_name(&from), port_name(&to));
    editor.ask_text(title, &present, move |editor, text| {
        let amount = typed_amount(text, unit)?;
        editor.as_one_step(|editor| editor.edit_pin("set", &from, &to, |_| amount))
    })
}

fn negate(editor: &mut Editor) -> Outcome {
    let row = editor.row()?;
    match (editor.cell()?, row.field(&editor.song, &editor.site())) {
        (Some((from, to)), _) => editor.edit_pin("invert", &from, &to, |amount| 0.0 - amount),
        (None, Field::Number { spec, value }) if (spec.min..=spec.max).contains(&-value) => {
            editor.set_value(&row, 0.0 - value)
        }
        _ => Err(format!("{} cannot be negative", editor.row_name(&row))),
    }
}

fn reset(editor: &mut Editor) -> Outcome {
    let row = editor.row()?;
    if let Some((from, to)) = editor.cell()? {
        editor.pin().ok_or("There is no pin here")?;
        return editor.edit_pin("reset", &from, &to, |_| 1.0);
    }
    match (&row.part, row.field(&editor.song, &editor.site())) {
        (_, Field::Number { spec, .. }) => editor.set_value(&row, spec.default),
        (&Part::Option(index), _) => {
            let option = editor.module()?.spec().and_then(|spec| spec.options.get(index)).ok_or(NO_VALUE)?;
            editor.set_option(&row, option.default_value())
        }
        _ => editor.set_value(&row, 0.0),
    }
}

fn automate(editor: &mut Editor) -> Outcome {
    let target = editor.input_to_automate()?;
    let bound = automating_track(&editor.song, &editor.site(), &target.port);
    if bound.is_none() {
        editor.edit(&format!("automate {}", port_name(&target.port)), |song| {
            if song.tracks.len() >= limits::TRACKS {
                return Err(format!("A song holds at most {} tracks", limits::TRACKS));
            }
            let track = Track::automating(target.clone());
            song.tracks.push(Track { name: song.free_track_name(&track.name), ..track });
            Ok(())
        })?;
    }
    editor.show_automation(bound.unwrap_or(editor.song.tracks.len() - 1), &target);
    Ok(())
}

fn automate_from_track(editor: &mut Editor) -> Outcome {
    let (target, track) = (editor.input_to_automate()?, editor.pattern.cursor.track);
    editor.edit(&format!("automate {}", port_name(&target.port)), |song| {
        song.tracks.get_mut(track).ok_or("The song has no track")?.automates = Some(target.clone());
        Ok(())
    })?;
    editor.show_automation(track, &target);
    Ok(())
}

fn unautomate(editor: &mut Editor) -> Outcome {
    let target = editor.input_to_automate()?;
    let name = port_name(&target.port);
    automating_track(&editor.song, &editor.site(), &target.port).ok_or_else(|| format!("No track automates {name}"))?;
    editor.edit(&format!("stop automating {name}"), |song| {
        song.tracks.iter_mut().for_each(|track| drop(track.automates.take_if(|bound| *bound == target)));
        Ok(())
    })
}
