format: 1
name: finger-bass
about: An electric bass string, plucked with a finger.
voices: 2
modules:
  tone: { type: input, value: 0.4 }
  wire: { type: string, decay: 5 s, release: 220 ms, damping: 70 %, position: 23 % }
  lpf: { type: filter, cutoff: 280 Hz, q: 0.9 }
pipes:
  - note.pitch -> wire.freq
  - note.gate -> wire.gate
  - wire -> lpf
  - lpf -> out * -10 dB
  - tone -> lpf.cutoff * 2.5
  - note.velocity -> lpf.cutoff
  - note.pitch -> lpf.cutoff * 0.3
