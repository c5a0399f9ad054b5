format: 1
name: organ
about: A drawbar organ with a percussive third harmonic and a turning speaker.
voices: 8
velocity: false
modules:
  percussion: { type: input, value: 0.5 }
  bars: { type: additive, freq: 130.8128 Hz, harmonics: [0.55, 1, 0.65, 0.5, 0, 0.2, 0, 0.22, 0, 0, 0, 0.06, 0, 0, 0, 0.12] }
  third: { type: oscillator, tune: 19.02 }
  ping: { type: envelope, mode: oneshot, attack: 1 ms, decay: 600 ms, curve: 1 }
  strike: { type: multiply }
  tap: { type: amplifier, gain: 0 }
  env: { type: envelope, attack: 4 ms, decay: 50 ms, sustain: 100 %, release: 35 ms, curve: 0.3 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> bars.freq
  - note.pitch -> third.freq
  - note.gate -> ping.gate
  - note.gate -> env.gate
  - bars -> amp
  - third -> tap
  - tap -> amp * 1.5
  - ping -> strike.a
  - percussion -> strike.b
  - strike -> tap.gain
  - env -> amp.gain
  - amp -> out * -20 dB
effects:
  modules:
    speed: { type: input, value: 0.9 }
    horn: { type: chorus, rate: 0.8 Hz, depth: 0.35 ms, delay: 3 ms, mix: 45 % }
    drum: { type: tremolo, rate: 0.7 Hz, depth: 18 % }
  pipes:
    - speed -> horn.rate * 3.2
    - speed -> drum.rate * 3.2
    - voices -> horn
    - horn -> drum
    - drum -> out
