format: 1
name: velvet
about: A warm polysynth pad, one saw a voice through a thick chorus.
voices: 8
modules:
  bright: { type: input, value: 0.5 }
  osc: { type: oscillator, wave: saw }
  env: { type: envelope, attack: 180 ms, decay: 1.5 s, sustain: 80 %, release: 900 ms, curve: 0.6 }
  lpf: { type: filter, cutoff: 380 Hz, q: 0.9 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> osc.freq
  - note.gate -> env.gate
  - note.random -> osc.tune * 0.04
  - note.random -> osc.phase * 0.5
  - osc -> lpf
  - lpf -> amp
  - bright -> lpf.cutoff * 4
  - note.pitch -> lpf.cutoff * 0.4
  - env -> amp.gain
  - amp -> out * -15 dB
effects:
  modules:
    ensemble: { type: chorus, rate: 0.5 Hz, depth: 2.6 ms, mix: 50 % }
  pipes:
    - voices -> ensemble
    - ensemble -> out
