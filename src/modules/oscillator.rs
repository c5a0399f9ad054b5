//! The classic waves, band-limited at every jump and corner.
//!
//! At phase 0 a sine and a triangle rise through zero, a square goes high, and a saw starts its rise from −1.

use super::*;
use crate::dsp::edge::{self, EdgeKind, Edges, Ringing};
use crate::dsp::math::{FASTEST, cycles_a_sample, sine, to_cycles, to_phase, wrap};
use crate::dsp::naive_wave::{Wave, has_wrapped, wraps_within};
use crate::dsp::{BLOCK, Lanes, Pace, Phases, Quality, Row, frames_of, lane_starts};

pub static SPEC: Spec = Spec {
    name: "oscillator",
    family: Family::Source,
    about: "A sine, triangle, saw or square wave that swings from -1 to 1, free of aliasing.",
    inputs: &[
        Input::pitch(0.001),
        Input::tune(),
        Input::phase("shifts the wave; pipe another oscillator here for FM").picks_dsp(),
        Input::fraction("width", 0.5, "the share of a square's cycle that is high"),
        Input::number("sync", 0.0, "restarts the cycle whenever it rises through 0").picks_dsp(),
        Input::number("fm", 0.0, "linear FM: the frequency is multiplied by 1 + fm, and may pass through 0")
            .picks_dsp(),
    ],
    outputs: &[Output::main("the wave")],
    options: &[OptionSpec::choice("wave", &["sine", "triangle", "saw", "square"], "the wave's shape")],
    role: Role::Dsp { build, pace, tables: None },
};

const PHASE: usize = 2;
const SYNC: usize = 4;
const FM: usize = 5;
const WAVES: [Wave; 4] = [Wave::Sine, Wave::Triangle, Wave::Saw, Wave::Square];
const SAW: usize = Wave::Saw as usize;
const SQUARE: usize = Wave::Square as usize;
/// For DSP that is told its wave when it is built, and heeds every input.
const ANY_WAVE: usize = WAVES.len();
/// A smooth wave up to this many hertz counts as a slow signal.
const SLOW_HZ: f64 = 20.0;

fn build(setup: &Setup) -> Box<dyn UnitFactory> {
    let (wave, rate) = (WAVES[setup.choice(0)], setup.rate);
    let (is_synced, has_fm) = (!setup.is_unused(SYNC), !setup.is_unused(FM));
    let is_plain = !is_synced && !has_fm && setup.is_unused(PHASE);
    match (setup.quality, wave) {
        (_, Wave::Sine) if !is_synced && !has_fm => in_lanes(Sine::<false> { rate }),
        (_, Wave::Sine) if !is_synced => in_lanes(Sine::<true> { rate }),
        (Quality::Draft, _) => in_lanes(Edged::<4, 9, ANY_WAVE> { wave, rate, is_synced, edges: &edge::DRAFT }),
        (Quality::Best, _) => in_lanes(Edged::<12, 17, ANY_WAVE> { wave, rate, is_synced, edges: &edge::BEST }),
        (_, Wave::Saw) if is_plain => in_lanes(Edged::<8, 13, SAW> { wave, rate, is_synced, edges: &edge::NORMAL }),
        (_, Wave::Square) if is_plain => {
            in_lanes(Edged::<8, 13, SQUARE> { wave, rate, is_synced, edges: &edge::NORMAL })
        }
        _ => in_lanes(Edged::<8, 13, ANY_WAVE> { wave, rate, is_synced, edges: &edge::NORMAL }),
    }
}

fn pace(setup: &Setup) -> OutputPace {
    let is_slow = match *setup.fixed {
        [Some(freq), Some(tune), Some(_), _, Some(_), Some(fm)] => {
            freq * (tune / 12.0).exp2() * (1.0 + fm).abs() <= SLOW_HZ
        }
        _ => false,
    };
    OutputPace::Fixed(if is_slow && matches!(WAVES[setup.choice(0)], Wave::Sine | Wave::Triangle) {
        Pace::Slow
    } else {
        Pace::Audio
    })
}

