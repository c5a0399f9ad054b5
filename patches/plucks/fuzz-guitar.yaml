format: 1
name: fuzz-guitar
about: A string through a cranked amplifier. Play fifths for power chords.
voices: 4
modules:
  wire: { type: string, decay: 7 s, release: 100 ms, damping: 40 %, position: 15 % }
pipes:
  - note.pitch -> wire.freq
  - note.gate -> wire.gate
  - wire -> out
effects:
  modules:
    gain: { type: input, value: 0.6 }
    tight: { type: filter, mode: highpass, cutoff: 130 Hz }
    valve: { type: distortion, drive: 3, bias: 0.15 }
    scoop: { type: eq, freq: 600 Hz, gain: -4 dB }
    cabinet: { type: ladder, cutoff: 4.2 kHz, resonance: 25 %, drive: 0.5 }
    hpf: { type: filter, mode: highpass, cutoff: 70 Hz }
  pipes:
    - gain -> valve.drive * 30
    - voices -> tight
    - tight -> valve
    - valve -> scoop
    - scoop -> cabinet
    - cabinet -> hpf
    - hpf -> out * -9 dB
