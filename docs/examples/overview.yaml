# 120x30
title: Storefront {muted}sample data{/}
theme: dark
sources:
  minutes:
    data: 120
    jq: |
      [range(.) | {
        time: (1800000000 + . * 60),
        web: (760 + 220 * (. / 17 | sin) + 70 * (. / 3.1 | sin) + 35 * (. * 1.7 | cos) + . * 3.2 | round),
        api: (260 + 90 * (. / 11 + 2 | sin) + 30 * (. / 1.9 | cos) + . | round),
        p95: (150 + 30 * (. / 5 | sin) + 14 * (. * 1.3 | cos) + 120 / (1 + pow(. - 98; 2) / 6) | round)
      }]
  services:
    data:
      - { name: checkout, up: true, rate: 412, p95: 182, memory: 734003200 }
      - { name: catalog, up: true, rate: 1290, p95: 41, memory: 1503238553 }
      - { name: search, up: true, rate: 655, p95: 96, memory: 3435973836 }
      - { name: payments, up: true, rate: 98, p95: 340, memory: 412090368 }
      - { name: mailer, up: false, rate: 0, p95: null, memory: 0 }
      - { name: images, up: true, rate: 2204, p95: 18, memory: 268435456 }
layout:
  type: column
  children:
    - type: row
      size: 5
      children:
        - { type: stat, title: Orders today, kind: big, data: 847, color: success }
        - { type: sparkline, title: Latency p95, source: minutes, y: p95, unit: ms, color: secondary, thresholds: { 230: warning } }
        - { type: gauge, title: Error budget, kind: line, label: Used this month, data: 74, thresholds: { 70: warning, 90: error } }
    - type: chart
      title: Requests
      source: minutes
      x: time
      unit: /s
      min: 0
      series:
        - { label: web, y: web }
        - { label: api, y: api, kind: area }
    - type: row
      size: 9
      children:
        - type: table
          title: Services
          size: 3fr
          source: services
          columns:
            - { key: name, title: Service, size: 1fr }
            - title: State
              value: "${{ row.up ? '● up' : '● down' }}"
              style: "${{ row.up ? 'success' : 'error' }}"
            - { key: rate, title: Requests, unit: /s }
            - { key: p95, unit: ms, thresholds: { 300: warning } }
            - { key: memory, title: Memory, unit: bytes }
        - type: bars
          title: Queues
          size: 2fr
          color: info
          data: { emails: 940, thumbnails: 610, invoices: 385, webhooks: 220, exports: 96, audits: 58, refunds: 12 }
          thresholds: { 900: error }