/// Cycles a sample, and the square's width.
#[inline(always)]
fn coefs<L: Lanes>([freq, tune, width]: [L; 3], rate: f32) -> [L; 2] {
    [cycles_a_sample(freq, tune, rate), width]
}

#[inline(always)]
fn modulated<L: Lanes>(step: L, fm: L) -> L {
    step.madd(fm, step).at_least(-FASTEST).at_most(FASTEST)
}

/// A sine that is never restarted has no edges to mend.
struct Sine<const HAS_FM: bool> {
    rate: f32,
}

impl<const HAS_FM: bool> LaneDsp for Sine<HAS_FM> {
    type Signals<L: Lanes> = [L; 3];
    type Controls<L: Lanes> = [L; 3];
    type Coefs<L: Lanes> = [L; 1];
    type State<L: Lanes> = [L; 2];
    type Outputs<L: Lanes> = [L; 1];

    #[inline(always)]
    fn coefs<L: Lanes>(&self, controls: [L; 3], _: &SongClock) -> [L; 1] {
        [coefs(controls, self.rate)[0]]
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, [phase, last_step]: &mut [L; 2], [shift, _, fm]: [L; 3], [step]: [L; 1]) -> [L; 1] {
        *phase = phase.int_add(*last_step);
        *last_step = to_phase(if HAS_FM { modulated(step, fm) } else { step });
        [sine(to_cycles(*phase) + shift)]
    }

    fn runs_along_time(&self) -> bool {
        true
    }

    #[inline(always)]
    fn along_time<T: Lanes>(&self, state: &mut [f32; 2], span: &VoiceSpan) -> bool {
        let mut phases = Phases::new(state[0].int_add(state[1]));
        tick_along_time::<_, T>(
            self,
            state,
            span,
            #[inline(always)]
            |[_, _, fm], [step]| {
                [phases.before(to_phase(if HAS_FM { modulated(step, fm) } else { step })), T::from(0.0)]
            },
        )
    }

    fn can_skip(&self) -> bool {
        true
    }

    #[inline(always)]
    fn skip<L: Lanes>(&self, [phase, last_step]: &mut [L; 2], _: [L; 1], frames: usize) {
        *phase = phase.int_add(last_step.int_times(frames as u32));
    }
}

/// `STATE` is the phase, the step that it has yet to take, the last sync, two ramps and a ringing of `ORDER`. Where
/// `PLAIN` names a wave, the same code is compiled for that wave alone and without the signals, which makes it twice as fast.
struct Edged<const ORDER: usize, const STATE: usize, const PLAIN: usize> {
    wave: Wave,
    rate: f32,
    is_synced: bool,
    edges: &'static Edges<ORDER>,
}

/// A stretch of the time since the last sample, in samples: how long it is and how long ago it ended.
#[derive(Clone, Copy)]
struct Stretch<L> {
    length: L,
    age: L,
}

impl<const ORDER: usize, const STATE: usize, const PLAIN: usize> Edged<ORDER, STATE, PLAIN> {
    #[inline(always)]
    fn wave(&self) -> Wave {
        WAVES.get(PLAIN).copied().unwrap_or(self.wave)
    }

    /// Mends the edges that the wave passed while its ramps went from `before` to `now`.
    #[inline(always)]
    fn mend<L: Lanes>(
        &self,
        ringing: &mut Ringing<L, ORDER>,
        before: [L; 2],
        now: [L; 2],
        step: L,
        stretch: Stretch<L>,
    ) {
        for ramp in 0..if self.wave() == Wave::Saw { 1 } else { 2 } {
            // With nothing to turn it back, a ramp falls only where it wraps.
            let wraps = if PLAIN == SAW { now[ramp].below(before[ramp]) } else { has_wrapped(before[ramp], now[ramp]) };
            if L::any(wraps) && self.wave() != Wave::Sine {
                std::hint::cold_path();
                let (kind, size, share) = self.wave().edge(ramp, before[ramp], now[ramp], step);
                match PLAIN {
                    ANY_WAVE => self.edges.add(ringing, kind, size, share.madd(stretch.length, stretch.age)),
                    _ => self.edges.add_in_line(ringing, kind, size, share),
                }
            }
        }
    }
}

