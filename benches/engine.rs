//! The engine's benchmarks. They print figures and assert none; docs/performance.md tells how to run them.

use std::path::Path;
use std::time::Duration;

use super::{Controller, Engine, OfflineRenderer, Play, Settings, start};
use crate::files::library::Collection;
use crate::modules::{Measure, REGISTRY};
use crate::song::edit::Site;
use crate::song::edit::mixer::{Strip, Strips};
use crate::song::{GraphRef, Key, Module, NOTE, Pipe, Port, Song};

const RATE: u32 = 48_000;
const BUFFER: usize = 128;
const VOICE: &str = "modules: { osc: { type: oscillator, wave: saw }, lpf: { type: filter }, amp: { type: amplifier, gain: 0 }, \
                     env: { type: envelope } }, pipes: [note.pitch -> osc.freq, note.gate -> env.gate, osc -> lpf, \
                     lpf -> amp, env -> amp.gain, amp -> out * 0.001]";

/// This thread's CPU time for some work, which other programs on the machine do not add to.
#[cfg(unix)]
pub fn timed(work: impl FnOnce()) -> Duration {
    let now = || {
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        // SAFETY: it only writes the time into `time`.
        unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &raw mut time) };
        Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
    };
    let before = now();
    work();
    now() - before
}

#[cfg(not(unix))]
pub fn timed(work: impl FnOnce()) -> Duration {
    let before = std::time::Instant::now();
    work();
    before.elapsed()
}

/// A song of these patches and no notes.
fn song_of(patches: &[String]) -> Song {
    let list: String =
        patches.iter().enumerate().map(|(index, patch)| format!("  - {{ name: i{index}, {patch} }}\n")).collect();
    let text = format!("instruments:\n{list}tracks: [a]\npatterns: {{ p: {{ rows: 16 }} }}\norder: [p]\n");
    crate::files::parse_song(&text, Path::new("bench.yaml")).unwrap_or_else(|faults| panic!("{faults}")).value
}

/// An engine with so many keys down, 128 to each instrument.
fn holding(song: &Song, notes: usize) -> (Engine, Controller) {
    let (mut engine, mut controller) = start(song, Settings::new(RATE));
    for note in 0..notes {
        controller.note_on(
            controller.song().instruments[note / 128].id,
            Key::new((48 + note as i32 * 7) % 128).unwrap(),
            127,
        );
        engine.render(&mut [[0.0; 2]; BUFFER]);
    }
    (engine, controller)
}

/// Nanoseconds a frame: the best of five stretches of a fifth of a second.
fn cost(engine: &mut Engine) -> f64 {
    let mut buffer = vec![[0.0; 2]; RATE as usize / 5];
    (0..5).map(|_| timed(|| engine.render(&mut buffer))).min().unwrap().as_nanos() as f64 / buffer.len() as f64
}

fn chain(filters: usize) -> String {
    let modules: String = (0..filters).map(|index| format!(", f{index}: {{ type: filter }}")).collect();
    let pipes: String = (1..filters).map(|index| format!("f{} -> f{index}, ", index - 1)).collect();
    format!(
        "voices: 4, modules: {{ osc: {{ type: oscillator }}{modules} }}, pipes: [osc -> f0, {pipes}f{} -> out * 0.1]",
        filters - 1
    )
}

fn shipped_songs() -> Vec<(String, Song, f64)> {
    let speed = |song: &Song| {
        let (mut renderer, mut buffer) =
            (OfflineRenderer::new(song, Settings::new(RATE), Play::ONCE, 0.0), vec![[0.0; 2]; 4096]);
        let time = timed(|| while renderer.render(&mut buffer) == buffer.len() {});
        renderer.song_frames() as f64 / f64::from(RATE) / time.as_secs_f64()
    };
    let songs = Collection::Songs.built_in().into_iter().map(|entry| (entry.song().unwrap().value, entry.name));
    songs.map(|(song, name)| (name, song.clone(), speed(&song))).collect()
}

