format: 1
name: gremlin
about: Two oscillators that sample and retune each other, in a chatter that never settles.
voices: 2
modules:
  chaos: { type: input, value: 0.6 }
  clock: { type: oscillator, wave: square, freq: 11 Hz }
  voice: { type: oscillator, wave: triangle }
  pick: { type: hold }
  loop: { type: amplifier, gain: 0 }
  env: { type: envelope, attack: 4 ms, decay: 200 ms, sustain: 80 %, release: 200 ms, curve: 0.5 }
  hpf: { type: filter, mode: highpass, cutoff: 60 Hz }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> clock.freq
  - note.pitch -> voice.freq
  - note.gate -> env.gate
  - clock -> pick.trigger
  - voice -> hpf
  - hpf -> amp
  - voice -> pick
  - pick -> loop
  - chaos -> loop.gain
  - loop -> voice.freq * 2.5
  - loop -> clock.freq * 1.5
  - env -> amp.gain
  - amp -> out * -13.5 dB
