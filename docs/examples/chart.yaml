theme: dark
layout:
  type: row
  children:
    - type: chart
      title: Network
      size: 3fr
      unit: bytes/s
      x-label: hour
      kind: area
      stack: true
      series:
        - label: in
          data: >-
            2.1M 1.6M 1.2M 1.1M 1.4M 2.3M 3.9M 5.6M 6.8M 6.1M 6.6M 7.4M 6.2M
            5.1M 5.8M 6.9M 6.4M 5.2M 4.1M 4.6M 5.3M 4.4M 3.3M 2.7M 2.4M
        - label: out
          data: >-
            0.7M 0.5M 0.4M 0.4M 0.6M 0.9M 1.5M 2.2M 2.9M 2.4M 2.6M 3.1M 2.5M
            1.8M 2.1M 2.7M 2.9M 2.2M 1.6M 1.7M 2.0M 1.5M 1.1M 0.9M 0.8M
    - type: chart
      title: Profit
      size: 2fr
      kind: bar
      color: success
      y-label: thousands
      data: { Jan: 12, Feb: 27, Mar: -14, Apr: 18, May: 38, Jun: 31 }
