format: 1
name: vibraphone
about: Metal bars with a slow tremolo, damped when the key is up.
voices: 8
modules:
  mallet: { type: input, value: 0.5 }
  force: { type: constant, value: 0 }
  tone: { type: oscillator }
  env: { type: envelope, attack: 1.5 ms, decay: 6 s, sustain: 0, release: 600 ms, curve: 0.9 }
  amp: { type: amplifier, gain: 0 }
  fourth: { type: oscillator, tune: 24.00 }
  fourth-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 1.4 s, curve: 1 }
  fourth-amp: { type: amplifier, gain: 0 }
  tenth: { type: oscillator, tune: 39.86 }
  tenth-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 200 ms, curve: 1 }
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
  - fourth-amp -> overtones * 0.35
  - fourth-env -> fourth-amp.gain
  - tenth -> tenth-amp
  - tenth-amp -> overtones * 0.1
  - tenth-env -> tenth-amp.gain
  - env -> amp.gain
  - amp -> out * -15.5 dB
effects:
  modules:
    motor: { type: input, value: 0.5 }
    fans: { type: tremolo, rate: 4.6 Hz, depth: 0 }
  pipes:
    - motor -> fans.depth * 0.7
    - voices -> fans
    - fans -> out
