format: 1
name: wobble
about: A filter that opens and shuts in time with the song. Speed doubles the rate at each half.
voices: 1
mode: mono
modules:
  speed: { type: input, value: 0.5 }
  depth: { type: input, value: 0.7 }
  saw: { type: oscillator, wave: saw, phase: 0.5 }
  square: { type: oscillator, wave: square, tune: 0.1 }
  sub: { type: oscillator }
  wob: { type: lfo, beats: 1, phase: 0.75, swing: up }
  reach: { type: multiply }
  lpf: { type: ladder, cutoff: 130 Hz, resonance: 45 %, drive: 1.6 }
  hpf: { type: filter, mode: highpass, cutoff: 20 Hz }
  env: { type: envelope, attack: 4 ms, decay: 100 ms, sustain: 100 %, release: 80 ms, curve: 0.3 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> saw.freq
  - note.pitch -> square.freq
  - note.pitch -> sub.freq
  - note.gate -> env.gate
  - speed -> wob.beats * -2
  - wob -> reach.a
  - depth -> reach.b
  - reach -> lpf.cutoff * 6
  - saw -> lpf
  - square -> lpf * 0.6
  - lpf -> hpf
  - hpf -> amp
  - sub -> amp * 0.6
  - env -> amp.gain
  - amp -> out * -22 dB
