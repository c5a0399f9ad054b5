format: 1
name: violin
about: One bowed string with the resonances of a wooden body; lower down it is a cello.
voices: 4
modules:
  vibrato: { type: input, value: 0.4 }
  bow: { type: oscillator, wave: saw }
  hand: { type: lfo, shape: drift, rate: 14 Hz }
  env: { type: envelope, attack: 80 ms, decay: 400 ms, sustain: 88 %, release: 220 ms, curve: 0.4 }
  lpf: { type: filter, cutoff: 1.3 kHz }
  amp: { type: amplifier, gain: 0 }
  sway: { type: lfo, rate: 5.5 Hz }
  onset: { type: range, from_low: 0.2, from_high: 0.7, to_high: 0, beyond: clamp }
  wobble: { type: multiply }
pipes:
  - note.pitch -> bow.freq
  - note.gate -> env.gate
  - hand -> bow.tune * 0.04
  - bow -> lpf
  - lpf -> amp
  - env -> lpf.cutoff
  - note.velocity -> lpf.cutoff * 0.7
  - note.pitch -> lpf.cutoff * 0.3
  - note.time -> onset
  - vibrato -> onset.to_high
  - sway -> wobble.a
  - onset -> wobble.b
  - wobble -> bow.tune * 0.5
  - env -> amp.gain
  - amp -> out * -16.5 dB
effects:
  modules:
    wood: { type: eq, freq: 470 Hz, gain: 5 dB, q: 2 }
    hollow: { type: eq, freq: 1.4 kHz, gain: -7 dB, q: 1.8 }
    bridge: { type: eq, freq: 2.7 kHz, gain: 6 dB, q: 1.6 }
  pipes:
    - voices -> wood
    - wood -> hollow
    - hollow -> bridge
    - bridge -> out
