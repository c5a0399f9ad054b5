//! Exporting WAV files in the background: the song, a range, loops, stems, or one note as a sample.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Context::Global;
use super::document::with_extension;
use super::message::counted;
use super::settings::number_within;
use super::{Command, Editor, Item, Outcome};
use crate::dsp::Quality;
use crate::engine::Settings;
use crate::files::export::{Export, ExportEnding, ExportJob, ExportTarget, Stems, note_song};
use crate::files::wav::Bits;
use crate::files::{self, grid, paths, value};
use crate::modules::Measure;
use crate::song::{Cell, Song};

#[derive(Default)]
pub struct Exporter {
    /// They last from one export to the next.
    settings: Export,
    job: Option<ExportJob>,
    /// The percentage on the screen.
    percent: u8,
}

/// A line of the export list.
struct Setting {
    name: &'static str,
    state: fn(&Export) -> String,
    change: fn(&mut Editor) -> Outcome,
}

const WAV_FILES: &[&str] = &["wav"];
const USUAL_FADE_SECONDS: f64 = 8.0;

#[rustfmt::skip]
pub static COMMANDS: &[Command] = &[
    Command::new("export.song", Global, &["alt+e"], "Export (render) to WAV: the song, a range, stems, loops with a fade, a seamless loop", |editor| list(editor, 0)),
    Command::new("export.note", Global, &[], "Export one note of the instrument as a sample", note),
    Command::new("export.cancel", Global, &["ctrl+alt+e"], "Cancel the export, and leave no file", cancel),
];

static SETTINGS: [Setting; 7] = [
    Setting { name: "Export", state: |_| "name the file, and start".into(), change: song },
    Setting { name: "Range", state: range_words, change: first_position },
    Setting { name: "Ending", state: ending_words, change: ending },
    Setting {
        name: "Stems",
        state: |export| match export.stems {
            None => "none: one file".into(),
            Some(Stems::Instruments) => "a file for each instrument, all equally long".into(),
            Some(Stems::Tracks) => "a file for each track, all equally long".into(),
        },
        change: |editor| {
            set(editor, 3, |export| cycle(&mut export.stems, [None, Some(Stems::Instruments), Some(Stems::Tracks)]))
        },
    },
    Setting { name: "Sample rate", state: |export| format!("{} Hz", export.rate), change: rate },
    Setting {
        name: "Bits",
        state: |export| word_for(export.bits, &Bits::NAMED) + if export.bits == Bits::Float { ", float" } else { "" },
        change: |editor| set(editor, 5, |export| cycle(&mut export.bits, Bits::NAMED.map(|(_, bits)| bits))),
    },
    Setting {
        name: "Quality",
        state: |export| word_for(export.quality, &Quality::NAMED),
        change: |editor| {
            set(editor, 6, |export| cycle(&mut export.quality, Quality::NAMED.map(|(_, quality)| quality)))
        },
    },
];

impl Editor {
    /// In percent, while an export runs.
    pub fn export_progress(&self) -> Option<u8> {
        self.exporter.job.as_ref().map(|_| self.exporter.percent)
    }

    /// Returns whether there is news.
    pub(super) fn tick_export(&mut self) -> bool {
        let Some(job) = &self.exporter.job else { return false };
        let percent = ((job.progress() * 100.0) as u8).min(99);
        let Some(result) = job.wait(Duration::ZERO) else {
            return std::mem::replace(&mut self.exporter.percent, percent) != percent;
        };
        self.exporter.job = None;
        match result {
            Ok(summary) if summary.remarks.is_empty() => self.say(format!("Exported {summary}")),
            Ok(summary) => self.warn(format!("Exported {summary}; {}", summary.remarks.join("; "))),
            Err(faults) => self.fail(faults.summary()),
        }
        true
    }

    /// Asks where the file goes, and starts.
    fn export(&mut self, export: Export, song: Song, suggestion: String) -> Outcome {
        if self.exporter.job.is_some() {
            return Err(format!("An export is running; {} cancels it", self.key_for("export.cancel")));
        }
        let title = if export.stems.is_some() { "Export stems, named after" } else { "Export to" };
        self.ask_path(title, suggestion, WAV_FILES, move |editor, typed| {
            let (path, export, song) = (with_extension(typed, WAV_FILES), export.clone(), song.clone());
            let in_the_way = if export.stems.is_some() {
                earlier_stem(&path)
            } else {
                Some(path.clone()).filter(|path| path.exists())
            };
            let start = move |editor: &mut Editor| {
                let job = export.clone().start(song.clone(), editor.path.clone(), ExportTarget::File(path.clone()));
                (editor.exporter.job, editor.exporter.percent) = (Some(job), 0);
                Ok(())
            };
            match in_the_way {
                Some(file) => editor.confirm(format!("{} is there already. Replace it?", file.display()), start),
                None => start(editor),
            }
        })
    }
}

fn earlier_stem(path: &Path) -> Option<PathBuf> {
    let prefix = format!("{}-", path.file_stem()?.to_str()?);
    let is_stem = |name: &str| {
        name.strip_prefix(&prefix).is_some_and(|rest| rest.starts_with(char::is_numeric) && rest.ends_with(".wav"))
    };
    let files = std::fs::read_dir(paths::folder_of(path)).ok()?.flatten();
    files.filter(|file| file.file_name().to_str().is_some_and(is_stem)).map(|file| file.path()).min()
}

fn list(editor: &mut Editor, cursor: usize) -> Outcome {
    let export = &mut editor.exporter.settings;
    if export.to.is_some_and(|to| to >= editor.song.order.len()) {
        (export.from, export.to) = (None, None);
    }
    let items = SETTINGS.iter().map(|setting| Item::new(setting.name, (setting.state)(export))).collect();
    editor.pick_with_preview(
        "Export to WAV",
        items,
        cursor,
        |_, _| {},
        |editor, index| (SETTINGS[index].change)(editor),
    )
}

