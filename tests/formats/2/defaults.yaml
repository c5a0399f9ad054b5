# A saved file leaves defaults out, so none that came with format 2 may change. Each plays in turn.
format: 2
tempo: 150
instruments:
  - { name: sound, patch: tone.wav }
  - { name: kit, patch: kit/ }
  - { name: zone, modules: { m: { type: sampler, zones: [break.wav] } }, pipes: [note.gate -> m.gate, m -> out * 0.5] }
  - { name: fit, modules: { m: { type: sampler, zones: [{ file: break.wav, fit: pitch, end: 2000 }] } }, pipes: [note.gate -> m.gate, m -> out * 0.5] }
  - { name: fade, patch: tone.wav, next_note: fade }
  - { name: wavetable, voices: 1, modules: { m: { type: wavetable, file: table.wav } }, pipes: [m -> out * 0.2] }
  - { name: multi-envelope, voices: 1, modules: { m: { type: multi-envelope } }, pipes: [note.gate -> m.gate, m -> out * 0.2] }
tracks: [a]
patterns:
  all:
    rows: 46
    grid: |
      00 | C-4 01
      04 | C-4 02
      07 | C-4 03
      13 | C-4 04
      28 | C-4 05
      30 | C-4 02
      37 | C-4 06
      40 | C-4 07
