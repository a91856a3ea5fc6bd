# 80x5
theme: dark
layout:
  type: row
  gap: 1
  children:
    - { type: text, title: 16 cells, size: 16 }
    - { type: text, title: 25%, size: 25% }
    - { type: text, title: auto, size: auto, data: As wide as this }
    - { type: text, title: The rest }
