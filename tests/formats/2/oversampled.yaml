# Each rate of format 2, in a voice, in effects, in a nested patch and in the mix.
format: 2
tempo: 150
instruments:
  - name: sync
    oversample: 8
    modules: { master: oscillator, slave: { type: oscillator, wave: saw, tune: 17 } }
    pipes: [note.pitch -> master.freq, note.pitch -> slave.freq, master -> slave.sync, slave -> out * 0.2]
  - name: driven
    oversample: 4
    modules: { osc: { type: oscillator, wave: square } }
    pipes: [note.pitch -> osc.freq, osc -> out]
    effects:
      modules: { lpf: { type: ladder, cutoff: 9 kHz, drive: 6 } }
      pipes: [voices -> lpf, lpf -> out * 0.05, voices -> out * -0.1]
  - name: loop
    modules:
      inner: { type: patch, oversample: 2, modules: { osc: oscillator }, pipes: [note.pitch -> osc.freq, osc -> osc.phase * 0.1, osc -> out] }
    pipes: [inner -> out * 0.2]
mix:
  modules:
    ring: { type: patch, oversample: 2, modules: { in: input, by: multiply }, pipes: [in -> by.a, in -> by.b, by -> out] }
  pipes: [sync -> out, driven -> out, loop -> out, loop -> ring, ring -> out]
tracks: [a]
patterns:
  all:
    rows: 9
    grid: |
      00 | C-7 01
      03 | E-6 02
      06 | G-6 03
