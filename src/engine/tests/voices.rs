//! Pools: stealing, mono and legato, and when a voice ends.

use super::*;
use crate::dsp::measure::{amplitude_at, peak, roughness, strongest};
use crate::song::Key;

const RINGING: &str = "modules: { osc: { type: oscillator }, env: { type: envelope, attack: 5 ms, sustain: 1, release: 5 s }, amp: { type: amplifier, gain: 0 } }, \
                       pipes: [note.pitch -> osc.freq, note.gate -> env.gate, osc -> amp, env -> amp.gain, amp -> out * 0.2]";

/// Which of sound in the second half of the pattern.
fn octaves_heard(settings: &str, grid: &str) -> Vec<i32> {
    let heard = hear(&song(&format!("{settings}, {RINGING}"), grid));
    (2..=5)
        .filter(|octave| amplitude_at(&heard[8 * ROW..12 * ROW], 440.0 * 2_f64.powi(octave - 4), 48_000.0) > 0.005)
        .collect()
}

#[test]
fn a_released_voice_is_stolen_before_a_held_one_and_the_oldest_first() {
    let struck = "00 | A-2; 01 | ... | A-3; 02 | ... | ... | A-4";
    assert_eq!(octaves_heard("voices: 3", &format!("{struck}; 04 | ... | ... | ... | A-5")), [3, 4, 5]);
    assert_eq!(
        octaves_heard("voices: 3", &format!("{struck}; 03 | ... | OFF | OFF; 04 | ... | ... | ... | A-5")),
        [2, 4, 5]
    );
}

#[test]
fn each_rule_steals_its_own_voice() {
    let grid = "00 | A-3; 01 | ... | A-2; 02 | ... | ... | A-4; 04 | ... | ... | ... | A-5";
    for (rule, left) in [("oldest", [2, 4, 5]), ("newest", [2, 3, 5]), ("lowest", [3, 4, 5]), ("highest", [2, 3, 5])] {
        assert_eq!(octaves_heard(&format!("voices: 3, steal: {rule}"), grid), left, "{rule}");
    }
    assert_eq!(octaves_heard("voices: 3, steal: quietest", &grid.replace("A-4", "A-4 .. 10")), [2, 3, 5]);
    let drawn = |row| octaves_heard("voices: 3, steal: random", &grid.replace("A-3;", &format!("A-3 .. .. R0{row};")));
    let outcomes: std::collections::HashSet<_> = (1..=6).map(drawn).collect();
    assert!(outcomes.len() > 1 && outcomes.iter().all(|left| left.len() == 3));
}

#[test]
fn a_stolen_voice_fades_while_the_new_note_starts_on_time() {
    let [first, second, both] =
        ["00 | C-2", "01 | G-2", "00 | C-2; 01 | G-2"].map(|grid| hear(&song(&format!("voices: 1, {RINGING}"), grid)));
    assert!(roughness(&both[..2 * ROW]) < 0.002 && (both[ROW + 1] - first[ROW + 1]).abs() < 0.002);
    assert_eq!(both[ROW + 300..2 * ROW], second[ROW + 300..2 * ROW]);
}

#[test]
fn velocity_scales_a_voice_unless_the_patch_says_no() {
    assert_eq!(hear(&song(GATE, "00 | C-4 01 20"))[0], 0.5 * (32.0 / 127.0));
    assert_eq!(hear(&song(&format!("velocity: false, {GATE}"), "00 | C-4 01 20"))[0], 0.5);
}

#[test]
fn note_time_counts_seconds_and_note_random_differs_between_notes() {
    assert!((hear(&song("pipes: [note.time -> out]", "01 | C-4"))[ROW + 24_010] - 24_010.0 / 48_000.0).abs() < 1e-6);
    let drawn = hear(&song("pipes: [note.random -> out * 0.5]", "00 | C-4; 01 | C-4"));
    assert!(drawn[1000] == drawn[2000] && drawn[1000] != drawn[ROW + 1000]);
}

