format: 1
name: steel-guitar
about: A ringing steel-string guitar, played with a pick.
voices: 6
modules:
  wire: { type: string, decay: 6 s, release: 300 ms, damping: 17 %, position: 12 % }
  lpf: { type: filter, cutoff: 2 kHz, q: 0.6 }
pipes:
  - note.pitch -> wire.freq
  - note.gate -> wire.gate
  - note.random -> wire.position * 0.02
  - note.pitch -> wire.decay * -0.5
  - wire -> lpf
  - lpf -> out * -10.5 dB
  - note.velocity -> lpf.cutoff * 2
effects:
  modules:
    body: { type: eq, freq: 200 Hz, gain: 4 dB, q: 1.2 }
    shine: { type: chorus, depth: 1 ms, mix: 20 % }
  pipes:
    - voices -> body
    - body -> shine
    - shine -> out
