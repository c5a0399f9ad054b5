//! The event loop that joins the editor, the sound output, the disk and the clients.

mod clients;
mod ending;
mod performance;

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

use ending::{Cause as EndCause, Ending};

use super::audio::Audio;
use super::document::Document;
use super::listeners::Listeners;
use super::platform::{self, Doorway, Log};
use super::playlist::Playlist;
use super::protocol::{FromApp, Launch, Peer, Task};
use super::recovery::Recovery;
use super::screen::{Cause, Screen};
use super::{Event, Farewell, Signal, is_over_ssh, name_of};
use crate::devices::midi::{Midi, WantedPorts};
use crate::editor::{Editor, Request};
use crate::files::watch::Watch;
use crate::files::{self, Config, Fingerprint, Loaded, library};
use crate::song::Song;

/// How often the load is measured and the song's file is looked at.
const CHORES_EVERY: Duration = Duration::from_millis(250);
/// Events handled in one turn of the loop, so that a flood of them cannot keep the screen from being drawn.
const MOST_EVENTS: usize = 256;

pub struct Instance<'a> {
    editor: Editor,
    audio: Audio,
    midi: Midi,
    document: Document,
    playlist: Option<Playlist>,
    screen: Option<Screen>,
    listeners: Listeners,
    /// The client that started this instance, until it has attached or been told that the music plays.
    launcher: Option<Peer>,
    /// The error is why no other client can reach this instance.
    doorway: Result<Doorway, String>,
    events: Sender<Event>,
    log: &'a Log,
    next_tick: Instant,
    next_chores: Instant,
    /// When the instance last had a terminal, music or unsaved work.
    last_needed: Instant,
    ending: Option<Ending>,
}

impl<'a> Instance<'a> {
    pub fn start(launch: Launch, launcher: Option<Peer>, events: Sender<Event>, log: &'a Log) -> Result<Self, String> {
        let paths = |names: &[OsString]| names.iter().map(PathBuf::from).collect::<Vec<_>>();
        let (path, playlist, patches) = match &launch.task {
            Task::Edit(path) => (path.as_ref().map(PathBuf::from), None, Vec::new()),
            Task::Play { songs, looped } => {
                let playlist =
                    if launch.midi.follows_clock { Playlist::standby() } else { Playlist::new(paths(songs), *looped) };
                (songs.first().map(PathBuf::from), Some(playlist), Vec::new())
            }
            Task::Synthesize(patches) => (None, Some(Playlist::standby()), paths(patches)),
        };
        let watch = Watch::new(path.as_deref());
        let found = path.as_deref().map(Fingerprint::of).unwrap_or_default();
        let Loaded { value: song, warnings } = open(path.as_ref(), &patches)?;
        let signalled = events.clone();
        platform::on_signals(move |signal| drop(signalled.send(Event::Signal(signal))))
            .map_err(|error| format!("signals cannot be handled: {error}"))?;
        let (reported, woken) = (events.clone(), events.clone());
        let (midi, cable) = Midi::start(
            WantedPorts::of(&song, &launch.midi),
            move |gear| drop(reported.send(Event::Gear(gear))),
            move || drop(woken.send(Event::Midi)),
        );
        let (audio, controller) = Audio::start(&song, launch.choice, cable, events.clone());
        let named = path.as_ref().or(patches.first());
        let name = named.map_or(Some("demo".to_owned()), |path| name_of(path)).unwrap_or_else(|| "song".to_owned());
        let mut editor = Editor::new(song, path, controller, Config::load());
        editor.set_known_file(found);
        editor.set_midi_choice(launch.midi);
        if !patches.is_empty() {
            editor.run("piano.play-mode");
        }
        editor.report("Warnings", warnings.iter().map(ToString::to_string).collect());
        let failed = events.clone();
        let recovery = Recovery::start(move |cause| drop(failed.send(Event::Failure(cause))));
        let document = Document::new(watch, recovery, &mut editor);
        let now = Instant::now();
        let instance = Self {
            editor,
            listeners: Listeners::new(audio.tap()),
            audio,
            midi,
            document,
            playlist,
            screen: None,
            launcher,
            doorway: Doorway::open(&name, events.clone()).map_err(|error| error.to_string()),
            events,
            log,
            next_tick: now,
            next_chores: now + CHORES_EVERY,
            last_needed: now,
            ending: None,
        };
        if let (Some(launcher), None) = (&instance.launcher, &instance.playlist) {
            launcher.send(FromApp::Started(instance.name()));
        }
        Ok(instance)
    }

    fn name(&self) -> Option<String> {
        self.doorway.as_ref().ok().map(|doorway| doorway.name.clone())
    }

