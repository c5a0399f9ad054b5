format: 1
name: music-box
about: Small steel teeth with a bright, unrelated ping; high up it is a glockenspiel.
voices: 8
modules:
  sparkle: { type: input, value: 0.5 }
  force: { type: constant, value: 0 }
  tone: { type: oscillator }
  env: { type: envelope, mode: oneshot, attack: 0.7 ms, decay: 3.6 s, curve: 1 }
  amp: { type: amplifier, gain: 0 }
  ring: { type: oscillator, tune: 17.58 }
  ring-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 900 ms, curve: 1 }
  ring-amp: { type: amplifier, gain: 0 }
  ping: { type: oscillator, tune: 29.20 }
  ping-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 350 ms, curve: 1 }
  ping-amp: { type: amplifier, gain: 0 }
  overtones: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> tone.freq
  - note.pitch -> ring.freq
  - note.pitch -> ping.freq
  - note.gate -> env.gate
  - note.gate -> ring-env.gate
  - note.gate -> ping-env.gate
  - sparkle -> force.value
  - note.velocity -> force.value * 0.5
  - tone -> amp
  - note.pitch -> env.decay * -0.5
  - overtones -> amp
  - force -> overtones.gain
  - ring -> ring-amp
  - ring-amp -> overtones * 0.2
  - ring-env -> ring-amp.gain
  - ping -> ping-amp
  - ping-amp -> overtones * 0.35
  - ping-env -> ping-amp.gain
  - env -> amp.gain
  - amp -> out * -16 dB