/// What the naive wave leaves for the mending of its edges.
struct Passed<'a> {
    ramps: [&'a Row; 2],
    steps: &'a Row,
    /// For each ramp, a bit for each frame on which it has wrapped.
    wraps: [u64; 2],
}

impl Passed<'_> {
    /// Writes the naive wave, and moves on the first five values of the state. It is compiled once for all qualities.
    #[inline(never)]
    fn write_wave<T: Lanes>(&mut self, wave: Wave, delay: f32, is_plain: bool, state: &mut [f32], span: &VoiceSpan) {
        T::enabled::<Self, _>(
            #[inline(always)]
            move || match wave {
                Wave::Saw => self.write_known_wave::<T>(Wave::Saw, delay, is_plain, state, span),
                Wave::Square => self.write_known_wave::<T>(Wave::Square, delay, is_plain, state, span),
                _ => self.write_known_wave::<T>(Wave::Triangle, delay, is_plain, state, span),
            },
        );
    }

    #[inline(always)]
    fn write_known_wave<T: Lanes>(
        &mut self,
        wave: Wave,
        delay: f32,
        is_plain: bool,
        state: &mut [f32],
        span: &VoiceSpan,
    ) {
        let [phase, last_step, _, first_ramp, second_ramp, ..] = state else { return };
        let (shift, fm, step, width, out) =
            (span.signal(0), span.signal(2), span.coef(0), span.coef(1), span.output(0));
        let (mut ramps, mut wraps) = ([T::from(*first_ramp), T::from(*second_ramp)], [0; 2]);
        let mut write = {
            #[inline(always)]
            |first: usize, shifted: T, step: T, width: T| {
                let now = wave.ramps(shifted, width);
                out.store(first, wave.delayed(now, width, step, delay));
                for ramp in 0..if wave == Wave::Saw { 1 } else { 2 } {
                    wraps[ramp] |=
                        u64::from(T::mask_bits(has_wrapped(now[ramp].delayed(ramps[ramp]), now[ramp]))) << first;
                    self.ramps[ramp].store(first, now[ramp]);
                }
                if wave == Wave::Triangle {
                    self.steps.store(first, step);
                }
                ramps = now;
            }
        };
        let (mut phases, mut steps) = (Phases::new(*phase), to_phase(modulated(step.load::<T>(0), fm.load(0))));
        let is_steady = [shift, fm, step, width].iter().all(|signal| signal.as_steady().is_some());
        if is_steady && steps.differing(T::from(*last_step)) == 0 {
            let mut shifted = phases.after(steps).int_add(to_phase(wrap(shift.load(0))));
            let (stride, step, width) = (steps.int_times(T::COUNT as u32), to_cycles(steps), width.load(0));
            for first in lane_starts::<T>(0..span.frames) {
                write(first, shifted, step, width);
                shifted = shifted.int_add(stride);
            }
            *phase = phase.int_add(last_step.int_times(span.frames as u32));
        } else {
            let mut reached = T::from(0.0);
            steps = T::from(*last_step);
            for first in lane_starts::<T>(0..span.frames) {
                let next = to_phase(modulated(step.load::<T>(first), fm.load(first)));
                let taken = next.delayed(std::mem::replace(&mut steps, next));
                reached = phases.after(taken);
                write(
                    first,
                    reached.int_add(to_phase(wrap(shift.load(first)))),
                    to_cycles(if is_plain { next } else { taken }),
                    width.load(first),
                );
            }
            (*phase, *last_step) = (span.at_last_frame(reached), span.at_last_frame(steps));
        }
        self.wraps = wraps;
        *first_ramp = self.ramps[0].get(span.frames - 1);
        *second_ramp = if wave == Wave::Saw { 0.0 } else { self.ramps[1].get(span.frames - 1) };
    }
}

