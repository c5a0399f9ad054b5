//! DSP that reads tables or delay lines, and so runs one voice at a time.

use std::any::Any;
use std::ops::Range;
use std::sync::Arc;

use super::{EnvelopeSeek, LaneGroup, SongClock, SoundPlace, Tail, Unit, UnitFactory, UnitShape, VoiceStart};
use crate::dsp::{BLOCK, Knots, LaneKind, Lanes, Pace, Pack, SILENCE, Slot, WithLanes};

/// −60 dB. An input below this no longer drives a module, which is then ringing by itself.
const DRIVE: f32 = 1e-3;

/// The DSP of a module with a memory. The types are as in [`super::LaneDsp`], but arrays of `f32`.
/// Mark `tick` `#[inline(always)]`.
pub trait VoiceDsp: Send + Sync + 'static {
    type Signals: Pack<f32>;
    type Controls: Pack<f32>;
    type Coefs: Pack<f32>;
    /// Any plain data. When an option changes, new DSP of the same Rust type takes it over, with the memory.
    type State: Copy + Send + 'static;
    type Outputs: Pack<f32>;
    const STEREO_INPUTS: usize = 0;
    const STEREO_OUTPUTS: usize = 0;
    /// Whether it has given everything once its signals alone have been silent for its [`Self::gap`].
    const HAS_FINITE_RESPONSE: bool = false;

    /// The floats that each voice needs. They are all 0 when it first starts.
    fn memory(&self) -> usize {
        0
    }

    /// The floats that all voices share, all 0 at first. A module that has any is given these as its memory.
    fn shared_memory(&self) -> usize {
        0
    }

    /// Makes a used memory sound as a new one does. This runs on the audio thread, so a module that can hold seconds
    /// of sound must not go through them: it takes care instead to read only what it has written since its start.
    fn clear(&self, memory: &mut [f32]) {
        memory.fill(0.0);
    }

    fn start(&self, voice_start: &VoiceStart) -> Self::State;

    /// An envelope goes there. A sound that its gate starts must not take the gate for a new note.
    fn seek(&self, _state: &mut Self::State, _seek: &EnvelopeSeek) {}

    /// Of the clock, they may depend on the tempo alone.
    fn coefs(&self, controls: Self::Controls, clock: &SongClock) -> Self::Coefs;

    fn tick(
        &self,
        state: &mut Self::State,
        memory: &mut [f32],
        signals: Self::Signals,
        coefs: &Self::Coefs,
    ) -> Self::Outputs;

    /// For a module that falls silent when its signals do: the frames for which its first output can be
    /// silent and still have more to give. After that it sleeps and costs nothing; until then it keeps
    /// a released voice alive. `None` for a module that sounds by itself.
    fn gap(&self, coefs: &Self::Coefs) -> Option<f32>;

    /// Whether further ticks with the same inputs would give what the last one gave. Only a slow module is asked.
    fn is_at_rest(&self, _state: &Self::State) -> bool {
        false
    }

    /// Whether it keeps a released voice alive, as a one-shot does. This must end by itself.
    fn is_playing(&self, _state: &Self::State) -> bool {
        false
    }

    /// See [`Tail::has_ended`].
    fn has_ended(&self, _state: &Self::State) -> bool {
        false
    }

    /// Visits the place of each sound that it plays.
    fn sound_places(&self, _state: &Self::State, _visit: &mut dyn FnMut(SoundPlace)) {}
}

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
            joins_knots: false,
            follows_clock: false,
            can_skip: false,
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
        let scratch = Scratch {
            signals: vec![Pack::filled(0.0); BLOCK],
            coefs: vec![Pack::filled(0.0); BLOCK],
            outputs: vec![Pack::filled(0.0); BLOCK],
        };
        let shared = touched_zeros(self.0.shared_memory());
        kind.run(MakeUnit(VoiceUnit { dsp: Arc::clone(&self.0), voices, shared, scratch }))
    }
}

