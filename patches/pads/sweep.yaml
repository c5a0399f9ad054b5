format: 1
name: sweep
about: A wide, resonant pad whose filter rises and falls over seconds, through a phaser.
voices: 8
modules:
  reach: { type: input, value: 0.6 }
  saws: { type: unison, stack: five, detune: 0.16 }
  tide: { type: envelope, attack: 2.2 s, decay: 4 s, sustain: 30 %, release: 1.5 s, curve: 0.1 }
  depth: { type: multiply }
  env: { type: envelope, attack: 300 ms, decay: 1 s, sustain: 90 %, release: 1.5 s, curve: 0.5 }
  lpf: { type: filter, cutoff: 420 Hz, q: 2.4 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> saws.freq
  - note.gate -> tide.gate
  - note.gate -> env.gate
  - tide -> depth.a
  - reach -> depth.b
  - depth -> lpf.cutoff * 5
  - note.pitch -> lpf.cutoff * 0.5
  - saws -> lpf
  - lpf -> amp
  - env -> amp.gain
  - amp -> out * -17 dB
effects:
  modules:
    swirl: { type: phaser, rate: 0.13 Hz, feedback: 10 %, mix: 25 % }
  pipes:
    - voices -> swirl
    - swirl -> out
