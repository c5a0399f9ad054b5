format: 1
name: reed
about: A filtered square with an echo, and a macro for its brightness.
voices: 4
mode: legato
steal: quietest
glide: 30 ms
velocity: false
modules:
  bright: { type: input, value: 0.5 }
  osc: { type: oscillator, wave: square, width: 0.3 }
  env: { type: envelope, attack: 10 ms, decay: 100 ms, sustain: 0.6, release: 50 ms }
  lpf: { type: filter, cutoff: 600 Hz, q: 2 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> osc.freq
  - note.gate -> env.gate
  - osc -> lpf
  - bright -> lpf.cutoff * 2
  - lpf -> amp
  - env -> amp.gain
  - amp -> out * -18 dB
effects:
  modules:
    echo: { type: delay, time: 90 ms, feedback: 0.2, mix: 0.25 }
  pipes:
    - voices -> echo
    - echo -> out