    pub fn run(mut self, inbox: &Receiver<Event>) -> Farewell {
        loop {
            let frame = self.screen.as_ref().and_then(Screen::next_frame);
            let due = self.next_tick.min(self.next_chores).min(frame.unwrap_or(self.next_chores));
            let first = inbox.recv_timeout(due.saturating_duration_since(Instant::now())).ok();
            for event in first.into_iter().chain(inbox.try_iter()).take(MOST_EVENTS) {
                self.handle(event);
                self.carry_out_requests();
                if self.ending.is_some() {
                    break;
                }
            }
            if self.ending.is_none() {
                self.pass_time(Instant::now());
            }
            if let Some(ending) = self.ending.take() {
                return self.end(ending, inbox);
            }
        }
    }

    fn handle(&mut self, event: Event) {
        match event {
            Event::Message(peer, message) => return self.hear(peer, message),
            Event::Signal(Signal::Redraw) => return,
            Event::Signal(Signal::Hangup) if self.outlives_terminal(is_over_ssh()) => {}
            Event::Signal(Signal::Hangup | Signal::End) => self.begin_ending(EndCause::Signal),
            Event::Device(report) => self.take_report(report),
            Event::Devices(devices) => self.editor.pick_device(devices, self.audio.choice()),
            Event::Gear(gear) => self.take_gear(gear),
            Event::Midi => {
                self.last_needed = Instant::now();
                return self.editor.expect_midi(self.last_needed);
            }
            Event::Failure(cause) => self.editor.fail(cause),
        }
        self.outdate(Cause::User);
    }

    fn carry_out_requests(&mut self) {
        for request in self.editor.take_requests() {
            match request {
                Request::Quit => self.begin_ending(EndCause::Quit),
                Request::Saved => self.document.watch_afresh(&self.editor),
                Request::Clipboard(text) => self.screen.iter_mut().for_each(|screen| screen.copy_to_clipboard(&text)),
                Request::Detach => self.detach(),
                Request::Redraw => self.screen.iter_mut().for_each(Screen::redraw),
                Request::FindUnsavedWork if self.document.offer_leftover(&mut self.editor) => {}
                Request::FindUnsavedWork => self.editor.say("No unsaved work was left for this song"),
                Request::Recover(is_accepted) => {
                    // Its next song would take the place of the recovered work.
                    self.playlist.take_if(|_| is_accepted);
                    self.document.answer_offer(&mut self.editor, is_accepted);
                }
                Request::AskAboutOutput(topic) => self.audio.ask_about(topic, &mut self.editor, &self.events),
                Request::Output(choice) => self.audio.choose(choice),
            }
        }
        if self.ending.is_none() {
            self.follow_song();
        }
    }

    fn follow_song(&mut self) {
        self.document.follow(&self.editor);
        self.midi.set_wanted(self.editor.midi_wants());
        self.editor.set_attended(self.screen.is_some());
        if self.screen.is_some() && self.document.offer_leftover_once(&mut self.editor) {
            self.outdate(Cause::User);
        }
    }

    fn pass_time(&mut self, now: Instant) {
        if now >= self.next_chores {
            self.next_chores = now + CHORES_EVERY;
            self.do_chores(now);
        }
        let has_ticked = now >= self.next_tick;
        if has_ticked {
            if self.editor.tick(now) {
                self.outdate(Cause::Time);
            }
            self.follow_playlist(now);
            self.carry_out_requests();
        }
        let next_tick = self.editor.next_tick();
        let stands_by = self.playlist.as_ref().is_some_and(Playlist::is_standby);
        let must_run = stands_by || !self.listeners.peers().is_empty() || !self.editor.config().pauses_when_idle;
        self.audio.set_needed(next_tick.is_some() || must_run, now);
        let wanted = now + next_tick.unwrap_or(CHORES_EVERY);
        self.next_tick = if has_ticked { wanted } else { wanted.min(self.next_tick) };
        if let Some(screen) = &mut self.screen {
            screen.draw_if_due(&self.editor, now);
        }
    }

    fn do_chores(&mut self, now: Instant) {
        let device = self.editor.device().clone();
        self.audio.measure(&mut self.editor);
        let is_reloaded = self.document.reload_if_changed(&mut self.editor);
        if is_reloaded || device.trouble != self.editor.device().trouble {
            self.relay_message();
        }
        if is_reloaded || device != *self.editor.device() {
            self.outdate(Cause::Time);
        }
        self.log.trim();
        self.end_if_unneeded(now);
    }

    fn outdate(&mut self, cause: Cause) {
        self.screen.iter_mut().for_each(|screen| screen.outdate(cause));
    }
}

/// The demo song for no path and no patches, and a new song for a path at which there is nothing at all.
fn open(path: Option<&PathBuf>, patches: &[PathBuf]) -> Result<Loaded<Song>, String> {
    let fresh = |value| Ok(Loaded { value, warnings: Vec::new() });
    match path {
        None if patches.is_empty() => fresh(library::demo_song()),
        None => files::synthesizer(patches).map_err(|faults| faults.to_string()),
        Some(path) if path.symlink_metadata().is_err_and(|error| error.kind() == std::io::ErrorKind::NotFound) => {
            fresh(library::new_song())
        }
        Some(path) => crate::formats::load_song(path).map_err(|faults| faults.to_string()),
    }
}
