format: 1
name: pump
about: Ducks the sound on every beat, like a side-chain with no kick.
effects:
  modules:
    depth: { type: input, value: 0.7 }
    beat: { type: lfo, shape: rise, beats: 1, start: free, swing: up }
    dip: { type: range, from_low: 0, from_high: 0.55, to_low: 1, to_high: 0, beyond: clamp }
    soften: { type: slew, rise: 6 ms, fall: 6 ms }
    reach: { type: multiply }
    amp: { type: amplifier }
  pipes:
    - beat -> dip
    - dip -> soften
    - soften -> reach.a
    - depth -> reach.b
    - reach -> amp.gain * -1
    - voices -> amp
    - amp -> out
