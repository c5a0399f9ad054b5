format: 1
name: snarl
about: A bass whose resonant filter shakes its own cutoff.
voices: 1
mode: legato
glide: 50 ms
modules:
  anger: { type: input, value: 0.5 }
  osc: { type: oscillator, wave: saw }
  sweep: { type: envelope, attack: 40 ms, decay: 700 ms, sustain: 40 %, release: 120 ms, curve: 0.5 }
  high: { type: range, from_low: 1.5, from_high: 5.5, to_high: 4, beyond: clamp }
  lpf: { type: ladder, cutoff: 190 Hz, resonance: 60 % }
  loop: { type: amplifier, gain: 0 }
  env: { type: envelope, attack: 3 ms, decay: 300 ms, sustain: 85 %, release: 100 ms, curve: 0.4 }
  hpf: { type: filter, mode: highpass, cutoff: 25 Hz }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> osc.freq
  - note.gate -> sweep.gate
  - note.gate -> env.gate
  - osc -> lpf
  - lpf -> hpf
  - hpf -> amp
  - sweep -> lpf.cutoff * 2.2
  - note.velocity -> lpf.cutoff * 0.6
  - note.pitch -> high
  - high -> lpf.cutoff
  - anger -> loop.gain
  - lpf -> loop
  - loop -> lpf.cutoff * 2.4
  - env -> amp.gain
  - amp -> out * -12 dB
