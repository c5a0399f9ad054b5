format: 2
name: sampled-kit
about: Sampled drums from C-4 to C#5, with tuned toms below them and a tuned cowbell above.
voices: 12
modules:
  sampler:
    type: sampler
    mode: oneshot
    zones:
      - { file: ../sounds/drums/10-tom.flac, keys: C-L..B-3, root: C-3 }
      - { file: ../sounds/drums/01-kick.flac, keys: C-4 }
      - { file: ../sounds/drums/04-rim.flac, keys: C#4, root: C#4, level: -2 dB, pan: 0.1 }
      # A soft note plays a softer stroke.
      - { file: ../sounds/drums/03-snare-soft.flac, keys: D-4, velocities: 0..79, root: D-4, level: 4 dB }
      - { file: ../sounds/drums/02-snare.flac, keys: D-4, velocities: 80..127, root: D-4 }
      - { file: ../sounds/drums/05-clap.flac, keys: D#4, root: D#4, pan: -0.1 }
      - { file: ../sounds/drums/10-tom.flac, keys: E-4..F-4, root: A-4, pan: -0.4 }
      # Three closed hats take turns, and any hat stops the open one.
      - { file: ../sounds/drums/06-hat.flac, keys: F#4, root: F#4, level: -2 dB, pan: 0.25, choke: 1, round_robin: 1 }
      - { file: ../sounds/drums/07-hat-2.flac, keys: F#4, root: F#4, level: -2 dB, pan: 0.25, choke: 1, round_robin: 2 }
      - { file: ../sounds/drums/08-hat-3.flac, keys: F#4, root: F#4, level: -2 dB, pan: 0.25, choke: 1, round_robin: 3 }
      - { file: ../sounds/drums/10-tom.flac, keys: G-4, root: A-4, pan: -0.15 }
      - { file: ../sounds/drums/08-hat-3.flac, keys: G#4, root: B-4, level: -5 dB, pan: 0.25, choke: 1 }
      - { file: ../sounds/drums/10-tom.flac, keys: A-4, root: A-4, pan: 0.1 }
      - { file: ../sounds/drums/09-open-hat.flac, keys: A#4, root: A#4, level: -3 dB, pan: 0.25, choke: 1 }
      - { file: ../sounds/drums/10-tom.flac, keys: B-4..C-5, root: A-4, pan: 0.35 }
      - { file: ../sounds/drums/12-crash.flac, keys: C#5, root: C#5, pan: -0.3 }
      - { file: ../sounds/drums/11-cowbell.flac, keys: D-5..G-9, root: G#5 }
pipes:
  - note.gate -> sampler.gate
  - note.pitch -> sampler.freq
  - note.offset -> sampler.start
  - note.key -> sampler.key
  - note.velocity -> sampler.velocity
  - sampler -> out * -3 dB
