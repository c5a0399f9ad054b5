//! Joins the document to the sound output: the choice of device, engines at its rate, and what the status line says.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::{Duration, Instant};

use super::event::InstanceEvent;
use super::overload::{LoadGovernor, LoadLimits};
use super::remembered;
use crate::devices::input::Capture;
use crate::devices::midi::MidiBridge;
use crate::devices::{
    self, AudioHost, AudioOutput, OutputChoice, OutputEvent, OutputRoute, OutputStats, OutputTap, SharedTransport,
};
use crate::document::{Client, DeviceLine, Document, Job, UserMessage, counted};
use crate::editor::Workspace;
use crate::engine::{self, Controller, EngineFailure, Settings};
use crate::song::Song;

/// The engine's rate until a device says otherwise. Most have this one.
const USUAL_RATE: u32 = 48_000;
/// How long there must be nothing to play, and no key, before the output is paused.
const REST_AFTER: Duration = Duration::from_secs(1);
const REMEMBERED: &str = "output.json";

enum State {
    Opening,
    Playing(OutputRoute),
    Clock,
    /// Why.
    Silent(String),
}

pub struct OutputManager {
    output: AudioOutput,
    settings: Settings,
    choice: OutputChoice,
    /// What to go back to if `choice` turns out not to work.
    fallback: Option<OutputChoice>,
    /// Whether to remember `choice` once it works.
    is_new_choice: bool,
    state: State,
    is_realtime: bool,
    /// How many may compute the sound.
    threads: usize,
    last_needed: Instant,
    governor: LoadGovernor,
    reading: OutputStats,
    load: f32,
    dropouts: u64,
    /// Measured only while there is sound, so that an idle screen stays still.
    latency: Option<Duration>,
}

impl OutputManager {
    /// `asked` is completed from the choice last made in the editor.
    pub fn start(
        song: &Song,
        asked: OutputChoice,
        thread_limit: Option<u32>,
        midi: (MidiBridge, SharedTransport),
        events: Sender<InstanceEvent>,
    ) -> (Self, Controller) {
        let (settings, threads) = (Settings::new(USUAL_RATE), devices::audio_threads(thread_limit));
        let (engine, controller) = engine::start(song, settings);
        let choice = asked.clone().over(&remembered().unwrap_or_default());
        let audio = Self {
            output: AudioOutput::start(engine, midi, choice.clone(), threads, move |report| {
                drop(events.send(InstanceEvent::Device(report)))
            }),
            settings,
            fallback: (choice != asked).then_some(asked),
            choice,
            is_new_choice: false,
            state: State::Opening,
            is_realtime: false,
            threads,
            last_needed: Instant::now(),
            governor: LoadGovernor::new(settings.quality),
            reading: OutputStats::default(),
            load: 0.0,
            dropouts: 0,
            latency: None,
        };
        (audio, controller)
    }

    pub fn tap(&self) -> OutputTap {
        self.output.tap()
    }

    pub fn capture(&self) -> Arc<Capture> {
        self.output.capture()
    }

    /// Call at every turn of the loop. The output wakes at once when it is needed.
    pub fn set_needed(&mut self, is_needed: bool, now: Instant) {
        if is_needed {
            self.last_needed = now;
        }
        self.output.set_idle(now.saturating_duration_since(self.last_needed) > REST_AFTER);
    }

    pub fn close(self, fade: Duration) {
        self.output.close(fade);
    }

    /// Where the sound goes or why there is none; or `None` while that is being found out.
    pub fn outcome(&self) -> Option<Result<String, String>> {
        match &self.state {
            State::Opening => None,
            State::Playing(route) => Some(Ok(route.to_string())),
            State::Clock => Some(Ok("the silent clock".to_owned())),
            State::Silent(cause) => Some(Err(cause.clone())),
        }
    }

    pub fn choose(&mut self, choice: OutputChoice) {
        let earlier = std::mem::replace(&mut self.choice, choice);
        self.fallback.get_or_insert(earlier);
        self.is_new_choice = true;
        self.output.choose(self.choice.clone());
    }

    pub fn take_report(&mut self, report: OutputEvent, workspace: &mut Workspace) {
        self.state = match report {
            OutputEvent::Priority(is_realtime) => return self.is_realtime = is_realtime,
            OutputEvent::Playing(route) => {
                if route.rate != self.settings.rate {
                    self.settings.rate = route.rate;
                    self.restart_engine(workspace);
                }
                (self.dropouts, self.latency) = (0, None);
                State::Playing(route)
            }
            OutputEvent::Clock => State::Clock,
            OutputEvent::Lost => {
                State::Silent("the device has gone. It will play again as soon as it is back".to_owned())
            }
            OutputEvent::Failed(cause) => match self.fallback.take() {
                Some(fallback) => {
                    let message = UserMessage::error(format!("The chosen output does not work ({cause})"));
                    workspace.document.end_job(Job::OpenOutput, message);
                    (self.choice, self.is_new_choice) = (fallback, false);
                    self.output.choose(self.choice.clone());
                    State::Opening
                }
                None => State::Silent(format!("{cause}. `pintrack devices` says what to try")),
            },
        };
        self.show(&mut workspace.document);
        if let Some(Ok(place)) = self.outcome() {
            self.fallback = None;
            if std::mem::take(&mut self.is_new_choice) {
                let message = match remember(&self.choice) {
                    Ok(()) => UserMessage::plain(format!("Playing through {place}")),
                    Err(error) => {
                        UserMessage::warning(format!("Playing through {place}, but that cannot be remembered: {error}"))
                    }
                };
                workspace.document.end_job(Job::OpenOutput, message);
            }
        }
    }

