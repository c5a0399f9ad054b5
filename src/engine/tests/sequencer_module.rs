//! The step sequencer against the song's clock.

use super::*;
use crate::engine::Position;

/// Its three steps give 0.1, 0.2 and 0.3.
fn stepping(start: &str) -> String {
    let module = format!("type: sequencer, start: {start}, length: 3, step1: 12, step2: 24, step3: 36");
    format!("modules: {{ seq: {{ {module} }} }}, pipes: [seq -> out * 0.1]")
}

/// The first frame and the number of each step.
fn steps(samples: &[f32]) -> Vec<(usize, i32)> {
    let mut steps: Vec<_> = samples.iter().map(|sample| (10.0 * sample).round() as i32).enumerate().collect();
    steps.dedup_by_key(|(_, step)| *step);
    steps
}

#[test]
fn it_starts_with_its_note_or_runs_with_the_song() {
    let heard = |start| steps(&hear(&song(&stepping(start), "1 | C-4"))[ROW..4 * ROW]);
    assert_eq!(heard("note"), [(0, 1), (ROW, 2), (2 * ROW, 3)]);
    assert_eq!(heard("free"), [(0, 2), (ROW, 3), (2 * ROW, 1)]);
}

#[test]
fn it_follows_a_change_of_tempo() {
    for start in ["note", "free"] {
        let heard = hear(&song(&stepping(start), "0 | C-4; 4 | ... .. .. F0F000"));
        assert_eq!(
            steps(&heard[..5 * ROW + 1])[3..],
            [(3 * ROW, 1), (4 * ROW, 2), (27_000, 3), (5 * ROW, 1)],
            "{start}"
        );
    }
}

#[test]
fn in_the_mix_it_goes_to_wherever_the_song_is_started() {
    let mut live =
        Live::stopped(&song_with(&format!("mix: {{ {} }}", stepping("note")), GATE, "0 | C-4"), Settings::new(RATE));
    live.run(64 * 50);
    live.controller.play(Play::Song { from: Position { order: 0, row: 5 }, until: None, passes: Some(1) });
    assert_eq!(steps(&live.run(2 * ROW + 1)), [(0, 3), (ROW, 1), (2 * ROW, 2)]);
}
