format: 1
name: boom
about: A long, tuned drum-machine kick that plays bass lines.
voices: 1
mode: mono
modules:
  grit: { type: input, value: 0.3 }
  drop: { type: envelope, mode: oneshot, attack: 0, decay: 60 ms, curve: 1 }
  osc: { type: oscillator }
  env: { type: envelope, attack: 0.7 ms, decay: 2.2 s, sustain: 0, release: 200 ms, curve: 0.6 }
  amp: { type: amplifier, gain: 0 }
  drive: { type: distortion, drive: 0.8 }
pipes:
  - note.pitch -> osc.freq
  - note.gate -> drop.gate
  - note.gate -> env.gate
  - drop -> osc.freq * 1.6
  - osc -> amp
  - amp -> drive
  - drive -> out * -14 dB
  - env -> amp.gain
  - grit -> drive.drive * 4
