format: 1
instruments:
  - name: keys
    midi_in: 2
    bend_range: 12 st
    modules:
      amp: { type: amplifier }
    pipes:
      - note.bend -> amp
      - note.wheel -> amp
      - note.pressure -> amp
      - note.cc74 -> amp.gain
      - amp -> out
  - { name: rack, midi_out: { port: "Synth:MIDI 1", channel: 16, program: 128 } }
  - { name: drums, midi_out: TR-8 }
knobs:
  - { cc: 21, channel: 1, sets: keys.amp.gain }
  - { cc: 119, sets: keys.amp.gain }
patterns:
  main: { rows: 1 }