impl<const ORDER: usize, const STATE: usize, const PLAIN: usize> LaneDsp for Edged<ORDER, STATE, PLAIN> {
    type Signals<L: Lanes> = [L; 3];
    type Controls<L: Lanes> = [L; 3];
    type Coefs<L: Lanes> = [L; 2];
    type State<L: Lanes> = [L; STATE];
    type Outputs<L: Lanes> = [L; 1];

    #[inline(always)]
    fn coefs<L: Lanes>(&self, controls: [L; 3], _: &SongClock) -> [L; 2] {
        let [step, width] = coefs(controls, self.rate);
        // A saw has no width. Its slope is always the same, so how far it is set back takes that place.
        [step, if PLAIN == SAW { step * (-2.0 * self.edges.delay) } else { width }]
    }

    #[inline(always)]
    fn tick<L: Lanes>(&self, state: &mut [L; STATE], [shift, sync, fm]: [L; 3], [next_step, width]: [L; 2]) -> [L; 1] {
        let (mut phase, step, last_sync, mut ramps) = (state[0], to_cycles(state[1]), state[2], [state[3], state[4]]);
        let mut ringing = [step; ORDER];
        ringing.copy_from_slice(&state[5..]);
        let shift = if PLAIN == ANY_WAVE { to_phase(wrap(shift)) } else { L::from(0.0) };
        let mut rest = Stretch { length: L::from(1.0), age: L::from(0.0) };

        let restarts = sync.above(0.0) & !last_sync.above(0.0);
        if PLAIN == ANY_WAVE && L::any(restarts) {
            let age = L::select(restarts, sync / (sync - last_sync), 0.0);
            let length = -age + 1.0;
            phase = phase.int_add(to_phase(step * length));
            let ending = self.wave().ramps(phase.int_add(shift), width);
            self.mend(&mut ringing, ramps, ending, step, Stretch { length, age });
            phase = L::select(restarts, 0.0, phase);
            ramps = self.wave().ramps(phase.int_add(shift), width);
            let ((from, from_slope), (to, to_slope)) =
                (self.wave().shape(ending, width), self.wave().shape(ramps, width));
            self.edges.add(&mut ringing, EdgeKind::Jump, to - from, age);
            self.edges.add(&mut ringing, EdgeKind::Corner, (to_slope - from_slope) * step, age);
            rest.length = age;
        }

        phase = phase.int_add(if PLAIN == ANY_WAVE { to_phase(step * rest.length) } else { state[1] });
        let now = self.wave().ramps(phase.int_add(shift), width);
        self.mend(&mut ringing, ramps, now, step, rest);
        let delayed = if PLAIN == SAW { now[0].madd(2.0, width) } else { self.wave().delayed(now, width, step, self.edges.delay) };
        let mended = delayed + self.edges.next(&mut ringing);
        let (next_step, sync) =
            if PLAIN == ANY_WAVE { (modulated(next_step, fm), sync) } else { (next_step, last_sync) };
        state[..5].copy_from_slice(&[phase, to_phase(next_step), sync, now[0], now[1]]);
        state[5..].copy_from_slice(&ringing);
        [mended]
    }

    fn runs_along_time(&self) -> bool {
        !self.is_synced
    }

    #[inline(always)]
    fn along_time<T: Lanes>(&self, state: &mut [f32; STATE], span: &VoiceSpan) -> bool {
        if PLAIN != ANY_WAVE
            && let Some([step, width]) = span.steady_coefs::<[f32; 2]>()
            && to_phase(step).to_bits() == state[1].to_bits()
            && step > 0.0
            && self.wave().ramps(state[0], width) == [state[3], state[4]]
        {
            self.steady_along_time::<T>(state, width, span);
            return true;
        }
        self.moving_along_time::<T>(state, span);
        true
    }
}

