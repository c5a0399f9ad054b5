//! The document with its views, and how they are kept in step.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Instant;

use crate::document::command::Reply;
use crate::document::midi::Signatures;
use crate::document::{Client, Document, Job, Notice, Tone, UserMessage};
use crate::editor::access::Editor;
use crate::editor::commands::Command;
use crate::editor::keys::KeyBindings;
use crate::editor::place::place_parameters_of;
use crate::editor::settle::{follow_document, settle};
use crate::editor::view::{Pane, View};
use crate::editor::view_model::ViewModel;
use crate::files::theme::Theme;
use crate::files::{Config, Fault, Faults, theme};

pub struct Workspace {
    pub document: Document,
    /// The scripts' view, then the terminals' by number. A terminal that leaves keeps its view for when it comes back.
    pub(super) views: Vec<View>,
    config: Config,
    /// What the first terminal is told of the config, and each later one too.
    config_faults: Vec<Fault>,
    /// The ends of jobs, for the scripts that wait for them.
    ended_jobs: Vec<(Job, UserMessage)>,
    pub(super) now: Instant,
    /// The count of songs opened when the bindings were last checked against one.
    checked_song: Option<u64>,
}

/// Everything that is wrong with a config, its bindings of keys and of MIDI included.
pub fn config_faults(config: &Config) -> Vec<Fault> {
    let (mut faults, signatures) = (KeyBindings::new(Command::descriptions().collect(), config).1, signatures());
    faults.extend(config.midi.bindings.iter().filter_map(|it| Some(it.fault(signatures.check(it).err()?))));
    faults
}

fn signatures() -> Signatures {
    Signatures(Command::descriptions().map(|command| (command, place_parameters_of(command))).collect())
}

impl Workspace {
    /// It has a view before any terminal attaches, to which messages go meanwhile.
    pub const FIRST: Client = Client::Terminal(1);

    pub fn new(mut document: Document, config: Config) -> Self {
        let (keymap, mut config_faults) = KeyBindings::new(Command::descriptions().collect(), &config);
        let theme = Theme::named(&config.theme).unwrap_or_else(|faults| {
            config_faults.extend(faults.0);
            Theme::built_in(theme::DEFAULT)
        });
        config_faults.extend(document.midi.configure(&config, signatures(), &mut document.transport.engine));
        config_faults.iter().for_each(|fault| document.midi.log(fault.to_string()));
        let now = Instant::now();
        let scripts = View::new(Client::Script, &document, config.clone(), Rc::new(keymap), theme, now);
        let mut workspace = Self {
            document,
            views: vec![scripts],
            config,
            config_faults,
            ended_jobs: Vec::new(),
            now,
            checked_song: None,
        };
        workspace.add_view();
        workspace
    }

    pub fn config(&self) -> &Config {
        &self.config
    }

    pub fn view(&self, client: Client) -> &View {
        &self.views[index_of(client)]
    }

