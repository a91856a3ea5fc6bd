# Pastels: the Mocha flavour.
# Palette: Catppuccin (MIT).
version: 1
name: catppuccin
colors:
  background: "#1e1e2e"
  foreground: "#cdd6f4"
  surface: "#181825"
  muted: "#9399b2"
  border: "#45475a"
  selection: "#45475a"
  primary: "#89b4fa"
  secondary: "#cba6f7"
  success: "#a6e3a1"
  warning: "#f9e2af"
  error: "#f38ba8"
  info: "#94e2d5"
series: [primary, secondary, success, warning, info, error, "#fab387", "#f5c2e7"]
styles:
  header: bold,muted
  selected: bold,bg:selection
