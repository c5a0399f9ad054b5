//! Work that is left out changes nothing. Each patch is heard against a twin, whose pipes of 0 rule the shortcut out.

use super::*;
use crate::dsp::measure::peak;
use crate::engine::compile::compile_alone;
use crate::engine::graph::{Op, Program, Step};
use crate::song::Place;

/// Chords, slides, vibrato, a level, a pan, a change of tempo and a stolen voice, most of them in the middle of a block.
const BUSY: &str = "00 | C-3 | E-4 01 40 | G-5; 01 | ... .. .. V44 | ... .. .. U10; 03 | ... | ... | A-2 01 20 P20; \
                    04 | ... .. .. F0F000 | OFF; 06 | D-3 | F-4 | A-4 | C-6; 07 | ... .. 30 | B-4; 09 | OFF | OFF | OFF | OFF";

fn program(song: &Song) -> Program {
    compile_alone(&song.instruments[0].patch.voice, Place::Voice, &[], Settings::new(RATE))
}

fn worst_difference(songs: &[Song; 2]) -> f32 {
    let [one, other] = songs.each_ref().map(render_song);
    assert!(peak(one.as_flattened()) > 0.05 && one.len() == other.len());
    one.as_flattened().iter().zip(other.as_flattened()).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max)
}

#[test]
fn a_wave_that_only_moves_slow_coefficients_skips_the_frames_between() {
    let skips = |step: &Step| matches!(step, Step::Block(Op::Run { skips: true, .. }));
    for wave in ["oscillator, freq: 7", "lfo, rate: 9", "lfo, shape: rise, start: free, beats: 0.25"] {
        let songs = ["hiss -> lpf", "hiss -> lpf, hiss -> lpf.q * 0", "hiss -> lpf, wave -> lpf * 0"].map(|more| {
            let modules = format!("hiss: {{ type: noise }}, wave: {{ type: {wave} }}, lpf: {{ type: filter }}");
            song(
                &format!(
                    "voices: 3, modules: {{ {modules} }}, pipes: [{more}, wave -> lpf.cutoff * 2, lpf -> out * 0.2]"
                ),
                BUSY,
            )
        });
        assert_eq!(songs.each_ref().map(|song| program(song).steps.iter().any(skips)), [true, false, false], "{wave}");
        let [skipping, _, whole] = songs;
        assert_eq!(worst_difference(&[skipping, whole]), 0.0, "{wave}");
    }
}

#[test]
fn what_follows_from_settings_and_notes_is_kept_only_while_they_stand_still() {
    let modules = "k: { type: keys, low: 0, high: 70 }, osc: { type: oscillator, wave: saw }, lpf: { type: filter }, \
                   echo: { type: delay, beats: 0.125 }, clock: { type: lfo, shape: square }";
    let pipes = "note.pitch -> osc.freq, note.key -> k.key, note.velocity -> k, k -> lpf.cutoff * 2, osc -> lpf, lpf -> echo, \
                 echo -> out * 0.1, clock -> out * 0";
    let moving = ", clock -> osc.freq * 0, clock -> k * 0, clock -> echo.mix * 0";
    for voices in [3, 40] {
        let songs = ["", moving].map(|more| {
            let patch = format!("voices: {voices}, modules: {{ {modules} }}, pipes: [{pipes}{more}]");
            let grid = format!("{BUSY}; 08 | ... | ... | ... | ... | ... .. .. X4000");
            song_with("tracks: [a, b, c, d, { name: e, automates: i.lpf.q }]", &patch, &in_order(&grid))
        });
        let values = |step: &Step| if let Step::Cached { op, .. } = step { op.written().len() } else { 0 };
        let [cached, computed] = songs.each_ref().map(|song| program(song).steps.iter().map(values).sum::<usize>());
        assert!(cached > 2 * computed, "{cached} and {computed}");
        assert_eq!(worst_difference(&songs), 0.0, "{voices} voices");
    }
}

fn in_order(grid: &str) -> String {
    let mut rows: Vec<_> = grid.split("; ").collect();
    rows.sort();
    rows.join("; ")
}

