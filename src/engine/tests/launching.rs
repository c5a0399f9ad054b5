//! Launches: each lands on its frame, and leaves no note hanging.

use super::*;
use crate::engine::{Launch, Quantum};
use crate::song::{GraphRef, Port, Scene, Target};

const BAR: usize = 16 * ROW;

/// Each block holds one level for as long as it plays: 1 and 2, 4 and 8, 16 and nothing, in 64ths of 127.
fn song() -> Song {
    let mut song = parse(
        "tracks: [a, b]
instruments:
  - { name: i, midi_out: synth, modules: { g: { type: input, value: 1 }, a: { type: amplifier, gain: 0 } },
      pipes: [note.gate -> a, g -> a.gain, a -> out] }
patterns:
  one: { rows: 32, grid: '00 | C-4 .. 01 | D-4 .. 02' }
  two: { rows: 32, grid: '00 | E-4 .. 04 | F-4 .. 08' }
  three: { rows: 24, grid: '00 | G-4 .. 10' }
order: [one, two, three]",
    );
    song.scenes.push(Scene { name: "s".into(), macros: vec![(gain(), 0.5)], ..Scene::default() });
    song
}

fn gain() -> Target {
    Target { graph: GraphRef::Voice(0), within: Vec::new(), port: Port::new("g", "value") }
}

impl Live {
    fn launch(&mut self, when: Quantum, launch: impl FnOnce(&Song) -> Launch) -> &mut Self {
        let launch = launch(self.controller.song());
        self.controller.launch(when, &[launch]);
        self
    }

    /// The sum of the velocities that sound at the end of so many more frames.
    fn level_after(&mut self, frames: usize) -> i32 {
        (127.0 * self.run(frames)[frames - 1]).round() as i32
    }

    /// The frame and the key of each note that has gone out.
    fn struck(&mut self) -> Vec<(usize, u8)> {
        let notes = self.take_sent().into_iter().filter(|(_, bytes)| bytes[0] == 0x90 && bytes[2] > 0);
        notes.map(|(frame, bytes)| (frame as usize, bytes[1])).collect()
    }
}

#[test]
fn a_position_starts_on_the_frame_of_its_quantum() {
    for (when, row) in [(Quantum::Row, 6), (Quantum::Beat, 8), (Quantum::Bar, 16), (Quantum::Pattern, 32)] {
        let mut live = Live::playing(&song());
        live.run(5 * ROW + 1000);
        let waited = live.controller.status().rows_until(when, live.controller.song());
        assert!((waited - (row as f64 - 5.17)).abs() < 0.02, "{when:?} waits {waited}");
        live.launch(when, |song| Launch::Position(song.order[2].id));
        assert!(live.controller.performance().song.queued.is_some());
        assert_eq!(live.level_after(row * ROW - 4 * ROW), 16, "the other track's note ends");
        assert_eq!(live.struck(), [(0, 60), (0, 62), (row * ROW, 67)]);
        assert_eq!(live.controller.performance().song.queued, None);
    }
}

#[test]
fn a_loop_holds_until_it_is_released_and_the_song_does_not_end_in_it() {
    let mut live = Live::stopped(&song(), Settings::new(RATE));
    live.launch(Quantum::Bar, |song| Launch::Loop(Some((song.order[1].id, song.order[2].id))))
        .controller
        .play(Play::ONCE);
    live.run(140 * ROW);
    live.launch(Quantum::Bar, |_| Launch::Loop(None)).run(20 * ROW);
    let first_track: Vec<_> = live.struck().into_iter().filter(|(_, key)| ![62, 65].contains(key)).collect();
    assert_eq!(first_track, [(0, 60), (32, 64), (64, 67), (88, 64), (120, 67)].map(|(row, key)| (row * ROW, key)));
    assert_eq!((live.engine.take_end(), live.controller.status().playing), (Some(144 * ROW as u64), false));
}

#[test]
fn a_part_loops_by_itself_while_the_order_goes_on_and_then_rejoins_it() {
    let mut live = Live::playing(&song());
    live.run(ROW);
    live.launch(Quantum::Bar, |song| Launch::Part(song.tracks[0].id, Some(song.patterns[2].id)));
    assert!(live.controller.performance().tracks[0].is_waiting());
    assert_eq!([live.level_after(BAR), live.level_after(BAR)], [16 + 2, 16 + 8]);
    assert_eq!(live.controller.performance().tracks[0].row, 17);
    live.launch(Quantum::Bar, |song| Launch::Part(song.tracks[0].id, None));
    assert_eq!(live.level_after(BAR), 8, "its note ends, though the order has no cell there");
    assert_eq!(live.struck(), [(0, 60), (0, 62), (16, 67), (32, 65), (40, 67)].map(|(row, key)| (row * ROW, key)));
}

#[test]
fn mutes_and_solos_wait_for_the_bar_and_outlast_a_stop() {
    let mut live = Live::playing(&song());
    live.run(ROW);
    live.launch(Quantum::Bar, |song| Launch::Mute(song.tracks[0].id, Some(true)));
    assert_eq!([live.level_after(15 * ROW), live.level_after(ROW)], [3, 2]);
    let ended: Vec<_> =
        live.take_sent().into_iter().filter(|(_, it)| it[0] == 0x80 || it[0] == 0x90 && it[2] == 0).collect();
    assert_eq!((ended.len(), ended[0].0, ended[0].1[1]), (1, BAR as u64, 60));
    live.controller.stop();
    live.controller.play(Play::LOOPED);
    assert_eq!(live.level_after(ROW), 2);
    live.launch(Quantum::Bar, |song| Launch::Solo(song.tracks[0].id, true));
    assert_eq!(live.level_after(2 * BAR), 4, "a solo overrules a mute");
    live.launch(Quantum::Row, |song| Launch::Solo(song.tracks[0].id, false)).controller.play(Play::LOOPED);
    assert_eq!(live.level_after(ROW), 2, "a start does not lose what was meant to act at once");
}