    fn restart_engine(&mut self, workspace: &mut Workspace) {
        let (engine, controller) = engine::start(workspace.document.song(), self.settings);
        workspace.replace_engine(controller);
        self.output.load(engine);
        self.governor.reset();
    }

    /// For another song's engine, which starts at full quality.
    pub fn reset_limits(&mut self) {
        self.governor.reset();
    }

    /// Call a few times a second.
    pub fn measure(&mut self, workspace: &mut Workspace) {
        if let Some(failure) = self.output.failure() {
            if failure == EngineFailure::Panicked {
                workspace.document.transport.stop();
            }
            self.restart_engine(workspace);
            workspace.document.announce(UserMessage::error("The engine failed, and was started again"));
        }
        let earlier = std::mem::replace(&mut self.reading, self.output.stats());
        let is_sounding = !workspace.document.transport.engine.status().silent;
        let change = if is_sounding {
            let load = self.reading.load_since(&earlier);
            self.load = load.unwrap_or(self.load);
            self.latency = Some(self.reading.latency);
            self.dropouts += self.reading.dropouts - earlier.dropouts;
            let voices = (0..workspace.document.song().instruments.len())
                .map(|index| workspace.document.transport.engine.voices(index) as usize);
            load.and_then(|load| self.governor.observe(load, voices.sum()))
        } else {
            (self.load, self.reading.workers) = (0.0, 0);
            self.governor.reset()
        };
        if let Some(limits) = change {
            let engine = &mut workspace.document.transport.engine;
            engine.set_quality(limits.quality);
            engine.set_voice_limit(limits.voice_limit);
        }
        self.show(&mut workspace.document);
    }

    fn show(&self, document: &mut Document) {
        let mut line = DeviceLine { load: Some(self.load), ..DeviceLine::default() };
        match &self.state {
            State::Opening => {}
            State::Clock => line.text = "host none".to_owned(),
            State::Silent(cause) => (line.text, line.trouble) = ("no sound".into(), Some(format!("No sound: {cause}"))),
            State::Playing(route) => {
                let buffer = Duration::from_secs_f64(f64::from(route.buffer) / f64::from(route.rate));
                // Some hosts report less than the one buffer that must be played before the next.
                line.latency = self.latency.unwrap_or_default().max(buffer);
                let (kilohertz, millis) = (f64::from(route.rate) / 1000.0, line.latency.as_secs_f64() * 1000.0);
                line.text = format!("{} {kilohertz}k {millis:.0} ms", route.device.host);
                if self.reading.workers > 0 {
                    line.text = format!("{}  {} threads", line.text, 1 + self.reading.workers);
                }
                if self.dropouts > 0 {
                    line.text = format!("{}  {}", line.text, counted(self.dropouts as usize, "dropout"));
                }
                if route.device.plays_nowhere() {
                    line.trouble = Some("No sound: the server has no card. `pintrack devices` says what to try".into());
                }
            }
        }
        if let Some(limits) = self.governor.reduced().filter(|_| line.trouble.is_none()) {
            line.text = format!("overload: {}", in_words(limits));
            line.trouble = Some("The song is too heavy for this machine, so it is thinned out. A render is not".into());
        }
        let output = &mut document.output;
        output.route = if let State::Playing(route) = &self.state { Some(route.clone()) } else { None };
        (output.line, output.choice, output.report) = (line, self.choice.clone(), self.status());
        output.has_failed = matches!(self.state, State::Silent(_));
    }

    /// Looks on a thread of its own, since a host may take seconds to answer.
    pub fn find_devices(client: Client, events: Sender<InstanceEvent>) {
        let found = || AudioHost::REAL.iter().flat_map(|host| devices::devices_of(*host).unwrap_or_default());
        thread::spawn(move || events.send(InstanceEvent::Devices(client, found().collect())));
    }

    fn status(&self) -> Vec<String> {
        let mut lines = match &self.state {
            State::Playing(route) => vec![
                format!("Output: {route}"),
                format!("Channels: {} of {}, as {} samples", route.pair, route.channels, route.format),
                format!("Latency: {:.1} ms, as the host reports it", self.reading.latency.as_secs_f64() * 1000.0),
                format!("Real-time priority: {}", if self.is_realtime { "yes" } else { "not granted" }),
                format!("Dropouts: {}", self.dropouts),
            ],
            State::Silent(cause) => vec![format!("No sound: {cause}")],
            State::Opening | State::Clock => vec!["Output: none".to_owned()],
        };
        lines.push(format!("DSP load: {:.0} %", self.load * 100.0));
        lines.push(format!("Threads in use: {} of {}", 1 + self.reading.workers, self.threads));
        lines.extend(self.governor.reduced().map(|limits| format!("Reduced by overload to: {}", in_words(limits))));
        lines
    }
}

fn in_words(limits: LoadLimits) -> String {
    let voices = limits.voice_limit.map(|limit| format!(", {}", counted(limit, "voice")));
    format!("{}{}", limits.quality.name(), voices.unwrap_or_else(|| " quality".to_owned()))
}

/// The choice that was last made in the editor.
pub fn remembered() -> Option<OutputChoice> {
    let choice: OutputChoice = remembered::read(REMEMBERED)?;
    let is_sound = choice.buffer.is_none_or(|frames| OutputChoice::BUFFERS.contains(&frames));
    is_sound.then_some(choice)
}

fn remember(choice: &OutputChoice) -> std::io::Result<()> {
    // Nobody expects a later run to be silent because an earlier one was.
    if choice.host == Some(AudioHost::None) {
        return Ok(());
    }
    remembered::write(REMEMBERED, choice)
}
