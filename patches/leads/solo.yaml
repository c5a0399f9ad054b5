format: 1
name: solo
about: A singing mono lead of two saws and a ladder. It glides, and long notes gain vibrato.
voices: 1
mode: legato
glide: 45 ms
modules:
  bright: { type: input, value: 0.5 }
  vibrato: { type: input, value: 0.4 }
  saw: { type: oscillator, wave: saw, tune: -0.04 }
  twin: { type: oscillator, wave: saw, tune: 0.06 }
  env: { type: envelope, attack: 6 ms, decay: 500 ms, sustain: 78 %, release: 220 ms, curve: 0.5 }
  lpf: { type: ladder, cutoff: 650 Hz, resonance: 25 % }
  amp: { type: amplifier, gain: 0 }
  sway: { type: lfo, rate: 5.4 Hz }
  onset: { type: range, from_low: 0.2, from_high: 0.7, to_high: 0, beyond: clamp }
  wobble: { type: multiply }
pipes:
  - note.pitch -> saw.freq
  - note.pitch -> twin.freq
  - note.gate -> env.gate
  - saw -> lpf
  - twin -> lpf * 0.55
  - note.pitch -> lpf.cutoff * 0.6
  - bright -> lpf.cutoff * 2.5
  - note.velocity -> lpf.cutoff * 0.6
  - env -> lpf.cutoff * 1.2
  - lpf -> amp
  - note.time -> onset
  - vibrato -> onset.to_high
  - sway -> wobble.a
  - onset -> wobble.b
  - wobble -> saw.tune * 0.5
  - wobble -> twin.tune * 0.5
  - env -> amp.gain
  - amp -> out * -14.5 dB
