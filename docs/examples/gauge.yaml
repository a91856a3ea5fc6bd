theme: dark
layout:
  type: column
  title: Build server
  padding: [1, 2]
  gap: 1
  children:
    - type: gauge
      size: 2
      label: CPU
      data: 78.5%
      thresholds: { 70: warning, 90: error }
    - type: gauge
      size: 2
      label: Memory
      data: 6.2G
      max: 17179869184
      unit: bytes
    - type: gauge
      size: 2
      kind: line
      label: Jobs done
      data: 21
      max: 24
      color: success
