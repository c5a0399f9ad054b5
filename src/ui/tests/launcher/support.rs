//! A song in which each part of each track is one note of its own, and a way to tell which of them sound.

use std::f64::consts::TAU;
use std::path::Path;

use crate::document::commands::{LaunchState, launch_state};
use crate::files;
use crate::ui::tests::Harness;

/// A bar lasts a second, and a pattern two. The macro `octave` raises the second track.
const SONG: &str = "
format: 2
title: Set
tempo: 240
instruments:
  - name: plain
    modules:
      osc: { type: oscillator }
      env: { type: envelope, attack: 1 ms, decay: 1 ms, sustain: 1, release: 2 ms }
      amp: { type: amplifier, gain: 0 }
    pipes: [note.pitch -> osc.freq, note.gate -> env.gate, osc -> amp, env -> amp.gain, amp -> out * 0.2]
  - name: bent
    modules:
      octave: { type: input, value: 0 }
      osc: { type: oscillator }
      env: { type: envelope, attack: 1 ms, decay: 1 ms, sustain: 1, release: 2 ms }
      amp: { type: amplifier, gain: 0 }
    pipes:
      [note.pitch -> osc.freq, octave -> osc.tune * 12, note.gate -> env.gate, osc -> amp, env -> amp.gain, amp -> out * 0.2]
tracks: [low, high, extra]
order: [{ pattern: a, section: Verse }, { pattern: b, section: Chorus }, c, { pattern: a, section: End }]
patterns:
  a: { rows: 32, grid: \"00 | C-5 01 | C-6 02\\n16 | C-5 01 | C-6 02\" }
  b: { rows: 32, grid: \"00 | E-5 01 | E-6 02\\n16 | E-5 01 | E-6 02\" }
  c: { rows: 32, grid: \"00 | G-5 01 | G-6 02\\n16 | G-5 01 | G-6 02\" }
";

pub const SCENES: &str = "
scenes:
  calm: { pattern: a, macros: { bent.octave.value: 0 } }
  wild: { pattern: b, muted: low, macros: { bent.octave.value: 1 } }
  bare: { tracks: { low: c } }
";

/// With more of the file after its patterns.
pub fn performing(more: &str) -> Harness {
    let song = files::parse_song(&format!("{SONG}{more}"), Path::new("set.yaml")).and_then(|it| it.complete());
    Harness::with(song.unwrap_or_else(|faults| panic!("{faults}")), None, "")
}

/// Lets 0.2 s pass, and gives the MIDI keys that sounded in the second half of that.
pub fn keys_heard(app: &mut Harness) -> Vec<u8> {
    let heard = app.wait(0.1).listen(0.1);
    let is_heard = |key: &u8| {
        let cycles = 44.0 * 2f64.powf((f64::from(*key) - 69.0) / 12.0) / heard.len() as f64;
        let sum = |wave: fn(f64) -> f64| -> f64 {
            heard.iter().zip(0..).map(|(sample, at)| f64::from(*sample) * wave(TAU * cycles * f64::from(at))).sum()
        };
        2.0 * sum(f64::sin).hypot(sum(f64::cos)) / heard.len() as f64 > 0.08
    };
    (70..=104).filter(is_heard).collect()
}

pub fn light(app: &Harness, line: &str) -> Option<LaunchState> {
    let words = shlex::split(line).unwrap();
    launch_state(app.document(), &words[0], &words[1..])
}

#[track_caller]
pub fn assert_unedited(app: &Harness) {
    assert_eq!((app.document().revision(), app.document().is_unsaved()), (0, false));
}
