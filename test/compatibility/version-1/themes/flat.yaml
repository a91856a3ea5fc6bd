version: 1
extends: dark
primary: "#3498db"