#[test]
fn a_muted_tracks_tail_rings_out() {
    let patch = "modules: { e: { type: envelope, attack: 0, sustain: 1, release: 2 s } }, pipes: [note.gate -> e.gate, e -> out * 0.5]";
    let (muted, released) = (super::song(patch, "00 | C-4; 09 | C-4"), hear(&super::song(patch, "00 | C-4; 04 | OFF")));
    let mut live = Live::playing(&muted);
    live.run(ROW);
    live.launch(Quantum::Beat, |song| Launch::Mute(song.tracks[0].id, Some(true))).run(11 * ROW);
    assert!(side(&live.heard, 0) == released[..12 * ROW] && released[6 * ROW] > 0.01);
}

#[test]
fn a_value_lands_on_the_bar_and_holds_until_its_setting_is_edited() {
    let mut live = Live::playing(&song());
    live.run(ROW);
    live.launch(Quantum::Bar, |_| Launch::Value(gain(), Some(0.0)));
    let heard = live.run(BAR);
    assert!(heard[BAR - ROW - 1] == heard[0] && heard[BAR - ROW + 10] < heard[0] && heard[BAR - ROW + 200] == 0.0);
    assert_eq!(live.controller.live_values(), [(gain(), 0.0)]);
    live.edit(|song| song.duplicate_instrument(0).and_then(|_| song.move_instrument(0, 1)));
    assert_eq!(live.controller.live_values(), [(Target { graph: GraphRef::Voice(1), ..gain() }, 0.0)]);
    live.edit(|song| {
        *Target { graph: GraphRef::Voice(1), ..gain() }.setting_mut(song).unwrap() = 0.7;
        Ok(())
    });
    assert_eq!((live.level_after(ROW), live.controller.live_values()), (2, &[][..]));
}

#[test]
fn what_is_called_off_does_not_happen() {
    let mut live = Live::playing(&song());
    live.run(ROW);
    live.launch(Quantum::Bar, |song| Launch::Position(song.order[2].id)).launch(Quantum::Bar, |_| Launch::End);
    live.launch(Quantum::Bar, |song| Launch::Mute(song.tracks[0].id, Some(true)))
        .launch(Quantum::Bar, |_| Launch::Value(gain(), Some(0.0)));
    assert_eq!(live.launch(Quantum::Row, |_| Launch::Cancel).level_after(BAR), 3);
}

#[test]
fn a_tempo_glides_and_a_nudge_moves_the_song_by_its_time() {
    let beats = super::song(GATE, "00 | C-4 .. .. L40").timed(0, 0, 4, (1, 1));
    let mut live = Live::playing(&beats);
    live.run(3 * ROW + 100);
    live.launch(Quantum::Row, |_| Launch::Tempo { to: Some(240.0), beats: 4.0 }).run(BAR * 2);
    let lengths: Vec<_> = onsets(&side(&live.heard, 0)).windows(2).map(|pair| pair[1] - pair[0]).collect();
    assert!(
        lengths[..6].is_sorted_by(|a, b| a > b)
            && lengths[0] == 4 * ROW
            && lengths[5..].iter().all(|it| *it == 2 * ROW)
    );
    live.launch(Quantum::Row, |_| Launch::Tempo { to: None, beats: 8.0 }).run(BAR / 2);
    assert!((140.0..200.0).contains(&live.controller.status().tempo));
    live.run(BAR);
    assert_eq!((live.controller.status().tempo, live.controller.performance().song.tempo), (120.0, None));

    for seconds in [0.02, -0.01] {
        let mut live = Live::playing(&beats);
        live.run(ROW);
        let last = onsets(&live.launch(Quantum::Row, |_| Launch::Nudge(seconds)).run(BAR))[3] + ROW;
        assert!((last as f64 - BAR as f64 + seconds * 48_000.0).abs() <= 1.0, "{last}");
    }
}

#[test]
fn a_performance_follows_edits_and_goes_on_in_a_new_engine() {
    let mut live = Live::playing(&song());
    live.run(ROW);
    live.launch(Quantum::Beat, |song| Launch::Part(song.tracks[0].id, Some(song.patterns[2].id)));
    live.launch(Quantum::Row, |_| Launch::Value(gain(), Some(0.5))).run(4 * ROW);
    live.launch(Quantum::Bar, |song| Launch::Mute(song.tracks[1].id, Some(true)));
    let song = live.edit(|song| song.move_track(0, 1));
    assert!(live.controller.performance().tracks[1].part.now.is_some());
    live.run(ROW);
    let mut live = live.replaced(&song, RATE / 2, |_| {});
    assert_eq!([live.level_after(ROW), live.level_after(BAR / 2)], [9, 8]);
    live.controller.stop();
    assert!(live.controller.performance().tracks[1].part.now.is_none());
    let mut live = live.replaced(&song, RATE, |_| {});
    live.controller.play(Play::LOOPED);
    assert!((live.run(ROW)[ROW - 1] * 127.0 - 0.5).abs() < 0.01, "the mute and the value stay");
}
