//! The states of a [`LaneDsp`]'s voices, and the ways to compute their spans that are faster than ticks.

use std::sync::Arc;

use super::{Chunks, FewVoices, LaneDsp, VoiceSpan};
use crate::dsp::{Knots, LaneGroup, Lanes, Pack, SimdLevel, WithLanes};

pub struct LaneUnit<D, L> {
    pub dsp: Arc<D>,
    /// Each group's state in turn.
    pub states: Vec<L>,
    pub simd: SimdLevel,
}

struct AlongTime<'a, D: LaneDsp>(&'a D, &'a mut D::State<f32>, &'a VoiceSpan<'a>);

impl<D: LaneDsp> WithLanes for AlongTime<'_, D> {
    type Output = bool;

    #[inline(always)]
    fn run<T: Lanes>(self) -> bool {
        self.0.along_time::<T>(self.1, self.2)
    }
}

impl<D: LaneDsp, L: Lanes> LaneUnit<D, L> {
    pub const STATE: usize = D::State::<L>::LEN;

    #[inline(always)]
    pub fn state_mut(&mut self, group: usize) -> &mut [L] {
        &mut self.states[group * Self::STATE..][..Self::STATE]
    }

    /// Computes the span in some faster way than by ticks, as far as there is one. Gives the lanes that are left.
    #[inline(always)]
    pub fn run_without_ticks(&mut self, group: &LaneGroup<L>, wires: &[u32], knots: Knots) -> u32 {
        // The conditions are constant, so that no code is made for the other ways.
        if const { L::COUNT == 1 } {
            if const { Self::STATE == 0 || matches!(D::FEW_VOICES, FewVoices::ExactlyAlongTime) } {
                let simd = self.simd;
                return self.each_along_time(group, wires, knots, |dsp, state, span| {
                    simd.run_unfused::<D, _>(AlongTime(dsp, state, span))
                });
            }
        } else if group.is_dense {
            if const { D::HAS_STEADY_SPAN } && self.run_steady_span(group, wires, knots) {
                return 0;
            }
        } else if const { matches!(D::FEW_VOICES, FewVoices::InChunks) } {
            if self.dsp.runs_along_time() && Chunks::<L, D::Signals<L>, D::Coefs<L>>::suit(group, wires, knots) {
                self.run_in_chunks(group, wires, knots);
                return 0;
            }
        } else if const { !matches!(D::FEW_VOICES, FewVoices::SideBySide) } && self.dsp.runs_along_time() {
            return self.run_along_time(group, wires, knots);
        }
        group.active
    }

    #[inline(never)]
    fn run_along_time(&mut self, group: &LaneGroup<L>, wires: &[u32], knots: Knots) -> u32 {
        L::enabled::<D, _>(
            #[inline(always)]
            || {
                self.each_along_time(
                    group,
                    wires,
                    knots,
                    #[inline(always)]
                    |dsp, state, span| dsp.along_time::<L>(state, span),
                )
            },
        )
    }

    /// Gives the lanes that are left, from the first whose voice could not.
    #[inline(always)]
    fn each_along_time(
        &mut self,
        group: &LaneGroup<L>,
        wires: &[u32],
        knots: Knots,
        along_time: impl Fn(&D, &mut D::State<f32>, &VoiceSpan) -> bool,
    ) -> u32 {
        group.join(&wires[D::Signals::<L>::LEN..][..D::Coefs::<L>::LEN], knots);
        for lane in group.lanes() {
            let voice = group.index * L::COUNT + lane;
            let mut state = self.voice(voice);
            if !VoiceSpan::with::<L, D::Signals<f32>, D::Coefs<f32>, D::Outputs<f32>, _>(
                (group, lane),
                wires,
                knots.frames(),
                #[inline(always)]
                |span| along_time(&self.dsp, &mut state, span),
            ) {
                return group.active & u32::MAX << lane;
            }
            self.set_voice(voice, state);
        }
        0
    }

    #[inline(never)]
    fn run_in_chunks(&mut self, group: &LaneGroup<L>, wires: &[u32], knots: Knots) {
        L::enabled::<D, _>(
            #[inline(always)]
            || {
                for lane in group.lanes() {
                    let voice = group.index * L::COUNT + lane;
                    let (mut state, chunks) = (self.voice(voice), Chunks::new(group, lane, wires, knots));
                    let mut states = self.dsp.chunk_starts(state, &chunks);
                    chunks.run(
                        group,
                        lane,
                        &wires[D::Signals::<L>::LEN + D::Coefs::<L>::LEN..],
                        #[inline(always)]
                        |signals, coefs| self.dsp.tick(&mut states, signals, coefs),
                    );
                    for (value, ends) in state.as_mut().iter_mut().zip(states.as_ref()) {
                        *value = ends.each()[L::COUNT - 1];
                    }
                    self.set_voice(voice, state);
                }
            },
        )
    }

    #[inline(never)]
    fn run_steady_span(&mut self, group: &LaneGroup<L>, wires: &[u32], knots: Knots) -> bool {
        let (inputs, outputs) = wires.split_at(D::Signals::<L>::LEN + D::Coefs::<L>::LEN);
        L::enabled::<D, _>(
            #[inline(always)]
            || {
                let (mut signals, mut coefs) =
                    (D::Signals::<L>::filled(L::from(0.0)), D::Coefs::<L>::filled(L::from(0.0)));
                let (signal_slots, coef_slots) = inputs.split_at(D::Signals::<L>::LEN);
                for (values, slots) in [(coefs.as_mut(), coef_slots), (signals.as_mut(), signal_slots)] {
                    for (value, &slot) in values.iter_mut().zip(slots) {
                        let Some(only) = group.only_value(slot, knots) else { return false };
                        *value = only;
                    }
                }
                let state = &mut self.states[group.index * Self::STATE..][..Self::STATE];
                self.dsp.steady_span(state, (signals, coefs), group.active, &group.places(outputs[0])[..knots.frames()])
            },
        )
    }

    #[inline(always)]
    pub fn voice(&self, voice: usize) -> D::State<f32> {
        let mut state: D::State<f32> = Pack::filled(0.0);
        for (value, lanes) in
            state.as_mut().iter_mut().zip(&self.states[voice / L::COUNT * Self::STATE..][..Self::STATE])
        {
            *value = lanes.each()[voice % L::COUNT];
        }
        state
    }

    #[inline(always)]
    pub fn set_voice(&mut self, voice: usize, state: D::State<f32>) {
        for (lanes, value) in self.state_mut(voice / L::COUNT).iter_mut().zip(state.as_ref()) {
            lanes.each_mut()[voice % L::COUNT] = *value;
        }
    }
}
