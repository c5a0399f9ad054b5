//! Plays sounds at any pitch: one file, or zones that the note chooses among.

use super::sampling::{Interpolation, Layer, LayerControls, Strike, ZoneMap};
use super::*;
use crate::dsp::math::{exp2, opens};
use crate::dsp::{Lanes, MIDDLE_C_HZ, Row, SILENCE};

pub static SPEC: Spec = Spec {
    name: "sampler",
    family: Family::Source,
    about: "Plays sounds at the note's pitch: one file, or zones by key and velocity.",
    inputs: &[
        Input::gate("gate", "starts the sound when it opens"),
        Input::pitch(1.0),
        Input::tune(),
        Input::cutoff("root", MIDDLE_C_HZ, "the pitch of `file`; a note such as A-3 will do"),
        Input::fraction("start", 0.0, "how far in it starts").usually("note.offset"),
        Input::fraction("loop_start", 0.0, "how far in the loop of the option `loop` starts"),
        Input::fraction("loop_end", 1.0, "how far in that loop ends"),
        Input::new("key", Measure::Number, 0.0, (0.0, 127.0), "the key that chooses zones")
            .signal()
            .usually("note.key"),
        Input::fraction("velocity", 0.0, "the velocity that chooses zones").signal().usually("note.velocity"),
        Input::new("slice", Measure::Number, 0.0, (0.0, 255.0), "the slice to play, from 1; 0 leaves it to the key")
            .signal()
            .usually("note.slice"),
        Input::new(
            "skip",
            Measure::Number,
            0.0,
            (0.0, 16_777_216.0),
            "frames of the sound to pass over, after `start`",
        )
        .slider(0.0, 65_536.0),
        Input::time("attack", 0.0, 1.0, "a fade-in, which hides the click of a start in the midst of a wave"),
        Input::time("tail", 0.0, 1.0, "how slowly the last level dies away, which hides the click of an abrupt end"),
        Input::time("delay", 0.0, 128.0, "how long after its gate has opened the sound starts").slider(0.0, 2.0),
    ],
    outputs: &[Output::main("the sound, in stereo if a file is, or if a zone is panned")],
    options: &[
        OptionSpec {
            name: "zones",
            kind: OptionKind::Zones,
            help: "sounds, each with the keys and velocities that play it",
        },
        OptionSpec::choice(
            "mode",
            &["oneshot", "held"],
            "oneshot plays to the end, however short the note; held ends with the note, or with its envelope",
        ),
        OptionSpec::choice(
            "interpolation",
            Interpolation::WORDS,
            "sinc is clean; none has the grit of the first trackers",
        ),
        OptionSpec {
            name: "file",
            kind: OptionKind::Sound,
            help: "one sound on every key, whose root and loop are the inputs below",
        },
        OptionSpec::choice(
            "loop",
            &["off", "forward", "pingpong", "backward"],
            "a loop that pipes can move, in place of a zone's own",
        ),
    ],
    role: Role::audio(|setup| {
        let file = setup.options[FILE].sounds().map(|sound| Zone {
            root: Some(Zone::MIDDLE_C.into()),
            looping: Some(Loop::OFF),
            sustain: Some(Loop::OFF),
            slices: Some(Vec::new()),
            ..Zone::new(sound.clone())
        });
        let file: Vec<_> = file.collect();
        let zones = setup.options[ZONES].as_zones().iter().chain(&file);
        let is_stereo = |zone: &Zone| zone.pan != 0.0 || zone.audio().is_some_and(|audio| audio.channels.len() > 1);
        let map = ZoneMap::new(zones.clone(), setup.rate);
        if zones.clone().any(is_stereo) {
            per_voice(Sampler::<2>::new(map, setup))
        } else {
            per_voice(Sampler::<1>::new(map, setup))
        }
    }),
};

const ZONES: usize = 0;
const MODE: usize = 1;
const INTERPOLATION: usize = 2;
const FILE: usize = 3;
const LOOP: usize = 4;

struct Sampler<const SIDES: usize> {
    map: ZoneMap,
    looping: LoopMode,
    is_one_shot: bool,
    interpolation: Interpolation,
    rate: f32,
}

