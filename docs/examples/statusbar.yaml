# 80x6
theme: dark
layout:
  type: column
  children:
    - { type: text, title: Orders, data: Nothing is waiting. }
    - type: statusbar
      size: auto
      left: ["{bold,primary}production{/}", east]
      center: "{muted}Release 2.4{/}"
      right: ["{success}●{/} connected", 42 ms]
