# A saved file leaves defaults out, so no module's may change. Each type plays in turn.
format: 1
tempo: 150
instruments:
  - { name: oscillator, voices: 1, modules: { m: { type: oscillator } }, pipes: [m -> out * 0.2] }
  - { name: unison, voices: 1, modules: { m: { type: unison } }, pipes: [m -> out * 0.2] }
  - { name: additive, voices: 1, modules: { m: { type: additive } }, pipes: [m -> out * 0.2] }
  - { name: wavetable, voices: 1, modules: { m: { type: wavetable } }, pipes: [m -> out * 0.2] }
  - { name: string, voices: 1, modules: { m: { type: string } }, pipes: [note.gate -> m.gate, m -> out * 0.2] }
  - { name: noise, voices: 1, modules: { m: { type: noise } }, pipes: [m -> out * 0.2] }
  - { name: envelope, voices: 1, modules: { m: { type: envelope } }, pipes: [note.gate -> m.gate, m -> out * 0.2] }
  - { name: lfo, voices: 1, modules: { m: { type: lfo } }, pipes: [m -> out * 0.2] }
  - { name: hold, voices: 1, modules: { m: { type: hold }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, note.gate -> m.trigger, m -> out * 0.2] }
  - { name: slew, voices: 1, modules: { m: { type: slew }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: follower, voices: 1, modules: { m: { type: follower }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: filter, voices: 1, modules: { m: { type: filter }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: ladder, voices: 1, modules: { m: { type: ladder }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: eq, voices: 1, modules: { m: { type: eq }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: comb, voices: 1, modules: { m: { type: comb }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: distortion, voices: 1, modules: { m: { type: distortion }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: crusher, voices: 1, modules: { m: { type: crusher }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: chorus, voices: 1, modules: { m: { type: chorus }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: flanger, voices: 1, modules: { m: { type: flanger }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: phaser, voices: 1, modules: { m: { type: phaser }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: tremolo, voices: 1, modules: { m: { type: tremolo }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: vibrato, voices: 1, modules: { m: { type: vibrato }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: compressor, voices: 1, modules: { m: { type: compressor }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: limiter, voices: 1, modules: { m: { type: limiter }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: gate, voices: 1, modules: { m: { type: gate }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: width, voices: 1, modules: { m: { type: width }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: delay, voices: 1, modules: { m: { type: delay }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: reverb, voices: 1, modules: { m: { type: reverb }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: convolver, voices: 1, modules: { m: { type: convolver }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: amplifier, voices: 1, modules: { m: { type: amplifier }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: pan, voices: 1, modules: { m: { type: pan }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: crossfade, voices: 1, modules: { m: { type: crossfade }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.a, saw -> m.b, m -> out * 0.2] }
  - { name: split, voices: 1, modules: { m: { type: split }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
  - { name: join, voices: 1, modules: { m: { type: join }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.left, m -> out * 0.2] }
  - { name: keys, voices: 1, modules: { m: { type: keys }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, note.key -> m.key, m -> out * 0.2] }
  - { name: multiply, voices: 1, modules: { m: { type: multiply }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.a, saw -> m.b, m -> out * 0.2] }
  - { name: range, voices: 1, modules: { m: { type: range }, saw: { type: oscillator, wave: saw } }, pipes: [saw -> m.in, m -> out * 0.2] }
tracks: [a]
patterns:
  all:
    rows: 111
    grid: |
      000 | C-4 01
      003 | C-4 02
      006 | C-4 03
      009 | C-4 04
      012 | C-4 05
      015 | C-4 06
      018 | C-4 07
      021 | C-4 08
      024 | C-4 09
      027 | C-4 0A
      030 | C-4 0B
      033 | C-4 0C
      036 | C-4 0D
      039 | C-4 0E
      042 | C-4 0F
      045 | C-4 10
      048 | C-4 11
      051 | C-4 12
      054 | C-4 13
      057 | C-4 14
      060 | C-4 15
      063 | C-4 16
      066 | C-4 17
      069 | C-4 18
      072 | C-4 19
      075 | C-4 1A
      078 | C-4 1B
      081 | C-4 1C
      084 | C-4 1D
      087 | C-4 1E
      090 | C-4 1F
      093 | C-4 20
      096 | C-4 21
      099 | C-4 22
      102 | C-4 23
      105 | C-4 24
      108 | C-4 25
order: [all]
