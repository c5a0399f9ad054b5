format: 1
name: shaker
about: A soft swish of beads.
voices: 2
modules:
  beads: { type: noise }
  band: { type: filter, mode: bandpass, cutoff: 7 kHz, q: 1.4 }
  env: { type: envelope, mode: oneshot, attack: 14 ms, decay: 110 ms, curve: 0.9 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.gate -> env.gate
  - beads -> band
  - band -> amp
  - note.pitch -> band.cutoff * 0.4
  - note.random -> band.cutoff * 0.1
  - env -> amp.gain
  - amp -> out * -10.5 dB
