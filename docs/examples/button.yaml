# 80x3
theme: dark
layout:
  type: row
  gap: 2
  justify: center
  children:
    - { type: button, label: Build, size: auto, on-press: { run: make } }
    - { type: button, label: Test, size: auto, on-press: { exec: make test, wait: true } }
    - type: button
      label: Clean
      size: auto
      color: error
      on-press: { confirm: "Remove all that was built?", run: make clean }
