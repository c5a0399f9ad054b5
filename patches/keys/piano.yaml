format: 1
name: piano
about: A soft upright, from two strings a note that beat and die away at different rates.
voices: 12
modules:
  bright: { type: input, value: 0.5 }
  prompt: { type: string, freq: 261.75 Hz, decay: 2.2 s, release: 180 ms, damping: 28 %, position: 12 % }
  after: { type: string, freq: 261.55 Hz, decay: 11 s, release: 220 ms, damping: 22 %, position: 14 % }
  hammer: { type: envelope, attack: 1 ms, decay: 1.5 s, sustain: 0, release: 200 ms, curve: 1 }
  felt: { type: filter, cutoff: 480 Hz, q: 0.55 }
  place: { type: pan }
pipes:
  - note.pitch -> prompt.freq
  - note.pitch -> after.freq
  - note.gate -> prompt.gate
  - note.gate -> after.gate
  - note.gate -> hammer.gate
  - note.pitch -> prompt.decay * -0.5
  - note.pitch -> after.decay * -0.7
  - prompt -> felt
  - after -> felt * 0.6
  - note.velocity -> felt.cutoff * 1.5
  - bright -> felt.cutoff * 1.5
  - hammer -> felt.cutoff * 0.8
  - note.pitch -> felt.cutoff * 0.55
  - felt -> place
  - place -> out * -9 dB
  - note.pitch -> place.position * 0.18
