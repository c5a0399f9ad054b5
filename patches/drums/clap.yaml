format: 1
name: clap
about: Three quick slaps and a short tail of noise.
voices: 2
modules:
  length: { type: input, value: 0.4 }
  hiss: { type: noise }
  band: { type: filter, mode: bandpass, cutoff: 1.25 kHz, q: 1.3 }
  hands: { type: lfo, shape: fall, rate: 95 Hz, swing: up }
  early: { type: range, from_low: 0.03, from_high: 0.031, to_low: 1, to_high: 0, beyond: clamp }
  slaps: { type: crossfade, a: 1, position: 0 }
  env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 200 ms, curve: 1 }
  burst: { type: amplifier, gain: 0 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.gate -> env.gate
  - hiss -> band
  - band -> burst
  - burst -> amp
  - note.pitch -> band.cutoff * 0.5
  - note.time -> early
  - early -> slaps.position
  - hands -> slaps.b
  - slaps -> burst.gain
  - length -> env.decay * 2
  - env -> amp.gain
  - amp -> out * 2.5 dB
