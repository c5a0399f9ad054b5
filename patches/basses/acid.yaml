format: 1
name: acid
about: A squelching saw through a ladder and an overdrive. Hard notes bite, and tied notes slide.
voices: 1
mode: legato
glide: 60 ms
modules:
  cutoff: { type: input, value: 0.35 }
  squelch: { type: input, value: 0.7 }
  decay: { type: input, value: 0.4 }
  osc: { type: oscillator, wave: saw }
  snap: { type: envelope, attack: 2 ms, decay: 200 ms, sustain: 0, release: 100 ms, curve: 0.7 }
  accent: { type: multiply }
  env: { type: envelope, attack: 2 ms, decay: 1 s, sustain: 70 %, release: 30 ms, curve: 0.3 }
  lpf: { type: ladder, cutoff: 130 Hz, resonance: 15 %, drive: 0.8 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> osc.freq
  - note.gate -> snap.gate
  - note.gate -> env.gate
  - osc -> lpf
  - lpf -> amp
  - cutoff -> lpf.cutoff * 4
  - squelch -> lpf.resonance * 0.75
  - decay -> snap.decay * 2.5
  - snap -> accent.a
  - note.velocity -> accent.b
  - accent -> lpf.cutoff * 3.2
  - env -> amp.gain
  - amp -> out
effects:
  modules:
    drive: { type: distortion, drive: 2.5 }
    hpf: { type: filter, mode: highpass, cutoff: 25 Hz }
  pipes:
    - voices -> drive
    - drive -> hpf
    - hpf -> out * -13.5 dB
