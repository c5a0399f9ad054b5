format: 1
name: timpani
about: A kettledrum in tune with the key, whose head rings at a fifth, an octave and a tenth above.
voices: 4
modules:
  mallet: { type: input, value: 0.5 }
  tone: { type: oscillator }
  fifth: { type: oscillator, tune: 7.02 }
  octave: { type: oscillator, tune: 11.83 }
  tenth: { type: oscillator, tune: 15.44 }
  ring: { type: envelope, mode: oneshot, attack: 2 ms, decay: 1.4 s, curve: 1 }
  overtones: { type: amplifier, gain: 0 }
  felt: { type: noise, colour: pink }
  lpf: { type: filter, cutoff: 450 Hz }
  tap: { type: envelope, mode: oneshot, attack: 1 ms, decay: 120 ms, curve: 1 }
  thud: { type: amplifier, gain: 0 }
  env: { type: envelope, mode: oneshot, attack: 2 ms, decay: 1.6 s, curve: 1 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> tone.freq
  - note.pitch -> fifth.freq
  - note.pitch -> octave.freq
  - note.pitch -> tenth.freq
  - note.gate -> ring.gate
  - note.gate -> tap.gate
  - note.gate -> env.gate
  - note.pitch -> env.decay * -0.4
  - note.pitch -> ring.decay * -0.4
  - tone -> amp
  - fifth -> overtones * 0.6
  - octave -> overtones * 0.4
  - tenth -> overtones * 0.2
  - ring -> overtones.gain
  - overtones -> amp
  - felt -> lpf
  - mallet -> lpf.cutoff * 2
  - lpf -> thud
  - tap -> thud.gain
  - thud -> amp * 2
  - env -> amp.gain
  - amp -> out * -16 dB
