//! A workspace with a real engine, terminals, a script, and a clock that moves only when told.

use std::path::Path;
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;
use unicode_width::UnicodeWidthStr;

use crate::document::command::Invocation;
use crate::document::{Client, Document, Request, Tone};
use crate::dsp::measure;
use crate::editor::{Code, Event, KeyChord, Mouse, MouseAction, View, Workspace};
use crate::engine::midi::{Incoming, Message, PortId};
use crate::engine::{self, Engine, Settings};
use crate::files::config::Colours;
use crate::files::{self, Config, Fingerprint, grid};
use crate::song::Song;
use crate::ui::TerminalStyle;
use crate::ui::frame::draw_into;

pub const SIZES: [(u16, u16); 2] = [(80, 24), (200, 50)];
const RATE: u32 = 16_000;
const TICK: Duration = Duration::from_millis(5);

/// Two instruments that sound a sine wave for just as long as a note is held, the second an octave up.
const SONG: &str = "
format: 1
title: Test
tempo: 120
instruments:
  - name: sine
    modules:
      osc: { type: oscillator, wave: sine }
      env: { type: envelope, attack: 1 ms, decay: 1 ms, sustain: 1, release: 2 ms }
      amp: { type: amplifier, gain: 0 }
    pipes: &pipes
      - note.pitch -> osc.freq
      - note.gate -> env.gate
      - osc -> amp
      - env -> amp.gain
      - amp -> out * 0.2
  - name: high
    modules:
      osc: { type: oscillator, wave: sine, tune: 12 }
      env: { type: envelope, attack: 1 ms, decay: 1 ms, sustain: 1, release: 2 ms }
      amp: { type: amplifier, gain: 0 }
    pipes: *pipes
tracks: [one, two, three]
order: [verse]
patterns:
  verse:
    rows: 16
    grid: |
";

pub struct Harness {
    pub workspace: Workspace,
    /// The terminal that keys go to, and whose screen is looked at.
    pub client: Client,
    pub terminal_style: TerminalStyle,
    engine: Engine,
    now: Instant,
}

impl Harness {
    /// The test song, whose one pattern holds these lines.
    pub fn test_song(lines: &[&str]) -> Song {
        let grid: String = lines.iter().map(|line| format!("      {line}\n")).collect();
        files::parse_song(&format!("{SONG}{grid}"), Path::new("test.yaml"))
            .unwrap_or_else(|faults| panic!("{faults}"))
            .value
    }

    pub fn new(lines: &[&str]) -> Self {
        Self::with(Self::test_song(lines), None, "")
    }

    /// `config` is the text of a config.yaml.
    pub fn with(song: Song, path: Option<&Path>, config: &str) -> Self {
        Self::configured(song, path, Config::parse(config, Path::new("config.yaml")))
    }

    pub fn configured(song: Song, path: Option<&Path>, config: Config) -> Self {
        let (engine, controller) = engine::start(&song, Settings::new(RATE));
        let file = path.map(|path| (path.to_owned(), Fingerprint::default()));
        let mut workspace = Workspace::new(Document::new(song, file, controller, config.recent_file.clone()), config);
        let client = workspace.attach(false).unwrap();
        // So far ahead that the real clock never catches up.
        let now = Instant::now() + Duration::from_secs(86_400);
        workspace.tick(now);
        Self { workspace, client, terminal_style: TerminalStyle { colours: Colours::True, unicode: true }, engine, now }
    }

    pub fn document(&self) -> &Document {
        &self.workspace.document
    }

    pub fn view(&self) -> &View {
        self.workspace.view(self.client)
    }

    pub fn song(&self) -> &Song {
        self.document().song()
    }

    pub fn handle(&mut self, event: Event) {
        self.workspace.handle(self.client, event);
        self.finish_tasks();
    }

    /// Waits for other threads with the clock stopped, so that no test depends on how quick they are.
    fn finish_tasks(&mut self) {
        while self.document().task().is_some() || self.view().is_reading_sound() {
            std::thread::sleep(Duration::from_millis(1));
            self.workspace.tick(self.now);
        }
    }

    /// Runs a command as its key would.
    pub fn run(&mut self, command: &str) -> &mut Self {
        self.workspace.run(self.client, command);
        self.finish_tasks();
        self
    }