#[derive(Clone, Copy, Default)]
struct State {
    gate: f32,
    /// The zone that the pool has given this voice.
    zone: Option<u16>,
    /// The frames that are left of its delay.
    waiting: u32,
    /// How far the attack has come, and the last frame of any layer.
    level: f32,
    last: [f32; 2],
    /// Those that play come first.
    layers: [Option<Layer>; Zone::MOST_LAYERS],
    /// The serial of the map that they belong to, and its number of zones.
    map: (u32, usize),
}

impl<const SIDES: usize> Sampler<SIDES> {
    fn new(map: ZoneMap, setup: &Setup) -> Self {
        Self {
            map,
            looping: LoopMode::NAMED[setup.choice(LOOP)].1,
            is_one_shot: setup.choice(MODE) == 0,
            interpolation: Interpolation::new(setup.choice(INTERPOLATION), setup.quality, setup.simd),
            rate: setup.rate,
        }
    }

    #[inline(always)]
    fn layer_controls(&self, gate: f32, &[pitch, tempo, _, loop_start, loop_end, ..]: &[f32; 9]) -> LayerControls {
        let (Self { interpolation, rate, .. }, looping) = (self, (self.looping, loop_start, loop_end));
        LayerControls { is_held: gate > 0.5, pitch, tempo, rate: *rate, interpolation: *interpolation, looping }
    }
}

impl State {
    fn set_layers(&mut self, map: &ZoneMap, layers: impl Iterator<Item = Layer>) {
        (self.layers, self.map) = (Default::default(), (map.serial, map.zones.len()));
        self.layers.iter_mut().zip(layers).for_each(|(place, layer)| *place = Some(layer));
    }

    /// The next frame of the tail.
    #[inline(always)]
    fn die_away<const SIDES: usize>(&mut self, fall: f32) -> [f32; SIDES] {
        self.last = self.last.map(|level| if level.abs() < SILENCE { 0.0 } else { level - level * fall });
        std::array::from_fn(|side| self.last[side])
    }

    #[cold]
    fn strike(&mut self, map: &ZoneMap, [key, velocity, slice]: [f32; 3], start: [f32; 2], memory: &mut [f32]) {
        let [key, velocity] = [key, 127.0 * velocity].map(|value| (value.round() as u8).min(127));
        let note = Strike { key, velocity, slice: (slice.round() as u8).checked_sub(1) };
        let struck = match self.zone {
            Some(zone) => std::array::from_fn(|layer| map.chosen(zone, note).filter(|_| layer == 0)),
            None => map.strike(note, memory),
        };
        self.set_layers(map, struck.into_iter().filter_map(|zone| Layer::new(map, zone?, start, memory)));
    }

    #[cold]
    fn follow_edit(&mut self, map: &ZoneMap, memory: &mut [f32]) {
        let (layers, (_, had_zones)) = (self.layers, self.map);
        self.set_layers(map, layers.iter().flatten().filter_map(|layer| layer.moved_to(map, had_zones, memory)));
    }
}

impl<const SIDES: usize> VoiceDsp for Sampler<SIDES> {
    type Signals = [f32; 4];
    type Controls = [f32; 10];
    type Coefs = [f32; 9];
    type State = State;
    type Outputs = [f32; SIDES];
    const STEREO_OUTPUTS: usize = SIDES - 1;
    const RUNS_ALONG_TIME: bool = true;

    fn shared_memory(&self) -> usize {
        self.map.shared_memory()
    }

    fn start(&self, voice_start: &VoiceStart) -> State {
        State { zone: voice_start.zone, ..State::default() }
    }

    fn seek(&self, state: &mut State, _: &EnvelopeSeek) {
        // Its serial is set once it has run.
        if state.map != State::default().map {
            state.gate = 1.0;
        }
    }

