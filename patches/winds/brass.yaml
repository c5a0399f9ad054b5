format: 2
name: brass
about: A brass section that scoops into the note and blares when played hard.
voices: 8
oversample: 2
modules:
  blare: { type: input, value: 0.5 }
  one: { type: oscillator, wave: saw, tune: -0.05 }
  two: { type: oscillator, wave: saw, tune: 0.06 }
  scoop: { type: envelope, mode: oneshot, attack: 0, decay: 110 ms, curve: 0.8 }
  lip: { type: envelope, attack: 65 ms, decay: 600 ms, sustain: 62 %, release: 200 ms, curve: 0.5 }
  force: { type: multiply }
  env: { type: envelope, attack: 22 ms, decay: 300 ms, sustain: 85 %, release: 170 ms, curve: 0.5 }
  lpf: { type: filter, cutoff: 380 Hz, q: 1.1 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> one.freq
  - note.pitch -> two.freq
  - note.gate -> scoop.gate
  - note.gate -> lip.gate
  - note.gate -> env.gate
  - scoop -> one.tune * -0.7
  - scoop -> two.tune * -0.3
  - note.random -> two.phase * 0.15
  - one -> lpf
  - two -> lpf * 0.7
  - lip -> force.a
  - note.velocity -> force.b * 0.7
  - blare -> force.b
  - force -> lpf.cutoff * 3.2
  - note.pitch -> lpf.cutoff * 0.65
  - lpf -> amp
  - env -> amp.gain
  - amp -> out * -18.5 dB
effects:
  modules:
    section: { type: chorus, mix: 25 % }
  pipes:
    - voices -> section
    - section -> out