    pub fn model(&self, client: Client) -> ViewModel<'_> {
        let others = self.document.terminals.iter().filter(|other| **other != client);
        ViewModel {
            document: &self.document,
            view: self.view(client),
            others: others.map(|other| self.view(*other)).collect(),
        }
    }

    pub fn take_ended_jobs(&mut self) -> Vec<(Job, UserMessage)> {
        std::mem::take(&mut self.ended_jobs)
    }

    /// Brings every view up to date. Call it after changing the document directly.
    pub fn settle(&mut self) {
        let audience = self.audience();
        // Twice, since a take that ends is an edit, which the views before it must follow too.
        for is_last in [false, true] {
            self.share_midi_instrument();
            for view in &mut self.views {
                let is_shown = is_last && audience.contains(&view.client);
                let mut editor = Editor::new(&mut self.document, view);
                if is_shown { settle(&mut editor) } else { follow_document(&mut editor) }
            }
        }
        for Notice { message, except, ends } in std::mem::take(&mut self.document.notices) {
            let told = audience.iter().filter(|client| Some(**client) != except);
            told.for_each(|client| self.views[index_of(*client)].message = Some(message.clone()));
            self.ended_jobs.extend(ends.map(|job| (job, message)));
        }
        self.watch_bindings(&audience);
        let shown = || self.document.terminals.iter().map(|client| &self.views[index_of(*client)]);
        let watched = shown().flat_map(|view| &view.matrix.watched).map(|(_, input)| input.clone());
        let watched = watched.chain(shown().flat_map(View::automated_faders)).collect();
        let probes =
            shown().filter(|view| view.shows(Pane::Scope)).filter_map(|view| view.scope.probe.clone()).collect();
        let shows_sounds = shown().any(View::shows_sounds);
        self.document.transport.engine.watch_output(shown().any(|it| it.shows(Pane::Scope) || it.shows(Pane::Mixer)));
        self.document.transport.engine.watch_sounds(shows_sounds);
        self.document.transport.engine.meter_tracks(shown().any(View::meters_tracks));
        self.document.transport.engine.meter(shown().flat_map(View::metered));
        self.document.transport.engine.watch(watched);
        self.document.transport.engine.set_edited_locks(shown().find_map(View::edited_locks));
        self.document.transport.engine.set_probes(probes);
        if audience.iter().all(|client| self.view(*client).prompt.is_none()) {
            // Put off, so it stays on disk.
            self.document.file.offer = None;
            self.document.audio_in.offer = None;
        }
        self.document.keep_work();
    }

    /// Tells of the bindings that do not fit a song which has just been opened, and of one that has waited in vain.
    fn watch_bindings(&mut self, audience: &[Client]) {
        let (song, opened) = (Arc::clone(self.document.song()), self.document.songs_opened());
        let midi = &mut self.document.midi;
        let given_up = midi.bindings.give_up_learning(self.now);
        let mut warning = given_up.map(|binding| format!("No MIDI came, so {} was not bound", binding.command));
        if self.checked_song.replace(opened) != Some(opened) {
            let faults = midi.bindings.faults_in(&song);
            faults.iter().for_each(|fault| midi.log(fault.to_string()));
            warning = (!faults.is_empty()).then(|| Faults(faults).summary()).or(warning);
        }
        for (client, warning) in audience.iter().filter_map(|client| Some((client, warning.as_ref()?))) {
            // What is wrong with the song itself comes first.
            match &mut self.views[index_of(*client)].message {
                Some(UserMessage { tone: Tone::Warning | Tone::Error, text }) => text.extend([". ", warning]),
                message => *message = Some(UserMessage::warning(warning)),
            }
        }
    }

    pub(super) fn with_editor<T>(&mut self, client: Client, act: impl FnOnce(&mut Editor) -> T) -> T {
        let given = act(&mut Editor::new(&mut self.document, &mut self.views[index_of(client)]));
        self.settle();
        given
    }

    pub(super) fn add_view(&mut self) {
        let (client, scripts) = (Client::Terminal(self.views.len() as u32), &self.views[0]);
        let (keymap, theme) = (Rc::clone(&scripts.keymap), scripts.theme.clone());
        self.views.push(View::new(client, &self.document, self.config.clone(), keymap, theme, self.now));
        let faults = self.config_faults.iter().map(ToString::to_string);
        self.show(
            client,
            if faults.len() == 0 { Reply::default() } else { Reply::page("Settings that were left out", faults) },
        );
    }

    /// The terminals that are attached or, with none, the one whose view the next will get.
    pub(super) fn audience(&self) -> Vec<Client> {
        if self.document.terminals.is_empty() { vec![Self::FIRST] } else { self.document.terminals.clone() }
    }

    /// The client at whose cursor a MIDI keyboard plays and writes: the last that asked for it, or else the first terminal.
    pub(super) fn midi_client(&self) -> Client {
        let is_there = |client: &Client| {
            let view = self.view(*client);
            self.document.terminals.contains(client) || view.is_recording()
        };
        self.document.midi.client.filter(is_there).unwrap_or_else(|| self.audience()[0])
    }

    /// Keeps the instrument that MIDI plays and the one that its client has selected the same, whichever has changed.
    fn share_midi_instrument(&mut self) {
        let client = self.midi_client();
        let (document, view) = (&mut self.document, &mut self.views[index_of(client)]);
        view.follow(document);
        let chosen = document.midi.instrument().filter(|chosen| Some(*chosen) != view.seen.midi_instrument);
        chosen.and_then(|id| view.song.position_of(id)).into_iter().for_each(|index| view.select_instrument(index));
        view.instrument_id().into_iter().for_each(|id| document.midi.select(id, &mut document.transport.engine));
        self.views.iter_mut().for_each(|view| view.seen.midi_instrument = self.document.midi.instrument());
    }
}

pub(super) fn index_of(client: Client) -> usize {
    client.number().unwrap_or(0) as usize
}
