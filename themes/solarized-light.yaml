# Solarized, on its light base.
# Palette: Solarized, by Ethan Schoonover (MIT).
# Darkened to read at 4.5:1: foreground, muted, primary, secondary, success, warning, error, info.
version: 1
name: solarized-light
colors:
  background: "#fdf6e3"
  foreground: "#566c73"
  surface: "#eee8d5"
  muted: "#5a6b6d"
  border: "#93a1a1"
  selection: "#eee8d5"
  primary: "#006cac"
  secondary: "#5d60b2"
  success: "#606f00"
  warning: "#846300"
  error: "#cc1d20"
  info: "#00756e"
series: [primary, secondary, success, warning, info, error, "#c5460d", "#cd307d"]
styles:
  header: bold,muted
  selected: bold,bg:selection
