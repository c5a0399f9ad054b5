format: 2
name: shimmer
about: A hall that answers one and two octaves higher.
effects:
  modules:
    amount: { type: input, value: 0.5 }
    octave: { type: shifter, tune: 12 }
    near: { type: reverb, decay: 2.5 s, size: 80 %, predelay: 40 ms, low_cut: 200 Hz, mix: 100 % }
    higher: { type: shifter, tune: 12 }
    far: { type: reverb, decay: 4 s, size: 100 %, predelay: 120 ms, low_cut: 400 Hz, mix: 100 % }
    wet: { type: amplifier, gain: 0 }
  pipes:
    - voices -> out
    - voices -> octave
    - voices -> near * 0.5
    - octave -> near
    - near -> wet
    - near -> higher
    - higher -> far * 0.5
    - far -> wet
    - amount -> wet.gain
    - wet -> out
