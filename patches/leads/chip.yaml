format: 1
name: chip
about: A bare pulse from an 8-bit console. Try it with the arpeggio effect.
voices: 3
modules:
  duty: { type: input, value: 0.35 }
  vibrato: { type: input, value: 0.4 }
  osc: { type: oscillator, wave: square, width: 12 % }
  env: { type: envelope, attack: 1 ms, decay: 250 ms, sustain: 60 %, release: 40 ms, curve: 0.2 }
  amp: { type: amplifier, in: 0.76, gain: 0 }
  sway: { type: lfo, rate: 6.2 Hz }
  onset: { type: range, from_low: 0.2, from_high: 0.7, to_high: 0, beyond: clamp }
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
