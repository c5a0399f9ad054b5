//! Which patch plays, and where it comes from. The audio thread never comes here.

use std::sync::Arc;

use pintrack::embed::{self, LATENCY, Macro, Patch, Player, Remote, Source};

use crate::host::{Host, Notice};
use crate::menu::{Menu, SLOTS};
use crate::params::{Param, Values, parse_number, parse_volume, volume_text};
use crate::player_swap::PlayerSender;
use crate::state::{Controls, State};

pub struct PatchLoader {
    host: Arc<Host>,
    values: Arc<Values>,
    /// The names in the library when it was last looked at.
    library: Vec<String>,
    menu: Menu,
    slot: usize,
    /// `None` for an empty slot.
    source: Option<Source>,
    /// Whether the source could not be read, so that `patch` is an earlier one.
    has_failed: bool,
    /// The last good one.
    patch: Patch,
    /// The project's own patch and its slot, to come back to on a machine whose library lacks it.
    stored: Option<(usize, Patch)>,
    active: Option<Active>,
}

/// What there is while the plugin is active.
struct Active {
    rate: u32,
    remote: Remote,
    sender: PlayerSender,
}

impl PatchLoader {
    pub fn new(host: Arc<Host>, values: Arc<Values>) -> Self {
        let mut loader = Self {
            host,
            values,
            library: Source::names(),
            menu: Menu::default(),
            slot: 0,
            source: None,
            has_failed: false,
            patch: Patch::default(),
            stored: None,
            active: None,
        };
        loader.fill_menu();
        loader.choose(0);
        loader
    }

    /// Gives the first player. Later ones go through `sender`.
    pub fn activate(&mut self, rate: u32, sender: PlayerSender) -> Result<Player, embed::Error> {
        self.follow_choice();
        let (player, remote) = embed::start(&self.patch, rate).inspect_err(|error| self.host.warn(error))?;
        self.active = Some(Active { rate, remote, sender });
        Ok(player)
    }

    pub fn latency(&self) -> u32 {
        LATENCY + self.patch.added_latency()
    }

    pub fn deactivate(&mut self) {
        self.active = None;
    }

    /// Loads the patch that the Patch parameter has moved to, if it has moved.
    pub fn follow_choice(&mut self) {
        let slot = self.values.slot();
        if slot != self.slot {
            self.choose(slot);
            self.host.announce(Notice::Texts);
        }
    }

    /// Lists new patches, and reloads the chosen one if it has been saved. Sounding notes play on through that.
    pub fn follow_files(&mut self) {
        let library = Source::names();
        if library != self.library {
            self.library = library;
            self.fill_menu();
            self.host.announce(Notice::Texts);
        }
        if !self.source.as_mut().is_some_and(Source::has_changed) {
            return;
        }
        if let Some(patch) = self.read().filter(|patch| *patch != self.patch) {
            self.active.iter_mut().for_each(|active| active.remote.update(&patch));
            self.set_patch(patch);
            self.host.announce(Notice::Unsaved);
        }
        self.host.announce(Notice::Texts);
    }

    /// Frees what the audio thread is done with, and sends what has waited.
    pub fn free_and_send(&mut self) {
        let Some(active) = &mut self.active else { return };
        active.remote.poll().iter().for_each(|warning| self.host.warn(warning));
        if active.sender.collect() {
            self.host.warn("the sound failed, and was started again");
            self.replace_player();
        }
    }

    pub fn state(&mut self) -> State {
        self.follow_choice();
        let value = |param| if param == Param::Patch { self.slot as f64 } else { self.values.get(param) };
        let values = Param::all().map(|param| (param.id(), value(param))).collect();
        State { controls: Controls { values, menu: self.menu.clone() }, patch: self.patch.clone() }
    }

