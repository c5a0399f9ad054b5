format: 2
name: west-coast
about: A folded sine through a low-pass gate, woody when soft and metallic when hard.
voices: 6
modules:
  fold: { type: input, value: 0.5 }
  skew: { type: input, value: 0.3 }
  osc: { type: oscillator }
  env: { type: envelope, attack: 2 ms, decay: 1.4 s, sustain: 0 %, release: 500 ms, curve: 0.8 }
  reach: { type: multiply }
  folder: { type: wavefolder, drive: 0.9, softness: 25 % }
  lpg: { type: filter, cutoff: 350 Hz, q: 0.6 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> osc.freq
  - note.gate -> env.gate
  - env -> reach.a
  - fold -> reach.b
  - note.velocity -> reach.b * 0.4
  - osc -> folder
  - reach -> folder.drive * 6
  - skew -> folder.bias
  - folder -> lpg
  - note.pitch -> lpg.cutoff * 0.7
  - env -> lpg.cutoff * 5
  - lpg -> amp
  - env -> amp.gain
  - amp -> out * -12 dB
