format: 1
theme: light
colors: 256
ascii: false
scroll: page
keyboard: qwertz
gate: 400 ms
on_hangup: detach
detached_timeout: 120 s
midi_in: [Keystep, nanoKONTROL]
send_clock: TR-8
follow_clock: false
pause_when_idle: true
keys:
  file.save: [ctrl+s, f10]
