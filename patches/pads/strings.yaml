format: 1
name: strings
about: A bowed string section. Swell sets how slowly the bows start.
voices: 12
modules:
  swell: { type: input, value: 0.4 }
  bright: { type: input, value: 0.5 }
  bows: { type: unison, stack: three, detune: 0.11, spread: 70 % }
  sway: { type: lfo, rate: 5.1 Hz }
  env: { type: envelope, attack: 60 ms, decay: 500 ms, sustain: 90 %, release: 600 ms, curve: 0.5 }
  lpf: { type: filter, cutoff: 900 Hz, q: 0.6 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> bows.freq
  - note.gate -> env.gate
  - note.random -> sway.rate * 0.2
  - sway -> bows.tune * 0.07
  - swell -> env.attack * 4
  - bows -> lpf
  - lpf -> amp
  - bright -> lpf.cutoff * 1.5
  - env -> lpf.cutoff * 0.7
  - note.velocity -> lpf.cutoff * 0.6
  - note.pitch -> lpf.cutoff * 0.35
  - env -> amp.gain
  - amp -> out * -17.5 dB
effects:
  modules:
    section: { type: chorus, rate: 0.45 Hz, mix: 40 % }
  pipes:
    - voices -> section
    - section -> out
