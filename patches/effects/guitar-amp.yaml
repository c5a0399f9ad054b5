format: 1
name: guitar-amp
about: An overdriven valve amplifier and its cabinet.
effects:
  modules:
    gain: { type: input, value: 0.5 }
    tight: { type: filter, mode: highpass, cutoff: 120 Hz }
    valve: { type: distortion, drive: 4, bias: 0.15, level: -17 dB }
    scoop: { type: eq, freq: 600 Hz, gain: -4 dB }
    cabinet: { type: ladder, cutoff: 4.5 kHz, resonance: 25 % }
    hpf: { type: filter, mode: highpass, cutoff: 70 Hz }
  pipes:
    - gain -> valve.drive * 60
    - voices -> tight
    - tight -> valve
    - valve -> scoop
    - scoop -> cabinet
    - cabinet -> hpf
    - hpf -> out
