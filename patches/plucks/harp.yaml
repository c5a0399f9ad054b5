format: 1
name: harp
about: A concert harp, whose strings ring on after the key is up.
voices: 8
modules:
  wire: { type: string, decay: 4 s, release: 2.2 s, damping: 45 %, position: 30 % }
  lpf: { type: filter, cutoff: 800 Hz, q: 0.55 }
pipes:
  - note.pitch -> wire.freq
  - note.gate -> wire.gate
  - note.pitch -> wire.decay * -0.5
  - note.pitch -> wire.release * -0.4
  - wire -> lpf
  - lpf -> out * -11.5 dB
  - note.velocity -> lpf.cutoff * 1.3
  - note.pitch -> lpf.cutoff * 0.6
