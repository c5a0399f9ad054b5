# Timings, conditions, locks and scenes.
format: 2
tempo: 150
instruments:
  - name: bass
    modules:
      bite: { type: input, value: 0.2 }
      osc: { type: oscillator, wave: saw }
      env: { type: envelope, attack: 2 ms, decay: 80 ms, sustain: 0.3, release: 30 ms }
      lpf: { type: filter, cutoff: 300 Hz }
    pipes: [note.pitch -> osc.freq, note.gate -> env.gate, osc -> lpf, bite -> lpf.cutoff * 2, env -> lpf.cutoff, lpf -> out * -12 dB]
    effects:
      modules:
        echo: { type: delay, time: 150 ms, mix: 0 }
      pipes: [voices -> echo, echo -> out]
tracks: [low, high, high]
patterns:
  main:
    rows: 8
    tracks:
      low: { rows: 5 }
      "#2": { rows: 3, speed: 3/2, offset: 2 }
    grid: |
      00 | C-2 01 {lpf.cutoff: 2 kHz, effects:echo.mix: 40 %} | G-4 01 40 | C-5 01 30 EP12
      01 | OFF                                                | OFF       | OFF
      03 | D#2 {bite: 1}                                      |           | D-5 01 30 EF01
      04 | OFF                                                |           | OFF
  alt:
    rows: 4
    grid: |
      00 | F-2 01
order: [main, main]
scenes:
  drop:
    pattern: main
    tracks: { low: alt }
    muted: ["#3"]
    macros: { bass.bite: 0.8, "effects:bass.echo.time": 100 ms, bass.level: -3 dB }
  as written: {}