impl<const ORDER: usize, const STATE: usize, const PLAIN: usize> Edged<ORDER, STATE, PLAIN> {
    /// A plain wave that goes on as it was. A division tells where its edges are.
    #[inline(always)]
    fn steady_along_time<T: Lanes>(&self, state: &mut [f32; STATE], width: f32, span: &VoiceSpan) {
        let (wave, edges, out, frames, step) = (self.wave(), self.edges, span.output(0), span.frames, state[1]);
        let (mut phases, stride) = (Phases::<T>::new(state[0]).after(T::from(step)), T::from(step.int_times(T::COUNT as u32)));
        let mut naive = {
            #[inline(always)]
            |first: usize| {
                let ramps = wave.ramps(phases, T::from(width));
                out.store(first, if PLAIN == SAW { ramps[0].madd(2.0, width) } else { wave.shape(ramps, T::from(width)).0 });
                phases = phases.int_add(stride);
            }
        };
        // Whole sets of lanes may be written, so this has a length that the compiler knows.
        for first in lane_starts::<T>(0..BLOCK) {
            naive(first);
        }
        let add = {
            #[inline(always)]
            |first, values: T| out.add(first, values)
        };
        let mut ringing = edges.along_time.ring_on(&state[5..], frames, add);
        for (ramp, size) in [(0, if PLAIN == SAW { -2.0 } else { 2.0 }), (1, -2.0)].into_iter().take(if PLAIN == SAW { 1 } else { 2 }) {
            for (frame, age) in wraps_within(wave.phases(state[0], width)[ramp], step, frames) {
                let onset = edges.onset_of_one::<T>(EdgeKind::Jump, size, age);
                edge::add(&mut ringing, &edges.along_time.ring(&onset, frame, frames, add), 1.0);
            }
        }
        state[0] = state[0].int_add(step.int_times(frames as u32));
        [state[3], state[4]] = wave.ramps(state[0], width);
        state[5..].copy_from_slice(&ringing);
    }

    #[inline(never)]
    fn moving_along_time<T: Lanes>(&self, state: &mut [f32; STATE], span: &VoiceSpan) {
        T::enabled::<Self, _>(#[inline(always)] || {
        let ([first, second, steps], earlier) = (span.spare_rows(), [state[3], state[4]]);
        let mut passed = Passed { ramps: [first, second], steps, wraps: [0; 2] };
        passed.write_wave::<T>(self.wave(), self.edges.delay, PLAIN != ANY_WAVE, state, span);
        let out = span.output(0);
        let add = {
            #[inline(always)]
            |first, values: T| out.add(first, values)
        };
        let mut ringing = self.edges.along_time.ring_on(&state[5..], span.frames, add);
        for (ramp, row) in passed.ramps.iter().enumerate().take(if PLAIN == SAW { 1 } else { 2 }) {
            for frame in frames_of(passed.wraps[ramp], span.frames) {
                let before = if frame == 0 { earlier[ramp] } else { row.get(frame - 1) };
                let (kind, size, age) = self.wave().edge(ramp, before, row.get(frame), passed.steps.get(frame));
                let onset = self.edges.onset_of_one::<T>(kind, size, age);
                edge::add(&mut ringing, &self.edges.along_time.ring(&onset, frame, span.frames, add), 1.0);
            }
        }
        state[5..].copy_from_slice(&ringing);
        });
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use crate::dsp::Quality;
    use crate::dsp::measure::{amplitude_at, decibels, sine_wave, worst_alias};
    use crate::engine::preview::ModuleRunner;

    const FRAMES: usize = 16_384;

    fn wave(wave: &str, hertz: f64) -> ModuleRunner {
        ModuleRunner::of("oscillator").choose("wave", wave).set("freq", hertz)
    }

    fn settled(runner: &ModuleRunner) -> Vec<f32> {
        runner.run(FRAMES + 256).split_off(256)
    }

    fn fourier(wave: &str, harmonic: f64) -> f64 {
        match wave {
            "sine" => f64::from(harmonic == 1.0),
            "saw" => 2.0 / (PI * harmonic),
            "square" => harmonic % 2.0 * 4.0 / (PI * harmonic),
            _ => harmonic % 2.0 * 8.0 / (PI * harmonic).powi(2),
        }
    }

