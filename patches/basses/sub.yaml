format: 1
name: sub
about: A deep sine, with enough overtones to carry on small speakers.
voices: 1
mode: legato
glide: 40 ms
modules:
  warmth: { type: input, value: 0.3 }
  over: { type: oscillator }
  index: { type: amplifier, gain: 0 }
  osc: { type: oscillator }
  env: { type: envelope, attack: 5 ms, decay: 200 ms, sustain: 90 %, release: 90 ms, curve: 0.4 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> over.freq
  - note.pitch -> osc.freq
  - note.gate -> env.gate
  - over -> index
  - index -> osc.phase * 0.3
  - warmth -> index.gain
  - osc -> amp
  - env -> amp.gain
  - amp -> out * -14 dB