struct VoiceUnit<D: VoiceDsp> {
    dsp: Arc<D>,
    voices: Vec<VoiceState<D>>,
    shared: Box<[f32]>,
    scratch: Scratch<D>,
}

/// One voice's frames, out of their lanes, so that the DSP is compiled once for all kinds of lanes.
struct Scratch<D: VoiceDsp> {
    signals: Vec<D::Signals>,
    coefs: Vec<D::Coefs>,
    outputs: Vec<D::Outputs>,
}

struct VoiceState<D: VoiceDsp> {
    state: D::State,
    memory: Box<[f32]>,
    memory_is_clear: bool,
    /// The last coefficients, and the controls and tempo that gave them.
    known: Option<(D::Controls, f32, D::Coefs)>,
    /// Frames since anything came in or, unless its response is finite, went out.
    quiet: u32,
    gap: Option<f32>,
    driven: bool,
    /// See [`Unit::frames_slept`] and [`Unit::sleep_until`].
    slept: u64,
    sleeps_until: Option<u64>,
}

impl<D: VoiceDsp> VoiceState<D> {
    fn new(dsp: &D) -> Self {
        let memory = touched_zeros(dsp.memory());
        let state = dsp.start(&VoiceStart::new(1, SongClock::default()));
        let (known, gap, sleeps_until) = (None, None, None);
        Self { state, memory, memory_is_clear: true, known, quiet: 0, gap, driven: false, slept: 0, sleeps_until }
    }

    fn is_ringing(&self) -> bool {
        self.gap.is_some_and(|gap| self.quiet as f32 <= gap + BLOCK as f32)
    }

    #[inline(never)]
    fn coefs(&mut self, dsp: &D, controls: D::Controls, clock: &SongClock) -> D::Coefs {
        match self.known {
            Some((known, tempo, coefs)) if known.as_ref() == controls.as_ref() && tempo == clock.tempo => coefs,
            _ => {
                let coefs = dsp.coefs(controls, clock);
                self.known = Some((controls, clock.tempo, coefs));
                coefs
            }
        }
    }

    /// `coefs` holds one set for every frame, or one for all.
    #[inline(never)]
    fn run(
        &mut self,
        dsp: &D,
        shared: &mut [f32],
        signals: &[D::Signals],
        coefs: &[D::Coefs],
        outputs: &mut [D::Outputs],
    ) {
        let heard = loudest(signals);
        self.gap = dsp.gap(&coefs[0]);
        self.driven = heard > DRIVE;
        let is_idle = heard < SILENCE && self.gap.is_some() && !self.is_ringing();
        if self.sleeps_until.map_or(is_idle, |until| self.slept < until) {
            self.slept += signals.len() as u64;
            outputs.fill(Pack::filled(0.0));
            return;
        }
        self.memory_is_clear = false;
        let (mut state, memory) = (self.state, if shared.is_empty() { &mut *self.memory } else { shared });
        // A loop of its own for steady coefficients, out of which all that follows from them can be lifted.
        if let [steady] = *coefs {
            for (signals, outputs) in signals.iter().zip(&mut *outputs) {
                *outputs = dsp.tick(&mut state, memory, *signals, &steady);
            }
        } else {
            for ((signals, outputs), coefs) in signals.iter().zip(&mut *outputs).zip(coefs) {
                *outputs = dsp.tick(&mut state, memory, *signals, coefs);
            }
        }
        self.state = state;
        let is_quiet = heard < SILENCE && (D::HAS_FINITE_RESPONSE || loudest(outputs) < SILENCE);
        self.quiet = if is_quiet { self.quiet.saturating_add(signals.len() as u32) } else { 0 };
    }
}

/// Touched now, so that the audio thread meets no page fault.
fn touched_zeros(count: usize) -> Box<[f32]> {
    let mut memory = vec![0.0; count].into_boxed_slice();
    memory.iter_mut().step_by(1024).for_each(|value| *value = std::hint::black_box(0.0));
    memory
}