    #[test]
    fn from_c1_to_c8_aliases_are_below_90_db_and_harmonics_within_1_db() {
        for (rate, name) in
            [44_100, 48_000].into_iter().flat_map(|rate| ["sine", "triangle", "saw", "square"].map(|name| (rate, name)))
        {
            for key in 24..=108 {
                let hertz = 440.0 * (f64::from(key - 69) / 12.0).exp2();
                let frames = if key < 48 { 4 * FRAMES } else { FRAMES };
                let samples = wave(name, hertz).rate(rate).run(frames + 256).split_off(256);
                let alias = worst_alias(&samples, hertz, rate.into());
                assert!(alias < -90.0, "{name} at key {key}, {rate} Hz: an alias at {alias} dB");
                let highest = (16_000.0 / hertz).floor();
                for harmonic in [1.0, 3.0, (highest / 2.0).floor(), highest - 1.0, highest] {
                    let (wanted, measured) =
                        (fourier(name, harmonic), amplitude_at(&samples, harmonic * hertz, rate.into()));
                    assert!(
                        if wanted > 0.0 { decibels(measured / wanted).abs() < 1.0 } else { measured < 1e-4 },
                        "{name} at key {key}, harmonic {harmonic}"
                    );
                }
            }
        }
    }

    #[test]
    fn a_higher_quality_aliases_less() {
        let alias = |quality| worst_alias(&settled(&wave("saw", 3001.0).quality(quality)), 3001.0, 48_000.0);
        let [draft, normal, best] = [Quality::Draft, Quality::Normal, Quality::Best].map(alias);
        assert!(draft < -55.0 && normal < draft - 20.0 && best < normal - 10.0, "{draft} {normal} {best}");
    }

    #[test]
    fn a_high_saw_has_no_offset_and_a_pulse_that_of_its_width() {
        let mean = |runner: ModuleRunner| settled(&runner).iter().sum::<f32>() / FRAMES as f32;
        assert!(mean(wave("saw", 3000.0)).abs() < 1e-3);
        assert!((mean(wave("square", 375.0).set("width", 0.2)) + 0.6).abs() < 1e-3);
    }

    #[test]
    fn hard_sync_takes_the_pitch_of_its_source_without_gross_aliasing() {
        for name in ["sine", "triangle", "saw", "square"] {
            let synced = wave(name, 1523.0).feed("sync", &sine_wave(443.0, 48_000.0, 2 * FRAMES));
            // The third harmonic is the one nearest its own pitch, and so the loudest.
            let samples = settled(&synced);
            let level = |harmonic: f64| decibels(amplitude_at(&samples, harmonic * 443.0, 48_000.0));
            let alias = worst_alias(&samples, 443.0, 48_000.0) + level(1.0) - level(3.0);
            assert!(level(3.0) > -12.0 && alias < -75.0, "{name}: {} dB, an alias at {alias} dB", level(3.0));
        }
    }

    #[test]
    fn linear_fm_passes_through_zero() {
        let (forwards, backwards) = (settled(&wave("saw", 997.0)), settled(&wave("saw", 997.0).set("fm", -2.0)));
        assert!(forwards.iter().zip(&backwards).all(|(a, b)| (a + b).abs() < 1e-3));
        // An index of 2.405 is the first zero of the carrier's Bessel function, and swings it to −1,400 Hz.
        let modulator: Vec<_> =
            sine_wave(730.0, 48_000.0, 2 * FRAMES).iter().map(|sample| sample * 2.405 * 730.0 / 350.0).collect();
        assert!(amplitude_at(&settled(&wave("sine", 350.0).feed("fm", &modulator)), 350.0, 48_000.0) < 0.01);
    }

    #[test]
    fn tune_is_in_semitones_and_phase_in_cycles() {
        let samples = wave("sine", 500.0).set("tune", 12.0).set("phase", 0.25).run(49);
        assert!((samples[0] - 1.0).abs() < 1e-5 && (samples[24] + 1.0).abs() < 1e-5);
    }
}
