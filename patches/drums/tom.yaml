format: 1
name: tom
about: A tom that bends down to an octave below the key; low down it is a taiko.
voices: 3
modules:
  bend: { type: input, value: 0.5 }
  drop: { type: envelope, mode: oneshot, attack: 0, decay: 260 ms, curve: 0.9 }
  reach: { type: multiply }
  head: { type: oscillator, freq: 130.8128 Hz }
  stick: { type: noise }
  lpf: { type: filter, cutoff: 2.5 kHz }
  tap: { type: envelope, mode: oneshot, attack: 0, decay: 45 ms, curve: 1 }
  click: { type: amplifier, gain: 0 }
  env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 650 ms, curve: 0.9 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> head.freq
  - note.gate -> drop.gate
  - note.gate -> tap.gate
  - note.gate -> env.gate
  - drop -> reach.a
  - bend -> reach.b
  - reach -> head.freq * 1.2
  - head -> amp
  - stick -> lpf
  - lpf -> click
  - click -> amp * 0.9
  - tap -> click.gain
  - note.pitch -> env.decay * -0.6
  - env -> amp.gain
  - amp -> out * -12 dB
