format: 1
name: harpsichord
about: A bright quilled string with a second an octave above.
voices: 8
velocity: false
modules:
  octave: { type: input, value: 0.5 }
  eight: { type: string, decay: 4 s, release: 140 ms, damping: 9 %, position: 11 % }
  four: { type: string, freq: 523.5 Hz, decay: 2.5 s, release: 140 ms, damping: 14 %, position: 16 %, pluck: 0 }
pipes:
  - note.pitch -> eight.freq
  - note.pitch -> four.freq
  - note.gate -> eight.gate
  - note.gate -> four.gate
  - octave -> four.pluck
  - note.pitch -> eight.decay * -0.5
  - eight -> out * -11.5 dB
  - four -> out * -11.5 dB
effects:
  modules:
    case: { type: filter, mode: highpass, cutoff: 160 Hz }
  pipes:
    - voices -> case
    - case -> out
