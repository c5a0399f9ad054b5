format: 1
name: reese
about: Detuned saws that churn over a steady sine, for drum and bass.
voices: 1
mode: legato
glide: 70 ms
modules:
  cutoff: { type: input, value: 0.4 }
  churn: { type: input, value: 0.5 }
  low: { type: oscillator, wave: saw, phase: 0.5 }
  high: { type: oscillator, wave: saw, phase: 0.6 }
  sub: { type: oscillator }
  hpf: { type: filter, mode: highpass, cutoff: 420 Hz }
  lpf: { type: ladder, cutoff: 250 Hz, resonance: 25 %, drive: 1.8 }
  rumble: { type: filter, mode: highpass, cutoff: 30 Hz }
  env: { type: envelope, attack: 6 ms, decay: 300 ms, sustain: 90 %, release: 120 ms, curve: 0.3 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> low.freq
  - note.pitch -> high.freq
  - note.pitch -> sub.freq
  - note.gate -> env.gate
  - churn -> low.tune * -0.5
  - churn -> high.tune * 0.5
  - low -> hpf
  - high -> hpf
  - note.pitch -> hpf.cutoff
  - hpf -> lpf
  - lpf -> rumble
  - rumble -> amp
  - cutoff -> lpf.cutoff * 4
  - note.velocity -> lpf.cutoff * 0.5
  - sub -> amp * 1.2
  - env -> amp.gain
  - amp -> out * -20 dB
