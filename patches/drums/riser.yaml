format: 1
name: riser
about: Noise that climbs for as long as it is held, to lead into a drop.
voices: 2
modules:
  length: { type: input, value: 0.5 }
  hiss: { type: noise, colour: pink }
  climb: { type: envelope, attack: 1 s, decay: 0, sustain: 100 %, release: 400 ms, curve: 0 }
  band: { type: filter, mode: bandpass, cutoff: 350 Hz, q: 2 }
  env: { type: envelope, attack: 1 s, decay: 0, sustain: 100 %, release: 400 ms, curve: 0.3 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.gate -> climb.gate
  - note.gate -> env.gate
  - length -> climb.attack * 3
  - length -> env.attack * 3
  - hiss -> band
  - band -> amp
  - climb -> band.cutoff * 4.3
  - note.pitch -> band.cutoff * 0.5
  - env -> amp.gain
  - amp -> out * -4.5 dB
