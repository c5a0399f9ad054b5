//! Each effect of the grid, measured in the sound. The patches put the note's pitch or level on the output.

use super::*;
use crate::dsp::measure::peak;
use crate::engine::offline::length;
use crate::song::{GraphRef, Port, Target};

/// The note's pitch in semitones from C-4, at each frame.
fn pitches(grid: &str) -> Vec<f32> {
    hear(&song("pipes: [note.pitch -> out * 0.25]", grid)).iter().map(|sample| sample * 48.0).collect()
}

/// The note's level at each frame.
fn levels(grid: &str) -> Vec<f32> {
    hear(&song(GATE, grid)).iter().map(|sample| sample * 2.0).collect()
}

#[track_caller]
fn assert_passes_through(heard: &[f32], points: &[(usize, f32)]) {
    for &(frame, wanted) in points {
        assert!((heard[frame] - wanted).abs() < 0.002, "frame {frame} is {}, not {wanted}", heard[frame]);
    }
}

#[test]
fn an_arpeggio_steps_on_the_thirds_of_its_row() {
    let heard = pitches("00 | C-4 .. .. A47; 01 | ... .. .. A00");
    assert_passes_through(
        &heard,
        &[(1999, 0.0), (2000, 4.0), (3999, 4.0), (4000, 7.0), (ROW, 0.0), (2 * ROW - 1, 7.0), (2 * ROW, 0.0)],
    );
}

#[test]
fn slides_move_in_sixteenths_of_a_semitone_and_stay() {
    let heard = pitches("00 | C-4; 01 | ... .. .. U20; 03 | ... .. .. D08");
    assert_passes_through(&heard, &[(ROW, 0.0), (ROW + 3000, 1.0), (2 * ROW, 2.0), (3 * ROW, 2.0), (4 * ROW, 1.5)]);
}

#[test]
fn a_glide_stops_at_its_note() {
    let heard = pitches("00 | C-4; 01 | D#4 .. .. G20; 02 | ... .. .. G00; 04 | C-5 .. .. GFF");
    assert_passes_through(
        &heard,
        &[(2 * ROW, 2.0), (2 * ROW + 1500, 2.5), (3 * ROW, 3.0), (4 * ROW - 1, 3.0), (4 * ROW, 12.0)],
    );
}

#[test]
fn vibrato_and_tremolo_have_their_speed_and_depth_and_end_with_their_rows() {
    let wobbling = |effect: &str| format!("00 | C-4 .. .. {effect}; 01 | ... .. .. {}00", &effect[..1]);
    assert_passes_through(&pitches(&wobbling("V84")), &[(3000, 0.5), (ROW, 0.0), (9000, -0.5), (3 * ROW, 0.0)]);
    assert_passes_through(&levels(&wobbling("T8C")), &[(0, 1.0), (3000, 0.6), (ROW, 0.2), (3 * ROW, 1.0)]);
}

#[test]
fn fades_and_a_bare_velocity_move_the_level() {
    let heard = levels("00 | C-4 .. 00 I7F; 02 | ... .. .. O40; 04 | ... .. 20");
    assert_passes_through(&heard, &[(3000, 0.5), (ROW, 1.0), (3 * ROW, 63.0 / 127.0), (5 * ROW, 32.0 / 127.0)]);
}

#[test]
fn a_pan_holds_for_the_track_and_reaches_through_the_effects() {
    let effects = "effects: { modules: { a: { type: amplifier } }, pipes: [voices -> a, a -> out] }";
    let heard = render_song(&song(
        &format!("{GATE}, {effects}"),
        "00 | C-4 .. .. P00; 01 | C-4; 02 | ... .. .. PFF; 03 | ... .. .. P80",
    ));
    let hard = std::f32::consts::FRAC_1_SQRT_2;
    assert_passes_through(
        &side(&heard, 0),
        &[(0, hard), (ROW + 500, hard), (2 * ROW + 500, 0.0), (3 * ROW + 500, 0.5)],
    );
    assert_passes_through(&side(&heard, 1), &[(0, 0.0), (ROW + 500, 0.0), (2 * ROW + 500, hard), (3 * ROW + 500, 0.5)]);
}

