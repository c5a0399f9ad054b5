format: 1
name: lo-fi
about: A worn cassette of an old sampler, wavering, grainy and narrow.
effects:
  modules:
    wear: { type: input, value: 0.5 }
    wow: { type: vibrato, rate: 0.7 Hz, depth: 0 }
    grain: { type: crusher, bits: 10, rate: 26 kHz }
    lows: { type: filter, mode: highpass, cutoff: 110 Hz }
    highs: { type: filter, cutoff: 8 kHz }
  pipes:
    - voices -> wow
    - wow -> grain
    - grain -> lows
    - lows -> highs
    - highs -> out
    - wear -> wow.depth * 0.25
    - wear -> grain.rate * -1.5
    - wear -> highs.cutoff * -2
