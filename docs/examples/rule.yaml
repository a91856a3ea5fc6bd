# 80x7
theme: dark
layout:
  type: column
  children:
    - { type: rule, size: auto, label: Today, kind: thick, color: primary }
    - type: row
      children:
        - { type: text, data: 12 deploys, align: center, padding: 1 }
        - { type: rule, size: auto, direction: vertical }
        - { type: text, data: No incidents, align: center, padding: 1 }
    - { type: rule, size: auto, label: Yesterday, align: left }
    - { type: text, size: 2, data: "9 deploys, 1 rolled back", padding: [0, 3] }