#[test]
fn a_sample_offset_reaches_the_patch() {
    assert_passes_through(
        &hear(&song("pipes: [note.offset -> out]", "00 | C-4 .. .. S40; 01 | C-4")),
        &[(0, 0.25), (ROW + 500, 0.0)],
    );
}

#[test]
fn a_retrigger_strikes_again_softer() {
    let heard = levels("00 | C-4 .. .. R84; 01 | ... .. .. R86");
    assert_passes_through(
        &heard,
        &[(1999, 1.0), (2000, 0.5), (3999, 0.5), (4000, 0.25), (ROW, 0.125), (ROW + 3000, 0.0625)],
    );
}

#[test]
fn a_cut_lowers_or_ends_the_note() {
    assert_passes_through(&levels("00 | C-4 .. .. C56"), &[(3000, 1.0), (3300, 1.0 / 3.0)]);
    assert_passes_through(
        &hear(&song("pipes: [note.velocity -> out]", "00 | C-4 .. .. C03")),
        &[(1500, 1.0), (1620, 0.5), (1800, 0.0)],
    );
}

#[test]
fn a_length_releases_the_note_within_its_row() {
    assert_passes_through(&levels("00 | C-4 .. .. Q40 L80"), &[(1499, 0.0), (1500, 1.0), (4499, 1.0), (4500, 0.0)]);
}

#[test]
fn probability_plays_its_share_of_notes_and_the_same_ones_every_time() {
    let played = |chance| {
        let grid: Vec<_> =
            (0..8).map(|pair| format!("{:02} | C-4 .. .. Y{chance}; {:02} | OFF", 2 * pair, 2 * pair + 1)).collect();
        let mut song = song_with("tempo: 960\ntracks: [a]", GATE, &grid.join("; "));
        song.order = crate::song::OrderEntry::list([0; 50]);
        onsets(&hear(&song))
    };
    assert_eq!((played("00").len(), played("FF").len()), (0, 400));
    assert!((75..125).contains(&played("40").len()) && played("40") == played("40"));
}

#[test]
fn a_tempo_may_be_fractional() {
    assert_eq!(onsets(&levels("01 | ... .. .. F03E80; 02 | C-4")), [ROW + 11_520]);
}

#[test]
fn swing_delays_every_second_row() {
    assert_eq!(onsets(&levels("00 | ... .. .. W40; 01 | C-4; 02 | OFF; 04 | C-4")), [ROW + 1500, 4 * ROW]);
}

#[test]
fn a_break_and_a_jump_lead_on_and_a_jump_back_ends_the_render() {
    let rows = |grid| {
        let mut song = song(GATE, grid);
        song.order = crate::song::OrderEntry::list([0; 3]);
        assert_eq!(length(&song, Play::ONCE, RATE), Some(render_song(&song).len() as u64));
        render_song(&song).len() / ROW
    };
    assert_eq!(
        [rows("03 | ... .. .. B02"), rows("03 | ... .. .. J02"), rows("03 | ... .. .. J00")],
        [4 + 2 + 2, 4 + 4, 4]
    );
}

#[test]
fn automation_sets_and_ramps_an_input_at_every_level() {
    let constant = "modules: { c: { type: constant, value: 0 } }, pipes: [c -> out]";
    let grid = "00 | C-4; 01 | ... | ... .. .. XC000; 02 | ... | ... .. .. Z0000; 06 | ... | ... .. .. XFFFF";
    for graph in [GraphRef::Voice(0), GraphRef::Effects(0), GraphRef::Mix] {
        let mut song = song(GATE, grid);
        *song.graph_mut(graph).unwrap() = super::song(constant, grid).instruments[0].patch.voice.clone();
        song.tracks[1].automates = Some(Target { graph, within: Vec::new(), port: Port::new("c", "value") });
        let heard = Live::playing(&song).run(8 * ROW);
        assert!(peak(&heard[..ROW]) == 0.0 && heard[ROW] > 0.0, "{graph:?}");
        assert_passes_through(&heard, &[(ROW + 200, 0.5), (3 * ROW, -0.5), (5 * ROW, 0.5), (6 * ROW + 200, 1.0)]);
        assert!(crate::dsp::measure::roughness(&heard) < 0.02);
    }
}
