//! Probing the signals of a song, and watching its inputs.

use std::sync::atomic::Ordering;

use super::state::Controller;
use crate::engine::compile::Probe;
use crate::engine::graph::{MOST_PROBES, MOST_WATCHED};
use crate::engine::realtime::{SCOPE_FRAMES, ScopeRing};
use crate::engine::sequencer::ListMap;
use crate::engine::settings::Frame;
use crate::modules::Audio;
use crate::song::{GraphRef, InstrumentId, Locks, Target};

impl Controller {
    pub const MOST_PROBES: usize = MOST_PROBES;

    /// Chooses the sources that [`Controller::probed`] gives, each in its newest voice. Only the first
    /// [`Controller::MOST_PROBES`] different ones count. Those that were set before go on undisturbed.
    pub fn set_probes(&mut self, sources: Vec<Target>) {
        let mut wanted = Vec::new();
        for source in sources {
            if wanted.len() < Self::MOST_PROBES && !wanted.contains(&source) {
                wanted.push(source);
            }
        }
        let mut has_changed = false;
        for probe in &mut self.input.probes {
            has_changed |= probe.take_if(|probe| !wanted.contains(&probe.source)).is_some();
            wanted.retain(|source| probe.as_ref().is_none_or(|probe| probe.source != *source));
        }
        let free = self.input.probes.iter_mut().zip(&mut self.probed).filter(|(probe, _)| probe.is_none());
        for ((probe, frames), source) in free.zip(wanted) {
            self.probes_set += 1;
            (*probe, *frames) = (Some(Probe { source, signal: self.probes_set }), vec![[0.0; 2]; SCOPE_FRAMES]);
            has_changed = true;
        }
        if has_changed {
            self.send_edit();
        }
    }

    /// Chooses the inputs whose live values [`Controller::watched`] gives. Only the first 256 count.
    pub fn watch(&mut self, inputs: Vec<Target>) {
        let inputs: Vec<_> = inputs.into_iter().take(MOST_WATCHED).map(Some).collect();
        if self.input.watched != inputs {
            self.input.watched = inputs;
            self.queue_edit();
        }
    }

    /// Says which note's locks are being edited. Live notes on its instrument have them too, and that instrument's
    /// knobs leave its inputs alone, since they are setting those locks.
    pub fn set_edited_locks(&mut self, locks: Option<(InstrumentId, Locks)>) {
        if self.input.edited_locks != locks {
            self.input.edited_locks = locks;
            self.send_edit();
        }
    }

    /// Says whether [`Controller::scope`] and [`Controller::output_since`] are wanted, as they are at first.
    pub fn watch_output(&mut self, is_wanted: bool) {
        self.link.meters.wants_output.store(is_wanted, Ordering::Relaxed);
    }

    /// Says whether [`Controller::frames_playing`] is wanted. The audio thread does no work for it otherwise.
    pub fn watch_sounds(&mut self, is_wanted: bool) {
        self.link.meters.wants_sound_places.store(is_wanted, Ordering::Relaxed);
    }

    /// The frame of a sound at which each voice that plays it is.
    pub fn frames_playing<'a>(&'a self, audio: &Audio) -> impl Iterator<Item = u32> + 'a {
        let address = std::ptr::from_ref(audio).addr();
        self.snapshot.sound_places.iter().flatten().filter(move |place| place.audio == address).map(|place| place.frame)
    }

    /// The latest frames of the output, oldest first.
    pub fn scope(&self) -> &[Frame] {
        &self.scope
    }

    /// As many frames of a probed source, with silence before it was set. `None` if it is not probed.
    pub fn probed(&self, source: &Target) -> Option<&[Frame]> {
        let is_it = |probe: &Option<Probe>| probe.as_ref().is_some_and(|probe| probe.source == *source);
        Some(&self.probed[self.input.probes.iter().position(is_it)?])
    }

    /// The live value of an input, or `None` if it is not watched or nothing sounds there.
    pub fn watched(&self, input: &Target) -> Option<f32> {
        let index = self.input.watched.iter().position(|watched| watched.as_ref() == Some(input))?;
        self.snapshot.watched[index].filter(|value| value.is_finite() && self.is_caught_up())
    }

    pub(super) fn read_scopes(&mut self) {
        let meters = &self.link.meters;
        meters.output.read(ScopeRing::OUTPUT, &mut self.scope);
        for ((probe, ring), frames) in self.input.probes.iter().zip(&meters.probes).zip(&mut self.probed) {
            probe.iter().for_each(|probe| ring.read(probe.signal, frames));
        }
    }

    /// Keeps each on its instrument, or drops it with that.
    pub(super) fn move_taps(&mut self, instruments: &ListMap) {
        let follows = |target: &mut Target| match &mut target.graph {
            GraphRef::Voice(at) | GraphRef::Effects(at) => instruments.new_position(*at).map(|new| *at = new).is_some(),
            GraphRef::Mix => true,
        };
        self.input
            .watched
            .iter_mut()
            .chain(&mut self.input.metered)
            .for_each(|input| drop(input.take_if(|input| !follows(input))));
        self.input.probes.iter_mut().for_each(|probe| drop(probe.take_if(|probe| !follows(&mut probe.source))));
    }
}
