# Cool colours on near black.
version: 1
name: dark
colors:
  background: "#11151c"
  foreground: "#d5dbe5"
  surface: "#1c222d"
  muted: "#8791a3"
  border: "#364052"
  selection: "#26364f"
  primary: "#5cb3ff"
  secondary: "#c49bff"
  success: "#6fd08c"
  warning: "#f0c35c"
  error: "#ff7a85"
  info: "#56d4dd"
series: [primary, secondary, success, warning, info, error, "#ffa066", "#f48fd0"]
styles:
  header: bold,muted
  selected: bold,bg:selection
