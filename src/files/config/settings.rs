//! The settings, their defaults, and reading them.

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::midi::MidiConfig;
use super::values::{memory_size, names, own_piano};
use crate::files::fault::{Fault, Faults, quoted};
use crate::files::limits::{self, USUAL_SOUND_BYTES};
use crate::files::paths::{folder_of, in_home, resolve};
use crate::files::piano::{LAYOUTS, Piano};
use crate::files::recording_config::RecordingConfig;
use crate::files::yaml::{Checker, MapEntry, Node};
use crate::files::{folders, printable, text, theme, value};
use crate::modules::Measure;

#[derive(Clone, Debug, PartialEq)]
pub struct Config {
    pub theme: String,
    /// `None` leaves it to the terminal, as for `ascii`.
    pub colours: Option<Colours>,
    pub ascii: Option<bool>,
    /// Whether the grid rolls under a cursor that stays in the middle.
    pub centred: bool,
    pub piano: Piano,
    /// How long a played note lasts where the terminal reports no key releases.
    pub gate: Duration,
    pub keys: Vec<Binding>,
    pub on_hangup: Hangup,
    /// How long a detached instance that is stopped and has nothing unsaved lives on.
    pub detached_timeout: Duration,
    /// Whether the stream to a sound server is paused while there is nothing to play.
    pub pauses_when_idle: bool,
    /// The most threads that may compute live sound. `None` leaves it to the number of cores.
    pub audio_threads: Option<u32>,
    pub midi: MidiConfig,
    pub recording: RecordingConfig,
    /// The limit on a song's decoded sounds. [`Config::apply_limits`] puts it in force.
    pub sound_bytes: usize,
    /// The bank that plays MIDI files.
    pub soundfont: Option<PathBuf>,
    /// Where it was read from, or would have been.
    pub file: PathBuf,
    /// Where the recent files are listed. The default config keeps no list.
    pub recent_file: Option<PathBuf>,
    /// Where commands keep their choices about MIDI. The default config keeps none.
    pub remembered_midi_file: Option<PathBuf>,
    /// The settings that were left out.
    pub faults: Vec<Fault>,
}

/// The editor, which knows the commands and the keys, checks it.
#[derive(Clone, Debug, PartialEq)]
pub struct Binding {
    pub command: String,
    pub keys: Vec<String>,
    pub line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Colours {
    None,
    Ansi,
    Indexed,
    True,
}

/// What happens to the music when the terminal goes away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hangup {
    /// Detach over SSH, and stop in a local window.
    Auto,
    Detach,
    Stop,
}

const FILE_NAME: &str = "config.yaml";
const KEYS: [&str; 26] = [
    "format",
    "theme",
    "colors",
    "ascii",
    "scroll",
    "keyboard",
    "piano",
    "gate",
    "keys",
    "on_hangup",
    "detached_timeout",
    "pause_when_idle",
    "audio_threads",
    "midi_in",
    "send_clock",
    "follow_clock",
    "jack_transport",
    "bindings",
    "knob_modes",
    "lights",
    "audio_in",
    "audio_in_channels",
    "record_latency",
    "record_threshold",
    "sound_memory",
    "soundfont",
];

