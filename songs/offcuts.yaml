# Downtempo in D minor, cut from the built-in sounds. The break is played by its keys in `as-played` and `on-keys`,
# and by the effect N from `by-effect` on. `slow` is the same break stretched, so a lower note leaves its tempo alone.
format: 2
title: Offcuts
tempo: 104
rows_per_beat: 4

instruments:
  - name: break
    about: "Two bars of drums at the song's tempo on C-4, and their 21 slices on the keys above."
    voices: 4
    next_note: cut
    modules:
      sampler:
        type: sampler
        mode: held
        zones:
          - { file: "../patches/sounds/break.flac", fit: pitch, beats: 8, slices: 0 10500 15750 21000 31500 36750 42000 52500 63000 73500 84000 94500 105000 115500 120750 126000 136500 141750 147000 157500 162750 }
    pipes:
      - note.gate -> sampler.gate
      - note.pitch -> sampler.freq
      - note.offset -> sampler.start
      - note.key -> sampler.key
      - note.velocity -> sampler.velocity
      - note.slice -> sampler.slice
      - sampler -> out * -4 dB

  - name: slow
    about: "The whole break, stretched to the tempo and filtered."
    voices: 2
    next_note: cut
    modules:
      sampler:
        type: sampler
        mode: held
        zones:
          - { file: "../patches/sounds/break.flac", fit: stretch, beats: 8 }
    pipes:
      - note.gate -> sampler.gate
      - note.pitch -> sampler.freq
      - note.key -> sampler.key
      - note.velocity -> sampler.velocity
      - sampler -> out * -4 dB
    effects:
      modules:
        tone: { type: input, value: 0.1 }
        lpf: { type: filter, cutoff: 300 Hz, q: 1.2 }
      pipes:
        - voices -> lpf
        - lpf -> out
        - tone -> lpf.cutoff * 5.5

  - name: backwards
    about: "A crash, a snare and the voice in reverse, each fitted so that it ends on a beat."
    voices: 2
    modules:
      sampler:
        type: sampler
        zones:
          - { file: "../patches/sounds/drums/12-crash.flac", keys: C-4, level: 3 dB, reverse: true, end: 50885, fit: pitch, beats: 2 }
          - { file: "../patches/sounds/drums/02-snare.flac", keys: D-4, root: D-4, level: -3 dB, reverse: true, fit: pitch, beats: 1 }
          - { file: "../patches/sounds/voice.flac", keys: C-5..C-7, root: C-5, level: -3 dB, reverse: true, end: 50885, loop: off, fit: stretch, beats: 2 }
    pipes:
      - note.gate -> sampler.gate
      - note.pitch -> sampler.freq
      - note.key -> sampler.key
      - note.velocity -> sampler.velocity
      - sampler -> out

  - name: kit
    about: "Sampled drums from C-4 to C#5, with tuned toms below them and a tuned cowbell above."
    voices: 12
    modules:
      sampler:
        type: sampler
        zones:
          - { file: "../patches/sounds/drums/10-tom.flac", keys: C-L..B-3, root: C-3 }
          - { file: "../patches/sounds/drums/01-kick.flac", keys: C-4 }
          - { file: "../patches/sounds/drums/04-rim.flac", keys: C#4, root: C#4, level: -2 dB, pan: 0.1 }
          - { file: "../patches/sounds/drums/03-snare-soft.flac", keys: D-4, velocities: 0..79, root: D-4, level: 4 dB }
          - { file: "../patches/sounds/drums/02-snare.flac", keys: D-4, velocities: 80..127, root: D-4 }
          - { file: "../patches/sounds/drums/05-clap.flac", keys: D#4, root: D#4, pan: -0.1 }
          - { file: "../patches/sounds/drums/10-tom.flac", keys: E-4..F-4, root: A-4, pan: -0.4 }
          - { file: "../patches/sounds/drums/06-hat.flac", keys: F#4, root: F#4, level: -2 dB, pan: 0.25, choke: 1, round_robin: 1 }
          - { file: "../patches/sounds/drums/07-hat-2.flac", keys: F#4, root: F#4, level: -2 dB, pan: 0.25, choke: 1, round_robin: 2 }
          - { file: "../patches/sounds/drums/08-hat-3.flac", keys: F#4, root: F#4, level: -2 dB, pan: 0.25, choke: 1, round_robin: 3 }
          - { file: "../patches/sounds/drums/10-tom.flac", keys: G-4, root: A-4, pan: -0.15 }
          - { file: "../patches/sounds/drums/08-hat-3.flac", keys: G#4, root: B-4, level: -5 dB, pan: 0.25, choke: 1 }
          - { file: "../patches/sounds/drums/10-tom.flac", keys: A-4, root: A-4, pan: 0.1 }
          - { file: "../patches/sounds/drums/09-open-hat.flac", keys: A#4, root: A#4, level: -3 dB, pan: 0.25, choke: 1 }
          - { file: "../patches/sounds/drums/10-tom.flac", keys: B-4..C-5, root: A-4, pan: 0.35 }
          - { file: "../patches/sounds/drums/12-crash.flac", keys: C#5, root: C#5, pan: -0.3 }
          - { file: "../patches/sounds/drums/11-cowbell.flac", keys: D-5..G-9, root: G#5 }
    pipes:
      - note.gate -> sampler.gate
      - note.pitch -> sampler.freq
      - note.offset -> sampler.start
      - note.key -> sampler.key
      - note.velocity -> sampler.velocity
      - sampler -> out * -3 dB

  - name: voice
    about: "One looped note of a choir, which grows dark below C-4 and small above it."
    voices: 8
    modules:
      sampler:
        type: sampler
        mode: held
        zones:
          - { file: "../patches/sounds/voice.flac" }
      env: { type: envelope, sustain: 1, release: 600 ms, curve: 0.4 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.gate -> sampler.gate
      - note.pitch -> sampler.freq
      - note.offset -> sampler.start
      - note.key -> sampler.key
      - note.velocity -> sampler.velocity
      - note.gate -> env.gate
      - sampler -> amp
      - env -> amp.gain
      - amp -> out * -5 dB

  - name: bass
    about: "A deep sine, with enough overtones to carry on small speakers."
    voices: 1
    mode: legato
    glide: 40 ms
    modules:
      warmth: { type: input, value: 0.55 }
      over: { type: oscillator }
      index: { type: amplifier, gain: 0 }
      osc: { type: oscillator }
      env: { type: envelope, sustain: 0.9, release: 90 ms, curve: 0.4 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> over.freq
      - note.pitch -> osc.freq
      - note.gate -> env.gate
      - over -> index
      - index -> osc.phase * 0.3
      - warmth -> index.gain
      - osc -> amp
      - env -> amp.gain
      - amp -> out * -14 dB

  - name: kalimba
    about: "A thumb piano, round and short with a metallic tick."
    voices: 6
    modules:
      nail: { type: input, value: 0.5 }
      force: { type: constant, value: 0 }
      tone: { type: oscillator }
      env: { type: envelope, mode: oneshot, attack: 1.5 ms, decay: 1.8 s, curve: 1 }
      amp: { type: amplifier, gain: 0 }
      tick: { type: oscillator, tune: 30.73 }
      tick-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 110 ms, curve: 1 }
      tick-amp: { type: amplifier, gain: 0 }
      overtones: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> tone.freq
      - note.pitch -> tick.freq
      - note.gate -> env.gate
      - note.gate -> tick-env.gate
      - nail -> force.value
      - note.velocity -> force.value * 0.5
      - tone -> amp
      - note.pitch -> env.decay * -0.5
      - overtones -> amp
      - force -> overtones.gain
      - tick -> tick-amp
      - tick-amp -> overtones * 0.4
      - tick-env -> tick-amp.gain
      - env -> amp.gain
      - amp -> out * -14.5 dB

  - name: solo
    about: "One looped note of a choir, which grows dark below C-4 and small above it."
    voices: 1
    mode: legato
    glide: 70 ms
    modules:
      sampler:
        type: sampler
        mode: held
        zones:
          - { file: "../patches/sounds/voice.flac" }
      env: { type: envelope, sustain: 1, release: 600 ms, curve: 0.4 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.gate -> sampler.gate
      - note.pitch -> sampler.freq
      - note.offset -> sampler.start
      - note.key -> sampler.key
      - note.velocity -> sampler.velocity
      - note.gate -> env.gate
      - sampler -> amp
      - env -> amp.gain
      - amp -> out * -5 dB

tracks:
  - { name: chop, effects: 2 }
  - loop
  - kick
  - snare
  - hat
  - turn
  - bass
  - voice1
  - voice2
  - voice3
  - tune
  - { name: tone, automates: "effects:slow.tone.value" }

mix:
  modules:
    echo: { type: delay, mode: pingpong, beats: 0.75, feedback: 0.4, damping: 0.45, mix: 1 }
    hall: { type: reverb, decay: 2.6 s, size: 0.8, predelay: 25 ms, low_cut: 250 Hz, mix: 1 }
    bus: { type: limiter, gain: 3 dB, ceiling: -1 dB, release: 120 ms }
  pipes:
    - break -> bus * 2 dB
    - break -> hall * -22 dB
    - slow -> bus
    - slow -> hall * -16 dB
    - backwards -> bus * -3 dB
    - backwards -> hall * -8 dB
    - kit -> bus * -3 dB
    - kit -> hall * 0.1
    - voice -> bus * -9 dB
    - voice -> hall * -11 dB
    - bass -> bus * -1.5 dB
    - kalimba -> bus * 1 dB
    - kalimba -> echo * -8 dB
    - kalimba -> hall * -11 dB
    - solo -> bus * -3.5 dB
    - solo -> echo * -10 dB
    - solo -> hall * -8 dB
    - echo -> bus
    - hall -> bus
    - bus -> out

patterns:
  slow:
    rows: 64
    grid: |
      00 |                   | C-4 02        |               |               |               |               |               | A-3 05 48 P40 | E-4 05 48 P80 | F-4 05 48 PC0 |               | ... .. .. Z1800
      16 |                   |               |               |               |               |               |               |               | D-4 05 48
      32 |                   | C-4 02        |               |               |               |               |               | A#3 05 48
      48 |                   |               |               |               |               |               |               | A-3 05 48     | C#4 05 48     | G-4 05 48
      63 |                   |               |               |               |               |               |               |               |               |               |               | ... .. .. X9000

  wake:
    rows: 64
    grid: |
      00 |                   | C-4 02        |               |               |               |               |               | A-3 05 58 P40 | E-4 05 58 P80 | F-4 05 58 PC0 |               | ... .. .. Z9000
      04 |                   |               |               |               |               |               |               |               |               |               | A-5 07
      07 |                   |               |               |               |               |               |               |               |               |               | F-5 07 60
      10 |                   |               |               |               |               |               |               |               |               |               | E-5 07 68
      12 |                   |               |               |               |               |               |               |               |               |               | D-5 07
      16 |                   |               |               |               |               |               |               |               | D-4 05 58
      18 |                   |               |               |               |               |               |               |               |               |               | F-5 07 60
      22 |                   |               |               |               |               |               |               |               |               |               | D-5 07 58
      24 |                   |               |               |               |               |               |               |               |               |               | A-4 07 68
      32 |                   | C-4 02        |               |               |               |               |               | A#3 05 58
      36 |                   |               |               |               |               |               |               |               |               |               | A#5 07
      39 |                   |               |               |               |               |               |               |               |               |               | A-5 07 60
      42 |                   |               |               |               |               |               |               |               |               |               | F-5 07 68
      44 |                   |               |               |               |               |               |               |               |               |               | D-5 07
      48 |                   |               |               |               |               |               |               | A-3 05 58     | C#4 05 58     | G-4 05 58     | E-5 07
      54 |                   |               |               |               |               |               |               |               |               |               | G-5 07 60
      55 |                   |               |               |               |               |               |               |               |               |               |               | ... .. .. XFFFF
      56 |                   | OFF           |               | D-4 04 28     |               | C-4 03        |               |               |               |               | E-5 07 58
      57 |                   |               |               | D-4 04 30
      58 |                   |               |               | D-4 04 38
      59 |                   |               |               | D-4 04 44     |               |               |               |               |               |               | C#5 07 68
      60 |                   |               |               | D-4 04 58
      62 |                   |               |               | D-4 04 68
      63 |                   |               |               | D-4 04 7F

  as-played:
    rows: 64
    grid: |
      00 | C#4 01            |               |               |               |               | C#5 04 70     | D-2 06        | A-3 05 60 P40 | E-4 05 60 P80 | F-4 05 60 PC0
      02 | D-4 01
      03 | D#4 01            |               |               |               |               |               | D-2 06 58
      04 | E-4 01            |               |               |               |               |               | OFF
      06 | F-4 01
      07 | F#4 01
      08 | G-4 01
      10 | G#4 01            |               |               |               |               |               | D-2 06
      12 | A-4 01            |               |               |               |               |               | OFF
      14 | A#4 01            |               |               |               |               |               | C-2 06 68
      16 | B-4 01            |               |               |               |               |               | A#1 06        |               | D-4 05 60
      18 | C-5 01            |               |               |               |               |               | A#1 06 60
      20 | C#5 01            |               |               |               |               |               | OFF
      22 | D-5 01
      23 | D#5 01
      24 | E-5 01
      26 | F-5 01
      27 | F#5 01            |               |               |               |               |               | F-2 06 68
      28 | G-5 01
      29 |                   |               |               |               |               |               | OFF
      30 | G#5 01            |               |               |               |               |               | A-1 06 60
      31 | A-5 01
      32 | C#4 01            |               |               |               |               |               | G-1 06        | A#3 05 60
      34 | D-4 01
      35 | D#4 01            |               |               |               |               |               | G-1 06 58
      36 | E-4 01            |               |               |               |               |               | OFF
      38 | F-4 01
      39 | F#4 01
      40 | G-4 01
      42 | G#4 01            |               |               |               |               |               | G-1 06
      44 | A-4 01            |               |               |               |               |               | OFF
      46 | A#4 01            |               |               |               |               |               | A#1 06 68
      48 | B-4 01            |               |               |               |               |               | A-1 06        | A-3 05 60     | C#4 05 60     | G-4 05 60
      50 | C-5 01            |               |               |               |               |               | A-1 06 60
      52 | C#5 01            |               |               |               |               |               | OFF
      54 | D-5 01
      55 | D#5 01
      56 | E-5 01
      58 | F-5 01
      59 | F#5 01            |               |               |               |               |               | E-2 06 68
      60 | G-5 01
      61 | D#5 01            |               |               |               |               |               | OFF
      62 | C#5 01            |               |               |               |               |               | C#2 06 68
      63 | E-4 01 60

  on-keys:
    rows: 64
    grid: |
      00 | C#4 01            |               |               |               | F#4 04 58     |               | D-2 06        | A-3 05 60 P40 | E-4 05 60 P80 | F-4 05 60 PC0
      01 |                   |               |               |               | F#4 04 28
      02 | D-4 01            |               |               |               | F#4 04 48
      03 | D#4 01            |               |               |               | F#4 04 30     |               | D-2 06 58
      04 | E-4 01            |               |               |               | F#4 04 58     |               | OFF           |               |               |               | A-5 07
      05 |                   |               |               |               | F#4 04 28
      06 | F-4 01            |               |               |               | F#4 04 48
      07 | F#4 01            |               |               |               | F#4 04 30     |               |               |               |               |               | F-5 07 60
      08 | G-4 01            |               |               |               | F#4 04 58
      09 |                   |               |               |               | F#4 04 28
      10 | G#4 01            |               |               |               | F#4 04 48     |               | D-2 06        |               |               |               | E-5 07 68
      11 |                   |               |               |               | F#4 04 30
      12 | A-4 01            |               |               |               | F#4 04 58     |               | OFF           |               |               |               | D-5 07
      13 |                   |               |               |               | F#4 04 28
      14 | A#4 01            |               |               |               | A#4 04 50     |               | C-2 06 68
      16 | B-4 01            |               |               |               | F#4 04 58     |               | A#1 06        |               | D-4 05 60
      17 |                   |               |               |               | F#4 04 28
      18 | C-5 01            |               |               |               | F#4 04 48     |               | A#1 06 60     |               |               |               | F-5 07 60
      19 |                   |               |               |               | F#4 04 30
      20 | C#5 01            |               |               |               | F#4 04 58     |               | OFF
      21 |                   |               |               |               | F#4 04 28
      22 | D-5 01            |               |               |               | F#4 04 48     |               |               |               |               |               | D-5 07 58
      23 | D#5 01            |               |               |               | F#4 04 30
      24 | C#4 01            |               |               |               | F#4 04 58     |               |               |               |               |               | A-4 07 68
      25 |                   |               |               |               | F#4 04 28
      26 | F-5 01            |               |               |               | F#4 04 48
      27 | D#4 01            |               |               |               | F#4 04 30     |               | F-2 06 68
      28 | G-5 01            |               |               |               | F#4 04 58
      29 |                   |               |               |               | F#4 04 28     |               | OFF
      30 | A#4 01            |               |               |               | A#4 04 50     |               | A-1 06 60
      32 | C#4 01            |               |               |               | F#4 04 58     |               | G-1 06        | A#3 05 60
      33 |                   |               |               |               | F#4 04 28
      34 | D-4 01            |               |               |               | F#4 04 48
      35 | C#4 01            |               |               |               | F#4 04 30     |               | G-1 06 58
      36 | E-4 01            |               |               |               | F#4 04 58     |               | OFF           |               |               |               | A#5 07
      37 |                   |               |               |               | F#4 04 28
      38 | F#4 01            |               |               |               | F#4 04 48
      39 | G#4 01            |               |               |               | F#4 04 30     |               |               |               |               |               | A-5 07 60
      40 | G-4 01            |               |               |               | F#4 04 58
      41 |                   |               |               |               | F#4 04 28
      42 | G#4 01            |               |               |               | F#4 04 48     |               | G-1 06        |               |               |               | F-5 07 68
      43 | D#5 01            |               |               |               | F#4 04 30
      44 | A-4 01            |               |               |               | F#4 04 58     |               | OFF           |               |               |               | D-5 07
      45 |                   |               |               |               | F#4 04 28
      46 | A#4 01            |               |               |               | A#4 04 50     |               | A#1 06 68
      48 | B-4 01            |               |               |               | F#4 04 58     |               | A-1 06        | A-3 05 60     | C#4 05 60     | G-4 05 60     | E-5 07
      49 |                   |               |               |               | F#4 04 28
      50 | C-5 01            |               |               |               | F#4 04 48     |               | A-1 06 60
      51 |                   |               |               |               | F#4 04 30
      52 | C#5 01            |               |               |               | F#4 04 58     |               | OFF
      53 |                   |               |               |               | F#4 04 28
      54 | D#5 01            |               |               |               | F#4 04 48     |               |               |               |               |               | G-5 07 60
      55 | E-4 01            |               |               |               | F#4 04 30
      56 | E-5 01            |               |               |               |               |               |               |               |               |               | E-5 07 58
      57 | B-4 01
      58 | A-4 01
      59 |                   |               |               |               |               |               | E-2 06 68     |               |               |               | C#5 07 68
      60 | F#5 01            |               |               |               |               | D-4 03
      61 | G-5 01            |               |               |               |               |               | OFF
      62 | A-5 01            |               |               |               |               |               | C#2 06 68
      63 | G-5 01

  by-effect:
    rows: 64
    grid: |
      00 | C-4 01 .. N01     |               | C-4 04        |               |               | C#5 04 70     | G-1 06        | A#3 05 50 P40 | D-4 05 50 P80 | A-4 05 50 PC0 | D-5 08
      02 | C-4 01 .. N02
      03 | C-4 01 60 N01     |               | C-4 04 50     |               |               |               | G-1 06 58
      04 | C-4 01 .. N04     |               |               | D#4 04 60     |               |               | OFF
      06 | C-4 01 .. N06     |               |               |               |               |               | G-2 06 58
      07 | D-4 01 60 N06     |               |               |               |               |               | OFF
      08 | C-4 01 .. N07
      09 | C-4 01 .. N0F
      10 | C-4 01 .. N08     |               | C-4 04 70     |               |               |               | G-1 06        |               |               |               | C-5 08
      12 | C-4 01 .. N09     |               |               | D#4 04 68     |               |               | OFF           |               |               |               | A#4 08
      14 | C-4 01 .. N0A     |               |               |               |               |               | D-2 06 68
      16 | C-4 01 .. N0B     |               | C-4 04        |               |               |               | F-2 06        | A-3 05 50     | C-4 05 50     | G-4 05 50     | C-5 08
      18 | A#3 01 68 N04
      19 |                   |               | C-4 04 50     |               |               |               | F-2 06 58
      20 | C-4 01 .. N0D     |               |               | D#4 04 60     |               |               | OFF
      22 | C-4 01 .. N0E     |               |               |               |               |               |               |               |               |               | A-4 08
      23 | C-4 01 .. N0F
      24 | C-4 01 .. N01
      26 | C-4 01 .. N11     |               | C-4 04 70     |               |               |               | C-2 06
      27 | C-4 01 .. N12
      28 | C-4 01 .. N13     |               |               | D#4 04 68     |               |               | OFF
      30 | D#4 01 58 N04     |               |               |               |               |               | A-1 06 68     |               |               |               | OFF
      31 | F-4 01 60 N04
      32 | C-4 01 .. N01     |               | C-4 04        |               |               |               | A#1 06        | A#3 05 50     | D-4 05 50     | F-4 05 50     | A#4 08
      34 | C-4 01 .. N02
      35 | C-4 01 60 N01     |               | C-4 04 50     |               |               |               | A#1 06 58
      36 | C-4 01 .. N04     |               |               | D#4 04 60     |               |               | OFF
      38 | C-4 01 .. N06     |               |               |               |               |               | A#2 06 58     |               |               |               | C-5 08
      39 | C-4 01 .. N08     |               |               |               |               |               | OFF
      40 | C-4 01 .. N07 R26
      42 | C-4 01 .. N08     |               | C-4 04 70     |               |               |               | A#1 06        |               |               |               | D-5 08
      44 | C-4 01 .. N09     |               |               | D#4 04 68     |               |               | OFF
      46 | C-4 01 .. N0A     |               |               |               |               |               | F-2 06 68     |               |               |               | F-5 08
      48 | C-4 01 .. N0B     |               | C-4 04        |               |               |               | A-1 06        | A-3 05 50     | C#4 05 50     | E-4 05 50     | E-5 08
      50 | C-4 01 .. N0C
      51 |                   |               | C-4 04 50     |               |               |               | A-1 06 58
      52 | C-4 01 .. N0D     |               |               | D#4 04 60     |               |               | OFF
      54 | C-4 01 .. N0F
      55 | C-4 01 .. N01
      56 | G-4 01 58 N04     |               |               |               |               |               | E-2 06
      57 | F-4 01 60 N04
      58 | D#4 01 68 N04     |               | C-4 04 70
      59 |                   |               |               |               |               |               | A-1 06
      60 | C-4 01 .. N04     |               |               | D#4 04 68     |               |               |               |               |               |               | OFF
      61 | A#3 01 .. N04     |               |               |               |               |               | OFF
      62 | G-3 01 .. N09     |               |               |               |               |               | C#2 06 68

  answer:
    rows: 64
    grid: |
      00 | C-4 01 .. N01     |               | C-4 04        |               | F#4 04 58     |               | D-2 06        | A-3 05 60 P40 | E-4 05 60 P80 | F-4 05 60 PC0
      01 |                   |               |               |               | F#4 04 28
      02 | C-4 01 .. N02     |               |               |               | F#4 04 48
      03 | C-4 01 60 N01     |               | C-4 04 50     |               | F#4 04 30     |               | D-2 06 58
      04 | C-4 01 .. N04     |               |               | D#4 04 60     | F#4 04 58     |               | OFF           |               |               |               | A-5 07
      05 |                   |               |               |               | F#4 04 28
      06 | C-4 01 .. N06     |               |               |               | F#4 04 48
      07 | D-4 01 60 N06     |               |               |               | F#4 04 30     |               |               |               |               |               | F-5 07 60
      08 | C-4 01 .. N07     |               |               |               | F#4 04 58
      09 | C-4 01 .. N0F     |               |               |               | F#4 04 28
      10 | C-4 01 .. N08     |               | C-4 04 70     |               | F#4 04 48     |               | D-2 06        |               |               |               | E-5 07 68
      11 |                   |               |               |               | F#4 04 30
      12 | C-4 01 .. N09     |               |               | D#4 04 68     | F#4 04 58     |               | OFF           |               |               |               | F-5 07
      13 |                   |               |               |               | F#4 04 28
      14 | C-4 01 .. N0A     |               |               |               | A#4 04 50     |               | C-2 06 68     |               |               |               | A-5 07 68
      16 | C-4 01 .. N0B     |               | C-4 04        |               | F#4 04 58     |               | A#1 06        |               | D-4 05 60     |               | D-6 07
      17 |                   |               |               |               | F#4 04 28
      18 | A#3 01 68 N04     |               |               |               | F#4 04 48     |               | A#1 06 60
      19 |                   |               | C-4 04 50     |               | F#4 04 30
      20 | C-4 01 .. N0D     |               |               | D#4 04 60     | F#4 04 58     |               | OFF
      21 |                   |               |               |               | F#4 04 28
      22 | C-4 01 .. N0E     |               |               |               | F#4 04 48     |               |               |               |               |               | C-6 07 60
      23 | C-4 01 .. N0F     |               |               |               | F#4 04 30
      24 | C-4 01 .. N01     |               |               |               | F#4 04 58     |               |               |               |               |               | A-5 07 68
      25 |                   |               |               |               | F#4 04 28
      26 | C-4 01 .. N11     |               | C-4 04 70     |               | F#4 04 48
      27 | C-4 01 .. N12     |               |               |               | F#4 04 30     |               | F-2 06 68
      28 | C-4 01 .. N13     |               |               | D#4 04 68     | F#4 04 58
      29 |                   |               |               |               | F#4 04 28     |               | OFF
      30 | D#4 01 58 N04     |               |               |               | A#4 04 50     |               | A-1 06 60     |               |               |               | F-5 07 50
      31 | F-4 01 60 N04
      32 | C-4 01 .. N01     |               | C-4 04        |               | F#4 04 58     |               | G-1 06        | A#3 05 60     |               |               | G-5 07
      33 |                   |               |               |               | F#4 04 28
      34 | C-4 01 .. N02     |               |               |               | F#4 04 48
      35 | C-4 01 60 N01     |               | C-4 04 50     |               | F#4 04 30     |               | G-1 06 58     |               |               |               | A-5 07 60
      36 | C-4 01 .. N04     |               |               | D#4 04 60     | F#4 04 58     |               | OFF
      37 |                   |               |               |               | F#4 04 28
      38 | C-4 01 .. N06     |               |               |               | F#4 04 48     |               |               |               |               |               | A#5 07
      39 | C-4 01 .. N08     |               |               |               | F#4 04 30
      40 | C-4 01 .. N07 R26 |               |               |               | F#4 04 58
      41 |                   |               |               |               | F#4 04 28
      42 | C-4 01 .. N08     |               | C-4 04 70     |               | F#4 04 48     |               | G-1 06        |               |               |               | A-5 07 60
      43 |                   |               |               |               | F#4 04 30
      44 | C-4 01 .. N09     |               |               | D#4 04 68     | F#4 04 58     |               | OFF           |               |               |               | F-5 07 68
      45 |                   |               |               |               | F#4 04 28
      46 | C-4 01 .. N0A     |               |               |               | A#4 04 50     |               | A#1 06 68
      48 | C-4 01 .. N0B     |               |               |               | F#4 04 58     |               | A-1 06        | A-3 05 60     | C#4 05 60     | G-4 05 60     | E-5 07
      49 |                   |               |               |               | F#4 04 28
      50 | C-4 01 .. N0C     |               |               |               | F#4 04 48     |               | A-1 06 60
      51 |                   |               |               |               | F#4 04 30
      52 | C-4 01 .. N0D     |               |               |               | F#4 04 58     |               | OFF
      53 |                   |               |               |               | F#4 04 28
      54 | C-4 01 .. N0E     |               |               |               | F#4 04 48
      55 | C-4 01 .. N0F     |               |               |               | F#4 04 30
      56 | C-4 01 50 N13 R06
      57 | C-4 01 58 N13 R06
      58 | C-4 01 60 N13 R04
      59 | C-4 01 70 N13 R03
      60 | C-3 01 .. N09

  under:
    rows: 64
    grid: |
      00 | OFF               | F-3 02        |               |               |               | C#5 04 70     | G-1 06 68     | A#3 05 60 P40 | D-4 05 60 P80 | A-4 05 60 PC0 |               | ... .. .. Z7000
      08 |                   |               |               |               |               | D-6 03 58
      16 |                   |               |               |               |               |               | F-1 06 68     | A-3 05 60     | C-4 05 60     | G-4 05 60     | C-5 07 60
      19 |                   |               |               |               |               |               |               |               |               |               | A-5 07 60
      24 |                   |               |               |               |               | C-6 03 58
      32 |                   | F-3 02        |               |               |               |               | A#1 06 68     | A#3 05 60     | D-4 05 60     | F-4 05 60     | D-5 07 60
      35 |                   |               |               |               |               |               |               |               |               |               | F-5 07 60
      40 |                   |               |               |               |               | A#5 03 58
      48 |                   |               |               |               |               |               | A-1 06 68     | A-3 05 60     | C#4 05 60     | E-4 05 60     | E-5 07 60
      51 |                   |               |               |               |               |               |               |               |               |               | C#5 07 60
      56 |                   |               |               |               |               | A-5 03 58
      62 |                   |               |               |               |               |               | OFF
      63 |                   |               |               |               |               |               |               |               |               |               |               | ... .. .. XA000

  rise:
    rows: 64
    grid: |
      00 |                   | G-3 02        | C-4 04 50     |               |               |               |               | A-3 05 60 P40 | E-4 05 60 P80 | F-4 05 60 PC0 |               | ... .. .. ZA000
      04 |                   |               | C-4 04 52     | C#4 04 60     |               |               |               |               |               |               | A-5 07
      07 |                   |               |               |               |               |               |               |               |               |               | F-5 07 60
      08 |                   |               | C-4 04 55
      10 |                   |               |               |               |               |               |               |               |               |               | E-5 07 68
      12 |                   |               | C-4 04 58     | C#4 04 60     |               |               |               |               |               |               | D-5 07
      16 |                   |               | C-4 04 5A     |               | F#4 04 58     |               |               |               | D-4 05 60
      17 |                   |               |               |               | F#4 04 28
      18 |                   |               |               |               | F#4 04 48     |               |               |               |               |               | F-5 07 60
      19 |                   |               |               |               | F#4 04 30
      20 |                   |               | C-4 04 5D     | C#4 04 60     | F#4 04 58
      21 |                   |               |               |               | F#4 04 28
      22 |                   |               |               |               | F#4 04 48     |               |               |               |               |               | D-5 07 58
      23 |                   |               |               |               | F#4 04 30
      24 |                   |               | C-4 04 60     |               | F#4 04 58     |               |               |               |               |               | A-4 07 68
      25 |                   |               |               |               | F#4 04 28
      26 |                   |               |               |               | F#4 04 48
      27 |                   |               |               |               | F#4 04 30
      28 |                   |               | C-4 04 62     | C#4 04 60     | F#4 04 58
      29 |                   |               |               |               | F#4 04 28
      30 |                   |               |               |               | A#4 04 50
      32 |                   | C-4 02        | C-4 04 65     |               | F#4 04 58     |               |               | A#3 05 60
      33 |                   |               |               |               | F#4 04 28
      34 |                   |               |               |               | F#4 04 48
      35 |                   |               |               |               | F#4 04 30
      36 |                   |               | C-4 04 68     | C#4 04 60     | F#4 04 58     |               |               |               |               |               | A#5 07
      37 |                   |               |               |               | F#4 04 28
      38 |                   |               |               |               | F#4 04 48
      39 |                   |               |               |               | F#4 04 30     |               |               |               |               |               | A-5 07 60
      40 |                   |               | C-4 04 6A     |               | F#4 04 58
      41 |                   |               |               |               | F#4 04 28
      42 |                   |               |               |               | F#4 04 48     |               |               |               |               |               | F-5 07 68
      43 |                   |               |               |               | F#4 04 30
      44 |                   |               | C-4 04 6D     | C#4 04 60     | F#4 04 58     |               |               |               |               |               | D-5 07
      45 |                   |               |               |               | F#4 04 28
      46 |                   |               |               |               | A#4 04 50
      47 |                   |               |               |               |               |               |               |               |               |               |               | ... .. .. XFFFF
      48 |                   |               | C-4 04 70     | D-4 04 30     | F#4 04 58     |               |               | A-3 05 60     | C#4 05 60     | G-4 05 60     | E-5 07
      49 |                   |               |               |               | F#4 04 28
      50 |                   |               |               | D-4 04 38     | F#4 04 48
      51 |                   |               |               | D-4 04 30     | F#4 04 30
      52 |                   |               | C-4 04 72     | D-4 04 48     | F#4 04 58
      53 |                   |               |               | D-4 04 38     | F#4 04 28
      54 |                   |               |               | D-4 04 58     | F#4 04 48     |               |               |               |               |               | G-5 07 60
      55 |                   |               |               | D-4 04 60     | F#4 04 30
      56 |                   | OFF           |               | C-5 04        |               | C-4 03        |               |               |               |               | E-5 07 58
      57 |                   |               |               | C-5 04 60
      58 |                   |               |               | A-4 04
      59 |                   |               |               | A-4 04 60     |               |               |               |               |               |               | C#5 07 68
      60 |                   |               |               | G-4 04
      61 |                   |               |               | F-4 04
      62 |                   |               |               | D-4 04
      63 |                   |               |               | D-4 04 .. R06

  together:
    rows: 64
    grid: |
      00 | C-4 01 .. N01     |               | C-4 04        |               | F#4 04 58     | C#5 04 70     | G-1 06        | A#3 05 58 P40 | D-4 05 58 P80 | A-4 05 58 PC0 | D-5 08
      01 |                   |               |               |               | F#4 04 28
      02 | C-4 01 .. N02     |               |               |               | F#4 04 48
      03 | C-4 01 60 N01     |               | C-4 04 50     |               | F#4 04 30     |               | G-1 06 58
      04 | C-4 01 .. N04     |               |               | D#4 04 60     | F#4 04 58     |               | OFF
      05 |                   |               |               |               | F#4 04 28
      06 | C-4 01 .. N06     |               |               |               | F#4 04 48     |               | G-2 06 58
      07 | D-4 01 60 N06     |               |               |               | F#4 04 30     |               | OFF
      08 | C-4 01 .. N07     |               |               |               | F#4 04 58
      09 | C-4 01 .. N0F     |               |               |               | F#4 04 28
      10 | C-4 01 .. N08     |               | C-4 04 70     |               | F#4 04 48     |               | G-1 06        |               |               |               | C-5 08
      11 |                   |               |               |               | F#4 04 30
      12 | C-4 01 .. N09     |               |               | D#4 04 68     | F#4 04 58     |               | OFF           |               |               |               | A#4 08
      13 |                   |               |               |               | F#4 04 28
      14 | C-4 01 .. N0A     |               |               |               | A#4 04 50     |               | D-2 06 68
      16 | C-4 01 .. N0B     |               | C-4 04        |               | F#4 04 58     |               | F-2 06        | A-3 05 58     | C-4 05 58     | G-4 05 58     | C-5 08
      17 |                   |               |               |               | F#4 04 28
      18 | A#3 01 68 N04     |               |               |               | F#4 04 48
      19 |                   |               | C-4 04 50     |               | F#4 04 30     |               | F-2 06 58
      20 | C-4 01 .. N0D     |               |               | D#4 04 60     | F#4 04 58     |               | OFF
      21 |                   |               |               |               | F#4 04 28
      22 | C-4 01 .. N0E     |               |               |               | F#4 04 48     |               |               |               |               |               | A-4 08
      23 | C-4 01 .. N0F     |               |               |               | F#4 04 30
      24 | C-4 01 .. N01     |               |               |               | F#4 04 58
      25 |                   |               |               |               | F#4 04 28
      26 | C-4 01 .. N11     |               | C-4 04 70     |               | F#4 04 48     |               | C-2 06
      27 | C-4 01 .. N12     |               |               |               | F#4 04 30
      28 | C-4 01 .. N13     |               |               | D#4 04 68     | F#4 04 58     |               | OFF
      29 |                   |               |               |               | F#4 04 28
      30 | D#4 01 58 N04     |               |               |               | A#4 04 50     |               | A-1 06 68     |               |               |               | OFF
      31 | F-4 01 60 N04
      32 | C-4 01 .. N01     |               | C-4 04        |               | F#4 04 58     |               | A#1 06        | A#3 05 58     | D-4 05 58     | F-4 05 58     | A#4 08
      33 |                   |               |               |               | F#4 04 28
      34 | C-4 01 .. N02     |               |               |               | F#4 04 48
      35 | C-4 01 60 N01     |               | C-4 04 50     |               | F#4 04 30     |               | A#1 06 58
      36 | C-4 01 .. N04     |               |               | D#4 04 60     | F#4 04 58     |               | OFF
      37 |                   |               |               |               | F#4 04 28
      38 | C-4 01 .. N06     |               |               |               | F#4 04 48     |               | A#2 06 58     |               |               |               | C-5 08
      39 | C-4 01 .. N08     |               |               |               | F#4 04 30     |               | OFF
      40 | C-4 01 .. N07 R26 |               |               |               | F#4 04 58
      41 |                   |               |               |               | F#4 04 28
      42 | C-4 01 .. N08     |               | C-4 04 70     |               | F#4 04 48     |               | A#1 06        |               |               |               | D-5 08
      43 |                   |               |               |               | F#4 04 30
      44 | C-4 01 .. N09     |               |               | D#4 04 68     | F#4 04 58     |               | OFF
      45 |                   |               |               |               | F#4 04 28
      46 | C-4 01 .. N0A     |               |               |               | A#4 04 50     |               | F-2 06 68     |               |               |               | F-5 08
      48 | C-4 01 .. N0B     |               | C-4 04        |               | F#4 04 58     |               | A-1 06        | A-3 05 58     | C#4 05 58     | E-4 05 58     | E-5 08
      49 |                   |               |               |               | F#4 04 28
      50 | C-4 01 .. N0C     |               |               |               | F#4 04 48
      51 |                   |               | C-4 04 50     |               | F#4 04 30     |               | A-1 06 58
      52 | C-4 01 .. N0D     |               |               | D#4 04 60     | F#4 04 58     |               | OFF
      53 |                   |               |               |               | F#4 04 28
      54 | C-4 01 .. N0E     |               |               |               | F#4 04 48
      55 | C-4 01 .. N0F     |               |               |               | F#4 04 30
      56 | C-4 01 .. N10     |               |               |               | F#4 04 58     |               | E-2 06
      57 | C-4 01 .. N0B     |               |               |               | F#4 04 28
      58 | D-4 01 68 N04     |               | C-4 04 70     |               | F#4 04 48
      59 |                   |               |               |               | F#4 04 30     |               | A-1 06
      60 | C-4 01 .. N13     |               |               | D#4 04 68     | F#4 04 58     |               |               |               |               |               | OFF
      61 |                   |               |               |               | F#4 04 28     |               | OFF
      62 | C-4 01 .. N15     |               |               |               | A#4 04 50     |               | C#2 06 68
      63 | C-4 01 60 N13

  home:
    rows: 64
    grid: |
      00 | C#4 01            |               | C-4 04        |               | F#4 04 58     | C#5 04 70     | D-2 06        | A-3 05 60 P40 | E-4 05 60 P80 | F-4 05 60 PC0
      01 |                   |               |               |               | F#4 04 28
      02 | D-4 01            |               |               |               | F#4 04 48
      03 | D#4 01            |               | C-4 04 50     |               | F#4 04 30     |               | D-2 06 58
      04 | E-4 01            |               |               | D#4 04 60     | F#4 04 58     |               | OFF           |               |               |               | A-5 07
      05 |                   |               |               |               | F#4 04 28
      06 | F-4 01            |               |               |               | F#4 04 48
      07 | F#4 01            |               |               |               | F#4 04 30     |               |               |               |               |               | F-5 07 60
      08 | G-4 01            |               |               |               | F#4 04 58
      09 |                   |               |               |               | F#4 04 28
      10 | G#4 01            |               | C-4 04 70     |               | F#4 04 48     |               | D-2 06        |               |               |               | E-5 07 68
      11 |                   |               |               |               | F#4 04 30
      12 | A-4 01            |               |               | D#4 04 68     | F#4 04 58     |               | OFF           |               |               |               | F-5 07
      13 |                   |               |               |               | F#4 04 28
      14 | A#4 01            |               |               |               | A#4 04 50     |               | C-2 06 68     |               |               |               | A-5 07 68
      16 | B-4 01            |               | C-4 04        |               | F#4 04 58     |               | A#1 06        |               | D-4 05 60     |               | D-6 07
      17 |                   |               |               |               | F#4 04 28
      18 | C-5 01            |               |               |               | F#4 04 48     |               | A#1 06 60
      19 |                   |               | C-4 04 50     |               | F#4 04 30
      20 | C#5 01            |               |               | D#4 04 60     | F#4 04 58     |               | OFF
      21 |                   |               |               |               | F#4 04 28
      22 | D-5 01            |               |               |               | F#4 04 48     |               |               |               |               |               | C-6 07 60
      23 | D#5 01            |               |               |               | F#4 04 30
      24 | E-5 01            |               |               |               | F#4 04 58     |               |               |               |               |               | A-5 07 68
      25 |                   |               |               |               | F#4 04 28
      26 | F-5 01            |               | C-4 04 70     |               | F#4 04 48
      27 | F#5 01            |               |               |               | F#4 04 30     |               | F-2 06 68
      28 | G-5 01            |               |               | D#4 04 68     | F#4 04 58
      29 |                   |               |               |               | F#4 04 28     |               | OFF
      30 | G#5 01            |               |               |               | A#4 04 50     |               | A-1 06 60     |               |               |               | F-5 07 50
      31 | A-5 01
      32 | C#4 01            |               | C-4 04        |               | F#4 04 58     |               | G-1 06        | A#3 05 60     |               |               | G-5 07
      33 |                   |               |               |               | F#4 04 28
      34 | D-4 01            |               |               |               | F#4 04 48
      35 | D#4 01            |               | C-4 04 50     |               | F#4 04 30     |               | G-1 06 58     |               |               |               | A-5 07 60
      36 | E-4 01            |               |               | D#4 04 60     | F#4 04 58     |               | OFF
      37 |                   |               |               |               | F#4 04 28
      38 | F-4 01            |               |               |               | F#4 04 48     |               |               |               |               |               | A#5 07
      39 | F#4 01            |               |               |               | F#4 04 30
      40 | G-4 01            |               |               |               | F#4 04 58
      41 |                   |               |               |               | F#4 04 28
      42 | G#4 01            |               | C-4 04 70     |               | F#4 04 48     |               | G-1 06        |               |               |               | A-5 07 60
      43 |                   |               |               |               | F#4 04 30
      44 | A-4 01            |               |               | D#4 04 68     | F#4 04 58     |               | OFF           |               |               |               | F-5 07 68
      45 |                   |               |               |               | F#4 04 28
      46 | A#4 01            |               |               |               | A#4 04 50     |               | A#1 06 68
      48 | B-4 01            |               | C-4 04        |               | F#4 04 58     |               | A-1 06        | A-3 05 60     | C#4 05 60     | G-4 05 60     | E-5 07
      49 |                   |               |               |               | F#4 04 28
      50 | C-5 01            |               |               |               | F#4 04 48     |               | A-1 06 60
      51 |                   |               | C-4 04 50     |               | F#4 04 30
      52 | C#5 01            |               |               | D#4 04 60     | F#4 04 58     |               | OFF
      53 |                   |               |               |               | F#4 04 28
      54 | D-5 01            |               |               |               | F#4 04 48
      55 | D#5 01            |               |               |               | F#4 04 30
      56 | C-4 01 .. N04     |               |               |               |               | C-4 03
      57 | B-3 01 70 N04
      58 | A-3 01 68 N04     |               | C-4 04 70
      59 | G-3 01 60 N04     |               |               |               |               |               | E-2 06 68
      60 | F-3 01 68 N09     |               |               | D#4 04 68
      61 |                   |               |               |               |               |               | OFF
      62 | G-3 01 .. N01     |               |               |               |               |               | C#2 06 68

  out:
    rows: 48
    grid: |
      00 | OFF               | C-4 02        | C-4 04        |               |               | C#5 04 70     | D-2 06        | A-3 05 58 P40 | E-4 05 58 P80 | F-4 05 58 PC0 | D-5 07        | ... .. .. ZC000
      06 |                   |               |               |               |               |               |               |               |               |               | A-5 07 50
      12 |                   |               |               |               |               |               |               |               |               |               | E-5 07 48
      24 |                   |               |               |               |               |               |               |               |               |               | D-5 07 40
      28 |                   |               |               |               |               |               | OFF
      31 |                   |               |               |               |               |               |               |               |               |               |               | ... .. .. X1000
      32 |                   |               |               |               |               |               |               | OFF           | OFF           | OFF

order: [slow, wake, as-played, on-keys, by-effect, answer, under, rise, together, home, out]
