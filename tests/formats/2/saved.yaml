# Uses what format 2 added. It must load, and sound as it does, for ever: never edit it.
format: 2
tempo: 150
rows_per_beat: 4

instruments:
  - name: layers
    next_note: fade
    fade_out: 200 ms
    modules:
      s:
        type: sampler
        mode: held
        interpolation: cubic
        zones:
          - { file: saved.sounds/tone-a791f730.wav, keys: C-L..B-3, velocities: 0..63, tune: -0.12, level: -6 dB, pan: -0.5 }
          - { file: saved.sounds/tone-a791f730.wav, keys: C-L..B-3, velocities: 64..127, root: C-3, pan: 0.5, loop: pingpong 400..1200 }
          - { file: saved.sounds/tone-a791f730.wav, keys: C-4..G-9, loop: forward 1000..1900, sustain: backward 200..900, crossfade: 100 }
      env:
        type: multi-envelope
        release: run-on
        speed: 2
        points:
          - { time: 0 beats, level: 0 }
          - { time: 0.25 beat, level: 1, curve: -0.5, sustain: start }
          - { time: 0.5 beat, level: 0.4, sustain: end }
          - { time: 1 beat, level: 0, curve: 0.6 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.gate -> s.gate
      - note.pitch -> s.freq
      - note.key -> s.key
      - note.velocity -> s.velocity
      - note.gate -> env.gate
      - s -> amp
      - env -> amp.gain
      - amp -> out * -3 dB

  - name: kit
    modules:
      sampler:
        type: sampler
        mode: held
        zones:
          - { file: saved.sounds/2 low-f20ed41c.flac, keys: C-4, root: C-4 }
          - { file: saved.sounds/10 high-67d4b9de.wav, keys: C#4, root: C#4 }
    pipes:
      - note.gate -> sampler.gate
      - note.pitch -> sampler.freq
      - note.offset -> sampler.start
      - note.key -> sampler.key
      - note.velocity -> sampler.velocity
      - note.slice -> sampler.slice
      - sampler -> out

  - name: break
    next_note: continue
    modules:
      sampler:
        type: sampler
        mode: held
        zones:
          - { file: saved.sounds/break-93d6a5c6.wav }
    pipes:
      - note.gate -> sampler.gate
      - note.pitch -> sampler.freq
      - note.offset -> sampler.start
      - note.key -> sampler.key
      - note.velocity -> sampler.velocity
      - note.slice -> sampler.slice
      - sampler -> out

  - name: fitted
    next_note: cut
    modules:
      s:
        type: sampler
        interpolation: linear
        zones:
          - { file: saved.sounds/break-93d6a5c6.wav, keys: C-2, root: C-2, fit: pitch, beats: 1 }
          - { file: saved.sounds/break-93d6a5c6.wav, keys: D-2, root: D-2, fit: stretch, beats: 2 }
          - { file: saved.sounds/break-93d6a5c6.wav, keys: C-3..B-3, root: C-3, slice_key: E-3, slices: 0 2000 }
          - { file: saved.sounds/break-93d6a5c6.wav, keys: C-4, choke: 1, round_robin: 1, start: 1000, end: 3000 }
          - { file: saved.sounds/break-93d6a5c6.wav, keys: C-4, choke: 1, round_robin: 2, reverse: true, end: 2000 }
    pipes:
      - note.gate -> s.gate
      - note.pitch -> s.freq
      - note.key -> s.key
      - note.slice -> s.slice
      - s -> out * -6 dB

  - name: table
    modules:
      w: { type: wavetable, file: saved.sounds/table-c8e0b4d4.wav, frames: 64, position: 0.5 }
      s: { type: sampler, file: saved.sounds/tone-a791f730.wav, loop: backward, interpolation: none, loop_start: 0.5 }
      mic: { type: live }
    pipes:
      - note.pitch -> w.freq
      - note.gate -> s.gate
      - w -> out * 0.1
      - s -> out * 0.3
      - mic -> out

tracks: [a, b]

patterns:
  all:
    rows: 44
    grid: |
      00 | A-3 01 30
      04 | A-3 01 7F
      08 | E-4 01
      12 | OFF           | C-4 02
      14 |               | C#4 02
      16 | C-4 03
      18 | C-4 03 .. N04
      20 | D-4 03
      22 | C-2 04
      26 | D-2 04
      33 | F-3 04
      35 | C-4 04
      36 |               | C-4 04
      39 | A-3 05

order: [all]
