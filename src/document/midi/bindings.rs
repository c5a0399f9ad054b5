//! All the bindings that are at work, and the one that waits for its message.

use std::time::{Duration, Instant};

use super::active_binding::{ActiveBinding, Gesture};
use super::signatures::Signatures;
use crate::devices::midi::{BoundEvent, BoundMessage, Claim, MidiStatus};
use crate::files::Fault;
use crate::files::config::{MessageFilter, MessageKind, MidiBinding};
use crate::song::Song;

/// After this, a note is more likely to be meant as a note.
const LONGEST_LEARNING: Duration = Duration::from_secs(60);

#[derive(Default)]
pub struct Bindings {
    pub signatures: Signatures,
    /// The learnt ones first.
    pub active: Vec<ActiveBinding>,
    /// Why each of the others is left out.
    pub faults: Vec<Fault>,
    /// Its filter is yet to be replaced by that of the next message, until this time.
    learning: Option<(MidiBinding, Instant)>,
    /// Whether a knob's command is running. A run of its edits is one undo step.
    pub is_turning: bool,
}

impl Bindings {
    /// Those that stay keep their state.
    pub(super) fn load(&mut self, learnt: &[MidiBinding], configured: &[MidiBinding]) {
        let before = std::mem::take(&mut self.active);
        self.faults.clear();
        for (binding, is_learnt) in learnt.iter().map(|it| (it, true)).chain(configured.iter().map(|it| (it, false))) {
            let is_same =
                |old: &&ActiveBinding| old.binding.filter == binding.filter && old.binding.command == binding.command;
            let state = before.iter().find(is_same).map(|old| old.state).unwrap_or_default();
            match self.signatures.check(binding) {
                Ok((press, release)) => {
                    let (binding, ports) = (binding.clone(), Vec::new());
                    self.active.push(ActiveBinding { binding, is_learnt, press, release, ports, state });
                }
                Err(cause) => self.faults.push(binding.fault(cause)),
            }
        }
    }

    pub(super) fn find_ports(&mut self, status: &MidiStatus) {
        self.active.iter_mut().for_each(|active| active.find_ports(status));
    }

    /// The messages that the instruments are not to get.
    pub fn claims(&self) -> Vec<Claim> {
        let awaited = self.awaited_kinds().map(|kind| Claim { kind, number: None, channel: None, port: None });
        self.active.iter().flat_map(ActiveBinding::claims).chain(awaited).collect()
    }

    /// What an event does to each binding, by its position. A learnt binding hides the config's for its message.
    pub fn take(&mut self, event: BoundEvent) -> Vec<(usize, Gesture)> {
        let hides_config = matches!(event, BoundEvent::Message(_))
            && self.active.iter().any(|active| active.is_learnt && active.answers(&event));
        let answers = |it: &ActiveBinding| it.answers(&event) && (it.is_learnt || !hides_config || it.state.is_held);
        let answering = self.active.iter_mut().enumerate().filter(|(_, active)| answers(active));
        answering.filter_map(|(index, active)| Some((index, active.take(event)?))).collect()
    }

    /// For each binding that names something which the song lacks.
    pub fn faults_in(&self, song: &Song) -> Vec<Fault> {
        self.active.iter().filter_map(|it| Some(it.binding.fault(it.check_against(song).err()?))).collect()
    }

    pub fn learn(&mut self, binding: MidiBinding, now: Instant) {
        self.learning = Some((binding, now + LONGEST_LEARNING));
    }

    /// Gives the binding that was waiting for its message.
    pub fn stop_learning(&mut self) -> Option<MidiBinding> {
        self.learning.take().map(|(binding, _)| binding)
    }

    /// As [`Self::stop_learning`], once it has waited too long.
    pub fn give_up_learning(&mut self, now: Instant) -> Option<MidiBinding> {
        self.learning.take_if(|(_, until)| *until <= now).map(|(binding, _)| binding)
    }

    /// Gives the binding that was waiting, if this message will do for it. `port` is the name of the message's.
    pub fn finish_learning(&mut self, message: BoundMessage, port: Option<String>) -> Option<MidiBinding> {
        let BoundMessage { kind, number, channel, value, .. } = message;
        let is_release = value == 0 && !self.learning.as_ref()?.0.takes_value();
        (self.awaited_kinds().any(|awaited| awaited == kind) && !is_release).then_some(())?;
        let filter = MessageFilter { kind, number, channel: Some(channel), port };
        Some(MidiBinding { filter, ..self.stop_learning()? })
    }

    fn awaited_kinds(&self) -> impl Iterator<Item = MessageKind> {
        let count = match &self.learning {
            Some((binding, _)) if binding.takes_value() => 1,
            Some((binding, _)) if binding.release.is_some() => 2,
            Some(_) => 3,
            None => 0,
        };
        [MessageKind::Controller, MessageKind::Note, MessageKind::Program].into_iter().take(count)
    }
}
