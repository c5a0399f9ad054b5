//! From a key to the redrawn screen, in a patch of 200 modules. Run it with `--release --ignored --nocapture`.

use std::time::Instant;

use ratatui::backend::{Backend, CrosstermBackend};

use crate::modules::find;
use crate::song::edit::Site;
use crate::song::{GraphRef, Port, Song};
use crate::ui::tests::Harness;

const MODULES: usize = 200;
const PRESSES: usize = 200;

/// Layers of an oscillator, a filter and an amplifier, each with an envelope and an LFO that also moves the layer before.
fn large_song() -> Song {
    let (mut song, site) = (Harness::test_song(&["00 | C-4 01"]), Site::top(GraphRef::Voice(0)));
    *site.graph_mut(&mut song).unwrap() = Default::default();
    let mut earlier = None;
    for _ in 0..MODULES / 5 {
        let kinds = ["oscillator", "filter", "amplifier", "envelope", "lfo"];
        let [osc, filter, amp, env, lfo] =
            kinds.map(|kind| song.add_source(&site, find(kind).unwrap(), "out").unwrap());
        let input = |of: &Port, name| Port::new(&of.module, name);
        let pipes = [
            (&osc, input(&filter, "in")),
            (&filter, input(&amp, "in")),
            (&env, input(&amp, "gain")),
            (&env, input(&filter, "cutoff")),
            (&lfo, input(&osc, "tune")),
            (&lfo, earlier.replace(input(&filter, "cutoff")).unwrap_or(input(&osc, "width"))),
            (&amp, Port::new("out", "in")),
        ];
        pipes.into_iter().for_each(|(from, to)| _ = song.pin(&site, from.clone(), to).unwrap());
    }
    assert_eq!((song.validate(), site.graph(&song).unwrap().modules.len()), (Ok(()), MODULES));
    song
}

#[test]
#[ignore = "a benchmark"]
fn bench_key_to_redrawn_patch() {
    println!("{MODULES} modules, playing, zoomed at 200x50; {PRESSES} presses each");
    for (view, opening) in [("matrix", "f3 alt+z f6"), ("diagram", "f3 alt+z f6 f")] {
        let mut app = Harness::with(large_song(), None, "").sized((200, 50));
        app.keys(opening);
        let cases: [(&str, &str, &[&str], bool); 6] = [
            ("move", "", &["down", "right", "down", "left"], false),
            ("next module", "ctrl+home", &["pagedown"], false),
            ("move a slider", "ctrl+home . . .", &["+", "-"], true),
            ("change an amount", ".", &["+", "-"], true),
            ("unpin and pin", "", &["enter"], true),
            ("connect by name", "", &["alt+/", "l", "f", "o", "space", "c", "u", "t", "esc", "home"], false),
        ];
        for (name, preparation, keys, edits) in cases {
            let (revision, mut shown) = (app.keys(preparation).document().revision(), app.buffer());
            let press = |key: &&str| {
                let start = Instant::now();
                let next = app.keys(key).buffer();
                CrosstermBackend::new(Vec::new()).draw(shown.diff(&next).into_iter()).unwrap();
                let time = start.elapsed();
                shown = next;
                app.wait(0.02);
                time
            };
            let mut times: Vec<_> = keys.iter().cycle().take(PRESSES).map(press).collect();
            times.sort();
            assert_eq!(app.document().revision() != revision, edits, "{name}\n{}", app.screen());
            let [fastest, median, high] =
                [0, PRESSES / 2, PRESSES * 99 / 100].map(|rank| times[rank].as_secs_f64() * 1000.0);
            println!(
                "{view:<8}{name:<18} fastest {fastest:5.2} ms, median {median:5.2} ms, 99th percentile {high:5.2} ms"
            );
        }
    }
}