fn loudest<P: Pack<f32>>(frames: &[P]) -> f32 {
    // Magnitudes order as their bits do, and an integer maximum vectorises.
    let highest = |highest, value: &f32| i32::max(highest, value.abs().to_bits() as i32);
    f32::from_bits(frames.iter().fold(0, |so_far, pack| pack.as_ref().iter().fold(so_far, highest)) as u32)
}

fn active_lanes(mut active: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (active != 0).then(|| active.trailing_zeros() as usize);
        active &= active.wrapping_sub(1);
        lane
    })
}

impl<D: VoiceDsp> VoiceUnit<D> {
    fn run_group<L: Lanes>(&mut self, group: &LaneGroup<L>, wires: &[u32], frames: Range<usize>) {
        let (signal_wires, wires) = wires.split_at(D::Signals::LEN);
        let (coef_wires, output_wires) = wires.split_at(D::Coefs::LEN);
        let slot = |wire: &u32| &group.slots[*wire as usize];
        let coefs_move = coef_wires.first().is_some_and(|wire| slot(wire).pace() != Pace::Steady);
        let signals = &mut self.scratch.signals[frames.clone()];
        let coefs = &mut self.scratch.coefs[..if coefs_move { frames.len() } else { 1 }];
        let outputs = &mut self.scratch.outputs[frames.clone()];
        for lane in active_lanes(group.active) {
            take_lane(group.slots, signal_wires, lane, frames.start, signals);
            take_lane(group.slots, coef_wires, lane, frames.start, coefs);
            self.voices[group.index * L::COUNT + lane].run(&self.dsp, &mut self.shared, signals, coefs, outputs);
            for (index, wire) in output_wires.iter().enumerate() {
                slot(wire).write_lane(lane, frames.start, outputs.iter().map(|pack| pack.as_ref()[index]));
            }
        }
    }
}

/// Fills `packs` from one lane of some slots, from the frame `first` on.
#[inline(always)]
fn take_lane<L: Lanes, P: Pack<f32>>(slots: &[Slot<L>], wires: &[u32], lane: usize, first: usize, packs: &mut [P]) {
    for (index, &wire) in wires[..P::LEN].iter().enumerate() {
        slots[wire as usize].read_lane(lane, first, packs.iter_mut().map(|pack| &mut pack.as_mut()[index]));
    }
}

impl<D: VoiceDsp, L: Lanes> Unit<L> for VoiceUnit<D> {
    fn coefs(
        &mut self,
        group: &LaneGroup<L>,
        controls: &[Slot<L>],
        clock: &SongClock,
        to: &[u32],
        places: Range<usize>,
    ) {
        for lane in active_lanes(group.active) {
            for place in places.clone() {
                let mut own: D::Controls = Pack::filled(0.0);
                for (value, control) in own.as_mut().iter_mut().zip(controls) {
                    *value = control.get_lane(place, lane);
                }
                let computed = self.voices[group.index * L::COUNT + lane].coefs(&self.dsp, own, clock);
                for (&slot, value) in to.iter().zip(computed.as_ref()) {
                    group.slots[slot as usize].set_lane(place, lane, *value);
                }
            }
        }
    }

    fn run(&mut self, group: &LaneGroup<L>, wires: &[u32], frames: Range<usize>, _: &Knots, _: bool) {
        self.run_group(group, wires, frames);
    }

    fn step(&mut self, groups: &[LaneGroup<L>], wires: &[u32], frame: usize) {
        groups.iter().for_each(|group| self.run_group(group, wires, frame..frame + 1));
    }

    fn run_first_frame(&mut self, group: &LaneGroup<L>, wires: &[u32]) -> bool {
        self.run_group(group, wires, 0..1);
        active_lanes(group.active).all(|lane| self.dsp.is_at_rest(&self.voices[group.index * L::COUNT + lane].state))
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
