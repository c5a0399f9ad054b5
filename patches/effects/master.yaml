format: 1
name: master
about: For the end of a mix, a rumble filter, gentle compression and a limiter at -1 dB.
effects:
  modules:
    push: { type: input, value: 0.3 }
    rumble: { type: filter, mode: highpass, cutoff: 25 Hz }
    glue: { type: compressor, threshold: -16 dB, ratio: 2, attack: 25 ms, release: 180 ms }
    ceiling: { type: limiter, ceiling: -1 dB }
  pipes:
    - voices -> rumble
    - rumble -> glue
    - glue -> ceiling
    - ceiling -> out
    - push -> ceiling.gain * 3
