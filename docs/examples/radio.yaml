# 80x5
theme: dark
layout:
  type: row
  children:
    - type: radio
      id: window
      title: Window
      value: 24h
      data: { 1h: Last hour, 24h: Last day, 7d: Last week }
    - type: radio
      title: Level
      direction: horizontal
      data: [info, warning, error]
