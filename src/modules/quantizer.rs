//! Rounds a pitch to a scale, whose notes are degrees of the song's tuning.

use super::*;

/// The most notes that a scale has, unless it takes all degrees.
const NOTES: usize = 12;
const WORDS: [&str; SCALES.len() + 2] = {
    let (mut words, mut index) = (["all"; SCALES.len() + 2], 0);
    while index < SCALES.len() {
        words[index + 1] = SCALES[index].0;
        index += 1;
    }
    words[index + 1] = "custom";
    words
};

const fn note(name: &'static str) -> Input {
    Input::new(name, Measure::Number, 0.0, (0.0, 4096.0), "a note of the custom scale, in degrees above the root")
        .slider(0.0, 53.0)
}

#[rustfmt::skip]
pub static SPEC: Spec = Spec {
    name: "quantizer",
    family: Family::Utility,
    about: "Moves a pitch to the nearest note of a scale, in the song's tuning.",
    inputs: &[
        Input::sound("in", "a pitch in octaves from C-4, as note.pitch gives it"),
        Input::new("root", Measure::Key, 60.0, (0.0, 127.0), "the key on which the scale starts").follows_tuning(),
        Input::new("shift", Measure::Number, 0.0, (-128.0, 128.0), "moves the result by so many notes of the scale")
            .slider(-12.0, 12.0)
            .signal(),
        note("note2"), note("note3"), note("note4"), note("note5"), note("note6"), note("note7"),
        note("note8"), note("note9"), note("note10"), note("note11"), note("note12"),
    ],
    outputs: &[Output::main("the note's pitch, in octaves from C-4")],
    options: &[OptionSpec::choice(
        "scale",
        &WORDS,
        "all degrees of the tuning, those nearest to a scale's notes, or the root and the custom notes",
    )],
    role: Role::stateless(|setup| {
        let tuning = setup.tuning.expect("its root follows the tuning").clone();
        per_voice(Quantizer { tuning, scale: setup.choice(0).checked_sub(1) })
    }),
};

/// A tenth of a cent. Without it, rounding would decide which way a pitch goes from halfway between two notes.
const DOWNWARD_BIAS: f32 = 1e-4;
/// In octaves and in notes. It keeps the numbers of notes from overflowing.
const FARTHEST: f32 = 128.0;

struct Quantizer {
    tuning: TunedPitches,
    /// A position in [`SCALES`], or just past them for the custom one. `None` takes all degrees.
    scale: Option<usize>,
}

/// Rising pitches that repeat at each period. They are numbered through all repeats.
#[derive(Clone, Copy)]
struct Notes<'a> {
    pitches: &'a [f32],
    period: f32,
}

impl Notes<'_> {
    #[inline(always)]
    fn pitch(self, number: i64) -> f32 {
        let count = self.pitches.len() as i64;
        number.div_euclid(count) as f32 * self.period + self.pitches[number.rem_euclid(count) as usize]
    }

    /// The number of the nearest.
    #[inline(always)]
    fn nearest(self, pitch: f32) -> i64 {
        let (pitch, first) = (pitch.clamp(-FARTHEST, FARTHEST) - DOWNWARD_BIAS, self.pitches[0]);
        let repeat = ((pitch - first) / self.period).floor();
        let within = pitch - repeat * self.period;
        let above = self.pitches.partition_point(|note| *note <= within).max(1);
        let (lower, upper) = (self.pitches[above - 1], self.pitches.get(above).copied().unwrap_or(first + self.period));
        repeat as i64 * self.pitches.len() as i64 + above as i64 - i64::from(within - lower <= upper - within)
    }
}

impl Quantizer {
    fn degrees(&self) -> Notes<'_> {
        Notes { pitches: &self.tuning.degrees, period: self.tuning.period }
    }
}

impl VoiceDsp for Quantizer {
    type Signals = [f32; 2];
    type Controls = [f32; NOTES];
    /// The number of the scale's notes, then their pitches.
    type Coefs = [f32; 1 + NOTES];
    type State = ();
    type Outputs = [f32; 1];

    fn start(&self, _: &VoiceStart) {}

