format: 1
name: pipe-organ
about: Two ranks of church pipes, with octaves and a mixture.
voices: 10
velocity: false
modules:
  mixture: { type: input, value: 0.5 }
  principal: { type: additive, harmonics: [1, 0.6, 0.25, 0.35, 0.06, 0.1, 0.02, 0.08] }
  upper: { type: additive, tune: 12.04, harmonics: [0.4, 0.6, 0.5, 0.5, 0, 0.35, 0, 0.3, 0, 0, 0, 0.15] }
  stop: { type: amplifier, gain: 0 }
  env: { type: envelope, attack: 40 ms, decay: 100 ms, sustain: 95 %, release: 260 ms, curve: 0.7 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> principal.freq
  - note.pitch -> upper.freq
  - note.gate -> env.gate
  - principal -> amp
  - upper -> stop
  - stop -> amp
  - mixture -> stop.gain
  - env -> amp.gain
  - amp -> out * -17.5 dB
effects:
  modules:
    nave: { type: reverb, decay: 2.6 s, size: 85 %, mix: 25 % }
  pipes:
    - voices -> nave
    - nave -> out
