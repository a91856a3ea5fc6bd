theme: dark
layout:
  type: column
  children:
    - { type: text, title: auto, size: auto, data: As tall as this }
    - { type: text, title: 2fr, size: 2fr }
    - { type: text, title: 1fr }
