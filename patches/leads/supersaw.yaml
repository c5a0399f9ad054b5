format: 1
name: supersaw
about: Seven detuned saws across the stereo field, for anthems and big chords.
voices: 8
modules:
  bright: { type: input, value: 0.7 }
  detune: { type: input, value: 0.4 }
  saws: { type: unison, detune: 0.05, spread: 85 % }
  env: { type: envelope, attack: 5 ms, decay: 600 ms, sustain: 75 %, release: 350 ms, curve: 0.7 }
  lpf: { type: filter, cutoff: 500 Hz }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> saws.freq
  - note.gate -> env.gate
  - detune -> saws.detune * 0.5
  - saws -> lpf
  - lpf -> amp
  - bright -> lpf.cutoff * 4
  - env -> lpf.cutoff
  - note.velocity -> lpf.cutoff * 0.5
  - env -> amp.gain
  - amp -> out * -16 dB
effects:
  modules:
    hpf: { type: filter, mode: highpass, cutoff: 110 Hz }
  pipes:
    - voices -> hpf
    - hpf -> out
