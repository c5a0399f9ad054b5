format: 1
name: plain
about: One saw through a filter, level for as long as it is held. A place to start from.
modules:
  bright: { type: input, value: 0.5 }
  release: { type: input, value: 0.25 }
  osc: { type: oscillator, wave: saw }
  env: { type: envelope, attack: 2 ms, sustain: 100 %, release: 15 ms }
  lpf: { type: filter, cutoff: 300 Hz }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> osc.freq
  - note.gate -> env.gate
  - release -> env.release * 8
  - osc -> lpf
  - note.pitch -> lpf.cutoff
  - bright -> lpf.cutoff * 6
  - lpf -> amp
  - env -> amp.gain
  - amp -> out * -16 dB
