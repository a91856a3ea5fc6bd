# The benchmarks add the source named "scene". peers/ has the same dashboard, written by hand.
layout:
  type: column
  children:
    - type: row
      size: 20
      children:
        - type: chart
          title: Requests
          data: ${{ scene.requests }}
          min: 0
          max: 100
          color: cyan
          legend: false
        - type: chart
          title: Latency
          data: ${{ scene.latency }}
          min: 0
          max: 100
          color: yellow
          legend: false
    - type: gauge
      title: Load
      size: 6
      data: ${{ scene.load }}
      color: green
    - type: table
      title: Services
      data: ${{ scene.services }}
      columns:
        - { key: name, size: 24 }
        - { key: state, size: 12 }
        - { key: cpu, size: 8 }
        - { key: memory, size: 8 }
