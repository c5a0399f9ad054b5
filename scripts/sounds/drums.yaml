# The kit in patches/sounds/drums. Each pattern is one hit, and names its file. scripts/render-sounds renders them.
tempo: 240
instruments:
  - { name: kick, patch: kick, punch: 0.6, length: 0.45 }
  - { name: snare, patch: snare, length: 0.55 }
  - { name: clap, patch: clap }
  - { name: hat, patch: hat }
  - { name: tom, patch: tom }
  - { name: crash, patch: crash, length: 0.3 }
  - { name: kit, patch: kit }
tracks: [hit]
mix:
  modules:
    dry: amplifier
    room: { type: reverb, decay: 350 ms, size: 25 %, damping: 50 %, predelay: 4 ms, low_cut: 250 Hz, mix: 100 % }
  pipes:
    - kick -> dry
    - snare -> dry
    - clap -> dry
    - hat -> dry
    - tom -> dry
    - crash -> dry
    - kit -> dry
    - dry -> out
    - dry -> room
    - room -> out * -14 dB
patterns:
  01-kick: { rows: 1, grid: 0 | C-4 01 7F }
  02-snare: { rows: 1, grid: 0 | C-4 02 7F }
  03-snare-soft: { rows: 1, grid: 0 | B-3 02 48 }
  04-rim: { rows: 1, grid: 0 | C#2 07 7F }
  05-clap: { rows: 1, grid: 0 | C-4 03 7F }
  06-hat: { rows: 1, grid: 0 | C-4 04 7F }
  07-hat-2: { rows: 1, grid: 0 | C#4 04 78 }
  08-hat-3: { rows: 1, grid: 0 | B-3 04 74 }
  09-open-hat: { rows: 1, grid: 0 | C-4 04 7F SF0 }
  10-tom: { rows: 1, grid: 0 | C-4 05 7F }
  11-cowbell: { rows: 1, grid: 0 | G#3 07 7F }
  12-crash: { rows: 1, grid: 0 | C-4 06 7F }
