# Swung jazz over a slow beat, in D major with a bridge in F. `W` sets the swing, and `Q` rolls the chords.
format: 1
title: Paper Lanterns
tempo: 86
rows_per_beat: 4

instruments:
  - name: vibes
    about: "Metal bars with a slow tremolo, damped when the key is up."
    voices: 4
    modules:
      mallet: { type: input, value: 0.8 }
      force: { type: constant, value: 0 }
      tone: { type: oscillator }
      env: { type: envelope, attack: 1.5 ms, decay: 6 s, sustain: 0, release: 600 ms, curve: 0.9 }
      amp: { type: amplifier, gain: 0 }
      fourth: { type: oscillator, tune: 24 }
      fourth-env: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 1.4 s, curve: 1 }
      fourth-amp: { type: amplifier, gain: 0 }
      tenth: { type: oscillator, tune: 39.86 }
      tenth-env: { type: envelope, mode: oneshot, attack: 0.5 ms, curve: 1 }
      tenth-amp: { type: amplifier, gain: 0 }
      overtones: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> tone.freq
      - note.pitch -> fourth.freq
      - note.pitch -> tenth.freq
      - note.gate -> env.gate
      - note.gate -> fourth-env.gate
      - note.gate -> tenth-env.gate
      - mallet -> force.value
      - note.velocity -> force.value * 0.5
      - tone -> amp
      - note.pitch -> env.decay * -0.5
      - overtones -> amp
      - force -> overtones.gain
      - fourth -> fourth-amp
      - fourth-amp -> overtones * 0.35
      - fourth-env -> fourth-amp.gain
      - tenth -> tenth-amp
      - tenth-amp -> overtones * 0.1
      - tenth-env -> tenth-amp.gain
      - env -> amp.gain
      - amp -> out * -15.5 dB
    effects:
      modules:
        motor: { type: input, value: 0.5 }
        fans: { type: tremolo, rate: 4.6 Hz, depth: 0 }
      pipes:
        - motor -> fans.depth * 0.7
        - voices -> fans
        - fans -> out

  - name: flute
    about: "A soft flute with a chiff of breath, and vibrato on long notes."
    voices: 2
    modules:
      breath: { type: input, value: 0.4 }
      vibrato: { type: input, value: 0.4 }
      tube: { type: additive, harmonics: [1, 0.32, 0.16, 0.05, 0.03, 0.01] }
      air: { type: noise }
      chiff: { type: envelope, attack: 12 ms, decay: 160 ms, sustain: 0.28, release: 90 ms, curve: 0.8 }
      blow: { type: multiply }
      hiss: { type: amplifier, gain: 0 }
      band: { type: filter, mode: bandpass, cutoff: 785 Hz, q: 1.6 }
      env: { type: envelope, attack: 55 ms, decay: 300 ms, sustain: 0.85, release: 150 ms, curve: 0.5 }
      amp: { type: amplifier, gain: 0 }
      sway: { type: lfo, rate: 5 Hz }
      onset: { type: range, beyond: clamp, from_low: 0.2, from_high: 0.7, to_high: 0 }
      wobble: { type: multiply }
    pipes:
      - note.pitch -> tube.freq
      - note.gate -> chiff.gate
      - note.gate -> env.gate
      - chiff -> blow.a
      - breath -> blow.b
      - air -> hiss
      - hiss -> band
      - band -> amp * 2
      - blow -> hiss.gain
      - note.pitch -> band.cutoff * 0.8
      - tube -> amp
      - note.time -> onset
      - vibrato -> onset.to_high
      - sway -> wobble.a
      - onset -> wobble.b
      - wobble -> tube.tune * 0.35
      - env -> amp.gain
      - amp -> out * -17.5 dB

  - name: guitar
    about: A nylon-string guitar with a warm wooden body.
    voices: 2
    modules:
      nail: { type: input, value: 0.7 }
      wire: { type: string, decay: 4 s, release: 250 ms, damping: 0.42, position: 0.19 }
      lpf: { type: filter, cutoff: 750 Hz, q: 0.6 }
    pipes:
      - note.pitch -> wire.freq
      - note.gate -> wire.gate
      - note.random -> wire.position * 0.025
      - note.pitch -> wire.decay * -0.5
      - wire -> lpf
      - lpf -> out * -13 dB
      - nail -> lpf.cutoff * 2
      - note.velocity -> lpf.cutoff * 1.2
      - note.pitch -> lpf.cutoff * 0.3
    effects:
      modules:
        air: { type: eq, freq: 110 Hz, gain: 4 dB, q: 2 }
        top: { type: eq, freq: 230 Hz, gain: 4 dB, q: 1.5 }
      pipes:
        - voices -> air
        - air -> top
        - top -> out

  - name: keys
    about: "A tine piano by FM, which barks when struck hard."
    voices: 8
    modules:
      bark: { type: input, value: 0.7 }
      mod: { type: oscillator }
      strike: { type: envelope, attack: 1 ms, decay: 2.2 s, sustain: 0.12, release: 300 ms, curve: 1 }
      force: { type: multiply }
      index: { type: amplifier, gain: 0 }
      tine: { type: oscillator, tune: 33.7 }
      ping: { type: envelope, mode: oneshot, attack: 0.5 ms, decay: 600 ms, curve: 1 }
      bell: { type: amplifier, gain: 0 }
      tone: { type: oscillator }
      env: { type: envelope, attack: 2 ms, decay: 9 s, sustain: 0, release: 220 ms, curve: 0.9 }
      amp: { type: amplifier, gain: 0 }
    pipes:
      - note.pitch -> mod.freq
      - note.pitch -> tine.freq
      - note.pitch -> tone.freq
      - note.gate -> strike.gate
      - note.gate -> ping.gate
      - note.gate -> env.gate
      - strike -> force.a
      - note.velocity -> force.b * 0.7
      - bark -> force.b * 0.6
      - note.pitch -> force.b * -0.15
      - mod -> index
      - index -> tone.phase * 0.38
      - force -> index.gain
      - tine -> bell
      - bell -> amp * 0.1
      - ping -> bell.gain
      - tone -> amp
      - note.pitch -> env.decay * -0.5
      - env -> amp.gain
      - amp -> out * -14 dB

  - name: bass
    about: "An electric bass string, plucked with a finger."
    voices: 2
    modules:
      tone: { type: input, value: 0.6 }
      wire: { type: string, decay: 5 s, release: 220 ms, damping: 0.7, position: 0.23 }
      lpf: { type: filter, cutoff: 280 Hz, q: 0.9 }
    pipes:
      - note.pitch -> wire.freq
      - note.gate -> wire.gate
      - wire -> lpf
      - lpf -> out * -10 dB
      - tone -> lpf.cutoff * 2.5
      - note.velocity -> lpf.cutoff
      - note.pitch -> lpf.cutoff * 0.3

  - name: drums
    about: "A whole drum kit on the General MIDI keys, from the kick on C-2 and the snare on D-2 up to A-5."
    voices: 4
    modules:
      drop: { type: envelope, mode: oneshot, attack: 0 s, decay: 90 ms, curve: 1 }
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
      two: { type: oscillator, wave: square, freq: 1.123 kHz }
      clash: { type: multiply }
      metal: { type: amplifier, gain: 0 }
      hpf: { type: filter, mode: highpass, q: 0.9 }
      lpf: { type: filter, cutoff: 8 kHz }
      shake: { type: lfo, shape: rise, swing: up, rate: 50 Hz }
      rattle: { type: multiply }
      beads: { type: amplifier }
      fizz: { type: envelope, mode: oneshot, attack: 0.3 ms, decay: 50 ms, curve: 1 }
      wires: { type: amplifier, gain: 0 }
      place: { type: pan }
      deep-kick: { type: keys, in: 1, low: 35, high: 35 }
      kick: { type: keys, in: 1, low: 36, high: 36 }
      rim: { type: keys, in: 1, low: 37, high: 37 }
      snare: { type: keys, in: 1, low: 38, high: 38 }
      clap: { type: keys, in: 1, low: 39, high: 39 }
      tight-snare: { type: keys, in: 1, low: 40, high: 40 }
      tom1: { type: keys, in: 1, low: 41, high: 41 }
      hat: { type: keys, in: 1, low: 42, high: 42 }
      tom2: { type: keys, in: 1, low: 43, high: 43 }
      pedal-hat: { type: keys, in: 1, low: 44, high: 44 }
      tom3: { type: keys, in: 1, low: 45, high: 45 }
      open-hat: { type: keys, in: 1, low: 46, high: 46 }
      tom4: { type: keys, in: 1, low: 47, high: 47 }
      tom5: { type: keys, in: 1, low: 48, high: 48 }
      crash: { type: keys, in: 1, low: 49, high: 49 }
      tom6: { type: keys, in: 1, low: 50, high: 50 }
      ride: { type: keys, in: 1, low: 51, high: 51 }
      china: { type: keys, in: 1, low: 52, high: 52 }
      ride-bell: { type: keys, in: 1, low: 53, high: 53 }
      tambourine: { type: keys, in: 1, low: 54, high: 54 }
      splash: { type: keys, in: 1, low: 55, high: 55 }
      cowbell: { type: keys, in: 1, low: 56, high: 56 }
      crash2: { type: keys, in: 1, low: 57, high: 57 }
      vibraslap: { type: keys, in: 1, low: 58, high: 58 }
      ride2: { type: keys, in: 1, low: 59, high: 59 }
      high-bongo: { type: keys, in: 1 }
      low-bongo: { type: keys, in: 1, low: 61, high: 61 }
      muted-conga: { type: keys, in: 1, low: 62, high: 62 }
      high-conga: { type: keys, in: 1, low: 63, high: 63 }
      low-conga: { type: keys, in: 1, low: 64, high: 64 }
      high-timbale: { type: keys, in: 1, low: 65, high: 65 }
      low-timbale: { type: keys, in: 1, low: 66, high: 66 }
      high-agogo: { type: keys, in: 1, low: 67, high: 67 }
      low-agogo: { type: keys, in: 1, low: 68, high: 68 }
      cabasa: { type: keys, in: 1, low: 69, high: 69 }
      maracas: { type: keys, in: 1, low: 70, high: 70 }
      short-whistle: { type: keys, in: 1, low: 71, high: 71 }
      long-whistle: { type: keys, in: 1, low: 72, high: 72 }
      short-guiro: { type: keys, in: 1, low: 73, high: 73 }
      long-guiro: { type: keys, in: 1, low: 74, high: 74 }
      claves: { type: keys, in: 1, low: 75, high: 75 }
      high-block: { type: keys, in: 1, low: 76, high: 76 }
      low-block: { type: keys, in: 1, low: 77, high: 77 }
      muted-cuica: { type: keys, in: 1, low: 78, high: 78 }
      open-cuica: { type: keys, in: 1, low: 79, high: 79 }
      muted-triangle: { type: keys, in: 1, low: 80, high: 80 }
      triangle: { type: keys, in: 1, low: 81, high: 81 }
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

