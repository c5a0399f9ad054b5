format: 1
about: Ink on paper, for daylight.
inherits: dark

palette:
  base: "#fbf9f4"
  beat: "#f2efe6"
  bar: "#e9e5d9"
  raised: "#eeeae0"
  row: "#dbe4f0"
  head: "#cdebd5"
  chosen: "#b9cdf2"
  line: "#c5c0b2"
  faint: "#b7b2a5"
  muted: "#67645d"
  plain: "#33363f"
  strong: "#12141a"
  accent: "#08706a"
  red: "#b82a3c"
  orange: "#a34a05"
  yellow: "#7c6000"
  green: "#2a7125"
  cyan: "#066a8f"
  blue: "#2f55c4"
  magenta: "#8a35b8"
  ivory: "#ffffff"
  ebony: "#2a2c33"

styles:
  cursor_idle: strong on chosen
