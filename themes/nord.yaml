# Arctic blues.
# Palette: Nord, by Sven Greb (MIT).
# Lightened to read at 4.5:1: muted, secondary, error, info.
version: 1
name: nord
colors:
  background: "#2e3440"
  foreground: "#eceff4"
  surface: "#3b4252"
  muted: "#a2afca"
  border: "#4c566a"
  selection: "#434c5e"
  primary: "#88c0d0"
  secondary: "#c9a2c1"
  success: "#a3be8c"
  warning: "#ebcb8b"
  error: "#f6929a"
  info: "#91b1d2"
series: [primary, secondary, success, warning, info, error, "#d38972"]
styles:
  header: bold,muted
  selected: bold,bg:selection
