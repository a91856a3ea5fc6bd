# The most contrast: all text at 7:1 or better.
version: 1
name: high-contrast
colors:
  background: "#000000"
  foreground: "#ffffff"
  surface: "#141414"
  muted: "#c8c8c8"
  border: "#b4b4b4"
  selection: "#003a70"
  primary: "#66d9ff"
  secondary: "#ffa8ff"
  success: "#5cff8a"
  warning: "#ffe14d"
  error: "#ff9494"
  info: "#9ec2ff"
series: [primary, secondary, success, warning, info, error, "#ffb870"]
styles:
  header: bold,underline
  focus: bold,warning
  selected: bold,inverse
border: single
