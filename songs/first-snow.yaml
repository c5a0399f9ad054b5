# A waltz in E minor for a small orchestra. A bar is 12 rows, and `F` bends the tempo at the ends of phrases.
format: 1
title: First Snow
tempo: 126
rows_per_beat: 4

instruments:
  - name: flute
    about: "A soft flute with a chiff of breath, and vibrato on long notes."
    voices: 2
    modules:
      breath: { type: input, value: 0.4 }
      vibrato: { type: input, value: 0.4 }
      tube: { type: additive, harmonics: [1, 0.32, 0.16, 0.05, 0.03, 0.01] }
      air: { type: noise }
      chiff: { type: envelope, attack: 12 ms, decay: 160 ms, sustain: 0.28, release: 90 ms, curve: 0.8 }
      blow: { type: multiply }
      hiss: { type: amplifier, gain: 0 }
      band: { type: filter, mode: bandpass, cutoff: 785 Hz, q: 1.6 }
      env: { type: envelope, attack: 55 ms, decay: 300 ms, sustain: 0.85, release: 150 ms, curve: 0.5 }
      amp: { type: amplifier, gain: 0 }
      sway: { type: lfo, rate: 5 Hz }
      onset: { type: range, beyond: clamp, from_low: 0.2, from_high: 0.7, to_high: 0 }
      wobble: { type: multiply }
    pipes:
      - note.pitch -> tube.freq
      - note.gate -> chiff.gate
      - note.gate -> env.gate
      - chiff -> blow.a
      - breath -> blow.b
      - air -> hiss
      - hiss -> band
      - band -> amp * 2
      - blow -> hiss.gain
      - note.pitch -> band.cutoff * 0.8
      - tube -> amp
      - note.time -> onset
      - vibrato -> onset.to_high
      - sway -> wobble.a
      - onset -> wobble.b
      - wobble -> tube.tune * 0.35
      - env -> amp.gain
      - amp -> out * -17.5 dB

  - name: violin
    about: "One bowed string with the resonances of a wooden body; lower down it is a cello."
    voices: 2
    modules:
      vibrato: { type: input, value: 0.4 }
      bow: { type: oscillator, wave: saw }
      env: { type: envelope, attack: 80 ms, decay: 400 ms, sustain: 0.88, release: 220 ms, curve: 0.4 }
      lpf: { type: filter, cutoff: 1.3 kHz }
      amp: { type: amplifier, gain: 0 }
      sway: { type: lfo, rate: 5.5 Hz }
      onset: { type: range, beyond: clamp, from_low: 0.2, from_high: 0.7, to_high: 0 }
      wobble: { type: multiply }
    pipes:
      - note.pitch -> bow.freq
      - note.gate -> env.gate
      - bow -> lpf
      - lpf -> amp
      - env -> lpf.cutoff
      - note.velocity -> lpf.cutoff * 0.7
      - note.pitch -> lpf.cutoff * 0.3
      - note.time -> onset
      - vibrato -> onset.to_high
      - sway -> wobble.a
      - onset -> wobble.b
      - wobble -> bow.tune * 0.5
      - env -> amp.gain
      - amp -> out * -16.5 dB
    effects:
      modules:
        wood: { type: eq, freq: 470 Hz, gain: 5 dB, q: 2 }
        hollow: { type: eq, freq: 1.4 kHz, gain: -7 dB, q: 1.8 }
        bridge: { type: eq, freq: 2.7 kHz, gain: 6 dB, q: 1.6 }
      pipes:
        - voices -> wood
        - wood -> hollow
        - hollow -> bridge
        - bridge -> out

  - name: clarinet
    about: "A hollow, woody reed made mostly of odd harmonics."
    voices: 2
    modules:
      bore: { type: additive, harmonics: [1, 0.04, 0.7, 0.07, 0.45, 0.1, 0.24, 0.05, 0.12, 0.03, 0.06, 0.02, 0.03] }
      env: { type: envelope, attack: 35 ms, sustain: 0.88, release: 110 ms, curve: 0.4 }
      lpf: { type: filter, cutoff: 650 Hz }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> bore.freq
      - note.gate -> env.gate
      - bore -> lpf
      - lpf -> amp
      - env -> lpf.cutoff
      - note.velocity -> lpf.cutoff * 1.2
      - note.pitch -> lpf.cutoff * 0.5
      - env -> amp.gain
      - amp -> out * -19.5 dB

  - name: music-box
    about: "Small steel teeth with a bright, unrelated ping; high up it is a glockenspiel."
    voices: 4
    modules:
      sparkle: { type: input, value: 0.5 }
      force: { type: constant, value: 0 }
      tone: { type: oscillator }
      env: { type: envelope, mode: oneshot, attack: 0.7 ms, decay: 3.6 s, curve: 1 }
      amp: { type: amplifier, gain: 0 }
      ring: { type: oscillator, tune: 17.58 }
      ring-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 900 ms, curve: 1 }
      ring-amp: { type: amplifier, gain: 0 }
      ping: { type: oscillator, tune: 29.2 }
      ping-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 350 ms, curve: 1 }
      ping-amp: { type: amplifier, gain: 0 }
      overtones: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> tone.freq
      - note.pitch -> ring.freq
      - note.pitch -> ping.freq
      - note.gate -> env.gate
      - note.gate -> ring-env.gate
      - note.gate -> ping-env.gate
      - sparkle -> force.value
      - note.velocity -> force.value * 0.5
      - tone -> amp
      - note.pitch -> env.decay * -0.5
      - overtones -> amp
      - force -> overtones.gain
      - ring -> ring-amp
      - ring-amp -> overtones * 0.2
      - ring-env -> ring-amp.gain
      - ping -> ping-amp
      - ping-amp -> overtones * 0.35
      - ping-env -> ping-amp.gain
      - env -> amp.gain
      - amp -> out * -16 dB

  - name: harp
    about: "A concert harp, whose strings ring on after the key is up."
    voices: 6
    modules:
      wire: { type: string, decay: 4 s, release: 1.5 s, damping: 0.45, position: 0.3 }
      lpf: { type: filter, cutoff: 800 Hz, q: 0.55 }
    pipes:
      - note.pitch -> wire.freq
      - note.gate -> wire.gate
      - note.pitch -> wire.decay * -0.5
      - note.pitch -> wire.release * -0.4
      - wire -> lpf
      - lpf -> out * -11.5 dB
      - note.velocity -> lpf.cutoff * 1.3
      - note.pitch -> lpf.cutoff * 0.6

  - name: strings
    about: A bowed string section. Swell sets how slowly the bows start.
    voices: 8
    modules:
      swell: { type: input, value: 0.4 }
      bright: { type: input, value: 0.65 }
      bows: { type: unison, stack: three, detune: 0.14, spread: 0.7 }
      env: { type: envelope, attack: 60 ms, decay: 500 ms, sustain: 0.9, release: 450 ms, curve: 0.5 }
      lpf: { type: filter, cutoff: 900 Hz, q: 0.6 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> bows.freq
      - note.gate -> env.gate
      - swell -> env.attack * 4
      - bows -> lpf
      - lpf -> amp
      - bright -> lpf.cutoff * 1.5
      - env -> lpf.cutoff * 0.7
      - note.velocity -> lpf.cutoff * 0.6
      - note.pitch -> lpf.cutoff * 0.35
      - env -> amp.gain
      - amp -> out * -17.5 dB

  - name: basses
    about: "Orchestral strings, plucked short and round."
    voices: 2
    modules:
      wire: { type: string, decay: 1.1 s, damping: 0.9, position: 0.3 }
      lpf: { type: filter, cutoff: 750 Hz, q: 0.8 }
    pipes:
      - note.pitch -> wire.freq
      - note.gate -> wire.gate
      - note.pitch -> wire.decay * -0.4
      - wire -> lpf
      - lpf -> out * -5.5 dB
      - note.velocity -> lpf.cutoff
      - note.pitch -> lpf.cutoff * 0.6

  - name: timpani
    about: "A tom that bends down to an octave below the key; low down it is a timpani or a taiko."
    voices: 2
    modules:
      bend: { type: input, value: 0.03 }
      drop: { type: envelope, mode: oneshot, attack: 0 s, decay: 260 ms, curve: 0.9 }
      reach: { type: multiply }
      head: { type: oscillator, freq: 130.8128 Hz }
      stick: { type: noise }
      lpf: { type: filter, cutoff: 700 Hz }
      tap: { type: envelope, mode: oneshot, attack: 0 s, decay: 45 ms, curve: 1 }
      click: { type: amplifier, gain: 0 }
      env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 1.3 s, curve: 0.9 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> head.freq
      - note.gate -> drop.gate
      - note.gate -> tap.gate
      - note.gate -> env.gate
      - drop -> reach.a
      - bend -> reach.b
      - reach -> head.freq * 1.2
      - head -> amp
      - stick -> lpf
      - lpf -> click
      - click -> amp * 0.9
      - tap -> click.gain
      - note.pitch -> env.decay * -0.6
      - env -> amp.gain
      - amp -> out * -12 dB

tracks: [melody, second, harp, basses, cellos, violas, violins2, violins1, timpani, tempo]

mix:
  modules:
    hall: { type: reverb, decay: 2.6 s, size: 0.85, damping: 0.55, predelay: 22 ms, low_cut: 120 Hz, mix: 1 }
    bus: { type: limiter, ceiling: -1 dB, release: 120 ms }
  pipes:
    - flute -> bus
    - flute -> hall * -4 dB
    - violin -> bus * -1 dB
    - violin -> hall * -4 dB
    - clarinet -> bus * -3 dB
    - clarinet -> hall * -7 dB
    - music-box -> bus * 0.5 dB
    - music-box -> hall * -2.5 dB
    - harp -> bus * -1 dB
    - harp -> hall * -6 dB
    - strings -> bus * -7 dB
    - strings -> hall * -10 dB
    - basses -> bus * -5 dB
    - basses -> hall * -14 dB
    - timpani -> bus * -5 dB
    - timpani -> hall * -8 dB
    - hall -> bus
    - bus -> out

patterns:
  flakes:
    rows: 48
    grid: |
      00 | B-5 04 55 P70 | ... .. .. PA8 | E-3 05 56 P50 | ... .. .. P98 | ... .. .. PB0 | ... .. .. P98 | ... .. .. P68 | ... .. .. P48 |               | ... .. .. F07800
      04 | E-6 04 55     |               | B-3 05 40
      08 | F#6 04 55     |               | E-4 05 44
      12 | G-6 04 55     |               | C-3 05 5A
      16 |               |               | C-4 05 3F
      20 | E-6 04 55     |               | E-4 05 40
      24 | C-6 04 55     |               | A-2 05 58
      28 | E-6 04 55     |               | C-4 05 40
      32 | A-5 04 55     |               | E-4 05 43
      36 | B-5 04 55     |               | B-2 05 59     |               |               |               |               |               |               | ... .. .. F07600
      40 |               |               | B-3 05 3F     |               |               |               |               |               |               | ... .. .. F06E00
      44 |               |               | D#4 05 45     |               |               |               |               |               |               | ... .. .. F06400

  waltz:
    rows: 96
    grid: |
      00 | B-4 01 59     |               | E-3 05 5F     | E-2 07 5A     |               |               |               |               |               | ... .. .. F07E00
      04 | E-5 01 5D     |               | B-3 05 47
      07 |               |               |               | OFF
      08 | F#5 01 5F     |               | E-4 05 48
      12 | G-5 01 60     |               | D-3 05 62     | D-2 07 5A
      16 |               |               | B-3 05 4C
      19 |               |               |               | OFF
      20 | F#5 01 5F     |               | E-4 05 48
      22 | E-5 01 54
      24 | E-5 01 5D     |               | C-3 05 5F     | C-2 07 5A
      28 |               |               | C-4 05 48
      30 | G-5 01 57
      31 |               |               |               | OFF
      32 | E-5 01 5D     |               | E-4 05 4E
      36 | D-5 01 5C     |               | B-2 05 62     | B-1 07 5A
      40 |               |               | B-3 05 47
      43 |               |               |               | OFF
      44 |               |               | D-4 05 4F
      46 | OFF
      48 | C-5 01 5A     |               | A-2 05 5D     | A-1 07 5A
      52 | E-5 01 5D     |               | C-4 05 49
      55 |               |               |               | OFF
      56 | A-5 01 61     |               | E-4 05 50
      60 | G-5 01 60     |               | G-2 05 65     | G-1 07 5A
      64 |               |               | B-3 05 4F
      66 | F#5 01 56
      67 |               |               |               | OFF
      68 | E-5 01 5D     |               | E-4 05 47
      72 | A-5 01 61     |               | F#3 05 64     | F#2 07 5A
      76 | E-5 01 5D     |               | C-4 05 4F
      79 |               |               |               | OFF
      80 | C-5 01 5A     |               | E-4 05 4C
      84 | B-4 01 59     |               | B-2 05 5C     | B-1 07 5A
      88 |               |               | B-3 05 49     |               |               |               |               |               |               | ... .. .. F07A00
      91 |               |               |               | OFF
      92 |               |               | D#4 05 47     |               |               |               |               |               |               | ... .. .. F07400
      94 | OFF

  waltz-b:
    rows: 96
    grid: |
      00 | B-4 01 61     |               | E-3 05 63     | E-2 07 64     | E-3 06 39     | G-3 06 37     | B-3 06 37     | E-4 06 37     |               | ... .. .. F07E00
      02 |               |               | G-3 05 3C
      04 | E-5 01 65     |               | B-3 05 4A
      06 |               |               | E-4 05 3F
      07 |               |               |               | OFF
      08 | G-5 01 68     |               | G-4 05 48
      10 |               |               | E-4 05 41
      12 | B-5 01 6B     |               | G#2 05 5D     | G#2 07 64     | G#2 06 39     | B-3 06 37     | D-4 06 37
      14 |               |               | B-3 05 42
      16 |               |               | D-4 05 4A
      18 |               |               | E-4 05 41
      19 |               |               |               | OFF
      20 | A-5 01 69     |               | B-4 05 50
      22 | G#5 01 60     |               | E-4 05 3C
      24 | A-5 01 69     |               | A-2 05 5D     | A-2 07 64     | A-2 06 39     | A-3 06 37     | C-4 06 37
      26 |               |               | A-3 05 42
      28 |               |               | C-4 05 4F
      30 | B-5 01 62     |               | E-4 05 43
      31 |               |               |               | OFF
      32 | C-6 01 6C     |               | A-4 05 49
      34 |               |               | E-4 05 3F
      36 | F#5 01 67     |               | D-3 05 5D     | D-2 07 64     | D-3 06 39     |               |               | F#4 06 37
      38 |               |               | A-3 05 41
      40 |               |               | C-4 05 48
      42 |               |               | F#4 05 42
      43 | OFF           |               |               | OFF
      44 | A-5 01 69     |               | A-4 05 47
      46 |               |               | F#4 05 42
      48 | B-5 01 6B     |               | G-2 05 5F     | G-2 07 64     | G-2 06 39     | B-3 06 37     | D-4 06 37     | G-4 06 37
      50 |               |               | B-3 05 40
      52 |               |               | D-4 05 50
      54 | G-5 01 5F     |               | G-4 05 41
      55 |               |               |               | OFF
      56 | D-5 01 64     |               | B-4 05 4C
      58 |               |               | G-4 05 3F
      60 | E-5 01 65     |               | C-3 05 63     | C-2 07 64     | C-3 06 39     | A-3 06 37     | E-4 06 37     | A-4 06 37
      62 |               |               | A-3 05 42
      64 | A-5 01 69     |               | E-4 05 4D
      66 |               |               | A-4 05 3F
      67 |               |               |               | OFF
      68 | G-5 01 68     |               | A-4 05 4A
      70 | E-5 01 5C     |               | A-4 05 3D
      72 | F#5 01 67     |               | B-2 05 5E     | B-1 07 64     | B-2 06 39     |               | D#4 06 37     | F#4 06 37
      74 |               |               | A-3 05 3D
      76 |               |               | D#4 05 48
      78 | E-5 01 5C     |               | F#4 05 42
      79 |               |               |               | OFF
      80 | D#5 01 64     |               | A-4 05 4A
      82 |               |               | F#4 05 41
      84 | E-5 01 65     |               | E-3 05 63     | E-2 07 64     | E-3 06 39     | G-3 06 37     | B-3 06 37     | E-4 06 37
      86 |               |               | G-3 05 3F
      88 |               |               | B-3 05 4D     |               |               |               |               |               |               | ... .. .. F07800
      90 |               |               | E-4 05 3E
      91 |               |               |               | OFF
      92 |               |               | G-4 05 4F     |               |               |               |               |               |               | ... .. .. F07200
      94 | OFF           |               | E-4 05 3B

  sleigh:
    rows: 96
    grid: |
      00 | E-5 02 65     |               | C-3 05 68     | C-2 07 73     | C-3 06 54     | C-4 06 50     | E-4 06 50     | G-4 06 50     |               | ... .. .. F08400
      02 |               |               | C-4 05 49
      04 |               |               | E-4 05 55
      06 |               |               | G-4 05 43
      07 |               |               |               | OFF
      08 | G-5 02 68     |               | C-5 05 54
      10 |               |               | G-4 05 43
      12 | A-5 02 69     |               | C-3 05 6E     | C-2 07 73     |               | A-3 06 50     | D-4 06 50     | F#4 06 50
      14 |               |               | A-3 05 47
      16 |               |               | D-4 05 4F
      18 |               |               | F#4 05 4B
      19 |               |               |               | OFF
      20 | F#5 02 67     |               | A-4 05 50
      22 |               |               | F#4 05 49
      24 | D-5 02 64     |               | B-2 05 70     | B-1 07 73     | B-2 06 54     | B-3 06 50
      26 |               |               | B-3 05 46
      28 |               |               | D-4 05 54
      30 |               |               | F#4 05 46
      31 |               |               |               | OFF
      32 | F#5 02 67     |               | B-4 05 58
      34 |               |               | F#4 05 48
      36 | G-5 02 68     |               | E-3 05 70     | E-2 07 73     | E-3 06 54     |               | E-4 06 50     | G-4 06 50
      38 |               |               | B-3 05 48
      40 |               |               | E-4 05 50
      42 | F#5 02 5E     |               | G-4 05 42
      43 |               |               |               | OFF
      44 | E-5 02 65     |               | B-4 05 53
      46 |               |               | G-4 05 48
      48 | C-5 02 62     |               | A-2 05 71     | A-1 07 73     | A-2 06 54     | C-4 06 50
      50 |               |               | C-4 05 42
      52 | E-5 02 65     |               | E-4 05 4F
      54 |               |               | G-4 05 45
      55 |               |               |               | OFF
      56 | G-5 02 68     |               | C-5 05 59
      58 |               |               | G-4 05 4A
      60 | F#5 02 67     |               | D-3 05 71     | D-2 07 73     | D-3 06 54     | A-3 06 50     | C-4 06 50     | F#4 06 50
      62 |               |               | A-3 05 48
      64 |               |               | C-4 05 53
      66 | G-5 02 5F     |               | F#4 05 47
      67 |               |               |               | OFF
      68 | A-5 02 69     |               | A-4 05 59
      70 |               |               | F#4 05 46
      72 | B-5 02 6B     |               | G-2 05 67     | G-2 07 73     | G-2 06 54     | B-3 06 50     | D-4 06 50     | G-4 06 50
      74 |               | G-4 03 46     | B-3 05 48
      76 |               | B-4 03 52     | D-4 05 54
      78 |               | D-5 03 4C     | G-4 05 43
      79 |               |               |               | OFF
      80 |               | G-5 03 59     | B-4 05 58
      82 |               |               | G-4 05 42
      84 | B-5 02 6B     | F-5 03 57     | G-2 05 6E     | G-2 07 73     |               |               |               | F-4 06 50
      86 |               |               | B-3 05 41
      88 | A-5 02 69     |               | D-4 05 52
      90 |               |               | F-4 05 45
      91 |               |               |               | OFF
      92 | G-5 02 68     | D-5 03 55     | B-4 05 51
      94 |               |               | F-4 05 44

  sleigh-b:
    rows: 96
    grid: |
      00 | E-5 02 71     | C-5 03 62     | C-3 05 6D     | C-2 07 7D     | C-3 06 6E     | C-4 06 69     | E-4 06 69     | G-4 06 69     |               | ... .. .. F08600
      01 |               |               | C-4 05 47
      02 |               |               | E-4 05 48
      03 |               |               | G-4 05 42
      04 | G-5 02 74     |               | C-5 05 51
      05 |               |               | E-5 05 48
      06 |               |               | G-5 05 47
      07 |               |               |               | OFF
      08 | C-6 02 78     | E-5 03 65     | C-5 05 57
      10 |               |               | G-4 05 45
      12 | D#6 02 7A     | G-5 03 68     | C-3 05 69     | C-2 07 7D     |               |               | D#4 06 69     |               | C-3 08 5A
      13 |               |               | C-4 05 47
      14 |               |               | D#4 05 49
      15 |               |               | G-4 05 45
      16 |               |               | C-5 05 55
      17 |               |               | D#5 05 46
      18 | D-6 02 71     |               | G-5 05 4B
      19 |               |               |               | OFF
      20 | C-6 02 78     | D#5 03 64     | C-5 05 55
      22 |               |               | G-4 05 44
      24 | D-6 02 7A     | B-4 03 61     | B-2 05 69     | B-1 07 7D     | B-2 06 6E     | B-3 06 69     | D-4 06 69
      25 |               |               | B-3 05 42
      26 |               |               | D-4 05 43
      27 |               |               | G-4 05 43
      28 |               | D-5 03 64     | B-4 05 52
      29 |               |               | D-5 05 4B
      30 |               |               | G-5 05 44
      31 |               |               |               | OFF
      32 | B-5 02 77     | G-5 03 68     | B-4 05 4F
      34 |               |               | G-4 05 48
      36 | G#5 02 75     | E-5 03 65     | E-3 05 70     | E-2 07 7D     | E-3 06 6E     |               |               | G#4 06 69
      37 |               |               | B-3 05 43
      38 |               |               | D-4 05 45
      39 |               |               | G#4 05 45
      40 | B-5 02 77     |               | B-4 05 4F
      41 |               |               | D-5 05 43
      42 |               |               | G#5 05 47
      43 |               |               |               | OFF
      44 | D-6 02 7A     | G#5 03 69     | B-4 05 57
      46 |               |               | G#4 05 46
      48 | C-6 02 78     | E-5 03 65     | A-2 05 70     | A-1 07 7D     | A-2 06 6E     | C-4 06 69     | E-4 06 69     | A-4 06 69
      49 |               |               | C-4 05 4A
      50 |               |               | E-4 05 46
      51 |               |               | A-4 05 43
      52 |               |               | C-5 05 57
      53 |               |               | E-5 05 4A
      54 | B-5 02 6E     |               | A-5 05 4B
      55 |               |               |               | OFF
      56 | A-5 02 75     | C-5 03 62     | C-5 05 59
      58 |               |               | A-4 05 41
      60 | A-5 02 75     | C-5 03 62     | F#3 05 6E     | F#2 07 7D     | F#2 06 6E     | A-3 06 69     | C-4 06 69     | E-4 06 69
      61 |               |               | A-3 05 4B
      62 |               |               | C-4 05 49
      63 |               |               | E-4 05 47
      64 | E-5 02 71     |               | A-4 05 55
      65 |               |               | C-5 05 47
      66 |               |               | E-5 05 47
      67 |               |               |               | OFF
      68 | C-5 02 6E     | A-4 03 5F     | A-4 05 50
      70 |               |               | E-4 05 48
      72 | E-5 02 71     | F#4 03 5D     | B-2 05 71     | B-1 07 7D     | B-2 06 6E     | B-3 06 69     | E-4 06 69     | F#4 06 69     |               | ... .. .. F07E00
      73 |               |               | B-3 05 47
      74 |               |               | E-4 05 41
      75 |               |               | F#4 05 44
      76 |               |               | B-4 05 50     |               |               |               |               |               |               | ... .. .. F07800
      77 |               |               | E-5 05 44
      78 |               |               | F#5 05 48
      79 |               |               |               | OFF
      80 |               |               | B-4 05 51     |               |               |               |               |               |               | ... .. .. F07200
      82 |               |               | F#4 05 42
      84 | D#5 02 70     | F#4 03 5D     | B-2 05 6C     | B-1 07 7D     |               | A-3 06 69     | D#4 06 69     |               |               | ... .. .. F06C00
      85 |               |               | A-3 05 4A
      86 |               |               | D#4 05 41
      87 |               |               | F#4 05 42
      88 |               |               | A-4 05 4F     |               |               |               |               |               |               | ... .. .. F06400
      89 |               |               | D#5 05 4A
      90 |               |               | F#5 05 43
      91 |               |               |               | OFF
      92 |               |               | A-4 05 57     |               |               |               |               |               |               | ... .. .. F05C00
      93 | OFF           | OFF
      94 |               |               | F#4 05 42

  hush:
    rows: 96
    grid: |
      00 | B-5 04 58     |               | E-3 05 46     |               | E-3 06 2C     | G-3 06 2A     | B-3 06 2A     | E-4 06 2A     |               | ... .. .. F07400
      04 | E-6 04 58     |               | B-3 05 39
      08 | F#6 04 58     |               | E-4 05 33
      12 | G-6 04 58     |               | D-3 05 43     |               | D-3 06 2C
      16 |               |               | B-3 05 35
      20 | F#6 04 58     |               | E-4 05 39
      22 | E-6 04 4F
      24 | E-6 04 58     |               | C-3 05 46     |               | C-3 06 2C     |               | C-4 06 2A
      28 |               |               | C-4 05 34
      30 | G-6 04 4F
      32 | E-6 04 58     |               | E-4 05 39
      36 | D-6 04 58     |               | B-2 05 45     |               | B-2 06 2C     |               | B-3 06 2A     | D-4 06 2A
      40 |               |               | B-3 05 36
      44 |               |               | D-4 05 39
      46 | OFF
      48 | C-6 04 58     | A-4 03 41     | A-2 05 46     |               | A-2 06 2C     | A-3 06 2A     | C-4 06 2A     | E-4 06 2A
      52 | E-6 04 58     |               | C-4 05 37
      56 | A-6 04 58     | C-5 03 44     | E-4 05 34
      60 | G-6 04 58     | B-4 03 43     | G-2 05 43     |               | G-2 06 2C     | G-3 06 2A     | B-3 06 2A
      64 |               |               | B-3 05 37
      66 | F#6 04 4F
      68 | E-6 04 58     | G-4 03 40     | E-4 05 37
      72 | A-6 04 58     | C-5 03 44     | F#3 05 47     |               | F#2 06 2C     | A-3 06 2A     | C-4 06 2A
      76 | E-6 04 58     |               | C-4 05 37
      80 | C-6 04 58     | A-4 03 41     | E-4 05 35
      84 | B-5 04 58     | F#4 03 3F     | B-2 05 43     |               | B-2 06 2C     |               | B-3 06 2A     | D#4 06 2A     | B-3 08 19 R06 | ... .. .. F07000
      85 |               |               |               |               |               |               |               |               | B-3 08 1D R06
      86 |               |               |               |               |               |               |               |               | B-3 08 21 R06
      87 |               |               |               |               |               |               |               |               | B-3 08 25 R06
      88 |               | D#4 03 3C     | B-3 05 34     |               |               |               |               |               | B-3 08 29 R06 | ... .. .. F06A00
      89 |               |               |               |               |               |               |               |               | B-3 08 2D R06
      90 |               |               |               |               |               |               |               |               | B-3 08 32 R06
      91 |               |               |               |               |               |               |               |               | B-3 08 36 R06
      92 |               | F#4 03 3F     | D#4 05 34     |               |               |               |               |               | B-3 08 3A R06 | ... .. .. F06200
      93 |               |               |               |               |               |               |               |               | B-3 08 3E R06
      94 | OFF           |               |               |               |               |               |               |               | B-3 08 42 R06
      95 |               |               |               |               |               |               |               |               | B-3 08 46 R06

  tutti:
    rows: 96
    grid: |
      00 | B-4 02 71     | G-4 03 6D     | E-3 05 6C     | E-2 07        | E-3 06 6E     | G-3 06 69     | B-3 06 69     | E-4 06 69     | E-3 08        | ... .. .. F08200
      01 |               |               | G-3 05 45
      02 |               |               | B-3 05 48
      03 |               |               | E-4 05 43
      04 | E-5 02 75     |               | G-4 05 57
      05 |               |               | B-4 05 41
      06 |               |               | E-5 05 44
      07 |               |               |               | OFF
      08 | F#5 02 77     |               | G-4 05 57
      10 |               |               | E-4 05 46
      12 | G-5 02 78     | B-4 03 70     | D-3 05 69     | D-2 07        | D-3 06 6E
      13 |               |               | G-3 05 49
      14 |               |               | B-3 05 41
      15 |               |               | E-4 05 49
      16 |               |               | G-4 05 53
      17 |               |               | B-4 05 4B
      18 |               |               | E-5 05 42
      19 |               |               |               | OFF
      20 | F#5 02 77     | G-4 03 6D     | G-4 05 53
      22 | E-5 02 6C     |               | E-4 05 49
      24 | E-5 02 75     | G-4 03 6D     | C-3 05 6C     | C-2 07        | C-3 06 6E     |               | C-4 06 69
      25 |               |               | G-3 05 43
      26 |               |               | C-4 05 46
      27 |               |               | E-4 05 44
      28 |               |               | G-4 05 57
      29 |               |               | C-5 05 49
      30 | G-5 02 6F     |               | E-5 05 49
      31 |               |               |               | OFF
      32 | E-5 02 75     | C-5 03 71     | G-4 05 54
      34 |               |               | E-4 05 4B
      36 | D-5 02 74     | B-4 03 70     | B-2 05 6A     | B-1 07        | B-2 06 6E     |               | B-3 06 69     | D-4 06 69
      37 |               |               | G-3 05 4A
      38 |               |               | B-3 05 44
      39 |               |               | D-4 05 44
      40 |               | A-4 03 6E     | G-4 05 55
      41 |               |               | B-4 05 44
      42 |               | G-4 03 64     | D-5 05 44
      43 |               |               |               | OFF
      44 |               | B-4 03 70     | G-4 05 57
      46 | OFF           |               | D-4 05 48
      48 | C-5 02 72     | A-4 03 6E     | A-2 05 6C     | A-1 07        | A-2 06 6E     | A-3 06 69     | C-4 06 69     | E-4 06 69     | A-3 08 5A
      49 |               |               | A-3 05 41
      50 |               |               | C-4 05 41
      51 |               |               | E-4 05 45
      52 | E-5 02 75     |               | A-4 05 56
      53 |               |               | C-5 05 45
      54 |               |               | E-5 05 44
      55 |               |               |               | OFF
      56 | A-5 02 79     | C-5 03 71     | A-4 05 58
      58 |               |               | E-4 05 46
      60 | G-5 02 78     | B-4 03 70     | G-2 05 6E     | G-1 07        | G-2 06 6E     | G-3 06 69     | B-3 06 69
      61 |               |               | G-3 05 46
      62 |               |               | B-3 05 46
      63 |               |               | E-4 05 42
      64 |               |               | G-4 05 52
      65 |               |               | B-4 05 42
      66 | F#5 02 6E     |               | E-5 05 44
      67 |               |               |               | OFF
      68 | E-5 02 75     | G-4 03 6D     | G-4 05 56
      70 |               |               | E-4 05 44
      72 | A-5 02 79     | C-5 03 71     | F#3 05 6C     | F#2 07        | F#2 06 6E     | A-3 06 69     | C-4 06 69
      73 |               |               | A-3 05 44
      74 |               |               | C-4 05 48
      75 |               |               | E-4 05 4A
      76 | E-5 02 75     |               | A-4 05 58
      77 |               |               | C-5 05 41
      78 |               |               | E-5 05 48
      79 |               |               |               | OFF
      80 | C-5 02 72     | A-4 03 6E     | A-4 05 59
      82 |               |               | E-4 05 46
      84 | B-4 02 71     | F#4 03 6C     | B-2 05 71     | B-1 07        | B-2 06 6E     |               | B-3 06 69     | D#4 06 69
      85 |               |               | A-3 05 42
      86 |               |               | B-3 05 4B
      87 |               |               | D#4 05 42
      88 |               | D#4 03 69     | A-4 05 55     |               |               |               |               |               | B-3 08 19 R06
      89 |               |               | B-4 05 44     |               |               |               |               |               | B-3 08 1F R06
      90 |               |               | D#5 05 48     |               |               |               |               |               | B-3 08 25 R06
      91 |               |               |               | OFF           |               |               |               |               | B-3 08 2B R06
      92 |               | F#4 03 6C     | A-4 05 51     |               |               |               |               |               | B-3 08 32 R06
      93 |               |               |               |               |               |               |               |               | B-3 08 38 R06
      94 | OFF           |               | D#4 05 47     |               |               |               |               |               | B-3 08 3E R06
      95 |               |               |               |               |               |               |               |               | B-3 08 44 R06

  tutti-b:
    rows: 96
    grid: |
      00 | B-4 02 75     | G-4 01 6A     | E-3 05 71     | E-2 07        | E-3 06 78     | G-3 06 73     | B-3 06 73     | E-4 06 73     | E-3 08 78     | ... .. .. F08200
      01 |               |               | G-3 05 46
      02 |               |               | B-3 05 42
      03 |               |               | E-4 05 47
      04 | E-5 02 79     |               | G-4 05 56
      05 |               |               | B-4 05 47
      06 |               |               | E-5 05 42
      07 |               |               |               | OFF
      08 | G-5 02 7C     | B-4 01 6D     | G-4 05 51
      10 |               |               | E-4 05 43
      12 | B-5 02        | D-5 01 70     | G#2 05 69     | G#2 07        | G#2 06 78     | B-3 06 73     | D-4 06 73
      13 |               |               | B-3 05 41
      14 |               |               | D-4 05 43
      15 |               |               | E-4 05 4A
      16 |               |               | B-4 05 56
      17 |               |               | D-5 05 4B
      18 |               |               | E-5 05 43
      19 |               |               |               | OFF
      20 | A-5 02 7D     | B-4 01 6D     | B-4 05 58
      22 | G#5 02 74     |               | E-4 05 4A
      24 | A-5 02 7D     | C-5 01 6E     | A-2 05 6E     | A-2 07        | A-2 06 78     | A-3 06 73     | C-4 06 73
      25 |               |               | A-3 05 4B
      26 |               |               | C-4 05 46
      27 |               |               | E-4 05 43
      28 |               |               | A-4 05 57
      29 |               |               | C-5 05 49
      30 | B-5 02 76     |               | E-5 05 43
      31 |               |               |               | OFF
      32 | C-6 02        | E-5 01 71     | A-4 05 4F
      34 |               |               | E-4 05 41
      36 | F#5 02 7B     | D-5 01 70     | D-3 05 71     | D-2 07        | D-3 06 78     |               |               | F#4 06 73
      37 |               |               | A-3 05 42
      38 |               |               | C-4 05 49
      39 |               |               | F#4 05 43
      40 |               | C-5 01 6E     | A-4 05 55
      41 |               |               | C-5 05 44
      42 |               |               | F#5 05 44
      43 | OFF           |               |               | OFF
      44 | A-5 02 7D     |               | A-4 05 4F
      46 |               |               | F#4 05 45
      48 | B-5 02        | D-5 01 70     | G-2 05 6A     | G-2 07        | G-2 06 78     | B-3 06 73     | D-4 06 73     | G-4 06 73
      49 |               |               | B-3 05 45
      50 |               |               | D-4 05 49
      51 |               |               | G-4 05 44
      52 |               |               | B-4 05 58
      53 |               |               | D-5 05 46
      54 | G-5 02 73     | B-4 01 64     | G-5 05 45
      55 |               |               |               | OFF
      56 | D-5 02 78     | G-4 01 6A     | B-4 05 57
      58 |               |               | G-4 05 47
      60 | E-5 02 79     | A-4 01 6B     | C-3 05 69     | C-2 07        | C-3 06 78     | A-3 06 73     | E-4 06 73     | A-4 06 73
      61 |               |               | A-3 05 41
      62 |               |               | E-4 05 46
      63 |               |               | A-4 05 48
      64 | A-5 02 7D     | C-5 01 6E     | A-4 05 59
      65 |               |               | E-5 05 4A
      66 |               |               | A-5 05 49
      67 |               |               |               | OFF
      68 | G-5 02 7C     |               | A-4 05 55
      70 | E-5 02 70     |               | A-4 05 49
      72 | F#5 02 7B     | B-4 01 6D     | B-2 05 69     | B-1 07        | B-2 06 78     |               | D#4 06 73     | F#4 06 73
      73 |               |               | A-3 05 49
      74 |               |               | D#4 05 43
      75 |               |               | F#4 05 49
      76 |               | A-4 01 6B     | A-4 05 57     |               |               |               |               |               | B-3 08 19 R06
      77 |               |               | D#5 05 41     |               |               |               |               |               | B-3 08 1F R06
      78 | E-5 02 70     |               | F#5 05 48     |               |               |               |               |               | B-3 08 25 R06
      79 |               |               |               | OFF           |               |               |               |               | B-3 08 2B R06
      80 | D#5 02 78     | F#4 01 69     | A-4 05 51     |               |               |               |               |               | B-3 08 32 R06 | ... .. .. F07C00
      81 |               |               |               |               |               |               |               |               | B-3 08 38 R06
      82 |               |               | F#4 05 4A     |               |               |               |               |               | B-3 08 3E R06
      83 |               |               |               |               |               |               |               |               | B-3 08 44 R06
      84 | E-5 02 79     | G-4 01 6A     | E-3 05 67     | E-2 07        | E-3 06 78     | G-3 06 73     | B-3 06 73     | E-4 06 73     | E-3 08 73     | ... .. .. F07600
      85 |               |               | G-3 05 43
      86 |               |               | B-3 05 43
      87 |               |               | E-4 05 43
      88 |               |               | G-4 05 56     |               |               |               |               |               |               | ... .. .. F07000
      89 |               |               | B-4 05 4A
      90 |               |               | E-5 05 42
      91 |               |               |               | OFF
      92 |               |               | G-4 05 57     |               |               |               |               |               |               | ... .. .. F06C00
      94 | OFF           | OFF           | E-4 05 41

  echo:
    rows: 48
    grid: |
      00 | B-5 01 5F     | D-5 03 4E     | G-2 05 56     | G-2 07 55     | G-2 06 41     | B-3 06 3E     | D-4 06 3E     | G-4 06 3E     |               | ... .. .. F07600
      02 |               |               | B-3 05 3C
      04 |               |               | D-4 05 45
      06 | G-5 01 53     | B-4 03 42     | G-4 05 3A
      07 |               |               |               | OFF
      08 | D-5 01 58     | G-4 03 48     | B-4 05 45
      10 |               |               | G-4 05 39
      12 | E-5 01 59     | A-4 03 49     | C-3 05 53     | C-2 07 55     | C-3 06 41     | A-3 06 3E     | E-4 06 3E     | A-4 06 3E
      14 |               |               | A-3 05 3A
      16 | A-5 01 5D     | C-5 03 4C     | E-4 05 3F
      18 |               |               | A-4 05 36
      19 |               |               |               | OFF
      20 | G-5 01 5C     |               | A-4 05 41
      22 | E-5 01 50     |               | A-4 05 37
      24 | F#5 01 5B     | B-4 03 4B     | B-2 05 52     | B-1 07 55     | B-2 06 41     |               | D#4 06 3E     | F#4 06 3E
      26 |               |               | A-3 05 34
      28 |               | A-4 03 49     | D#4 05 45
      30 | E-5 01 50     |               | F#4 05 39
      31 |               |               |               | OFF
      32 | D#5 01 58     | F#4 03 47     | A-4 05 45
      34 |               |               | F#4 05 34
      36 | E-5 01 59     | G-4 03 48     | E-3 05 53     | E-2 07 55     | E-3 06 41     | G-3 06 3E     | B-3 06 3E     | E-4 06 3E
      38 |               |               | G-3 05 39
      40 |               |               | B-3 05 43     |               |               |               |               |               |               | ... .. .. F07000
      42 |               |               | E-4 05 3B
      43 |               |               |               | OFF
      44 |               |               | G-4 05 45     |               |               |               |               |               |               | ... .. .. F06A00
      46 | OFF           | OFF           | E-4 05 3B

  stillness:
    rows: 48
    grid: |
      00 | G-5 04 50     |               | C-3 05 4D     |               | C-3 06 32     | G-3 06 30     | C-4 06 30     | E-4 06 30     |               | ... .. .. F06A00
      04 | C-6 04 50     |               | C-4 05 39
      08 | E-6 04 50     |               | E-4 05 3A
      12 | C-6 04 50     |               | E-3 05 4D     |               | E-3 06 32     | A-3 06 30
      16 |               |               | C-4 05 3C
      20 | A-5 04 50     |               | E-4 05 3C
      24 | G#5 04 50     |               | E-3 05 4D     | E-2 07 50     |               | G#3 06 30     | B-3 06 30     |               |               | ... .. .. F05C00
      28 | B-5 04 50     |               | B-3 05 3C     |               |               |               |               |               |               | ... .. .. F05800
      32 | E-6 04 50     |               | E-4 05 39     |               |               |               |               |               |               | ... .. .. F05400
      34 |               |               |               | OFF
      36 | G#6 04 50     |               | E-3 05 4D     |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 |               | ... .. .. F05000
      37 |               |               |               |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03
      38 |               |               |               |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03
      39 |               |               |               |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03
      40 |               |               |               |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 |               | ... .. .. F04C00
      41 |               |               |               |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03
      42 |               |               |               |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03
      43 |               |               |               |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03
      44 |               |               |               |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 |               | ... .. .. F04800
      45 |               |               |               |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03
      46 |               |               |               |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03
      47 |               |               |               |               | ... .. .. O03 | ... .. .. O03 | ... .. .. O03 | ... .. .. O03

order: [flakes, waltz, waltz-b, sleigh, sleigh-b, hush, tutti, tutti-b, echo, stillness]
