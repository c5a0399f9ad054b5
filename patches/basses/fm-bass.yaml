format: 1
name: fm-bass
about: A hard, woody FM bass with a slap that follows velocity.
voices: 2
modules:
  bite: { type: input, value: 0.5 }
  slap: { type: oscillator, tune: 33.69 }
  snap: { type: envelope, attack: 0.5 ms, decay: 90 ms, sustain: 0, release: 50 ms, curve: 1 }
  tick: { type: amplifier, gain: 0 }
  mod: { type: oscillator }
  bark: { type: envelope, attack: 1 ms, decay: 700 ms, sustain: 40 %, release: 100 ms, curve: 0.9 }
  force: { type: multiply }
  index: { type: amplifier, gain: 0 }
  osc: { type: oscillator }
  env: { type: envelope, attack: 1 ms, decay: 1.2 s, sustain: 55 %, release: 70 ms, curve: 0.6 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> slap.freq
  - note.pitch -> mod.freq
  - note.pitch -> osc.freq
  - note.gate -> snap.gate
  - note.gate -> bark.gate
  - note.gate -> env.gate
  - slap -> tick
  - tick -> mod.phase * 0.14
  - snap -> tick.gain
  - bark -> force.a
  - note.velocity -> force.b * 0.5
  - bite -> force.b
  - mod -> index
  - index -> osc.phase * 0.95
  - force -> index.gain
  - osc -> amp
  - env -> amp.gain
  - amp -> out * -15.5 dB
