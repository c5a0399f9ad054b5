format: 1
name: pluck
about: A short saw whose filter snaps shut.
voices: 4
modules:
  bright: { type: input, value: 0.5 }
  osc: { type: oscillator, wave: saw }
  env: { type: envelope, attack: 1 ms, decay: 800 ms, sustain: 0, release: 350 ms, curve: 1 }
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