tracks:
  - melody
  - answer
  - bass
  - kick
  - snare
  - hat
  - keys1
  - { name: keys2, effects: 2 }
  - { name: keys3, effects: 2 }
  - { name: keys4, effects: 2 }

mix:
  modules:
    room: { type: reverb, decay: 1.5 s, size: 0.5, damping: 0.6, predelay: 18 ms, low_cut: 200 Hz, mix: 1 }
    bus: { type: limiter, gain: -0.5 dB, ceiling: -1 dB, release: 120 ms }
  pipes:
    - vibes -> bus * 3 dB
    - vibes -> room * -5 dB
    - flute -> bus
    - flute -> room * -6 dB
    - guitar -> bus * 4.5 dB
    - guitar -> room * -3.5 dB
    - keys -> bus * -4.5 dB
    - keys -> room * -15.5 dB
    - bass -> bus * 2.5 dB
    - drums -> bus * 2.5 dB
    - drums -> room * -14.5 dB
    - room -> bus
    - bus -> out

patterns:
  dusk:
    rows: 64
    grid: |
      00 | ... .. .. P68 | ... .. .. PA0 |               | ... .. .. F05600 |               | ... .. .. W38 | B-3 04 4F P58 | D-4 04 4C Q28 PB0 | F#4 04 50 Q50 P40 | A-4 04 52 Q78 PC0
      16 |               |               |               |               |               |               | A-3 04 4B     | C#4 04 52 Q28     | E-4 04 4B Q50     | F#4 04 57 Q78
      24 |               |               |               |               |               |               | A-3 04 4A     | C-4 04 52 Q28     | D#4 04 4D Q50     | F#4 04 52 Q78
      32 |               |               |               |               |               | F#2 06 44     | G-3 04 4B     | B-3 04 50 Q28     | D-4 04 50 Q50     | F#4 04 53 Q78
      34 |               |               |               |               |               | F#2 06 2A
      36 |               |               |               |               |               | F#2 06 44
      38 |               |               |               |               |               | F#2 06 2A
      39 |               |               |               |               |               | F#2 06 2A
      40 |               |               |               |               |               | F#2 06 44
      42 | B-4 01 44     |               |               |               |               | F#2 06 2A
      43 | D-5 01 47
      44 |               |               |               |               |               | F#2 06 44
      45 | F#5 01 53
      46 |               |               |               |               |               | F#2 06 64
      47 |               |               |               |               |               | F#2 06 44
      48 | E-5 01 51     |               |               |               |               | F#2 06 44     | G-3 04 4D     | B-3 04 4B Q28     | C#4 04 52 Q50     | F#4 04 58 Q78
      50 |               |               |               |               |               | F#2 06 2A
      52 |               |               |               |               |               | F#2 06 44
      54 |               |               |               |               |               | F#2 06 2A
      55 |               |               |               |               |               | F#2 06 2A
      56 |               |               |               |               |               | F#2 06 44
      58 | OFF           |               | A-1 05 5F     |               |               | F#2 06 2A
      60 |               |               |               |               |               | F#2 06 44
      61 |               |               | OFF
      62 |               |               | G#1 05 5A     |               |               | F#2 06 64
      63 |               |               |               |               |               | F#2 06 44

  theme:
    rows: 64
    grid: |
      00 |               |               | G-1 05 7C     | C-2 06 78     |               | F#2 06 .. W38 | B-3 04 56     | D-4 04 59 Q14     | F#4 04 5D Q28     | A-4 04 66 Q3C
      02 | F#5 01 66     |               |               |               |               | F#2 06 64
      03 | A-5 01 68
      04 |               |               |               |               | E-2 06 6A     | F#2 06
      05 | F#5 01 66
      06 | D-5 01 63     |               | OFF           |               |               | F#2 06 67     | OFF           | OFF               | OFF               | OFF
      07 |               |               | G-1 05 4B     | C-2 06 40     |               | F#2 06 48     | B-3 04 3E     | D-4 04 3D         | F#4 04 3F         | A-4 04 47
      08 | B-4 01 69     |               | OFF           |               |               | F#2 06 7E
      09 |               |               |               |               |               |               | OFF           | OFF               | OFF               | OFF
      10 |               |               | D-2 05 69     | C-2 06 5F     |               | F#2 06 60     | B-3 04 4B     | D-4 04 4A Q08     | F#4 04 49 Q10     | A-4 04 50 Q18
      12 | OFF           |               |               |               | E-2 06 6D     | F#2 06 79
      13 |               |               | G-2 05 50
      14 | D-5 01 63     |               | OFF           |               |               | F#2 06 61
      15 |               |               | G-1 05 58     |               |               |               | OFF           | OFF               | OFF               | OFF
      16 | E-5 01 6D     |               | F#1 05 78     | C-2 06 78     |               | F#2 06 7B     | A-3 04 53     | C#4 04 51 Q0C     | E-4 04 54 Q18     | F#4 04 60 Q24
      18 |               |               |               | C-2 06 40     |               | F#2 06 63
      19 | C#5 01 6B
      20 |               |               |               |               | E-2 06 6D     | F#2 06 7E
      21 |               |               | OFF
      22 | A-4 01 5E     |               | C#2 05 55     |               |               | F#2 06 5C
      23 |               |               | A#1 05 50     |               |               | A#4 06 64 Y90 | OFF           | OFF               | OFF               | OFF
      24 | C-5 01 6A     |               | B-1 05 78     |               |               | F#2 06        | A-3 04 57     | C-4 04 55 Q0C     | D#4 04 57 Q18     | F#4 04 5C Q24
      25 |               |               |               |               | E-2 06 26
      26 |               |               |               | C-2 06 5F     |               | F#2 06 61
      27 | D#5 01 6C     |               |               |               |               | F#2 06 44
      28 |               |               |               |               | E-2 06 68     | F#2 06
      29 |               |               | OFF           |               |               |               | OFF           | OFF               | OFF               | OFF
      30 | F#5 01 66     |               | F#2 05 55     |               |               | A#2 06 4B
      31 |               |               | D#2 05 50     | C-2 06 40     |               | ... .. .. C0B
      32 | G-5 01 70     |               | E-2 05 7C     | C-2 06 78     |               | F#2 06 77     | G-3 04 57     | B-3 04 57 Q14     | D-4 04 5E Q28     | F#4 04 64 Q3C
      34 |               |               |               |               |               | F#2 06 60
      35 | F#5 01 6F
      36 |               |               |               |               | E-2 06 69     | F#2 06
      38 |               |               | OFF           |               |               | F#2 06 67     | OFF           | OFF               | OFF               | OFF
      39 |               |               | E-2 05 4B     | C-2 06 40     |               | F#2 06 46     | G-3 04 3A     | B-3 04 3D         | D-4 04 3A         | F#4 04 47
      40 |               |               | OFF           |               |               | F#2 06 7B
      41 |               |               |               |               |               |               | OFF           | OFF               | OFF               | OFF
      42 | OFF           |               | B-2 05 69     | C-2 06 5F     |               | F#2 06 6C     | G-3 04 4C     | B-3 04 46 Q08     | D-4 04 47 Q10     | F#4 04 56 Q18
      44 | E-5 01 6D     |               |               |               | E-2 06 6E     | F#2 06 78
      45 | D-5 01 63     |               | E-2 05 50
      46 | B-4 01 60     |               | OFF           |               |               | F#2 06 6A
      47 |               |               | A#1 05 58     |               | E-2 06 25     |               | OFF           | OFF               | OFF               | OFF
      48 | C#5 01 6B     |               | A-1 05 7C     | C-2 06 78     |               | F#2 06        | G-3 04 5B     | B-3 04 5B Q14     | C#4 04 5B Q28     | F#4 04 65 Q3C
      50 |               |               |               | C-2 06 40     |               | F#2 06 68
      51 | E-5 01 6D
      52 |               |               |               |               | E-2 06 6F     | F#2 06
      54 | F#5 01 6F     |               | OFF           |               |               | F#2 06 68     | OFF           | OFF               | OFF               | OFF
      55 |               |               | A-1 05 4B     | C-2 06 40     | E-2 06 23     | A#4 06 64 Y90 | G-3 04 3F     | B-3 04 39         | C#4 04 39         | F#4 04 44
      56 |               |               | OFF           |               |               | F#2 06 7A
      57 |               |               |               |               |               |               | OFF           | OFF               | OFF               | OFF
      58 |               |               | E-2 05 69     | C-2 06 5F     |               | F#2 06 6B     | G-3 04 4D     | B-3 04 47 Q08     | C#4 04 46 Q10     | F#4 04 52 Q18
      59 |               |               |               |               |               | F#2 06 48
      60 | OFF           |               |               |               | E-2 06 69     | F#2 06 78
      61 |               |               | A-2 05 50
      62 |               |               | OFF           |               |               | G#2 06 64
      63 |               |               | G#1 05 58     |               |               |               | OFF           | OFF               | OFF               | OFF

  theme-b:
    rows: 64
    grid: |
      00 |               |               | G-1 05 7C     | C-2 06 78     |               | F#2 06 7D W38 | B-3 04 59     | D-4 04 57 Q14     | F#4 04 59 Q28     | A-4 04 65 Q3C
      02 | F#5 01 68     |               |               |               |               | F#2 06 67
      03 | A-5 01 6A
      04 |               |               |               |               | E-2 06 6D     | F#2 06
      05 | F#5 01 68
      06 | D-5 01 65     |               | OFF           |               |               | F#2 06 67     | OFF           | OFF               | OFF               | OFF
      07 |               |               | G-1 05 4B     | C-2 06 40     |               | F#2 06 47     | B-3 04 3A     | D-4 04 39         | F#4 04 3D         | A-4 04 40
      08 | B-4 01 6B     |               | OFF           |               |               | F#2 06 79
      09 |               |               |               |               |               |               | OFF           | OFF               | OFF               | OFF
      10 |               |               | D-2 05 69     | C-2 06 5F     |               | F#2 06 63     | B-3 04 47     | D-4 04 46 Q08     | F#4 04 48 Q10     | A-4 04 56 Q18
      12 | OFF           |               |               |               | E-2 06 6A     | F#2 06 7A
      13 |               |               | G-2 05 50
      14 | D-5 01 65     |               | OFF           |               |               | F#2 06 63
      15 |               |               | G-1 05 58     |               |               |               | OFF           | OFF               | OFF               | OFF
      16 | E-5 01 6F     |               | F#1 05 78     | C-2 06 78     |               | F#2 06        | A-3 04 51     | C#4 04 55 Q0C     | E-4 04 50 Q18     | F#4 04 59 Q24
      18 |               |               |               | C-2 06 40     |               | F#2 06 62
      19 | C#5 01 6D
      20 |               |               |               |               | E-2 06 6A     | F#2 06
      21 |               |               | OFF
      22 | A-4 01 60     |               | C#2 05 55     |               |               | F#2 06 62
      23 |               |               | A#1 05 50     |               |               | A#4 06 64 Y90 | OFF           | OFF               | OFF               | OFF
      24 | C-5 01 6C     |               | B-1 05 78     |               |               | F#2 06        | A-3 04 53     | C-4 04 56 Q0C     | D#4 04 52 Q18     | F#4 04 5C Q24
      25 |               |               |               |               | E-2 06 27
      26 |               |               |               | C-2 06 5F     |               | F#2 06 5C
      27 | D#5 01 6E     |               |               |               |               | F#2 06 4B
      28 |               |               |               |               | E-2 06 6E     | F#2 06
      29 |               |               | OFF           |               |               |               | OFF           | OFF               | OFF               | OFF
      30 | A-5 01 6A     |               | F#2 05 55     |               |               | A#2 06 4B
      31 |               |               | D#2 05 50     | C-2 06 40     |               | ... .. .. C0B
      32 | G-5 01 72     |               | E-2 05 78     | C-2 06 78     |               | F#2 06 79     | G-3 04 55     | B-3 04 55 Q0C     | D-4 04 57 Q18     | F#4 04 59 Q24
      34 |               |               |               |               |               | F#2 06 5F
      35 | F#5 01 71
      36 |               |               |               |               | E-2 06 6C     | F#2 06
      37 |               |               | OFF
      38 | D-5 01 65     |               | B-2 05 55     |               |               | F#2 06 62
      39 |               |               | A#1 05 50     | C-2 06 40     |               | F#2 06 4B     | OFF           | OFF               | OFF               | OFF
      40 | C#5 01 6D     |               | A-1 05 78     |               |               | F#2 06 7C     | G-3 04 51     | B-3 04 57 Q0C     | C#4 04 57 Q18     | F#4 04 5F Q24
      42 |               |               |               | C-2 06 5F     |               | F#2 06 69
      43 | B-4 01 6B
      44 |               |               |               |               | E-2 06 67     | F#2 06
      45 |               |               | OFF           |               |               |               | OFF           | OFF               | OFF               | OFF
      46 | A-4 01 60     |               | E-2 05 55     |               |               | F#2 06 5E
      47 |               |               | C#2 05 50     |               | E-2 06 1F
      48 | E-5 01 6F     |               | D-2 05 7C     | C-2 06 78     |               | F#2 06        | F#3 04 5D     | A-3 04 5A Q14     | C#4 04 57 Q28     | E-4 04 60 Q3C
      50 | F#5 01 71     |               |               | C-2 06 40     |               | F#2 06 6A
      52 |               |               |               |               | E-2 06 6B     | F#2 06
      54 |               |               | OFF           |               |               | F#2 06 5E     | OFF           | OFF               | OFF               | OFF
      55 |               |               | D-2 05 4B     | C-2 06 40     | E-2 06 26     | A#4 06 64 Y90 | F#3 04 39     | A-3 04 3D         | C#4 04 3C         | E-4 04 47
      56 |               | A-4 02 50     | OFF           |               |               | F#2 06 7C
      57 |               |               |               |               | D-2 06 32     |               | OFF           | OFF               | OFF               | OFF
      58 |               | B-4 02 49     | A-2 05 69     | C-2 06 5F     | C-3 06 55     | F#2 06 61     | F#3 04 48     | A-3 04 4E Q08     | C#4 04 46 Q10     | E-4 04 51 Q18
      59 |               | C#5 02 4B     |               |               | C-3 06 3C     | F#2 06 40
      60 | OFF           |               |               |               | E-2 06 69     | F#2 06 77
      61 |               | E-5 02 4D     | D-2 05 50     |               | A-2 06 4B
      62 |               |               | OFF           |               | G-2 06 5A     | G#2 06 64
      63 |               | OFF           | G#1 05 58     |               | F-2 06 46     |               | OFF           | OFF               | OFF               | OFF

  bridge:
    rows: 64
    grid: |
      00 |               |               | G-1 05 7C     | C-2 06 78     |               | D#3 06 5A W38 | A#3 04 4C     | D-4 04 51 Q28     | F-4 04 4C Q50     | A-4 04 59 Q78
      02 |               | D-5 02 60
      04 |               | F-5 02 6B     |               |               | C#2 06        | D#3 06 40
      06 |               | A-5 02 6E     | OFF
      07 |               |               | G-1 05 4B     | C-2 06 40     |               | D#3 06 2E
      08 |               |               | OFF           |               |               | D#3 06 5C
      10 |               |               | D-2 05 69     | C-2 06 5F
      12 |               |               |               |               | C#2 06        | D#3 06 48
      13 |               |               | G-2 05 50
      14 |               | G-5 02 64     | OFF
      15 |               |               | B-1 05 58     |               |               | D#3 06 31
      16 |               | A-5 02 6E     | C-2 05 7C     | C-2 06 78     |               | D#3 06 5A     | A#3 04 4F     | D-4 04 4C Q28     | E-4 04 52 Q50     | A-4 04 5A Q78
      18 |               |               |               | C-2 06 40
      19 |               | G-5 02 6D
      20 |               |               |               |               | C#2 06        | D#3 06 47
      22 |               | E-5 02 6A     | OFF
      23 |               |               | C-2 05 4B     |               | C#2 06 44     | A#4 06 64 Y90
      24 |               |               | OFF           |               |               | D#3 06 5E
      26 |               |               | G-2 05 69     | C-2 06 5F
      27 | D-5 01 42
      28 | E-5 01 4C     | OFF           |               |               | C#2 06        | D#3 06 41
      29 |               |               | C-3 05 50
      30 | A-5 01 47     |               | OFF
      31 |               |               | F#1 05 58     | C-2 06 40     |               | D#3 06 31
      32 | OFF           |               | F-1 05 7C     | C-2 06 78     |               | D#3 06 52     | A-3 04 4C     | C-4 04 4A Q28     | E-4 04 4A Q50     | G-4 04 53 Q78
      34 |               | C-5 02 5E
      36 |               | E-5 02 6A     |               |               | C#2 06        | D#3 06 43
      38 |               | G-5 02 6D     | OFF
      39 |               |               | F-1 05 4B     | C-2 06 40     |               | D#3 06 2C
      40 |               |               | OFF           |               |               | D#3 06 56
      42 |               |               | C-2 05 69     | C-2 06 5F
      44 |               |               |               |               | C#2 06        | D#3 06 40
      45 |               |               | F-2 05 50
      46 |               | F-5 02 62     | OFF
      47 |               |               | A-1 05 58     |               |               | D#3 06 35
      48 |               | G-5 02 6D     | A#1 05 7C     | C-2 06 78     |               | D#3 06 53     | A-3 04 52     | C-4 04 4C Q28     | D-4 04 50 Q50     | F-4 04 55 Q78
      50 |               |               |               | C-2 06 40
      51 |               | F-5 02 6B
      52 |               |               |               |               | C#2 06        | D#3 06 48
      54 |               | D-5 02 69     | OFF
      55 |               |               | A#1 05 4B     | C-2 06 40     | C#2 06 44     | A#4 06 64 Y90
      56 |               |               | OFF           |               |               | D#3 06 5A
      58 |               |               | F-2 05 69     | C-2 06 5F     | C#2 06 64
      59 | C-5 01 40
      60 | D-5 01 4B     | OFF           |               |               | C#2 06        | D#3 06 40
      61 |               |               | A#2 05 50
      62 | F-5 01 44     |               | OFF
      63 |               |               | D#2 05 58     |               |               | D#3 06 35

  bridge-b:
    rows: 64
    grid: |
      00 | OFF           |               | E-2 05 7C     | C-2 06 78     |               | D#3 06 57 W38 | G-3 04 4B     | A#3 04 51 Q28     | D-4 04 4F Q50     | E-4 04 5A Q78
      02 |               | G-5 02 67
      04 |               | A#5 02 72     |               |               | C#2 06        | D#3 06 45
      06 |               | D-6 02 76     | OFF
      07 |               |               | E-2 05 4B     | C-2 06 40     |               | D#3 06 2A
      08 |               |               | OFF           |               |               | D#3 06 5D
      10 |               |               | A#2 05 69     | C-2 06 5F
      12 |               | A#5 02 72     |               |               | C#2 06        | D#3 06 45
      13 |               |               | E-2 05 50
      14 |               | G-5 02 67     | OFF
      15 |               |               | A#1 05 58     |               |               | D#3 06 29
      16 |               | A#5 02 72     | A-1 05 7C     | C-2 06 78     |               | D#3 06 57     | G-3 04 52     | A#3 04 4D Q28     | C#4 04 4E Q50     | E-4 04 59 Q78
      18 |               |               |               | C-2 06 40
      19 |               | A-5 02 71
      20 |               |               |               |               | C#2 06        | D#3 06 48
      22 |               | G-5 02 67     | OFF
      23 |               |               | A-1 05 4B     |               | C#2 06 44     | A#4 06 64 Y90
      24 |               | E-5 02 6D     | OFF           |               |               | D#3 06 59
      26 |               |               | E-2 05 69     | C-2 06 5F
      28 |               | C#5 02 6B     |               |               | C#2 06        | D#3 06 4B
      29 |               |               | A-2 05 50
      30 |               |               | OFF
      31 |               |               | G-1 05 58     | C-2 06 40     |               | D#3 06 29
      32 |               | E-5 02 6D     | F#1 05 78     | C-2 06 78     |               | D#3 06 58     | A-3 04 52     | C#4 04 52 Q28     | E-4 04 51 Q50     | F#4 04 5A Q78
      35 |               | F#5 02 6F
      36 |               |               |               |               | C#2 06        | D#3 06 45
      37 |               |               | OFF
      38 |               | A-5 02 68     | C#2 05 55
      39 |               |               | A#1 05 50     | C-2 06 40     |               | D#3 06 31
      40 |               | F#5 02 6F     | B-1 05 78     |               |               | D#3 06 5B     | A-3 04 4D     | C-4 04 52 Q28     | D#4 04 4E Q50     | F#4 04 5A Q78
      42 |               |               |               | C-2 06 5F
      43 |               | D#5 02 6C
      44 |               |               |               |               | C#2 06        | D#3 06 44
      45 |               |               | OFF
      46 |               | C-5 02 61     | F#2 05 55
      47 |               |               | A#1 05 50     |               |               | D#3 06 31
      48 |               | B-4 02 69     | A-1 05 78     | C-2 06 78     |               | D#3 06 53     | G-3 04 4D     | B-3 04 51 Q28     | C-4 04 4C Q50     | E-4 04 58 Q78
      50 |               |               |               | C-2 06 40
      52 |               |               |               |               | C#2 06        | D#3 06 41
      53 |               |               | OFF
      54 |               | E-5 02 64     | E-2 05 55
      55 |               |               | C#2 05 50     | C-2 06 40     | C#2 06 44     | A#4 06 64 Y90
      56 |               | F#5 02 6F     | D-2 05 78     |               |               | D#3 06 55     | F#3 04 4B     | B-3 04 50 Q28     | C-4 04 51 Q50     | E-4 04 57 Q78
      57 |               |               |               |               | D-2 06 32
      58 |               |               |               | C-2 06 5F     | C-3 06 55
      59 |               |               |               |               | C-3 06 3C
      60 |               | OFF           |               |               | E-2 06 69     | D#3 06 41
      61 |               |               | OFF           |               | A-2 06 4B
      62 |               |               | A-2 05 55     |               | G-2 06 5A
      63 |               |               | G#1 05 50     |               | F-2 06 46     | D#3 06 2A

  guitar:
    rows: 64
    grid: |
      00 |               |               | G-1 05 64     |               |               | F#2 06 .. W38 | B-3 04 4E     | D-4 04 4E Q28     | F#4 04 4A Q50     | A-4 04 54 Q78
      02 | A-4 03 6B     |               |               |               |               | F#2 06 69
      03 | B-4 03 75 G20
      04 |               |               |               |               | C#2 06        | F#2 06
      06 | D-5 03 6D     |               |               |               |               | F#2 06 60
      07 |               |               |               |               |               | F#2 06 3D
      08 | F#5 03 77     |               |               |               |               | F#2 06
      10 |               |               |               |               |               | F#2 06 63
      11 | E-5 03 6D
      12 | D-5 03 76     |               |               |               | C#2 06        | F#2 06 7A
      14 | B-4 03 6C     |               |               |               |               | F#2 06 61
      15 |               |               | OFF
      16 | C#5 03 75     |               | F#1 05 64     |               |               | F#2 06        | A-3 04 4E     | C#4 04 4C Q28     | E-4 04 50 Q50     | F#4 04 56 Q78
      18 |               |               |               |               |               | F#2 06 5D
      19 | A-4 03 6B
      20 | F#4 03 73     |               |               |               | C#2 06        | F#2 06 7C
      22 |               |               |               |               |               | F#2 06 62
      23 | OFF           |               | OFF           |               | C#2 06 44     | A#4 06 64 Y90
      24 | A-4 03 74     |               | B-1 05 64     |               |               | F#2 06        | A-3 04 50     | C-4 04 4C Q28     | D#4 04 52 Q50     | F#4 04 5A Q78
      25 | C-5 03 6C
      26 |               |               |               |               |               | F#2 06 65
      27 | B-4 03 6C     |               |               |               |               | F#2 06 4C
      28 | A-4 03 74     |               |               |               | C#2 06        | F#2 06 7D
      30 | F#4 03 6A     |               |               |               |               | A#2 06 4B
      31 |               |               | OFF           |               |               | ... .. .. C0B
      32 | G-4 03 74     |               | E-2 05 64     |               |               | F#2 06        | G-3 04 51     | B-3 04 4F Q28     | D-4 04 4B Q50     | F#4 04 56 Q78
      34 | ... .. .. V62 |               |               |               |               | F#2 06 6A
      35 | ... .. .. V62
      36 | ... .. .. V62 |               |               |               | C#2 06        | F#2 06
      37 | ... .. .. V62
      38 | OFF           |               |               |               |               | F#2 06 61
      39 |               |               |               |               |               | F#2 06 44
      40 | E-4 03 73     |               |               |               |               | F#2 06
      41 | G-4 03 6B
      42 | B-4 03 6C     |               |               |               |               | F#2 06 5C
      43 | D-5 03 6D
      44 | F#5 03 77     |               |               |               | C#2 06        | F#2 06
      46 |               |               |               |               |               | F#2 06 5D
      47 | E-5 03 6D     |               | OFF
      48 | C#5 03 75     |               | A-1 05 64     |               |               | F#2 06 77     | G-3 04 4A     | B-3 04 4C Q28     | C#4 04 50 Q50     | F#4 04 53 Q78
      50 | B-4 03 6C     |               |               |               |               | F#2 06 5C
      51 | C#5 03 75 G20
      52 |               |               |               |               | C#2 06        | F#2 06
      54 |               |               |               |               |               | F#2 06 62
      55 |               |               |               |               | C#2 06 44     | A#4 06 64 Y90
      56 | OFF           |               |               |               |               | F#2 06
      58 | A-4 03 6B     |               |               |               | C#2 06 64     | F#2 06 6B
      59 | B-4 03 6C     |               |               |               |               | F#2 06 43
      60 | C#5 03 75     |               |               |               | C#2 06        | F#2 06
      62 | E-5 03 6D     |               |               |               |               | G#2 06 64
      63 |               |               | OFF

  guitar-b:
    rows: 64
    grid: |
      00 | E-5 03 7A     |               | G-1 05 7C     | C-2 06 78     |               | F#2 06 78 W38 | B-3 04 57     | D-4 04 5C Q14     | F#4 04 5D Q28     | A-4 04 66 Q3C
      01 | F#5 03 7B G20
      02 |               |               |               |               |               | F#2 06 68
      04 |               |               |               |               | E-2 06 6B     | F#2 06 77
      06 | A-5 03 72     |               | OFF           |               |               | F#2 06 65     | OFF           | OFF               | OFF               | OFF
      07 |               |               | G-1 05 4B     | C-2 06 40     |               | F#2 06 45     | B-3 04 3E     | D-4 04 40         | F#4 04 3C         | A-4 04 43
      08 | F#5 03 7B     |               | OFF           |               |               | F#2 06 7E
      09 | E-5 03 71     |               |               |               |               |               | OFF           | OFF               | OFF               | OFF
      10 | D-5 03 71     |               | D-2 05 69     | C-2 06 5F     |               | F#2 06 5E     | B-3 04 49     | D-4 04 4B Q08     | F#4 04 49 Q10     | A-4 04 50 Q18
      12 | B-4 03 79     |               |               |               | E-2 06 6F     | F#2 06
      13 | D-5 03 7A     |               | G-2 05 50
      14 |               |               | OFF           |               |               | F#2 06 60
      15 |               |               | G-1 05 58     |               |               |               | OFF           | OFF               | OFF               | OFF
      16 | E-5 03 7A     |               | F#1 05 78     | C-2 06 78     |               | F#2 06        | A-3 04 56     | C#4 04 55 Q0C     | E-4 04 50 Q18     | F#4 04 5A Q24
      17 | F#5 03 72
      18 | E-5 03 71     |               |               | C-2 06 40     |               | F#2 06 66
      19 | C#5 03 70
      20 | A-4 03 78     |               |               |               | E-2 06 6A     | F#2 06
      21 |               |               | OFF
      22 |               |               | C#2 05 55     |               |               | F#2 06 60
      23 | F#4 03 6E     |               | A#1 05 50     |               |               | A#4 06 64 Y90 | OFF           | OFF               | OFF               | OFF
      24 | A-4 03 78     |               | B-1 05 78     |               |               | F#2 06        | A-3 04 50     | C-4 04 51 Q0C     | D#4 04 54 Q18     | F#4 04 5E Q24
      25 | C-5 03 70     |               |               |               | E-2 06 22
      26 | D#5 03 71     |               |               | C-2 06 5F     |               | F#2 06 60
      27 | F#5 03 72     |               |               |               |               | F#2 06 3D
      28 | A-5 03 7B     |               |               |               | E-2 06 6F     | F#2 06
      29 |               |               | OFF           |               |               |               | OFF           | OFF               | OFF               | OFF
      30 |               |               | F#2 05 55     |               |               | A#2 06 4B
      31 | F#5 03 72     |               | D#2 05 50     | C-2 06 40     |               | ... .. .. C0B
      32 | G-5 03 7B     |               | E-2 05 78     | C-2 06 78     |               | F#2 06        | G-3 04 52     | B-3 04 50 Q0C     | D-4 04 51 Q18     | F#4 04 5E Q24
      34 | F#5 03 72     |               |               |               |               | F#2 06 6C
      35 | E-5 03 71
      36 | D-5 03 7A     |               |               |               | E-2 06 67     | F#2 06 7B
      37 |               |               | OFF
      38 | B-4 03 70     |               | B-2 05 55     |               |               | F#2 06 6C
      39 |               |               | A#1 05 50     | C-2 06 40     |               | F#2 06 4C     | OFF           | OFF               | OFF               | OFF
      40 | C#5 03 79     |               | A-1 05 78     |               |               | F#2 06 77     | G-3 04 58     | B-3 04 54 Q0C     | C#4 04 53 Q18     | F#4 04 5C Q24
      42 | E-5 03 71     |               |               | C-2 06 5F     |               | F#2 06 63
      43 | F#5 03 7B
      44 |               |               |               |               | E-2 06 68     | F#2 06 79
      45 |               |               | OFF           |               |               |               | OFF           | OFF               | OFF               | OFF
      46 |               |               | E-2 05 55     |               |               | F#2 06 5C
      47 |               |               | A#1 05 50     |               | E-2 06 23
      48 | E-5 03 7A     |               | A-1 05 78     | C-2 06 78     |               | F#2 06 78     | G-3 04 50     | B-3 04 57 Q0C     | C-4 04 52 Q18     | E-4 04 5A Q24
      50 |               |               |               | C-2 06 40     |               | F#2 06 60
      51 | C-5 03 70
      52 | B-4 03 79     |               |               |               | E-2 06 68     | F#2 06
      53 |               |               | OFF
      54 | G-4 03 6F     |               | E-2 05 55     |               |               | F#2 06 5F
      55 |               |               | C#2 05 50     | C-2 06 40     | E-2 06 21     | A#4 06 64 Y90 | OFF           | OFF               | OFF               | OFF
      56 | F#4 03 77     |               | D-2 05 78     |               |               | F#2 06        | F#3 04 54     | B-3 04 57 Q0C     | C-4 04 50 Q18     | E-4 04 5C Q24
      57 |               |               |               |               | D-2 06 32
      58 | ... .. .. V62 |               |               | C-2 06 5F     | C-3 06 55     | F#2 06 6A
      59 | ... .. .. V62 |               |               |               | C-3 06 3C     | F#2 06 3D
      60 | ... .. .. V62 |               |               |               | E-2 06 69     | F#2 06 77
      61 | OFF           |               | OFF           |               | A-2 06 4B     |               | OFF           | OFF               | OFF               | OFF
      62 |               |               | A-2 05 55     |               | G-2 06 5A     | G#2 06 64
      63 |               |               | G#1 05 50     |               | F-2 06 46

  duet:
    rows: 64
    grid: |
      00 |               |               | G-1 05 7C     | C-2 06 78     |               | C#3 06 46 W38 | B-3 04 5E     | D-4 04 59 Q14     | F#4 04 5D Q28     | A-4 04 62 Q3C
      02 | D-5 01 53     | F#5 02 66     |               |               |               | F#2 06 5F
      03 | F#5 01 56     | A-5 02 68
      04 |               |               |               |               | E-2 06 6D     | F#2 06
      05 | D-5 01 53     | F#5 02 66
      06 | B-4 01 50     | D-5 02 63     | OFF           |               |               | F#2 06 63     | OFF           | OFF               | OFF               | OFF
      07 |               |               | G-1 05 4B     | C-2 06 40     |               | F#2 06 4B     | B-3 04 38     | D-4 04 3F         | F#4 04 39         | A-4 04 48
      08 | G-4 01 56     | B-4 02 69     | OFF           |               |               | F#2 06
      09 |               |               |               |               |               |               | OFF           | OFF               | OFF               | OFF
      10 |               |               | D-2 05 69     | C-2 06 5F     |               | F#2 06 68     | B-3 04 4E     | D-4 04 47 Q08     | F#4 04 4E Q10     | A-4 04 4F Q18
      12 | OFF           | OFF           |               |               | E-2 06 6A     | F#2 06 77
      13 |               |               | G-2 05 50
      14 | B-4 01 50     | D-5 02 63     | OFF           |               |               | F#2 06 61
      15 |               |               | G-1 05 58     |               |               |               | OFF           | OFF               | OFF               | OFF
      16 | C#5 01 5B     | E-5 02 6D     | F#1 05 78     | C-2 06 78     |               | F#2 06 77     | A-3 04 57     | C#4 04 54 Q0C     | E-4 04 51 Q18     | F#4 04 5C Q24
      18 |               |               |               | C-2 06 40     |               | F#2 06 6B
      19 | A-4 01 57     | C#5 02 6B
      20 |               |               |               |               | E-2 06 6A     | F#2 06
      21 |               |               | OFF
      22 | F#4 01 4C     | A-4 02 5E     | C#2 05 55     |               |               | F#2 06 68
      23 |               |               | A#1 05 50     |               |               | A#4 06 64 Y90 | OFF           | OFF               | OFF               | OFF
      24 | A-4 01 57     | C-5 02 6A     | B-1 05 78     |               |               | F#2 06        | A-3 04 53     | C-4 04 53 Q0C     | D#4 04 53 Q18     | F#4 04 5F Q24
      25 |               |               |               |               | E-2 06 20
      26 |               |               |               | C-2 06 5F     |               | F#2 06 60
      27 | C-5 01 5A     | D#5 02 6C     |               |               |               | F#2 06 49
      28 |               |               |               |               | E-2 06 68     | F#2 06
      29 |               |               | OFF           |               |               |               | OFF           | OFF               | OFF               | OFF
      30 | D#5 01 53     | F#5 02 66     | F#2 05 55     |               |               | A#2 06 4B
      31 |               |               | D#2 05 50     | C-2 06 40     |               | ... .. .. C0B
      32 | E-5 01 5D     | G-5 02 70     | E-2 05 7C     | C-2 06 78     |               | F#2 06        | G-3 04 5D     | B-3 04 5C Q14     | D-4 04 57 Q28     | F#4 04 65 Q3C
      34 |               |               |               |               |               | F#2 06 66
      35 | D-5 01 5C     | F#5 02 6F
      36 |               |               |               |               | E-2 06 69     | F#2 06 7A
      38 |               |               | OFF           |               |               | F#2 06 66     | OFF           | OFF               | OFF               | OFF
      39 |               |               | E-2 05 4B     | C-2 06 40     |               | F#2 06 3C     | G-3 04 3C     | B-3 04 38         | D-4 04 3B         | F#4 04 41
      40 |               |               | OFF           |               |               | F#2 06
      41 |               |               |               |               |               |               | OFF           | OFF               | OFF               | OFF
      42 | OFF           | OFF           | B-2 05 69     | C-2 06 5F     |               | F#2 06 66     | G-3 04 48     | B-3 04 4B Q08     | D-4 04 4A Q10     | F#4 04 52 Q18
      44 | B-4 01 59     | E-5 02 6D     |               |               | E-2 06 6F     | F#2 06
      45 | A-4 01 4E     | D-5 02 63     | E-2 05 50
      46 | G-4 01 4D     | B-4 02 60     | OFF           |               |               | F#2 06 5F
      47 |               |               | A#1 05 58     |               | E-2 06 23     |               | OFF           | OFF               | OFF               | OFF
      48 | A-4 01 57     | C#5 02 6B     | A-1 05 7C     | C-2 06 78     |               | F#2 06 7D     | G-3 04 58     | B-3 04 56 Q14     | C#4 04 5D Q28     | F#4 04 5E Q3C
      50 |               |               |               | C-2 06 40     |               | F#2 06 5C
      51 | C#5 01 5B     | E-5 02 6D
      52 |               |               |               |               | E-2 06 6C     | F#2 06
      54 | C#5 01 5B     | F#5 02 6F     | OFF           |               |               | F#2 06 64     | OFF           | OFF               | OFF               | OFF
      55 |               |               | A-1 05 4B     | C-2 06 40     | E-2 06 21     | A#4 06 64 Y90 | G-3 04 3F     | B-3 04 3C         | C#4 04 39         | F#4 04 43
      56 |               |               | OFF           |               |               | F#2 06
      57 |               |               |               |               |               |               | OFF           | OFF               | OFF               | OFF
      58 |               |               | E-2 05 69     | C-2 06 5F     |               | F#2 06 5E     | G-3 04 4D     | B-3 04 4A Q08     | C#4 04 4E Q10     | F#4 04 52 Q18
      59 |               |               |               |               |               | F#2 06 48
      60 | OFF           | OFF           |               |               | E-2 06 6F     | F#2 06
      61 |               |               | A-2 05 50
      62 |               |               | OFF           |               |               | G#2 06 64
      63 |               |               | G#1 05 58     |               |               |               | OFF           | OFF               | OFF               | OFF

  duet-b:
    rows: 64
    grid: |
      00 |               |               | G-1 05 7C     | C-2 06 78     |               | F#2 06 79 W38 | B-3 04 57     | D-4 04 5B Q14     | F#4 04 5C Q28     | A-4 04 62 Q3C
      02 | D-5 01 53     | F#5 02 68     |               |               |               | F#2 06 66
      03 | F#5 01 56     | A-5 02 6A
      04 |               |               |               |               | E-2 06 6C     | F#2 06 7E
      05 | D-5 01 53     | F#5 02 68
      06 | B-4 01 50     | D-5 02 65     | OFF           |               |               | F#2 06 67     | OFF           | OFF               | OFF               | OFF
      07 |               |               | G-1 05 4B     | C-2 06 40     |               | F#2 06 44     | B-3 04 38     | D-4 04 3C         | F#4 04 39         | A-4 04 40
      08 | G-4 01 56     | B-4 02 6B     | OFF           |               |               | F#2 06 7D
      09 |               |               |               |               |               |               | OFF           | OFF               | OFF               | OFF
      10 |               |               | D-2 05 69     | C-2 06 5F     |               | F#2 06 5C     | B-3 04 4A     | D-4 04 48 Q08     | F#4 04 49 Q10     | A-4 04 52 Q18
      12 | OFF           | OFF           |               |               | E-2 06 6E     | F#2 06
      13 |               |               | G-2 05 50
      14 | B-4 01 50     | D-5 02 65     | OFF           |               |               | F#2 06 68
      15 |               |               | G-1 05 58     |               |               |               | OFF           | OFF               | OFF               | OFF
      16 | C#5 01 5B     | E-5 02 6F     | F#1 05 78     | C-2 06 78     |               | F#2 06        | A-3 04 56     | C#4 04 58 Q0C     | E-4 04 55 Q18     | F#4 04 5B Q24
      18 |               |               |               | C-2 06 40     |               | F#2 06 6C
      19 | A-4 01 57     | C#5 02 6D
      20 |               |               |               |               | E-2 06 6D     | F#2 06 7D
      21 |               |               | OFF
      22 | F#4 01 4C     | A-4 02 60     | C#2 05 55     |               |               | F#2 06 68
      23 |               |               | A#1 05 50     |               |               | A#4 06 64 Y90 | OFF           | OFF               | OFF               | OFF
      24 | A-4 01 57     | C-5 02 6C     | B-1 05 78     |               |               | F#2 06        | A-3 04 55     | C-4 04 56 Q0C     | D#4 04 50 Q18     | F#4 04 5E Q24
      25 |               |               |               |               | E-2 06 21
      26 |               |               |               | C-2 06 5F     |               | F#2 06 66
      27 | C-5 01 5A     | D#5 02 6E     |               |               |               | F#2 06 3D
      28 |               |               |               |               | E-2 06 6F     | F#2 06
      29 |               |               | OFF           |               |               |               | OFF           | OFF               | OFF               | OFF
      30 | F#5 01 56     | A-5 02 6A     | F#2 05 55     |               |               | A#2 06 4B
      31 |               |               | D#2 05 50     | C-2 06 40     |               | ... .. .. C0B
      32 | E-5 01 5D     | G-5 02 72     | E-2 05 78     | C-2 06 78     |               | F#2 06        | G-3 04 58     | B-3 04 58 Q0C     | D-4 04 53 Q18     | F#4 04 59 Q24
      34 |               |               |               |               |               | F#2 06 67
      35 | D-5 01 5C     | F#5 02 71
      36 |               |               |               |               | E-2 06 6A     | F#2 06 7B
      37 |               |               | OFF
      38 | B-4 01 50     | D-5 02 65     | B-2 05 55     |               |               | F#2 06 6C
      39 |               |               | A#1 05 50     | C-2 06 40     |               | F#2 06 4C     | OFF           | OFF               | OFF               | OFF
      40 | A-4 01 57     | C#5 02 6D     | A-1 05 78     |               |               | F#2 06 7D     | G-3 04 50     | B-3 04 56 Q0C     | C#4 04 57 Q18     | F#4 04 5A Q24
      42 |               |               |               | C-2 06 5F     |               | F#2 06 5E
      43 | G-4 01 56     | B-4 02 6B
      44 |               |               |               |               | E-2 06 6A     | F#2 06
      45 |               |               | OFF           |               |               |               | OFF           | OFF               | OFF               | OFF
      46 | E-4 01 4A     | A-4 02 60     | E-2 05 55     |               |               | F#2 06 63
      47 |               |               | C#2 05 50     |               | E-2 06 20
      48 | C#5 01 5B     | E-5 02 6F     | D-2 05 7C     | C-2 06 78     |               | F#2 06        | F#3 04 5A     | A-3 04 5D Q14     | C#4 04 56 Q28     | E-4 04 66 Q3C
      50 | A-4 01 57     | F#5 02 71     |               | C-2 06 40     |               | F#2 06 68
      52 |               |               |               |               | E-2 06 69     | F#2 06
      54 |               |               | OFF           |               |               | F#2 06 69     | OFF           | OFF               | OFF               | OFF
      55 |               |               | D-2 05 4B     | C-2 06 40     | E-2 06 24     | A#4 06 64 Y90 | F#3 04 3A     | A-3 04 3A         | C#4 04 3F         | E-4 04 46
      56 |               |               | OFF           |               |               | F#2 06
      57 |               |               |               |               | D-2 06 32     |               | OFF           | OFF               | OFF               | OFF
      58 |               |               | A-2 05 69     | C-2 06 5F     | C-3 06 55     | F#2 06 5C     | F#3 04 4B     | A-3 04 4A Q08     | C#4 04 4A Q10     | E-4 04 52 Q18
      59 |               |               |               |               | C-3 06 3C     | F#2 06 40
      60 | OFF           | OFF           |               |               | E-2 06 69     | F#2 06 78
      61 |               |               | D-2 05 50     |               | A-2 06 4B
      62 |               |               | OFF           |               | G-2 06 5A     | G#2 06 64
      63 |               |               | G#1 05 58     |               | F-2 06 46     |               | OFF           | OFF               | OFF               | OFF

  lights-out:
    rows: 64
    grid: |
      00 |               |               | G-1 05 64     | C-2 06 64 F05600 |               | D#3 06 6E W38 | B-3 04 50     | D-4 04 51 Q28     | F#4 04 51 Q50     | A-4 04 52 Q78
      02 | F#5 01 56
      03 | A-5 01 58
      05 | F#5 01 56
      06 | D-5 01 53
      08 | B-4 01 59
      12 | OFF
      14 | D-5 01 53
      15 |               |               | OFF
      16 | D-5 01 5C     |               | G-1 05 64     | ... .. .. F05200 |               |               | A#3 04 4B     | D-4 04 50 Q28     | F-4 04 52 Q50     | A-4 04 59 Q78
      19 | F-5 01 5E
      22 | A-5 01 58
      23 |               |               | OFF
      24 | G-5 01 60     |               | C-2 05 64     | ... .. .. F04D00 |               |               | A#3 04 51     | D-4 04 4D Q28     | E-4 04 4B Q50     | A-4 04 55 Q78
      27 | E-5 01 5D
      30 | D-5 01 53
      31 |               |               | OFF
      32 | E-5 01 5D     |               | D-2 05 64     | ... .. .. F04800 |               | B-3 06 5A     | F#3 04 4C     | A-3 04 4C Q28     | C#4 04 52 Q50     | E-4 04 53 Q78
      34 | F#5 01 5F
      47 |               |               | OFF
      48 | OFF           |               | D-2 05 64     |               |               |               | F#3 04 51     | A-3 04 4B Q28     | C#4 04 52 Q50     | E-4 04 52 Q78
      49 | A-4 01 4E
      50 | C#5 01 52
      51 | E-5 01 54
      52 | A-5 01 61
      63 |               |               | OFF

order: [dusk, theme, theme-b, bridge, bridge-b, guitar, guitar-b, duet, duet-b, lights-out]