    /// Changes the document as the app would, with no command.
    pub fn change(&mut self, change: impl FnOnce(&mut Document)) -> &mut Self {
        change(&mut self.workspace.document);
        self.workspace.settle();
        self
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.workspace.document.requests)
    }

    /// Goes over to another terminal, and attaches it if need be.
    pub fn terminal(&mut self, number: u32) -> &mut Self {
        while !self.document().terminals.contains(&Client::Terminal(number)) {
            self.workspace.attach(false).unwrap();
        }
        self.client = Client::Terminal(number);
        self
    }

    /// Runs a line as `pintrack do` would, and gives what that would print.
    pub fn try_script(&mut self, line: &str) -> Result<String, String> {
        let mut words = shlex::split(line).unwrap();
        let invocation = Invocation { command: words.remove(0), words };
        let printed = self.workspace.run_script(None, invocation, Path::new(""))?;
        self.finish_tasks();
        match self.workspace.take_ended_jobs().into_iter().find(|(job, _)| Some(*job) == printed.job) {
            Some((_, message)) if message.tone == Tone::Error => Err(message.text),
            ended => Ok(ended.map_or(printed.text, |(_, message)| message.text)),
        }
    }

    #[track_caller]
    pub fn script(&mut self, lines: &str) -> &mut Self {
        for line in lines.lines() {
            self.try_script(line).unwrap_or_else(|cause| panic!("{line}: {cause}"));
        }
        self
    }

    #[track_caller]
    pub fn query(&mut self, line: &str) -> serde_json::Value {
        serde_json::from_str(&self.try_script(line).unwrap()).unwrap()
    }

    pub fn sized(mut self, (width, height): (u16, u16)) -> Self {
        self.handle(Event::Resize { width, height });
        self
    }

    /// Presses keys written as in config.yaml, with spaces between. No time passes.
    pub fn keys(&mut self, keys: &str) -> &mut Self {
        keys.split_whitespace().for_each(|key| self.handle(Event::Key(key.parse().unwrap())));
        self
    }

    pub fn release(&mut self, key: &str) -> &mut Self {
        self.handle(Event::Release(key.parse().unwrap()));
        self
    }

    pub fn type_text(&mut self, text: &str) -> &mut Self {
        let key = |letter| Event::Key(KeyChord::new(Code::Char(letter), false, false, false).into());
        text.chars().map(key).for_each(|event| self.handle(event));
        self
    }

    /// Types into a prompt, and presses Enter.
    pub fn answer(&mut self, text: &str) -> &mut Self {
        self.type_text(text).keys("enter")
    }

    /// Runs a command through the palette.
    pub fn command(&mut self, name: &str) -> &mut Self {
        self.keys(":").answer(name)
    }

    pub fn mouse(&mut self, action: MouseAction, (x, y): (u16, u16)) -> &mut Self {
        self.handle(Event::Mouse(Mouse { action, x, y, fine: false }));
        self
    }

    pub fn click(&mut self, place: (u16, u16)) -> &mut Self {
        self.mouse(MouseAction::Press, place).mouse(MouseAction::Release, place)
    }

    /// Sends MIDI messages, all at one moment.
    pub fn midi(&mut self, messages: &[&[u8]]) -> &mut Self {
        let parse = |bytes: &&[u8]| Incoming::Midi(PortId::of("keys"), Message::parse(bytes).unwrap());
        messages.iter().map(parse).for_each(|incoming| self.engine.receive(0, incoming));
        self
    }

    /// Lets time pass, and returns what the left side played.
    pub fn listen(&mut self, seconds: f64) -> Vec<f32> {
        let mut heard = Vec::new();
        let mut buffer = [[0.0; 2]; (RATE as u128 * TICK.as_millis() / 1000) as usize];
        for _ in 0..(seconds / TICK.as_secs_f64()).round() as usize {
            self.engine.render(&mut buffer);
            heard.extend(buffer.map(|[left, _]| left));
            self.tick(TICK);
        }
        heard
    }

    /// Lets time pass for all but the engine.
    pub fn tick(&mut self, time: Duration) {
        self.now += time;
        self.workspace.tick(self.now);
    }

    pub fn wait(&mut self, seconds: f64) -> &mut Self {
        self.listen(seconds);
        self
    }

    /// The strongest pitch of the next moment, as a MIDI key, or `None` in silence.
    pub fn pitch(&mut self) -> Option<i32> {
        let heard = self.wait(0.02).listen(0.08);
        let hertz = (measure::peak(&heard) > 1e-4).then(|| measure::strongest(&heard, RATE.into(), 20.0..7000.0))?;
        Some((69.0 + 12.0 * (hertz / 440.0).log2()).round() as i32)
    }

    pub fn buffer(&self) -> Buffer {
        let screen = self.view().layout().screen;
        let mut buffer = Buffer::empty(ratatui::layout::Rect::new(0, 0, screen.width, screen.height));
        draw_into(&mut buffer, &self.workspace.model(self.client), &self.terminal_style);
        buffer
    }

    /// As a terminal shows it, where a wide character covers the cell after it.
    pub fn screen(&self) -> String {
        let buffer = self.buffer();
        let line = |y| {
            let mut line = String::new();
            while line.width() < usize::from(buffer.area.width) {
                line += buffer[(line.width() as u16, y)].symbol();
            }
            line + "\n"
        };
        (0..buffer.area.height).map(line).collect()
    }

    /// Where a text first stands on the screen.
    #[track_caller]
    pub fn find(&self, text: &str) -> (u16, u16) {
        let screen = self.screen();
        let found = screen.lines().zip(0..).find_map(|(line, y)| Some((line[..line.find(text)?].width() as u16, y)));
        found.unwrap_or_else(|| panic!("`{text}` is not on the screen:\n{screen}"))
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.find(text);
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.screen().contains(text), "`{text}` is on the screen:\n{}", self.screen());
        self
    }

    /// The filled rows of the pattern on the screen, as a file has them but with single spaces.
    pub fn rows(&self) -> Vec<String> {
        let (pattern, tracks) = (self.view().shown_pattern(), self.song().tracks.len());
        let line = |row| {
            let mut line = format!("{row:02}");
            grid::write_cells(&mut line, (0..tracks).map(|track| (pattern.cell(row, track), 0)));
            line.split_whitespace().collect::<Vec<_>>().join(" ")
        };
        (0..pattern.rows).filter(|row| pattern.row(*row).next().is_some()).map(line).collect()
    }

    #[track_caller]
    pub fn holds(&mut self, rows: &[&str]) -> &mut Self {
        assert_eq!(self.rows(), rows, "\n{}", self.screen());
        self
    }
}
