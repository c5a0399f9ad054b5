format: 1
about: Amber on brown, for late nights.
inherits: dark

palette:
  base: "#1a1411"
  beat: "#221a16"
  bar: "#2c221b"
  raised: "#281f19"
  row: "#3a2c22"
  head: "#36361b"
  chosen: "#633f22"
  line: "#4d3d31"
  faint: "#5a493c"
  muted: "#a8937e"
  plain: "#e6d3ba"
  strong: "#fff1dc"
  accent: "#ffb13d"
  red: "#ff7d68"
  orange: "#f5975a"
  yellow: "#ecd27f"
  green: "#b9c96b"
  cyan: "#8fcbb4"
  blue: "#a3b8d6"
  magenta: "#e69ab8"
  ivory: "#ecdcc4"
  ebony: "#100c0a"

styles:
  piano_line: "#7a6654 on ivory"
  module: orange bold
  slider: orange
  pin: accent bold
  spectrum: orange
  wave_right: red
