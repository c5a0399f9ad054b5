format: 1
name: howl
about: A guitar string that hears its own amplifier, and sustains for as long as it is held.
voices: 3
modules:
  closeness: { type: input, value: 0.5 }
  wire: { type: string, decay: 3 s, release: 120 ms, damping: 45 %, position: 17 % }
  valve: { type: distortion, drive: 5 }
  room: { type: filter, mode: bandpass, cutoff: 523.25 Hz, q: 2 }
  loop: { type: amplifier, gain: 0 }
  env: { type: envelope, attack: 1 ms, decay: 0, sustain: 100 %, release: 160 ms, curve: 0.5 }
  cabinet: { type: filter, cutoff: 3.2 kHz }
  hpf: { type: filter, mode: highpass, cutoff: 60 Hz }
  amp: { type: amplifier, gain: 0 }
pipes:
  - note.pitch -> wire.freq
  - note.gate -> wire.gate
  - note.gate -> env.gate
  - wire -> valve
  - valve -> cabinet
  - cabinet -> hpf
  - hpf -> amp
  - note.pitch -> room.cutoff
  - closeness -> loop.gain
  - valve -> room
  - room -> loop
  - loop -> wire.in * 0.06
  - env -> amp.gain
  - amp -> out * -20 dB
