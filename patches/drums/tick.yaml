format: 1
name: tick
about: A light hi-hat of noise alone, as on early drum machines. The S effect opens it.
voices: 1
modules:
  hiss: { type: noise }
  band: { type: filter, mode: bandpass, cutoff: 8.5 kHz, q: 1.5 }
  env: { type: envelope, mode: oneshot, attack: 0.3 ms, decay: 110 ms, curve: 1 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.gate -> env.gate
  - hiss -> band
  - band -> amp
  - note.pitch -> band.cutoff * 0.3
  - note.offset -> env.decay * 2.5
  - env -> amp.gain
  - amp -> out * -8 dB
