format: 1
name: e-piano
about: A tine piano by FM, which barks when struck hard.
voices: 8
modules:
  bark: { type: input, value: 0.5 }
  mod: { type: oscillator }
  strike: { type: envelope, attack: 1 ms, decay: 2.2 s, sustain: 12 %, release: 300 ms, curve: 1 }
  force: { type: multiply }
  index: { type: amplifier, gain: 0 }
  tine: { type: oscillator, tune: 33.7 }
  ping: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 600 ms, curve: 1 }
  bell: { type: amplifier, gain: 0 }
  tone: { type: oscillator }
  env: { type: envelope, attack: 2 ms, decay: 9 s, sustain: 0, release: 220 ms, curve: 0.9 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> mod.freq
  - note.pitch -> tine.freq
  - note.pitch -> tone.freq
  - note.gate -> strike.gate
  - note.gate -> ping.gate
  - note.gate -> env.gate
  - strike -> force.a
  - note.velocity -> force.b * 0.7
  - bark -> force.b * 0.6
  - note.pitch -> force.b * -0.15
  - mod -> index
  - index -> tone.phase * 0.38
  - force -> index.gain
  - tine -> bell
  - bell -> amp * 0.1
  - ping -> bell.gain
  - tone -> amp
  - note.pitch -> env.decay * -0.5
  - env -> amp.gain
  - amp -> out * -14 dB
effects:
  modules:
    spread: { type: chorus, rate: 0.7 Hz, depth: 1 ms, mix: 25 % }
  pipes:
    - voices -> spread
    - spread -> out
