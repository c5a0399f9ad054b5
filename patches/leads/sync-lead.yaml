format: 2
name: sync-lead
about: A hard-synced saw that tears downward at each note.
voices: 2
mode: mono
glide: 25 ms
oversample: 4
modules:
  tear: { type: input, value: 0.6 }
  master: { type: oscillator }
  slave: { type: oscillator, wave: saw, tune: 7, phase: 0.5 }
  sweep: { type: envelope, attack: 3 ms, decay: 900 ms, sustain: 15 %, release: 200 ms, curve: 0.6 }
  reach: { type: multiply }
  sway: { type: lfo, rate: 0.6 Hz }
  env: { type: envelope, attack: 4 ms, decay: 300 ms, sustain: 80 %, release: 160 ms, curve: 0.5 }
  hpf: { type: filter, mode: highpass, cutoff: 90 Hz }
  lpf: { type: filter, cutoff: 6 kHz }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> master.freq
  - note.pitch -> slave.freq
  - note.gate -> sweep.gate
  - note.gate -> env.gate
  - master -> slave.sync
  - sweep -> reach.a
  - tear -> reach.b
  - note.velocity -> reach.b * 0.3
  - reach -> slave.tune * 24
  - sway -> slave.tune * 1.5
  - slave -> hpf
  - hpf -> lpf
  - lpf -> amp
  - master -> lpf * 0.3
  - env -> amp.gain
  - amp -> out * -16 dB
