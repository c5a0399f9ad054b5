format: 1
name: gated-room
about: A big room cut off short, for drums.
effects:
  modules:
    amount: { type: input, value: 0.6 }
    room: { type: reverb, decay: 2.5 s, size: 50 %, damping: 30 %, predelay: 0, low_cut: 200 Hz, mix: 100 % }
    door: { type: gate, threshold: -30 dB, hold: 130 ms, release: 50 ms }
    wet: { type: amplifier, gain: 0 }
  pipes:
    - voices -> out
    - voices -> room
    - room -> door
    - door -> wet
    - wet -> out
    - voices -> door.side
    - amount -> wet.gain
