# Drum and bass in F# minor. The lead and the second bass are feedback loops; open them in the matrix.
format: 1
title: Undertow
tempo: 172
rows_per_beat: 4

instruments:
  - name: lead
    about: "A sine that bends its own phase, from pure through a saw to a rasp."
    voices: 2
    modules:
      feedback: { type: input, value: 0.6 }
      osc: { type: oscillator }
      bloom: { type: envelope, attack: 15 ms, decay: 900 ms, sustain: 0.55, release: 250 ms, curve: 0.6 }
      reach: { type: multiply }
      loop: { type: amplifier, gain: 0 }
      env: { type: envelope, decay: 500 ms, sustain: 0.75, release: 250 ms, curve: 0.5 }
      hpf: { type: filter, mode: highpass, cutoff: 30 Hz }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> osc.freq
      - note.gate -> bloom.gate
      - note.gate -> env.gate
      - bloom -> reach.a
      - feedback -> reach.b
      - note.velocity -> reach.b * 0.3
      - reach -> loop.gain
      - osc -> hpf
      - hpf -> amp
      - osc -> loop
      - loop -> osc.phase * 0.26
      - env -> amp.gain
      - amp -> out * -16 dB

  - name: reese
    about: "Detuned saws that churn over a steady sine, for drum and bass."
    voices: 1
    mode: legato
    glide: 70 ms
    modules:
      cutoff: { type: input, value: 0.4 }
      churn: { type: input, value: 0.5 }
      low: { type: oscillator, wave: saw, phase: 0.5 }
      high: { type: oscillator, wave: saw, phase: 0.6 }
      sub: { type: oscillator }
      hpf: { type: filter, mode: highpass, cutoff: 420 Hz }
      lpf: { type: ladder, cutoff: 250 Hz, resonance: 0.25, drive: 1.8 }
      rumble: { type: filter, mode: highpass, cutoff: 30 Hz }
      env: { type: envelope, attack: 6 ms, decay: 300 ms, sustain: 0.9, release: 120 ms, curve: 0.3 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> low.freq
      - note.pitch -> high.freq
      - note.pitch -> sub.freq
      - note.gate -> env.gate
      - churn -> low.tune * -0.5
      - churn -> high.tune * 0.5
      - low -> hpf
      - high -> hpf
      - note.pitch -> hpf.cutoff
      - hpf -> lpf
      - lpf -> rumble
      - rumble -> amp
      - cutoff -> lpf.cutoff * 4
      - note.velocity -> lpf.cutoff * 0.5
      - sub -> amp * 1.2
      - env -> amp.gain
      - amp -> out * 0.1

  - name: snarl
    about: A bass whose resonant filter shakes its own cutoff.
    voices: 1
    mode: legato
    glide: 50 ms
    modules:
      anger: { type: input, value: 0.5 }
      osc: { type: oscillator, wave: saw }
      sweep: { type: envelope, attack: 40 ms, decay: 700 ms, sustain: 0.4, release: 120 ms, curve: 0.5 }
      lpf: { type: ladder, cutoff: 190 Hz, resonance: 0.6 }
      loop: { type: amplifier, gain: 0 }
      env: { type: envelope, attack: 3 ms, decay: 300 ms, sustain: 0.85, curve: 0.4 }
      hpf: { type: filter, mode: highpass, cutoff: 25 Hz }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> osc.freq
      - note.gate -> sweep.gate
      - note.gate -> env.gate
      - osc -> lpf
      - lpf -> hpf
      - hpf -> amp
      - sweep -> lpf.cutoff * 2.2
      - note.velocity -> lpf.cutoff * 0.6
      - anger -> loop.gain
      - lpf -> loop
      - loop -> lpf.cutoff * 2.4
      - env -> amp.gain
      - amp -> out * -12 dB

  - name: kick
    about: "A tight, punchy kick that lands on 49 Hz at C-4."
    voices: 1
    modules:
      length: { type: input, value: 0.15 }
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

  - name: snare
    about: "A snare drum, with a ringing shell under bright wires."
    voices: 1
    modules:
      length: { type: input, value: 0.25 }
      shell: { type: oscillator, freq: 220 Hz }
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
    about: "One soft saw a voice, spread by P and by the hall."
    voices: 8
    modules:
      bright: { type: input, value: 0.4 }
      osc: { type: oscillator, wave: saw }
      env: { type: envelope, attack: 400 ms, decay: 1.5 s, sustain: 0.8, release: 600 ms, curve: 0.6 }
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

  - name: chip
    about: A bare pulse from an 8-bit console. Try it with the arpeggio effect.
    voices: 1
    modules:
      duty: { type: input, value: 0.35 }
      vibrato: { type: input, value: 0.4 }
      osc: { type: oscillator, wave: square, width: 0.12 }
      env: { type: envelope, attack: 1 ms, decay: 250 ms, sustain: 0.6, release: 40 ms, curve: 0.2 }
      amp: { type: amplifier, in: 0.76, gain: 0 }
      sway: { type: lfo, rate: 6.2 Hz }
      onset: { type: range, beyond: clamp, from_low: 0.2, from_high: 0.7, to_high: 0 }
      wobble: { type: multiply }
    pipes:
      - note.pitch -> osc.freq
      - note.gate -> env.gate
      - duty -> osc.width * 0.38
      - osc -> amp
      - duty -> amp * -0.76
      - note.time -> onset
      - vibrato -> onset.to_high
      - sway -> wobble.a
      - onset -> wobble.b
      - wobble -> osc.tune * 0.7
      - env -> amp.gain
      - amp -> out * -17.5 dB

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
      length: { type: input, value: 0.8 }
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
  - bass
  - kick
  - snare
  - hat
  - { name: chip, effects: 2 }
  - pad1
  - pad2
  - pad3
  - pad4
  - cymbal
  - { name: bass-tone, automates: reese.cutoff.value }
  - { name: feedback, automates: lead.feedback.value }

mix:
  modules:
    echo: { type: delay, mode: pingpong, beats: 0.75, feedback: 0.45, damping: 0.4, mix: 1 }
    hall: { type: reverb, decay: 3 s, size: 0.85, predelay: 20 ms, low_cut: 250 Hz, mix: 1 }
    bus: { type: limiter, gain: 1 dB, ceiling: -1 dB, release: 120 ms }
  pipes:
    - lead -> bus * -1 dB
    - lead -> hall * -9 dB
    - lead -> echo * -9 dB
    - reese -> bus * 2.5 dB
    - snarl -> bus * 0.5 dB
    - kick -> bus * 0.5 dB
    - snare -> bus * 0.5 dB
    - snare -> hall * -14.5 dB
    - hat -> bus * -2 dB
    - pad -> bus * -10 dB
    - pad -> hall * -11 dB
    - chip -> bus * -6 dB
    - chip -> echo * -10 dB
    - chip -> hall * -16 dB
    - crash -> bus * 1.5 dB
    - crash -> hall * -8.5 dB
    - riser -> bus * -3.5 dB
    - riser -> hall * -7.5 dB
    - echo -> bus
    - hall -> bus
    - bus -> out

patterns:
  surface:
    rows: 128
    grid: |
      000 | C#5 01 54     |               |               |               |               |                   | A-3 07 5A P58 | C#4 07 5A PC0 | E-4 07 5A P30 | G#4 07 5A PB0 |               |               | ... .. .. Z0000
      006 | E-5 01 56
      012 | F#5 01 58
      016 | G#5 01 5A
      022 | F#5 01 58
      028 | C#5 01 54
      032 | E-5 01 56     |               |               |               |               |                   |               |               |               | F#4 07 5A
      035 | ... .. .. V42
      036 | ... .. .. V42
      037 | ... .. .. V42
      038 | ... .. .. V42
      039 | ... .. .. V42
      040 | ... .. .. V42
      041 | ... .. .. V42
      042 | ... .. .. V42
      043 | ... .. .. V42
      044 | F#5 01 58
      048 | A-4 01 50
      058 | OFF
      064 | B-4 01 52     |               |               |               |               |                   |               |               | D-4 07 5A
      066 |               |               |               |               | C-4 06 44
      070 | D-5 01 55     |               |               |               | C-4 06 44
      071 |               |               |               |               | C-4 06 2A
      074 |               |               |               |               | C-4 06 44
      076 | F#5 01 58
      078 |               |               |               |               | C-4 06 44
      080 | A-5 01 5A
      082 |               |               |               |               | C-4 06 44
      086 | F#5 01 58     |               |               |               | C-4 06 44
      087 |               |               |               |               | C-4 06 2A
      090 |               |               |               |               | C-4 06 44
      092 | D-5 01 55
      094 |               |               |               |               | C-4 06 44
      096 | E-5 01 56     |               |               |               |               |                   | G#3 07 5A     | B-3 07 5A     | E-4 07 5A     | G#4 07 5A
      098 |               |               |               |               | C-4 06 44
      102 | C#5 01 54     |               |               |               | C-4 06 44
      103 |               |               |               |               | C-4 06 2A
      106 |               |               |               |               | C-4 06 44
      108 | B-4 01 52
      110 |               |               |               |               | C-4 06 44
      112 | G#4 01 4F
      114 |               |               |               |               | C-4 06 44
      115 | ... .. .. V42
      116 | ... .. .. V42
      117 | ... .. .. V42
      118 | ... .. .. V42 |               |               |               | C-4 06 44
      119 | ... .. .. V42 |               |               |               | C-4 06 2A
      120 | ... .. .. V42
      121 | ... .. .. V42
      122 | OFF           |               |               |               | C-4 06 44
      126 |               |               |               |               | C-4 06 44
      127 |               |               |               |               |               |                   |               |               |               |               |               |               | ... .. .. X4C4C

  current:
    rows: 128
    grid: |
      000 |               | F#1 02 50     | C-4 04 64     |               | C-4 06 64     | F#5 08 5A A37 PB0 | A-3 07 64     | C#4 07 64     | E-4 07 64     | G#4 07 64     | C-4 09 50     | ... .. .. Z0000
      001 |               |               |               |               |               | ... .. .. A00
      002 |               |               |               |               | C-4 06 44     | OFF
      003 |               |               |               |               | C-4 06 2A     | F#5 08 3E A37 P50
      004 |               |               |               | C-4 05 44     | C-4 06 64     | ... .. .. A00
      005 |               |               |               |               |               | OFF
      006 |               |               |               |               | C-4 06 44     | F#5 08 4C A37 PB0
      007 |               |               |               |               |               | ... .. .. A00
      008 |               |               |               |               | C-4 06 64     | OFF
      009 |               |               |               |               | C-4 06 2A
      010 |               |               | C-4 04 64     |               | C-4 06 44
      012 |               |               |               | C-4 05 44     | C-4 06 64     | F#5 08 36 A37 PB0
      013 |               |               |               |               |               | OFF
      014 |               |               |               |               | C-4 06 5C SB0
      016 |               |               | C-4 04 64     |               | C-4 06 64     | F#5 08 5A A37 PB0
      017 |               |               |               |               |               | ... .. .. A00
      018 |               |               |               |               | C-4 06 44     | OFF
      019 |               |               |               |               | C-4 06 2A     | F#5 08 3E A37 P50
      020 |               |               |               | C-4 05 44     | C-4 06 64     | ... .. .. A00
      021 |               |               |               |               |               | OFF
      022 |               |               |               |               | C-4 06 44     | F#5 08 4C A37 PB0
      023 |               |               |               |               |               | ... .. .. A00
      024 |               |               |               |               | C-4 06 64     | OFF
      025 |               |               |               |               | C-4 06 2A
      026 |               |               | C-4 04 64     |               | C-4 06 44
      028 |               |               |               | C-4 05 44     | C-4 06 64     | F#5 08 36 A37 PB0
      029 |               |               |               |               |               | OFF
      030 |               | OFF           |               |               | C-4 06 5C SB0
      032 |               | D-2 02 50     | C-4 04 64     |               | C-4 06 64     | D-5 08 5A A47 PB0 |               |               |               | F#4 07 64
      033 |               |               |               |               |               | ... .. .. A00
      034 |               |               |               |               | C-4 06 44     | OFF
      035 |               |               |               |               | C-4 06 2A     | D-5 08 3E A47 P50
      036 |               |               |               | C-4 05 44     | C-4 06 64     | ... .. .. A00
      037 |               |               |               |               |               | OFF
      038 |               |               |               |               | C-4 06 44     | D-5 08 4C A47 PB0
      039 |               |               |               |               |               | ... .. .. A00
      040 |               |               |               |               | C-4 06 64     | OFF
      041 |               |               |               |               | C-4 06 2A
      042 |               |               | C-4 04 64     |               | C-4 06 44
      044 |               |               |               | C-4 05 44     | C-4 06 64     | D-5 08 36 A47 PB0
      045 |               |               |               |               |               | OFF
      046 |               |               |               |               | C-4 06 5C SB0
      048 |               |               | C-4 04 64     |               | C-4 06 64     | D-5 08 5A A47 PB0
      049 |               |               |               |               |               | ... .. .. A00
      050 |               |               |               |               | C-4 06 44     | OFF
      051 |               |               |               |               | C-4 06 2A     | D-5 08 3E A47 P50
      052 |               |               |               | C-4 05 44     | C-4 06 64     | ... .. .. A00
      053 |               |               |               |               |               | OFF
      054 |               |               |               |               | C-4 06 44     | D-5 08 4C A47 PB0
      055 |               |               |               |               |               | ... .. .. A00
      056 |               |               |               |               | C-4 06 64     | OFF
      057 |               |               |               |               | C-4 06 2A
      058 |               |               | C-4 04 64     |               | C-4 06 44
      060 |               |               |               | C-4 05 44     | C-4 06 64     | D-5 08 36 A47 PB0
      061 |               |               |               |               |               | OFF
      062 |               | OFF           |               |               | C-4 06 5C SB0
      064 |               | B-1 02 50     | C-4 04 65     | C-4 05 2D     | C-4 06 64     | B-4 08 5A A37 PB0 |               |               | D-4 07 64     |               | C-4 0A
      065 |               |               |               |               |               | ... .. .. A00
      066 |               |               |               |               | C-4 06 44     | OFF
      067 |               |               |               |               | C-4 06 2A     | B-4 08 3E A37 P50
      068 |               |               | C-4 04 65     | C-4 05 31     | C-4 06 64     | ... .. .. A00
      069 |               |               |               |               |               | OFF
      070 |               |               |               |               | C-4 06 44     | B-4 08 4C A37 PB0
      071 |               |               |               |               |               | ... .. .. A00
      072 |               |               | C-4 04 65     | C-4 05 36     | C-4 06 64     | OFF
      073 |               |               |               |               | C-4 06 2A
      074 |               |               |               |               | C-4 06 44
      076 |               |               | C-4 04 65     | C#4 05 3B     | C-4 06 64     | B-4 08 36 A37 PB0
      077 |               |               |               |               |               | OFF
      078 |               |               |               |               | C-4 06 5C SB0
      080 |               |               | C-4 04 65     | C#4 05 40     | C-4 06 64     | B-4 08 5A A37 PB0
      081 |               |               |               |               |               | ... .. .. A00
      082 |               |               |               |               | C-4 06 44     | OFF
      083 |               |               |               |               | C-4 06 2A     | B-4 08 3E A37 P50
      084 |               |               | C-4 04 65     | D-4 05 45     | C-4 06 64     | ... .. .. A00
      085 |               |               |               |               |               | OFF
      086 |               |               |               |               | C-4 06 44     | B-4 08 4C A37 PB0
      087 |               |               |               |               |               | ... .. .. A00
      088 |               |               | C-4 04 65     | D-4 05 49     | C-4 06 64     | OFF
      089 |               |               |               |               | C-4 06 2A
      090 |               |               |               |               | C-4 06 44
      092 |               |               | C-4 04 65     | D-4 05 4E     | C-4 06 64     | B-4 08 36 A37 PB0
      093 |               |               |               |               |               | OFF
      094 |               | OFF           |               |               | C-4 06 5C SB0
      096 |               |               | C-4 04 65     | D#4 05 53     | C-4 06 64     | C#5 08 5A A37 PB0 | G#3 07 64     | B-3 07 64     | E-4 07 64     | G#4 07 64     |               | ... .. .. X7F7F
      097 |               |               |               |               |               | ... .. .. A00
      098 |               |               | C-4 04 65     | D#4 05 55     | C-4 06 44     | OFF
      099 |               |               |               |               | C-4 06 2A     | C#5 08 3E A37 P50
      100 |               |               | C-4 04 65     | D#4 05 58     | C-4 06 64     | ... .. .. A00
      101 |               |               |               |               |               | OFF
      102 |               |               | C-4 04 65     | D#4 05 5A     | C-4 06 44     | C#5 08 4C A37 PB0
      103 |               |               |               |               |               | ... .. .. A00
      104 |               |               | C-4 04 65     | E-4 05 5D     | C-4 06 64     | OFF
      105 |               |               |               |               | C-4 06 2A
      106 |               |               | C-4 04 65     | E-4 05 5F     | C-4 06 44
      108 |               |               | C-4 04 65     | E-4 05 61     | C-4 06 64     | C#5 08 36 A37 PB0
      109 |               |               |               |               |               | OFF
      110 |               |               | C-4 04 65     | E-4 05 64     | C-4 06 5C SB0
      112 |               |               | C-4 04 65     | E-4 05 66     |               | C#5 08 5A A37 PB0
      113 |               |               |               | E-4 05 67     |               | ... .. .. A00
      114 |               |               | C-4 04 65     | F-4 05 69     |               | OFF
      115 |               |               |               | F-4 05 6A     |               | C#5 08 3E A37 P50
      116 |               |               | C-4 04 65     | F-4 05 6B     |               | ... .. .. A00
      117 |               |               |               | F-4 05 6C     |               | OFF
      118 |               |               | C-4 04 65     | F-4 05 6D     |               | C#5 08 4C A37 PB0
      119 |               |               |               | F-4 05 6F     |               | ... .. .. A00
      120 |               |               |               | F-4 05 70 R06 |               | OFF
      121 |               |               |               | F-4 05 71 R06
      122 |               |               |               | F-4 05 72 R06
      123 |               |               |               | F-4 05 73 R06
      124 |               |               |               |               |               | C#5 08 36 A37 PB0
      125 |               |               |               |               |               | OFF               |               |               |               |               | OFF

  drop:
    rows: 128
    grid: |
      000 |               | F#1 02        | C-4 04        |               | C-4 06 64     | F#5 08 64 A37 PB0 | A-3 07 4B     | C#4 07 4B     | E-4 07 4B     | G#4 07 4B     | C-4 09        | ... .. .. Z3F3F
      001 |               |               |               |               |               | ... .. .. A00
      002 |               |               |               |               | C-4 06 64     | OFF
      003 |               |               |               |               | C-4 06 2A     | F#5 08 46 A37 P50
      004 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      005 |               |               |               |               |               | OFF
      006 |               |               |               |               | C-4 06 64     | F#5 08 55 A37 PB0
      007 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      008 |               |               |               |               | C-4 06 64     | OFF
      009 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      010 |               | F#1 02        | C-4 04        |               | C-4 06 64
      012 |               |               |               | C-4 05        | C-4 06 64     | F#5 08 3C A37 PB0
      013 |               |               |               |               |               | OFF
      014 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      016 |               | F#1 02        | C-4 04        |               | C-4 06 64     | F#5 08 64 A37 PB0
      017 |               |               |               |               |               | ... .. .. A00
      018 |               |               |               |               | C-4 06 64     | OFF
      019 |               |               |               |               | C-4 06 2A     | F#5 08 46 A37 P50
      020 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      021 |               |               |               |               |               | OFF
      022 |               | F#2 02        |               |               | C-4 06 64     | F#5 08 55 A37 PB0 |               |               |               |               |               | ... .. .. ZCCCC
      023 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      024 |               |               |               |               | C-4 06 64     | OFF
      025 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      026 |               | F#1 02        | C-4 04        |               | C-4 06 64
      028 |               |               |               | C-4 05        | C-4 06 64     | F#5 08 3C A37 PB0 |               |               |               |               |               | ... .. .. Z5959
      029 |               |               | C-4 04 64     |               | C-4 06 2A     | OFF
      030 |               | OFF           |               |               | C-4 06 64
      031 |               |               |               | C-4 05 2A     | C-4 06 44
      032 |               | D-2 02        | C-4 04        |               | C-4 06 64     | D-5 08 64 A47 PB0 |               |               |               | F#4 07 4B     |               | ... .. .. Z3F3F
      033 |               |               |               |               |               | ... .. .. A00
      034 |               |               |               |               | C-4 06 64     | OFF
      035 |               |               |               |               | C-4 06 2A     | D-5 08 46 A47 P50
      036 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      037 |               |               |               |               |               | OFF
      038 |               |               |               |               | C-4 06 64     | D-5 08 55 A47 PB0
      039 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      040 |               |               |               |               | C-4 06 64     | OFF
      041 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      042 |               | D-2 02        | C-4 04        |               | C-4 06 64
      044 |               |               |               | C-4 05        | C-4 06 64     | D-5 08 3C A47 PB0
      045 |               |               |               |               |               | OFF
      046 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      048 |               | D-2 02        | C-4 04        |               | C-4 06 64     | D-5 08 64 A47 PB0
      049 |               |               |               |               |               | ... .. .. A00
      050 |               |               | C-4 04 64     |               | C-4 06 64     | OFF
      051 |               |               |               |               | C-4 06 2A     | D-5 08 46 A47 P50
      052 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      053 |               |               |               |               |               | OFF
      054 |               | D-3 02        |               |               | C-4 06 64     | D-5 08 55 A47 PB0 |               |               |               |               |               | ... .. .. ZCCCC
      055 |               |               |               | C-4 05 44     |               | ... .. .. A00
      056 |               |               |               |               | C-4 06 64     | OFF
      057 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      058 |               | D-2 02        | C-4 04        |               | C-4 06 64
      060 |               |               |               | C-4 05        | C-4 06 64     | D-5 08 3C A47 PB0 |               |               |               |               |               | ... .. .. Z5959
      061 |               |               |               |               | C-4 06 2A     | OFF
      062 |               | OFF           |               | C-4 05 2A     | C-4 06 64
      063 |               |               |               | C-4 05 44     | C-4 06 44
      064 |               | B-1 02        | C-4 04        |               | C-4 06 64     | B-4 08 64 A37 PB0 |               |               | D-4 07 4B     |               |               | ... .. .. Z3F3F
      065 |               |               |               |               |               | ... .. .. A00
      066 |               |               |               |               | C-4 06 64     | OFF
      067 |               |               |               |               | C-4 06 2A     | B-4 08 46 A37 P50
      068 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      069 |               |               |               |               |               | OFF
      070 |               |               |               |               | C-4 06 64     | B-4 08 55 A37 PB0
      071 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      072 |               |               |               |               | C-4 06 64     | OFF
      073 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      074 |               | B-1 02        | C-4 04        |               | C-4 06 64
      076 |               |               |               | C-4 05        | C-4 06 64     | B-4 08 3C A37 PB0
      077 |               |               |               |               |               | OFF
      078 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      080 |               | B-1 02        | C-4 04        |               | C-4 06 64     | B-4 08 64 A37 PB0
      081 |               |               |               |               |               | ... .. .. A00
      082 |               |               |               |               | C-4 06 64     | OFF
      083 |               |               |               |               | C-4 06 2A     | B-4 08 46 A37 P50
      084 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      085 |               |               |               |               |               | OFF
      086 |               | B-2 02        |               |               | C-4 06 64     | B-4 08 55 A37 PB0 |               |               |               |               |               | ... .. .. ZCCCC
      087 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      088 |               |               |               |               | C-4 06 64     | OFF
      089 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      090 |               | B-1 02        | C-4 04        |               | C-4 06 64
      092 |               |               |               | C-4 05        | C-4 06 64     | B-4 08 3C A37 PB0 |               |               |               |               |               | ... .. .. Z5959
      093 |               |               | C-4 04 64     |               | C-4 06 2A     | OFF
      094 |               | OFF           |               |               | C-4 06 64
      095 |               |               |               | C-4 05 2A     | C-4 06 44
      096 |               | C#2 02        | C-4 04        |               | C-4 06 64     | C#5 08 64 A37 PB0 | G#3 07 4B     | B-3 07 4B     | E-4 07 4B     | G#4 07 4B     |               | ... .. .. Z3F3F
      097 |               |               |               |               |               | ... .. .. A00
      098 |               |               |               |               | C-4 06 64     | OFF
      099 |               |               |               |               | C-4 06 2A     | C#5 08 46 A37 P50
      100 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      101 |               |               |               |               |               | OFF
      102 |               |               |               |               | C-4 06 64     | C#5 08 55 A37 PB0
      103 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      104 |               |               |               |               | C-4 06 64     | OFF
      105 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      106 |               | C#2 02        | C-4 04        |               | C-4 06 64
      108 |               |               |               | C-4 05        | C-4 06 64     | C#5 08 3C A37 PB0
      109 |               |               |               |               |               | OFF
      110 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      112 |               | C#2 02        | C-4 04        |               | C-4 06 64     | C#5 08 64 A37 PB0
      113 |               |               |               |               |               | ... .. .. A00
      114 |               |               | C-4 04 64     |               | C-4 06 64     | OFF
      115 |               |               |               |               | C-4 06 2A     | C#5 08 46 A37 P50
      116 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      117 |               |               |               |               |               | OFF
      118 |               | C#3 02        |               |               | C-4 06 64     | C#5 08 55 A37 PB0 |               |               |               |               |               | ... .. .. ZCCCC
      119 |               |               |               | C-4 05 44     |               | ... .. .. A00
      120 |               |               |               |               |               | OFF
      121 |               | OFF
      124 |               |               |               | C-4 05        |               | C#5 08 3C A37 PB0 |               |               |               |               |               | ... .. .. Z5959
      125 |               |               |               |               |               | OFF
      127 |               |               |               |               |               |                   |               |               |               |               |               | ... .. .. X4C4C

  pull:
    rows: 128
    grid: |
      000 | C#5 01 72     | F#1 02        | C-4 04        |               | C-4 06 64     |                   | A-3 07 5A     | C#4 07 5A     | E-4 07 5A     | G#4 07 5A     | C-4 09 64     | ... .. .. Z3F3F | ... .. .. Z7272
      002 |               |               |               |               | C-4 06 64
      003 |               |               |               |               | C-4 06 2A
      004 |               |               |               | C-4 05        | C-4 06 64
      006 | E-5 01 74     |               |               |               | C-4 06 64
      007 |               |               |               | C-4 05 2A
      008 |               |               |               |               | C-4 06 64
      009 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      010 |               | F#1 02        | C-4 04        |               | C-4 06 64
      012 | F#5 01 76     |               |               | C-4 05        | C-4 06 64
      014 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      016 | G#5 01 78     | F#1 02        | C-4 04        |               | C-4 06 64
      018 |               |               |               |               | C-4 06 64
      019 |               |               |               |               | C-4 06 2A
      020 |               |               |               | C-4 05        | C-4 06 64
      022 | F#5 01 76     | F#2 02        |               |               | C-4 06 64     |                   |               |               |               |               |               | ... .. .. ZCCCC
      023 |               |               |               | C-4 05 2A
      024 |               |               |               |               | C-4 06 64
      025 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      026 |               | F#1 02        | C-4 04        |               | C-4 06 64
      028 | C#5 01 72     |               |               | C-4 05        | C-4 06 64     |                   |               |               |               |               |               | ... .. .. Z5959
      029 |               |               | C-4 04 64     |               | C-4 06 2A
      030 |               | OFF           |               |               | C-4 06 64
      031 |               |               |               | C-4 05 2A     | C-4 06 44
      032 | E-5 01 74     | D-2 02        | C-4 04        |               | C-4 06 64     |                   |               |               |               | F#4 07 5A     |               | ... .. .. Z3F3F
      034 |               |               |               |               | C-4 06 64
      035 | ... .. .. V42 |               |               |               | C-4 06 2A
      036 | ... .. .. V42 |               |               | C-4 05        | C-4 06 64
      037 | ... .. .. V42
      038 | ... .. .. V42 |               |               |               | C-4 06 64
      039 | ... .. .. V42 |               |               | C-4 05 2A
      040 | ... .. .. V42 |               |               |               | C-4 06 64
      041 | ... .. .. V42 | OFF           |               | C-4 05 2A     | C-4 06 2A
      042 | ... .. .. V42 | D-2 02        | C-4 04        |               | C-4 06 64
      043 | ... .. .. V42
      044 | F#5 01 76     |               |               | C-4 05        | C-4 06 64
      046 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      048 | A-4 01 6E     | D-2 02        | C-4 04        |               | C-4 06 64
      050 |               |               | C-4 04 64     |               | C-4 06 64
      051 |               |               |               |               | C-4 06 2A
      052 |               |               |               | C-4 05        | C-4 06 64
      054 |               | D-3 02        |               |               | C-4 06 64     |                   |               |               |               |               |               | ... .. .. ZCCCC
      055 |               |               |               | C-4 05 44
      056 |               |               |               |               | C-4 06 64
      057 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      058 | OFF           | D-2 02        | C-4 04        |               | C-4 06 64
      060 |               |               |               | C-4 05        | C-4 06 64     |                   |               |               |               |               |               | ... .. .. Z5959
      061 |               |               |               |               | C-4 06 2A
      062 |               | OFF           |               | C-4 05 2A     | C-4 06 64
      063 |               |               |               | C-4 05 44     | C-4 06 44
      064 | B-4 01 70     | B-1 02        | C-4 04        |               | C-4 06 64     |                   |               |               | D-4 07 5A     |               |               | ... .. .. Z3F3F
      066 |               |               |               |               | C-4 06 64
      067 |               |               |               |               | C-4 06 2A
      068 |               |               |               | C-4 05        | C-4 06 64
      070 | D-5 01 73     |               |               |               | C-4 06 64
      071 |               |               |               | C-4 05 2A
      072 |               |               |               |               | C-4 06 64
      073 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      074 |               | B-1 02        | C-4 04        |               | C-4 06 64
      076 | F#5 01 76     |               |               | C-4 05        | C-4 06 64
      078 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      080 | A-5 01 78     | B-1 02        | C-4 04        |               | C-4 06 64
      082 |               |               |               |               | C-4 06 64
      083 |               |               |               |               | C-4 06 2A
      084 |               |               |               | C-4 05        | C-4 06 64
      086 | F#5 01 76     | B-2 02        |               |               | C-4 06 64     |                   |               |               |               |               |               | ... .. .. ZCCCC
      087 |               |               |               | C-4 05 2A
      088 |               |               |               |               | C-4 06 64
      089 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      090 |               | B-1 02        | C-4 04        |               | C-4 06 64
      092 | D-5 01 73     |               |               | C-4 05        | C-4 06 64     |                   |               |               |               |               |               | ... .. .. Z5959
      093 |               |               | C-4 04 64     |               | C-4 06 2A
      094 |               | OFF           |               |               | C-4 06 64
      095 |               |               |               | C-4 05 2A     | C-4 06 44
      096 | E-5 01 74     | C#2 02        | C-4 04        |               | C-4 06 64     |                   | G#3 07 5A     | B-3 07 5A     | E-4 07 5A     | G#4 07 5A     |               | ... .. .. Z3F3F
      098 |               |               |               |               | C-4 06 64
      099 |               |               |               |               | C-4 06 2A
      100 |               |               |               | C-4 05        | C-4 06 64
      102 | C#5 01 72     |               |               |               | C-4 06 64
      103 |               |               |               | C-4 05 2A
      104 |               |               |               |               | C-4 06 64
      105 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      106 |               | C#2 02        | C-4 04        |               | C-4 06 64
      108 | B-4 01 70     |               |               | C-4 05        | C-4 06 64
      110 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      112 | G#4 01 6D     | C#2 02        | C-4 04        |               | C-4 06 64
      113 |               |               |               | C-4 05 2A
      114 |               |               |               | C-4 05        | C-4 06 64
      115 | ... .. .. V42 |               | C-4 04 64     |               | C-4 06 2A
      116 | ... .. .. V42 |               |               |               | C-4 06 64
      117 | ... .. .. V42 |               |               | C-4 05
      118 | ... .. .. V42 | C#3 02        | C-4 04        |               | C-4 06 64     |                   |               |               |               |               |               | ... .. .. ZCCCC
      119 | ... .. .. V42 |               |               | C-4 05 2A
      120 | ... .. .. V42 |               |               | C-4 05
      121 | ... .. .. V42 | OFF
      122 | OFF           | C#2 02        |               | C-4 05 50 R26
      124 |               |               |               | C-4 05        |               |                   |               |               |               |               |               | ... .. .. Z5959
      125 |               |               |               | C-4 05 50 R26
      126 |               | OFF           |               | C-4 05
      127 |               |               |               | C-4 05 64     |               |                   |               |               |               |               |               | ... .. .. X4C4C | ... .. .. X9999

  pull-b:
    rows: 128
    grid: |
      000 | F#5 01 79     | D-2 02        | C-4 04        |               | C-4 06 64     |                   | A-3 07 69     | C#4 07 69     | E-4 07 69     | F#4 07 69     |               | ... .. .. Z3F3F | ... .. .. Z9999
      002 |               |               |               |               | C-4 06 64
      003 |               |               |               |               | C-4 06 2A
      004 |               |               |               | C-4 05        | C-4 06 64
      006 | A-5 01 7B     |               |               |               | C-4 06 64
      007 |               |               |               | C-4 05 2A
      008 |               |               |               |               | C-4 06 64
      009 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      010 |               | D-2 02        | C-4 04        |               | C-4 06 64
      012 | C#6 01        |               |               | C-4 05        | C-4 06 64
      014 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      016 | A-5 01 7B     | D-2 02        | C-4 04        |               | C-4 06 64
      018 |               |               |               |               | C-4 06 64
      019 | ... .. .. V42 |               |               |               | C-4 06 2A
      020 | ... .. .. V42 |               |               | C-4 05        | C-4 06 64
      021 | ... .. .. V42
      022 | ... .. .. V42 | D-3 02        |               |               | C-4 06 64     |                   |               |               |               |               |               | ... .. .. ZCCCC
      023 | ... .. .. V42 |               |               | C-4 05 2A
      024 | ... .. .. V42 |               |               |               | C-4 06 64
      025 | ... .. .. V42 | OFF           |               | C-4 05 2A     | C-4 06 2A
      026 | ... .. .. V42 | D-2 02        | C-4 04        |               | C-4 06 64
      027 | ... .. .. V42
      028 | F#5 01 79     |               |               | C-4 05        | C-4 06 64     |                   |               |               |               |               |               | ... .. .. Z5959
      029 |               |               | C-4 04 64     |               | C-4 06 2A
      030 |               | OFF           |               |               | C-4 06 64
      031 |               |               |               | C-4 05 2A     | C-4 06 44
      032 | G#5 01 7B     | E-2 02        | C-4 04        |               | C-4 06 64     |                   | G#3 07 69     | B-3 07 69     |               |               |               | ... .. .. Z3F3F
      034 |               |               |               |               | C-4 06 64
      035 |               |               |               |               | C-4 06 2A
      036 |               |               |               | C-4 05        | C-4 06 64
      038 | B-5 01 7D     |               |               |               | C-4 06 64
      039 |               |               |               | C-4 05 2A
      040 |               |               |               |               | C-4 06 64
      041 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      042 |               | E-2 02        | C-4 04        |               | C-4 06 64
      044 | G#5 01 7B     |               |               | C-4 05        | C-4 06 64
      046 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      048 | E-5 01 77     | E-2 02        | C-4 04        |               | C-4 06 64
      050 |               |               | C-4 04 64     |               | C-4 06 64
      051 | ... .. .. V42 |               |               |               | C-4 06 2A
      052 | ... .. .. V42 |               |               | C-4 05        | C-4 06 64
      053 | ... .. .. V42
      054 | ... .. .. V42 | E-3 02        |               |               | C-4 06 64     |                   |               |               |               |               |               | ... .. .. ZCCCC
      055 | ... .. .. V42 |               |               | C-4 05 44
      056 | ... .. .. V42 |               |               |               | C-4 06 64
      057 | ... .. .. V42 | OFF           |               | C-4 05 2A     | C-4 06 2A
      058 | OFF           | E-2 02        | C-4 04        |               | C-4 06 64
      060 | F#5 01 79     |               |               | C-4 05        | C-4 06 64     |                   |               |               |               |               |               | ... .. .. Z5959
      061 |               |               |               |               | C-4 06 2A
      062 | G#5 01 72     | OFF           |               | C-4 05 2A     | C-4 06 64
      063 |               |               |               | C-4 05 44     | C-4 06 44
      064 | A-5 01 7B     | F#1 02        | C-4 04        |               | C-4 06 64     |                   | A-3 07 69     | C#4 07 69     |               | G#4 07 69     |               | ... .. .. Z3F3F
      066 |               |               |               |               | C-4 06 64
      067 |               |               |               |               | C-4 06 2A
      068 |               |               |               | C-4 05        | C-4 06 64
      070 | G#5 01 7B     |               |               |               | C-4 06 64
      071 |               |               |               | C-4 05 2A
      072 |               |               |               |               | C-4 06 64
      073 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      074 |               | F#1 02        | C-4 04        |               | C-4 06 64
      076 | F#5 01 79     |               |               | C-4 05        | C-4 06 64
      078 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      080 | E-5 01 77     | A-1 02        | C-4 04        |               | C-4 06 64
      082 |               |               |               |               | C-4 06 64
      083 |               |               |               |               | C-4 06 2A
      084 |               |               |               | C-4 05        | C-4 06 64
      086 | C#5 01 75     | A-2 02        |               |               | C-4 06 64     |                   |               |               |               |               |               | ... .. .. ZCCCC
      087 |               |               |               | C-4 05 2A
      088 |               |               |               |               | C-4 06 64
      089 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      090 |               | A-1 02        | C-4 04        |               | C-4 06 64
      092 | E-5 01 77     |               |               | C-4 05        | C-4 06 64     |                   |               |               |               |               |               | ... .. .. Z5959
      093 |               |               | C-4 04 64     |               | C-4 06 2A
      094 |               | OFF           |               |               | C-4 06 64
      095 |               |               |               | C-4 05 2A     | C-4 06 44
      096 | D-5 01 76     | B-1 02        | C-4 04        |               | C-4 06 64     |                   |               |               | D-4 07 69     | F#4 07 69     |               | ... .. .. Z3F3F
      098 |               |               |               |               | C-4 06 64
      099 |               |               |               |               | C-4 06 2A
      100 |               |               |               | C-4 05        | C-4 06 64
      102 | F#5 01 79     |               |               |               | C-4 06 64
      103 |               |               |               | C-4 05 2A
      104 |               |               |               |               | C-4 06 64
      105 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      106 |               | B-1 02        | C-4 04        |               | C-4 06 64
      108 | B-5 01 7D     |               |               | C-4 05        | C-4 06 64
      110 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      112 | G#5 01 7B     | C#2 02        | C-4 04        |               | C-4 06 64     |                   | G#3 07 69     | B-3 07 69     | F-4 07 69     | G#4 07 69
      113 |               |               |               | C-4 05 2A
      114 |               |               |               | C-4 05        | C-4 06 64
      115 |               |               | C-4 04 64     |               | C-4 06 2A
      116 |               |               |               |               | C-4 06 64
      117 |               |               |               | C-4 05
      118 | F-5 01 78     | C#3 02        | C-4 04        |               | C-4 06 64     |                   |               |               |               |               |               | ... .. .. ZCCCC
      119 |               |               |               | C-4 05 2A
      120 |               |               |               | C-4 05
      121 |               | OFF
      122 |               | C#2 02        |               | C-4 05 50 R26
      124 | OFF           |               |               | C-4 05        |               |                   |               |               |               |               |               | ... .. .. Z5959
      125 |               |               |               | C-4 05 50 R26
      126 |               | OFF           |               | C-4 05
      127 |               |               |               | C-4 05 64     |               |                   |               |               |               |               |               | ... .. .. X4C4C | ... .. .. XB2B2

  depths:
    rows: 128
    grid: |
      000 | F#4 01 5D     |               |               |               |               |                   | A-3 07 69     | C#4 07 69     | E-4 07 69     | F#4 07 69     | C-4 09 64     |               | ... .. .. Z1919
      006 | A-4 01 5F
      012 | C#5 01 63
      016 | A-4 01 5F
      019 | ... .. .. V42
      020 | ... .. .. V42
      021 | ... .. .. V42
      022 | ... .. .. V42
      023 | ... .. .. V42
      024 | ... .. .. V42
      025 | ... .. .. V42
      026 | ... .. .. V42
      027 | ... .. .. V42
      028 | F#4 01 5D
      032 | G#4 01 5F     |               |               |               |               |                   | G#3 07 69     | B-3 07 69
      038 | B-4 01 61
      044 | G#4 01 5F
      048 | E-4 01 5B
      051 | ... .. .. V42
      052 | ... .. .. V42
      053 | ... .. .. V42
      054 | ... .. .. V42
      055 | ... .. .. V42
      056 | ... .. .. V42
      057 | ... .. .. V42
      058 | OFF
      060 | F#4 01 5D
      062 | G#4 01 56
      064 | A-4 01 5F     |               | C-4 04 65     | C-4 05 2D     |               |                   | A-3 07 69     | C#4 07 69     |               | G#4 07 69     | C-4 0A
      068 |               |               | C-4 04 65     | C-4 05 31
      070 | G#4 01 5F
      072 |               |               | C-4 04 65     | C-4 05 36
      076 | F#4 01 5D     |               | C-4 04 65     | C#4 05 3B
      080 | E-4 01 5B     |               | C-4 04 65     | C#4 05 40
      084 |               |               | C-4 04 65     | D-4 05 45
      086 | C#4 01 59
      088 |               |               | C-4 04 65     | D-4 05 49
      092 | E-4 01 5B     |               | C-4 04 65     | D-4 05 4E
      096 | D-4 01 5A     |               | C-4 04 65     | D#4 05 53     |               |                   |               |               | D-4 07 69     | F#4 07 69
      098 |               |               | C-4 04 65     | D#4 05 55
      100 |               |               | C-4 04 65     | D#4 05 58
      102 | F#4 01 5D     |               | C-4 04 65     | D#4 05 5A
      104 |               |               | C-4 04 65     | E-4 05 5D
      106 |               |               | C-4 04 65     | E-4 05 5F
      108 | B-4 01 61     |               | C-4 04 65     | E-4 05 61
      110 |               |               | C-4 04 65     | E-4 05 64
      112 | G#4 01 5F     |               | C-4 04 65     | E-4 05 66     |               |                   | G#3 07 69     | B-3 07 69     | F-4 07 69     | G#4 07 69
      113 |               |               |               | E-4 05 67
      114 |               |               | C-4 04 65     | F-4 05 69
      115 |               |               |               | F-4 05 6A
      116 |               |               | C-4 04 65     | F-4 05 6B
      117 |               |               |               | F-4 05 6C
      118 | F-4 01 5C     |               | C-4 04 65     | F-4 05 6D
      119 |               |               |               | F-4 05 6F
      120 |               |               |               | F-4 05 70 R06
      121 |               |               |               | F-4 05 71 R06
      122 |               |               |               | F-4 05 72 R06
      123 |               |               |               | F-4 05 73 R06
      124 | OFF
      125 |               |               |               |               |               |                   |               |               |               |               | OFF
      127 |               |               |               |               |               |                   |               |               |               |               |               |               | ... .. .. X7F7F

  riptide:
    rows: 128
    grid: |
      000 |               | F#1 02        | C-4 04        |               | C-4 06 64     |                   | OFF           | OFF           | OFF           | OFF           | C-4 09        | ... .. .. X9999
      002 |               |               |               |               | C-4 06 64
      003 |               |               |               |               | C-4 06 2A
      004 |               |               |               | C-4 05        | C-4 06 64
      005 |               | OFF
      006 |               | F#1 03        |               |               | C-4 06 64
      007 |               |               |               | C-4 05 2A
      008 |               |               |               |               | C-4 06 64
      009 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      010 |               | F#1 03        | C-4 04        |               | C-4 06 64
      012 |               |               |               | C-4 05        | C-4 06 64
      014 |               |               |               |               | C-4 06 5C SB0
      015 |               | OFF
      016 |               | F#1 03        | C-4 04        |               | C-4 06 64
      018 |               | OFF           |               |               | C-4 06 64
      019 |               | F#2 03        |               |               | C-4 06 2A
      020 |               |               |               | C-4 05        | C-4 06 64
      021 |               | OFF
      022 |               | C#2 03        |               |               | C-4 06 64
      023 |               |               |               | C-4 05 2A
      024 |               |               |               |               | C-4 06 64
      025 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      026 |               | F#1 02        | C-4 04        |               | C-4 06 64
      028 |               |               |               | C-4 05        | C-4 06 64
      029 |               |               | C-4 04 64     |               | C-4 06 2A
      030 |               |               |               |               | C-4 06 64
      031 |               | OFF           |               | C-4 05 2A     | C-4 06 44
      032 |               | F#1 02        | C-4 04        |               | C-4 06 64     | F#5 08 6E A37 PB0
      033 |               |               |               |               |               | ... .. .. A00
      034 |               |               |               |               | C-4 06 64     | OFF
      035 |               |               |               |               | C-4 06 2A     | F#5 08 4D A37 P50
      036 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      037 |               | OFF           |               |               |               | OFF
      038 |               | F#1 03        |               |               | C-4 06 64     | F#5 08 5D A37 PB0
      039 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      040 |               |               |               |               | C-4 06 64     | OFF
      041 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      042 |               | F#1 03        | C-4 04        |               | C-4 06 64
      044 |               |               |               | C-4 05        | C-4 06 64     | F#5 08 42 A37 PB0
      045 |               |               |               |               |               | OFF
      046 |               |               |               |               | C-4 06 5C SB0
      047 |               | OFF
      048 |               | F#1 03        | C-4 04        |               | C-4 06 64     | F#5 08 6E A37 PB0
      049 |               |               |               |               |               | ... .. .. A00
      050 |               | OFF           | C-4 04 64     |               | C-4 06 64     | OFF
      051 |               | F#2 03        |               |               | C-4 06 2A     | F#5 08 4D A37 P50
      052 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      053 |               | OFF           |               |               |               | OFF
      054 |               | C#2 03        |               |               | C-4 06 64     | F#5 08 5D A37 PB0
      055 |               |               |               | C-4 05 44     |               | ... .. .. A00
      056 |               |               |               |               | C-4 06 64     | OFF
      057 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      058 |               | F#1 02        | C-4 04        |               | C-4 06 64
      060 |               |               |               | C-4 05        | C-4 06 64     | F#5 08 42 A37 PB0
      061 |               | ... .. .. D30 |               |               | C-4 06 2A     | OFF
      062 |               | ... .. .. D60 |               | C-4 05 2A     | C-4 06 64
      063 |               | OFF           |               | C-4 05 44     | C-4 06 44
      064 |               | D-2 02        | C-4 04        |               | C-4 06 64
      066 |               |               |               |               | C-4 06 64
      067 |               |               |               |               | C-4 06 2A
      068 |               |               |               | C-4 05        | C-4 06 64
      069 |               | OFF
      070 |               | D-2 03        |               |               | C-4 06 64
      071 |               |               |               | C-4 05 2A
      072 |               |               |               |               | C-4 06 64
      073 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      074 |               | D-2 03        | C-4 04        |               | C-4 06 64
      076 |               |               |               | C-4 05        | C-4 06 64
      078 |               |               |               |               | C-4 06 5C SB0
      079 |               | OFF
      080 |               | D-2 03        | C-4 04        |               | C-4 06 64
      082 |               | OFF           |               |               | C-4 06 64
      083 |               | D-3 03        |               |               | C-4 06 2A
      084 |               |               |               | C-4 05        | C-4 06 64
      085 |               | OFF
      086 |               | A-2 03        |               |               | C-4 06 64
      087 |               |               |               | C-4 05 2A
      088 |               |               |               |               | C-4 06 64
      089 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      090 |               | D-2 02        | C-4 04        |               | C-4 06 64
      092 |               |               |               | C-4 05        | C-4 06 64
      093 |               |               | C-4 04 64     |               | C-4 06 2A
      094 |               |               |               |               | C-4 06 64
      095 |               | OFF           |               | C-4 05 2A     | C-4 06 44
      096 |               | C#2 02        | C-4 04        |               | C-4 06 64     | C#5 08 6E A37 PB0
      097 |               |               |               |               |               | ... .. .. A00
      098 |               |               |               |               | C-4 06 64     | OFF
      099 |               |               |               |               | C-4 06 2A     | C#5 08 4D A37 P50
      100 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      101 |               | OFF           |               |               |               | OFF
      102 |               | C#2 03        |               |               | C-4 06 64     | C#5 08 5D A37 PB0
      103 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      104 |               |               |               |               | C-4 06 64     | OFF
      105 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      106 |               | C#2 03        | C-4 04        |               | C-4 06 64
      108 |               |               |               | C-4 05        | C-4 06 64     | C#5 08 42 A37 PB0
      109 |               |               |               |               |               | OFF
      110 |               |               |               |               | C-4 06 5C SB0
      111 |               | OFF
      112 |               | C#2 03        | C-4 04        |               | C-4 06 64     | C#5 08 6E A37 PB0
      113 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      114 |               | OFF           |               | C-4 05        | C-4 06 64     | OFF
      115 |               | C#3 03        | C-4 04 64     |               | C-4 06 2A     | C#5 08 4D A37 P50
      116 |               |               |               |               | C-4 06 64     | ... .. .. A00
      117 |               | OFF           |               | C-4 05        |               | OFF
      118 |               | G#2 03        | C-4 04        |               | C-4 06 64     | C#5 08 5D A37 PB0
      119 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      120 |               |               |               | C-4 05        |               | OFF
      121 |               | OFF
      122 |               | C#2 02        |               | C-4 05 50 R26
      124 |               |               |               | C-4 05        |               | C#5 08 42 A37 PB0
      125 |               | ... .. .. D30 |               | C-4 05 50 R26 |               | OFF
      126 |               | ... .. .. D60 |               | C-4 05
      127 |               | OFF           |               | C-4 05 64

  riptide-b:
    rows: 128
    grid: |
      000 | C#5 01 72     | F#1 02        | C-4 04        |               | C-4 06 64     |                   | A-3 07 55     | C#4 07 55     | E-4 07 55     | G#4 07 55     |               | ... .. .. X9999 | ... .. .. Z8C8C
      002 |               |               |               |               | C-4 06 64
      003 |               |               |               |               | C-4 06 2A
      004 |               |               |               | C-4 05        | C-4 06 64
      005 |               | OFF
      006 | E-5 01 74     | F#1 03        |               |               | C-4 06 64
      007 |               |               |               | C-4 05 2A
      008 |               |               |               |               | C-4 06 64
      009 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      010 |               | F#1 03        | C-4 04        |               | C-4 06 64
      012 | F#5 01 76     |               |               | C-4 05        | C-4 06 64
      014 |               |               |               |               | C-4 06 5C SB0
      015 |               | OFF
      016 | G#5 01 78     | F#1 03        | C-4 04        |               | C-4 06 64
      018 |               | OFF           |               |               | C-4 06 64
      019 |               | F#2 03        |               |               | C-4 06 2A
      020 |               |               |               | C-4 05        | C-4 06 64
      021 |               | OFF
      022 | F#5 01 76     | C#2 03        |               |               | C-4 06 64
      023 |               |               |               | C-4 05 2A
      024 |               |               |               |               | C-4 06 64
      025 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      026 |               | F#1 02        | C-4 04        |               | C-4 06 64
      028 | C#5 01 72     |               |               | C-4 05        | C-4 06 64
      029 |               |               | C-4 04 64     |               | C-4 06 2A
      030 |               |               |               |               | C-4 06 64
      031 |               | OFF           |               | C-4 05 2A     | C-4 06 44
      032 | E-5 01 74     | D-2 02        | C-4 04        |               | C-4 06 64     |                   |               |               |               | F#4 07 55
      034 |               |               |               |               | C-4 06 64
      035 | ... .. .. V42 |               |               |               | C-4 06 2A
      036 | ... .. .. V42 |               |               | C-4 05        | C-4 06 64
      037 | ... .. .. V42 | OFF
      038 | ... .. .. V42 | D-2 03        |               |               | C-4 06 64
      039 | ... .. .. V42 |               |               | C-4 05 2A
      040 | ... .. .. V42 |               |               |               | C-4 06 64
      041 | ... .. .. V42 | OFF           |               | C-4 05 2A     | C-4 06 2A
      042 | ... .. .. V42 | D-2 03        | C-4 04        |               | C-4 06 64
      043 | ... .. .. V42
      044 | F#5 01 76     |               |               | C-4 05        | C-4 06 64
      046 |               |               |               |               | C-4 06 5C SB0
      047 |               | OFF
      048 | A-4 01 6E     | D-2 03        | C-4 04        |               | C-4 06 64
      050 |               | OFF           | C-4 04 64     |               | C-4 06 64
      051 |               | D-3 03        |               |               | C-4 06 2A
      052 |               |               |               | C-4 05        | C-4 06 64
      053 |               | OFF
      054 |               | A-2 03        |               |               | C-4 06 64
      055 |               |               |               | C-4 05 44
      056 |               |               |               |               | C-4 06 64
      057 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      058 | OFF           | D-2 02        | C-4 04        |               | C-4 06 64
      060 |               |               |               | C-4 05        | C-4 06 64
      061 |               | ... .. .. D30 |               |               | C-4 06 2A
      062 |               | ... .. .. D60 |               | C-4 05 2A     | C-4 06 64
      063 |               | OFF           |               | C-4 05 44     | C-4 06 44
      064 | B-4 01 70     | B-1 02        | C-4 04        |               | C-4 06 64     |                   |               |               | D-4 07 55
      066 |               |               |               |               | C-4 06 64
      067 |               |               |               |               | C-4 06 2A
      068 |               |               |               | C-4 05        | C-4 06 64
      069 |               | OFF
      070 | D-5 01 73     | B-1 03        |               |               | C-4 06 64
      071 |               |               |               | C-4 05 2A
      072 |               |               |               |               | C-4 06 64
      073 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      074 |               | B-1 03        | C-4 04        |               | C-4 06 64
      076 | F#5 01 76     |               |               | C-4 05        | C-4 06 64
      078 |               |               |               |               | C-4 06 5C SB0
      079 |               | OFF
      080 | A-5 01 78     | B-1 03        | C-4 04        |               | C-4 06 64
      082 |               | OFF           |               |               | C-4 06 64
      083 |               | B-2 03        |               |               | C-4 06 2A
      084 |               |               |               | C-4 05        | C-4 06 64
      085 |               | OFF
      086 | F#5 01 76     | F#2 03        |               |               | C-4 06 64
      087 |               |               |               | C-4 05 2A
      088 |               |               |               |               | C-4 06 64
      089 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      090 |               | B-1 02        | C-4 04        |               | C-4 06 64
      092 | D-5 01 73     |               |               | C-4 05        | C-4 06 64
      093 |               |               | C-4 04 64     |               | C-4 06 2A
      094 |               |               |               |               | C-4 06 64
      095 |               | OFF           |               | C-4 05 2A     | C-4 06 44
      096 | E-5 01 74     | C#2 02        | C-4 04        |               | C-4 06 64     |                   | G#3 07 55     | B-3 07 55     | E-4 07 55     | G#4 07 55
      098 |               |               |               |               | C-4 06 64
      099 |               |               |               |               | C-4 06 2A
      100 |               |               |               | C-4 05        | C-4 06 64
      101 |               | OFF
      102 | C#5 01 72     | C#2 03        |               |               | C-4 06 64
      103 |               |               |               | C-4 05 2A
      104 |               |               |               |               | C-4 06 64
      105 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      106 |               | C#2 03        | C-4 04        |               | C-4 06 64
      108 | B-4 01 70     |               |               | C-4 05        | C-4 06 64
      110 |               |               |               |               | C-4 06 5C SB0
      111 |               | OFF
      112 | G#4 01 6D     | C#2 03        | C-4 04        |               | C-4 06 64
      114 |               | OFF           | C-4 04 64     |               | C-4 06 64
      115 | ... .. .. V42 | C#3 03        |               |               | C-4 06 2A
      116 | ... .. .. V42 |               |               | C-4 05        | C-4 06 64
      117 | ... .. .. V42 | OFF
      118 | ... .. .. V42 | G#2 03        |               |               | C-4 06 64
      119 | ... .. .. V42 |               |               | C-4 05 44
      120 | ... .. .. V42
      121 | ... .. .. V42 | OFF
      122 | OFF           | C#2 02
      124 |               |               |               | C-4 05
      125 |               | ... .. .. D30
      126 |               | ... .. .. D60
      127 |               | OFF           |               |               |               |                   |               |               |               |               |               |               | ... .. .. XB2B2

  crest:
    rows: 128
    grid: |
      000 | F#5 01 7D     | D-2 02        | C-4 04        |               | C-4 06 64     | D-5 08 64 A47 PB0 | A-3 07 73     | C#4 07 73     | E-4 07 73     | F#4 07 73     | C-4 09        | ... .. .. Z3F3F | ... .. .. ZB2B2
      001 |               |               |               |               |               | ... .. .. A00
      002 |               |               |               |               | C-4 06 64     | OFF
      003 |               |               |               |               | C-4 06 2A     | D-5 08 46 A47 P50
      004 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      005 |               |               |               |               |               | OFF
      006 | A-5 01        |               |               |               | C-4 06 64     | D-5 08 55 A47 PB0
      007 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      008 |               |               |               |               | C-4 06 64     | OFF
      009 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      010 |               | D-2 02        | C-4 04        |               | C-4 06 64
      012 | C#6 01        |               |               | C-4 05        | C-4 06 64     | D-5 08 3C A47 PB0
      013 |               |               |               |               |               | OFF
      014 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      016 | A-5 01        | D-2 02        | C-4 04        |               | C-4 06 64     | D-5 08 64 A47 PB0
      017 |               |               |               |               |               | ... .. .. A00
      018 |               |               |               |               | C-4 06 64     | OFF
      019 | ... .. .. V42 |               |               |               | C-4 06 2A     | D-5 08 46 A47 P50
      020 | ... .. .. V42 |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      021 | ... .. .. V42 |               |               |               |               | OFF
      022 | ... .. .. V42 | D-3 02        |               |               | C-4 06 64     | D-5 08 55 A47 PB0 |               |               |               |               |               | ... .. .. ZCCCC
      023 | ... .. .. V42 |               |               | C-4 05 2A     |               | ... .. .. A00
      024 | ... .. .. V42 |               |               |               | C-4 06 64     | OFF
      025 | ... .. .. V42 | OFF           |               | C-4 05 2A     | C-4 06 2A
      026 | ... .. .. V42 | D-2 02        | C-4 04        |               | C-4 06 64
      027 | ... .. .. V42
      028 | F#5 01 7D     |               |               | C-4 05        | C-4 06 64     | D-5 08 3C A47 PB0 |               |               |               |               |               | ... .. .. Z5959
      029 |               |               | C-4 04 64     |               | C-4 06 2A     | OFF
      030 |               | OFF           |               |               | C-4 06 64
      031 |               |               |               | C-4 05 2A     | C-4 06 44
      032 | G#5 01        | E-2 02        | C-4 04        |               | C-4 06 64     | E-5 08 64 A47 PB0 | G#3 07 73     | B-3 07 73     |               |               |               | ... .. .. Z3F3F
      033 |               |               |               |               |               | ... .. .. A00
      034 |               |               |               |               | C-4 06 64     | OFF
      035 |               |               |               |               | C-4 06 2A     | E-5 08 46 A47 P50
      036 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      037 |               |               |               |               |               | OFF
      038 | B-5 01        |               |               |               | C-4 06 64     | E-5 08 55 A47 PB0
      039 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      040 |               |               |               |               | C-4 06 64     | OFF
      041 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      042 |               | E-2 02        | C-4 04        |               | C-4 06 64
      044 | G#5 01        |               |               | C-4 05        | C-4 06 64     | E-5 08 3C A47 PB0
      045 |               |               |               |               |               | OFF
      046 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      048 | E-5 01 7B     | E-2 02        | C-4 04        |               | C-4 06 64     | E-5 08 64 A47 PB0
      049 |               |               |               |               |               | ... .. .. A00
      050 |               |               | C-4 04 64     |               | C-4 06 64     | OFF
      051 | ... .. .. V42 |               |               |               | C-4 06 2A     | E-5 08 46 A47 P50
      052 | ... .. .. V42 |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      053 | ... .. .. V42 |               |               |               |               | OFF
      054 | ... .. .. V42 | E-3 02        |               |               | C-4 06 64     | E-5 08 55 A47 PB0 |               |               |               |               |               | ... .. .. ZCCCC
      055 | ... .. .. V42 |               |               | C-4 05 44     |               | ... .. .. A00
      056 | ... .. .. V42 |               |               |               | C-4 06 64     | OFF
      057 | ... .. .. V42 | OFF           |               | C-4 05 2A     | C-4 06 2A
      058 | OFF           | E-2 02        | C-4 04        |               | C-4 06 64
      060 | F#5 01 7D     |               |               | C-4 05        | C-4 06 64     | E-5 08 3C A47 PB0 |               |               |               |               |               | ... .. .. Z5959
      061 |               |               |               |               | C-4 06 2A     | OFF
      062 | G#5 01 76     | OFF           |               | C-4 05 2A     | C-4 06 64
      063 |               |               |               | C-4 05 44     | C-4 06 44
      064 | A-5 01        | F#1 02        | C-4 04        |               | C-4 06 64     | F#5 08 64 A37 PB0 | A-3 07 73     | C#4 07 73     |               | G#4 07 73     |               | ... .. .. Z3F3F
      065 |               |               |               |               |               | ... .. .. A00
      066 |               |               |               |               | C-4 06 64     | OFF
      067 |               |               |               |               | C-4 06 2A     | F#5 08 46 A37 P50
      068 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      069 |               |               |               |               |               | OFF
      070 | G#5 01        |               |               |               | C-4 06 64     | F#5 08 55 A37 PB0
      071 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      072 |               |               |               |               | C-4 06 64     | OFF
      073 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      074 |               | F#1 02        | C-4 04        |               | C-4 06 64
      076 | F#5 01 7D     |               |               | C-4 05        | C-4 06 64     | F#5 08 3C A37 PB0
      077 |               |               |               |               |               | OFF
      078 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      080 | E-5 01 7B     | A-1 02        | C-4 04        |               | C-4 06 64     | A-4 08 64 A47 PB0
      081 |               |               |               |               |               | ... .. .. A00
      082 |               |               |               |               | C-4 06 64     | OFF
      083 |               |               |               |               | C-4 06 2A     | A-4 08 46 A47 P50
      084 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      085 |               |               |               |               |               | OFF
      086 | C#5 01 79     | A-2 02        |               |               | C-4 06 64     | A-4 08 55 A47 PB0 |               |               |               |               |               | ... .. .. ZCCCC
      087 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      088 |               |               |               |               | C-4 06 64     | OFF
      089 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      090 |               | A-1 02        | C-4 04        |               | C-4 06 64
      092 | E-5 01 7B     |               |               | C-4 05        | C-4 06 64     | A-4 08 3C A47 PB0 |               |               |               |               |               | ... .. .. Z5959
      093 |               |               | C-4 04 64     |               | C-4 06 2A     | OFF
      094 |               | OFF           |               |               | C-4 06 64
      095 |               |               |               | C-4 05 2A     | C-4 06 44
      096 | D-5 01 7A     | B-1 02        | C-4 04        |               | C-4 06 64     | B-4 08 64 A37 PB0 |               |               | D-4 07 73     | F#4 07 73     |               | ... .. .. Z3F3F
      097 |               |               |               |               |               | ... .. .. A00
      098 |               |               |               |               | C-4 06 64     | OFF
      099 |               |               |               |               | C-4 06 2A     | B-4 08 46 A37 P50
      100 |               |               |               | C-4 05        | C-4 06 64     | ... .. .. A00
      101 |               |               |               |               |               | OFF
      102 | F#5 01 7D     |               |               |               | C-4 06 64     | B-4 08 55 A37 PB0
      103 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      104 |               |               |               |               | C-4 06 64     | OFF
      105 |               | OFF           |               | C-4 05 2A     | C-4 06 2A
      106 |               | B-1 02        | C-4 04        |               | C-4 06 64
      108 | B-5 01        |               |               | C-4 05        | C-4 06 64     | B-4 08 3C A37 PB0
      109 |               |               |               |               |               | OFF
      110 |               |               |               |               | C-4 06 5C SB0 |                   |               |               |               |               |               | ... .. .. Z7F7F
      112 | G#5 01        | C#2 02        | C-4 04        |               | C-4 06 64     | C#5 08 64 A47 PB0 | G#3 07 73     | B-3 07 73     | F-4 07 73     | G#4 07 73
      113 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      114 |               |               |               | C-4 05        | C-4 06 64     | OFF
      115 |               |               | C-4 04 64     |               | C-4 06 2A     | C#5 08 46 A47 P50
      116 |               |               |               |               | C-4 06 64     | ... .. .. A00
      117 |               |               |               | C-4 05        |               | OFF
      118 | F-5 01 7C     | C#3 02        | C-4 04        |               | C-4 06 64     | C#5 08 55 A47 PB0 |               |               |               |               |               | ... .. .. ZCCCC
      119 |               |               |               | C-4 05 2A     |               | ... .. .. A00
      120 |               |               |               | C-4 05        |               | OFF
      121 |               | OFF
      122 |               | C#2 02        |               | C-4 05 50 R26
      124 | OFF           |               |               | C-4 05        |               | C#5 08 3C A47 PB0 |               |               |               |               |               | ... .. .. Z5959
      125 |               |               |               | C-4 05 50 R26 |               | OFF
      126 |               | OFF           |               | C-4 05
      127 |               |               |               | C-4 05 64     |               |                   |               |               |               |               |               | ... .. .. X4C4C | ... .. .. XCCCC

  shore:
    rows: 96
    grid: |
      00 | C#5 01 5E     | F#1 02        | C-4 04        |               | C-4 06 64     |                   | A-3 07 5A     | C#4 07 5A     | E-4 07 5A     | G#4 07 5A     | C-4 09        | ... .. .. ZB2B2 | ... .. .. Z8C8C
      02 |               |               |               |               | C-4 06 44
      03 |               |               |               |               | C-4 06 2A
      04 |               |               |               |               | C-4 06 64
      06 | E-5 01 60     |               |               |               | C-4 06 44
      08 |               |               |               |               | C-4 06 64
      09 |               |               |               |               | C-4 06 2A
      10 |               |               |               |               | C-4 06 44
      12 | F#5 01 62     |               |               |               | C-4 06 64
      14 |               |               |               |               | C-4 06 44
      16 | G#5 01 64     |               |               |               | C-4 06 44
      18 |               |               |               |               | C-4 06 2A
      20 |               |               |               |               | C-4 06 44
      22 | F#5 01 62     |               |               |               | C-4 06 2A
      24 |               |               |               |               | C-4 06 44
      26 |               |               |               |               | C-4 06 2A
      28 | C#5 01 5E     | OFF           |               |               | C-4 06 2A     |                   |               |               |               |               |               | ... .. .. X0000
      32 | E-5 01 60     |               |               |               |               |                   |               |               |               | F#4 07 5A
      35 | ... .. .. V42
      36 | ... .. .. V42
      37 | ... .. .. V42
      38 | ... .. .. V42
      39 | ... .. .. V42
      40 | ... .. .. V42
      41 | ... .. .. V42
      42 | ... .. .. V42
      43 | ... .. .. V42
      44 | A-4 01 5A
      48 | G#4 01 59
      54 | A-4 01 5A
      60 | E-4 01 56
      64 | F#4 01 58     |               |               |               |               |                   |               |               |               | G#4 07 5A
      67 | ... .. .. V31
      68 | ... .. .. V31
      69 | ... .. .. V31
      70 | ... .. .. V31
      71 | ... .. .. V31
      72 | ... .. .. V31
      73 | ... .. .. V31
      74 | ... .. .. V31
      75 | ... .. .. V31
      76 | ... .. .. V31
      77 | ... .. .. V31
      78 | ... .. .. V31
      79 | ... .. .. V31
      80 | ... .. .. V31 |               |               |               |               |                   |               |               |               |               |               |               | ... .. .. X0000
      81 | ... .. .. V31
      82 | ... .. .. V31
      83 | ... .. .. V31
      84 | ... .. .. V31
      85 | ... .. .. V31
      86 | ... .. .. V31
      87 | ... .. .. V31
      88 | OFF

order: [surface, current, drop, pull, pull-b, depths, riptide, riptide-b, crest, shore]
