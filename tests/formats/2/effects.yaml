# The effects of two letters, in a song without ticks.
format: 2
instruments:
  - name: saw
    modules: { osc: { type: oscillator, wave: saw }, filter: tracker-filter }
    pipes: [note.pitch -> osc.freq, osc -> filter, filter -> out * 0.3]
tracks: [{ name: a, effects: 2 }, { name: b, effects: 2 }]
patterns:
  p:
    rows: 8
    grid: |
      00 | C-3 01 .. EU40 MV60 | ... .. .. HV60
      01 | ... .. .. ED80 MO20 | ... .. .. HO10
      02 | ... .. .. EO20 ML40 | ... .. .. HU10 HL0101
      03 | ... .. .. EI10 MR80 | ... .. .. HD20 HK03
      04 | ... .. .. EG MI40 | ... .. .. HI30 K04
      05 | ... .. .. MPFF EV8F
      06 | ... .. .. MS01 ET10 | ... .. .. J02
  q:
    rows: 2
    grid: 00 | ... .. .. EN02 | ... .. .. J00
  r:
    rows: 2
    grid: 01 | G-3 | ... .. .. J01 HJ
order: [p, q, r]
