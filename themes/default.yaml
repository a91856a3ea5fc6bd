# The terminal's own background and palette, so it reads on light and dark alike.
version: 1
name: default
colors:
  background: default
  foreground: default
  surface: default
  muted: bright-black
  border: bright-black
  selection: bright-black
  primary: cyan
  secondary: magenta
  success: green
  warning: yellow
  error: red
  info: bright-blue
series: [primary, secondary, success, warning, info, error]
levels: default
styles:
  title: bold
  focus: primary
  header: bold
  selected: primary,inverse
border: rounded
