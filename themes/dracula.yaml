# Purple and pink on charcoal.
# Palette: Dracula, by Zeno Rocha and contributors (MIT).
# Lightened to read at 4.5:1: muted.
version: 1
name: dracula
colors:
  background: "#282a36"
  foreground: "#f8f8f2"
  surface: "#21222c"
  muted: "#7f90c4"
  border: "#44475a"
  selection: "#44475a"
  primary: "#bd93f9"
  secondary: "#ff79c6"
  success: "#50fa7b"
  warning: "#f1fa8c"
  error: "#ff5555"
  info: "#8be9fd"
series: [primary, secondary, success, warning, info, error, "#ffb86c"]
styles:
  header: bold,muted
  selected: bold,bg:selection
