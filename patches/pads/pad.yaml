format: 1
name: pad
about: Two detuned saws, one on each side, that swell slowly.
voices: 8
modules:
  left: { type: oscillator, wave: saw, tune: -0.08 }
  right: { type: oscillator, wave: saw, tune: 0.08, phase: 0.2 }
  sides: { type: join }
  env: { type: envelope, attack: 400 ms, decay: 1 s, sustain: 80 %, release: 1.2 s, curve: 0.5 }
  lpf: { type: filter, cutoff: 520 Hz }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> left.freq
  - note.pitch -> right.freq
  - note.gate -> env.gate
  - left -> sides.left
  - right -> sides.right
  - sides -> lpf
  - lpf -> amp
  - note.velocity -> lpf.cutoff * 0.6
  - env -> lpf.cutoff * 1.5
  - env -> amp.gain
  - amp -> out * -14 dB
effects:
  modules:
    narrow: { type: width, width: 70 % }
  pipes:
    - voices -> narrow
    - narrow -> out
