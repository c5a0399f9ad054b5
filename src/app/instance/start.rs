//! Opens the song, the sound output, the MIDI ports and the socket of a new instance.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;
use std::time::Instant;

use super::state::Instance;
use crate::app::audio::OutputManager;
use crate::app::audio_in::InputManager;
use crate::app::environment::name_of;
use crate::app::event::InstanceEvent;
use crate::app::listeners::Listeners;
use crate::app::platform::{self, InstanceSocket, Log};
use crate::app::playlist::{PlayMode, Playlist};
use crate::app::protocol::{FromApp, Launch, LaunchTask, Peer};
use crate::devices::input::TakeFile;
use crate::devices::midi::{Midi, WantedPorts};
use crate::document::command::Reply;
use crate::document::{Document, Recovery, SetList};
use crate::editor::Workspace;
use crate::files::{self, Config, Fingerprint, Loaded, library};
use crate::formats::{self, ImportChoices};
use crate::song::Song;

impl<'a> Instance<'a> {
    pub fn start(
        launch: Launch,
        launcher: Option<Peer>,
        events: Sender<InstanceEvent>,
        log: &'a Log,
    ) -> Result<Self, String> {
        let paths = |names: &[OsString]| names.iter().map(PathBuf::from).collect::<Vec<_>>();
        let (songs, mode, patches) = match &launch.task {
            LaunchTask::Edit(songs) => (paths(songs), None, Vec::new()),
            LaunchTask::Play { songs, .. } if launch.midi.is_following() => {
                (paths(songs), Some(PlayMode::Standby), Vec::new())
            }
            LaunchTask::Play { songs, is_set: true, .. } => (paths(songs), Some(PlayMode::Set), Vec::new()),
            LaunchTask::Play { songs, .. } => (paths(songs), Some(PlayMode::InOrder), Vec::new()),
            LaunchTask::Synthesize { patches, .. } => (Vec::new(), Some(PlayMode::Standby), paths(patches)),
        };
        let mut set_list = SetList::default();
        set_list.is_looped = matches!(launch.task, LaunchTask::Play { looped: true, .. });
        set_list.is_playlist = mode == Some(PlayMode::InOrder);
        let fresh = |value| Loaded { value, warnings: Vec::new() };
        let (Loaded { value: song, warnings }, file) = match (&launch.task, &songs[..]) {
            (LaunchTask::Synthesize { presets, .. }, _) => {
                (files::synthesizer(&patches, presets).map_err(|it| it.to_string())?, None)
            }
            (_, []) => (fresh(library::demo_song()), None),
            (LaunchTask::Edit(_), [path]) => {
                let file = Some((path.clone(), Fingerprint::of(path)));
                (if is_missing(path) { fresh(library::new_song()) } else { load(path, &launch.import)? }, file)
            }
            _ => open_set(songs, &launch.import, &mut set_list).map(|(loaded, file)| (loaded, Some(file)))?,
        };
        let signalled = events.clone();
        platform::on_signals(move |signal| drop(signalled.send(InstanceEvent::Signal(signal))))
            .map_err(|error| format!("signals cannot be handled: {error}"))?;
        let (reported, woken) = (events.clone(), events.clone());
        let (midi, bridge) = Midi::start(
            WantedPorts::of(&song, &launch.midi),
            move |ports| drop(reported.send(InstanceEvent::MidiPorts(Box::new(ports)))),
            move || drop(woken.send(InstanceEvent::Midi)),
        );
        let (audio, controller) =
            OutputManager::start(&song, launch.choice, launch.audio_threads, bridge, events.clone());
        let named = file.as_ref().map(|(path, _)| path).or(patches.first());
        let name = named.map_or(Some("demo".to_owned()), |path| name_of(path)).unwrap_or_else(|| "song".to_owned());
        let (config, failed) = (Config::load(), events.clone());
        let mut document = Document::new(song, file, controller, config.recent_file.clone());
        document.file.import = launch.import;
        document.midi.set_choice(launch.midi, &mut document.transport.engine);
        let start_recovery = move || {
            let failed = failed.clone();
            Recovery::start(move |cause| drop(failed.send(InstanceEvent::Failure(cause))))
        };
        document.file.start_recovery(start_recovery());
        set_list.start_recovery = Some(Box::new(start_recovery));
        let skipped = set_list.songs().iter().filter_map(|song| song.skip_message());
        let warnings: Vec<_> = skipped.chain(warnings.iter().map(ToString::to_string)).collect();
        document.set_list = set_list;
        let audio_in = InputManager::start(launch.input, &config.recording, audio.capture(), &mut document);
        let mut workspace = Workspace::new(document, config);
        if !patches.is_empty() {
            workspace.run(Workspace::FIRST, "piano.play-mode");
        }
        workspace.show(Workspace::FIRST, Reply::default().with_warnings("Warnings", &warnings));
        let now = Instant::now();
        let instance = Self {
            workspace,
            listeners: Listeners::new(audio.tap()),
            audio,
            audio_in,
            midi,
            playlist: mode.map(Playlist::new),
            screens: Vec::new(),
            waiting_scripts: Vec::new(),
            launcher,
            socket: InstanceSocket::open(&name, events.clone()).map_err(|error| error.to_string()),
            events,
            log,
            next_tick: now,
            next_check: now,
            last_needed: now,
            ending: None,
        };
        let folder = instance.workspace.document.audio_in.folder.as_ref().filter(|_| instance.playlist.is_some());
        if let Some(take) = folder.and_then(|folder| TakeFile::find_left(folder)) {
            let path = take.path().display();
            log.tell(&format!(
                "An earlier run left a take, {path}. The editor offers it, as does `sound.record-recover`"
            ));
        }
        if let (Some(launcher), None) = (&instance.launcher, &instance.playlist) {
            launcher.send(FromApp::Started(instance.name()));
        }
        Ok(instance)
    }
}

fn is_missing(path: &Path) -> bool {
    path.symlink_metadata().is_err_and(|error| error.kind() == std::io::ErrorKind::NotFound)
}

fn load(path: &Path, import: &ImportChoices) -> Result<Loaded<Song>, String> {
    formats::load_song_with(path, Default::default(), import).map_err(|faults| faults.to_string())
}

/// Fills the set list, and opens the first of its songs that loads.
fn open_set(
    songs: Vec<PathBuf>,
    import: &ImportChoices,
    set_list: &mut SetList,
) -> Result<(Loaded<Song>, (PathBuf, Fingerprint)), String> {
    songs.iter().for_each(|path| _ = set_list.add(path.clone()));
    let mut causes = Vec::new();
    for (index, path) in songs.into_iter().enumerate() {
        let found = Fingerprint::of(&path);
        match formats::load_song_with(&path, Default::default(), import) {
            Ok(loaded) => {
                set_list.set_open(Some(index));
                return Ok((loaded, (path, found)));
            }
            Err(faults) => {
                set_list.set_fault(index, Some(faults.summary()));
                causes.push(faults.to_string());
            }
        }
    }
    Err(causes.join("\n"))
}
