# Sections, muted blocks, and an instrument's level and pan.
format: 2
tempo: 240
instruments:
  - name: low
    level: -6 dB
    pan: -0.3
    modules: { osc: { type: oscillator, wave: saw } }
    pipes: [note.pitch -> osc.freq, osc -> out * 0.3]
  - name: high
    modules: { osc: oscillator }
    pipes: [note.pitch -> osc.freq, osc -> out * 0.2]
tracks: [bass, tune, tune, { name: fade, automates: high.level }, { name: place, automates: high.pan }]
patterns:
  p:
    rows: 4
    grid: |
      00 | C-3 01 | E-5 02 |        | ... .. .. Z4000 | ... .. .. Z0000
      02 |        |        | G-5 02 |                 |
      03 |        |        |        | ... .. .. XA000 | ... .. .. XFFFF
order:
  - { pattern: p, section: Intro, muted: ["#2", 3] }
  - { pattern: p, section: "Verse: 1" }
  - { pattern: p, muted: bass }
  - { pattern: p, muted: [fade, place] }
  - p
