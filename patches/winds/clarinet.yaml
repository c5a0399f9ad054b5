format: 1
name: clarinet
about: A hollow, woody reed made mostly of odd harmonics.
voices: 4
modules:
  vibrato: { type: input, value: 0.15 }
  bore: { type: additive, harmonics: [1, 0.04, 0.7, 0.07, 0.45, 0.1, 0.24, 0.05, 0.12, 0.03, 0.06, 0.02, 0.03] }
  env: { type: envelope, attack: 35 ms, decay: 200 ms, sustain: 88 %, release: 110 ms, curve: 0.4 }
  lpf: { type: filter, cutoff: 650 Hz }
  amp: { type: amplifier, gain: 0 }
  sway: { type: lfo, rate: 4.8 Hz }
  onset: { type: range, from_low: 0.2, from_high: 0.7, to_high: 0, beyond: clamp }
  wobble: { type: multiply }
pipes:
  - note.pitch -> bore.freq
  - note.gate -> env.gate
  - bore -> lpf
  - lpf -> amp
  - env -> lpf.cutoff
  - note.velocity -> lpf.cutoff * 1.2
  - note.pitch -> lpf.cutoff * 0.5
  - note.time -> onset
  - vibrato -> onset.to_high
  - sway -> wobble.a
  - onset -> wobble.b
  - wobble -> bore.tune * 0.3
  - env -> amp.gain
  - amp -> out * -19.5 dB
