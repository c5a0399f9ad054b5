//! The classic waves, band-limited at every jump and corner.
//!
//! At phase 0 a sine and a triangle rise through zero, a square goes high, and a saw starts its rise from −1.

use std::cell::Cell;

use super::*;
use crate::dsp::edge::{self, EdgeKind, Edges, Ringing};
use crate::dsp::math::{cycles_a_sample, sine, to_cycles, to_phase, wrap};
use crate::dsp::naive_wave::{Wave, has_wrapped, modulated};
use crate::dsp::{Lanes, Pace, Phases, Quality};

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
        (Quality::Draft, _) => {
            in_lanes(Edged::<4, 9, ANY_WAVE> { wave, rate, is_synced, edges: edge::draft(setup.oversample) })
        }
        (Quality::Best, _) => {
            in_lanes(Edged::<12, 17, ANY_WAVE> { wave, rate, is_synced, edges: edge::best(setup.oversample) })
        }
        (_, Wave::Saw) if is_plain => {
            in_lanes(Edged::<8, 13, SAW> { wave, rate, is_synced, edges: edge::normal(setup.oversample) })
        }
        (_, Wave::Square) if is_plain => {
            in_lanes(Edged::<8, 13, SQUARE> { wave, rate, is_synced, edges: edge::normal(setup.oversample) })
        }
        _ => in_lanes(Edged::<8, 13, ANY_WAVE> { wave, rate, is_synced, edges: edge::normal(setup.oversample) }),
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
    const FEW_VOICES: FewVoices = FewVoices::ExactlyAlongTime;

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

    /// If it is a saw or a square whose `active` lanes go on as they were.
    #[inline(always)]
    fn steady<L: Lanes>(
        &self,
        state: &[L],
        [shift, fm]: [L; 2],
        [step, width]: [L; 2],
        active: u32,
    ) -> Option<SteadyWave<L, ORDER>> {
        let (wave, edges) = (self.wave(), self.edges);
        let (step, shift) =
            if PLAIN == ANY_WAVE { (modulated(step, fm), to_phase(wrap(shift))) } else { (step, L::from(0.0)) };
        let ramps = wave.ramps(state[0].int_add(shift), width);
        let changed = to_phase(step).differing(state[1]) | ramps[0].differing(state[3]) | ramps[1].differing(state[4]);
        let goes_on = (changed | !L::mask_bits(step.above(0.0))) & active == 0 && !self.is_synced;
        let width = if wave == Wave::Saw { step * (-2.0 * edges.delay) } else { width };
        (goes_on && matches!(wave, Wave::Saw | Wave::Square)).then_some(SteadyWave { wave, edges, shift, width })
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

impl<const ORDER: usize, const STATE: usize, const PLAIN: usize> LaneDsp for Edged<ORDER, STATE, PLAIN> {
    type Signals<L: Lanes> = [L; 3];
    type Controls<L: Lanes> = [L; 3];
    type Coefs<L: Lanes> = [L; 2];
    type State<L: Lanes> = [L; STATE];
    type Outputs<L: Lanes> = [L; 1];
    const FEW_VOICES: FewVoices = FewVoices::AlongTime;
    const COST: SpanCost = SpanCost { in_a_row: 110, dense: 330 };
    // The other qualities are not worth the code.
    const HAS_STEADY_SPAN: bool = ORDER == 8;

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
        let delayed = if PLAIN == SAW {
            now[0].madd(2.0, width)
        } else {
            self.wave().delayed(now, width, step, self.edges.delay)
        };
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
        let signals = [span.signal(0).as_steady(), span.signal(2).as_steady()];
        let steady = match (signals, span.steady_coefs()) {
            ([Some(shift), Some(fm)], Some(coefs)) if const { Self::HAS_STEADY_SPAN } => {
                self.steady(state, [shift, fm], coefs, 1)
            }
            _ => None,
        };
        match steady {
            Some(steady) if const { Self::HAS_STEADY_SPAN } => steady.along_time::<T>(state, span),
            _ => moving_wave::<T, ORDER>(self.wave(), self.edges, PLAIN != ANY_WAVE, state, span),
        }
        true
    }

    #[inline(always)]
    fn steady_span<L: Lanes>(
        &self,
        state: &mut [L],
        ([shift, _, fm], coefs): ([L; 3], [L; 2]),
        active: u32,
        out: &[Cell<L>],
    ) -> bool {
        let Some(steady) = self.steady(state, [shift, fm], coefs, active) else { return false };
        steady.side_by_side(state, active, out);
        true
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
