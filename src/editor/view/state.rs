//! One client's view: its cursors, panes, prompts, theme and keys.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Instant;

use super::arrangement::ArrangementView;
use super::cursors::Cursors;
use super::input_meter::InputMeter;
use super::keyboard::Keyboard;
use super::launcher::LauncherView;
use super::layout::{Layout, Pane, PaneChoice};
use super::levels::LevelMeters;
use super::matrix::{MatrixView, RowValue};
use super::mixer::MixerView;
use super::panes::Panes;
use super::pattern::PatternView;
use super::prompt::Prompt;
use super::recorder::Recorder;
use super::scope::Scope;
use super::sound::{SoundTab, SoundView};
use crate::document::command::{Arguments, Context, Description};
use crate::document::{Client, Document, Outcome, UserMessage};
use crate::editor::keys::{Code, FillKey, KeyBindings, KeyChord, Keystroke, Mouse};
use crate::files::Config;
use crate::files::theme::Theme;
use crate::song::{InstrumentId, Key, Patch, Song};

pub struct View {
    pub client: Client,
    /// The song that its positions refer to. [`View::follow`] moves them on to the next.
    pub song: Arc<Song>,
    pub config: Config,
    pub keymap: Rc<KeyBindings>,
    pub theme: Theme,
    /// The theme under the cursor of the theme list.
    pub previewed_theme: Option<Theme>,

    /// The instrument that notes play and the matrix shows.
    pub instrument: usize,
    pub panes: Panes,
    pub pattern: PatternView,
    pub matrix: MatrixView,
    pub sound: SoundView,
    pub arrangement: ArrangementView,
    pub launcher: LauncherView,
    pub mixer: MixerView,
    pub scope: Scope,
    pub input_meter: InputMeter,
    pub levels: LevelMeters,
    pub keyboard: Keyboard,
    pub fill_key: FillKey,
    pub recorder: Recorder,

    pub prompt: Option<OpenPrompt>,
    /// It stays until the next key.
    pub message: Option<UserMessage>,
    pub seen: Seen,
    pub now: Instant,
    pub last_input: Option<Instant>,
}

pub struct OpenPrompt {
    pub prompt: Prompt,
    /// A page has none.
    pub call: Option<PendingCall>,
}

/// A command that waits for an argument.
#[derive(Clone)]
pub struct PendingCall {
    pub command: &'static Description,
    pub arguments: Arguments,
    pub parameter: &'static str,
    /// Where it was called, since the cursor may follow the music meanwhile.
    pub cursors: Cursors,
}

/// The document's state when the view last caught up with it.
#[derive(Default)]
pub struct Seen {
    pub songs_opened: u64,
    pub starts: u64,
    pub stops: u64,
    pub trouble: Option<String>,
    pub midi_instrument: Option<InstrumentId>,
}

impl View {
    pub fn new(
        client: Client,
        document: &Document,
        config: Config,
        keymap: Rc<KeyBindings>,
        theme: Theme,
        now: Instant,
    ) -> Self {
        let transport = &document.transport;
        Self {
            client,
            song: Arc::clone(document.song()),
            config,
            keymap,
            theme,
            previewed_theme: None,
            instrument: 0,
            panes: Panes::default(),
            // A script's cursor stays where it was put.
            pattern: PatternView::new(client.is_terminal()),
            matrix: MatrixView::default(),
            sound: SoundView::default(),
            arrangement: ArrangementView::default(),
            launcher: LauncherView::default(),
            mixer: MixerView::default(),
            scope: Scope::default(),
            levels: LevelMeters::default(),
            input_meter: InputMeter::default(),
            keyboard: Keyboard::new(client),
            fill_key: FillKey::default(),
            recorder: Recorder::default(),
            prompt: None,
            message: None,
            seen: Seen {
                songs_opened: document.songs_opened(),
                starts: transport.starts().0,
                stops: transport.stops(),
                trouble: None,
                midi_instrument: document.midi.instrument(),
            },
            now,
            last_input: None,
        }
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.message = Some(UserMessage::plain(text));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.message = Some(UserMessage::warning(text));
    }

    pub fn show_outcome(&mut self, outcome: Outcome) {
        if let Err(cause) = outcome {
            self.message = Some(UserMessage::error(cause));
        }
    }

    pub fn prompt(&self) -> Option<&Prompt> {
        self.prompt.as_ref().map(|open| &open.prompt)
    }

    /// Whether the browser waits for a sound to be read.
    pub fn is_reading_sound(&self) -> bool {
        matches!(self.prompt(), Some(Prompt::Sounds(browser)) if browser.is_reading())
    }

    /// Whether it shows the wave of a sound, and so its play heads.
    pub fn shows_sounds(&self) -> bool {
        self.shows(Pane::Sound) || matches!(self.prompt(), Some(Prompt::Sounds(_)))
    }

    /// Whether it shows the tracks' meters.
    pub fn meters_tracks(&self) -> bool {
        self.shows(Pane::Pattern) || self.shows(Pane::Arrangement) || self.shows(Pane::Launcher)
    }

    pub fn shows(&self, pane: Pane) -> bool {
        !self.layout().pane(pane).is_empty()
    }

    /// Whether a question may be put to it.
    pub fn is_free(&self) -> bool {
        matches!(self.prompt(), None | Some(Prompt::Page(_)))
    }

    pub fn theme(&self) -> &Theme {
        self.previewed_theme.as_ref().unwrap_or(&self.theme)
    }