#[test]
#[ignore = "a benchmark"]
fn bench_shipped_songs_and_the_worst_block() {
    let songs = shipped_songs();
    songs.iter().for_each(|(name, _, speed)| println!("{name}: {speed:.0} times real time"));
    let (name, mut song, _) = songs.into_iter().min_by(|a, b| a.2.total_cmp(&b.2)).unwrap();
    song.instruments.extend(song_of(&[format!("voices: 64, {VOICE}")]).instruments);
    song.graph_mut(GraphRef::Mix).unwrap().pipes.push(Pipe::to_out("i0"));
    let (mut engine, mut controller) = start(&song, Settings::new(RATE));
    controller.play(Play::LOOPED);
    let (a_second, last) = (RATE as usize / BUFFER, song.instruments.len() - 1);
    let mut times = Vec::new();
    for block in 0..90 * a_second {
        if block % (a_second / 20) == 0 {
            let graph = song.graph_mut(GraphRef::Voice(block / 7 % last)).unwrap();
            graph.pipes.last_mut().unwrap().amount *= if block % 4 == 0 { 1.001 } else { 0.999 };
            controller.update(&song);
        }
        if block % a_second == 0 {
            (30..94).for_each(|key| controller.note_on(song.instruments[last].id, Key::new(key).unwrap(), 100));
        }
        times.push(timed(|| engine.render(&mut [[0.0; 2]; BUFFER])));
        controller.poll();
    }
    times.sort();
    let share =
        |quantile: f64| 100.0 * times[((times.len() - 1) as f64 * quantile) as usize].as_secs_f64() * a_second as f64;
    println!(
        "{name} with edits and chords, of the deadline: median {:.1} %, 99.9th percentile {:.1} %, worst {:.1} %",
        share(0.5),
        share(0.999),
        share(1.0)
    );
}

/// Plays the whole of each song or tracker module in the folder that `PINTRACK_BENCH_SONGS` names.
#[test]
#[ignore = "a benchmark"]
fn bench_the_worst_block_of_each_song_in_a_folder() {
    let Some(folder) = std::env::var_os("PINTRACK_BENCH_SONGS") else { return };
    let mut paths: Vec<_> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    for path in paths {
        let song = crate::formats::load_song(&path).unwrap_or_else(|faults| panic!("{faults}")).value;
        let blocks = OfflineRenderer::new(&song, Settings::new(RATE), Play::ONCE, 0.0).song_frames() as usize / BUFFER;
        // Each block counts with the best of its times, since a shared processor holds up different ones in each run.
        let mut times = vec![Duration::MAX; blocks];
        for _ in 0..3 {
            let (mut engine, mut controller) = start(&song, Settings::new(RATE));
            controller.play(Play::ONCE);
            for time in &mut times {
                *time = timed(|| engine.render(&mut [[0.0; 2]; BUFFER])).min(*time);
                controller.poll();
            }
        }
        let share = |time: Duration| 100.0 * time.as_secs_f64() * f64::from(RATE) / BUFFER as f64;
        let (mean, worst) = (times.iter().sum::<Duration>() / blocks.max(1) as u32, times.into_iter().max());
        let name = path.file_name().unwrap().display();
        println!("{name}, of the deadline: mean {:.1} %, worst {:.1} %", share(mean), share(worst.unwrap_or_default()));
    }
}

#[test]
#[ignore = "a benchmark"]
fn bench_scaling() {
    for voices in [1, 4, 16, 64, 256, 1024_usize] {
        let song = song_of(&vec![format!("voices: {}, {VOICE}", voices.min(128)); voices.div_ceil(128)]);
        println!("{voices} voices: {:.2} ns a voice and frame", cost(&mut holding(&song, voices).0) / voices as f64);
    }
    for modules in [10, 100, 1000] {
        println!(
            "{modules} modules: {:.2} ns a module and frame",
            cost(&mut holding(&song_of(&[chain(modules - 1)]), 4).0) / modules as f64
        );
    }
    let [alone, crowded] = [1, 101].map(|count| song_of(&vec![format!("voices: 64, {VOICE}"); count]));
    let mut engines = [holding(&alone, 64).0, holding(&crowded, 64).0];
    let best = (0..10).map(|_| engines.each_mut().map(cost)).reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])]).unwrap();
    println!(
        "100 idle instruments beside 64 voices add {:.1} %, {:.1} ns a frame",
        100.0 * (best[1] / best[0] - 1.0),
        best[1] - best[0]
    );

    let hall = "effects: { modules: { hall: { type: reverb, decay: 8 } }, pipes: [voices -> hall, hall -> out] }";
    let (mut engine, mut controller) = holding(&song_of(&[format!("{VOICE}, {hall}")]), 1);
    let loud = cost(&mut engine);
    controller.note_off(controller.song().instruments[0].id, Key::new(48).unwrap());
    println!(
        "a decaying tail costs at most {:.2} times a loud one",
        (0..10).map(|_| cost(&mut engine)).fold(0.0, f64::max) / loud
    );
}

