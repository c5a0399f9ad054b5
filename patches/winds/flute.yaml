format: 1
name: flute
about: A soft flute with a chiff of breath, and vibrato on long notes.
voices: 4
modules:
  breath: { type: input, value: 0.4 }
  vibrato: { type: input, value: 0.4 }
  tube: { type: additive, harmonics: [1, 0.32, 0.16, 0.05, 0.03, 0.01] }
  air: { type: noise }
  chiff: { type: envelope, attack: 12 ms, decay: 160 ms, sustain: 28 %, release: 90 ms, curve: 0.8 }
  blow: { type: multiply }
  hiss: { type: amplifier, gain: 0 }
  band: { type: filter, mode: bandpass, cutoff: 785 Hz, q: 1.6 }
  env: { type: envelope, attack: 55 ms, decay: 300 ms, sustain: 85 %, release: 150 ms, curve: 0.5 }
  amp: { type: amplifier, gain: 0 }
  sway: { type: lfo, rate: 5.0 Hz }
  onset: { type: range, from_low: 0.2, from_high: 0.7, to_high: 0, beyond: clamp }
  wobble: { type: multiply }
pipes:
  - note.pitch -> tube.freq
  - note.gate -> chiff.gate
  - note.gate -> env.gate
  - chiff -> blow.a
  - breath -> blow.b
  - air -> hiss
  - hiss -> band
  - band -> amp * 2
  - blow -> hiss.gain
  - note.pitch -> band.cutoff * 0.8
  - tube -> amp
  - note.time -> onset
  - vibrato -> onset.to_high
  - sway -> wobble.a
  - onset -> wobble.b
  - wobble -> tube.tune * 0.35
  - env -> amp.gain
  - amp -> out * -17.5 dB
