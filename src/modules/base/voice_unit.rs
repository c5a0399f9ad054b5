//! Runs a [`VoiceDsp`] for every voice of a pool.

use std::any::Any;
use std::sync::Arc;

use super::voice_state::{VoiceState, touched_zeros};
use super::{
    CoefPlaces, EnvelopeSeek, SongClock, SoundPlace, SpanCost, Tail, Unit, UnitFactory, UnitShape, VoiceDsp, VoiceSpan,
    VoiceStart,
};
use crate::dsp::{Knots, LaneGroup, LaneKind, Lanes, Pace, Pack, SimdLevel, WithLanes, lane_of, set_bits};

/// The factory of a module that runs one voice at a time.
pub fn per_voice(dsp: impl VoiceDsp) -> Box<dyn UnitFactory> {
    Box::new(PerVoice(Arc::new(dsp)))
}

struct PerVoice<D>(Arc<D>);

impl<D: VoiceDsp> UnitFactory for PerVoice<D> {
    fn shape(&self) -> UnitShape {
        UnitShape {
            signals: D::Signals::LEN,
            controls: D::Controls::LEN,
            coefs: D::Coefs::LEN,
            outputs: D::Outputs::LEN,
            stereo_inputs: D::STEREO_INPUTS,
            stereo_outputs: D::STEREO_OUTPUTS,
            memory: self.0.memory(),
            follows_clock: false,
            can_skip: false,
            cost: SpanCost::NEEDS_ROWS,
            spare_buffers: 1,
            has_tail: true,
            is_product: false,
            passes_silence: false,
        }
    }

    fn erased_unit(&self, kind: LaneKind, voices: usize) -> Box<dyn Any> {
        struct MakeUnit<D: VoiceDsp>(VoiceUnit<D>);
        impl<D: VoiceDsp> WithLanes for MakeUnit<D> {
            type Output = Box<dyn Any>;

            fn run<L: Lanes>(self) -> Box<dyn Any> {
                Box::new(Box::new(self.0) as Box<dyn Unit<L>>)
            }
        }
        let voices = (0..voices).map(|_| VoiceState::new(&*self.0)).collect();
        let shared = touched_zeros(self.0.shared_memory());
        kind.run(MakeUnit(VoiceUnit { dsp: Arc::clone(&self.0), voices, shared, simd: kind.level() }))
    }
}

struct VoiceUnit<D: VoiceDsp> {
    dsp: Arc<D>,
    voices: Vec<VoiceState<D>>,
    shared: Box<[f32]>,
    simd: SimdLevel,
}

/// One lane of the values of some slots.
#[inline(always)]
fn values_of<L: Lanes, P: Pack<f32>>(group: &LaneGroup<L>, slots: &[u32], lane: usize) -> P {
    let mut pack = P::filled(0.0);
    for (value, &slot) in pack.as_mut().iter_mut().zip(&slots[..P::LEN]) {
        *value = lane_of(&group.slot(slot).value, lane).get();
    }
    pack
}

/// Has `step` turn one lane's signals and coefficients into its outputs, and tells whether it did.
#[inline(always)]
fn step_lane<D: VoiceDsp, L: Lanes>(
    (group, lane): (&LaneGroup<L>, usize),
    wires: &[u32],
    step: impl FnOnce(D::Signals, &D::Coefs) -> Option<D::Outputs>,
) -> bool {
    let (coefs, slots) = wires[D::Signals::LEN..].split_at(D::Coefs::LEN);
    let Some(outputs) = step(values_of(group, wires, lane), &values_of(group, coefs, lane)) else { return false };
    slots.iter().zip(outputs.as_ref()).for_each(|(&slot, value)| lane_of(&group.slot(slot).value, lane).set(*value));
    true
}

impl<D: VoiceDsp, L: Lanes> Unit<L> for VoiceUnit<D> {
    fn coefs(&mut self, group: &LaneGroup<L>, controls: &[L], clock: &SongClock, to: &[u32], places: CoefPlaces) {
        let is_along_time = matches!(places, CoefPlaces::Frames(_));
        for lane in set_bits(if is_along_time { (1 << L::COUNT) - 1 } else { group.active }) {
            // A voice remembers its last coefficients with their controls, so any will do for frames.
            let voice = &mut self.voices[group.index * L::COUNT + if is_along_time { 0 } else { lane }];
            for place in 0..places.count() {
                let mut own: D::Controls = Pack::filled(0.0);
                for (value, control) in own.as_mut().iter_mut().zip(&controls[place * D::Controls::LEN..]) {
                    *value = control.each()[lane];
                }
                for (&slot, value) in to.iter().zip(voice.coefs(&self.dsp, own, clock).as_ref()) {
                    lane_of(&places.of(group, slot)[place], lane).set(*value);
                }
            }
        }
    }

