format: 2
name: chatter
about: Saws that speak a drum break through a vocoder, in time with the song.
voices: 6
modules:
  throat: { type: input, value: 0.5 }
  blur: { type: input, value: 0.4 }
  saws: { type: unison, stack: three, detune: 0.1, spread: 0 % }
  drums: { type: sampler, mode: held, zones: [{ file: ../sounds/break.flac, fit: pitch, beats: 8, loop: forward }] }
  even: { type: compressor, threshold: -30 dB, ratio: 4 }
  talk: { type: vocoder, attack: 2 ms, release: 20 ms, formant: -6, unvoiced: 30 % }
  env: { type: envelope, attack: 3 ms, sustain: 100 %, release: 250 ms, curve: 0.4 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> saws.freq
  - note.gate -> drums.gate
  - note.offset -> drums.start
  - note.gate -> env.gate
  - saws -> talk
  - drums -> even
  - even -> talk.side
  - throat -> talk.formant * 18
  - blur -> talk.release * 4
  - talk -> amp
  - env -> amp.gain
  - amp -> out * -2.5 dB
