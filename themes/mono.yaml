# Greys only.
version: 1
name: mono
colors:
  background: "#121212"
  foreground: "#d0d0d0"
  surface: "#1f1f1f"
  muted: "#8c8c8c"
  border: "#444444"
  selection: "#363636"
  primary: "#ffffff"
  secondary: "#a8a8a8"
  success: "#bcbcbc"
  warning: "#e4e4e4"
  error: "#ffffff"
  info: "#a8a8a8"
series: [primary, muted, "#c6c6c6", "#808080"]
styles:
  header: bold,muted
  selected: bold,bg:selection
levels: minimal
