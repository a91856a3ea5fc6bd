# The benchmarks add the source named "feed". peers/ has the same dashboard, written by hand.
layout:
  type: column
  children:
    - type: row
      size: 20
      children:
        - type: chart
          title: Requests
          data: ${{ feed.requests }}
          min: 0
          max: 100
          color: cyan
          legend: false
        - type: chart
          title: Latency
          data: ${{ feed.latency }}
          min: 0
          max: 100
          color: yellow
          legend: false
    - type: gauge
      title: Load
      size: 6
      data: ${{ feed.load }}
      color: green
    - type: table
      title: Services
      data: ${{ feed.services }}
      columns:
        - { key: name, size: 24 }
        - { key: state, size: 12 }
        - { key: cpu, size: 8 }
        - { key: memory, size: 8 }