impl Colours {
    pub const NAMED: [(&'static str, Self); 4] =
        [("none", Self::None), ("16", Self::Ansi), ("256", Self::Indexed), ("truecolor", Self::True)];
}

impl Default for Config {
    fn default() -> Self {
        Self {
            theme: theme::DEFAULT.into(),
            colours: None,
            ascii: None,
            centred: true,
            piano: Piano::default(),
            // Outlasts the usual wait before a held key repeats, which is 660 ms under X11.
            gate: Duration::from_millis(700),
            keys: Vec::new(),
            on_hangup: Hangup::Auto,
            detached_timeout: Duration::from_secs(600),
            pauses_when_idle: true,
            audio_threads: None,
            midi: MidiConfig::default(),
            recording: RecordingConfig::default(),
            sound_bytes: USUAL_SOUND_BYTES,
            soundfont: None,
            file: FILE_NAME.into(),
            recent_file: None,
            remembered_midi_file: None,
            faults: Vec::new(),
        }
    }
}

impl Config {
    /// In place of a bank's path.
    pub const NO_SOUNDFONT: &str = "none";
    pub const MOST_AUDIO_THREADS: u32 = 1024;

    /// The user's, or the defaults if there is none.
    pub fn load() -> Self {
        let file = folders::config().map(|folder| folder.join(FILE_NAME));
        let config = match file {
            Some(file) if file.exists() => Self::read(&file),
            Some(file) => Self { file, ..Self::default() },
            None => Self::default(),
        };
        let in_state = |name| folders::state().map(|folder| folder.join(name));
        Self { recent_file: in_state("recent.txt"), remembered_midi_file: in_state("midi.yaml"), ..config }
    }

    /// Makes its limits those of all files that this process reads from now on.
    pub fn apply_limits(&self) {
        limits::set_most_sound_bytes(self.sound_bytes);
    }

    /// Whether a YAML file is meant as a config.
    pub fn is_in(root: &Node) -> bool {
        KEYS[1..].iter().any(|key| root.get(key).is_some())
    }

    pub fn read(file: &Path) -> Self {
        text::read_text(file)
            .map_or_else(|faults| Self::default().with(file, Err(faults)), |text| Self::parse(&text, file))
    }

    pub fn parse(text: &str, file: &Path) -> Self {
        let mut config = Self { file: file.into(), ..Self::default() };
        let outcome = Checker::open(text, file).and_then(|(mut checker, root)| {
            let fields = checker.fields(&root, &KEYS);
            for (key, node) in KEYS.into_iter().filter_map(|key| Some((key, fields.get(key)?))) {
                config.set(key, node, &mut checker);
            }
            checker.finish(())
        });
        config.with(file, outcome)
    }

    fn with(self, file: &Path, outcome: Result<(), Faults>) -> Self {
        let faults = outcome.err().into_iter().flat_map(|faults| faults.0).collect();
        Self { file: file.to_owned(), faults, ..self }
    }

    fn set(&mut self, key: &str, node: &Node, checker: &mut Checker) -> Option<()> {
        let is_auto = node.as_text() == Some("auto");
        let seconds =
            |text: &str, range| value::parse_within(text, key, Measure::Seconds, range).map(Duration::from_secs_f64);
        match key {
            "theme" => self.theme = checker.parse(node, theme::known_name)?,
            "colors" if !is_auto => self.colours = Some(checker.choice(node, "colour depth", &Colours::NAMED)?),
            "ascii" if !is_auto => self.ascii = Some(checker.flag(node)?),
            "scroll" => self.centred = checker.choice(node, "way to scroll", &[("center", true), ("page", false)])?,
            "keyboard" => self.piano = Piano::new(checker.choice(node, "keyboard", &LAYOUTS)?),
            "piano" => self.piano = own_piano(node, &self.piano, checker)?,
            "gate" => self.gate = checker.parse(node, |text| seconds(text, 0.05..=30.0))?,
            "keys" => self.keys = bindings(node, checker),
            "on_hangup" => {
                let named = [("auto", Hangup::Auto), ("detach", Hangup::Detach), ("stop", Hangup::Stop)];
                self.on_hangup = checker.choice(node, "answer to a hangup", &named)?;
            }
            "pause_when_idle" => self.pauses_when_idle = checker.flag(node)?,
            "audio_threads" if is_auto => {}
            "audio_threads" => self.audio_threads = Some(checker.integer(node, key, 1..=Self::MOST_AUDIO_THREADS)?),
            "detached_timeout" => self.detached_timeout = checker.parse(node, |text| seconds(text, 0.0..=1e9))?,
            "sound_memory" => self.sound_bytes = checker.parse(node, memory_size)?,
            "soundfont" => self.set_soundfont(node, checker)?,
            _ if MidiConfig::KEYS.contains(&key) => self.midi.set(key, node, checker)?,
            _ => self.recording.set(key, node, checker)?,
        }
        Some(())
    }

    /// A bank that is missing is kept, so that a MIDI file says so and does not just sound wrong.
    fn set_soundfont(&mut self, node: &Node, checker: &mut Checker) -> Option<()> {
        let written = checker.parse(node, |text| Ok(text.to_owned())).filter(|text| text != Self::NO_SOUNDFONT)?;
        let path = in_home(&written).unwrap_or_else(|| resolve(folder_of(&self.file), &written));
        let opened = text::open_regular(self.soundfont.insert(path));
        checker.take(node.line, opened.map(drop).map_err(|cause| format!("cannot read {}: {cause}", quoted(&written))))
    }
}

fn bindings(node: &Node, checker: &mut Checker) -> Vec<Binding> {
    let entries = checker.entries(node);
    let binding = |entry: &MapEntry| Binding {
        command: printable(&entry.key),
        keys: names(&entry.value, checker),
        line: entry.line,
    };
    entries.into_iter().map(binding).collect()
}
