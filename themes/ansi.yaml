format: 1
about: The terminal's own 16 colours and background.
inherits: dark

palette:
  base: default
  beat: default
  bar: default
  raised: default
  row: default
  head: default
  chosen: ansi-blue
  line: default
  faint: default
  muted: default
  plain: default
  strong: default
  accent: ansi-cyan
  red: ansi-bright-red
  orange: ansi-yellow
  yellow: ansi-yellow
  green: ansi-bright-green
  cyan: ansi-cyan
  blue: ansi-cyan
  magenta: ansi-magenta
  ivory: ansi-white
  ebony: ansi-black

# Many terminals show blue and bright black too dark to read, so no text is in either.
styles:
  faint: faint dim
  border: line dim
  slider_track: faint dim
  pin_empty: faint dim
  axis: faint dim
  title_focus: ansi-black on accent
  stopped: reverse
  playing: ansi-black on green
  recording: ansi-bright-white on ansi-red bold
  cursor: ansi-black on accent
  cursor_idle: underline bold
  cursor_row: bold
  play_row: bold
  selection: ansi-bright-white on chosen
  note: strong bold
  bypassed: faint dim
  hue4: green
  hue5: plain
  module: plain bold
  wave_right: magenta
  piano_line: ebony on ivory
  piano_down: ebony on accent
