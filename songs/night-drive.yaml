# Synthwave in A minor, so the white keys fit. The kick ducks the pad and the arpeggio through `duck` in the mix.
format: 1
title: Night Drive
tempo: 108
rows_per_beat: 4

instruments:
  - name: arp
    about: A short saw whose filter snaps shut.
    voices: 4
    modules:
      bright: { type: input, value: 0.5 }
      osc: { type: oscillator, wave: saw }
      env: { type: envelope, attack: 1 ms, decay: 800 ms, sustain: 0, release: 220 ms, curve: 1 }
      lpf: { type: filter, cutoff: 200 Hz, q: 1.5 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> osc.freq
      - note.gate -> env.gate
      - osc -> lpf
      - lpf -> amp
      - note.pitch -> lpf.cutoff * 0.7
      - bright -> lpf.cutoff * 2
      - note.velocity -> lpf.cutoff * 0.7
      - env -> lpf.cutoff * 3
      - env -> amp.gain
      - amp -> out * -12 dB

  - name: lead
    about: A mono lead of two saws and a ladder. The V effect gives its long notes vibrato.
    voices: 2
    mode: mono
    glide: 20 ms
    modules:
      bright: { type: input, value: 0.55 }
      saw: { type: oscillator, wave: saw, tune: -0.04 }
      twin: { type: oscillator, wave: saw, tune: 0.06 }
      env: { type: envelope, attack: 6 ms, decay: 500 ms, sustain: 0.78, release: 220 ms, curve: 0.5 }
      lpf: { type: ladder, cutoff: 650 Hz, resonance: 0.25 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> saw.freq
      - note.pitch -> twin.freq
      - note.gate -> env.gate
      - saw -> lpf
      - twin -> lpf * 0.55
      - note.pitch -> lpf.cutoff * 0.6
      - bright -> lpf.cutoff * 2.5
      - note.velocity -> lpf.cutoff * 0.6
      - env -> lpf.cutoff * 1.2
      - lpf -> amp
      - env -> amp.gain
      - amp -> out * -14.5 dB

  - name: bass
    about: A saw and a square through a plucked filter.
    voices: 2
    modules:
      saw: { type: oscillator, wave: saw, phase: 0.5 }
      body: { type: oscillator, wave: square, tune: -0.04 }
      env: { type: envelope, attack: 2 ms, decay: 220 ms, sustain: 0.55, release: 50 ms, curve: 0.6 }
      lpf: { type: filter, cutoff: 170 Hz, q: 1.6 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> saw.freq
      - note.pitch -> body.freq
      - note.gate -> env.gate
      - saw -> lpf
      - body -> lpf * 0.4
      - note.pitch -> lpf.cutoff * 0.4
      - note.velocity -> lpf.cutoff
      - env -> lpf.cutoff * 3.2
      - lpf -> amp
      - env -> amp.gain
      - amp -> out * -15.5 dB

  - name: kick
    about: "A tight, punchy kick that lands on 49 Hz at C-4."
    voices: 1
    modules:
      length: { type: input, value: 0.5 }
      drop: { type: envelope, mode: oneshot, attack: 0 s, decay: 110 ms, curve: 1 }
      click: { type: envelope, mode: oneshot, attack: 0 s, decay: 9 ms, curve: 1 }
      osc: { type: oscillator, freq: 49 Hz }
      env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 190 ms, curve: 0.45 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> osc.freq
      - note.gate -> drop.gate
      - note.gate -> click.gate
      - note.gate -> env.gate
      - drop -> osc.freq * 1.2
      - length -> env.decay * 1.6
      - osc -> amp
      - env -> amp.gain
      - amp -> out * -7.5 dB
      - click -> osc.freq * 3

  - name: snare
    about: "A snare drum, with a ringing shell under bright wires."
    voices: 1
    modules:
      length: { type: input, value: 0.55 }
      shell: { type: oscillator, freq: 200 Hz }
      thud: { type: envelope, mode: oneshot, attack: 0.3 ms, decay: 190 ms, curve: 1 }
      body: { type: amplifier, gain: 0 }
      wires: { type: noise }
      band: { type: filter, mode: bandpass, cutoff: 2.6 kHz, q: 0.45 }
      env: { type: envelope, mode: oneshot, attack: 0.3 ms, decay: 170 ms, curve: 0.9 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> shell.freq
      - note.gate -> thud.gate
      - note.gate -> env.gate
      - shell -> body
      - body -> out * -10 dB
      - thud -> body.gain
      - wires -> band
      - band -> amp
      - note.velocity -> band.cutoff * 0.4
      - length -> env.decay * 2
      - env -> amp.gain
      - amp -> out * -8.5 dB
      - thud -> shell.freq * 0.25

  - name: hat
    about: "A light hi-hat of noise alone, as on early drum machines. The S effect opens it."
    voices: 1
    modules:
      hiss: { type: noise }
      band: { type: filter, mode: bandpass, cutoff: 8.5 kHz, q: 1.5 }
      env: { type: envelope, mode: oneshot, attack: 0.3 ms, decay: 110 ms, curve: 1 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.gate -> env.gate
      - hiss -> band
      - band -> amp
      - note.pitch -> band.cutoff * 0.3
      - note.offset -> env.decay * 2.5
      - env -> amp.gain
      - amp -> out * -8 dB

  - name: pad
    about: "A warm polysynth pad, one saw a voice through a thick chorus."
    voices: 8
    modules:
      bright: { type: input, value: 0.5 }
      osc: { type: oscillator, wave: saw }
      env: { type: envelope, attack: 180 ms, decay: 1.5 s, sustain: 0.8, release: 500 ms, curve: 0.6 }
      lpf: { type: filter, cutoff: 380 Hz, q: 0.9 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> osc.freq
      - note.gate -> env.gate
      - note.random -> osc.tune * 0.04
      - note.random -> osc.phase * 0.5
      - osc -> lpf
      - lpf -> amp
      - bright -> lpf.cutoff * 4
      - note.pitch -> lpf.cutoff * 0.4
      - env -> amp.gain
      - amp -> out * -15 dB
    effects:
      modules:
        ensemble: { type: chorus, rate: 0.5 Hz, depth: 2.6 ms }
      pipes:
        - voices -> ensemble
        - ensemble -> out

  - name: bell
    about: "Small steel teeth with a bright, unrelated ping; high up it is a glockenspiel."
    voices: 4
    modules:
      sparkle: { type: input, value: 0.5 }
      force: { type: constant, value: 0 }
      tone: { type: oscillator }
      env: { type: envelope, mode: oneshot, attack: 0.7 ms, decay: 2.6 s, curve: 1 }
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

  - name: tom
    about: "A tom that bends down to an octave below the key; low down it is a timpani or a taiko."
    voices: 2
    modules:
      bend: { type: input, value: 0.5 }
      drop: { type: envelope, mode: oneshot, attack: 0 s, decay: 260 ms, curve: 0.9 }
      reach: { type: multiply }
      head: { type: oscillator, freq: 130.8128 Hz }
      stick: { type: noise }
      lpf: { type: filter, cutoff: 2.5 kHz }
      tap: { type: envelope, mode: oneshot, attack: 0 s, decay: 45 ms, curve: 1 }
      click: { type: amplifier, gain: 0 }
      env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 650 ms, curve: 0.9 }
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

  - name: crash
    about: A wash of noise that darkens as it dies.
    voices: 1
    modules:
      length: { type: input, value: 0.35 }
      hiss: { type: noise }
      hpf: { type: filter, mode: highpass, cutoff: 3.2 kHz }
      lpf: { type: filter, cutoff: 6 kHz }
      env: { type: envelope, mode: oneshot, attack: 1 ms, decay: 1.6 s, curve: 1 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.gate -> env.gate
      - hiss -> hpf
      - hpf -> lpf
      - lpf -> amp
      - env -> lpf.cutoff * 1.2
      - length -> env.decay * 2
      - env -> amp.gain
      - amp -> out * -20.5 dB

  - name: riser
    about: "Noise that climbs for as long as it is held, to lead into a drop."
    voices: 1
    modules:
      length: { type: input, value: 0.7 }
      hiss: { type: noise, colour: pink }
      climb: { type: envelope, attack: 1 s, decay: 0 s, sustain: 1, release: 400 ms }
      band: { type: filter, mode: bandpass, cutoff: 350 Hz, q: 2 }
      env: { type: envelope, attack: 1 s, decay: 0 s, sustain: 1, release: 400 ms, curve: 0.3 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.gate -> climb.gate
      - note.gate -> env.gate
      - length -> climb.attack * 3
      - length -> env.attack * 3
      - hiss -> band
      - band -> amp
      - climb -> band.cutoff * 4.3
      - note.pitch -> band.cutoff * 0.5
      - env -> amp.gain
      - amp -> out * -4.5 dB

tracks:
  - lead
  - arp
  - bass
  - kick
  - snare
  - hat
  - pad1
  - pad2
  - pad3
  - pad4
  - bell
  - fills
  - cymbal
  - { name: arp-tone, automates: arp.bright.value }
  - { name: pad-tone, automates: pad.bright.value }

mix:
  modules:
    duck: { type: compressor, threshold: -26 dB, ratio: 1.6, attack: 4 ms, release: 140 ms }
    echo: { type: delay, mode: pingpong, beats: 0.75, feedback: 0.38, damping: 0.45, mix: 1 }
    hall: { type: reverb, decay: 2.4 s, size: 0.75, predelay: 25 ms, low_cut: 220 Hz, mix: 1 }
    bus: { type: limiter, ceiling: -1 dB, release: 120 ms }
  pipes:
    - arp -> duck * -4 dB
    - arp -> hall * -14 dB
    - arp -> echo * -11 dB
    - lead -> bus * 1 dB
    - lead -> hall * -8 dB
    - lead -> echo * -9 dB
    - bass -> bus
    - kick -> bus * 0.5 dB
    - snare -> bus * -1.5 dB
    - snare -> hall * -6.5 dB
    - hat -> bus * -1.5 dB
    - pad -> duck * -8 dB
    - pad -> hall * -16 dB
    - bell -> bus * -1 dB
    - bell -> hall * -6 dB
    - bell -> echo * -8 dB
    - tom -> bus * -3 dB
    - tom -> hall * -10 dB
    - crash -> bus * 1.5 dB
    - crash -> hall * -8.5 dB
    - riser -> bus * -4.5 dB
    - riser -> hall * -8.5 dB
    - kick -> duck.side
    - duck -> bus
    - echo -> bus
    - hall -> bus
    - bus -> out

patterns:
  intro:
    rows: 64
    grid: |
      00 | E-5 08 65     | A-3 01 64 P58 | F-1 03 50     |               |               |               | A-3 07 5A     | C-4 07 5A     | E-4 07 5A     | A-4 07 5A     |               |               |               | ... .. .. Z2626 | ... .. .. Z3333
      01 |               | E-4 01 40
      02 |               | A-4 01 40 PA8
      03 |               | C-4 01 64
      04 |               | E-4 01 40 P58
      05 |               | A-4 01 40
      06 | C-5 08 62     | A-3 01 64 PA8
      07 |               | E-4 01 40
      08 |               | A-4 01 40 P58
      09 |               | C-4 01 64
      10 |               | E-4 01 40 PA8
      11 |               | A-4 01 40
      12 | A-5 08 69     | A-3 01 64 P58
      13 |               | A-4 01 40
      14 |               | E-4 01 40 PA8
      15 |               | C-4 01 40     | OFF
      16 | G-5 08 68     | G-3 01 64 P58 | G-1 03 50     |               |               |               | G-3 07 5A     | B-3 07 5A     | D-4 07 5A     | G-4 07 5A
      17 |               | D-4 01 40
      18 |               | G-4 01 40 PA8
      19 |               | B-3 01 64
      20 |               | D-4 01 40 P58
      21 |               | G-4 01 40
      22 | D-5 08 64     | G-3 01 64 PA8
      23 |               | D-4 01 40
      24 |               | G-4 01 40 P58
      25 |               | B-3 01 64
      26 |               | D-4 01 40 PA8
      27 |               | G-4 01 40
      28 | B-4 08 61     | G-3 01 64 P58
      29 |               | G-4 01 40
      30 | C-5 08 59     | D-4 01 40 PA8
      31 |               | B-3 01 40     | OFF
      32 | D-5 08 64     | G-3 01 64 P58 | E-2 03 50     |               |               |               |               |               | E-4 07 5A
      33 |               | E-4 01 40
      34 |               | G-4 01 40 PA8 |               |               |               | C-4 06 2A
      35 |               | B-3 01 64
      36 |               | E-4 01 40 P58
      37 |               | G-4 01 40
      38 | B-4 08 61     | G-3 01 64 PA8 |               |               |               | C-4 06 2A
      39 |               | E-4 01 40
      40 |               | G-4 01 40 P58
      41 |               | B-3 01 64
      42 |               | E-4 01 40 PA8 |               |               |               | C-4 06 44
      43 |               | G-4 01 40
      44 | G-5 08 68     | G-3 01 64 P58
      45 |               | G-4 01 40
      46 |               | E-4 01 40 PA8 |               |               |               | C-4 06 44
      47 |               | B-3 01 40     | OFF
      48 | E-5 08 65     | G-3 01 64 P58 | A-1 03 50     |               |               |               |               | C-4 07 5A     |               | A-4 07 5A
      49 |               | E-4 01 40
      50 |               | A-4 01 40 PA8 |               |               |               | C-4 06 2A
      51 |               | C-4 01 64
      52 |               | E-4 01 40 P58
      53 |               | A-4 01 40
      54 |               | G-3 01 64 PA8 |               |               |               | C-4 06 2A
      55 |               | E-4 01 40
      56 |               | A-4 01 40 P58
      57 |               | C-4 01 64
      58 | OFF           | E-4 01 40 PA8 |               |               |               | C-4 06 44
      59 |               | A-4 01 40
      60 | C-5 08 62     | G-3 01 64 P58
      61 |               | A-4 01 40
      62 | E-5 08 5C     | E-4 01 40 PA8 |               |               |               | C-4 06 44
      63 |               | C-4 01 40     | OFF           |               |               |               |               |               |               |               |               |               |               | ... .. .. X7272 | ... .. .. X7272

  ignition:
    rows: 64
    grid: |
      00 | F-5 08 66     | A-3 01 64 P58 | D-2 03 5C     | C-4 04        |               |               | A-3 07 5A     | C-4 07 5A     | F-4 07 5A     | A-4 07 5A     |               |               |               | ... .. .. Z7272
      01 |               | F-4 01 40
      02 |               | A-4 01 40 PA8 | D-2 03 76     |               |               | C-4 06 44
      03 |               | C-4 01 64
      04 |               | F-4 01 40 P58 | D-2 03 5C
      05 |               | A-4 01 40
      06 | C-5 08 62     | A-3 01 64 PA8 | D-2 03 76     |               |               | C-4 06 64
      07 |               | F-4 01 40
      08 |               | A-4 01 40 P58 | D-2 03 5C     | C-4 04
      09 |               | C-4 01 64
      10 |               | F-4 01 40 PA8 | D-2 03 76     |               |               | C-4 06 44
      11 |               | A-4 01 40
      12 | A-5 08 69     | A-3 01 64 P58 | D-2 03 5C
      13 |               | A-4 01 40
      14 |               | F-4 01 40 PA8 | D-3 03 76     |               |               | C-4 06 64
      15 |               | C-4 01 40     | OFF
      16 | G-5 08 68     | G-3 01 64 P58 | G-1 03 5C     | C-4 04        |               |               | G-3 07 5A     | B-3 07 5A     | D-4 07 5A     | G-4 07 5A
      17 |               | D-4 01 40
      18 |               | G-4 01 40 PA8 | G-1 03 76     |               |               | C-4 06 44
      19 |               | B-3 01 64
      20 |               | D-4 01 40 P58 | G-1 03 5C
      21 |               | G-4 01 40
      22 | D-5 08 64     | G-3 01 64 PA8 | G-1 03 76     |               |               | C-4 06 64
      23 |               | D-4 01 40
      24 |               | G-4 01 40 P58 | G-1 03 5C     | C-4 04
      25 |               | B-3 01 64
      26 |               | D-4 01 40 PA8 | G-1 03 76     |               |               | C-4 06 44
      27 |               | G-4 01 40
      28 | B-4 08 61     | G-3 01 64 P58 | G-1 03 5C
      29 |               | G-4 01 40
      30 |               | D-4 01 40 PA8 | G-2 03 76     |               |               | C-4 06 64
      31 |               | B-3 01 40     | OFF
      32 | E-5 08 65     | A-3 01 64 P58 | E-2 03 5C     | C-4 04        |               |               | A-3 07 5A     |               | E-4 07 5A     | A-4 07 5A
      33 |               | E-4 01 40
      34 |               | A-4 01 40 PA8 | E-2 03 76     |               |               | C-4 06 44
      35 |               | B-3 01 64
      36 |               | E-4 01 40 P58 | E-2 03 5C
      37 |               | A-4 01 40
      38 |               | A-3 01 64 PA8 | E-2 03 76     |               |               | C-4 06 64
      39 |               | E-4 01 40
      40 |               | G#4 01 40 P58 | E-2 03 5C     | C-4 04        |               |               | G#3 07 5A     |               |               | G#4 07 5A
      41 |               | B-3 01 64
      42 |               | E-4 01 40 PA8 | E-2 03 76     |               |               | C-4 06 44
      43 |               | G#4 01 40
      44 | B-4 08 61     | G#3 01 64 P58 | E-2 03 5C
      45 |               | G#4 01 40
      46 |               | E-4 01 40 PA8 | E-2 03 76     |               |               | C-4 06 64
      47 |               | B-3 01 40
      48 | A-4 08 5F     | A-3 01 64 P58 | A-1 03 5C     | C-4 04        |               |               | A-3 07 5A     | C-4 07 5A     |               | A-4 07 5A
      49 |               | E-4 01 40
      50 |               | A-4 01 40 PA8 | A-1 03 76     |               |               | C-4 06 44
      51 |               | C-4 01 64
      52 |               | E-4 01 40 P58 | A-1 03 5C     | C-4 04
      53 |               | A-4 01 40
      54 |               | A-3 01 64 PA8 | A-1 03 76     |               |               | C-4 06 64
      55 |               | E-4 01 40
      56 |               | A-4 01 40 P58 | OFF           |               |               |               |               |               |               |               |               | G-4 09 .. P40
      57 |               | C-4 01 64     |               |               |               |               |               |               |               |               |               | G-4 09 61 P40
      58 |               | E-4 01 40 PA8 |               |               |               |               |               |               |               |               |               | D-4 09 .. P68
      59 |               | A-4 01 40     |               |               |               |               |               |               |               |               |               | D-4 09 61 P68
      60 | OFF           | A-3 01 64 P58 |               |               |               |               |               |               |               |               |               | A-3 09 .. P98
      61 |               | A-4 01 40     |               |               |               |               |               |               |               |               |               | A-3 09 61 P98
      62 |               | E-4 01 40 PA8 |               |               |               |               |               |               |               |               |               | E-3 09 .. PC0
      63 |               | C-4 01 40     |               |               |               |               |               |               |               |               |               |               |               | ... .. .. X9999

  verse:
    rows: 64
    grid: |
      00 |               | A-3 01 59 P58 | A-1 03 5C     | C-4 04        |               | C-4 06 50     | A-3 07 50     | C-4 07 50     | E-4 07 50     | A-4 07 50     |               |               | C-4 0A 5F     | ... .. .. X4C4C | ... .. .. X5959
      01 |               | E-4 01 39
      02 |               | A-4 01 39 PA8 | A-1 03 76     |               |               | C-4 06 36
      03 |               | C-4 01 59
      04 | E-4 02 5B     | E-4 01 39 P58 | A-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      05 |               | A-4 01 39
      06 | A-4 02 56     | A-3 01 59 PA8 | A-1 03 76     |               |               | C-4 06 36
      07 |               | E-4 01 39
      08 | B-4 02 61     | A-4 01 39 P58 | A-1 03 5C     | C-4 04        |               | C-4 06 50
      09 |               | C-4 01 59
      10 | C-5 02 62     | E-4 01 39 PA8 | A-1 03 76     | C-4 04 64     |               | C-4 06 36
      11 |               | A-4 01 39
      12 |               | A-3 01 59 P58 | A-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      13 |               | A-4 01 39
      14 | B-4 02 58     | E-4 01 39 PA8 | A-2 03 76     |               |               | C-4 06 36
      15 |               | C-4 01 39     | OFF           |               |               | C-4 06 36
      16 | A-4 02 5F     | A-3 01 59 P58 | F-1 03 5C     | C-4 04        |               | C-4 06 50
      17 |               | E-4 01 39
      18 |               | A-4 01 39 PA8 | F-1 03 76     |               |               | C-4 06 36
      19 |               | C-4 01 59
      20 |               | E-4 01 39 P58 | F-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      21 |               | A-4 01 39
      22 | E-4 02 52     | A-3 01 59 PA8 | F-1 03 76     |               |               | C-4 06 36
      23 |               | E-4 01 39
      24 | A-4 02 5F     | A-4 01 39 P58 | F-1 03 5C     | C-4 04        |               | C-4 06 50
      25 |               | C-4 01 59
      26 |               | E-4 01 39 PA8 | F-1 03 76     | C-4 04 64     |               | C-4 06 36
      27 |               | A-4 01 39
      28 | OFF           | A-3 01 59 P58 | F-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      29 |               | A-4 01 39
      30 |               | E-4 01 39 PA8 | F-2 03 76     |               |               | C-4 06 36
      31 |               | C-4 01 39     | OFF           |               |               | C-4 06 36
      32 |               | G-3 01 59 P58 | C-2 03 5C     | C-4 04        |               | C-4 06 50     | G-3 07 50     |               |               | G-4 07 50
      33 |               | E-4 01 39
      34 |               | G-4 01 39 PA8 | C-2 03 76     |               |               | C-4 06 36
      35 |               | C-4 01 59
      36 | E-4 02 5B     | E-4 01 39 P58 | C-2 03 5C     |               | C-4 05 6B     | C-4 06 50
      37 |               | G-4 01 39
      38 | G-4 02 55     | G-3 01 59 PA8 | C-2 03 76     |               |               | C-4 06 36
      39 |               | E-4 01 39
      40 | C-5 02 62     | G-4 01 39 P58 | C-2 03 5C     | C-4 04        |               | C-4 06 50
      41 |               | C-4 01 59
      42 | E-5 02 65     | E-4 01 39 PA8 | C-2 03 76     | C-4 04 64     |               | C-4 06 36
      43 |               | G-4 01 39
      44 |               | G-3 01 59 P58 | C-2 03 5C     |               | C-4 05 6B     | C-4 06 50
      45 |               | G-4 01 39
      46 | C-5 02 59     | E-4 01 39 PA8 | C-3 03 76     |               |               | C-4 06 36
      47 |               | C-4 01 39     | OFF           |               |               | C-4 06 36
      48 | D-5 02 64     | G-3 01 59 P58 | G-1 03 5C     | C-4 04        |               | C-4 06 50     |               | B-3 07 50     | D-4 07 50
      49 |               | D-4 01 39
      50 |               | G-4 01 39 PA8 | G-1 03 76     |               |               | C-4 06 36
      51 |               | B-3 01 59
      52 |               | D-4 01 39 P58 | G-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      53 |               | G-4 01 39
      54 | B-4 02 58     | G-3 01 59 PA8 | G-1 03 76     |               |               | C-4 06 36
      55 |               | D-4 01 39
      56 | G-4 02 5E     | G-4 01 39 P58 | G-1 03 5C     | C-4 04        |               | C-4 06 50
      57 |               | B-3 01 59
      58 |               | D-4 01 39 PA8 | G-1 03 76     | C-4 04 64     |               | C-4 06 36
      59 |               | G-4 01 39
      60 | OFF           | G-3 01 59 P58 | G-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      61 |               | G-4 01 39
      62 |               | D-4 01 39 PA8 | G-2 03 76     |               |               | C-4 06 36
      63 |               | B-3 01 39     | OFF           |               |               | C-4 06 36

  verse-b:
    rows: 64
    grid: |
      00 |               | A-3 01 59 P58 | A-1 03 5C     | C-4 04        |               | C-4 06 50     | A-3 07 50     | C-4 07 50     | E-4 07 50     | A-4 07 50     |               |               |               | ... .. .. Z4C4C
      01 |               | E-4 01 39
      02 |               | A-4 01 39 PA8 | A-1 03 76     |               |               | C-4 06 36
      03 |               | C-4 01 59
      04 | E-4 02 5D     | E-4 01 39 P58 | A-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      05 |               | A-4 01 39
      06 | A-4 02 58     | A-3 01 59 PA8 | A-1 03 76     |               |               | C-4 06 36
      07 |               | E-4 01 39
      08 | B-4 02 63     | A-4 01 39 P58 | A-1 03 5C     | C-4 04        |               | C-4 06 50
      09 |               | C-4 01 59
      10 | C-5 02 64     | E-4 01 39 PA8 | A-1 03 76     | C-4 04 64     |               | C-4 06 36
      11 |               | A-4 01 39
      12 |               | A-3 01 59 P58 | A-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      13 |               | A-4 01 39
      14 | B-4 02 5A     | E-4 01 39 PA8 | A-2 03 76     |               |               | C-4 06 36
      15 |               | C-4 01 39     | OFF           |               |               | C-4 06 36
      16 | A-4 02 61     | A-3 01 59 P58 | F-1 03 5C     | C-4 04        |               | C-4 06 50
      17 |               | E-4 01 39
      18 |               | A-4 01 39 PA8 | F-1 03 76     |               |               | C-4 06 36
      19 |               | C-4 01 59
      20 |               | E-4 01 39 P58 | F-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      21 |               | A-4 01 39
      22 | C-5 02 5B     | A-3 01 59 PA8 | F-1 03 76     |               |               | C-4 06 36
      23 |               | E-4 01 39
      24 | E-5 02 67     | A-4 01 39 P58 | F-1 03 5C     | C-4 04        |               | C-4 06 50
      25 |               | C-4 01 59
      26 |               | E-4 01 39 PA8 | F-1 03 76     | C-4 04 64     |               | C-4 06 36     |               |               |               |               | E-6 08 57
      27 |               | A-4 01 39
      28 | OFF           | A-3 01 59 P58 | F-1 03 5C     |               | C-4 05 6B     | C-4 06 50     |               |               |               |               | C-6 08 5D
      29 |               | A-4 01 39
      30 |               | E-4 01 39 PA8 | F-2 03 76     |               |               | C-4 06 36     |               |               |               |               | A-5 08 51
      31 |               | C-4 01 39     | OFF           |               |               | C-4 06 36
      32 |               | A-3 01 59 P58 | D-2 03 5C     | C-4 04        |               | C-4 06 50     |               |               | F-4 07 50     |               | OFF
      33 |               | F-4 01 39
      34 | F-5 02 68     | A-4 01 39 PA8 | D-2 03 76     |               |               | C-4 06 36
      35 |               | C-4 01 59
      36 |               | F-4 01 39 P58 | D-2 03 5C     |               | C-4 05 6B     | C-4 06 50
      37 |               | A-4 01 39
      38 | E-5 02 5E     | A-3 01 59 PA8 | D-2 03 76     |               |               | C-4 06 36
      39 |               | F-4 01 39
      40 | D-5 02 66     | A-4 01 39 P58 | D-2 03 5C     | C-4 04        |               | C-4 06 50
      41 |               | C-4 01 59
      42 |               | F-4 01 39 PA8 | D-2 03 76     | C-4 04 64     |               | C-4 06 36
      43 |               | A-4 01 39
      44 | C-5 02 64     | A-3 01 59 P58 | D-2 03 5C     |               | C-4 05 6B     | C-4 06 50
      45 |               | A-4 01 39
      46 | A-4 02 58     | F-4 01 39 PA8 | D-3 03 76     |               |               | C-4 06 36
      47 |               | C-4 01 39     | OFF           |               |               | C-4 06 36
      48 | B-4 02 63     | G-3 01 59 P58 | E-2 03 5C     | C-4 04        |               | C-4 06 50     | G-3 07 50     | B-3 07 50     | E-4 07 50     | G-4 07 50
      49 |               | E-4 01 39
      50 |               | G-4 01 39 PA8 | E-2 03 76     |               |               | C-4 06 36
      51 | ... .. .. VC2 | B-3 01 59
      52 | ... .. .. VC2 | E-4 01 39 P58 | E-2 03 5C     |               | C-4 05 6B     | C-4 06 50
      53 | ... .. .. VC2 | G-4 01 39
      54 | ... .. .. VC2 | G-3 01 59 PA8 | E-2 03 76     |               |               | C-4 06 36
      55 | ... .. .. VC2 | E-4 01 39
      56 | ... .. .. VC2 | G-4 01 39 P58 | E-2 03 5C     | C-4 04        |               | C-4 06 50     |               |               |               |               | G-5 08 59
      57 | ... .. .. VC2 | B-3 01 59
      58 | ... .. .. VC2 | E-4 01 39 PA8 | E-2 03 76     | C-4 04 64     |               | C-4 06 36     |               |               |               |               | B-5 08 53
      59 | ... .. .. VC2 | G-4 01 39
      60 | OFF           | G-3 01 59 P58 | E-2 03 5C     |               | C-4 05 6B     | C-4 06 50     |               |               |               |               | E-6 08 60
      61 |               | G-4 01 39
      62 |               | E-4 01 39 PA8 | E-3 03 76     |               | C-4 05 39     | C-4 06 36
      63 |               | B-3 01 39     | OFF           |               | C-4 05 55     | C-4 06 36     |               |               |               |               |               |               |               | ... .. .. X7272

  lift:
    rows: 64
    grid: |
      00 | A-4 02 65     | A-3 01 64 P58 | D-2 03 5C     | C-4 04        |               | C-4 06 44     | A-3 07 5F     | C-4 07 5F     | F-4 07 5F     | A-4 07 5F     | OFF           |               |               | ... .. .. Z5959 | ... .. .. Z5959
      01 |               | F-4 01 40     |               |               |               | C-4 06 2A
      02 |               | A-4 01 40 PA8 | D-2 03 76     |               |               | C-4 06 5C SB0
      03 | C-5 02 68     | C-4 01 64
      04 |               | F-4 01 40 P58 | D-2 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      05 |               | A-4 01 40     |               |               |               | C-4 06 2A
      06 | D-5 02 6A     | A-3 01 64 PA8 | D-2 03 76     |               |               | C-4 06 64
      07 |               | F-4 01 40     |               |               |               | C-4 06 2A
      08 |               | A-4 01 40 P58 | D-2 03 5C     | C-4 04        |               | C-4 06 44
      09 | ... .. .. VC2 | C-4 01 64     |               |               |               | C-4 06 2A
      10 | ... .. .. VC2 | F-4 01 40 PA8 | D-2 03 76     |               |               | C-4 06 5C SB0
      11 | ... .. .. VC2 | A-4 01 40
      12 | ... .. .. VC2 | A-3 01 64 P58 | D-2 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      13 | ... .. .. VC2 | A-4 01 40     |               |               |               | C-4 06 2A
      14 | OFF           | F-4 01 40 PA8 | D-3 03 76     |               |               | C-4 06 64
      15 |               | C-4 01 40     | OFF           |               |               | C-4 06 44
      16 | B-4 02 67     | G-3 01 64 P58 | E-2 03 5C     | C-4 04        |               | C-4 06 44     | G-3 07 5F     | B-3 07 5F     | E-4 07 5F     | G-4 07 5F
      17 |               | E-4 01 40     |               |               |               | C-4 06 2A
      18 |               | G-4 01 40 PA8 | E-2 03 76     |               |               | C-4 06 5C SB0
      19 | D-5 02 6A     | B-3 01 64
      20 |               | E-4 01 40 P58 | E-2 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      21 |               | G-4 01 40     |               |               |               | C-4 06 2A
      22 | E-5 02 6B     | G-3 01 64 PA8 | E-2 03 76     |               |               | C-4 06 64
      23 |               | E-4 01 40     |               |               |               | C-4 06 2A
      24 |               | G-4 01 40 P58 | E-2 03 5C     | C-4 04        |               | C-4 06 44
      25 | ... .. .. VC2 | B-3 01 64     |               |               |               | C-4 06 2A
      26 | ... .. .. VC2 | E-4 01 40 PA8 | E-2 03 76     |               |               | C-4 06 5C SB0
      27 | ... .. .. VC2 | G-4 01 40
      28 | ... .. .. VC2 | G-3 01 64 P58 | E-2 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      29 | ... .. .. VC2 | G-4 01 40     |               |               |               | C-4 06 2A
      30 | OFF           | E-4 01 40 PA8 | E-3 03 76     |               |               | C-4 06 64
      31 |               | B-3 01 40     | OFF           |               |               | C-4 06 44
      32 | C-5 02 68     | A-3 01 64 P58 | F-1 03 5C     | C-4 04        |               | C-4 06 44     | A-3 07 5F     | C-4 07 5F     |               | A-4 07 5F     |               |               | C-4 0B
      33 |               | E-4 01 40     |               |               |               | C-4 06 2A
      34 |               | A-4 01 40 PA8 | F-1 03 76     |               |               | C-4 06 5C SB0
      35 | E-5 02 6B     | C-4 01 64
      36 |               | E-4 01 40 P58 | F-1 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      37 |               | A-4 01 40     |               |               |               | C-4 06 2A
      38 | F-5 02 6C     | A-3 01 64 PA8 | F-1 03 76     |               |               | C-4 06 64
      39 |               | E-4 01 40     |               |               |               | C-4 06 2A
      40 |               | A-4 01 40 P58 | F-1 03 5C     | C-4 04        |               | C-4 06 44
      41 |               | C-4 01 64     |               |               |               | C-4 06 2A
      42 |               | E-4 01 40 PA8 | F-1 03 76     |               |               | C-4 06 5C SB0
      43 |               | A-4 01 40
      44 | G-5 02 6E     | A-3 01 64 P58 | F-1 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      45 |               | A-4 01 40     |               |               |               | C-4 06 2A
      46 |               | E-4 01 40 PA8 | F-2 03 76     |               |               | C-4 06 64
      47 |               | C-4 01 40     | OFF           |               |               | C-4 06 44
      48 | A-5 02 6F     | A-3 01 64 P58 | E-2 03 5C     | C-4 04        | C-4 05 2A     | C-4 06 44     |               | B-3 07 5F
      49 |               | E-4 01 40     |               |               |               | C-4 06 2A
      50 |               | A-4 01 40 PA8 | E-2 03 76     |               | C-4 05 2A     | C-4 06 5C SB0
      51 | ... .. .. VC2 | B-3 01 64
      52 | ... .. .. VC2 | E-4 01 40 P58 | E-2 03 5C     | C-4 04        | C-4 05 44     | C-4 06 44
      53 | ... .. .. VC2 | A-4 01 40     |               |               |               | C-4 06 2A
      54 | ... .. .. VC2 | A-3 01 64 PA8 | E-2 03 76     |               | C-4 05 44     | C-4 06 64
      55 | ... .. .. VC2 | E-4 01 40     |               |               | C-4 05 2A     | C-4 06 2A
      56 | G#5 02 6F G10 | G#4 01 40 P58 | E-2 03 5C     | C-4 04        | C-4 05 44     |               | G#3 07 5F     |               |               | G#4 07 5F
      57 |               | B-3 01 64     |               |               | C-4 05 44
      58 |               | E-4 01 40 PA8 | E-2 03 76     |               | C-4 05 64
      59 |               | G#4 01 40     |               |               | C-4 05 64
      60 | OFF           | G#3 01 64 P58 | OFF           | C-4 04        | C-4 05
      61 |               | G#4 01 40     |               |               | C-4 05
      62 |               | E-4 01 40 PA8
      63 |               | B-3 01 40     |               |               |               |               |               |               |               |               |               |               | OFF           | ... .. .. XD8D8 | ... .. .. XCCCC

  chorus:
    rows: 64
    grid: |
      00 | E-5 02 7B     | A-3 01 70 P58 | F-1 03 54     | C-4 04        |               | C-4 06 44     | A-3 07 78     | C-4 07 78     | E-4 07 78     | A-4 07 78     |               |               | C-4 0A        | ... .. .. X9999 | ... .. .. XB7B7
      01 |               | E-4 01 48     | F-1 03 58     |               |               | C-4 06 2A
      02 |               | A-4 01 48 PA8 | F-1 03 7C     |               |               | C-4 06 5C SB0
      03 |               | C-4 01 70     | F-1 03 64
      04 |               | E-4 01 48 P58 | F-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      05 |               | A-4 01 48     | F-1 03 58     |               |               | C-4 06 2A
      06 | C-5 02 78     | A-3 01 70 PA8 | F-2 03 7C     |               |               | C-4 06 64
      07 |               | E-4 01 48     | F-1 03 64     |               |               | C-4 06 2A
      08 |               | A-4 01 48 P58 | F-1 03 54     | C-4 04        |               | C-4 06 44
      09 |               | C-4 01 70     | F-1 03 58     |               |               | C-4 06 2A
      10 |               | E-4 01 48 PA8 | F-1 03 7C     |               |               | C-4 06 5C SB0
      11 |               | A-4 01 48     | F-1 03 64
      12 | A-5 02        | A-3 01 70 P58 | F-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      13 |               | A-4 01 48     | F-1 03 58     |               |               | C-4 06 2A
      14 |               | E-4 01 48 PA8 | F-2 03 7C     |               |               | C-4 06 64
      15 |               | C-4 01 48     | F-2 03 64     |               |               | C-4 06 44
      16 | G-5 02 7E     | G-3 01 70 P58 | G-1 03 54     | C-4 04        |               | C-4 06 44     | G-3 07 78     | B-3 07 78     | D-4 07 78     | G-4 07 78
      17 |               | D-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      18 |               | G-4 01 48 PA8 | G-1 03 7C     |               |               | C-4 06 5C SB0
      19 |               | B-3 01 70     | G-1 03 64
      20 |               | D-4 01 48 P58 | G-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      21 |               | G-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      22 | D-5 02 7A     | G-3 01 70 PA8 | G-2 03 7C     |               |               | C-4 06 64
      23 |               | D-4 01 48     | G-1 03 64     |               |               | C-4 06 2A
      24 |               | G-4 01 48 P58 | G-1 03 54     | C-4 04        |               | C-4 06 44
      25 |               | B-3 01 70     | G-1 03 58     |               |               | C-4 06 2A
      26 |               | D-4 01 48 PA8 | G-1 03 7C     |               |               | C-4 06 5C SB0
      27 |               | G-4 01 48     | G-1 03 64
      28 | B-4 02 77     | G-3 01 70 P58 | G-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      29 |               | G-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      30 | C-5 02 6F     | D-4 01 48 PA8 | G-2 03 7C     |               |               | C-4 06 64
      31 |               | B-3 01 48     | G-2 03 64     |               |               | C-4 06 44
      32 | D-5 02 7A     | G-3 01 70 P58 | E-2 03 54     | C-4 04        |               | C-4 06 44     |               |               | E-4 07 78
      33 |               | E-4 01 48     | E-2 03 58     |               |               | C-4 06 2A
      34 |               | G-4 01 48 PA8 | E-2 03 7C     |               |               | C-4 06 5C SB0
      35 |               | B-3 01 70     | E-2 03 64
      36 |               | E-4 01 48 P58 | E-2 03 54     | C-4 04        | C-4 05        | C-4 06 44
      37 |               | G-4 01 48     | E-2 03 58     |               |               | C-4 06 2A
      38 | B-4 02 77     | G-3 01 70 PA8 | E-3 03 7C     |               |               | C-4 06 64
      39 |               | E-4 01 48     | E-2 03 64     |               |               | C-4 06 2A
      40 |               | G-4 01 48 P58 | E-2 03 54     | C-4 04        |               | C-4 06 44
      41 |               | B-3 01 70     | E-2 03 58     |               |               | C-4 06 2A
      42 |               | E-4 01 48 PA8 | E-2 03 7C     |               |               | C-4 06 5C SB0
      43 |               | G-4 01 48     | E-2 03 64
      44 | G-5 02 7E     | G-3 01 70 P58 | E-2 03 54     | C-4 04        | C-4 05        | C-4 06 44
      45 |               | G-4 01 48     | E-2 03 58     |               |               | C-4 06 2A
      46 |               | E-4 01 48 PA8 | E-3 03 7C     |               |               | C-4 06 64
      47 |               | B-3 01 48     | E-3 03 64     |               |               | C-4 06 44
      48 | E-5 02 7B     | G-3 01 70 P58 | A-1 03 54     | C-4 04        |               | C-4 06 44     |               | C-4 07 78     |               | A-4 07 78
      49 |               | E-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      50 |               | A-4 01 48 PA8 | A-1 03 7C     |               |               | C-4 06 5C SB0
      51 | ... .. .. VC2 | C-4 01 70     | A-1 03 64
      52 | ... .. .. VC2 | E-4 01 48 P58 | A-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      53 | ... .. .. VC2 | A-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      54 | ... .. .. VC2 | G-3 01 70 PA8 | A-2 03 7C     |               |               | C-4 06 64
      55 | ... .. .. VC2 | E-4 01 48     | A-1 03 64     |               |               | C-4 06 2A
      56 | ... .. .. VC2 | A-4 01 48 P58 | A-1 03 54     | C-4 04        |               | C-4 06 44
      57 | ... .. .. VC2 | C-4 01 70     | A-1 03 58     |               |               | C-4 06 2A
      58 | OFF           | E-4 01 48 PA8 | A-1 03 7C     |               |               | C-4 06 5C SB0
      59 |               | A-4 01 48     | A-1 03 64
      60 | C-5 02 78     | G-3 01 70 P58 | A-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      61 |               | A-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      62 | E-5 02 72     | E-4 01 48 PA8 | A-2 03 7C     |               | C-4 05 44     | C-4 06 64
      63 |               | C-4 01 48     | A-2 03 64     |               | C-4 05 64     | C-4 06 44

  chorus-b:
    rows: 64
    grid: |
      00 | F-5 02 7C     | A-3 01 70 P58 | D-2 03 54     | C-4 04        |               | C-4 06 44     | A-3 07 78     | C-4 07 78     | F-4 07 78     | A-4 07 78
      01 |               | F-4 01 48     | D-2 03 58     |               |               | C-4 06 2A
      02 |               | A-4 01 48 PA8 | D-2 03 7C     |               |               | C-4 06 5C SB0
      03 |               | C-4 01 70     | D-2 03 64
      04 |               | F-4 01 48 P58 | D-2 03 54     | C-4 04        | C-4 05        | C-4 06 44
      05 |               | A-4 01 48     | D-2 03 58     |               |               | C-4 06 2A
      06 | C-5 02 78     | A-3 01 70 PA8 | D-3 03 7C     |               |               | C-4 06 64
      07 |               | F-4 01 48     | D-2 03 64     |               |               | C-4 06 2A
      08 |               | A-4 01 48 P58 | D-2 03 54     | C-4 04        |               | C-4 06 44
      09 |               | C-4 01 70     | D-2 03 58     |               |               | C-4 06 2A
      10 |               | F-4 01 48 PA8 | D-2 03 7C     |               |               | C-4 06 5C SB0
      11 |               | A-4 01 48     | D-2 03 64
      12 | A-5 02        | A-3 01 70 P58 | D-2 03 54     | C-4 04        | C-4 05        | C-4 06 44
      13 |               | A-4 01 48     | D-2 03 58     |               |               | C-4 06 2A
      14 |               | F-4 01 48 PA8 | D-3 03 7C     |               |               | C-4 06 64
      15 |               | C-4 01 48     | D-3 03 64     |               |               | C-4 06 44
      16 | G-5 02 7E     | B-3 01 70 P58 | G-1 03 54     | C-4 04        |               | C-4 06 44     | B-3 07 78     | D-4 07 78     | G-4 07 78     | B-4 07 78
      17 |               | G-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      18 |               | B-4 01 48 PA8 | G-1 03 7C     |               |               | C-4 06 5C SB0
      19 |               | D-4 01 70     | G-1 03 64
      20 |               | G-4 01 48 P58 | G-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      21 |               | B-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      22 | D-5 02 7A     | B-3 01 70 PA8 | G-2 03 7C     |               |               | C-4 06 64
      23 |               | G-4 01 48     | G-1 03 64     |               |               | C-4 06 2A
      24 |               | B-4 01 48 P58 | G-1 03 54     | C-4 04        |               | C-4 06 44
      25 |               | D-4 01 70     | G-1 03 58     |               |               | C-4 06 2A
      26 |               | G-4 01 48 PA8 | G-1 03 7C     |               |               | C-4 06 5C SB0
      27 |               | B-4 01 48     | G-1 03 64
      28 | B-5 02        | B-3 01 70 P58 | G-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      29 |               | B-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      30 |               | G-4 01 48 PA8 | G-2 03 7C     |               |               | C-4 06 64
      31 |               | D-4 01 48     | G-2 03 64     |               |               | C-4 06 44
      32 | C-6 02        | C-4 01 70 P58 | C-2 03 54     | C-4 04        |               | C-4 06 44     | C-4 07 78     | E-4 07 78     |               | C-5 07 78
      33 |               | G-4 01 48     | C-2 03 58     |               |               | C-4 06 2A
      34 |               | C-5 01 48 PA8 | C-2 03 7C     |               |               | C-4 06 5C SB0
      35 |               | E-4 01 70     | C-2 03 64
      36 |               | G-4 01 48 P58 | C-2 03 54     | C-4 04        | C-4 05        | C-4 06 44
      37 |               | C-5 01 48     | C-2 03 58     |               |               | C-4 06 2A
      38 | G-5 02 75     | C-4 01 70 PA8 | C-3 03 7C     |               |               | C-4 06 64
      39 |               | G-4 01 48     | C-2 03 64     |               |               | C-4 06 2A
      40 | B-5 02        | B-4 01 48 P58 | B-1 03 54     | C-4 04        |               | C-4 06 44     | B-3 07 78     |               | G#4 07 78     | B-4 07 78
      41 |               | E-4 01 70     | B-1 03 58     |               |               | C-4 06 2A
      42 |               | G#4 01 48 PA8 | B-1 03 7C     |               |               | C-4 06 5C SB0
      43 |               | B-4 01 48     | B-1 03 64
      44 | G#5 02        | B-3 01 70 P58 | B-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      45 |               | B-4 01 48     | B-1 03 58     |               |               | C-4 06 2A
      46 |               | G#4 01 48 PA8 | B-2 03 7C     |               |               | C-4 06 64
      47 |               | E-4 01 48     | B-1 03 64     |               |               | C-4 06 44
      48 | A-5 02        | A-3 01 70 P58 | A-1 03 54     | C-4 04        |               | C-4 06 44     | A-3 07 78     | C-4 07 78     | E-4 07 78     | A-4 07 78
      49 |               | E-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      50 |               | A-4 01 48 PA8 | A-1 03 7C     |               |               | C-4 06 5C SB0
      51 | ... .. .. VC2 | C-4 01 70     | A-1 03 64
      52 | ... .. .. VC2 | E-4 01 48 P58 | A-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      53 | ... .. .. VC2 | A-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      54 | ... .. .. VC2 | A-3 01 70 PA8 | A-2 03 7C     |               |               | C-4 06 64
      55 | ... .. .. VC2 | E-4 01 48     | A-1 03 64     |               |               | C-4 06 2A
      56 | ... .. .. VC2 | A-4 01 48 P58 | A-1 03 54     | C-4 04        |               |               |               |               |               |               |               | G-4 09 .. P40
      57 | ... .. .. VC2 | C-4 01 70     | A-1 03 58     |               |               |               |               |               |               |               |               | G-4 09 61 P40
      58 | ... .. .. VC2 | E-4 01 48 PA8 | A-1 03 7C     |               |               |               |               |               |               |               |               | D-4 09 .. P68
      59 | ... .. .. VC2 | A-4 01 48     | A-1 03 64     |               |               |               |               |               |               |               |               | D-4 09 61 P68
      60 | OFF           | A-3 01 70 P58 | A-1 03 54     | C-4 04        |               |               |               |               |               |               |               | A-3 09 .. P98
      61 |               | A-4 01 48     | A-1 03 58     |               |               |               |               |               |               |               |               | A-3 09 61 P98
      62 |               | E-4 01 48 PA8 | A-2 03 7C     |               |               |               |               |               |               |               |               | E-3 09 .. PC0
      63 |               | C-4 01 48     | A-2 03 64

  tunnel:
    rows: 64
    grid: |
      00 |               | A-3 01 4E P58 | A-1 03 50     |               |               |               | A-3 07 5F     | C-4 07 5F     | E-4 07 5F     | A-4 07 5F     |               |               | C-4 0A 5A     | ... .. .. Z7F7F | ... .. .. ZB2B2
      01 |               | E-4 01 32
      02 |               | A-4 01 32 PA8
      03 |               | C-4 01 4E
      04 |               | E-4 01 32 P58 |               |               |               |               |               |               |               |               | E-5 08 69
      05 |               | A-4 01 32
      06 |               | A-3 01 4E PA8 |               |               |               |               |               |               |               |               | A-5 08 60
      07 |               | E-4 01 32
      08 |               | A-4 01 32 P58 |               |               |               |               |               |               |               |               | B-5 08 69
      09 |               | C-4 01 4E
      10 |               | E-4 01 32 PA8 |               |               |               |               |               |               |               |               | C-6 08 69
      11 |               | A-4 01 32
      12 |               | A-3 01 4E P58
      13 |               | A-4 01 32
      14 |               | E-4 01 32 PA8 |               |               |               |               |               |               |               |               | B-5 08 60
      15 |               | C-4 01 32     | OFF
      16 |               | A-3 01 4E P58 | F-1 03 50     |               |               |               |               |               |               |               | A-5 08 69
      17 |               | E-4 01 32
      18 |               | A-4 01 32 PA8
      19 |               | C-4 01 4E
      20 |               | E-4 01 32 P58
      21 |               | A-4 01 32
      22 |               | A-3 01 4E PA8 |               |               |               |               |               |               |               |               | E-5 08 60
      23 |               | E-4 01 32
      24 |               | A-4 01 32 P58 |               |               |               |               |               |               |               |               | A-5 08 69
      25 |               | C-4 01 4E
      26 |               | E-4 01 32 PA8
      27 |               | A-4 01 32
      28 |               | A-3 01 4E P58 |               |               |               |               |               |               |               |               | OFF
      29 |               | A-4 01 32
      30 |               | E-4 01 32 PA8
      31 |               | C-4 01 32     | OFF
      32 |               | G-3 01 4E P58 | C-2 03 50     | C-4 04 64     |               |               | G-3 07 5F     |               |               | G-4 07 5F     |               |               |               | ... .. .. Z0C0C | ... .. .. Z3333
      33 |               | E-4 01 32
      34 |               | G-4 01 32 PA8
      35 |               | C-4 01 4E     |               | C-4 04 44
      36 |               | E-4 01 32 P58 |               |               |               |               |               |               |               |               | E-5 08 69
      37 |               | G-4 01 32
      38 |               | G-3 01 4E PA8 |               |               |               |               |               |               |               |               | G-5 08 60
      39 |               | E-4 01 32
      40 |               | G-4 01 32 P58 |               |               |               |               |               |               |               |               | C-6 08 69
      41 |               | C-4 01 4E
      42 |               | E-4 01 32 PA8 |               |               |               |               |               |               |               |               | E-6 08 69
      43 |               | G-4 01 32
      44 |               | G-3 01 4E P58
      45 |               | G-4 01 32
      46 |               | E-4 01 32 PA8 |               |               |               |               |               |               |               |               | C-6 08 60
      47 |               | C-4 01 32     | OFF
      48 |               | G-3 01 4E P58 | G-1 03 50     | C-4 04 64     |               |               |               | B-3 07 5F     | D-4 07 5F     |               | D-6 08 69
      49 |               | D-4 01 32
      50 |               | G-4 01 32 PA8
      51 |               | B-3 01 4E     |               | C-4 04 44
      52 |               | D-4 01 32 P58
      53 |               | G-4 01 32
      54 |               | G-3 01 4E PA8 |               |               |               |               |               |               |               |               | B-5 08 60
      55 |               | D-4 01 32
      56 |               | G-4 01 32 P58 |               |               |               |               |               |               |               |               | G-5 08 69
      57 |               | B-3 01 4E
      58 |               | D-4 01 32 PA8
      59 |               | G-4 01 32
      60 |               | G-3 01 4E P58 |               | C-4 04 64     |               |               |               |               |               |               | OFF
      61 |               | G-4 01 32
      62 |               | D-4 01 32 PA8 |               | C-4 04 64
      63 |               | B-3 01 32     | OFF           |               |               |               |               |               |               |               |               |               |               | ... .. .. X6666 | ... .. .. X7272

  solo:
    rows: 64
    grid: |
      00 | G-5 02 76     | A-3 01 59 P58 | A-1 03 5C     | C-4 04        |               | C-4 06 50     | A-3 07 5A     | C-4 07 5A     | E-4 07 5A     | A-4 07 5A     |               |               | C-4 0A 64
      01 | A-5 02 77 G20 | E-4 01 39
      02 |               | A-4 01 39 PA8 | A-1 03 76     |               |               | C-4 06 36
      03 |               | C-4 01 59
      04 |               | E-4 01 39 P58 | A-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      05 |               | A-4 01 39
      06 | G-5 02 6D     | A-3 01 59 PA8 | A-1 03 76     |               |               | C-4 06 36
      07 |               | E-4 01 39
      08 | E-5 02 73     | A-4 01 39 P58 | A-1 03 5C     | C-4 04        |               | C-4 06 50
      09 |               | C-4 01 59
      10 | D-5 02 69     | E-4 01 39 PA8 | A-1 03 76     | C-4 04 64     |               | C-4 06 36
      11 | E-5 02 73 G20 | A-4 01 39
      12 |               | A-3 01 59 P58 | A-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      13 |               | A-4 01 39
      14 | C-5 02 67     | E-4 01 39 PA8 | A-2 03 76     |               |               | C-4 06 36
      15 |               | C-4 01 39     | OFF           |               |               | C-4 06 36
      16 | D-5 02 72     | A-3 01 59 P58 | F-1 03 5C     | C-4 04        |               | C-4 06 50
      17 |               | E-4 01 39
      18 | C-5 02 67     | A-4 01 39 PA8 | F-1 03 76     |               |               | C-4 06 36
      19 |               | C-4 01 59
      20 | A-4 02 6D     | E-4 01 39 P58 | F-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      21 |               | A-4 01 39
      22 |               | A-3 01 59 PA8 | F-1 03 76     |               |               | C-4 06 36
      23 |               | E-4 01 39
      24 |               | A-4 01 39 P58 | F-1 03 5C     | C-4 04        |               | C-4 06 50
      25 |               | C-4 01 59
      26 | OFF           | E-4 01 39 PA8 | F-1 03 76     | C-4 04 64     |               | C-4 06 36
      27 |               | A-4 01 39
      28 | A-4 02 6D     | A-3 01 59 P58 | F-1 03 5C     |               | C-4 05 6B     | C-4 06 50
      29 | C-5 02 67     | A-4 01 39
      30 | D-5 02 69     | E-4 01 39 PA8 | F-2 03 76     |               |               | C-4 06 36
      31 | E-5 02 6A     | C-4 01 39     | OFF           |               |               | C-4 06 36
      32 | F-5 02 74     | A-3 01 59 P58 | D-2 03 5C     | C-4 04        |               | C-4 06 50     |               |               | F-4 07 5A
      33 |               | F-4 01 39
      34 |               | A-4 01 39 PA8 | D-2 03 76     |               |               | C-4 06 36
      35 | A-5 02 77     | C-4 01 59
      36 |               | F-4 01 39 P58 | D-2 03 5C     |               | C-4 05 6B     | C-4 06 50
      37 |               | A-4 01 39
      38 | C-6 02 7A     | A-3 01 59 PA8 | D-2 03 76     |               |               | C-4 06 36
      39 |               | F-4 01 39
      40 |               | A-4 01 39 P58 | D-2 03 5C     | C-4 04        |               | C-4 06 50
      41 |               | C-4 01 59
      42 | A-5 02 6E     | F-4 01 39 PA8 | D-2 03 76     | C-4 04 64     |               | C-4 06 36
      43 | G-5 02 6D     | A-4 01 39
      44 | F-5 02 74     | A-3 01 59 P58 | D-2 03 5C     |               | C-4 05 6B     | C-4 06 50
      45 |               | A-4 01 39
      46 | E-5 02 6A     | F-4 01 39 PA8 | D-3 03 76     |               |               | C-4 06 36
      47 | D-5 02 69     | C-4 01 39     | OFF           |               |               | C-4 06 36
      48 | D-5 02 72     | G-3 01 59 P58 | E-2 03 5C     | C-4 04        |               | C-4 06 50     | G-3 07 5A     | B-3 07 5A     | E-4 07 5A     | G-4 07 5A
      49 | E-5 02 73 G20 | E-4 01 39
      50 |               | G-4 01 39 PA8 | E-2 03 76     |               |               | C-4 06 36
      51 |               | B-3 01 59
      52 |               | E-4 01 39 P58 | E-2 03 5C     |               | C-4 05 6B     | C-4 06 50
      53 |               | G-4 01 39
      54 | G-5 02 6D     | G-3 01 59 PA8 | E-2 03 76     |               |               | C-4 06 36
      55 |               | E-4 01 39
      56 | B-4 02 6F     | G-4 01 39 P58 | E-2 03 5C     | C-4 04        |               | C-4 06 50
      57 |               | B-3 01 59
      58 |               | E-4 01 39 PA8 | E-2 03 76     | C-4 04 64     |               | C-4 06 36
      59 |               | G-4 01 39
      60 |               | G-3 01 59 P58 | E-2 03 5C     |               | C-4 05 6B     | C-4 06 50
      61 | OFF           | G-4 01 39
      62 |               | E-4 01 39 PA8 | E-3 03 76     |               | C-4 05 39     | C-4 06 36
      63 |               | B-3 01 39     | OFF           |               | C-4 05 55     | C-4 06 36

  lift2:
    rows: 64
    grid: |
      00 | A-4 02 65     | A-3 01 64 P58 | D-2 03 5C     | C-4 04        |               | C-4 06 44     | A-3 07 5F     | C-4 07 5F     | F-4 07 5F     | A-4 07 5F     |               |               |               | ... .. .. Z5959 | ... .. .. Z5959
      01 |               | F-4 01 40     |               |               |               | C-4 06 2A
      02 |               | A-4 01 40 PA8 | D-2 03 76     |               |               | C-4 06 5C SB0
      03 | C-5 02 68     | C-4 01 64
      04 |               | F-4 01 40 P58 | D-2 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      05 |               | A-4 01 40     |               |               |               | C-4 06 2A
      06 | D-5 02 6A     | A-3 01 64 PA8 | D-2 03 76     |               |               | C-4 06 64
      07 |               | F-4 01 40     |               |               |               | C-4 06 2A
      08 |               | A-4 01 40 P58 | D-2 03 5C     | C-4 04        |               | C-4 06 44
      09 | ... .. .. VC2 | C-4 01 64     |               |               |               | C-4 06 2A
      10 | ... .. .. VC2 | F-4 01 40 PA8 | D-2 03 76     |               |               | C-4 06 5C SB0
      11 | ... .. .. VC2 | A-4 01 40
      12 | ... .. .. VC2 | A-3 01 64 P58 | D-2 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      13 | ... .. .. VC2 | A-4 01 40     |               |               |               | C-4 06 2A
      14 | OFF           | F-4 01 40 PA8 | D-3 03 76     |               |               | C-4 06 64
      15 |               | C-4 01 40     | OFF           |               |               | C-4 06 44
      16 | B-4 02 67     | G-3 01 64 P58 | E-2 03 5C     | C-4 04        |               | C-4 06 44     | G-3 07 5F     | B-3 07 5F     | E-4 07 5F     | G-4 07 5F
      17 |               | E-4 01 40     |               |               |               | C-4 06 2A
      18 |               | G-4 01 40 PA8 | E-2 03 76     |               |               | C-4 06 5C SB0
      19 | D-5 02 6A     | B-3 01 64
      20 |               | E-4 01 40 P58 | E-2 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      21 |               | G-4 01 40     |               |               |               | C-4 06 2A
      22 | E-5 02 6B     | G-3 01 64 PA8 | E-2 03 76     |               |               | C-4 06 64
      23 |               | E-4 01 40     |               |               |               | C-4 06 2A
      24 |               | G-4 01 40 P58 | E-2 03 5C     | C-4 04        |               | C-4 06 44
      25 | ... .. .. VC2 | B-3 01 64     |               |               |               | C-4 06 2A
      26 | ... .. .. VC2 | E-4 01 40 PA8 | E-2 03 76     |               |               | C-4 06 5C SB0
      27 | ... .. .. VC2 | G-4 01 40
      28 | ... .. .. VC2 | G-3 01 64 P58 | E-2 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      29 | ... .. .. VC2 | G-4 01 40     |               |               |               | C-4 06 2A
      30 | OFF           | E-4 01 40 PA8 | E-3 03 76     |               |               | C-4 06 64
      31 |               | B-3 01 40     | OFF           |               |               | C-4 06 44
      32 | C-5 02 68     | A-3 01 64 P58 | F-1 03 5C     | C-4 04        |               | C-4 06 44     | A-3 07 5F     | C-4 07 5F     |               | A-4 07 5F     |               |               | C-4 0B
      33 |               | E-4 01 40     |               |               |               | C-4 06 2A
      34 |               | A-4 01 40 PA8 | F-1 03 76     |               |               | C-4 06 5C SB0
      35 | E-5 02 6B     | C-4 01 64
      36 |               | E-4 01 40 P58 | F-1 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      37 |               | A-4 01 40     |               |               |               | C-4 06 2A
      38 | F-5 02 6C     | A-3 01 64 PA8 | F-1 03 76     |               |               | C-4 06 64
      39 |               | E-4 01 40     |               |               |               | C-4 06 2A
      40 |               | A-4 01 40 P58 | F-1 03 5C     | C-4 04        |               | C-4 06 44
      41 |               | C-4 01 64     |               |               |               | C-4 06 2A
      42 |               | E-4 01 40 PA8 | F-1 03 76     |               |               | C-4 06 5C SB0
      43 |               | A-4 01 40
      44 | G-5 02 6E     | A-3 01 64 P58 | F-1 03 5C     | C-4 04        | C-4 05        | C-4 06 44
      45 |               | A-4 01 40     |               |               |               | C-4 06 2A
      46 |               | E-4 01 40 PA8 | F-2 03 76     |               |               | C-4 06 64
      47 |               | C-4 01 40     | OFF           |               |               | C-4 06 44
      48 | A-5 02 6F     | A-3 01 64 P58 | E-2 03 5C     | C-4 04        | C-4 05 2A     | C-4 06 44     |               | B-3 07 5F
      49 |               | E-4 01 40     |               |               |               | C-4 06 2A
      50 |               | A-4 01 40 PA8 | E-2 03 76     |               | C-4 05 2A     | C-4 06 5C SB0
      51 | ... .. .. VC2 | B-3 01 64
      52 | ... .. .. VC2 | E-4 01 40 P58 | E-2 03 5C     | C-4 04        | C-4 05 44     | C-4 06 44
      53 | ... .. .. VC2 | A-4 01 40     |               |               |               | C-4 06 2A
      54 | ... .. .. VC2 | A-3 01 64 PA8 | E-2 03 76     |               | C-4 05 44     | C-4 06 64
      55 | ... .. .. VC2 | E-4 01 40     |               |               | C-4 05 2A     | C-4 06 2A
      56 | G#5 02 6F G10 | G#4 01 40 P58 | E-2 03 5C     | C-4 04        | C-4 05 44     |               | G#3 07 5F     |               |               | G#4 07 5F
      57 |               | B-3 01 64     |               |               | C-4 05 44
      58 |               | E-4 01 40 PA8 | E-2 03 76     |               | C-4 05 64
      59 |               | G#4 01 40     |               |               | C-4 05 64
      60 | OFF           | G#3 01 64 P58 | OFF           | C-4 04        | C-4 05
      61 |               | G#4 01 40     |               |               | C-4 05
      62 |               | E-4 01 40 PA8
      63 |               | B-3 01 40     |               |               |               |               |               |               |               |               |               |               | OFF           | ... .. .. XD8D8 | ... .. .. XCCCC

  chorus2:
    rows: 64
    grid: |
      00 | E-5 02 7B     | A-3 01 70 P58 | F-1 03 54     | C-4 04        |               | C-4 06 44     | A-3 07 78     | C-4 07 78     | E-4 07 78     | A-4 07 78     | E-6 08 5A     |               | C-4 0A        | ... .. .. X9999 | ... .. .. XB7B7
      01 |               | E-4 01 48     | F-1 03 58     |               |               | C-4 06 2A
      02 |               | A-4 01 48 PA8 | F-1 03 7C     |               |               | C-4 06 5C SB0
      03 |               | C-4 01 70     | F-1 03 64
      04 |               | E-4 01 48 P58 | F-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      05 |               | A-4 01 48     | F-1 03 58     |               |               | C-4 06 2A
      06 | C-5 02 78     | A-3 01 70 PA8 | F-2 03 7C     |               |               | C-4 06 64     |               |               |               |               | C-6 08 5A
      07 |               | E-4 01 48     | F-1 03 64     |               |               | C-4 06 2A
      08 |               | A-4 01 48 P58 | F-1 03 54     | C-4 04        |               | C-4 06 44
      09 |               | C-4 01 70     | F-1 03 58     |               |               | C-4 06 2A
      10 |               | E-4 01 48 PA8 | F-1 03 7C     |               |               | C-4 06 5C SB0
      11 |               | A-4 01 48     | F-1 03 64
      12 | A-5 02        | A-3 01 70 P58 | F-1 03 54     | C-4 04        | C-4 05        | C-4 06 44     |               |               |               |               | A-6 08 5A
      13 |               | A-4 01 48     | F-1 03 58     |               |               | C-4 06 2A
      14 |               | E-4 01 48 PA8 | F-2 03 7C     |               |               | C-4 06 64
      15 |               | C-4 01 48     | F-2 03 64     |               |               | C-4 06 44
      16 | G-5 02 7E     | G-3 01 70 P58 | G-1 03 54     | C-4 04        |               | C-4 06 44     | G-3 07 78     | B-3 07 78     | D-4 07 78     | G-4 07 78     | G-6 08 5A
      17 |               | D-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      18 |               | G-4 01 48 PA8 | G-1 03 7C     |               |               | C-4 06 5C SB0
      19 |               | B-3 01 70     | G-1 03 64
      20 |               | D-4 01 48 P58 | G-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      21 |               | G-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      22 | D-5 02 7A     | G-3 01 70 PA8 | G-2 03 7C     |               |               | C-4 06 64     |               |               |               |               | D-6 08 5A
      23 |               | D-4 01 48     | G-1 03 64     |               |               | C-4 06 2A
      24 |               | G-4 01 48 P58 | G-1 03 54     | C-4 04        |               | C-4 06 44
      25 |               | B-3 01 70     | G-1 03 58     |               |               | C-4 06 2A
      26 |               | D-4 01 48 PA8 | G-1 03 7C     |               |               | C-4 06 5C SB0
      27 |               | G-4 01 48     | G-1 03 64
      28 | B-4 02 77     | G-3 01 70 P58 | G-1 03 54     | C-4 04        | C-4 05        | C-4 06 44     |               |               |               |               | B-5 08 5A
      29 |               | G-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      30 | C-5 02 6F     | D-4 01 48 PA8 | G-2 03 7C     |               |               | C-4 06 64     |               |               |               |               | C-6 08 51
      31 |               | B-3 01 48     | G-2 03 64     |               |               | C-4 06 44
      32 | D-5 02 7A     | G-3 01 70 P58 | E-2 03 54     | C-4 04        |               | C-4 06 44     |               |               | E-4 07 78     |               | D-6 08 5A
      33 |               | E-4 01 48     | E-2 03 58     |               |               | C-4 06 2A
      34 |               | G-4 01 48 PA8 | E-2 03 7C     |               |               | C-4 06 5C SB0
      35 |               | B-3 01 70     | E-2 03 64
      36 |               | E-4 01 48 P58 | E-2 03 54     | C-4 04        | C-4 05        | C-4 06 44
      37 |               | G-4 01 48     | E-2 03 58     |               |               | C-4 06 2A
      38 | B-4 02 77     | G-3 01 70 PA8 | E-3 03 7C     |               |               | C-4 06 64     |               |               |               |               | B-5 08 5A
      39 |               | E-4 01 48     | E-2 03 64     |               |               | C-4 06 2A
      40 |               | G-4 01 48 P58 | E-2 03 54     | C-4 04        |               | C-4 06 44
      41 |               | B-3 01 70     | E-2 03 58     |               |               | C-4 06 2A
      42 |               | E-4 01 48 PA8 | E-2 03 7C     |               |               | C-4 06 5C SB0
      43 |               | G-4 01 48     | E-2 03 64
      44 | G-5 02 7E     | G-3 01 70 P58 | E-2 03 54     | C-4 04        | C-4 05        | C-4 06 44     |               |               |               |               | G-6 08 5A
      45 |               | G-4 01 48     | E-2 03 58     |               |               | C-4 06 2A
      46 |               | E-4 01 48 PA8 | E-3 03 7C     |               |               | C-4 06 64
      47 |               | B-3 01 48     | E-3 03 64     |               |               | C-4 06 44
      48 | E-5 02 7B     | G-3 01 70 P58 | A-1 03 54     | C-4 04        |               | C-4 06 44     |               | C-4 07 78     |               | A-4 07 78     | E-6 08 5A
      49 |               | E-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      50 |               | A-4 01 48 PA8 | A-1 03 7C     |               |               | C-4 06 5C SB0
      51 | ... .. .. VC2 | C-4 01 70     | A-1 03 64
      52 | ... .. .. VC2 | E-4 01 48 P58 | A-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      53 | ... .. .. VC2 | A-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      54 | ... .. .. VC2 | G-3 01 70 PA8 | A-2 03 7C     |               |               | C-4 06 64
      55 | ... .. .. VC2 | E-4 01 48     | A-1 03 64     |               |               | C-4 06 2A
      56 | ... .. .. VC2 | A-4 01 48 P58 | A-1 03 54     | C-4 04        |               | C-4 06 44
      57 | ... .. .. VC2 | C-4 01 70     | A-1 03 58     |               |               | C-4 06 2A
      58 | OFF           | E-4 01 48 PA8 | A-1 03 7C     |               |               | C-4 06 5C SB0 |               |               |               |               | OFF
      59 |               | A-4 01 48     | A-1 03 64
      60 | C-5 02 78     | G-3 01 70 P58 | A-1 03 54     | C-4 04        | C-4 05        | C-4 06 44     |               |               |               |               | C-6 08 5A
      61 |               | A-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      62 | E-5 02 72     | E-4 01 48 PA8 | A-2 03 7C     |               | C-4 05 44     | C-4 06 64     |               |               |               |               | E-6 08 51
      63 |               | C-4 01 48     | A-2 03 64     |               | C-4 05 64     | C-4 06 44

  chorus-b2:
    rows: 64
    grid: |
      00 | F-5 02 7C     | A-3 01 70 P58 | D-2 03 54     | C-4 04        |               | C-4 06 44     | A-3 07 78     | C-4 07 78     | F-4 07 78     | A-4 07 78     | F-6 08 5A
      01 |               | F-4 01 48     | D-2 03 58     |               |               | C-4 06 2A
      02 |               | A-4 01 48 PA8 | D-2 03 7C     |               |               | C-4 06 5C SB0
      03 |               | C-4 01 70     | D-2 03 64
      04 |               | F-4 01 48 P58 | D-2 03 54     | C-4 04        | C-4 05        | C-4 06 44
      05 |               | A-4 01 48     | D-2 03 58     |               |               | C-4 06 2A
      06 | C-5 02 78     | A-3 01 70 PA8 | D-3 03 7C     |               |               | C-4 06 64     |               |               |               |               | C-6 08 5A
      07 |               | F-4 01 48     | D-2 03 64     |               |               | C-4 06 2A
      08 |               | A-4 01 48 P58 | D-2 03 54     | C-4 04        |               | C-4 06 44
      09 |               | C-4 01 70     | D-2 03 58     |               |               | C-4 06 2A
      10 |               | F-4 01 48 PA8 | D-2 03 7C     |               |               | C-4 06 5C SB0
      11 |               | A-4 01 48     | D-2 03 64
      12 | A-5 02        | A-3 01 70 P58 | D-2 03 54     | C-4 04        | C-4 05        | C-4 06 44     |               |               |               |               | A-6 08 5A
      13 |               | A-4 01 48     | D-2 03 58     |               |               | C-4 06 2A
      14 |               | F-4 01 48 PA8 | D-3 03 7C     |               |               | C-4 06 64
      15 |               | C-4 01 48     | D-3 03 64     |               |               | C-4 06 44
      16 | G-5 02 7E     | B-3 01 70 P58 | G-1 03 54     | C-4 04        |               | C-4 06 44     | B-3 07 78     | D-4 07 78     | G-4 07 78     | B-4 07 78     | G-6 08 5A
      17 |               | G-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      18 |               | B-4 01 48 PA8 | G-1 03 7C     |               |               | C-4 06 5C SB0
      19 |               | D-4 01 70     | G-1 03 64
      20 |               | G-4 01 48 P58 | G-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      21 |               | B-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      22 | D-5 02 7A     | B-3 01 70 PA8 | G-2 03 7C     |               |               | C-4 06 64     |               |               |               |               | D-6 08 5A
      23 |               | G-4 01 48     | G-1 03 64     |               |               | C-4 06 2A
      24 |               | B-4 01 48 P58 | G-1 03 54     | C-4 04        |               | C-4 06 44
      25 |               | D-4 01 70     | G-1 03 58     |               |               | C-4 06 2A
      26 |               | G-4 01 48 PA8 | G-1 03 7C     |               |               | C-4 06 5C SB0
      27 |               | B-4 01 48     | G-1 03 64
      28 | B-5 02        | B-3 01 70 P58 | G-1 03 54     | C-4 04        | C-4 05        | C-4 06 44     |               |               |               |               | B-6 08 5A
      29 |               | B-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      30 |               | G-4 01 48 PA8 | G-2 03 7C     |               |               | C-4 06 64
      31 |               | D-4 01 48     | G-2 03 64     |               |               | C-4 06 44
      32 | C-6 02        | C-4 01 70 P58 | C-2 03 54     | C-4 04        |               | C-4 06 44     | C-4 07 78     | E-4 07 78     |               | C-5 07 78     | C-7 08 5A
      33 |               | G-4 01 48     | C-2 03 58     |               |               | C-4 06 2A
      34 |               | C-5 01 48 PA8 | C-2 03 7C     |               |               | C-4 06 5C SB0
      35 |               | E-4 01 70     | C-2 03 64
      36 |               | G-4 01 48 P58 | C-2 03 54     | C-4 04        | C-4 05        | C-4 06 44
      37 |               | C-5 01 48     | C-2 03 58     |               |               | C-4 06 2A
      38 | G-5 02 75     | C-4 01 70 PA8 | C-3 03 7C     |               |               | C-4 06 64     |               |               |               |               | G-6 08 51
      39 |               | G-4 01 48     | C-2 03 64     |               |               | C-4 06 2A
      40 | B-5 02        | B-4 01 48 P58 | B-1 03 54     | C-4 04        |               | C-4 06 44     | B-3 07 78     |               | G#4 07 78     | B-4 07 78     | B-6 08 5A
      41 |               | E-4 01 70     | B-1 03 58     |               |               | C-4 06 2A
      42 |               | G#4 01 48 PA8 | B-1 03 7C     |               |               | C-4 06 5C SB0
      43 |               | B-4 01 48     | B-1 03 64
      44 | G#5 02        | B-3 01 70 P58 | B-1 03 54     | C-4 04        | C-4 05        | C-4 06 44     |               |               |               |               | G#6 08 5A
      45 |               | B-4 01 48     | B-1 03 58     |               |               | C-4 06 2A
      46 |               | G#4 01 48 PA8 | B-2 03 7C     |               |               | C-4 06 64
      47 |               | E-4 01 48     | B-1 03 64     |               |               | C-4 06 44
      48 | A-5 02        | A-3 01 70 P58 | A-1 03 54     | C-4 04        | C-4 05 2A     | C-4 06 44     | A-3 07 78     | C-4 07 78     | E-4 07 78     | A-4 07 78     | A-6 08 5A
      49 |               | E-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      50 |               | A-4 01 48 PA8 | A-1 03 7C     |               | C-4 05 2A     | C-4 06 5C SB0
      51 | ... .. .. VC2 | C-4 01 70     | A-1 03 64
      52 | ... .. .. VC2 | E-4 01 48 P58 | A-1 03 54     | C-4 04        | C-4 05 44     | C-4 06 44
      53 | ... .. .. VC2 | A-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      54 | ... .. .. VC2 | A-3 01 70 PA8 | A-2 03 7C     |               | C-4 05 44     | C-4 06 64
      55 | ... .. .. VC2 | E-4 01 48     | A-1 03 64     |               | C-4 05 2A     | C-4 06 2A
      56 | ... .. .. VC2 | A-4 01 48 P58 | A-1 03 54     | C-4 04        | C-4 05 44
      57 | ... .. .. VC2 | C-4 01 70     | A-1 03 58     |               | C-4 05 44
      58 | ... .. .. VC2 | E-4 01 48 PA8 | A-1 03 7C     |               | C-4 05 64
      59 | ... .. .. VC2 | A-4 01 48     | A-1 03 64     |               | C-4 05 64
      60 | OFF           | A-3 01 70 P58 | A-1 03 54     | C-4 04        | C-4 05        |               |               |               |               |               | OFF
      61 |               | A-4 01 48     | A-1 03 58     |               | C-4 05
      62 |               | E-4 01 48 PA8 | A-2 03 7C
      63 |               | C-4 01 48     | A-2 03 64

  chorus-b3:
    rows: 64
    grid: |
      00 | F-5 02 7C     | A-3 01 70 P58 | D-2 03 54     | C-4 04        |               | C-4 06 44     | A-3 07 78     | C-4 07 78     | F-4 07 78     | A-4 07 78     | F-6 08 5A
      01 |               | F-4 01 48     | D-2 03 58     |               |               | C-4 06 2A
      02 |               | A-4 01 48 PA8 | D-2 03 7C     |               |               | C-4 06 5C SB0
      03 |               | C-4 01 70     | D-2 03 64
      04 |               | F-4 01 48 P58 | D-2 03 54     | C-4 04        | C-4 05        | C-4 06 44
      05 |               | A-4 01 48     | D-2 03 58     |               |               | C-4 06 2A
      06 | C-5 02 78     | A-3 01 70 PA8 | D-3 03 7C     |               |               | C-4 06 64     |               |               |               |               | C-6 08 5A
      07 |               | F-4 01 48     | D-2 03 64     |               |               | C-4 06 2A
      08 |               | A-4 01 48 P58 | D-2 03 54     | C-4 04        |               | C-4 06 44
      09 |               | C-4 01 70     | D-2 03 58     |               |               | C-4 06 2A
      10 |               | F-4 01 48 PA8 | D-2 03 7C     |               |               | C-4 06 5C SB0
      11 |               | A-4 01 48     | D-2 03 64
      12 | A-5 02        | A-3 01 70 P58 | D-2 03 54     | C-4 04        | C-4 05        | C-4 06 44     |               |               |               |               | A-6 08 5A
      13 |               | A-4 01 48     | D-2 03 58     |               |               | C-4 06 2A
      14 |               | F-4 01 48 PA8 | D-3 03 7C     |               |               | C-4 06 64
      15 |               | C-4 01 48     | D-3 03 64     |               |               | C-4 06 44
      16 | G-5 02 7E     | B-3 01 70 P58 | G-1 03 54     | C-4 04        |               | C-4 06 44     | B-3 07 78     | D-4 07 78     | G-4 07 78     | B-4 07 78     | G-6 08 5A
      17 |               | G-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      18 |               | B-4 01 48 PA8 | G-1 03 7C     |               |               | C-4 06 5C SB0
      19 |               | D-4 01 70     | G-1 03 64
      20 |               | G-4 01 48 P58 | G-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      21 |               | B-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      22 | D-5 02 7A     | B-3 01 70 PA8 | G-2 03 7C     |               |               | C-4 06 64     |               |               |               |               | D-6 08 5A
      23 |               | G-4 01 48     | G-1 03 64     |               |               | C-4 06 2A
      24 |               | B-4 01 48 P58 | G-1 03 54     | C-4 04        |               | C-4 06 44
      25 |               | D-4 01 70     | G-1 03 58     |               |               | C-4 06 2A
      26 |               | G-4 01 48 PA8 | G-1 03 7C     |               |               | C-4 06 5C SB0
      27 |               | B-4 01 48     | G-1 03 64
      28 | B-5 02        | B-3 01 70 P58 | G-1 03 54     | C-4 04        | C-4 05        | C-4 06 44     |               |               |               |               | B-6 08 5A
      29 |               | B-4 01 48     | G-1 03 58     |               |               | C-4 06 2A
      30 |               | G-4 01 48 PA8 | G-2 03 7C     |               |               | C-4 06 64
      31 |               | D-4 01 48     | G-2 03 64     |               |               | C-4 06 44
      32 | C-6 02        | C-4 01 70 P58 | C-2 03 54     | C-4 04        |               | C-4 06 44     | C-4 07 78     | E-4 07 78     |               | C-5 07 78     | C-7 08 5A
      33 |               | G-4 01 48     | C-2 03 58     |               |               | C-4 06 2A
      34 |               | C-5 01 48 PA8 | C-2 03 7C     |               |               | C-4 06 5C SB0
      35 |               | E-4 01 70     | C-2 03 64
      36 |               | G-4 01 48 P58 | C-2 03 54     | C-4 04        | C-4 05        | C-4 06 44
      37 |               | C-5 01 48     | C-2 03 58     |               |               | C-4 06 2A
      38 | G-5 02 75     | C-4 01 70 PA8 | C-3 03 7C     |               |               | C-4 06 64     |               |               |               |               | G-6 08 51
      39 |               | G-4 01 48     | C-2 03 64     |               |               | C-4 06 2A
      40 | B-5 02        | B-4 01 48 P58 | B-1 03 54     | C-4 04        |               | C-4 06 44     | B-3 07 78     |               | G#4 07 78     | B-4 07 78     | B-6 08 5A
      41 |               | E-4 01 70     | B-1 03 58     |               |               | C-4 06 2A
      42 |               | G#4 01 48 PA8 | B-1 03 7C     |               |               | C-4 06 5C SB0
      43 |               | B-4 01 48     | B-1 03 64
      44 | G#5 02        | B-3 01 70 P58 | B-1 03 54     | C-4 04        | C-4 05        | C-4 06 44     |               |               |               |               | G#6 08 5A
      45 |               | B-4 01 48     | B-1 03 58     |               |               | C-4 06 2A
      46 |               | G#4 01 48 PA8 | B-2 03 7C     |               |               | C-4 06 64
      47 |               | E-4 01 48     | B-1 03 64     |               |               | C-4 06 44
      48 | A-5 02        | A-3 01 70 P58 | A-1 03 54     | C-4 04        |               | C-4 06 44     | A-3 07 78     | C-4 07 78     | E-4 07 78     | A-4 07 78     | A-6 08 5A
      49 |               | E-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      50 |               | A-4 01 48 PA8 | A-1 03 7C     |               |               | C-4 06 5C SB0
      51 | ... .. .. VC2 | C-4 01 70     | A-1 03 64
      52 | ... .. .. VC2 | E-4 01 48 P58 | A-1 03 54     | C-4 04        | C-4 05        | C-4 06 44
      53 | ... .. .. VC2 | A-4 01 48     | A-1 03 58     |               |               | C-4 06 2A
      54 | ... .. .. VC2 | A-3 01 70 PA8 | A-2 03 7C     |               |               | C-4 06 64
      55 | ... .. .. VC2 | E-4 01 48     | A-1 03 64     |               |               | C-4 06 2A
      56 | ... .. .. VC2 | A-4 01 48 P58 | A-1 03 54     | C-4 04        |               |               |               |               |               |               |               | G-4 09 .. P40
      57 | ... .. .. VC2 | C-4 01 70     | A-1 03 58     |               |               |               |               |               |               |               |               | G-4 09 61 P40
      58 | ... .. .. VC2 | E-4 01 48 PA8 | A-1 03 7C     |               |               |               |               |               |               |               |               | D-4 09 .. P68
      59 | ... .. .. VC2 | A-4 01 48     | A-1 03 64     |               |               |               |               |               |               |               |               | D-4 09 61 P68
      60 | OFF           | A-3 01 70 P58 | A-1 03 54     | C-4 04        |               |               |               |               |               |               | OFF           | A-3 09 .. P98
      61 |               | A-4 01 48     | A-1 03 58     |               |               |               |               |               |               |               |               | A-3 09 61 P98
      62 |               | E-4 01 48 PA8 | A-2 03 7C     |               |               |               |               |               |               |               |               | E-3 09 .. PC0
      63 |               | C-4 01 48     | A-2 03 64

  outro:
    rows: 64
    grid: |
      00 |               | A-3 01 59 P58 | F-1 03 50     | C-4 04        |               |               | A-3 07 5F     | C-4 07 5F     | E-4 07 5F     | A-4 07 5F     | E-5 08 6A     |               | C-4 0A        | ... .. .. Z9999 | ... .. .. ZB2B2
      01 |               | E-4 01 39
      02 |               | A-4 01 39 PA8
      03 |               | C-4 01 59
      04 |               | E-4 01 39 P58
      05 |               | A-4 01 39
      06 |               | A-3 01 59 PA8 |               |               |               |               |               |               |               |               | C-5 08 67
      07 |               | E-4 01 39
      08 |               | A-4 01 39 P58 |               | C-4 04 64
      09 |               | C-4 01 59
      10 |               | E-4 01 39 PA8
      11 |               | A-4 01 39
      12 |               | A-3 01 59 P58 |               |               |               |               |               |               |               |               | A-5 08 6E
      13 |               | A-4 01 39
      14 |               | E-4 01 39 PA8
      15 |               | C-4 01 39     | OFF
      16 |               | G-3 01 59 P58 | G-1 03 50     | C-4 04 44     |               |               | G-3 07 5F     | B-3 07 5F     | D-4 07 5F     | G-4 07 5F     | G-5 08 6D
      17 |               | D-4 01 39
      18 |               | G-4 01 39 PA8
      19 |               | B-3 01 59
      20 |               | D-4 01 39 P58
      21 |               | G-4 01 39
      22 |               | G-3 01 59 PA8 |               |               |               |               |               |               |               |               | D-5 08 69
      23 |               | D-4 01 39
      24 |               | G-4 01 39 P58 |               | C-4 04 2A
      25 |               | B-3 01 59
      26 |               | D-4 01 39 PA8
      27 |               | G-4 01 39
      28 |               | G-3 01 59 P58 |               |               |               |               |               |               |               |               | B-4 08 66
      29 |               | G-4 01 39
      30 |               | D-4 01 39 PA8
      31 |               | B-3 01 39     | OFF
      32 |               | A-3 01 59 P58 | E-2 03 50     |               |               |               | A-3 07 5F     |               | E-4 07 5F     | A-4 07 5F     | E-5 08 6A
      33 |               | E-4 01 39
      34 |               | A-4 01 39 PA8
      35 |               | B-3 01 59
      36 |               | E-4 01 39 P58
      37 |               | A-4 01 39
      38 |               | A-3 01 59 PA8
      39 |               | E-4 01 39     | OFF
      40 |               | G#4 01 39 P58 | E-2 03 50     |               |               |               | G#3 07 5F     |               |               | G#4 07 5F
      41 |               | B-3 01 59
      42 |               | E-4 01 39 PA8
      43 |               | G#4 01 39
      44 |               | G#3 01 59 P58 |               |               |               |               |               |               |               |               | B-4 08 66
      45 |               | G#4 01 39
      46 |               | E-4 01 39 PA8
      47 |               | B-3 01 39     | OFF
      48 |               | A-3 01 59 P58 | A-1 03 50     |               |               |               | A-3 07 5F     | C-4 07 5F     |               | A-4 07 5F     | A-4 08 64
      49 |               | E-4 01 35
      50 |               | A-4 01 32 PA8
      51 |               | C-4 01 4A
      52 |               | E-4 01 2C P58
      53 |               | A-4 01 29
      54 |               | A-3 01 3B PA8
      55 |               | E-4 01 22
      56 |               | A-4 01 1F P58
      57 |               | C-4 01 2C
      58 |               | E-4 01 19 PA8
      59 |               | A-4 01 16
      60 |               | A-3 01 1D P58
      61 |               | A-4 01 0F
      62 |               | E-4 01 0C PA8
      63 |               | C-4 01 09     | OFF           |               |               |               |               |               |               |               |               |               |               | ... .. .. X0000 | ... .. .. X3333

order:
  - intro
  - ignition
  - verse
  - verse-b
  - lift
  - chorus
  - chorus-b
  - tunnel
  - solo
  - lift2
  - chorus2
  - chorus-b2
  - chorus2
  - chorus-b3
  - outro
