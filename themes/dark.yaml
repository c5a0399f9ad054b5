format: 1
about: Slate, with clear colours. Every other theme starts from this one.

palette:
  base: "#14161c"
  beat: "#1b1e26"
  bar: "#232733"
  raised: "#1f232d"
  row: "#2c3344"
  head: "#1c3b36"
  chosen: "#364772"
  line: "#3b4254"
  faint: "#474f64"
  muted: "#8a93a9"
  plain: "#cfd5e3"
  strong: "#f4f6fb"
  accent: "#5fdcc4"
  red: "#ff7a85"
  orange: "#ffa666"
  yellow: "#f0d074"
  green: "#93dc82"
  cyan: "#6cd3f0"
  blue: "#86a9ff"
  magenta: "#d79bff"
  ivory: "#d9dde8"
  ebony: "#0b0c10"

styles:
  text: plain on base
  strong: bold
  dim: muted
  faint: faint
  accent: accent bold
  heading: strong bold
  good: green
  warning: yellow
  error: red bold
  key: accent
  border: line
  border_focus: accent
  title: plain
  title_focus: base on accent bold
  status: plain on raised
  stopped: plain on row bold
  playing: base on green bold
  recording: base on red bold
  popup: plain on raised
  cursor: base on accent bold
  cursor_idle: strong on faint
  cursor_row: on row
  selection: strong on chosen

  header: on raised
  beat_row: on beat
  bar_row: on bar
  play_row: on head
  note: strong
  note_off: muted
  velocity: green
  effect_pitch: yellow
  effect_level: cyan
  effect_time: orange
  effect_song: red
  automated: magenta
  hue1: cyan
  hue2: orange
  hue3: magenta
  hue4: yellow
  hue5: blue
  hue6: red

  piano_white: ebony on ivory
  piano_line: "#6b7388 on ivory"
  piano_black: ivory on ebony
  piano_down: base on accent bold

  module: blue bold
  source: cyan
  input: plain
  value: strong
  slider: blue
  slider_track: faint
  slider_live: yellow
  pin: orange bold
  pin_negative: cyan bold
  pin_loop: magenta bold
  pin_empty: faint
  bypassed: muted
  curve: accent

  wave: accent
  wave_right: blue
  spectrum: blue
  axis: faint
  meter: green
  meter_hot: yellow
  meter_clip: red
