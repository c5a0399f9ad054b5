//! A song that is easy to measure: one sine at a time.

pub const A4: f64 = 440.0;
pub const E5: f64 = 659.255;
pub const C4: f64 = 261.6256;

/// One note that is held for `rows` half seconds.
pub fn tone(note: &str, rows: u32) -> String {
    format!(
        "\
format: 1
title: Tone {note}
tempo: 120
rows_per_beat: 1
instruments:
  - name: sine
    modules:
      osc: {{ type: oscillator, wave: sine }}
      env: {{ type: envelope, attack: 5 ms, sustain: 1, release: 20 ms }}
      amp: {{ type: amplifier, gain: 0 }}
    pipes:
      - note.pitch -> osc.freq
      - note.gate -> env.gate
      - osc -> amp
      - env -> amp.gain
      - amp -> out * 0.5
tracks: [lead, other]
patterns:
  main:
    rows: {rows}
    grid: |
      00 | {note} 01
order: [main]
"
    )
}

/// A-4 for longer than any test.
pub fn drone() -> String {
    tone("A-4", 1000)
}

/// 256 voices of a loop of 100 filters, which no machine plays in real time.
pub fn too_heavy() -> String {
    let modules: String = (0..100).map(|index| format!("      f{index}: {{ type: filter }}\n")).collect();
    let pipes: String = (0..100)
        .map(|index| format!("      - f{index} -> f{}.cutoff\n      - osc -> f{index}\n", (index + 1) % 100))
        .collect();
    drone()
        .replace("    modules:\n", &format!("    voices: 256\n    modules:\n{modules}"))
        .replace("    pipes:\n", &format!("    pipes:\n{pipes}      - f0 -> amp * 0.001\n"))
        .replace("[lead, other]", &format!("{:?}", (0..256).map(|track| format!("t{track}")).collect::<Vec<_>>()))
        .replace("| A-4 01", &"| A-4 01 01 ".repeat(256))
}
