format: 2
name: ouroboros
about: A sine that bends its own phase, from pure through a saw to a rasp.
voices: 6
oversample: 4
modules:
  feedback: { type: input, value: 0.5 }
  osc: { type: oscillator }
  bloom: { type: envelope, attack: 15 ms, decay: 900 ms, sustain: 55 %, release: 250 ms, curve: 0.6 }
  reach: { type: multiply }
  loop: { type: amplifier, gain: 0 }
  env: { type: envelope, attack: 5 ms, decay: 500 ms, sustain: 75 %, release: 250 ms, curve: 0.5 }
  hpf: { type: filter, mode: highpass, cutoff: 30 Hz }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> osc.freq
  - note.gate -> bloom.gate
  - note.gate -> env.gate
  - bloom -> reach.a
  - feedback -> reach.b
  - note.velocity -> reach.b * 0.3
  - reach -> loop.gain
  - osc -> hpf
  - hpf -> amp
  - osc -> loop
  - loop -> osc.phase * 0.26
  - env -> amp.gain
  - amp -> out * -16 dB
