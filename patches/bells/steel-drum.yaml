format: 1
name: steel-drum
about: A steel pan, whose octave and twelfth shimmer against the note.
voices: 6
modules:
  stick: { type: input, value: 0.5 }
  force: { type: constant, value: 0 }
  tone: { type: oscillator }
  env: { type: envelope, mode: oneshot, attack: 4 ms, decay: 1.6 s, curve: 1 }
  amp: { type: amplifier, gain: 0 }
  octave: { type: oscillator, tune: 12.05 }
  octave-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 1.1 s, curve: 1 }
  octave-amp: { type: amplifier, gain: 0 }
  twelfth: { type: oscillator, tune: 18.96 }
  twelfth-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 500 ms, curve: 1 }
  twelfth-amp: { type: amplifier, gain: 0 }
  overtones: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> tone.freq
  - note.pitch -> octave.freq
  - note.pitch -> twelfth.freq
  - note.gate -> env.gate
  - note.gate -> octave-env.gate
  - note.gate -> twelfth-env.gate
  - stick -> force.value
  - note.velocity -> force.value * 0.5
  - tone -> amp
  - note.pitch -> env.decay * -0.5
  - overtones -> amp
  - force -> overtones.gain
  - octave -> octave-amp
  - octave-amp -> overtones * 0.9
  - octave-env -> octave-amp.gain
  - twelfth -> twelfth-amp
  - twelfth-amp -> overtones * 0.45
  - twelfth-env -> twelfth-amp.gain
  - env -> amp.gain
  - amp -> out * -16.5 dB
