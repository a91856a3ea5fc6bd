# 80x15
theme: dark
layout:
  type: row
  children:
    - type: image
      title: Dusk
      data: dusk.png
    - type: image
      title: Always in quadrants
      data: dusk.png
      marker: quadrant
      graphics: false
