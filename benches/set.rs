//! An hour's set, computed as fast as it can be. It prints figures and asserts none; docs/performance.md tells how to run it.

use std::time::Duration;

use super::Harness;
use crate::dsp::Random;
use crate::engine::benches::timed;
use crate::engine::{self, Engine, Settings};
use crate::files;
use crate::song::Song;

const RATE: u32 = 48_000;
const BUFFER: usize = 128;
const BUFFERS_A_SECOND: usize = RATE as usize / BUFFER;
const SECONDS: usize = 3600;
const SONGS: [&str; 3] = ["escapement", "night-drive", "undertow"];
const SECONDS_A_SONG: usize = 200;
/// The set is the same each time, so a buffer's least time is free of what the machine did meanwhile.
const RUNS: usize = 3;

fn resident_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.split_whitespace().next()?.parse().ok());
    kilobytes.unwrap_or(f64::NAN) / 1024.0
}

/// One thing that a performer might do. An edit adds to the undo history, so only the first half hour `may_edit`.
fn random_command(song: &Song, may_edit: bool, random: &mut Random) -> String {
    let mut below = |limit: usize| (random.bits() >> 8) as usize % limit.max(1);
    let (position, track, scene) =
        (below(song.order.len()), 1 + below(song.tracks.len()), 1 + below(song.scenes.len()));
    match below(14) {
        0 => format!("play.queue {position} bar"),
        1 => "play.loop".into(),
        2..5 => format!("launch.part track={track} position={position}"),
        5 => "launch.follow all".into(),
        6 => format!("launch.mute {} track={track}", ["on", "off", "off"][below(3)]),
        7 => "play.fill".into(),
        8 => format!("play.tempo {:.0} 8", song.tempo * (0.9 + 0.01 * below(20) as f64)),
        9 => "play.nudge-ahead".into(),
        10 | 11 if !song.scenes.is_empty() => format!("scene.launch {scene}"),
        12 if song.scenes.len() > 1 => format!("scene.morph 1 {} 0.{}", song.scenes.len(), below(10)),
        _ if !may_edit => format!("launch.follow track={track}"),
        _ => format!("input.set {}.level {:.2}", song.instruments[0].patch.name, 0.8 + 0.01 * below(20) as f64),
    }
}

/// Does what the event loop does for the set, with the clock stopped while a song loads.
fn tend_set(app: &mut Harness) {
    app.change(|document| {
        document.change_song();
        document.load_next_song();
        while document.set_list.is_loading() {
            std::thread::sleep(Duration::from_millis(1));
            document.load_next_song();
        }
        document.cue_next_song();
    });
}

fn started_set(folder: &std::path::Path) -> (Harness, Engine) {
    let paths = SONGS.map(|name| folder.join(format!("{name}.yaml")));
    for (name, path) in SONGS.iter().zip(&paths) {
        std::fs::copy(format!("{}/songs/{name}.yaml", env!("CARGO_MANIFEST_DIR")), path).unwrap();
    }
    let first = files::parse_song(&std::fs::read_to_string(&paths[0]).unwrap(), &paths[0]).unwrap().value;
    let (engine, controller) = engine::start(&first, Settings::new(RATE));
    let mut app = Harness::with(first, Some(&paths[0]), "");
    app.workspace.replace_engine(controller);
    paths[1..].iter().for_each(|path| _ = app.script(&format!("set.add '{}'", path.display())));
    app.script("view.launcher\nplay.song");
    (app, engine)
}

/// Gives each buffer's time to `note`, and prints the memory in use every ten minutes.
fn play_set(mut note: impl FnMut(usize, Duration)) {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Random::new(1));
    let (mut app, mut engine) = started_set(folder.path());
    let mut memory = Vec::new();
    for index in 0..SECONDS * BUFFERS_A_SECOND {
        note(index, timed(|| engine.render(&mut [[0.0; 2]; BUFFER])));
        let second = index / BUFFERS_A_SECOND;
        if index % BUFFERS_A_SECOND == 0 {
            let command = match second % SECONDS_A_SONG == SECONDS_A_SONG - 10 {
                true => format!("set.go {}", 1 + (1 + second / SECONDS_A_SONG) % SONGS.len()),
                false => random_command(app.song(), second < SECONDS / 2, &mut random),
            };
            app.script(&command).screen();
        }
        if index % 12 == 0 {
            tend_set(&mut app);
            app.tick(Duration::from_millis(32));
        }
        if (index + 1) % (600 * BUFFERS_A_SECOND) == 0 {
            memory.push(format!("{:.1}", resident_megabytes()));
        }
    }
    assert!(app.document().transport.is_playing());
    println!("{} changes of song; MB after each ten minutes: {}", app.document().songs_opened(), memory.join(", "));
}

#[test]
#[ignore = "a benchmark"]
fn bench_an_hours_set() {
    let mut least = vec![f32::MAX; SECONDS * BUFFERS_A_SECOND];
    for _ in 0..RUNS {
        let (mut worst, mut over) = (0.0f32, 0);
        play_set(|index, time| {
            let percent = 100.0 * time.as_secs_f32() * BUFFERS_A_SECOND as f32;
            (worst, over, least[index]) =
                (worst.max(percent), over + usize::from(percent > 25.0), least[index].min(percent));
        });
        println!("this run's worst buffer: {worst:.0} % of the deadline, and {over} over 25 %");
    }
    let worst_at = (0..least.len()).max_by(|a, b| least[*a].total_cmp(&least[*b])).unwrap_or(0) / BUFFERS_A_SECOND;
    least.sort_by(f32::total_cmp);
    let [median, high, worst] = [0.5, 0.999, 1.0].map(|share| least[((least.len() - 1) as f64 * share) as usize]);
    println!(
        "least of {RUNS}: median {median:.1} %, 99.9th percentile {high:.1} %, worst {worst:.1} % at {worst_at} s"
    );
}
