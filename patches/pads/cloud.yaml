format: 2
name: cloud
about: A choir that stands still, as a drifting cloud of grains with an octave above it.
voices: 6
modules:
  scatter: { type: input, value: 0.3 }
  halo: { type: input, value: 0.4 }
  drift: { type: lfo, shape: drift, rate: 0.3 Hz }
  grains: { type: granular, file: ../sounds/voice.flac, position: 55 %, size: 220 ms, density: 22 Hz, spray: 250 ms, detune: 0.04, spread: 70 % }
  sparks: { type: granular, file: ../sounds/voice.flac, position: 60 %, tune: 12, size: 90 ms, density: 9 Hz, spray: 400 ms, jitter: 100 %, spread: 100 %, reverse: 50 % }
  high: { type: amplifier, gain: 0 }
  env: { type: envelope, attack: 350 ms, sustain: 100 %, release: 1.4 s, curve: 0.4 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> grains.freq
  - note.pitch -> sparks.freq
  - note.gate -> env.gate
  - drift -> grains.position * 0.15
  - scatter -> grains.size * -2
  - scatter -> grains.detune * 0.2
  - grains -> amp
  - sparks -> high
  - halo -> high.gain
  - high -> amp
  - env -> amp.gain
  - amp -> out * -6 dB
