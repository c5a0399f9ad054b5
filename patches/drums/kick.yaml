format: 1
name: kick
about: A tight, punchy kick that lands on 49 Hz at C-4.
voices: 2
modules:
  punch: { type: input, value: 0.5 }
  length: { type: input, value: 0.5 }
  drop: { type: envelope, mode: oneshot, attack: 0, decay: 110 ms, curve: 1 }
  click: { type: envelope, mode: oneshot, attack: 0, decay: 9 ms, curve: 1 }
  beater: { type: multiply }
  osc: { type: oscillator, freq: 49 Hz }
  env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 190 ms, curve: 0.45 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> osc.freq
  - note.gate -> drop.gate
  - note.gate -> click.gate
  - note.gate -> env.gate
  - drop -> osc.freq * 1.2
  - click -> beater.a
  - punch -> beater.b
  - beater -> osc.freq * 6
  - length -> env.decay * 1.6
  - osc -> amp
  - env -> amp.gain
  - amp -> out * -7.5 dB
