format: 1
name: auto-wah
about: A resonant filter that opens as the sound gets louder.
effects:
  modules:
    sense: { type: input, value: 0.5 }
    level: { type: follower, attack: 8 ms, release: 120 ms }
    reach: { type: multiply }
    pedal: { type: range, from_low: 0, from_high: 0.15, beyond: clamp }
    wah: { type: filter, cutoff: 300 Hz, q: 4 }
  pipes:
    - voices -> level
    - level -> reach.a
    - sense -> reach.b
    - reach -> pedal
    - pedal -> wah.cutoff * 3
    - voices -> wah
    - wah -> out * 0.7
