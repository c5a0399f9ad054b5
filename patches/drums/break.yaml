format: 2
name: break
about: Two bars of drums at the song's tempo on C-4, and their 21 slices on the keys above.
voices: 4
next_note: cut
modules:
  sampler:
    type: sampler
    mode: held
    zones:
      - file: ../sounds/break.flac
        fit: pitch
        beats: 8
        slices: 0 10500 15750 21000 31500 36750 42000 52500 63000 73500 84000 94500 105000 115500 120750 126000 136500 141750 147000 157500 162750
pipes:
  - note.gate -> sampler.gate
  - note.pitch -> sampler.freq
  - note.offset -> sampler.start
  - note.key -> sampler.key
  - note.velocity -> sampler.velocity
  - note.slice -> sampler.slice
  - sampler -> out * -4 dB
