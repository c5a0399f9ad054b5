format: 1
name: clav
about: A funky struck string, thin and biting, that stops dead.
voices: 6
modules:
  quack: { type: input, value: 0.5 }
  wire: { type: string, decay: 2.5 s, release: 70 ms, damping: 14 %, position: 7 % }
  snap: { type: envelope, attack: 1 ms, decay: 350 ms, sustain: 0, release: 50 ms, curve: 0.8 }
  reach: { type: multiply }
  lpf: { type: filter, cutoff: 1.1 kHz, q: 2.5 }
pipes:
  - note.pitch -> wire.freq
  - note.gate -> wire.gate
  - note.gate -> snap.gate
  - wire -> lpf
  - lpf -> out * -8.5 dB
  - snap -> reach.a
  - quack -> reach.b
  - reach -> lpf.cutoff * 2.5
  - note.velocity -> lpf.cutoff
  - note.pitch -> lpf.cutoff * 0.4
