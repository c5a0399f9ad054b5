format: 1
name: koto
about: A twanging silk string, plucked by the bridge, that starts a little sharp.
voices: 6
modules:
  wire: { type: string, decay: 2.6 s, release: 1 s, damping: 34 %, position: 8 % }
  pull: { type: envelope, mode: oneshot, attack: 0, decay: 160 ms, curve: 1 }
  body: { type: eq, freq: 900 Hz, gain: 6 dB, q: 1.5 }
pipes:
  - note.pitch -> wire.freq
  - note.gate -> wire.gate
  - note.gate -> pull.gate
  - pull -> wire.freq * 0.025
  - note.velocity -> wire.damping * -0.1
  - wire -> body
  - body -> out * -9.5 dB
