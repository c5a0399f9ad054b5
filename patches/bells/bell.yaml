format: 2
name: bell
about: A tubular bell by FM, whose clang mellows as it rings.
voices: 8
oversample: 2
modules:
  clang: { type: input, value: 0.5 }
  mod: { type: oscillator, tune: 21.69 }
  strike: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 5 s, curve: 0.9 }
  force: { type: multiply }
  index: { type: amplifier, gain: 0 }
  tone: { type: oscillator }
  twin: { type: oscillator, tune: 0.05 }
  env: { type: envelope, mode: oneshot, attack: 1 ms, decay: 6 s, curve: 1 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> mod.freq
  - note.pitch -> tone.freq
  - note.pitch -> twin.freq
  - note.gate -> strike.gate
  - note.gate -> env.gate
  - strike -> force.a
  - clang -> force.b
  - note.velocity -> force.b * 0.5
  - mod -> index
  - index -> tone.phase * 0.33
  - force -> index.gain
  - tone -> amp
  - twin -> amp * 0.35
  - note.pitch -> env.decay * -0.3
  - env -> amp.gain
  - amp -> out * -19.5 dB