    fn coefs(&self, controls: [f32; 10], clock: &SongClock) -> [f32; 9] {
        let [freq, tune, root, start, loop_start, loop_end, skip, attack, tail, delay] = controls;
        let [rise, fall] = [attack, tail].map(|seconds| (seconds * self.rate).max(1.0).recip());
        [freq / root * exp2(tune / 12.0), clock.tempo, start, loop_start, loop_end, skip, rise, fall, delay]
    }

    #[inline]
    fn tick(
        &self,
        state: &mut State,
        memory: &mut [f32],
        [gate, note @ ..]: [f32; 4],
        coefs: &[f32; 9],
    ) -> [f32; SIDES] {
        let [_, _, start, _, _, skip, rise, fall, delay] = *coefs;
        if opens(&mut state.gate, gate) {
            state.strike(&self.map, note, [start, skip], memory);
            (state.level, state.waiting) = (0.0, (delay * self.rate).round() as u32);
        } else if state.map != (self.map.serial, self.map.zones.len()) {
            state.follow_edit(&self.map, memory);
        }
        let controls = self.layer_controls(gate, coefs);
        if state.layers[0].is_none() || state.waiting > 0 {
            state.waiting = state.waiting.saturating_sub(1);
            return state.die_away(fall);
        }
        let (mut sound, mut index) = ([0.0; SIDES], 0);
        while let Some(Some(layer)) = state.layers.get_mut(index) {
            if layer.tick(&self.map, &controls, memory, &mut sound) {
                index += 1;
            } else {
                state.layers[index] = None;
                state.layers[index..].rotate_left(1);
            }
        }
        state.level = (state.level + rise).min(1.0);
        let sound = sound.map(|sample| sample * state.level);
        state.last[..SIDES].copy_from_slice(&sound);
        sound
    }

    // Whatever starts, ends or fades a layer is left to `tick`.
    #[inline(always)]
    fn along_time<T: Lanes>(
        &self,
        state: &mut State,
        memory: &mut [f32],
        span: &VoiceSpan,
        coefs: &[f32; 9],
        first: usize,
    ) -> usize {
        let is_unchanged =
            span.signal(0).as_steady() == Some(state.gate) && state.map == (self.map.serial, self.map.zones.len());
        if !is_unchanged || state.waiting > 0 || !span.has_steady_coefs_but(&[0]) {
            return first;
        }
        let ([.., rise, fall, _], rows): (_, [&Row; SIDES]) = (*coefs, std::array::from_fn(|side| span.output(side)));
        let (controls, pitch, is_playing) =
            (self.layer_controls(state.gate, coefs), span.coef(0), state.layers[0].is_some());
        let (pitches, mut count) = (pitch.range::<T>(first..span.frames), span.frames - first);
        for layer in state.layers.iter_mut().map_while(Option::as_mut) {
            count = layer.plain_frames(&self.map, &controls, pitches, memory, count);
        }
        let frames = first..first + count;
        for row in rows {
            row.fill_with(
                frames.clone(),
                #[inline(always)]
                |_| T::from(0.0),
            );
        }
        if !is_playing && state.last != [0.0; 2] {
            for frame in frames.clone() {
                rows.iter().zip(state.die_away::<SIDES>(fall)).for_each(|(row, level)| row.set(frame, level));
            }
        } else if is_playing && count > 0 {
            for layer in state.layers.iter_mut().map_while(Option::as_mut) {
                layer.add_frames::<T>(&self.map, &controls, pitch, memory, frames.clone(), &rows);
            }
            for frame in frames.clone().take(if state.level < 1.0 { count } else { 0 }) {
                state.level = (state.level + rise).at_most(1.0);
                rows.iter().for_each(|row| row.set(frame, row.get(frame) * state.level));
            }
            state.last.iter_mut().zip(rows).for_each(|(last, row)| *last = row.get(frames.end - 1));
        }
        frames.end
    }

    fn gap(&self, _: &[f32; 9]) -> Option<f32> {
        None
    }

    fn is_playing(&self, state: &State) -> bool {
        let plays_on = |layer: &Layer| {
            layer.has_release(&self.map) || (layer.is_finite() && (self.is_one_shot || state.gate > 0.5))
        };
        self.looping == LoopMode::Off && state.layers.iter().flatten().any(plays_on)
    }

