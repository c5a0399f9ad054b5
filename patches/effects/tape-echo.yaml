format: 1
name: tape-echo
about: Echoes that waver, thin out and darken, as on a loop of tape.
effects:
  modules:
    amount: { type: input, value: 0.4 }
    repeats: { type: input, value: 0.5 }
    tape: { type: delay, beats: 0.75, feedback: 0, mix: 100 % }
    wow: { type: vibrato, rate: 0.9 Hz, depth: 0.08 }
    lows: { type: filter, mode: highpass, cutoff: 220 Hz }
    highs: { type: ladder, cutoff: 4.5 kHz, resonance: 0 }
    again: { type: amplifier, gain: 0 }
    wet: { type: amplifier, gain: 0 }
  pipes:
    - voices -> out
    - voices -> tape
    - tape -> wow
    - wow -> lows
    - lows -> highs
    - highs -> wet
    - wet -> out
    - amount -> wet.gain
    - repeats -> again.gain * 0.9
    - highs -> again
    - again -> tape
