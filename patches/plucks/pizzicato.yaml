format: 1
name: pizzicato
about: Orchestral strings, plucked short and round.
voices: 6
modules:
  wire: { type: string, decay: 700 ms, release: 400 ms, damping: 90 %, position: 30 % }
  lpf: { type: filter, cutoff: 750 Hz, q: 0.8 }
pipes:
  - note.pitch -> wire.freq
  - note.gate -> wire.gate
  - note.pitch -> wire.decay * -0.4
  - wire -> lpf
  - lpf -> out * -5.5 dB
  - note.velocity -> lpf.cutoff
  - note.pitch -> lpf.cutoff * 0.6
effects:
  modules:
    section: { type: chorus, delay: 18 ms, mix: 30 % }
  pipes:
    - voices -> section
    - section -> out
