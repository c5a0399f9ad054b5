//! Runs a [`LaneDsp`] for every voice of a pool.

use std::any::Any;
use std::sync::Arc;

use super::lane_dsp::{LaneDsp, copy_of};
use super::lane_loops::Wires;
use super::lane_spans::LaneUnit;
use super::{CoefPlaces, EnvelopeSeek, SongClock, Tail, Unit, UnitFactory, UnitShape, VoiceStart};
use crate::dsp::{Knots, LaneGroup, LaneKind, Lanes, Pack, SimdLevel, WithLanes};

/// The factory of a module whose voices run in lanes.
pub fn in_lanes(dsp: impl LaneDsp) -> Box<dyn UnitFactory> {
    Box::new(InLanes(Arc::new(dsp)))
}

struct InLanes<D>(Arc<D>);

impl<D: LaneDsp> UnitFactory for InLanes<D> {
    fn shape(&self) -> UnitShape {
        let ports = D::Signals::<f32>::LEN + D::Coefs::<f32>::LEN + D::Outputs::<f32>::LEN;
        UnitShape {
            signals: D::Signals::<f32>::LEN,
            controls: D::Controls::<f32>::LEN,
            coefs: D::Coefs::<f32>::LEN,
            outputs: D::Outputs::<f32>::LEN,
            stereo_inputs: D::STEREO_INPUTS,
            stereo_outputs: D::STEREO_OUTPUTS,
            memory: 0,
            follows_clock: self.0.follows_clock(),
            can_skip: self.0.can_skip(),
            cost: D::COST,
            spare_buffers: if D::State::<f32>::LEN > 0 { ports } else { 1 },
            has_tail: D::HAS_TAIL,
            is_product: D::IS_PRODUCT,
            passes_silence: D::PASSES_SILENCE,
        }
    }

    fn erased_unit(&self, kind: LaneKind, voices: usize) -> Box<dyn Any> {
        struct MakeUnit<D>(Arc<D>, usize, SimdLevel);
        impl<D: LaneDsp> WithLanes for MakeUnit<D> {
            type Output = Box<dyn Any>;

            fn run<L: Lanes>(self) -> Box<dyn Any> {
                let states = vec![L::from(0.0); self.1.div_ceil(L::COUNT) * D::State::<L>::LEN];
                Box::new(Box::new(LaneUnit { dsp: self.0, states, simd: self.2 }) as Box<dyn Unit<L>>)
            }
        }
        kind.run(MakeUnit(Arc::clone(&self.0), voices, kind.level()))
    }
}

impl<D: LaneDsp, L: Lanes> Unit<L> for LaneUnit<D, L> {
    fn coefs(&mut self, group: &LaneGroup<L>, controls: &[L], clock: &SongClock, to: &[u32], places: CoefPlaces) {
        L::enabled::<D, _>(
            #[inline(always)]
            || {
                let (mut cells, width) = (D::Coefs::<L>::as_many(&[][..]), D::Controls::<L>::LEN);
                for (cells, &slot) in cells.as_mut().iter_mut().zip(&to[..D::Coefs::<L>::LEN]) {
                    *cells = places.of(group, slot);
                }
                for place in 0..places.count() {
                    let coefs = self.dsp.coefs::<L>(copy_of(&controls[place * width..]), clock);
                    cells.as_ref().iter().zip(coefs.as_ref()).for_each(|(cells, coef)| cells[place].set(*coef));
                }
            },
        );
    }

    fn run(&mut self, group: &LaneGroup<L>, wires: &[u32], knots: Knots) {
        let left = self.run_without_ticks(group, wires, knots);
        if const { L::COUNT == 1 && Self::STATE == 0 } || left == 0 {
            return;
        }
        L::enabled::<D, _>(
            #[inline(always)]
            || {
                if const { Self::STATE == 0 } {
                    return Wires::<D, L>::new(wires).run_stateless(&self.dsp, group, knots);
                }
                // The state is copied to the stack so that it can live in registers.
                let mut state = copy_of(self.state_mut(group.index));
                Wires::<D, L>::new(wires).run(&self.dsp, &mut state, group, left, knots);
                // In rows, the other lanes have been fed anything.
                let is_computed = L::mask_of_bits(if group.is_dense { u32::MAX } else { left });
                for (stored, new) in self.state_mut(group.index).iter_mut().zip(state.as_ref()) {
                    *stored = L::select(is_computed, *new, *stored);
                }
            },
        );
    }

    fn run_knots(&mut self, group: &LaneGroup<L>, wires: &[u32], knots: Knots) {
        L::enabled::<D, _>(
            #[inline(always)]
            || {
                let mut state = copy_of(self.state_mut(group.index));
                if self.dsp.can_skip() {
                    Wires::<D, L>::new(wires).run_knots(&self.dsp, &mut state, group, knots);
                }
                self.state_mut(group.index).copy_from_slice(state.as_ref());
            },
        );
    }

    #[inline(never)]
    fn step(&mut self, groups: &[LaneGroup<L>], wires: &[u32]) {
        L::enabled::<D, _>(
            #[inline(always)]
            || {
                let Some(first) = groups.first() else { return };
                let (dsp, states, wires) = (&*self.dsp, &mut self.states[..], Wires::<D, L>::new(wires));
                // Every group has as many slots. Saying so lets the wires be checked once for all of them.
                let count = first.slots.len();
                for group in groups {
                    let stored = &mut states[group.index * Self::STATE..][..Self::STATE];
                    let mut state = copy_of(stored);
                    wires.step(dsp, &mut state, &group.slots[..count]);
                    stored.copy_from_slice(state.as_ref());
                }
            },
        );
    }

    fn step_at_rest(&mut self, group: &LaneGroup<L>, wires: &[u32]) -> bool {
        // A wave never rests.
        !self.dsp.can_skip()
            && L::enabled::<D, _>(
                #[inline(always)]
                || {
                    let before: D::State<L> = copy_of(self.state_mut(group.index));
                    self.step(std::slice::from_ref(group), wires);
                    let mut changed = 0;
                    for (before, after) in before.as_ref().iter().zip(self.state_mut(group.index)) {
                        changed |= before.differing(std::mem::replace(after, *before));
                    }
                    changed & group.active == 0
                },
            )
    }

    fn start(&mut self, voice: usize, voice_start: &VoiceStart) {
        self.set_voice(voice, self.dsp.start(voice_start));
    }

    fn seek(&mut self, voice: usize, seek: &EnvelopeSeek) {
        if !seek.is_carry {
            self.set_voice(voice, self.dsp.restart_envelope(self.voice(voice)));
        }
    }

    fn restart(&mut self) {
        self.states.fill(L::from(0.0));
    }

    fn move_voice(&mut self, from: usize, to: usize) {
        self.set_voice(to, self.voice(from));
    }

    fn tail(&self, voice: usize) -> Tail {
        let state = self.voice(voice);
        Tail {
            playing: self.dsp.is_playing(state),
            playing_while_heard: self.dsp.is_playing_while_heard(state),
            has_ended: self.dsp.has_ended(state),
            ..Tail::default()
        }
    }

    fn inherit(&mut self, from: &dyn Unit<L>) {
        for group in 0..self.states.len() / Self::STATE.max(1) {
            for (ours, theirs) in self.state_mut(group).iter_mut().zip(from.lanes(group)) {
                *ours = *theirs;
            }
        }
    }

    fn lanes(&self, group: usize) -> &[L] {
        self.states.get(group * Self::STATE..(group + 1) * Self::STATE).unwrap_or_default()
    }
}
