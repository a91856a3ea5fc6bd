# Told apart with any common colour blindness.
# Palette: Okabe and Ito, Color Universal Design.
# Lightened to read at 4.5:1: error, info.
version: 1
name: color-blind
colors:
  background: "#14161a"
  foreground: "#e8e8e8"
  surface: "#20242a"
  muted: "#a0a4ab"
  border: "#454b55"
  selection: "#23405a"
  primary: "#56b4e9"
  secondary: "#cc79a7"
  success: "#009e73"
  warning: "#f0e442"
  error: "#df6716"
  info: "#3491d3"
series: [primary, "#e69f00", success, secondary, warning, error, info]
styles:
  header: bold,muted
  selected: bold,bg:selection
