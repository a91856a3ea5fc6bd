# 80x5
theme: dark
layout:
  type: form
  title: Limits
  padding: [0, 1]
  children:
    - { type: slider, label: Replicas, min: 1, max: 12, value: 3 }
    - { type: slider, label: Traffic, step: 5, value: 80, unit: "%" }
    - { type: slider, label: Memory, max: 8G, step: 256M, value: 2G, unit: bytes }
