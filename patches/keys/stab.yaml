format: 2
name: stab
about: A punchy polysynth for chord stabs.
voices: 8
oversample: 2
modules:
  bright: { type: input, value: 0.5 }
  saw: { type: oscillator, wave: saw, tune: -0.07, phase: 0.5 }
  square: { type: oscillator, wave: square, tune: 0.07 }
  snap: { type: envelope, attack: 1 ms, decay: 420 ms, sustain: 15 %, release: 250 ms, curve: 0.8 }
  env: { type: envelope, attack: 2 ms, decay: 700 ms, sustain: 45 %, release: 220 ms, curve: 0.6 }
  lpf: { type: ladder, cutoff: 330 Hz, resonance: 25 %, drive: 0.7 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> saw.freq
  - note.pitch -> square.freq
  - note.gate -> snap.gate
  - note.gate -> env.gate
  - saw -> lpf
  - square -> lpf * 0.5
  - snap -> lpf.cutoff * 2.6
  - bright -> lpf.cutoff * 2
  - note.velocity -> lpf.cutoff
  - note.pitch -> lpf.cutoff * 0.5
  - lpf -> amp
  - env -> amp.gain
  - amp -> out * -10 dB
effects:
  modules:
    spread: { type: chorus, mix: 35 % }
  pipes:
    - voices -> spread
    - spread -> out
