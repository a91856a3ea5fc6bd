# 100x24
theme: dark
layout:
  type: map
  title: Latency by region
  unit: ms
  color: success
  thresholds: { 100: warning, 200: error }
  data:
    - { label: Oregon, lat: 45.8, lon: -119.7, value: 62 }
    - { label: São Paulo, lat: -23.5, lon: -46.6, value: 148 }
    - { label: Frankfurt, lat: 50.1, lon: 8.7, value: 18 }
    - { label: Cape Town, lat: -33.9, lon: 18.4, value: 171 }
    - { label: Mumbai, lat: 19.1, lon: 72.9, value: 94 }
    - { label: Sydney, lat: -33.9, lon: 151.2, value: 263 }
