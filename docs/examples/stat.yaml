theme: dark
layout:
  type: row
  children:
    - type: stat
      title: Requests
      kind: big
      unit: /s
      change: true
      trend: true
      data: [410, 455, 520, 490, 610, 720, 680, 590, 640, 770, 850, 810, 905, 942]
    - type: stat
      title: Latency
      kind: big
      unit: ms
      trend: true
      thresholds: { 0: success, 200: warning, 500: error }
      data: [120, 112, 131, 118, 140, 126, 135, 170, 162, 198, 260, 231, 224, 238]
    - type: stat
      title: Cache
      label: in memory
      unit: bytes
      color: secondary
      data: 1610612736
