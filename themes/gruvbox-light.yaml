# Warm and retro, on cream.
# Palette: Gruvbox, by Pavel Pertsev (MIT).
# Darkened to read at 4.5:1: muted, success, warning, info.
version: 1
name: gruvbox-light
colors:
  background: "#fbf1c7"
  foreground: "#3c3836"
  surface: "#f2e5bc"
  muted: "#71655a"
  border: "#bdae93"
  selection: "#d5c4a1"
  primary: "#076678"
  secondary: "#8f3f71"
  success: "#6e6900"
  warning: "#905b00"
  error: "#9d0006"
  info: "#39724f"
series: [primary, secondary, success, warning, info, error, "#af3a03"]
styles:
  header: bold,muted
  selected: bold,bg:selection
