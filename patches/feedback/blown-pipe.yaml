format: 1
name: blown-pipe
about: A flute with no oscillator, only breath and a pipe that feeds itself until it sings.
voices: 4
modules:
  breath: { type: input, value: 0.4 }
  air: { type: noise }
  puff: { type: envelope, attack: 4 ms, decay: 140 ms, sustain: 25 %, release: 60 ms, curve: 0.8 }
  blow: { type: multiply, b: 0.05 }
  wind: { type: amplifier, gain: 0 }
  pipe: { type: filter, mode: bandpass, cutoff: 261.9 Hz, q: 14 }
  edge: { type: range, to_low: -1, beyond: clamp }
  loop: { type: amplifier, gain: 0 }
  env: { type: envelope, attack: 10 ms, decay: 0, sustain: 100 %, release: 220 ms, curve: 0.5 }
  lpf: { type: filter, cutoff: 2 kHz }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.gate -> puff.gate
  - note.gate -> env.gate
  - note.pitch -> pipe.cutoff * 1.003
  - puff -> blow.a
  - breath -> blow.b
  - blow -> wind.gain
  - air -> wind
  - wind -> pipe * 2
  - pipe -> edge * 1.6
  - edge -> lpf * 0.6
  - pipe -> lpf
  - wind -> lpf * 0.6
  - lpf -> amp
  - note.pitch -> lpf.cutoff * 0.5
  - env -> loop.gain
  - edge -> loop
  - loop -> pipe * 1.6
  - env -> amp.gain
  - amp -> out * -26 dB
