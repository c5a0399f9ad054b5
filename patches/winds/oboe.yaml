format: 1
name: oboe
about: A nasal double reed, which also stands in for a saxophone or a bassoon.
voices: 4
modules:
  vibrato: { type: input, value: 0.3 }
  reed: { type: oscillator, wave: saw }
  high: { type: range, from_low: 1, from_high: 3, beyond: clamp }
  even: { type: amplifier }
  hpf: { type: filter, mode: highpass, cutoff: 400 Hz }
  nose: { type: eq, freq: 1.15 kHz, gain: 11 dB, q: 2 }
  env: { type: envelope, attack: 28 ms, decay: 200 ms, sustain: 85 %, release: 100 ms, curve: 0.4 }
  lpf: { type: filter, cutoff: 1.1 kHz, q: 1.5 }
  amp: { type: amplifier, gain: 0 }
  sway: { type: lfo, rate: 5.2 Hz }
  onset: { type: range, from_low: 0.2, from_high: 0.7, to_high: 0, beyond: clamp }
  wobble: { type: multiply }
pipes:
  - note.pitch -> reed.freq
  - note.gate -> env.gate
  - note.pitch -> even.gain * -0.1
  - note.pitch -> high
  - high -> even.gain * 0.3
  - reed -> even
  - even -> hpf
  - hpf -> nose
  - nose -> lpf
  - lpf -> amp
  - note.pitch -> hpf.cutoff * 0.7
  - env -> lpf.cutoff * 0.8
  - note.velocity -> lpf.cutoff * 0.8
  - note.time -> onset
  - vibrato -> onset.to_high
  - sway -> wobble.a
  - onset -> wobble.b
  - wobble -> reed.tune * 0.4
  - env -> amp.gain
  - amp -> out * -17 dB
