//! The editor: cursors, selection, commands, key map and undo. It knows no terminal.
//!
//! [`Event`]s go in through [`Editor::handle`], time through [`Editor::tick`], and the ui draws what results.

mod chord;
mod command;
mod document;
mod event;
mod export;
mod help;
mod history;
mod input;
mod instruments;
mod keyboard;
mod keymap;
mod keystroke;
mod layout;
pub mod matrix;
mod message;
mod midi;
mod order;
mod panes;
mod pattern;
mod prompt;
mod request;
pub mod scope;
mod session;
mod settings;
mod transport;
mod view;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

pub use chord::{Chord, Code, is_non_latin};
pub use command::{Command, Context};
pub use event::{Event, Mouse, MouseAction};
pub use keymap::config_faults;
pub use keystroke::Keystroke;
pub use layout::{Layout, Pane, Rect, scrolled};
pub use message::{DeviceLine, Hint, Tone, counted};
pub use pattern::{Automation, Field, GridLayout, TrackLayout};
pub use prompt::{Answer, Choice, Item, Line, LineInput, Page, Pick, Prompt, TextPrompt, wrap};
pub use request::Request;
pub use session::OutputTopic;

use crate::engine::Controller;
use crate::files::Config;
use crate::files::theme::{self, Theme};
use crate::song::Song;

/// What every command returns. The error is a sentence for the message line.
pub type Outcome = Result<(), String>;

/// The time between two frames while anything moves.
const FRAME: Duration = Duration::from_millis(33);

pub struct Editor {
    song: Song,
    path: Option<PathBuf>,
    history: history::History,
    engine: Controller,
    config: Config,
    keymap: keymap::Keymap,
    theme: Theme,

    /// The instrument that notes play and the matrix shows.
    instrument: usize,
    focus: Pane,
    view: view::View,
    pattern: pattern::PatternState,
    matrix: matrix::Matrix,
    scope: scope::Scope,
    keyboard: keyboard::Keyboard,
    midi: midi::MidiState,
    transport: transport::Transport,
    exporter: export::Exporter,

    prompt: Option<Prompt>,
    /// Whether the engine holds another song than `song`, until the prompt closes.
    trying_out: bool,
    message: Option<(Tone, String)>,
    device: DeviceLine,
    requests: Vec<Request>,
    now: Instant,
}

impl Editor {
    /// `engine` must have been started on `song`.
    pub fn new(song: Song, path: Option<PathBuf>, engine: Controller, config: Config) -> Self {
        let now = Instant::now();
        let (keymap, mut faults) = keymap::Keymap::new(&config);
        let theme = Theme::named(&config.theme).unwrap_or_else(|theme_faults| {
            faults.extend(theme_faults.0);
            Theme::built_in(theme::DEFAULT)
        });
        let mut editor = Self {
            song,
            path,
            history: history::History::default(),
            engine,
            keymap,
            theme,
            instrument: 0,
            focus: Pane::Pattern,
            view: view::View::default(),
            pattern: pattern::PatternState::default(),
            matrix: matrix::Matrix::default(),
            scope: scope::Scope::default(),
            keyboard: keyboard::Keyboard::default(),
            midi: midi::MidiState::default(),
            transport: transport::Transport::default(),
            exporter: export::Exporter::default(),
            prompt: None,
            trying_out: false,
            message: None,
            device: DeviceLine::default(),
            requests: Vec::new(),
            now,
            config,
        };
        if !faults.is_empty() {
            let outcome =
                editor.show_text("Settings that were left out", faults.iter().map(ToString::to_string).collect());
            editor.show_outcome(outcome);
        }
        editor.remember_file();
        editor.settle();
        editor
    }

    pub fn song(&self) -> &Song {
        &self.song
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn engine(&self) -> &Controller {
        &self.engine
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    pub fn instrument(&self) -> usize {
        self.instrument
    }

    pub fn focus(&self) -> Pane {
        self.focus
    }

    /// Polls the engine and moves whatever follows time. Returns whether the screen changed.
    pub fn tick(&mut self, now: Instant) -> bool {
        let was_sounding = self.is_sounding();
        self.now = self.now.max(now);
        self.tick_keyboard();
        self.engine.poll();
        // First, since what was played just before a stop still belongs to the take.
        let midi_changed = self.tick_midi();
        let transport_changed = self.tick_transport();
        self.write_played(false);
        let export_changed = self.tick_export();
        let panes_changed = self.tick_panes();
        self.settle();
        was_sounding || self.is_sounding() || midi_changed || transport_changed || export_changed || panes_changed
    }

    /// How soon [`Editor::tick`] is due, or `None` while nothing moves.
    pub fn next_tick(&self) -> Option<Duration> {
        let waiting =
            !self.engine.is_settled() || self.export_progress().is_some() || self.awaits_midi() || self.midi_glows();
        let frame = (waiting || self.is_sounding() || self.panes_are_moving()).then_some(FRAME);
        let key = self.keyboard.next_deadline().map(|deadline| deadline.saturating_duration_since(self.now));
        frame.into_iter().chain(key).min()
    }

    fn is_sounding(&self) -> bool {
        self.is_playing() || self.keyboard.holds_notes() || !self.engine.status().silent
    }
}
