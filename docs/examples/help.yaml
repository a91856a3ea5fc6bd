# 80x6
theme: dark
layout:
  type: help
  title: Keys
  data:
    ↑↓: choose an order
    enter: open it
    /: filter
    e: export
    s: mark as shipped
    d: "{error}delete{/}"
    ctrl+r: replay the queue
    q: quit
