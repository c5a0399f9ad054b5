format: 1
about: High contrast, with white and bright colours on black.
inherits: dark

palette:
  base: "#000000"
  beat: "#161616"
  bar: "#242424"
  raised: "#000000"
  row: "#00226b"
  head: "#003a14"
  chosen: "#ffffff"
  line: "#b0b0b0"
  faint: "#858585"
  muted: "#d0d0d0"
  plain: "#ffffff"
  strong: "#ffffff"
  accent: "#ffe600"
  red: "#ffa8a8"
  orange: "#ffc070"
  yellow: "#ffff70"
  green: "#70ff70"
  cyan: "#60ffff"
  blue: "#b0d0ff"
  magenta: "#ffb0ff"
  ivory: "#ffffff"
  ebony: "#000000"

styles:
  note: strong bold
  cursor_idle: base on muted
  selection: base on chosen
  stopped: base on plain bold
  piano_line: ebony on ivory
