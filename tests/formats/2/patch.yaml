# A patch of format 2. It must load for ever: never edit it.
format: 2
name: layers
next_note: fade
fade_out: 200 ms
modules:
  s:
    type: sampler
    mode: held
    interpolation: cubic
    zones:
      - { file: tone.wav, keys: C-L..B-3, velocities: 0..63, tune: -12 cents, level: -6 dB, pan: -0.5 }
      - { file: tone.wav, keys: C-L..B-3, velocities: 64..127, root: C-3, loop: pingpong 400..1200, pan: 0.5 }
      - { file: tone.wav, keys: C-4..G-9, sustain: backward 200..900, loop: forward 1000..1900, crossfade: 100 }
  env:
    type: multi-envelope
    speed: 2
    release: run-on
    points:
      - { time: 0 beats, level: 0 }
      - { time: 1/4 beat, level: 1, curve: -0.5, sustain: start }
      - { time: 1/2 beat, level: 0.4, sustain: end }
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