    /// A command's key for use in a sentence. A script has no keys.
    pub fn key_for(&self, command: &str) -> String {
        if self.client.is_terminal() { self.keymap.key_for(command) } else { format!("`{command}`") }
    }

    pub fn is_recording(&self) -> bool {
        self.recorder.is_recording
    }

    pub fn is_following(&self) -> bool {
        self.pattern.follows && !self.pattern.has_left_play_head
    }

    pub fn instrument_id(&self) -> Option<InstrumentId> {
        self.song.instruments.get(self.instrument).map(|instrument| instrument.id)
    }

    pub fn patch(&self) -> Outcome<&Patch> {
        Ok(&self.song.instruments.get(self.instrument).ok_or("The song has no instruments")?.patch)
    }

    pub fn cursors(&self) -> Cursors {
        let (matrix, sound) = (self.matrix.cursor.clone(), self.sound.cursor.clone());
        Cursors::new(
            &self.song,
            self.panes.focus,
            self.instrument,
            self.pattern.cursor,
            matrix,
            sound,
            self.mixer.cursor.clone(),
        )
    }

    pub fn select_instrument(&mut self, index: usize) {
        self.instrument = index.min(self.song.instruments.len().saturating_sub(1));
    }

    pub fn in_play_mode(&self) -> bool {
        self.keyboard.play_mode
    }

    /// The notes that the keyboard is sounding, each with its place on the piano.
    pub fn held_keys(&self) -> impl Iterator<Item = (u8, Key)> {
        self.keyboard.held.iter().filter_map(|held| Some((held.slot?, held.key)))
    }

    pub fn key_at(&self, slot: u8) -> Result<Key, String> {
        let number = 12 * (i32::from(self.keyboard.octave) + 1) + i32::from(slot);
        Key::new(number).ok_or_else(|| "That is above the highest note, G-9".to_owned())
    }

    pub fn layout(&self) -> Layout {
        let Panes { size: (width, height), front, zoomed, .. } = self.panes;
        let zoomed = zoomed.then_some(self.panes.focus);
        let layout = Layout::new(width, height, PaneChoice { front, zoomed, piano: self.keyboard.play_mode });
        if layout.pane(self.panes.focus).is_empty() {
            // The piano has taken the place of the list in focus.
            return Layout::new(width, height, PaneChoice { front, zoomed, piano: false });
        }
        layout
    }

    pub fn set_focus(&mut self, pane: Pane) {
        self.panes.focus = pane;
        if matches!(pane, Pane::Pattern | Pane::Matrix) || pane.is_wide() {
            self.panes.front = pane;
        }
    }

    /// The entry of a list that the mouse is on, which may lie beyond its end.
    pub fn list_entry_at(&self, pane: Pane, mouse: Mouse) -> Option<usize> {
        let area = self.layout().pane(pane).inner();
        area.contains(mouse.x, mouse.y).then(|| self.panes.first_in_list(pane) + usize::from(mouse.y - area.y))
    }

    fn is_editing_envelope(&self) -> bool {
        let row = self.matrix.pen.and(self.matrix.cursor.row.as_ref());
        let value = row.map(|row| row.value(&self.song, &self.matrix.cursor.site(self.instrument)));
        matches!(value, Some(RowValue::Data { value, .. }) if value.as_breakpoints().is_some())
    }

    /// The key contexts of the pane in focus, innermost first.
    pub fn contexts(&self) -> &'static [Context] {
        match self.panes.focus {
            Pane::Pattern if self.pattern.is_drawing => &[Context::Curve, Context::Pattern],
            Pane::Pattern => &[Context::Pattern],
            Pane::Order => &[Context::Order],
            Pane::Instruments => &[Context::Instruments],
            Pane::Matrix if self.is_editing_envelope() => &[Context::Envelope],
            Pane::Matrix if self.matrix.pen.is_some() => &[Context::Detail],
            Pane::Matrix => &[Context::Matrix],
            Pane::Sound if self.sound.cursor.tab == SoundTab::Wave => &[Context::Wave, Context::Sound],
            Pane::Sound => &[Context::Zones, Context::Sound],
            Pane::Arrangement => &[Context::Arrangement, Context::Order],
            Pane::Launcher => &[Context::Launcher],
            Pane::Mixer => &[Context::Mixer],
            Pane::Scope => &[Context::Scope],
        }
    }

    /// The chord that a keystroke stands for: its own if that is a command or a note, or else its base key's.
    pub fn chord_of(&self, key: Keystroke, contexts: &[Context]) -> KeyChord {
        let is_bound = |chord| self.keymap.command(contexts, chord).is_some();
        // Most terminals cannot tell Caps Lock from Shift, so a capital is special only if the user has bound it.
        let uncased = |chord: KeyChord| if is_bound(chord) { chord } else { chord.lowercase() };
        let own = uncased(key.chord);
        let is_note = own.typed().is_some_and(|letter| self.config.piano.key(letter).is_some());
        match key.base.filter(|_| !is_bound(own) && !is_note).map(uncased) {
            Some(base) => base
                .typed()
                .map_or(base, |letter| KeyChord { code: Code::Char(self.config.piano.letter_at(letter)), ..base }),
            None => own,
        }
    }

    /// The letter by which the piano knows a key, whichever modifiers are held.
    pub fn letter_of(&self, key: Keystroke) -> Option<char> {
        let (own, piano) = (key.chord.lowercase().character()?, &self.config.piano);
        let base = key.base.filter(|_| piano.key(own).is_none()).and_then(|base| base.lowercase().character());
        Some(base.map_or(own, |base| piano.letter_at(base)))
    }
}
