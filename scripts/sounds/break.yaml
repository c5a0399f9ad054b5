# patches/sounds/break.flac: two bars. At this tempo a row is exactly 5250 frames at 44.1 kHz.
tempo: 126
instruments:
  - { name: kick, patch: kick, punch: 0.7, length: 0.1 }
  - { name: snare, patch: snare, length: 0.35 }
  - { name: hat, patch: hat }
tracks: [kick, snare, hat]
mix:
  modules:
    room: { type: reverb, decay: 450 ms, size: 30 %, damping: 55 %, predelay: 6 ms, low_cut: 220 Hz, mix: 100 % }
    tape: { type: filter, cutoff: 12 kHz }
  pipes:
    - kick -> tape
    - kick -> room * -18 dB
    - snare -> tape * 2 dB
    - snare -> room * -8 dB
    - hat -> tape * -1 dB
    - hat -> room * -14 dB
    - room -> tape
    - tape -> out
patterns:
  break:
    rows: 32
    grid: |
      00 | D-4 01 7F |           | C-4 03 68
      02 |           |           | C-4 03 70
      03 | D-4 01 58 |           |
      04 |           | D-4 02 7F | C-4 03 60
      06 |           |           | C-4 03 74
      07 |           | C#4 02 38 |
      08 |           |           | C-4 03 7F
      10 | D-4 01 78 |           | C-4 03 60
      12 |           | D-4 02 7C | C-4 03 60
      14 |           |           | C-4 03 70 SA0
      16 | D-4 01 7F |           | C-4 03 68
      18 | D-4 01 68 |           | C-4 03 60
      20 |           | D-4 02 7F | C-4 03 60
      22 |           |           | C-4 03 74
      23 |           | C#4 02 34 |
      24 |           |           | C-4 03 7F
      26 |           |           | C-4 03 70
      27 | D-4 01 70 |           |
      28 |           | D#4 02 7F | C-4 03 60
      30 |           |           | C-4 03 74
      31 |           | C#4 02 40 |