    /// The stored patch plays, whatever the library now holds under its name.
    pub fn restore(&mut self, State { controls, patch }: State) {
        for param in Param::all() {
            self.values.set(param, controls.values.get(&param.id()).copied().unwrap_or(0.0));
        }
        (self.slot, self.menu, self.has_failed) = (self.values.slot(), controls.menu, false);
        self.fill_menu();
        self.source = self.menu.name(self.slot).map(Source::new);
        // Only so that it knows which files to watch.
        _ = self.source.as_mut().map(Source::read);
        self.stored = Some((self.slot, patch.clone()));
        self.set_patch(patch);
        self.replace_player();
    }

    pub fn text(&self, param: Param, value: f64) -> String {
        let value = param.nearest(value);
        match param {
            Param::Patch => self.label(value as usize),
            Param::Volume => volume_text(value),
            Param::Macro(index) => match self.macro_at(index) {
                Some(found) => format!("{} {:.3}", found.name(), found.value_at(value)),
                None => format!("(unused) {value:.3}"),
            },
        }
    }

    pub fn parse(&self, param: Param, text: &str) -> Option<f64> {
        Some(param.nearest(match param {
            Param::Patch => self.slot_called(text)? as f64,
            Param::Volume => parse_volume(text)?,
            Param::Macro(index) => {
                let value = parse_number(text.split_whitespace().last()?)?;
                self.macro_at(index).map_or(value, |found| found.turn_for(value))
            }
        }))
    }

    fn label(&self, slot: usize) -> String {
        let is_there = |name: &str| self.library.iter().any(|known| known == name) || self.stored_at(slot).is_some();
        match self.menu.name(slot) {
            None => format!("(empty {})", slot + 1),
            Some(name) if slot == self.slot && self.has_failed => format!("{name} (not loaded)"),
            Some(name) if slot == self.slot || is_there(name) => name.into(),
            Some(name) => format!("{name} (missing)"),
        }
    }

    /// By its label, or by its name in any letter case.
    fn slot_called(&self, text: &str) -> Option<usize> {
        let has_name = |slot: &usize| self.menu.name(*slot).is_some_and(|name| name.eq_ignore_ascii_case(text.trim()));
        (0..SLOTS).find(|slot| self.label(*slot) == text).or_else(|| (0..SLOTS).find(has_name))
    }

    fn macro_at(&self, index: usize) -> Option<Macro> {
        self.patch.macros().into_iter().nth(index)
    }

    /// A patch gets a player of its own, so that it sounds the same whatever was chosen before it.
    fn choose(&mut self, slot: usize) {
        (self.slot, self.source) = (slot, self.menu.name(slot).map(Source::new));
        if let Some(patch) = self.read().or_else(|| self.stored_at(slot).cloned()) {
            self.has_failed = false;
            self.set_patch(patch);
            self.replace_player();
        }
    }

    fn set_patch(&mut self, patch: Patch) {
        if std::mem::replace(&mut self.patch, patch).added_latency() != self.patch.added_latency() {
            self.host.announce(Notice::Latency);
            self.active.iter().for_each(|_| self.host.request_restart());
        }
    }

    fn stored_at(&self, slot: usize) -> Option<&Patch> {
        self.stored.as_ref().filter(|(stored, _)| *stored == slot).map(|(_, patch)| patch)
    }

    fn read(&mut self) -> Option<Patch> {
        let read = self.source.as_mut()?.read().inspect_err(|error| self.host.warn(error));
        self.has_failed = read.is_err();
        read.ok()
    }

    fn fill_menu(&mut self) {
        if let left_out @ 1.. = self.menu.include(&self.library, self.slot) {
            self.host.warn(format!("the menu holds {SLOTS} patches, so {left_out} are not listed"));
        }
    }

    fn replace_player(&mut self) {
        let Some(active) = &mut self.active else { return };
        match embed::start(&self.patch, active.rate) {
            Ok((player, remote)) => {
                active.remote = remote;
                active.sender.send(player);
            }
            Err(error) => self.host.warn(error),
        }
    }
}
