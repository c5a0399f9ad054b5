format: 2
name: wind-chimes
about: Bars that wander round the held key, on the pentatonic scale of C in the song's tuning.
voices: 4
modules:
  wander: { type: input, value: 0.6 }
  wind: { type: lfo, shape: drift, rate: 2.3 Hz }
  reach: { type: multiply }
  scale: { type: quantizer, scale: major pentatonic }
  gusts: { type: sequencer, direction: random, beats: 1/3, length: 5, gate5: 0 % }
  held: { type: multiply }
  tone: { type: hold }
  bar: { type: modal, material: bar, decay: 900 ms, damping: 45 %, brightness: 50 %, position: 42 % }
pipes:
  - wind -> reach.a
  - wander -> reach.b * 1.5
  - note.pitch -> scale
  - reach -> scale
  - gusts.gates -> held.a
  - note.gate -> held.b
  - scale -> tone
  - held -> tone.trigger
  - tone -> bar.freq
  - held -> bar.gate
  - bar -> out * -7 dB
effects:
  modules:
    echo: { type: delay, mode: pingpong, beats: 1/2, feedback: 35 %, damping: 40 %, mix: 25 % }
  pipes:
    - voices -> echo
    - echo -> out
