format: 1
name: crash
about: A crash cymbal that darkens as it dies.
voices: 2
modules:
  length: { type: input, value: 0.5 }
  one: { type: oscillator, wave: square, freq: 317 Hz }
  two: { type: oscillator, wave: square, freq: 1123 Hz }
  metal: { type: multiply }
  hiss: { type: noise }
  hpf: { type: filter, mode: highpass, cutoff: 3.2 kHz }
  lpf: { type: filter, cutoff: 6 kHz }
  env: { type: envelope, mode: oneshot, attack: 1 ms, decay: 1.6 s, curve: 1 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> one.freq
  - note.pitch -> two.freq
  - note.gate -> env.gate
  - one -> metal.a
  - two -> metal.b
  - metal -> hpf
  - hiss -> hpf
  - hpf -> lpf
  - lpf -> amp
  - env -> lpf.cutoff * 1.2
  - length -> env.decay * 2
  - env -> amp.gain
  - amp -> out * -20.5 dB
