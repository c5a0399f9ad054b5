# The later modules of format 2 at their defaults, each in turn, and then with their options.
format: 2
tempo: 150
tuning: { divisions: 19 }
instruments:
  - { name: granular, modules: { m: { type: granular, file: break.wav } }, pipes: [m -> out * 0.5] }
  - { name: wavefolder, modules: { m: wavefolder, o: oscillator }, pipes: [o -> m, m -> out * 0.2] }
  - { name: modal, next_note: cut, modules: { m: modal }, pipes: [note.gate -> m.gate, m -> out * 0.3] }
  - { name: vocoder, next_note: cut, modules: { m: vocoder, o: { type: oscillator, wave: saw }, n: noise }, pipes: [o -> m, n -> m.side, m -> out * 0.3] }
  - { name: shifter, next_note: cut, modules: { m: { type: shifter, tune: 7, shift: 300 Hz }, o: oscillator }, pipes: [o -> m, m -> out * 0.2] }
  - { name: sequencer, modules: { m: { type: sequencer, step2: 12 }, o: oscillator, a: { type: amplifier, gain: 0.5 } }, pipes: [m -> o.freq, m.gates -> a.gain, o -> a, a -> out * 0.2] }
  - { name: quantizer, modules: { m: { type: quantizer, in: 0.3 }, o: oscillator }, pipes: [m -> o.freq * 12, o -> out * 0.2] }
  - name: options
    modules:
      steps: { type: sequencer, direction: backward, start: free, length: 3, step1: 9, step2: 17 }
      scale: { type: quantizer, scale: custom, root: D-4, note2: 11 }
      drum: { type: modal, material: membrane, decay: 200 ms }
      grains: { type: granular, file: tone.wav, interpolation: cubic }
      talk: { type: vocoder, bands: 8 }
    pipes: [steps -> scale, scale -> drum.freq, steps.gates -> drum.gate, drum -> talk, grains -> talk.side, talk -> out * 0.3]
  - { name: fade, modules: { o: oscillator, m: { type: delay, beats: 1/2, mix: 1 } }, next_note: cut, pipes: [o -> m, m -> out * 0.2] }
  - { name: tape, modules: { o: oscillator, m: { type: delay, beats: 1/2, mix: 1, retime: tape } }, pipes: [o -> m, m -> out * 0.2] }
tracks: [a]
patterns:
  all:
    rows: 44
    grid: |
      00 | C-4 01
      04 | C-4 02
      07 | C-4 03
      11 | C-4 04
      14 | C-4 05
      17 | C-4 06
      21 | C-4 07
      24 | C-4 08
      30 | C-4 09
      34 | ... .. .. F06400
      36 | C-4 0A
      40 | ... .. .. F09600
