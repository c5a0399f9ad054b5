//! What a new pipe does to the sound, measured over the registry and the library.

use super::library::{patches, song_with};
use crate::dsp::measure;
use crate::engine::{OfflineRenderer, Play, Settings};
use crate::modules::{Family, Measure, OptionValue, REGISTRY, Spec, find};
use crate::song::edit::{Site, sets_pitch};
use crate::song::{GraphRef, Port, Song};
use crate::ui::tests::Harness;

const VOICE: Site = Site { graph: GraphRef::Voice(0), within: Vec::new() };
/// The least change that counts as heard, against the sound's own level.
const HEARD_DB: f64 = -30.0;
/// A change that nobody would miss.
const PLAIN_DB: f64 = -12.0;
/// The most that a new pipe may raise the peak.
const LOUDER_DB: f64 = 7.0;

/// 0.4 s, in which an LFO goes nearly once round, and 2 s.
const SHORT: usize = 12_800;
const LONG: usize = 64_000;

fn render(song: &Song, frames: usize) -> Vec<f32> {
    let mut frames = vec![[0.0; 2]; frames];
    OfflineRenderer::new(song, Settings::new(32_000), Play::ONCE, 1.0).render(&mut frames);
    frames.into_flattened()
}

/// In dB: how much differs, and how much higher the peak is.
fn change(before: &[f32], song: &Song) -> (f64, f64) {
    let after = render(song, before.len() / 2);
    let difference: Vec<f32> = before.iter().zip(&after).map(|(one, other)| one - other).collect();
    let louder = measure::peak(&after) / measure::peak(before);
    (measure::decibels(measure::rms(&difference) / measure::rms(before)), measure::decibels(louder.into()))
}

#[derive(Default)]
struct Tally {
    pipes: usize,
    heard: usize,
    faults: Vec<String>,
}

impl Tally {
    /// Pins a new module of a type, or an output of the note, and measures what that does to `before`.
    fn try_pipe(&mut self, (plain, before): (&Song, &[f32]), source: &str, to: &Port, case: &str) {
        let mut song = plain.clone();
        let added = find(source).map(|spec| song.add_source(&VOICE, spec, &to.module).unwrap());
        let pipe = song.pin(&VOICE, added.unwrap_or(Port::new("note", source)), to.clone()).unwrap();
        let (differs, louder) = change(before, &song);
        // A slow attack has not reached its peak yet.
        let louder = if louder > LOUDER_DB { change(&render(plain, LONG), &song).1 } else { louder };
        let amount = &mut VOICE.graph_mut(&mut song).unwrap().pipes[pipe].amount;
        let case =
            format!("{case}: {source} -> {}.{} * {amount}: {differs:.0} dB, {louder:+.1} dB", to.module, to.port);
        // Some inputs do little to a sound, whatever the amount. It is a fault if twice as far the other way does much.
        *amount *= -2.0;
        // These two do nothing until the level reaches the one or falls for the other, which it does not here.
        let waits = [("limiter", "ceiling"), ("fol", "release")].contains(&(&to.module, &to.port));
        let is_too_faint = differs < HEARD_DB && !waits && change(before, &song).0 > PLAIN_DB;
        (self.pipes, self.heard) = (self.pipes + 1, self.heard + usize::from(differs >= HEARD_DB));
        self.faults.extend((is_too_faint || louder > LOUDER_DB).then_some(case));
    }

    #[track_caller]
    fn assert_heard(&self, least: usize) {
        println!("{} of {} pipes are heard", self.heard, self.pipes);
        assert!(self.faults.is_empty() && self.heard >= least, "{}", self.faults.join("\n"));
    }
}

/// The test song with a saw wave at a level that leaves room above it, and a module of this type at work in its voice.
fn voice_with(spec: &'static Spec) -> (Song, String) {
    let mut song = Harness::test_song(&["00 | C-3 01 60", "02 | OFF"]);
    *VOICE.module_mut(&mut song, "osc").unwrap().option_mut("wave").unwrap() = OptionValue::Choice(2);
    let name = song.add_module(&VOICE, spec, Some("osc")).unwrap();
    let pipes = &mut VOICE.graph_mut(&mut song).unwrap().pipes;
    pipes
        .iter_mut()
        .filter(|pipe| pipe.from.module == "osc" || pipe.to.module == "out")
        .for_each(|it| it.amount /= 2.0);
    // Two waves of one pitch would cancel by chance.
    pipes.retain(|pipe| spec.family != Family::Source || pipe.from.module != "osc");
    if spec.family == Family::Modulator {
        song.pin(&VOICE, Port::new(&name, "out"), Port::new("osc", "tune")).unwrap();
    }
    (song, name)
}

#[test]
fn on_every_slider_of_every_type_a_new_pipe_is_heard_if_any_can_be_and_is_not_much_louder() {
    let mut tally = Tally::default();
    for spec in REGISTRY.iter() {
        let (song, name) = voice_with(spec);
        let before = render(&song, SHORT);
        for input in spec.inputs.iter().filter(|input| !matches!(input.measure, Measure::Sound | Measure::Gate)) {
            for source in ["lfo", "envelope", "velocity"] {
                tally.try_pipe((&song, &before), source, &Port::new(&name, input.name), spec.name);
            }
        }
    }
    tally.assert_heard(250);
}

#[test]
fn in_every_shipped_voice_so_is_one_on_a_pitch_a_cutoff_or_a_gain() {
    let mut tally = Tally::default();
    for patch in patches() {
        let (name, song) = (patch.name.clone(), song_with(patch));
        let before = render(&song, SHORT);
        for module in &VOICE.graph(&song).unwrap().modules {
            for input in
                module.inputs().iter().filter(|it| sets_pitch(it.spec) || ["cutoff", "gain"].contains(&it.name))
            {
                for source in ["lfo", "velocity"] {
                    tally.try_pipe((&song, &before), source, &Port::new(&module.name, input.name), &name);
                }
            }
        }
    }
    tally.assert_heard(400);
}

#[test]
fn a_new_source_in_the_mix_comes_in_at_a_voices_level_and_a_new_send_at_that_of_the_others() {
    let mut app = Harness::new(&[]);
    app.script("matrix.connect noise mix:out").keys("f3 shift+tab").has_pipe("noise out 0.251");
    app.script("matrix.connect sine mix:out.left '-12 dB'\nmatrix.connect high mix:out.left")
        .has_pipe("high out.left 0.251");
}
