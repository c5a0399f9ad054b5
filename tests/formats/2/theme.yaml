format: 1
about: A café at night.
inherits: dark
palette:
  accent: "#d08a3c"
  cup: ansi-white
styles:
  heading: cup bold
  error: red on base