#[test]
fn a_voice_with_no_envelope_fades_at_its_release() {
    let heard = hear(&song(SINE, "00 | C-2; 01 | OFF"));
    assert!(roughness(&heard) < 0.003 && peak(&heard[ROW + 400..]) == 0.0);
}

#[test]
fn a_voice_lives_until_its_envelope_and_its_echoes_have_ended() {
    let patch = "modules: { env: { type: envelope, release: 10 ms }, echo: { type: delay, time: 0.5, mix: 1, feedback: 0 } }, \
                 pipes: [note.gate -> env.gate, env -> echo, echo -> out]";
    let mut live = Live::playing(&song(patch, "00 | C-4; 01 | OFF"));
    assert!(live.run(29_000)[28_000] > 0.5 && live.controller.voices(0) == 1);
    live.run(30_000);
    assert_eq!(live.controller.voices(0), 0);
}

#[test]
fn a_note_of_no_length_still_strikes() {
    let mut live = Live::stopped(&song(RINGING, "00 | OFF"), Settings::new(RATE));
    live.controller.note_on(live.instrument(0), Key::MIDDLE_C, 127);
    live.controller.note_off(live.instrument(0), Key::MIDDLE_C);
    assert!(peak(&live.run(2000)) > 0.01);
}

#[test]
fn legato_glides_without_striking_and_mono_strikes_again() {
    for (mode, age) in [("legato", 0.5), ("mono", 0.25)] {
        let patch = format!(
            "mode: {mode}, glide: 250 ms, pipes: [note.pitch -> out.left * 0.5, note.time -> out.right * 0.25]"
        );
        let heard = render_song(&song(&patch, "00 | C-4; 02 | C-5"));
        assert!((heard[3 * ROW][0] - 0.25).abs() < 1e-3 && heard[5 * ROW][0] == 0.5, "{mode}");
        assert!((heard[4 * ROW][1] - 0.25 * age).abs() < 1e-4, "{mode}");
    }
}

#[test]
fn in_legato_only_the_sounding_key_lets_go_and_then_to_the_one_still_down() {
    let mut live = Live::stopped(&song(&format!("mode: legato, {SINE}"), "00 | OFF"), Settings::new(RATE));
    let pitch = |live: &mut Live| strongest(&live.run(8192), 48_000.0, 20.0..2000.0).round();
    let keys = [45, 57, 69].map(|key| Key::new(key).unwrap());
    keys.iter().for_each(|&key| live.controller.note_on(live.instrument(0), key, 127));
    live.controller.note_off(live.instrument(0), keys[1]);
    assert_eq!(pitch(&mut live), 440.0);
    live.controller.note_off(live.instrument(0), keys[2]);
    assert_eq!(pitch(&mut live), 110.0);
}

#[test]
fn a_voice_limit_sheds_the_quietest() {
    let mut live = Live::playing(&song(GATE, "00 | C-4 01 20 | C-4 01 7F | C-4 01 10"));
    live.run(1000);
    live.controller.set_voice_limit(Some(1));
    assert_eq!(live.run(1000)[999], 0.5);
}

#[test]
fn a_released_voice_lives_for_as_long_as_its_resonator_rings() {
    let patch = "modules: { bar: { type: modal, decay: 3 s } }, pipes: [note.gate -> bar.gate, bar -> out * 0.5]";
    let (short, held) = (hear(&song(patch, "0 | C-4; 1 | OFF")), hear(&song(patch, "0 | C-4")));
    let (seconds, end) = (short.len() as f32 / RATE as f32, &short[short.len() - 500..]);
    assert!(short[..16 * ROW] == held[..16 * ROW] && (4.0..5.0).contains(&seconds), "{seconds} s");
    assert!(end.iter().all(|sample| sample.abs() < 2e-5));
}
