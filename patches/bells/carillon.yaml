format: 2
name: carillon
about: Tower bells with their minor third, each a pair of resonators that beat slowly.
voices: 8
modules:
  clapper: { type: input, value: 0.5 }
  ring: { type: input, value: 0.5 }
  bell: { type: modal, material: bell, decay: 2.4 s, damping: 30 %, brightness: 35 %, position: 6 % }
  twin: { type: modal, material: bell, freq: 262.2 Hz, decay: 2.2 s, damping: 35 %, brightness: 35 %, position: 12 % }
  force: { type: constant, value: 0 }
pipes:
  - note.gate -> bell.gate
  - note.gate -> twin.gate
  - note.pitch -> bell.freq
  - note.pitch -> twin.freq
  - clapper -> force.value * 0.5
  - note.velocity -> force.value * 0.2
  - force -> bell.brightness
  - force -> twin.brightness
  - ring -> bell.decay * 1.5
  - ring -> twin.decay * 1.5
  - bell -> out * -13 dB
  - twin -> out.left * -21 dB
  - twin -> out.right * -25 dB
