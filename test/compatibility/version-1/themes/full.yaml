version: 1
name: harbour
extends: dark
colors:
  background: "#001"
  foreground: rgb(240, 240, 240)
  surface: 236
  muted: white
  border: bright-black
  selection: surface
  primary: "#3498db"
  secondary: "#c9a2c1"
  success: "#a3be8c"
  warning: "#ebcb8b"
  error: "#f6929a"
  info: default
series: [primary, "#f1c40f"]
levels: { trace: dim, debug: muted, info: info, notice: primary, success: success, warning: warning, error: error, fail: error, critical: "bold,error", fatal: "inverse,error" }
styles: { title: "bold,primary", focus: primary, header: bold, selected: inverse, hot: "bold,error" }
border: double