    fn run(&mut self, group: &LaneGroup<L>, wires: &[u32], knots: Knots) {
        let (inputs, outputs) = wires.split_at(D::Signals::LEN + D::Coefs::LEN);
        // Until they are joined, all have one pace.
        let may_move = inputs.get(D::Signals::LEN).is_some_and(|&slot| group.pace(slot) != Pace::Steady);
        let (signals, coefs) = inputs.split_at(D::Signals::LEN);
        group.in_rows([signals, if may_move { coefs } else { &[] }, outputs], knots, |group| {
            for lane in group.lanes() {
                let voice = &mut self.voices[group.index * L::COUNT + lane];
                VoiceSpan::with::<L, D::Signals, D::Coefs, D::Outputs, _>(
                    (group, lane),
                    wires,
                    knots.frames(),
                    |span| voice.run(&self.dsp, &mut self.shared, span, self.simd),
                );
            }
        });
    }

    fn step(&mut self, groups: &[LaneGroup<L>], wires: &[u32]) {
        for (group, lane) in groups.iter().flat_map(|group| group.lanes().map(move |lane| (group, lane))) {
            let voice = &mut self.voices[group.index * L::COUNT + lane];
            step_lane::<D, L>((group, lane), wires, |signals, coefs| {
                Some(voice.step(&self.dsp, &mut self.shared, signals, coefs))
            });
        }
    }

    fn step_at_rest(&mut self, group: &LaneGroup<L>, wires: &[u32]) -> bool {
        group.lanes().all(|lane| {
            let voice = &mut self.voices[group.index * L::COUNT + lane];
            self.dsp.is_at_rest(&voice.state)
                && step_lane::<D, L>((group, lane), wires, |signals, coefs| {
                    voice.step_at_rest(&self.dsp, signals, coefs)
                })
        })
    }

    fn start(&mut self, voice: usize, voice_start: &VoiceStart) {
        let voice = &mut self.voices[voice];
        if !std::mem::replace(&mut voice.memory_is_clear, true) {
            self.dsp.clear(&mut voice.memory);
        }
        (voice.state, voice.quiet, voice.gap) = (self.dsp.start(voice_start), 0, None);
    }

    fn seek(&mut self, voice: usize, seek: &EnvelopeSeek) {
        self.dsp.seek(&mut self.voices[voice].state, seek);
    }

    fn restart(&mut self) {
        self.shared.fill(0.0);
    }

    fn sound_places(&self, voice: usize, visit: &mut dyn FnMut(SoundPlace)) {
        self.dsp.sound_places(&self.voices[voice].state, visit);
    }

    fn move_voice(&mut self, from: usize, to: usize) {
        self.voices.swap(from, to);
    }

    fn tail(&self, voice: usize) -> Tail {
        let voice = &self.voices[voice];
        Tail {
            playing: self.dsp.is_playing(&voice.state),
            playing_while_heard: false,
            has_ended: self.dsp.has_ended(&voice.state),
            ringing: voice.is_ringing(),
            driven: voice.driven,
            gap: voice.gap.unwrap_or(0.0),
            finite_gap: voice.gap.filter(|_| D::HAS_FINITE_RESPONSE).unwrap_or(0.0),
            is_responding: D::HAS_FINITE_RESPONSE && voice.is_ringing(),
            latency: 0.0,
        }
    }

    fn frames_slept(&self) -> u64 {
        self.voices[0].slept
    }

    fn sleep_until(&mut self, frames_slept: u64) {
        self.voices[0].sleeps_until = Some(frames_slept);
    }

    fn inherit(&mut self, from: &dyn Unit<L>) {
        let Some(from) = (from as &dyn Any).downcast_ref::<Self>() else { return };
        self.shared.iter_mut().zip(&from.shared).for_each(|(ours, theirs)| *ours = *theirs);
        for (ours, theirs) in self.voices.iter_mut().zip(&from.voices) {
            if ours.memory.len() == theirs.memory.len() && !theirs.memory_is_clear {
                ours.memory.copy_from_slice(&theirs.memory);
                (ours.state, ours.memory_is_clear) = (theirs.state, false);
            }
        }
    }
}
