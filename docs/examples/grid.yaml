theme: dark
layout:
  type: grid
  columns: [20, 1fr, 1fr]
  children:
    - { type: text, title: Tall, at: [0, 0, 1, 2] }
    - { type: text, title: Wide, at: [1, 0, 2, 1] }
    - { type: text, title: Next free cell }
    - { type: text, title: And the next }