#[test]
#[ignore = "a benchmark"]
fn bench_meters() {
    let song = crate::files::library::demo_song();
    let in_mix = |strip: &Strip| Site::top(GraphRef::Mix).target(strip.exit.clone());
    let strips: Vec<_> = Strips::of(&song).all.iter().map(in_mix).collect();
    // What is metered at first, what from then on, and whether the tracks are.
    let cases = [
        ("nothing shown", &[][..], &[][..], false),
        ("the mixer closed again", &strips, &[], false),
        ("the tracks' meters", &[], &[], true),
        ("the mixer's meters", &strips, &strips, false),
    ];
    let mut engines = cases.map(|(_, at_first, later, meters_tracks)| {
        let (mut engine, mut controller) = start(&song, Settings::new(RATE));
        controller.play(Play::LOOPED);
        for sources in [at_first, later] {
            controller.meter(sources.iter().cloned());
            engine.render(&mut [[0.0; 2]; BUFFER]);
            controller.poll();
        }
        controller.meter_tracks(meters_tracks);
        (engine, controller, Duration::ZERO)
    });
    // In turns, so that a busy moment of the machine falls on all alike.
    for _ in 0..900 {
        for (engine, _, time) in &mut engines {
            *time += timed(|| (0..RATE as usize / BUFFER / 10).for_each(|_| engine.render(&mut [[0.0; 2]; BUFFER])));
        }
    }
    for ((name, ..), (.., time)) in cases.iter().zip(&engines) {
        println!("The demo with {name}: {:.3} times the audio thread's work", time.div_duration_f64(engines[0].2));
    }
}

#[test]
#[ignore = "a benchmark"]
fn bench_compiling() {
    for instruments in [1, 16] {
        let mut song = song_of(&vec![chain(199); instruments]);
        let first = (0..9).map(|_| timed(|| drop(start(&song, Settings::new(RATE))))).min().unwrap();
        let (mut engine, mut controller) = holding(&song, 1);
        let mut edit = || {
            song.graph_mut(GraphRef::Voice(0)).unwrap().pipes[0].amount *= 0.99;
            engine.render(&mut [[0.0; 2]; BUFFER]);
            timed(|| controller.update(&song))
        };
        let mut edits: Vec<_> = (0..21).map(|_| edit()).collect();
        edits.sort();
        println!("{instruments} patches of 200 modules: {first:.2?} to start, {:.2?} for an edit of one", edits[10]);
    }
}

#[test]
#[ignore = "a benchmark"]
fn bench_each_module() {
    const VOICES: usize = 8;
    let bare = song_of(&[format!(
        "voices: {VOICES}, modules: {{ source: {{ type: noise }} }}, pipes: [source -> out * 0.01]"
    )]);
    let base = cost(&mut holding(&bare, VOICES).0);
    for spec in REGISTRY {
        let (mut song, mut module) = (bare.clone(), Module::new("module", spec));
        if let Some(file) = module.option_mut("file") {
            let audio = crate::modules::Audio::new(RATE, vec![crate::dsp::measure::noise(1, 48 * 2048)]);
            *file = crate::modules::OptionValue::Sound(Some(crate::modules::SoundFile::new(
                String::new(),
                Some(audio.into()),
            )));
        }
        let graph = song.graph_mut(GraphRef::Voice(0)).unwrap();
        for input in spec.inputs.iter().filter(|input| matches!(input.measure, Measure::Sound | Measure::Gate)) {
            let from =
                if input.measure == Measure::Gate { Port::new(NOTE, "gate") } else { Port::new("source", "out") };
            graph.pipes.push(Pipe { from, to: Port::new("module", input.name), amount: 1.0 });
        }
        graph.pipes.push(Pipe { from: Port::new("module", spec.outputs[0].name), amount: 0.01, ..Pipe::to_out("") });
        graph.modules.push(module);
        println!(
            "{:12}{:6.1} ns a voice and frame",
            spec.name,
            (cost(&mut holding(&song, VOICES).0) - base) / VOICES as f64
        );
    }
}
