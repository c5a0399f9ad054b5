# Every drum is the same two generators: a pair of sines for the skin, and filtered noise and metal for the rest.
# Each `keys` module is 1 on its own key, so its pipes are that drum's settings.
format: 1
name: kit
about: A whole drum kit on the General MIDI keys, from the kick on C-2 and the snare on D-2 up to A-5.
voices: 8
modules:
  drop: { type: envelope, mode: oneshot, attack: 0, decay: 90 ms, curve: 1 }
  bend: { type: multiply }
  tone: { type: oscillator, freq: 200 Hz }
  over: { type: oscillator, freq: 200 Hz }
  overtone: { type: amplifier, gain: 0 }
  skin: { type: amplifier, gain: 0 }
  ring: { type: envelope, mode: oneshot, attack: 0.4 ms, decay: 50 ms, curve: 1 }
  body: { type: amplifier, gain: 0 }
  hiss: { type: noise }
  white: { type: amplifier, gain: 0 }
  one: { type: oscillator, wave: square, freq: 317 Hz }
  two: { type: oscillator, wave: square, freq: 1123 Hz }
  clash: { type: multiply }
  metal: { type: amplifier, gain: 0 }
  hpf: { type: filter, mode: highpass, cutoff: 1 kHz, q: 0.9 }
  lpf: { type: filter, cutoff: 8 kHz }
  shake: { type: lfo, shape: rise, rate: 50 Hz, swing: up }
  rattle: { type: multiply }
  beads: { type: amplifier }
  fizz: { type: envelope, mode: oneshot, attack: 0.3 ms, decay: 50 ms, curve: 1 }
  wires: { type: amplifier, gain: 0 }
  place: { type: pan }
  deep-kick: { type: keys, in: 1, low: B-1, high: B-1 }
  kick: { type: keys, in: 1, low: C-2, high: C-2 }
  rim: { type: keys, in: 1, low: C#2, high: C#2 }
  snare: { type: keys, in: 1, low: D-2, high: D-2 }
  clap: { type: keys, in: 1, low: D#2, high: D#2 }
  tight-snare: { type: keys, in: 1, low: E-2, high: E-2 }
  tom1: { type: keys, in: 1, low: F-2, high: F-2 }
  hat: { type: keys, in: 1, low: F#2, high: F#2 }
  tom2: { type: keys, in: 1, low: G-2, high: G-2 }
  pedal-hat: { type: keys, in: 1, low: G#2, high: G#2 }
  tom3: { type: keys, in: 1, low: A-2, high: A-2 }
  open-hat: { type: keys, in: 1, low: A#2, high: A#2 }
  tom4: { type: keys, in: 1, low: B-2, high: B-2 }
  tom5: { type: keys, in: 1, low: C-3, high: C-3 }
  crash: { type: keys, in: 1, low: C#3, high: C#3 }
  tom6: { type: keys, in: 1, low: D-3, high: D-3 }
  ride: { type: keys, in: 1, low: D#3, high: D#3 }
  china: { type: keys, in: 1, low: E-3, high: E-3 }
  ride-bell: { type: keys, in: 1, low: F-3, high: F-3 }
  tambourine: { type: keys, in: 1, low: F#3, high: F#3 }
  splash: { type: keys, in: 1, low: G-3, high: G-3 }
  cowbell: { type: keys, in: 1, low: G#3, high: G#3 }
  crash2: { type: keys, in: 1, low: A-3, high: A-3 }
  vibraslap: { type: keys, in: 1, low: A#3, high: A#3 }
  ride2: { type: keys, in: 1, low: B-3, high: B-3 }
  high-bongo: { type: keys, in: 1, low: C-4, high: C-4 }
  low-bongo: { type: keys, in: 1, low: C#4, high: C#4 }
  muted-conga: { type: keys, in: 1, low: D-4, high: D-4 }
  high-conga: { type: keys, in: 1, low: D#4, high: D#4 }
  low-conga: { type: keys, in: 1, low: E-4, high: E-4 }
  high-timbale: { type: keys, in: 1, low: F-4, high: F-4 }
  low-timbale: { type: keys, in: 1, low: F#4, high: F#4 }
  high-agogo: { type: keys, in: 1, low: G-4, high: G-4 }
  low-agogo: { type: keys, in: 1, low: G#4, high: G#4 }
  cabasa: { type: keys, in: 1, low: A-4, high: A-4 }
  maracas: { type: keys, in: 1, low: A#4, high: A#4 }
  short-whistle: { type: keys, in: 1, low: B-4, high: B-4 }
  long-whistle: { type: keys, in: 1, low: C-5, high: C-5 }
  short-guiro: { type: keys, in: 1, low: C#5, high: C#5 }
  long-guiro: { type: keys, in: 1, low: D-5, high: D-5 }
  claves: { type: keys, in: 1, low: D#5, high: D#5 }
  high-block: { type: keys, in: 1, low: E-5, high: E-5 }
  low-block: { type: keys, in: 1, low: F-5, high: F-5 }
  muted-cuica: { type: keys, in: 1, low: F#5, high: F#5 }
  open-cuica: { type: keys, in: 1, low: G-5, high: G-5 }
  muted-triangle: { type: keys, in: 1, low: G#5, high: G#5 }
  triangle: { type: keys, in: 1, low: A-5, high: A-5 }
pipes:
  - note.gate -> drop.gate
  - note.gate -> ring.gate
  - note.gate -> fizz.gate
  - drop -> bend.a
  - bend -> tone.freq
  - bend -> over.freq
  - tone -> skin
  - over -> overtone
  - overtone -> skin
  - skin -> body
  - body -> place
  - ring -> body.gain
  - hiss -> white
  - white -> hpf
  - note.random -> two.phase * 0.5
  - one -> clash.a
  - two -> clash.b
  - clash -> metal
  - metal -> hpf
  - hpf -> lpf
  - lpf -> beads
  - beads -> wires
  - wires -> place
  - place -> out
  - shake -> rattle.a
  - rattle -> beads.gain * -1
  - fizz -> wires.gain
  - note.key -> deep-kick.key
  - deep-kick -> tone.tune * -25.8
  - deep-kick -> bend.b * 1.5
  - deep-kick -> ring.decay * 3.58
  - deep-kick -> skin.gain * 0.61
  - deep-kick -> white.gain * 0.15
  - deep-kick -> hpf.cutoff * -0.74
  - deep-kick -> lpf.cutoff * -1.42
  - deep-kick -> fizz.decay * -0.74
  - note.key -> kick.key
  - kick -> tone.tune * -23.7
  - kick -> bend.b * 1.9
  - kick -> ring.decay * 3.17
  - kick -> skin.gain * 0.62
  - kick -> white.gain * 0.22
  - kick -> hpf.cutoff * -0.15
  - kick -> lpf.cutoff * -0.68
  - kick -> fizz.decay * -1
  - note.key -> rim.key
  - rim -> tone.tune * 14.8
  - rim -> bend.b * 0.2
  - rim -> ring.decay * 0.26
  - rim -> skin.gain * 0.36
  - rim -> drop.decay * -1.91
  - rim -> over.tune * 37
  - rim -> overtone.gain * 0.7
  - rim -> white.gain * 0.22
  - rim -> hpf.cutoff * 0.58
  - rim -> lpf.cutoff * -0.19
  - rim -> fizz.decay * -0.74
  - rim -> place.position * -0.1
  - note.key -> snare.key
  - snare -> tone.tune * -1.6
  - snare -> bend.b * 0.5
  - snare -> ring.decay * 2
  - snare -> skin.gain * 0.35
  - snare -> drop.decay * -0.17
  - snare -> over.tune * 8.5
  - snare -> overtone.gain * 0.35
  - snare -> white.gain * 0.39
  - snare -> hpf.cutoff * -0.15
  - snare -> lpf.cutoff * 0.09
  - snare -> fizz.decay * 2.58
  - note.key -> clap.key
  - clap -> white.gain * 1.9
  - clap -> hpf.cutoff * -0.15
  - clap -> lpf.cutoff * -1.93
  - clap -> fizz.decay * 2.58
  - clap -> shake.rate * 0.58
  - clap -> rattle.b * 0.7
  - clap -> place.position * 0.1
  - note.key -> tight-snare.key
  - tight-snare -> tone.tune * 1.3
  - tight-snare -> bend.b * 0.7
  - tight-snare -> ring.decay * 1.58
  - tight-snare -> skin.gain * 0.38
  - tight-snare -> drop.decay * -0.58
  - tight-snare -> over.tune * 9.4
  - tight-snare -> overtone.gain * 0.3
  - tight-snare -> white.gain * 0.48
  - tight-snare -> hpf.cutoff * 0.58
  - tight-snare -> lpf.cutoff * 0.46
  - tight-snare -> fizz.decay * 2.26
  - note.key -> tom1.key
  - tom1 -> tone.tune * -16.3
  - tom1 -> bend.b * 0.6
  - tom1 -> ring.decay * 4
  - tom1 -> skin.gain * 0.33
  - tom1 -> drop.decay * 1.74
  - tom1 -> over.tune * -8.2
  - tom1 -> overtone.gain * 0.2
  - tom1 -> white.gain * 0.099
  - tom1 -> hpf.cutoff * -1.74
  - tom1 -> lpf.cutoff * -1.42
  - tom1 -> fizz.decay * 0.49
  - tom1 -> place.position * 0.45
  - note.key -> hat.key
  - hat -> white.gain * 0.21
  - hat -> metal.gain * 0.38
  - hat -> hpf.cutoff * 2.85
  - hat -> lpf.cutoff * 0.75
  - hat -> fizz.decay * 1.14
  - hat -> place.position * -0.25
  - note.key -> tom2.key
  - tom2 -> tone.tune * -13.4
  - tom2 -> bend.b * 0.6
  - tom2 -> ring.decay * 3.91
  - tom2 -> skin.gain * 0.32
  - tom2 -> drop.decay * 1.74
  - tom2 -> over.tune * -5.3
  - tom2 -> overtone.gain * 0.2
  - tom2 -> white.gain * 0.097
  - tom2 -> hpf.cutoff * -1.74
  - tom2 -> lpf.cutoff * -1.42
  - tom2 -> fizz.decay * 0.49
  - tom2 -> place.position * 0.3
  - note.key -> pedal-hat.key
  - pedal-hat -> white.gain * 0.14
  - pedal-hat -> metal.gain * 0.27
  - pedal-hat -> hpf.cutoff * 2.46
  - pedal-hat -> lpf.cutoff * 0.46
  - pedal-hat -> fizz.decay * 0.85
  - pedal-hat -> fizz.attack * 4.06
  - pedal-hat -> place.position * -0.25
  - note.key -> tom3.key
  - tom3 -> tone.tune * -10.3
  - tom3 -> bend.b * 0.6
  - tom3 -> ring.decay * 3.7
  - tom3 -> skin.gain * 0.34
  - tom3 -> drop.decay * 1.53
  - tom3 -> over.tune * -2.2
  - tom3 -> overtone.gain * 0.2
  - tom3 -> white.gain * 0.1
  - tom3 -> hpf.cutoff * -1.32
  - tom3 -> lpf.cutoff * -1.19
  - tom3 -> fizz.decay * 0.26
  - tom3 -> place.position * 0.15
  - note.key -> open-hat.key
  - open-hat -> white.gain * 0.12
  - open-hat -> metal.gain * 0.21
  - open-hat -> hpf.cutoff * 2.77
  - open-hat -> lpf.cutoff * 0.75
  - open-hat -> fizz.decay * 3.81
  - open-hat -> place.position * -0.25
  - note.key -> tom4.key
  - tom4 -> tone.tune * -7.3
  - tom4 -> bend.b * 0.6
  - tom4 -> ring.decay * 3.58
  - tom4 -> skin.gain * 0.34
  - tom4 -> drop.decay * 1.42
  - tom4 -> over.tune * 0.8
  - tom4 -> overtone.gain * 0.2
  - tom4 -> white.gain * 0.1
  - tom4 -> hpf.cutoff * -1.32
  - tom4 -> lpf.cutoff * -1.19
  - tom4 -> fizz.decay * 0.26
  - note.key -> tom5.key
  - tom5 -> tone.tune * -4.3
  - tom5 -> bend.b * 0.6
  - tom5 -> ring.decay * 3.46
  - tom5 -> skin.gain * 0.35
  - tom5 -> drop.decay * 1.29
  - tom5 -> over.tune * 3.8
  - tom5 -> overtone.gain * 0.2
  - tom5 -> white.gain * 0.1
  - tom5 -> hpf.cutoff * -1
  - tom5 -> lpf.cutoff * -1
  - tom5 -> place.position * -0.2
  - note.key -> crash.key
  - crash -> white.gain * 0.12
  - crash -> metal.gain * 0.13
  - crash -> hpf.cutoff * 1.68
  - crash -> lpf.cutoff * 0.46
  - crash -> fizz.decay * 5.91
  - crash -> place.position * -0.35
  - note.key -> tom6.key
  - tom6 -> tone.tune * -1.3
  - tom6 -> bend.b * 0.6
  - tom6 -> ring.decay * 3.32
  - tom6 -> skin.gain * 0.36
  - tom6 -> drop.decay * 1.15
  - tom6 -> over.tune * 6.8
  - tom6 -> overtone.gain * 0.2
  - tom6 -> white.gain * 0.11
  - tom6 -> hpf.cutoff * -1
  - tom6 -> lpf.cutoff * -1
  - tom6 -> place.position * -0.35
  - note.key -> ride.key
  - ride -> tone.tune * 47.7
  - ride -> ring.decay * 3.32
  - ride -> skin.gain * 0.0056
  - ride -> over.tune * 54.4
  - ride -> overtone.gain
  - ride -> white.gain * 0.028
  - ride -> metal.gain * 0.11
  - ride -> hpf.cutoff * 2.38
  - ride -> lpf.cutoff * 0.7
  - ride -> fizz.decay * 5.32
  - ride -> place.position * 0.35
  - note.key -> china.key
  - china -> white.gain * 0.075
  - china -> metal.gain * 0.12
  - china -> hpf.cutoff * 0.58
  - china -> lpf.cutoff * -0.3
  - china -> fizz.decay * 5.17
  - china -> place.position * 0.45
  - note.key -> ride-bell.key
  - ride-bell -> tone.tune * 30.7
  - ride-bell -> ring.decay * 4.58
  - ride-bell -> skin.gain * 0.033
  - ride-bell -> over.tune * 46
  - ride-bell -> overtone.gain * 0.9
  - ride-bell -> white.gain * 0.013
  - ride-bell -> metal.gain * 0.13
  - ride-bell -> hpf.cutoff * 2.07
  - ride-bell -> lpf.cutoff * 0.32
  - ride-bell -> fizz.decay * 4.7
  - ride-bell -> place.position * 0.35
  - note.key -> tambourine.key
  - tambourine -> white.gain * 0.19
  - tambourine -> metal.gain * 0.32
  - tambourine -> hpf.cutoff * 2.7
  - tambourine -> lpf.cutoff * 0.58
  - tambourine -> fizz.decay * 2.81
  - tambourine -> fizz.attack * 2.74
  - tambourine -> shake.rate * -0.64
  - tambourine -> rattle.b * 0.5
  - tambourine -> place.position * 0.3
  - note.key -> splash.key
  - splash -> white.gain * 0.13
  - splash -> metal.gain * 0.13
  - splash -> hpf.cutoff * 2.2
  - splash -> lpf.cutoff * 0.81
  - splash -> fizz.decay * 4.46
  - splash -> place.position * -0.2
  - note.key -> cowbell.key
  - cowbell -> tone.tune * 17.4
  - cowbell -> ring.decay * 2.81
  - cowbell -> skin.gain * 0.18
  - cowbell -> over.tune * 24.1
  - cowbell -> overtone.gain * 0.9
  - cowbell -> metal.gain * 0.064
  - cowbell -> hpf.cutoff * 0.26
  - cowbell -> lpf.cutoff * -1.32
  - cowbell -> fizz.decay * 2
  - cowbell -> place.position * 0.2
  - note.key -> crash2.key
  - crash2 -> white.gain * 0.11
  - crash2 -> metal.gain * 0.12
  - crash2 -> hpf.cutoff * 1.38
  - crash2 -> lpf.cutoff * 0.25
  - crash2 -> fizz.decay * 6.09
  - crash2 -> place.position * 0.35
  - note.key -> vibraslap.key
  - vibraslap -> white.gain * 0.093
  - vibraslap -> metal.gain * 0.19
  - vibraslap -> hpf.cutoff
  - vibraslap -> lpf.cutoff * -1.23
  - vibraslap -> fizz.decay * 4.81
  - vibraslap -> shake.rate * -0.89
  - vibraslap -> rattle.b
  - vibraslap -> place.position * -0.4
  - note.key -> ride2.key
  - ride2 -> tone.tune * 45.1
  - ride2 -> ring.decay * 3.32
  - ride2 -> skin.gain * 0.0049
  - ride2 -> over.tune * 52.4
  - ride2 -> overtone.gain
  - ride2 -> white.gain * 0.03
  - ride2 -> metal.gain * 0.098
  - ride2 -> hpf.cutoff * 2.14
  - ride2 -> lpf.cutoff * 0.58
  - ride2 -> fizz.decay * 5.52
  - ride2 -> place.position * 0.45
  - note.key -> high-bongo.key
  - high-bongo -> tone.tune * 12.4
  - high-bongo -> bend.b * 0.25
  - high-bongo -> ring.decay * 1.77
  - high-bongo -> skin.gain * 0.37
  - high-bongo -> drop.decay * -0.4
  - high-bongo -> over.tune * 21.6
  - high-bongo -> overtone.gain * 0.25
  - high-bongo -> white.gain * 0.11
  - high-bongo -> hpf.cutoff * 0.26
  - high-bongo -> lpf.cutoff * -0.68
  - high-bongo -> fizz.decay * -1.32
  - high-bongo -> place.position * 0.4
  - note.key -> low-bongo.key
  - low-bongo -> tone.tune * 6.7
  - low-bongo -> bend.b * 0.25
  - low-bongo -> ring.decay * 2.14
  - low-bongo -> skin.gain * 0.33
  - low-bongo -> drop.decay * -0.03
  - low-bongo -> over.tune * 15.9
  - low-bongo -> overtone.gain * 0.25
  - low-bongo -> white.gain * 0.099
  - low-bongo -> lpf.cutoff * -0.83
  - low-bongo -> fizz.decay * -1.32
  - low-bongo -> place.position * 0.3
  - note.key -> muted-conga.key
  - muted-conga -> tone.tune * 8.1
  - muted-conga -> bend.b * 0.3
  - muted-conga -> ring.decay * 0.85
  - muted-conga -> skin.gain * 0.38
  - muted-conga -> drop.decay * -1.32
  - muted-conga -> over.tune * 15.2
  - muted-conga -> overtone.gain * 0.4
  - muted-conga -> white.gain * 0.19
  - muted-conga -> hpf.cutoff * -0.15
  - muted-conga -> lpf.cutoff * -1
  - muted-conga -> fizz.decay * -0.74
  - muted-conga -> place.position * -0.3
  - note.key -> high-conga.key
  - high-conga -> tone.tune * 5.6
  - high-conga -> bend.b * 0.15
  - high-conga -> ring.decay * 2.93
  - high-conga -> skin.gain * 0.29
  - high-conga -> drop.decay * 0.76
  - high-conga -> over.tune * 12.7
  - high-conga -> overtone.gain * 0.2
  - high-conga -> white.gain * 0.072
  - high-conga -> hpf.cutoff * -0.15
  - high-conga -> lpf.cutoff * -1
  - high-conga -> fizz.decay * -1.32
  - high-conga -> place.position * -0.3
  - note.key -> low-conga.key
  - low-conga -> tone.tune * -0.3
  - low-conga -> bend.b * 0.15
  - low-conga -> ring.decay * 3.17
  - low-conga -> skin.gain * 0.27
  - low-conga -> drop.decay
  - low-conga -> over.tune * 6.7
  - low-conga -> overtone.gain * 0.2
  - low-conga -> white.gain * 0.068
  - low-conga -> hpf.cutoff * -0.51
  - low-conga -> lpf.cutoff * -1.19
  - low-conga -> fizz.decay * -1.32
  - low-conga -> place.position * -0.4
  - note.key -> high-timbale.key
  - high-timbale -> tone.tune * 10.7
  - high-timbale -> bend.b * 0.15
  - high-timbale -> ring.decay * 3
  - high-timbale -> skin.gain * 0.22
  - high-timbale -> drop.decay * 0.83
  - high-timbale -> over.tune * 25.1
  - high-timbale -> overtone.gain * 0.6
  - high-timbale -> white.gain * 0.067
  - high-timbale -> metal.gain * 0.11
  - high-timbale -> hpf.cutoff * 0.58
  - high-timbale -> lpf.cutoff * -0.42
  - high-timbale -> fizz.decay * 1.68
  - high-timbale -> place.position * 0.25
  - note.key -> low-timbale.key
  - low-timbale -> tone.tune * 3.7
  - low-timbale -> bend.b * 0.15
  - low-timbale -> ring.decay * 3.32
  - low-timbale -> skin.gain * 0.21
  - low-timbale -> drop.decay * 1.15
  - low-timbale -> over.tune * 18.1
  - low-timbale -> overtone.gain * 0.6
  - low-timbale -> white.gain * 0.062
  - low-timbale -> metal.gain * 0.1
  - low-timbale -> hpf.cutoff * 0.26
  - low-timbale -> lpf.cutoff * -0.68
  - low-timbale -> fizz.decay * 1.85
  - low-timbale -> place.position * 0.15
  - note.key -> high-agogo.key
  - high-agogo -> tone.tune * 26.6
  - high-agogo -> ring.decay * 3.17
  - high-agogo -> skin.gain * 0.17
  - high-agogo -> over.tune * 43.8
  - high-agogo -> overtone.gain * 0.4
  - high-agogo -> white.gain * 0.017
  - high-agogo -> hpf.cutoff
  - high-agogo -> fizz.decay * -2.32
  - high-agogo -> place.position * -0.4
  - note.key -> low-agogo.key
  - low-agogo -> tone.tune * 20.7
  - low-agogo -> ring.decay * 3.32
  - low-agogo -> skin.gain * 0.17
  - low-agogo -> over.tune * 37.9
  - low-agogo -> overtone.gain * 0.4
  - low-agogo -> white.gain * 0.017
  - low-agogo -> hpf.cutoff
  - low-agogo -> fizz.decay * -2.32
  - low-agogo -> place.position * -0.4
  - note.key -> cabasa.key
  - cabasa -> white.gain * 0.19
  - cabasa -> hpf.cutoff * 2.58
  - cabasa -> lpf.cutoff * 0.81
  - cabasa -> fizz.decay * 1.58
  - cabasa -> fizz.attack * 5.91
  - cabasa -> place.position * -0.35
  - note.key -> maracas.key
  - maracas -> white.gain * 0.33
  - maracas -> hpf.cutoff * 2.17
  - maracas -> lpf.cutoff * 0.32
  - maracas -> fizz.decay * 0.68
  - maracas -> fizz.attack * 4.32
  - maracas -> place.position * 0.35
  - note.key -> short-whistle.key
  - short-whistle -> tone.tune * 42.7
  - short-whistle -> bend.b * -0.08
  - short-whistle -> ring.decay * 2.32
  - short-whistle -> skin.gain * 0.13
  - short-whistle -> drop.decay * 0.15
  - short-whistle -> over.tune * 42.9
  - short-whistle -> overtone.gain * 0.6
  - short-whistle -> white.gain * 0.013
  - short-whistle -> hpf.cutoff
  - short-whistle -> lpf.cutoff * -1.42
  - short-whistle -> fizz.decay * 1.58
  - short-whistle -> fizz.attack * 4.06
  - short-whistle -> place.position * 0.2
  - note.key -> long-whistle.key
  - long-whistle -> tone.tune * 40.6
  - long-whistle -> bend.b * -0.08
  - long-whistle -> ring.decay * 4.46
  - long-whistle -> skin.gain * 0.069
  - long-whistle -> drop.decay * 1.74
  - long-whistle -> over.tune * 40.9
  - long-whistle -> overtone.gain * 0.6
  - long-whistle -> white.gain * 0.0069
  - long-whistle -> hpf.cutoff * 0.85
  - long-whistle -> lpf.cutoff * -1.51
  - long-whistle -> fizz.decay * 3.81
  - long-whistle -> fizz.attack * 4.06
  - long-whistle -> place.position * 0.2
  - note.key -> short-guiro.key
  - short-guiro -> white.gain * 0.66
  - short-guiro -> hpf.cutoff * 1.14
  - short-guiro -> lpf.cutoff * -1.15
  - short-guiro -> fizz.decay * 1.58
  - short-guiro -> fizz.attack * 6.64
  - short-guiro -> shake.rate * 0.49
  - short-guiro -> rattle.b
  - short-guiro -> place.position * 0.4
  - note.key -> long-guiro.key
  - long-guiro -> white.gain * 0.42
  - long-guiro -> hpf.cutoff * 0.93
  - long-guiro -> lpf.cutoff * -1.32
  - long-guiro -> fizz.decay * 2.32
  - long-guiro -> fizz.attack * 9.38
  - long-guiro -> shake.rate * -0.25
  - long-guiro -> rattle.b
  - long-guiro -> place.position * 0.4
  - note.key -> claves.key
  - claves -> tone.tune * 43.4
  - claves -> ring.decay
  - claves -> skin.gain * 0.26
  - claves -> place.position * -0.2
  - note.key -> high-block.key
  - high-block -> tone.tune * 28.2
  - high-block -> bend.b * 0.1
  - high-block -> ring.decay
  - high-block -> skin.gain * 0.39
  - high-block -> drop.decay * -1.17
  - high-block -> over.tune * 44.7
  - high-block -> overtone.gain * 0.2
  - high-block -> white.gain * 0.078
  - high-block -> hpf.cutoff * 0.58
  - high-block -> lpf.cutoff * -0.68
  - high-block -> fizz.decay * -2.06
  - high-block -> place.position * 0.3
  - note.key -> low-block.key
  - low-block -> tone.tune * 22.7
  - low-block -> bend.b * 0.1
  - low-block -> ring.decay * 1.26
  - low-block -> skin.gain * 0.38
  - low-block -> drop.decay * -0.91
  - low-block -> over.tune * 39.2
  - low-block -> overtone.gain * 0.2
  - low-block -> white.gain * 0.076
  - low-block -> hpf.cutoff * 0.26
  - low-block -> lpf.cutoff * -0.83
  - low-block -> fizz.decay * -2.06
  - low-block -> place.position * 0.35
  - note.key -> muted-cuica.key
  - muted-cuica -> tone.tune * 21.2
  - muted-cuica -> bend.b * -0.7
  - muted-cuica -> ring.decay * 2.32
  - muted-cuica -> skin.gain * 0.24
  - muted-cuica -> drop.decay * 0.15
  - muted-cuica -> over.tune * 33.2
  - muted-cuica -> overtone.gain * 0.3
  - muted-cuica -> place.position * -0.3
  - note.key -> open-cuica.key
  - open-cuica -> tone.tune * 8.7
  - open-cuica -> bend.b * 0.9
  - open-cuica -> ring.decay * 3.46
  - open-cuica -> skin.gain * 0.18
  - open-cuica -> drop.decay * 1.29
  - open-cuica -> over.tune * 20.7
  - open-cuica -> overtone.gain * 0.4
  - open-cuica -> place.position * -0.3
  - note.key -> muted-triangle.key
  - muted-triangle -> tone.tune * 52.5
  - muted-triangle -> ring.decay * 1.77
  - muted-triangle -> skin.gain * 0.079
  - muted-triangle -> over.tune * 61.6
  - muted-triangle -> overtone.gain * 0.7
  - muted-triangle -> metal.gain * 0.0079
  - muted-triangle -> hpf.cutoff * 3
  - muted-triangle -> lpf.cutoff * 0.91
  - muted-triangle -> place.position * -0.45
  - note.key -> triangle.key
  - triangle -> tone.tune * 52.5
  - triangle -> ring.decay * 5.58
  - triangle -> skin.gain * 0.058
  - triangle -> over.tune * 61.6
  - triangle -> overtone.gain * 0.7
  - triangle -> metal.gain * 0.0058
  - triangle -> hpf.cutoff * 3
  - triangle -> lpf.cutoff * 0.91
  - triangle -> fizz.decay * 3.58
  - triangle -> place.position * -0.45
