format: 1
name: guitar
about: A nylon-string guitar with a warm wooden body.
voices: 6
modules:
  nail: { type: input, value: 0.4 }
  wire: { type: string, decay: 4 s, release: 250 ms, damping: 42 %, position: 19 % }
  lpf: { type: filter, cutoff: 750 Hz, q: 0.6 }
pipes:
  - note.pitch -> wire.freq
  - note.gate -> wire.gate
  - note.random -> wire.position * 0.025
  - note.pitch -> wire.decay * -0.5
  - wire -> lpf
  - lpf -> out * -13 dB
  - nail -> lpf.cutoff * 2
  - note.velocity -> lpf.cutoff * 1.2
  - note.pitch -> lpf.cutoff * 0.3
effects:
  modules:
    air: { type: eq, freq: 110 Hz, gain: 4 dB, q: 2 }
    top: { type: eq, freq: 230 Hz, gain: 4 dB, q: 1.5 }
  pipes:
    - voices -> air
    - air -> top
    - top -> out