/// Changes a setting, and goes back to its line of the list.
fn set(editor: &mut Editor, line: usize, change: impl FnOnce(&mut Export)) -> Outcome {
    change(&mut editor.exporter.settings);
    list(editor, line)
}

fn cycle<T: Copy + PartialEq, const N: usize>(value: &mut T, values: [T; N]) {
    *value = values[values.iter().position(|other| other == value).map_or(0, |index| (index + 1) % N)];
}

fn word_for<T: PartialEq>(value: T, named: &[(&str, T)]) -> String {
    named.iter().find(|(_, other)| *other == value).map(|(word, _)| word.to_string()).unwrap_or_default()
}

fn range_words(export: &Export) -> String {
    match export.from.zip(export.to) {
        Some((from, to)) => format!("positions {from:02X} to {to:02X} of the order"),
        None => "the whole song".into(),
    }
}

fn ending_words(export: &Export) -> String {
    let times = |loops: u32| if loops == 1 { "once".into() } else { counted(loops as usize, "time") };
    match export.ending {
        ExportEnding::Tail { loops } => format!("play {}, then let the tails ring", times(loops)),
        ExportEnding::Fade { loops, seconds } => format!("play {}, then fade out over {seconds} s", times(loops)),
        ExportEnding::Seamless => "a seamless loop, with its tail folded into its start".into(),
    }
}

fn positions(song: &Song, from: usize) -> Vec<Item> {
    let item = |position| Some(Item::new(format!("{position:02X} {}", song.pattern_at(position)?.name), ""));
    (from..).map_while(item).collect()
}

fn first_position(editor: &mut Editor) -> Outcome {
    let items = [vec![Item::new("The whole song", "")], positions(&editor.song, 0)].concat();
    editor.pick("Export from", items, |editor, index| match index.checked_sub(1) {
        None => set(editor, 0, |export| (export.from, export.to) = (None, None)),
        Some(from) => editor.pick("Export up to and including", positions(&editor.song, from), move |editor, more| {
            set(editor, 0, |export| (export.from, export.to) = (Some(from), Some(from + more)))
        }),
    })
}

fn ending(editor: &mut Editor) -> Outcome {
    let items = vec![
        Item::new("Tails", "play a number of times, then let the tails ring"),
        Item::new("Fade", "play a number of times, then go on looping while it fades out"),
        Item::new("Seamless", "a loop of exact length, with its tail folded into its start"),
    ];
    editor.pick("Ending", items, |editor, index| match index {
        0 => ask_loops(editor, "1", |editor, loops| {
            set(editor, 0, |export| export.ending = ExportEnding::Tail { loops })
        }),
        1 => ask_loops(editor, "2", |editor, loops| {
            ask_seconds(editor, "Length of the fade", USUAL_FADE_SECONDS, move |editor, seconds| {
                set(editor, 0, |export| export.ending = ExportEnding::Fade { loops, seconds })
            })
        }),
        _ => set(editor, 0, |export| export.ending = ExportEnding::Seamless),
    })
}

fn ask_loops(editor: &mut Editor, usual: &str, then: impl Fn(&mut Editor, u32) -> Outcome + 'static) -> Outcome {
    editor.ask_text("Times to play", usual, move |editor, text| {
        then(editor, number_within(text, 1..=Export::MOST_LOOPS)?)
    })
}

fn ask_seconds(
    editor: &mut Editor,
    title: &str,
    usual: f64,
    then: impl Fn(&mut Editor, f64) -> Outcome + 'static,
) -> Outcome {
    editor.ask_text(title, value::print(usual, Measure::Seconds), move |editor, text| {
        then(editor, value::parse_within(text, "length", Measure::Seconds, 0.001..=Export::MOST_SECONDS)?)
    })
}

fn rate(editor: &mut Editor) -> Outcome {
    editor.ask_text("Sample rate", format!("{} Hz", editor.exporter.settings.rate), |editor, text| {
        let rates = f64::from(*Settings::RATES.start())..=f64::from(*Settings::RATES.end());
        let rate = value::parse_within(text, "rate", Measure::Hertz, rates)?.round() as u32;
        set(editor, 0, |export| export.rate = rate)
    })
}

fn song(editor: &mut Editor) -> Outcome {
    editor.export(editor.exporter.settings.clone(), editor.song.clone(), editor.suggested_file(".wav"))
}

fn note(editor: &mut Editor) -> Outcome {
    let patch = editor.song.instruments.get(editor.instrument).ok_or("The song has no instruments")?.patch.clone();
    editor.ask_text(format!("Note of {}", patch.name), editor.key_at(0)?.to_string(), move |editor, text| {
        let (key, patch) = (grid::parse_key(text)?, patch.clone());
        ask_seconds(editor, "Held for", 1.0, move |editor, seconds| {
            let song = note_song(&patch, key, Cell::FULL_VELOCITY, seconds, Some(&editor.song))?;
            let Export { rate, bits, quality, .. } = editor.exporter.settings;
            let name = format!(
                "{}{}-{}.wav",
                editor.folder_text(),
                files::file_stem_for(&patch.name),
                key.to_string().replace('-', "")
            );
            editor.export(Export { rate, bits, quality, ..Export::default() }, song, name)
        })
    })
}

fn cancel(editor: &mut Editor) -> Outcome {
    editor.exporter.job.as_ref().ok_or("Nothing is being exported")?.cancel();
    Ok(())
}
