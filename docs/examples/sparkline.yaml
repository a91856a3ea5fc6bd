theme: dark
layout:
  type: column
  children:
    - type: sparkline
      title: CPU
      label: last half hour
      unit: "%"
      max: 100
      thresholds: { 70: warning, 90: error }
      data: >-
        18 22 20 27 35 31 42 55 64 73 81 94 86 72 58 47 39 44 36 28 33 45 57
        66 76 68 54 46 41 38
    - type: sparkline
      title: Queue
      size: 3
      color: secondary
      data: [2, 3, 5, 4, 8, 12, 9, 6, 4, 3, 1, 2, 6, 11, 15, 13, 10, 7, 8, 5]
