format: 1
name: tangle
about: Two sines that bend each other, and settle from a snarl into a reedy tone.
voices: 6
modules:
  knot: { type: input, value: 0.5 }
  low: { type: oscillator }
  high: { type: oscillator, tune: 12.02 }
  snarl: { type: envelope, attack: 2 ms, decay: 1.3 s, sustain: 40 %, release: 300 ms, curve: 0.8 }
  reach: { type: multiply }
  loop: { type: amplifier, gain: 0 }
  env: { type: envelope, attack: 3 ms, decay: 1.2 s, sustain: 60 %, release: 300 ms, curve: 0.6 }
  hpf: { type: filter, mode: highpass, cutoff: 40 Hz }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> low.freq
  - note.pitch -> high.freq
  - note.gate -> snarl.gate
  - note.gate -> env.gate
  - snarl -> reach.a
  - knot -> reach.b
  - note.velocity -> reach.b * 0.4
  - reach -> loop.gain
  - high -> low.phase * 0.2
  - low -> hpf
  - hpf -> amp
  - low -> loop
  - loop -> high.phase * 0.4
  - env -> amp.gain
  - amp -> out * -19 dB
