//! A delay in beats, while the tempo changes.

use super::*;
use crate::dsp::measure::{amplitude_at, peak, pitch_swing, rms, roughness, strongest};

/// An A-4 of a quarter of full scale, and only its echo.
fn echoed(delay: &str, output: &str, grid: &str) -> Vec<f32> {
    let patch = format!(
        "modules: {{ osc: {{ type: oscillator, freq: 440 }} }}, pipes: [osc -> out * 0.25], effects: {{ \
         modules: {{ lfo: lfo, d: {{ type: delay, feedback: 0, mix: 1, {delay} }} }}, pipes: [voices -> d, {output}] }}"
    );
    hear(&song(&patch, grid))
}

fn cents(hertz: f64) -> f64 {
    1200.0 * (hertz / 440.0).log2()
}

/// That of the sine itself, with a tenth to spare.
const SMOOTH: f32 = 1.1 * 0.25 * 0.003_32;

#[test]
fn its_echoes_and_taps_stay_in_tune_across_a_step_with_no_click() {
    for (output, tempo) in [("d -> out", "F06400"), ("d -> out", "F0A000"), ("d.tap3 -> out", "F06400")] {
        let heard = echoed("beats: 1", output, &format!("0 | A-4; 8 | ... .. .. {tempo}"));
        let (low, high) = pitch_swing(&heard[8 * ROW + 2500..11 * ROW]);
        assert!(cents(low) > -0.1 && cents(high) < 0.1, "{output}, {tempo}: {low} to {high} Hz");
        assert!(roughness(&heard[7 * ROW..11 * ROW]) < SMOOTH && rms(&heard[8 * ROW - 1200..][..4800]) > 0.12);
    }
}

#[test]
fn as_a_tape_it_bends_by_an_octave() {
    let heard = echoed("beats: 1, retime: tape", "d -> out", "0 | A-4; 8 | ... .. .. F06400");
    assert!((strongest(&heard[8 * ROW..][..9000], RATE.into(), 100.0..900.0) - 220.0).abs() < 0.1);
}

#[test]
fn the_next_echo_falls_on_the_new_beat_after_a_step_or_a_tiny_change() {
    for (tempo, beat) in [("F06400", 28_800.0), ("F07810", 2_880_000.0 / 120.0625)] {
        for (output, share) in [("d -> out", 1.0), ("d.tap2 -> out", 0.5)] {
            let patch = format!(
                "{GATE}, effects: {{ modules: {{ d: {{ type: delay, beats: 1, feedback: 0, mix: 1 }} }}, \
                 pipes: [voices -> d, {output}] }}"
            );
            let heard = hear(&song(&patch, &format!("0 | C-4; 4 | ... .. .. {tempo}; 8 | OFF")));
            let end = heard.iter().rposition(|sample| *sample > 0.25).unwrap() as f64 + 1.0;
            assert!((end - (24_000.0 + beat + beat * share)).abs() < 1.5, "{tempo}, {output}: {end}");
        }
    }
}

#[test]
fn a_glide_and_a_change_on_every_row_keep_it_in_tune() {
    for effects in [["HU0C", "HU0C"], ["HD06", "HD06"], ["F09600", "F06E00"]] {
        let rows: String = (5..16).map(|row| format!("; {row} | ... .. .. {}", effects[row % 2])).collect();
        let heard = echoed("beats: 1", "d -> out", &format!("0 | A-4{rows}"));
        let changing = &heard[5 * ROW..12 * ROW];
        let pitch = cents(strongest(changing, RATE.into(), 100.0..900.0));
        assert!(pitch.abs() < 12.0 && roughness(changing) < SMOOTH, "{effects:?}: {pitch} cents");
        assert!(rms(changing) > 0.15);
    }
}

#[test]
fn a_pipe_still_bends_it_and_a_time_in_seconds_takes_no_notice_of_the_tempo() {
    let both =
        |delay: &str, pipes, grid| ["fade", "tape"].map(|it| echoed(&format!("{delay}, retime: {it}"), pipes, grid));
    let [fade, tape] = both("beats: 1", "d -> out, lfo -> d.beats * 0.02", "0 | A-4");
    assert!(fade == tape && cents(pitch_swing(&fade[6 * ROW..14 * ROW]).1) > 100.0);
    let [fade, tape] = both("time: 0.3", "d -> out", "0 | A-4; 8 | ... .. .. F06400");
    assert!(fade == tape && (amplitude_at(&fade[7 * ROW..9 * ROW], 440.0, RATE.into()) - 0.25).abs() < 1e-3);
}

#[test]
fn a_slower_tempo_brings_back_no_echo_that_has_ended() {
    let heard = echoed("beats: 0.5", "d -> out", "0 | A-4; 2 | OFF; 12 | A-4; 13 | ... .. .. F02800");
    assert!(peak(&heard[2 * ROW..4 * ROW]) > 0.2 && peak(&heard[6 * ROW..][..6 * ROW + 35_000]) < 1e-3);
}
