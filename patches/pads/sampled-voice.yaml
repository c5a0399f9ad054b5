format: 2
name: sampled-voice
about: One looped note of a choir, which grows dark below C-4 and small above it.
voices: 8
modules:
  sampler: { type: sampler, mode: held, zones: [../sounds/voice.flac] }
  env: { type: envelope, attack: 5 ms, sustain: 100 %, release: 600 ms, curve: 0.4 }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.gate -> sampler.gate
  - note.pitch -> sampler.freq
  - note.offset -> sampler.start
  - note.key -> sampler.key
  - note.velocity -> sampler.velocity
  - note.gate -> env.gate
  - sampler -> amp
  - env -> amp.gain
  - amp -> out * -5 dB
