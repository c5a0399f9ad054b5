format: 1
name: marimba
about: Rosewood bars over resonators, tuned to the fourth and tenth harmonics.
voices: 6
modules:
  mallet: { type: input, value: 0.5 }
  force: { type: constant, value: 0 }
  tone: { type: oscillator }
  env: { type: envelope, mode: oneshot, attack: 1.5 ms, decay: 1.3 s, curve: 1 }
  amp: { type: amplifier, gain: 0 }
  fourth: { type: oscillator, tune: 24.00 }
  fourth-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 260 ms, curve: 1 }
  fourth-amp: { type: amplifier, gain: 0 }
  tenth: { type: oscillator, tune: 39.69 }
  tenth-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 70 ms, curve: 1 }
  tenth-amp: { type: amplifier, gain: 0 }
  overtones: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> tone.freq
  - note.pitch -> fourth.freq
  - note.pitch -> tenth.freq
  - note.gate -> env.gate
  - note.gate -> fourth-env.gate
  - note.gate -> tenth-env.gate
  - mallet -> force.value
  - note.velocity -> force.value * 0.5
  - tone -> amp
  - note.pitch -> env.decay * -0.5
  - overtones -> amp
  - force -> overtones.gain
  - fourth -> fourth-amp
  - fourth-amp -> overtones * 0.55
  - fourth-env -> fourth-amp.gain
  - tenth -> tenth-amp
  - tenth-amp -> overtones * 0.22
  - tenth-env -> tenth-amp.gain
  - env -> amp.gain
  - amp -> out * -14.5 dB
