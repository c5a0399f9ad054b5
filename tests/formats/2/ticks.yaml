# Every setting of a song with ticks, and the modules and inputs that came with them.
format: 2
title: Ticks
message:
  - A first line
  - "  and a second"
tempo: 140
ticks:
  per_row: 5
  slides: periods
  periods: 113 to 856
  quarter_periods: true
  vibrato_depth: -1
  tremolo_depth: 0.5
  first_tick: rest
  arpeggio_from_end: true
  tremor_holds: true
  whole_frames: true
instruments:
  - name: tone
    next_note: continue
    duplicates: same-key
    duplicate_action: fade
    fade_out: 200 ms
    modules:
      sampler: { type: sampler, mode: held, loop: forward, attack: 5 ms, tail: 5 ms, zones: [{ file: tone.wav }] }
      env:
        type: multi-envelope
        motion: ramps
        start: carry
        points: [{ time: 0 beats, level: 1 }, { time: 1 beat, level: 0.3, sustain: hold }, { time: 1.5 beats, level: 0 }]
      filter: { type: tracker-filter, cutoff: 0, range: wide }
      amp: { type: amplifier, gain: 0 }
      pan: { type: pan, law: root, sweep: 0.3 }
    pipes:
      - note.gate -> sampler.gate
      - note.pitch -> sampler.freq
      - note.offset -> sampler.skip * 65536
      - note.gate -> env.gate
      - note.cutoff -> filter.cutoff
      - note.resonance -> filter.resonance
      - note.pan -> pan.position
      - sampler -> filter
      - filter -> amp
      - env -> amp.gain
      - amp -> pan
      - pan -> out * 0.3
tracks:
  - { name: a, effects: 2, pan: -0.5, level: 0.8 }
  - { name: b, effects: 2, pan: surround }
patterns:
  p:
    rows: 12
    grid: |
      00 | C-4 01 .. A37
      01 | ... .. .. U10 MF30
      02 | E-4 .. .. G08 MQ40
      03 | ... .. .. V88 T88
      04 | E-4 .. 40 S01 ET12 | G-4 01 .. O08
      05 | ... .. 7F R32 ER11 | ... .. .. I10 K07
      06 | ... .. .. EE02 EV8F | ... .. .. D20
      07 | ... .. .. EC02 | ... .. .. C03
      08 | C-5 01 .. EEFF EW02 | ... .. .. HR01
      09 | ... .. .. V44 EN10
      10 | OFF
