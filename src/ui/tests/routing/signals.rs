//! Levels on the sources, and ranges on the sliders.

use ratatui::backend::{Backend, CrosstermBackend};

use super::library::{USUAL_SIZE, opened, patches, song_with};
use crate::editor::Pane;
use crate::files::library;
use crate::song::edit::is_sound_input;
use crate::ui::tests::Harness;

#[test]
fn each_source_shows_its_level_while_it_sounds_in_the_matrix_and_in_the_diagram() {
    let mut app = Harness::new(&["00 | C-4 01"]).sized(USUAL_SIZE);
    app.script("input.set sine.env.sustain 0.1").keys("f3").wait(0.1).lacks("▇");
    app.keys("f5").wait(1.5);
    app.shows("osc▇").shows("gate▇").shows("env▁").shows("amp▃");
    app.keys("f").wait(0.1).shows("▸freq ▇├").shows("▸gate ▁├").shows("gate▇").shows("▃├");
    app.keys("f8").wait(4.0).lacks("▇").lacks("▃").lacks("▁");
    assert_eq!(app.workspace.next_tick(), None);
}

#[test]
fn a_slider_shows_the_range_of_its_pipes_and_the_value_moves_through_it() {
    for keys in ["", "f"] {
        let mut app = Harness::new(&["00 | C-4 01"]).sized((200, 50));
        app.script("matrix.connect lfo osc.tune 12").keys("f3").keys(keys).go("osc.tune");
        app.shows("pipes take it from -12 st to 12 st");
        let slider = |app: &Harness| {
            let (matrix, buffer) = (&app.view().matrix, app.buffer());
            let (area, y) = (matrix.geometry.sliders, matrix.place_of(matrix.row, None).unwrap().y);
            (area.x..area.right()).map(|x| buffer[(x, y)].symbol().chars().next().unwrap()).collect::<Vec<_>>()
        };
        let cells = slider(&app);
        let range: Vec<_> = (0..cells.len()).filter(|cell| cells[*cell] == '═').collect();
        assert_eq!(range, Vec::from_iter(cells.len() / 4..=cells.len() * 3 / 4));
        app.keys("f5").wait(0.1);
        let mut places: Vec<_> =
            (0..50).map(|_| slider(app.wait(0.01)).iter().position(|it| *it == '◇').unwrap()).collect();
        places.sort_unstable();
        places.dedup();
        assert!(places.iter().all(|place| range.contains(place)) && places.len() + 1 >= range.len(), "{places:?}");
    }
}

#[test]
fn in_every_shipped_voice_the_live_values_stay_within_their_ranges() {
    let (mut count, mut faults) = (0, Vec::new());
    for patch in patches() {
        let (name, mut app) = (patch.name.clone(), Harness::with(song_with(patch), None, "").sized(USUAL_SIZE));
        app.keys("f3 f5");
        for _ in 0..12 {
            app.wait(0.025);
            let (view, engine) = (app.view(), &app.document().transport.engine);
            for (row, range) in &view.matrix.grid.moved {
                let Some((live, range)) = view.live_value(*row, engine).zip(*range) else { continue };
                // Sound overshoots full scale wherever it is band-limited.
                if is_sound_input(view.graph().unwrap(), &view.matrix.grid.rows[*row].port().unwrap()) {
                    continue;
                }
                let slack = 0.02 * (range.high - range.low) + 1e-4 * range.magnitude();
                let input = view.row_name(&view.matrix.grid.rows[*row]);
                let is_within = (range.low - slack..=range.high + slack).contains(&live);
                faults.extend((!is_within).then(|| format!("{name} {input}: {live}, {range:?}")));
                count += 1;
            }
        }
    }
    assert!(faults.is_empty() && count > 2000, "{count}\n{}", faults.join("\n"));
}

/// What a terminal is sent in a second, for the matrix's pane alone and for the whole screen.
fn bytes_a_second(app: &mut Harness) -> [usize; 2] {
    const SECONDS: usize = 4;
    let (pane, mut shown, mut bytes) = (app.view().layout().pane(Pane::Matrix), app.buffer(), [Vec::new(), Vec::new()]);
    for frame in 0..30 * SECONDS {
        let next = app.wait(if frame % 3 == 0 { 0.03 } else { 0.035 }).buffer();
        for (sent, is_whole) in bytes.iter_mut().zip([false, true]) {
            let cells: Vec<_> =
                shown.diff(&next).into_iter().filter(|(x, y, _)| is_whole || pane.contains(*x, *y)).collect();
            if !cells.is_empty() {
                CrosstermBackend::new(sent).draw(cells.into_iter()).unwrap();
            }
        }
        shown = next;
    }
    bytes.map(|sent| sent.len() / SECONDS)
}

#[test]
fn the_levels_cost_a_link_little_while_playing_and_nothing_when_stopped() {
    let mut song = library::demo_song();
    song.order.rotate_left(3);
    let mut demo = Harness::with(song, None, "").sized(USUAL_SIZE);
    for (app, keys) in [(&mut demo, "f3 shift+tab"), (&mut opened("oboe"), "f3")] {
        for keys in [keys, "f"] {
            let [pane, _] = bytes_a_second(app.keys(keys).keys("f5").wait(0.1));
            println!("{keys}: {pane} bytes a second");
            assert!((100..4000).contains(&pane), "{keys}: {pane}");
        }
        assert_eq!(bytes_a_second(app.keys("f12").wait(4.0)), [0, 0]);
    }
}
