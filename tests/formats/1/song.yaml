# Uses every part of format 1. It must load, and sound as it does, for ever: never edit it.
format: 1
title: Café study
tempo: 140.5
rows_per_beat: 4
tuning:
  name: Five-limit
  scale: [9/8, 5/4, 4/3, 701.955, 5/3, 15/8, 2/1]
  keymap: { first: C-1, last: C-8, period: 7, degrees: [0, x, 1, x, 2, 3, x, 4, x, 5, x, 6] }
  reference: { note: A-4, freq: 432 Hz }

instruments:
  - { name: reed, patch: patch.yaml, bright: 0.75 }

  - name: glass bell
    voices: 8
    modules:
      core:
        type: patch
        modules:
          pitch: { type: input }
          osc: { type: oscillator, tune: 12 }
          soft: { type: output }
        pipes:
          - pitch -> osc.freq
          - osc -> osc.phase * 0.1 # a loop
          - osc -> out
          - osc -> soft * -0.5
      env: { type: envelope, attack: 2 ms, decay: 400 ms, sustain: 20 %, release: 0.2 }
      amp: { type: amplifier, gain: 0 }
      dull: { type: filter, bypass: true, cutoff: 100 Hz }
    pipes:
      - note.pitch -> core.pitch
      - note.gate -> env.gate
      - core -> amp
      - core.soft -> amp
      - env -> amp.gain
      - amp -> dull
      - dull -> out * -6 dB

  - { name: silent, patch: patch.yaml, muted: true }

tracks:
  - { name: lead, effects: 2, automates: reed.lpf.cutoff }
  - { name: bells, automates: "mix:level.gain" }
  - { name: spare, muted: true, automates: "effects:reed.echo.mix" }

mix:
  modules:
    level: { type: amplifier, gain: -3 dB }
  pipes:
    - reed -> level
    - level -> out
    - glass bell -> out.left * 0.7
    - glass bell -> out.right
    - silent -> out

patterns:
  one:
    rows: 8
    grid: |
      00 | C-3 01 7F A24 Z8000 | E-4 02 60 P40 | C-2 03
      01 | ... .. .. U10       | ... .. .. V84
      02 | E-3 .. .. G20       | G-4 .. .. Q40
      03 | ... .. .. D08       | ... .. .. T88
      04 | G-3 .. .. R24 XC000 | ... .. .. O20
      05 | ... .. .. W30       | ... .. .. I10
      06 | OFF .. .. B02       | A-4 .. .. C08
  two:
    rows: 8
    grid: |
      02 | A-2 .. .. F06480    | C-5 .. 50 YFF
      04 | ... .. .. S80       | OFF .. .. X4000
      06 | OFF .. .. J01

order: [one, two]
loop_to: 1
