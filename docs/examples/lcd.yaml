# 80x9
theme: dark
layout:
  type: row
  children:
    - { type: lcd, title: Launch, size: 3fr, data: "09:45", label: minutes to go }
    - { type: lcd, title: Core, size: 2fr, data: 72.8, unit: °C, thresholds: { 70: warning } }
