format: 1
name: choir
about: Voices that sing through three formants, from oo to ah.
voices: 8
modules:
  throats: { type: unison, stack: three, detune: 0.12, spread: 60 % }
  sway: { type: lfo, rate: 5 Hz }
  air: { type: noise }
  high: { type: range, from_low: 2.1, from_high: 2.45, beyond: clamp }
  even: { type: amplifier }
  env: { type: envelope, attack: 260 ms, decay: 500 ms, sustain: 90 %, release: 700 ms, curve: 0.4 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> throats.freq
  - note.gate -> env.gate
  - note.random -> sway.rate * 0.25
  - sway -> throats.tune * 0.13
  - throats -> even
  - even -> amp
  - note.pitch -> even.gain * -0.22
  - note.pitch -> high
  - high -> even.gain * 1.2
  - air -> amp * 0.1
  - env -> amp.gain
  - amp -> out * -6.5 dB
effects:
  modules:
    vowel: { type: input, value: 0.8 }
    first: { type: filter, mode: bandpass, cutoff: 340 Hz, q: 3.5 }
    second: { type: filter, mode: bandpass, cutoff: 760 Hz, q: 6 }
    third: { type: filter, mode: bandpass, cutoff: 2.75 kHz, q: 8 }
    chest: { type: filter, cutoff: 330 Hz }
    crowd: { type: chorus, mix: 40 % }
  pipes:
    - vowel -> first.cutoff * 1.15
    - vowel -> second.cutoff * 0.65
    - voices -> first
    - first -> crowd
    - voices -> second
    - second -> crowd * -0.8
    - voices -> third
    - third -> crowd * 0.45
    - voices -> chest
    - chest -> crowd * 0.22
    - crowd -> out
