format: 1
name: lead
about: A square and a saw with a light vibrato and an echo.
voices: 4
modules:
  sway: { type: lfo, rate: 5.3 Hz }
  square: { type: oscillator, wave: square }
  saw: { type: oscillator, wave: saw, tune: 0.06, phase: 0.5 }
  env: { type: envelope, attack: 8 ms, decay: 400 ms, sustain: 70 %, release: 200 ms, curve: 0.5 }
  lpf: { type: filter, cutoff: 900 Hz, q: 1.2 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> square.freq
  - note.pitch -> saw.freq
  - note.gate -> env.gate
  - sway -> square.tune * 0.07
  - sway -> saw.tune * 0.07
  - square -> lpf * 0.5
  - saw -> lpf
  - note.pitch -> lpf.cutoff * 0.5
  - note.velocity -> lpf.cutoff
  - env -> lpf.cutoff * 1.3
  - lpf -> amp
  - env -> amp.gain
  - amp -> out * -16.5 dB
effects:
  modules:
    echo: { type: delay, mode: pingpong, beats: 0.75, feedback: 35 %, damping: 40 %, mix: 22 % }
  pipes:
    - voices -> echo
    - echo -> out
