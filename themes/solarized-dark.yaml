# Solarized, on its dark base.
# Palette: Solarized, by Ethan Schoonover (MIT).
# Lightened to read at 4.5:1: muted, primary, secondary, success, warning, error, info.
version: 1
name: solarized-dark
colors:
  background: "#002b36"
  foreground: "#93a1a1"
  surface: "#073642"
  muted: "#869da5"
  border: "#586e75"
  selection: "#073642"
  primary: "#3f9fe8"
  secondary: "#8a91e7"
  success: "#8da218"
  warning: "#be9218"
  error: "#ff665b"
  info: "#35a99f"
series: [primary, secondary, success, warning, info, error, "#e76535", "#f0539a"]
styles:
  header: bold,muted
  selected: bold,bg:selection
