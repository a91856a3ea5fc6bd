# Pastels on light: the Latte flavour.
# Palette: Catppuccin (MIT).
# Darkened to read at 4.5:1: muted, primary, secondary, success, warning, error, info.
version: 1
name: catppuccin-latte
colors:
  background: "#eff1f5"
  foreground: "#4c4f69"
  surface: "#e6e9ef"
  muted: "#65687e"
  border: "#bcc0cc"
  selection: "#ccd0da"
  primary: "#145deb"
  secondary: "#8737ee"
  success: "#1e7900"
  warning: "#965b00"
  error: "#d10b38"
  info: "#00757b"
series: [primary, secondary, success, warning, info, error, "#bd4700", "#b24297"]
styles:
  header: bold,muted
  selected: bold,bg:selection
