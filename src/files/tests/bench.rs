//! How loading and saving grow with a song. It prints times and sets no bar for them.

use std::sync::Arc;
use std::time::Instant;

use crate::files::{library, load_song, save_song};
use crate::song::{Cell, Key, Note, Pattern};

const RUNS: usize = 5;
const NOTES_A_PATTERN: u32 = 250;

fn median_millis(mut work: impl FnMut()) -> f64 {
    let mut time = || {
        let start = Instant::now();
        work();
        start.elapsed()
    };
    let mut times = [(); RUNS].map(|()| time());
    times.sort();
    times[RUNS / 2].as_secs_f64() * 1e3
}

#[test]
#[ignore = "a benchmark"]
fn bench_load_and_save() {
    let folder = tempfile::tempdir().unwrap();
    for notes in [30_000, 300_000] {
        let mut song = library::new_song();
        let pattern = |number: u32| {
            let mut pattern = Pattern::new(format!("p{number}"), 64);
            for index in 0..NOTES_A_PATTERN {
                let note = Key::new(((number + index) % 128) as i32).map(Note::On);
                let cell = Cell { note, instrument: Some(0), velocity: Some(0x60), ..Cell::default() };
                pattern.set(index / 4, (index % 4 * 2) as usize, cell);
            }
            Arc::new(pattern)
        };
        song.patterns = (0..notes / NOTES_A_PATTERN).map(pattern).collect();
        song.order = crate::song::OrderEntry::list(0..song.patterns.len());
        let path = folder.path().join(format!("{notes}.yaml"));
        let save = median_millis(|| save_song(&path, &song).unwrap());
        let load = median_millis(|| assert!(load_song(&path).unwrap().value == song));
        println!("{notes} notes, {} bytes: load {load:.0} ms, save {save:.0} ms", path.metadata().unwrap().len());
    }
}
