format: 1
name: hat
about: A metallic hi-hat that each hit chokes. The S effect opens it for one note.
voices: 1
modules:
  open: { type: input, value: 0 }
  one: { type: oscillator, wave: square, freq: 317 Hz }
  two: { type: oscillator, wave: square, freq: 1123 Hz }
  metal: { type: multiply }
  hiss: { type: noise }
  hpf: { type: filter, mode: highpass, cutoff: 7 kHz, q: 1.1 }
  lpf: { type: filter, cutoff: 13 kHz }
  env: { type: envelope, mode: oneshot, attack: 0.3 ms, decay: 110 ms, curve: 1 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> one.freq
  - note.pitch -> two.freq
  - note.gate -> env.gate
  - note.random -> two.phase * 0.5
  - one -> metal.a
  - two -> metal.b
  - metal -> hpf
  - hiss -> hpf * 0.55
  - hpf -> lpf
  - lpf -> amp
  - open -> env.decay * 3
  - note.offset -> env.decay * 3
  - env -> amp.gain
  - amp -> out * -10.5 dB
