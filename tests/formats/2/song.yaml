# Uses what format 2 added. It must load, and sound as it does, for ever: never edit it.
format: 2
tempo: 150

instruments:
  - { name: layers, patch: patch.yaml }
  - { name: kit, patch: kit/ }
  - { name: break, patch: break.wav, next_note: continue }

  - name: fitted
    next_note: cut
    modules:
      s:
        type: sampler
        interpolation: linear
        zones:
          - { file: break.wav, keys: C-2, root: C-2, fit: pitch, beats: 1 }
          - { file: break.wav, keys: D-2, root: D-2, fit: stretch, beats: 2 }
          - { file: break.wav, keys: C-3..B-3, root: C-3, slices: [0, 2000], slice_key: E-3 }
          - { file: break.wav, keys: C-4, round_robin: 1, choke: 1, start: 1000, end: 3000 }
          - { file: break.wav, keys: C-4, round_robin: 2, choke: 1, end: 2000, reverse: true }
    pipes:
      - note.gate -> s.gate
      - note.pitch -> s.freq
      - note.key -> s.key
      - note.slice -> s.slice
      - s -> out * -6 dB

  - name: table
    modules:
      w: { type: wavetable, file: table.wav, frames: 64, position: 0.5 }
      s: { type: sampler, file: tone.wav, loop: backward, loop_start: 0.5, interpolation: none }
      mic: live
    pipes: [note.pitch -> w.freq, note.gate -> s.gate, w -> out * 0.1, s -> out * 0.3, mic -> out]

tracks: [a, b]
patterns:
  all:
    rows: 44
    grid: |
      00 | A-3 01 30     |
      04 | A-3 01 7F     |
      08 | E-4 01        |
      12 | OFF           | C-4 02
      14 |               | C#4 02
      16 | C-4 03        |
      18 | C-4 03 .. N04 |
      20 | D-4 03        |
      22 | C-2 04        |
      26 | D-2 04        |
      33 | F-3 04        |
      35 | C-4 04        |
      36 |               | C-4 04
      39 | A-3 05        |
