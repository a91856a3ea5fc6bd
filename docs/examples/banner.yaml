# 80x17
theme: dark
layout:
  type: column
  children:
    - { type: banner, data: Launch, font: 3d, size: 8 }
    - type: row
      children:
        - { type: banner, title: Doors open, data: "09:30", color: success }
        - { type: banner, title: Room, data: Hall B, font: line, color: secondary }
