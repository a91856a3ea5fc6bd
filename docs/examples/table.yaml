theme: dark
sources:
  services:
    data:
      - { name: checkout, up: true, p95: 182.4, memory: 734003200, requests: 18204 }
      - { name: search, up: true, p95: 41.5, memory: 2254857830, requests: 96310 }
      - { name: mailer, up: false, p95: null, memory: 0, requests: 0 }
      - { name: images, up: true, p95: 640, memory: 398458880, requests: 7452 }
      - { name: accounts, up: true, p95: 23.1, memory: 157286400, requests: 30877 }
layout:
  type: table
  title: Services
  source: services
  sort: -requests
  columns:
    - { key: name, title: Service, size: 1fr, footer: Total }
    - title: State
      value: "${{ row.up ? '● up' : '○ down' }}"
      style: "${{ row.up ? 'success' : 'error' }}"
    - { key: p95, unit: ms, thresholds: { 150: warning, 500: error } }
    - key: memory
      title: Memory
      unit: bytes
      footer: ${{ services | pluck('memory') | sum }}
    - key: requests
      title: Requests
      unit: /h
      footer: ${{ services | pluck('requests') | sum }}
