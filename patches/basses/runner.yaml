format: 2
name: runner
about: One held key plays a bass line of sixteenths, with rests and ties, in time with the song.
mode: legato
voices: 1
modules:
  open: { type: input, value: 0.5 }
  line: { type: sequencer, length: 16, step3: 12, step6: 10, step7: 12, step11: 7, step12: 3, step14: -2, step15: 12, step16: 7, gate2: 25 %, gate4: 0 %, gate6: 100 %, gate8: 25 %, gate10: 0 %, gate11: 100 %, gate15: 25 % }
  held: { type: multiply }
  osc: { type: oscillator, wave: saw }
  env: { type: envelope, attack: 2 ms, decay: 220 ms, sustain: 45 %, release: 60 ms, curve: 0.6 }
  lpf: { type: ladder, cutoff: 220 Hz, resonance: 50 % }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> osc.freq
  - note.gate -> line.reset
  - line -> osc.freq
  - line.gates -> held.a
  - note.gate -> held.b
  - held -> env.gate
  - osc -> lpf
  - note.pitch -> lpf.cutoff * 0.8
  - open -> lpf.cutoff * 3
  - env -> lpf.cutoff * 2.5
  - lpf -> amp
  - env -> amp.gain
  - amp -> out * -8 dB