    fn has_ended(&self, state: &State) -> bool {
        let has_zone = state.zone.is_some_and(|zone| usize::from(zone) < state.map.1);
        has_zone && state.layers[0].is_none()
    }

    fn sound_places(&self, state: &State, visit: &mut dyn FnMut(SoundPlace)) {
        state.layers.iter().flatten().filter_map(Layer::place).for_each(visit);
    }
}

#[cfg(test)]
mod tests {
    use crate::dsp::measure::{amplitude_at, decibels, noise, peak, sine_wave, worst_alias};
    use crate::engine::preview::ModuleRunner;

    fn sampler(rate: u32, channels: Vec<Vec<f32>>) -> ModuleRunner {
        ModuleRunner::of("sampler").sound("file", rate, channels).feed("gate", &[1.0])
    }

    fn assert_same(heard: &[f32], wanted: &[f32]) {
        assert!(heard.len() == wanted.len() && heard.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 1e-5));
    }

    #[test]
    fn at_its_root_it_gives_the_file_from_its_start_offset_and_then_silence() {
        let sides = [noise(1, 1000), noise(2, 1000)];
        for (heard, side) in sampler(48_000, sides.to_vec()).set("start", 0.25).run_stereo(800).iter().zip(sides) {
            assert_same(heard, &[&side[250..], &[0.0; 50]].concat());
        }
    }

    #[test]
    fn it_skips_frames_fades_in_and_lets_its_last_level_die_away() {
        let ramp: Vec<_> = (0..200).map(|frame| frame as f32).collect();
        assert_same(&sampler(48_000, vec![ramp]).set("start", 0.25).set("skip", 20.0).run(2), &[70.0, 71.0]);
        let level = sampler(48_000, vec![vec![1.0; 100]]).set("attack", 0.001).set("tail", 0.002).run(200);
        assert_same(&[level[23], level[47], level[99]], &[0.5, 1.0, 1.0]);
        assert!((level[195] - (-1.0_f32).exp()).abs() < 0.01, "{}", level[195]);
    }

    #[test]
    fn it_starts_after_its_delay() {
        let heard = sampler(48_000, vec![vec![1.0, 2.0]]).set("delay", 0.001).run(51);
        assert_same(&heard, &[&[0.0; 48][..], &[1.0, 2.0, 0.0]].concat());
    }

    #[test]
    fn loops_go_round_or_back_and_forth() {
        let file = noise(3, 100);
        let looped = |mode| {
            sampler(48_000, vec![file.clone()])
                .choose("loop", mode)
                .set("loop_start", 0.5)
                .set("loop_end", 0.8)
                .run(370)
        };
        assert_same(&looped("forward"), &[&file[..50], &file[50..80].repeat(11)].concat()[..370]);
        let there_and_back = [file[50..79].to_vec(), file[51..80].iter().rev().copied().collect()].concat();
        assert_same(&looped("pingpong"), &[&file[..50], &there_and_back.repeat(6)].concat()[..370]);
    }

    #[test]
    fn another_pitch_or_rate_is_clean_across_the_seam_of_a_loop() {
        for (root, freq) in [(440.0, 440.0), (440.0, 293.66), (220.0, 830.6)] {
            let runner = sampler(44_100, vec![sine_wave(3000.0, 44_100.0, 1470)])
                .choose("loop", "forward")
                .set("root", root)
                .set("freq", freq);
            let (samples, hertz) = (runner.run(17_000).split_off(616), 3000.0 * freq / root);
            assert!(
                (amplitude_at(&samples, hertz, 48_000.0) - 1.0).abs() < 1e-3
                    && worst_alias(&samples, hertz, 48_000.0) < -85.0,
                "{freq} Hz"
            );
        }
    }

    #[test]
    fn what_is_pitched_beyond_hearing_does_not_fold_back() {
        let samples = sampler(48_000, vec![sine_wave(15_000.0, 48_000.0, 20_000)]).set("tune", 14.0).run(5000);
        assert!(decibels(peak(&samples[500..]).into()) < -85.0);
    }
}
