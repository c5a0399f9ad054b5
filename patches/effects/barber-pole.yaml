format: 2
name: barber-pole
about: A phaser that rises for ever, from a shift of a fraction of a hertz.
effects:
  modules:
    speed: { type: input, value: 0.4 }
    fall: { type: input, value: 0 }
    pole: { type: shifter, shift: 0.1 Hz, mix: 50 % }
  pipes:
    - voices -> pole
    - speed -> pole.shift * 6
    - fall -> pole.direction * -2
    - pole -> out * 3 dB
