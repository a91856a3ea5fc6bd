# City lights at night.
# Palette: Tokyo Night, by enkia (MIT).
# Lightened to read at 4.5:1: muted.
version: 1
name: tokyo-night
colors:
  background: "#1a1b26"
  foreground: "#c0caf5"
  surface: "#16161e"
  muted: "#7882ae"
  border: "#3b4261"
  selection: "#283457"
  primary: "#7aa2f7"
  secondary: "#bb9af7"
  success: "#9ece6a"
  warning: "#e0af68"
  error: "#f7768e"
  info: "#7dcfff"
series: [primary, secondary, success, warning, info, error, "#ff9e64"]
styles:
  header: bold,muted
  selected: bold,bg:selection
