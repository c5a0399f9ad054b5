# Melodic techno in A minor, made to be played from the launcher (Shift+F6). All but the bass keep to six notes, so any
# part goes with any other. The mallet and the toms run in fives against the bar, and every pattern has a fill.
format: 2
title: Escapement
tempo: 122
rows_per_beat: 4

instruments:
  - name: kick
    about: A round kick that lands on A at C-4.
    voices: 1
    modules:
      length: { type: input, value: 0.35 }
      drop: { type: envelope, mode: oneshot, attack: 0 s, decay: 110 ms, curve: 1 }
      click: { type: envelope, mode: oneshot, attack: 0 s, decay: 9 ms, curve: 1 }
      osc: { type: oscillator, freq: 55 Hz }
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

  - name: clap
    about: Three quick slaps and a short tail of noise.
    voices: 1
    modules:
      length: { type: input, value: 0.4 }
      hiss: { type: noise }
      band: { type: filter, mode: bandpass, cutoff: 1.25 kHz, q: 1.3 }
      hands: { type: lfo, shape: fall, swing: up, rate: 95 Hz }
      early: { type: range, beyond: clamp, from_low: 0.03, from_high: 0.031, to_low: 1, to_high: 0 }
      slaps: { type: crossfade, a: 1, position: 0 }
      env: { type: envelope, mode: oneshot, attack: 0.5 ms, curve: 1 }
      burst: { type: amplifier, gain: 0 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.gate -> env.gate
      - hiss -> band
      - band -> burst
      - burst -> amp
      - note.pitch -> band.cutoff * 0.5
      - note.time -> early
      - early -> slaps.position
      - hands -> slaps.b
      - slaps -> burst.gain
      - length -> env.decay * 2
      - env -> amp.gain
      - amp -> out * 2.5 dB

  - name: hat
    about: "A light hi-hat of noise alone, as on early drum machines. Locks on its decay open it."
    voices: 1
    modules:
      length: { type: input, value: 0.3 }
      hiss: { type: noise }
      band: { type: filter, mode: bandpass, cutoff: 8.5 kHz, q: 1.5 }
      env: { type: envelope, mode: oneshot, attack: 0.3 ms, decay: 70 ms, curve: 1 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.gate -> env.gate
      - hiss -> band
      - band -> amp
      - note.pitch -> band.cutoff * 0.3
      - length -> env.decay * 1.5
      - env -> amp.gain
      - amp -> out * -8 dB

  - name: tom
    about: "A tom that bends down to an octave below the key; low down it is a taiko."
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
      env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 380 ms, curve: 0.9 }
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

  - name: bass
    about: "A saw through a ladder, over a sine. Tied notes slide."
    voices: 1
    mode: legato
    glide: 60 ms
    modules:
      cutoff: { type: input, value: 0.3 }
      squelch: { type: input, value: 0.35 }
      osc: { type: oscillator, wave: saw, phase: 0.5 }
      sub: { type: oscillator }
      snap: { type: envelope, attack: 2 ms, decay: 220 ms, sustain: 0, curve: 0.7 }
      accent: { type: multiply }
      env: { type: envelope, attack: 3 ms, decay: 600 ms, release: 60 ms, curve: 0.3 }
      lpf: { type: ladder, cutoff: 130 Hz, resonance: 0.1, drive: 1.2 }
      hpf: { type: filter, mode: highpass, cutoff: 28 Hz }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> osc.freq
      - note.pitch -> sub.freq
      - note.gate -> snap.gate
      - note.gate -> env.gate
      - osc -> lpf
      - lpf -> hpf
      - hpf -> amp
      - sub -> amp * 0.35
      - cutoff -> lpf.cutoff * 3.5
      - squelch -> lpf.resonance * 0.7
      - snap -> accent.a
      - note.velocity -> accent.b
      - accent -> lpf.cutoff * 2.4
      - env -> amp.gain
      - amp -> out * -11 dB

  - name: mallet
    about: "A struck bar of two sines, with an echo of its own."
    voices: 4
    modules:
      hard: { type: input, value: 0.4 }
      ring: { type: input, value: 0.4 }
      tine: { type: oscillator, tune: 24 }
      strike: { type: envelope, mode: oneshot, attack: 0.5 ms, curve: 1 }
      force: { type: multiply }
      index: { type: amplifier, gain: 0 }
      osc: { type: oscillator }
      env: { type: envelope, mode: oneshot, attack: 1.5 ms, decay: 350 ms, curve: 1 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> tine.freq
      - note.pitch -> osc.freq
      - note.gate -> strike.gate
      - note.gate -> env.gate
      - strike -> force.a
      - hard -> force.b
      - note.velocity -> force.b * 0.3
      - force -> index.gain
      - tine -> index
      - index -> osc.phase * 0.3
      - ring -> env.decay * 2.2
      - osc -> amp
      - env -> amp.gain
      - amp -> out * -13 dB
    effects:
      modules:
        echoes: { type: input, value: 0.3 }
        echo: { type: delay, mode: pingpong, beats: 0.75, feedback: 0.25, damping: 0.5, mix: 0.05 }
      pipes:
        - voices -> echo
        - echoes -> echo.mix * 0.45
        - echoes -> echo.feedback * 0.45
        - echo -> out

  - name: pad
    about: An open chord on each note. A lock on the tenth makes it major.
    voices: 3
    modules:
      bright: { type: input, value: 0.4 }
      root: { type: oscillator, wave: saw }
      fifth: { type: oscillator, wave: saw, tune: 7.04, phase: 0.3 }
      tenth: { type: oscillator, wave: saw, tune: 15, phase: 0.6 }
      ninth: { type: oscillator, wave: triangle, tune: 26 }
      env: { type: envelope, attack: 500 ms, decay: 1.5 s, sustain: 0.8, release: 900 ms, curve: 0.6 }
      lpf: { type: filter, cutoff: 350 Hz, q: 0.9 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> root.freq
      - note.pitch -> fifth.freq
      - note.pitch -> tenth.freq
      - note.pitch -> ninth.freq
      - note.gate -> env.gate
      - root -> lpf
      - fifth -> lpf * 0.8
      - tenth -> lpf * 0.8
      - ninth -> lpf * 0.4
      - bright -> lpf.cutoff * 3.6
      - env -> lpf.cutoff * 0.6
      - lpf -> amp
      - env -> amp.gain
      - amp -> out * 0.1
    effects:
      modules:
        pump: { type: input, value: 0.4 }
        spread: { type: chorus, mix: 0.45 }
        beat: { type: lfo, shape: rise, start: free, swing: up, beats: 1 }
        dip: { type: range, beyond: clamp, from_low: 0, from_high: 0.55, to_low: 1, to_high: 0 }
        soften: { type: slew, rise: 6 ms, fall: 6 ms }
        reach: { type: multiply }
        amp: { type: amplifier }
      pipes:
        - voices -> spread
        - beat -> dip
        - dip -> soften
        - soften -> reach.a
        - pump -> reach.b
        - reach -> amp.gain * -1
        - spread -> amp
        - amp -> out

  - name: lead
    about: A pulse that sings once a note has lasted.
    voices: 1
    mode: legato
    glide: 45 ms
    modules:
      bright: { type: input, value: 0.45 }
      osc: { type: oscillator, wave: square, width: 0.35 }
      sway: { type: lfo, rate: 5.2 Hz }
      onset: { type: range, beyond: clamp, from_low: 0.25, from_high: 0.9, to_high: 0.18 }
      wobble: { type: multiply }
      env: { type: envelope, attack: 12 ms, decay: 500 ms, sustain: 0.65, release: 220 ms, curve: 0.5 }
      hpf: { type: filter, mode: highpass, cutoff: 120 Hz }
      lpf: { type: filter, cutoff: 450 Hz, q: 1.2 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> osc.freq
      - note.gate -> env.gate
      - note.time -> onset
      - sway -> wobble.a
      - onset -> wobble.b
      - wobble -> osc.tune
      - osc -> hpf
      - hpf -> lpf
      - bright -> lpf.cutoff * 2.6
      - env -> lpf.cutoff * 1.2
      - lpf -> amp
      - env -> amp.gain
      - amp -> out * -19 dB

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
      length: { type: input, value: 0.95 }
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

tracks: [kick, { name: clap, effects: 2 }, hat, tom, bass, mallet, pad, lead]

mix:
  modules:
    echo: { type: delay, mode: pingpong, beats: 0.75, feedback: 0.4, damping: 0.45, mix: 1 }
    hall: { type: reverb, decay: 2.8 s, size: 0.8, predelay: 20 ms, low_cut: 250 Hz, mix: 1 }
    bus: { type: limiter, gain: 1 dB, ceiling: -1 dB, release: 120 ms }
  pipes:
    - kick -> bus * 1 dB
    - clap -> bus * 0.5 dB
    - clap -> hall * -13 dB
    - hat -> bus * 0.5 dB
    - tom -> bus * -2 dB
    - tom -> hall * -15 dB
    - bass -> bus * 0.5 dB
    - mallet -> bus * 1 dB
    - mallet -> hall * -9 dB
    - pad -> bus * -2 dB
    - pad -> hall * -9 dB
    - lead -> bus * -1 dB
    - lead -> echo * -9 dB
    - lead -> hall * -9 dB
    - crash -> bus * 1.5 dB
    - crash -> hall * -8.5 dB
    - riser -> bus * -4 dB
    - riser -> hall * -8 dB
    - echo -> bus
    - hall -> bus
    - bus -> out

patterns:
  drift:
    rows: 64
    tracks:
      kick: { rows: 16 }
      clap: { rows: 16 }
      hat: { rows: 16 }
      tom: { rows: 16 }
      mallet: { rows: 40, speed: 5/4 }
    grid: |
      00 | C-4 01 68 EF02 |                   |               |               | A-1 05 38     | A-4 06 68 P80 | A-3 07 5A
      02 |               | C-4 02 30 EF02    | C-4 03 30
      04 |               | C-4 02 70 EF02    |               |               |               | E-5 06 48 P50
      06 |               | C-4 02 3C EF02    | C-4 03 38     | E-4 04 58 EF02
      07 |               |                   |               | E-4 04 44 EF02
      08 |               | C-4 02 48 EF02    |               |               |               | B-4 06 54 PB0
      09 |               | C-4 02 34 EF02
      10 | C-4 01 50 EF02 | C-4 02 54 EF02    | C-4 03 30     | D-4 04 60 EF02
      11 |               | C-4 02 40 EF02    |               | C-4 04 50 EF02
      12 |               | C-4 02 72 EF02    |               |               |               | C-5 06 48 P60
      13 |               | C-4 02 50 EF02    |               | A-3 04 68 EF02
      14 |               | C-4 02 60 EF02 R06 | C-4 03 3C     | G-3 04 60 EF02
      15 |               | C-4 02 6C EF02 R06 | C-4 03 24 EP22 | E-3 04 70 EF02
      16 |               |                   |               |               |               | G-4 06 50 PA0
      20 |               |                   |               |               |               | A-4 06 68 P80
      24 |               |                   |               |               |               | E-5 06 48 P50
      28 |               |                   |               |               | OFF           | D-5 06 54 PB0
      32 |               |                   |               |               | A-1 05 34     | B-4 06 48 P60 | G-3 07 56 {tenth.tune: 17}
      36 |               |                   |               |               |               | G-5 06 50 PA0
      54 |               |                   |               |               | G-1 05 34
      62 |               |                   |               |               | OFF

  pulse:
    rows: 64
    tracks:
      kick: { rows: 16 }
      clap: { rows: 16 }
      hat: { rows: 16 }
      tom: { rows: 16 }
      bass: { rows: 32 }
      mallet: { rows: 5 }
    grid: |
      00 | C-4 01 7F     |                   |               |               |               | A-4 06 64 P80 | A-3 07 48 EF01
      02 |               | C-4 02 30 EF02    | C-4 03 60     |               | A-1 05 60 LE0 | E-5 06 4C PB0
      03 |               |                   |               | A-3 04 48 EP24 |               | G-4 06 44 P50
      04 | C-4 01 7A EF03 | C-4 02 70 EF02    |               |               |               | C-5 06 40 EP34
      06 |               | C-4 02 3C EF02    | C-4 03 60     | E-4 04 58 EF02 | A-1 05 58 LE0
      07 |               |                   | C-4 03 2C EP22 | E-4 04 44 EF02
      08 | C-4 01 7C EF03 | C-4 02 48 EF02
      09 |               | C-4 02 34 EF02
      10 |               | C-4 02 54 EF02    | C-4 03 60     | D-4 04 60 EF02 | A-1 05 60 LE0
      11 |               | C-4 02 40 EF02    |               | C-4 04 50 EF02
      12 | C-4 01 7A EF03 | C-4 02 68
      13 |               | C-4 02 50 EF02    | C-4 03 28 Y80 | A-3 04 68 EF02 | A-2 05 48 L80
      14 | C-4 01 58 EP44 | C-4 02 60 EF02 R06 | C-4 03 60 EP12 | G-3 04 60 EF02 | A-1 05 58 LE0
      15 |               | C-4 02 6C EF02 R06 | C-4 03 40 EF05 | E-3 04 70 EF02
      18 |               |                   |               |               | A-1 05 60 LE0
      22 |               |                   |               |               | A-1 05 58 LE0
      26 |               |                   |               |               | A-1 05 60 LE0
      29 |               |                   |               |               | C-2 05 50
      30 |               |                   |               |               | G-1 05 70 {lpf.cutoff: 260 Hz}
      31 |               |                   |               |               | OFF
      60 |               |                   |               |               |               |               | OFF

  walk:
    rows: 64
    tracks:
      kick: { rows: 16 }
      clap: { rows: 16 }
      hat: { rows: 16 }
      tom: { rows: 10 }
      mallet: { rows: 15 }
    grid: |
      00 | C-4 01 7F     |                   | C-4 03 30     | A-3 04 4C P60 |               | E-5 06 64 P80 | A-3 07 58
      01 |               |                   |               | E-4 04 48 EF02
      02 |               | C-4 02 30 EF02    | C-4 03 68     |               | A-1 05 68 LE0 | A-4 06 48 P50
      03 |               |                   | C-4 03 2C     | E-4 04 38 PA8 | A-1 05 44 L90 | C-5 06 50 PB0
      04 | C-4 01 7A EF03 | C-4 02 70         | C-4 03 30     |               |               |               |               | E-5 08 50 EF01
      05 |               |                   |               | D-4 04 54 EF02 |               | D-5 06 60 P80
      06 |               | C-4 02 3C EF02    | C-4 03 68     | A-3 04 34 EP12 | A-1 05 60 LE0
      07 |               | C-4 02 34 EP24    | C-4 03 2C YA0 | G-3 04 44 EF05 |               | A-4 06 48 P50 |               | G-5 08 54 EF01
      08 | C-4 01 7C EF03 | C-4 02 48 EF02    | C-4 03 30     | C-4 04 58 EF02 |               | B-4 06 50 PB0
      09 |               | C-4 02 34 EF02    |               | A-3 04 60 EF02 | A-2 05 70 LA0 {lpf.cutoff: 220 Hz}
      10 |               | C-4 02 54 EF02    | C-4 03 68     |               | A-1 05 58 LE0 | G-5 06 60 EP12 |               | A-5 08 5C EF01
      11 | C-4 01 48 EP24 | C-4 02 40 EF02    | C-4 03 2C     |               |               | E-5 06 5C EF05
      12 | C-4 01 7A EF03 | C-4 02 72         | C-4 03 30     |               |               | A-4 06 48 P50
      13 |               | C-4 02 50 EF02    |               |               | G-2 05 50     | C-5 06 50 PB0 {ring: 0.9}
      14 |               | C-4 02 60 EF02 R06 | C-4 03 68 {env.decay: 260 ms} |               | A-1 05 60
      15 | C-4 01 58 EP44 | C-4 02 6C EF02 R06 | C-4 03 30 EP44 |               | OFF
      18 |               |                   |               |               | A-1 05 68 LE0
      19 |               |                   |               |               | A-1 05 44 L90
      20 |               |                   |               |               |               |               |               | OFF
      22 |               |                   |               |               | A-1 05 60 LE0
      25 |               |                   |               |               | A-2 05 70 LA0 {lpf.cutoff: 220 Hz}
      26 |               |                   |               |               | A-1 05 58 LE0
      29 |               |                   |               |               | G-2 05 50
      30 |               |                   |               |               | A-1 05 60
      31 |               |                   |               |               | OFF
      32 |               |                   |               |               |               |               | C-4 07 54 {tenth.tune: 16}
      34 |               |                   |               |               | F-1 05 68 LE0
      35 |               |                   |               |               | F-1 05 44 L90
      36 |               |                   |               |               |               |               |               | G-5 08 50 EF01
      38 |               |                   |               |               | F-1 05 60 LE0
      39 |               |                   |               |               |               |               |               | E-5 08 50 EF01
      41 |               |                   |               |               | F-2 05 70 LA0 {lpf.cutoff: 220 Hz}
      42 |               |                   |               |               | F-1 05 58 LE0 |               |               | C-5 08 54 EF01
      45 |               |                   |               |               | C-2 05 50
      46 |               |                   |               |               | F-1 05 60
      47 |               |                   |               |               | OFF
      48 |               |                   |               |               |               |               | G-3 07 56 {tenth.tune: 16} | D-5 08 58 EF01
      50 |               |                   |               |               | G-1 05 68 LE0
      51 |               |                   |               |               | G-1 05 44 L90
      54 |               |                   |               |               | G-1 05 60 LE0
      57 |               |                   |               |               | G-2 05 70 LA0 {lpf.cutoff: 220 Hz}
      58 |               |                   |               |               | G-1 05 58 LE0 |               |               | OFF
      61 |               |                   |               |               | D-2 05 50
      62 |               |                   |               |               | G-1 05 60
      63 |               |                   |               |               | OFF

  float:
    rows: 64
    tracks:
      kick: { rows: 16 }
      hat: { rows: 16 }
      tom: { rows: 16 }
      mallet: { rows: 40, speed: 5/4 }
    grid: |
      00 | C-4 01 68 EF02 | C-4 09 70 EF00    |               |               | F-1 05 40     | A-4 06 60 P80 | C-4 07 60 {tenth.tune: 16} | E-5 08 50
      02 |               | C-4 02 30 EF02    |               |               |               | C-5 06 3C P50
      04 |               | C-4 02 70 EF02    |               |               |               | E-5 06 44 PB0
      06 |               | C-4 02 3C EF02    | C-4 03 30 EP22 {env.decay: 260 ms} | E-4 04 58 EF02 |               | G-5 06 50 P60
      07 |               |                   |               | E-4 04 44 EF02
      08 |               | C-4 02 48 EF02    |               |               |               | E-5 06 3C PA0
      09 |               | C-4 02 34 EF02
      10 | C-4 01 50 EF02 | C-4 02 54 EF02    |               | D-4 04 60 EF02 |               | A-4 06 60 P80 |               | G-5 08 50
      11 |               | C-4 02 40 EF02    |               | C-4 04 50 EF02
      12 |               | C-4 02 72 EF02    |               |               |               | D-5 06 3C P50 |               | E-5 08 4C
      13 |               | C-4 02 50 EF02    |               | A-3 04 68 EF02
      14 |               | C-4 02 60 EF02 R06 | C-4 03 28     | G-3 04 60 EF02 | OFF           | E-5 06 44 PB0
      15 |               | C-4 02 6C EF02 R06 |               | E-3 04 70 EF02
      16 |               |                   |               |               | G-1 05 40     | B-5 06 50 P60 | G-3 07 5C {tenth.tune: 16} | D-5 08 50
      18 |               | C-4 02 30 EF02    |               |               |               | G-5 06 3C PA0
      20 |               | C-4 02 70 EF02    |               |               |               | A-4 06 60 P80
      22 |               | C-4 02 3C EF02    |               |               |               | C-5 06 3C P50
      24 |               | C-4 02 48 EF02    |               |               |               | E-5 06 44 PB0
      25 |               | C-4 02 34 EF02
      26 |               | C-4 02 54 EF02    |               |               |               | A-5 06 50 P60 |               | OFF
      27 |               | C-4 02 40 EF02
      28 |               | C-4 02 72 EF02    |               |               |               | E-5 06 3C PA0 |               | B-4 08 48
      29 |               | C-4 02 50 EF02
      30 |               | C-4 02 60 EF02 R06 |               |               | OFF           | G-4 06 60 P80
      31 |               | C-4 02 6C EF02 R06
      32 |               |                   |               |               | A-1 05 44     | B-4 06 3C P50 | A-3 07 60     | C-5 08 50
      34 |               | C-4 02 30 EF02    |               |               |               | D-5 06 44 PB0
      36 |               | C-4 02 70 EF02    |               |               |               | G-5 06 50 P60
      38 |               | C-4 02 3C EF02    |               |               |               | D-5 06 3C PA0 |               | B-4 08 4C
      40 |               | C-4 02 48 EF02    |               |               |               |               |               | A-4 08 50
      41 |               | C-4 02 34 EF02
      42 |               | C-4 02 54 EF02
      43 |               | C-4 02 40 EF02
      44 |               | C-4 02 72 EF02
      45 |               | C-4 02 50 EF02
      46 |               | C-4 02 60 EF02 R06 |               |               | OFF
      47 |               | C-4 02 6C EF02 R06
      48 |               |                   |               |               | D-2 05 40     |               | D-4 07 54 {tenth.tune: 17}
      50 |               | C-4 02 30 EF02    |               |               |               |               |               | OFF
      52 |               | C-4 02 70 EF02
      54 |               | C-4 02 3C EF02    |               |               |               |               |               | A-4 08 48 EP22
      56 |               | C-4 02 48 EF02    |               |               | E-2 05 40     |               |               | B-4 08 4C EF04
      57 |               | C-4 02 34 EF02
      58 |               | C-4 02 54 EF02
      59 |               | C-4 02 40 EF02
      60 |               | C-4 02 72 EF02    |               |               |               |               |               | D-5 08 50 EF04
      61 |               | C-4 02 50 EF02
      62 |               | C-4 02 60 EF02 R06 |               |               | OFF
      63 |               | C-4 02 6C EF02 R06

  climb:
    rows: 64
    tracks:
      hat: { rows: 4 }
      mallet: { rows: 5 }
    grid: |
      00 | C-4 01 58 {length: 0.05} | C-4 02 24         | C-4 03 38     | C-4 0A 68     |               | A-5 06 5C P80 | A-3 07 58     | E-5 08 4C
      01 |               |                   | C-4 03 28     |               |               | E-5 06 40 P50
      02 |               |                   | C-4 03 58     |               | A-1 05 50 LC0 {lpf.cutoff: 110 Hz} | D-5 06 48 PB0
      03 |               |                   | C-4 03 28     |               |               | B-4 06 40 P60
      04 | C-4 01 5A {length: 0.05} | C-4 02 29         |               |               |               | A-4 06 44 PA0
      06 |               |                   |               |               | A-1 05 50 LC0 {lpf.cutoff: 120 Hz}
      08 | C-4 01 5D {length: 0.05} | C-4 02 2E
      10 |               |                   |               |               | A-1 05 50 LC0 {lpf.cutoff: 130 Hz}
      12 | C-4 01 60 {length: 0.05} | C-4 02 33
      14 |               |                   |               |               | A-1 05 50 LC0 {lpf.cutoff: 140 Hz}
      16 | C-4 01 62 {length: 0.05} | C-4 02 38
      18 |               |                   |               |               | A-1 05 50 LC0 {lpf.cutoff: 160 Hz}
      20 | C-4 01 65 {length: 0.05} | C-4 02 3D
      22 |               |                   |               |               | A-1 05 50 LC0 {lpf.cutoff: 170 Hz}
      24 | C-4 01 68 {length: 0.05} | C-4 02 42
      26 |               |                   |               |               | A-1 05 50 LC0 {lpf.cutoff: 190 Hz}
      28 | C-4 01 6A {length: 0.05} | C-4 02 47
      30 |               |                   |               |               | A-1 05 50 LC0 {lpf.cutoff: 210 Hz}
      32 | C-4 01 6D {length: 0.05} | C-4 02 4C         |               |               |               |               | G-3 07 60 {tenth.tune: 17} | G-5 08 54
      34 |               | C-4 02 4F         |               |               | G-1 05 50 LC0 {lpf.cutoff: 230 Hz}
      35 |               |                   |               |               | G-1 05 40 L90
      36 | C-4 01 70 {length: 0.05} | C-4 02 51
      38 |               | C-4 02 54         |               |               | G-1 05 50 LC0 {lpf.cutoff: 260 Hz}
      39 |               |                   |               |               | G-1 05 40 L90
      40 | C-4 01 72 {length: 0.05} | C-4 02 56
      42 |               | C-4 02 59         |               |               | G-1 05 50 LC0 {lpf.cutoff: 280 Hz}
      43 |               |                   |               |               | G-1 05 40 L90
      44 | C-4 01 75 {length: 0.05} | C-4 02 5B
      46 |               | C-4 02 5E         |               |               | G-1 05 50 LC0 {lpf.cutoff: 310 Hz}
      47 |               |                   |               |               | G-1 05 40 L90
      48 | C-4 01 78 {length: 0.05} | C-4 02 60         |               |               |               |               |               | B-5 08 58
      49 |               | C-4 02 62
      50 |               | C-4 02 63         |               |               | E-2 05 50 LC0 {lpf.cutoff: 340 Hz}
      51 |               | C-4 02 64         |               |               | E-2 05 40 L90
      52 | C-4 01 7A {length: 0.05} | C-4 02 65
      53 |               | C-4 02 67
      54 |               | C-4 02 68         |               |               | E-2 05 50 LC0 {lpf.cutoff: 380 Hz}
      55 |               | C-4 02 69         |               |               | E-2 05 40 L90
      56 |               | C-4 02 6A R06
      57 |               | C-4 02 6C R06
      58 |               | C-4 02 6D R06     |               |               |               |               | OFF           | OFF
      59 |               | C-4 02 6E R06
      60 |               |                   |               | E-4 04 68
      61 |               |                   |               | D-4 04 60
      62 |               |                   |               | A-3 04 70
      63 |               |                   |               | E-3 04 74

  peak:
    rows: 64
    tracks:
      kick: { rows: 16 }
      hat: { rows: 16 }
      tom: { rows: 20, speed: 5/4 }
      mallet: { rows: 10 }
    grid: |
      00 | C-4 01 7F     | C-4 09 74 EP12    | C-4 03 38     | A-3 04 50 P80 |               | A-5 06 60 P80 | A-3 07 64     | A-5 08 64
      01 |               |                   | C-4 03 2C     |               | A-1 05 48 L90
      02 |               | C-4 02 30 EF02    | C-4 03 64 {env.decay: 260 ms} | E-4 04 50 EF02 | A-1 05 70 LC0 | E-5 06 48 P50
      03 |               |                   | C-4 03 30 YC0 |               | A-2 05 50 L80 | G-5 06 4C PB0
      04 | C-4 01 7A EF03 | C-4 02 70         | C-4 03 38     | E-4 04 3C PB0 |               | C-5 06 40 EP23
      05 |               |                   | C-4 03 2C     |               | A-1 05 48 L90 | B-5 06 58 P80 |               | OFF
      06 |               | C-4 02 3C EF02    | C-4 03 64 {env.decay: 260 ms} | D-4 04 54 EF02 | A-1 05 70 LC0 |               |               | G-5 08 58
      07 |               |                   | C-4 03 30 YC0 |               | A-2 05 7C LC0 {lpf.cutoff: 240 Hz, snap.decay: 400 ms} | E-5 06 48 PB0
      08 | C-4 01 7C EF03 | C-4 02 48 EF02    | C-4 03 38     | D-4 04 40 P50 |               | D-5 06 4C P50 |               | E-5 08 5C
      09 |               | C-4 02 34 EF02    | C-4 03 2C     |               | A-1 05 48 L90 | A-4 06 40 EF05
      10 |               | C-4 02 54 EF02    | C-4 03 64 {env.decay: 260 ms} | C-4 04 58 EF02 | A-1 05 70 LC0
      11 |               | C-4 02 40 EF02    | C-4 03 30 YC0 |               | A-2 05 50 L80 |               |               | OFF
      12 | C-4 01 7A EF03 | C-4 02 72         | C-4 03 38     | E-4 04 3C PB0 |               |               |               | G-5 08 58
      13 |               | C-4 02 50 EF02    | C-4 03 2C     |               | A-1 05 50
      14 | C-4 01 50 EP24 | C-4 02 60 EF02 R06 | C-4 03 64 {env.decay: 260 ms} | A-3 04 60 EF02 | G-2 05 78 {squelch: 0.9} |               |               | A-5 08 60
      15 | C-4 01 60 EP44 | C-4 02 6C EF02 R06 | C-4 03 30 YC0 |               | A-2 05 58 LA0
      16 |               |                   |               | G-3 04 48 P50 |               |               | A-3 07 60     | C-6 08 68
      17 |               |                   |               |               | F-1 05 48 L90
      18 |               | C-4 02 30 EF02    |               | E-3 04 68 EF02 | F-1 05 70 LC0
      19 |               |                   |               |               | F-2 05 50 L80
      20 |               | C-4 02 70
      21 |               |                   |               |               | F-1 05 48 L90
      22 |               | C-4 02 3C EF02    |               |               | F-1 05 70 LC0 |               |               | A-5 08 58
      23 |               |                   |               |               | F-2 05 7C LC0 {lpf.cutoff: 240 Hz, snap.decay: 400 ms}
      24 |               | C-4 02 48 EF02
      25 |               | C-4 02 34 EF02    |               |               | F-1 05 48 L90
      26 |               | C-4 02 54 EF02    |               |               | F-1 05 70 LC0
      27 |               | C-4 02 40 EF02    |               |               | F-2 05 50 L80 |               |               | OFF
      28 |               | C-4 02 72         |               |               |               |               |               | G-5 08 54
      29 |               | C-4 02 50 EF02    |               |               | F-1 05 50
      30 |               | C-4 02 60 EF02 R06 |               |               | C-2 05 78 {squelch: 0.9} |               |               | A-5 08 58
      31 |               | C-4 02 6C EF02 R06 |               |               | F-2 05 58 LA0
      32 |               |                   |               |               |               |               | C-4 07 60 {tenth.tune: 16} | G-5 08 64
      33 |               |                   |               |               | C-2 05 48 L90
      34 |               | C-4 02 30 EF02    |               |               | C-2 05 70 LC0
      35 |               |                   |               |               | C-3 05 50 L80
      36 |               | C-4 02 70
      37 |               |                   |               |               | C-2 05 48 L90 |               |               | OFF
      38 |               | C-4 02 3C EF02    |               |               | C-2 05 70 LC0 |               |               | E-5 08 58
      39 |               |                   |               |               | C-3 05 7C LC0 {lpf.cutoff: 240 Hz, snap.decay: 400 ms}
      40 |               | C-4 02 48 EF02    |               |               |               |               |               | D-5 08 58
      41 |               | C-4 02 34 EF02    |               |               | C-2 05 48 L90
      42 |               | C-4 02 54 EF02    |               |               | C-2 05 70 LC0
      43 |               | C-4 02 40 EF02    |               |               | C-3 05 50 L80 |               |               | OFF
      44 |               | C-4 02 72         |               |               |               |               |               | E-5 08 5C
      45 |               | C-4 02 50 EF02    |               |               | C-2 05 50
      46 |               | C-4 02 60 EF02 R06 |               |               | G-2 05 78 {squelch: 0.9} |               |               | G-5 08 58
      47 |               | C-4 02 6C EF02 R06 |               |               | C-3 05 58 LA0
      48 |               |                   |               |               |               |               | G-3 07 64 {tenth.tune: 16} | D-5 08 60 EP12
      49 |               |                   |               |               | G-1 05 48 L90 |               |               | B-5 08 64 EF05
      50 |               | C-4 02 30 EF02    |               |               | G-1 05 70 LC0
      51 |               |                   |               |               | G-2 05 50 L80
      52 |               | C-4 02 70
      53 |               |                   |               |               | G-1 05 48 L90
      54 |               | C-4 02 3C EF02    |               |               | G-1 05 70 LC0 |               |               | B-4 08 58 EP12
      55 |               |                   |               |               | G-2 05 7C LC0 {lpf.cutoff: 240 Hz, snap.decay: 400 ms} |               |               | A-5 08 58 EF05
      56 |               | C-4 02 48 EF02
      57 |               | C-4 02 34 EF02    |               |               | G-1 05 48 L90
      58 |               | C-4 02 54 EF02    |               |               | G-1 05 70 LC0 |               |               | G-5 08 58 EP22
      59 |               | C-4 02 40 EF02    |               |               | G-2 05 50 L80
      60 |               | C-4 02 72
      61 |               | C-4 02 50 EF02    |               |               | G-1 05 50
      62 |               | C-4 02 60 EF02 R06 |               |               | D-2 05 78 {squelch: 0.9} |               |               | OFF
      63 |               | C-4 02 6C EF02 R06 |               |               | G-2 05 58 LA0

  ebb:
    rows: 64
    tracks:
      kick: { rows: 16 }
      clap: { rows: 16 }
      hat: { rows: 16 }
      tom: { rows: 16 }
      mallet: { rows: 40, speed: 5/4 }
    grid: |
      00 | C-4 01 74     | C-4 09 70 EF00    |               |               | A-1 05 48     | E-5 06 68 P80 | A-3 07 56     | A-5 08 50 EF00
      02 |               | C-4 02 30 EF02    | C-4 03 44
      04 |               | C-4 02 70 EF02    |               |               |               | B-4 06 48 P50
      06 |               | C-4 02 3C EF02    | C-4 03 40     | E-4 04 58 EF02
      07 |               |                   |               | E-4 04 44 EF02
      08 | C-4 01 68 EP14 | C-4 02 48 EF02    |               |               |               | C-5 06 54 PB0
      09 |               | C-4 02 34 EF02
      10 | C-4 01 50 EP24 | C-4 02 54 EF02    | C-4 03 44     | D-4 04 60 EF02
      11 |               | C-4 02 40 EF02    |               | C-4 04 50 EF02
      12 |               | C-4 02 72 EF02    |               |               |               | G-4 06 48 P60
      13 |               | C-4 02 50 EF02    |               | A-3 04 68 EF02
      14 |               | C-4 02 60 EF02 R06 | C-4 03 40 EP22 {env.decay: 260 ms} | G-3 04 60 EF02 | OFF           |               |               | OFF
      15 |               | C-4 02 6C EF02 R06 |               | E-3 04 70 EF02
      16 |               |                   |               |               | F-1 05 44     | A-4 06 50 PA0
      20 |               |                   |               |               |               | E-5 06 68 P80
      24 |               |                   |               |               |               | D-5 06 48 P50
      28 |               |                   |               |               |               | B-4 06 54 PB0
      30 |               |                   |               |               | OFF
      32 |               |                   |               |               | A-1 05 40     | G-4 06 48 P60
      36 |               |                   |               |               |               | A-4 06 50 PA0
      56 |               |                   |               |               | OFF
      58 |               |                   |               |               |               |               | OFF

order:
  - { pattern: drift, section: Intro }
  - { pattern: pulse, section: Groove }
  - pulse
  - walk
  - walk
  - { pattern: float, section: Break }
  - float
  - climb
  - { pattern: peak, section: Peak }
  - peak
  - peak
  - peak
  - { pattern: walk, section: Outro }
  - ebb
  - ebb

scenes:
  haze:
    pattern: drift
    muted: [lead]
    macros:
      kick.length: 0.35
      clap.length: 0.6
      hat.length: 0.2
      bass.cutoff: 0.1
      bass.squelch: 0.1
      mallet.hard: 0.15
      mallet.ring: 0.8
      "effects:mallet.echoes": 0.75
      pad.bright: 0.2
      "effects:pad.pump": 0
      lead.bright: 0.2
  groove:
    pattern: pulse
    tracks:
      clap: walk
      hat: walk
      pad: drift
    muted: [lead]
    macros:
      kick.length: 0.35
      clap.length: 0.35
      hat.length: 0.25
      bass.cutoff: 0.3
      bass.squelch: 0.35
      mallet.hard: 0.4
      mallet.ring: 0.3
      "effects:mallet.echoes": 0.25
      pad.bright: 0.3
      "effects:pad.pump": 0.6
      lead.bright: 0.4
  dub:
    pattern: walk
    tracks:
      kick: ebb
      hat: pulse
      mallet: drift
      lead: float
    macros:
      kick.length: 0.65
      clap.length: 0.8
      hat.length: 0.45
      bass.cutoff: 0.12
      bass.squelch: 0.6
      mallet.hard: 0.25
      mallet.ring: 0.55
      "effects:mallet.echoes": 0.95
      pad.bright: 0.25
      "effects:pad.pump": 0.2
      lead.bright: 0.25
  air:
    pattern: float
    macros:
      kick.length: 0.35
      clap.length: 0.6
      hat.length: 0.4
      bass.cutoff: 0.2
      bass.squelch: 0.2
      mallet.hard: 0.55
      mallet.ring: 0.7
      "effects:mallet.echoes": 0.5
      pad.bright: 0.65
      "effects:pad.pump": 0
      lead.bright: 0.5
  peak:
    pattern: peak
    macros:
      kick.length: 0.4
      clap.length: 0.45
      hat.length: 0.45
      bass.cutoff: 0.6
      bass.squelch: 0.6
      mallet.hard: 0.75
      mallet.ring: 0.35
      "effects:mallet.echoes": 0.35
      pad.bright: 0.75
      "effects:pad.pump": 0.75
      lead.bright: 0.75
