format: 1
audio_in: automatic
audio_in_channels: 1,2
record_threshold: -24 dB
record_latency: 3 ms
audio_threads: 2
