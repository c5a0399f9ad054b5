format: 1
name: snare
about: A snare drum, with a ringing shell under bright wires.
voices: 2
modules:
  length: { type: input, value: 0.4 }
  drop: { type: envelope, mode: oneshot, attack: 0, decay: 35 ms, curve: 1 }
  shell: { type: oscillator, freq: 182 Hz }
  thud: { type: envelope, mode: oneshot, attack: 0.3 ms, decay: 190 ms, curve: 1 }
  body: { type: amplifier, gain: 0 }
  wires: { type: noise }
  band: { type: filter, mode: bandpass, cutoff: 2.6 kHz, q: 0.45 }
  env: { type: envelope, mode: oneshot, attack: 0.3 ms, decay: 170 ms, curve: 0.9 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> shell.freq
  - note.gate -> drop.gate
  - note.gate -> thud.gate
  - note.gate -> env.gate
  - drop -> shell.freq * 0.8
  - shell -> body
  - body -> out * -10 dB
  - thud -> body.gain
  - wires -> band
  - band -> amp
  - note.velocity -> band.cutoff * 0.4
  - length -> env.decay * 2
  - env -> amp.gain
  - amp -> out * -8.5 dB
