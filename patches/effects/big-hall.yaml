format: 1
name: big-hall
about: A long, dark hall that ducks while the sound itself plays.
effects:
  modules:
    amount: { type: input, value: 0.5 }
    length: { type: input, value: 0.5 }
    hall: { type: reverb, decay: 1.8 s, size: 90 %, damping: 60 %, predelay: 30 ms, low_cut: 180 Hz, mix: 100 % }
    duck: { type: compressor, threshold: -26 dB, ratio: 2, release: 300 ms }
    wet: { type: amplifier, gain: 0 }
  pipes:
    - voices -> out
    - voices -> hall
    - hall -> duck
    - duck -> wet
    - wet -> out
    - voices -> duck.side
    - amount -> wet.gain
    - length -> hall.decay * 2.5
