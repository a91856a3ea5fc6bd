# Deep colours on near white.
version: 1
name: light
colors:
  background: "#fcfcfa"
  foreground: "#23282f"
  surface: "#eceef1"
  muted: "#5f6875"
  border: "#c2c8d0"
  selection: "#d9e8fb"
  primary: "#0b62c9"
  secondary: "#7a3fc9"
  success: "#187235"
  warning: "#8a5c00"
  error: "#c2222e"
  info: "#0a6d78"
series: [primary, secondary, success, warning, info, error, "#b04a00", "#b0267a"]
styles:
  header: bold,muted
  selected: bold,bg:selection