    fn coefs(&self, [root, custom @ ..]: [f32; NOTES], _: &SongClock) -> [f32; 1 + NOTES] {
        let Some(scale) = self.scale else { return [0.0; 1 + NOTES] };
        let degrees = self.degrees();
        let root = degrees.nearest(self.tuning.keys[(root + 0.5) as usize]);
        let mut chosen = [root; NOTES];
        for (place, degree) in chosen[1..].iter_mut().enumerate() {
            *degree = match SCALES.get(scale) {
                Some((_, semitones)) => semitones.get(place + 1).map_or(root, |&semitones| {
                    degrees.nearest(degrees.pitch(root) + f32::from(semitones) / 12.0 * degrees.period)
                }),
                None => root + (custom[place] + 0.5) as i64,
            };
        }
        let mut chosen = chosen.map(|degree| degree.rem_euclid(degrees.pitches.len() as i64));
        chosen.sort_unstable();
        let mut coefs = [0.0; 1 + NOTES];
        for (count, equal) in (1..).zip(chosen.chunk_by(i64::eq)) {
            // To the end, so that they still rise when they are interpolated with a longer scale's.
            coefs[count..].fill(degrees.pitch(equal[0]));
            coefs[0] = count as f32;
        }
        coefs
    }

    #[inline(always)]
    fn tick(&self, (): &mut (), _: &mut [f32], [pitch, shift]: [f32; 2], coefs: &[f32; 1 + NOTES]) -> [f32; 1] {
        let notes = match ((coefs[0] + 0.5) as usize).min(NOTES) {
            0 => self.degrees(),
            count => Notes { pitches: &coefs[1..=count], period: self.tuning.period },
        };
        let shift = shift.clamp(-FARTHEST, FARTHEST);
        [notes.pitch(notes.nearest(pitch) + (shift + 0.5_f32.copysign(shift)) as i64)]
    }

    fn gap(&self, _: &[f32; 1 + NOTES]) -> Option<f32> {
        None
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::preview::ModuleRunner;

    fn semitones(runner: ModuleRunner, fed: &[f32]) -> Vec<f32> {
        let fed: Vec<_> = fed.iter().map(|semitones| semitones / 12.0).collect();
        runner.feed("in", &fed).run(fed.len()).iter().map(|pitch| (pitch * 12_000.0).round() / 1000.0).collect()
    }

    fn in_scale(scale: &str) -> ModuleRunner {
        ModuleRunner::of("quantizer").choose("scale", scale)
    }

    #[test]
    fn with_no_song_it_rounds_to_semitones() {
        assert_eq!(
            semitones(in_scale("all"), &[-30.6, -0.4, 0.49, 0.51, 11.7, 40.2]),
            [-31.0, 0.0, 0.0, 1.0, 12.0, 40.0]
        );
    }

    #[test]
    fn each_scale_gives_the_nearest_of_its_notes_on_any_root_and_the_lower_of_two() {
        let fed: Vec<_> = (-100..100).map(|quarter| quarter as f32 / 4.0).collect();
        for ((name, notes), root) in super::SCALES.into_iter().zip(50_i32..) {
            let is_in = |key: &i32| notes.contains(&((key + 60 - root).rem_euclid(12) as u8));
            let nearest = |pitch: &f32| {
                (-40..40).filter(is_in).min_by_key(|key| (4.0 * (*key as f32 - pitch)).abs() as i32).unwrap() as f32
            };
            let wanted: Vec<_> = fed.iter().map(nearest).collect();
            assert_eq!(semitones(in_scale(name).set("root", root.into()), &fed), wanted, "{name}");
        }
    }

    #[test]
    fn a_custom_scale_has_its_root_and_its_notes_in_any_order_and_octave() {
        let triad = in_scale("custom").set("root", 62.0).set("note2", 7.0).set("note5", 15.0);
        assert_eq!(semitones(triad, &[0.0, 4.0, 8.0, 12.0]), [2.0, 5.0, 9.0, 14.0]);
    }

    #[test]
    fn a_shift_counts_notes_of_the_scale() {
        assert_eq!(semitones(in_scale("major").set("shift", 2.0), &[0.0, 2.0, 11.0]), [4.0, 5.0, 14.0]);
        assert_eq!(semitones(in_scale("major").set("shift", -8.0), &[0.0]), [-13.0]);
    }
}