#[test]
fn slow_coefficients_take_the_same_lines_in_a_block_as_on_a_loop() {
    let songs = ["", ", lpf -> lpf * 0"].map(|more| {
        let modules = "hiss: { type: noise }, env: { type: envelope, attack: 2 ms }, lpf: { type: filter, q: 4 }";
        let pipes = "note.gate -> env.gate, hiss -> lpf, env -> lpf.cutoff * 3, lpf -> out * 0.1";
        song(&format!("voices: 3, modules: {{ {modules} }}, pipes: [{pipes}{more}]"), BUSY)
    });
    assert!(worst_difference(&songs) < 1e-5);
}

#[test]
fn the_pool_applies_the_amount_of_a_lone_pipe_to_the_output() {
    let songs = ["", ", note.gate -> out * 0"].map(|more| {
        song(&format!("voices: 3, modules: {{ o: {{ type: oscillator }} }}, pipes: [o -> out * -0.2{more}]"), BUSY)
    });
    assert_eq!(songs.each_ref().map(|song| program(song).out_gain), [Some(-0.2), None]);
    assert!(worst_difference(&songs) < 1e-6);
}

#[test]
fn instruments_rest_and_wake_in_any_place_and_on_any_thread() {
    let others: String = (1..70).map(|index| format!(" }}\n  - {{ name: i{index}, {GATE}")).collect();
    let song = song(
        &format!("{GATE}{others}"),
        "00 | C-4 01; 01 | OFF | C-4 42 40; 02 | ... | OFF; 14 | C-4 42 | C-4 46 40; 15 | OFF | OFF",
    );
    let quiet = 0.5 * (64.0 / 127.0);
    for threads in [1, 3] {
        let heard = side(&render_in(&song, Settings { threads, ..Settings::new(RATE) }, Play::ONCE, 4096), 0);
        assert_eq!([0, 1, 2, 13, 14].map(|row| heard[row * ROW + ROW / 2]), [0.5, quiet, 0.0, 0.0, 0.5 + quiet]);
    }
}

#[test]
fn a_branch_that_a_key_turns_off_is_left_out_and_nobody_could_tell() {
    let modules = "low: { type: keys, in: 1, low: 0, high: 62 }, high: { type: keys, in: 1, low: 63, high: 127 }, \
        osc: { type: oscillator, wave: square }, glide: { type: slew }, tone: { type: amplifier, gain: 0 }, hiss: noise, \
        white: { type: amplifier, gain: 0 }, lpf: { type: ladder, resonance: 0.9 }, band: { type: filter, q: 30 }, \
        place: { type: pan, position: 0.3 }, wobble: { type: lfo, rate: 9 }, env: { type: envelope, release: 80 ms }, \
        amp: { type: amplifier, gain: 0 }";
    let pipes = "note.key -> low.key, note.key -> high.key, note.pitch -> glide, glide -> osc.freq, osc -> tone, \
        low -> tone.gain, tone -> lpf, lpf -> place, place -> band, hiss -> white, high -> white.gain, white -> band.in * 0.1, \
        wobble -> band.cutoff, band -> amp, note.gate -> env.gate, env -> amp.gain, amp -> out * 0.1, white -> out.left * 0.01";
    let chord = "; 12 | C-3 | D-3 | C-5 | D-5 | E-3 | E-5 | F-3 | F-5; 14 | OFF | OFF | OFF";
    for pool in ["voices: 3", "voices: 8", "mode: legato", "mode: mono"] {
        let songs = ["", ", note.velocity -> low.key * 0, note.velocity -> high.key * 0"].map(|more| {
            let patch = format!("{pool}, modules: {{ {modules} }}, pipes: [{pipes}{more}]");
            song_with("tracks: [a, b, c, d, e, f, g, h]", &patch, &format!("{BUSY}{chord}"))
        });
        assert_eq!(songs.each_ref().map(|song| program(song).voice_gains.len()), [2, 0]);
        assert!(worst_difference(&songs) < 1e-4, "{} with {pool}", worst_difference(&songs));
    }
}
