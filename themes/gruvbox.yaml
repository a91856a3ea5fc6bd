# Warm and retro.
# Palette: Gruvbox, by Pavel Pertsev (MIT).
# Lightened to read at 4.5:1: error.
version: 1
name: gruvbox
colors:
  background: "#282828"
  foreground: "#ebdbb2"
  surface: "#32302f"
  muted: "#a89984"
  border: "#504945"
  selection: "#504945"
  primary: "#83a598"
  secondary: "#d3869b"
  success: "#b8bb26"
  warning: "#fabd2f"
  error: "#ff6550"
  info: "#8ec07c"
series: [primary, secondary, success, warning, info, error, "#fe8019"]
styles:
  header: bold,muted
  selected: bold,bg:selection
