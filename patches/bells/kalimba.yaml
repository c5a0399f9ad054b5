format: 1
name: kalimba
about: A thumb piano, round and short with a metallic tick.
voices: 6
modules:
  nail: { type: input, value: 0.5 }
  force: { type: constant, value: 0 }
  tone: { type: oscillator }
  env: { type: envelope, mode: oneshot, attack: 1.5 ms, decay: 1.8 s, curve: 1 }
  amp: { type: amplifier, gain: 0 }
  tick: { type: oscillator, tune: 30.73 }
  tick-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 110 ms, curve: 1 }
  tick-amp: { type: amplifier, gain: 0 }
  overtones: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> tone.freq
  - note.pitch -> tick.freq
  - note.gate -> env.gate
  - note.gate -> tick-env.gate
  - nail -> force.value
  - note.velocity -> force.value * 0.5
  - tone -> amp
  - note.pitch -> env.decay * -0.5
  - overtones -> amp
  - force -> overtones.gain
  - tick -> tick-amp
  - tick-amp -> overtones * 0.4
  - tick-env -> tick-amp.gain
  - env -> amp.gain
  - amp -> out * -14.5 dB
