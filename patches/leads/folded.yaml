format: 1
name: folded
about: A sine through a wavefolder, which blooms and closes like a struck gong.
voices: 3
modules:
  fold: { type: input, value: 0.5 }
  osc: { type: oscillator }
  bloom: { type: envelope, attack: 25 ms, decay: 1.1 s, sustain: 25 %, release: 300 ms, curve: 0.7 }
  reach: { type: multiply }
  folder: { type: distortion, mode: fold, drive: 0.8 }
  env: { type: envelope, attack: 3 ms, decay: 900 ms, sustain: 60 %, release: 300 ms, curve: 0.6 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> osc.freq
  - note.gate -> bloom.gate
  - note.gate -> env.gate
  - bloom -> reach.a
  - fold -> reach.b
  - note.velocity -> reach.b * 0.4
  - reach -> folder.drive * 7
  - osc -> folder
  - folder -> amp
  - env -> amp.gain
  - amp -> out * -18.5 dB
