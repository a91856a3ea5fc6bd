# 80x18
theme: dark
layout:
  type: row
  children:
    - type: canvas
      title: Flight plan
      size: 2fr
      bounds: [0, 0, 100, 64]
      data:
        - { circle: [24, 26, 22], color: border }
        - { circle: [24, 26, 12], color: border }
        - { circle: [24, 26, 3], color: success, fill: true }
        - { rectangle: [52, 6, 34, 18], color: error }
        - { line: [[24, 26], [44, 44], [68, 38], [88, 52]] }
        - { circle: [88, 52, 3], color: warning, fill: true }
        - { points: [[8, 58], [30, 60], [56, 56], [94, 32]], color: muted }
        - { label: Base, at: [24, 18] }
        - { label: Depot, at: [88, 60] }
        - { label: No entry, at: [69, 15], color: error }
    - type: canvas
      title: Half blocks
      marker: half-block
      padding: [0, 2]
      data:
        - { circle: [0, 0, 10], color: secondary, fill: true }
        - { circle: [0, 0, 6], color: primary, fill: true }
        - { circle: [0, 0, 2], color: warning, fill: true }
