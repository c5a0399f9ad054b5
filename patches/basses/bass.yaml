format: 1
name: bass
about: A saw and a square through a plucked filter.
voices: 2
modules:
  saw: { type: oscillator, wave: saw, phase: 0.5 }
  body: { type: oscillator, wave: square, tune: -0.04 }
  env: { type: envelope, attack: 2 ms, decay: 300 ms, sustain: 55 %, release: 80 ms, curve: 0.6 }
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
