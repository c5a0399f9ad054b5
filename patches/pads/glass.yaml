format: 1
name: glass
about: A wavetable that drifts from a pure tone to glassy overtones.
voices: 8
modules:
  shimmer: { type: input, value: 0.4 }
  table: { type: wavetable, waves: [[0, 0.25, 0.49, 0.69, 0.85, 0.95, 1, 0.99, 0.94, 0.85, 0.73, 0.61, 0.48, 0.35, 0.23, 0.11, 0, -0.11, -0.23, -0.35, -0.48, -0.61, -0.73, -0.85, -0.94, -0.99, -1, -0.95, -0.85, -0.69, -0.49, -0.25], [0, 0.56, 0.93, 1, 0.84, 0.62, 0.5, 0.57, 0.76, 0.93, 0.91, 0.65, 0.23, -0.15, -0.34, -0.26, 0, 0.26, 0.34, 0.15, -0.23, -0.65, -0.91, -0.93, -0.76, -0.57, -0.5, -0.62, -0.84, -1, -0.93, -0.56], [0, 0.59, 0.76, 0.53, 0.34, 0.48, 0.72, 0.7, 0.36, 0.09, 0.26, 0.73, 1, 0.78, 0.29, -0.01, 0, 0.01, -0.29, -0.78, -1, -0.73, -0.26, -0.09, -0.36, -0.7, -0.72, -0.48, -0.34, -0.53, -0.76, -0.59], [0, 0.73, 0.56, 0.19, 0.49, 0.86, 0.63, 0.41, 0.81, 1, 0.34, -0.25, 0.08, 0.56, 0.28, -0.16, 0, 0.16, -0.28, -0.56, -0.08, 0.25, -0.34, -1, -0.81, -0.41, -0.63, -0.86, -0.49, -0.19, -0.56, -0.73]] }
  drift: { type: lfo, shape: triangle, rate: 0.17 Hz }
  env: { type: envelope, attack: 350 ms, decay: 1.5 s, sustain: 75 %, release: 1.6 s, curve: 0.6 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> table.freq
  - note.gate -> env.gate
  - note.random -> drift.phase * 0.5
  - drift -> table.position * 0.3
  - shimmer -> table.position * 0.8
  - note.velocity -> table.position * 0.2
  - table -> amp
  - env -> amp.gain
  - amp -> out * -15 dB
effects:
  modules:
    spread: { type: chorus, rate: 0.3 Hz, depth: 3 ms, mix: 45 % }
  pipes:
    - voices -> spread
    - spread -> out
