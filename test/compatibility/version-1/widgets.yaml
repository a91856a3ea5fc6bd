# Every widget with every option. Each child of the layout is ten rows high.
version: 1
x-panel: &panel { size: 10, border: true }
x-numbers: &numbers
  unit: ms
  format: "~${{ value }}"
  color: secondary
  thresholds: { 40: warning }
x-stack: &stack { gap: 1, justify: start, align: stretch }
x-told: &told { notify: told }
x-series: &series
  - { label: own, data: [{ host: web, a: 11 }], x: host, y: a, color: info }
  - { label: fed, source: hosts, x: host, y: b }
sources:
  hosts:
    data: [{ host: web, a: 12, b: 34 }, { host: db, a: 56, b: 78 }]
  number: { data: 42 }
  words: { data: some words }
layout:
  type: column
  children:
    - <<: *panel
      type: row
      title: banner
      children:
        - { type: banner, data: I, font: standard, color: info, align: right }
        - { type: banner, source: number }
    - <<: *panel
      type: row
      title: bars
      children:
        - { <<: *numbers, type: bars, source: hosts, x: host, y: [a], direction: horizontal, min: 0, max: 99, change: true }
        - { type: bars, series: *series, legend: true }
        - { type: bars, data: { apples: 3 }, direction: vertical }
    - { <<: *panel, type: button, title: button, label: Launch, color: error, align: left, on-press: *told }
    - <<: *panel
      type: row
      title: calendar
      children:
        - { type: calendar, month: 2025-03, first-weekday: sunday, week-numbers: true, color: info, data: { 2025-03-04: Planning } }
        - { type: calendar, month: 2024-02, source: { data: [2024-02-29] } }
    - <<: *panel
      type: row
      title: canvas
      children:
        - type: canvas
          bounds: [0, 0, 100, 100]
          marker: block
          color: info
          data:
            - { points: [[1, 1]] }
            - { line: [[0, 0], [20, 20]], color: error }
            - { rectangle: [70, 5, 20, 20], fill: true }
            - { circle: [20, 70, 10] }
            - { label: Depot, at: [50, 50] }
        - { type: canvas, source: { data: [{ label: Base, at: [1, 1] }, [0, 0], { x: 2, y: 2 }] } }
    - <<: *panel
      type: row
      title: chart
      children:
        - { <<: *numbers, type: chart, source: hosts, x: host, y: [a], kind: bar, marker: block, min: 0, max: 100, x-label: where, y-label: wait }
        - { type: chart, data: "${{ number }}", label: load, window: 1m, legend: details }
        - type: chart
          series:
            - { label: own, data: [1, 2], kind: area, color: info }
            - { label: fed, source: hosts, x: a, y: b }
    - { <<: *panel, type: checkbox, title: checkbox, id: tick, value: true, label: Agreed, required: true, on-change: *told }
    - <<: *panel
      type: row
      title: code
      children:
        - { type: code, data: "let a;\nlet b;", language: js, line-numbers: true, highlight-lines: [1, 2-2], wrap: true }
        - { type: code, source: words }
    - { <<: [*panel, *stack], type: column, title: column, children: [{ type: text, data: upper }, { type: text, data: lower }] }
    - <<: *panel
      type: row
      title: donut
      children:
        - { <<: *numbers, type: donut, data: 42, label: wait, min: 0, max: 50 }
        - { type: donut, source: hosts, x: host, y: b }
        - { type: donut, series: *series }
    - { <<: *panel, type: files, title: files, data: data/folder, dotfiles: true, depth: 2, on-select: *told, on-change: *told }
    - { <<: [*panel, *stack], type: form, title: form, id: form, on-submit: *told, children: [{ type: input, id: who, label: Who, value: anyone }] }
    - <<: *panel
      type: column
      title: gauge
      children:
        - { <<: *numbers, type: gauge, source: number, kind: line, label: wait, min: 0, max: 50, transition: 0s }
        - { type: gauge, data: 17% }
    - <<: *panel
      type: column
      title: gauge-list
      children:
        - { <<: *numbers, type: gauge-list, source: hosts, x: host, y: [a], max: 99, legend: false }
        - { type: gauge-list, series: *series, size: 3 }
        - { type: gauge-list, data: { disk: 17 } }
    - <<: [*panel, *stack]
      type: grid
      title: grid
      columns: [20, 1fr]
      rows: 2
      children:
        - { type: text, data: placed, at: [1, 0, 1, 1] }
        - { type: text, data: free }
    - <<: *panel
      type: row
      title: heatmap
      children:
        - { <<: *numbers, type: heatmap, source: hosts, x: host, y: a, value: b, min: 0, max: 99, legend: true }
        - { type: heatmap, data: { Mon: [1, 2] } }
    - <<: *panel
      type: row
      title: help
      children:
        - { type: help, data: { e: export }, align: left }
        - { type: help, source: { data: { w: wait } } }
    - <<: *panel
      type: row
      title: histogram
      children:
        - { <<: *numbers, type: histogram, source: hosts, x: a, bins: 2, min: 0, max: 100, legend: true }
        - { type: histogram, data: [1, 2, 2, 3] }
    - { <<: *panel, type: image, title: image, data: data/flag.png, marker: quadrant, graphics: false }
    - <<: *panel
      type: column
      title: input
      children:
        - { type: input, id: port, value: "80", label: Port, required: true, pattern: '\d+', valid: "${{ value < 99 }}", error: Too high, on-change: *told, on-submit: *told }
        - { type: input, placeholder: Password, mask: true }
    - <<: *panel
      type: row
      title: lcd
      children:
        - { <<: *numbers, type: lcd, source: number, label: to go, format: "${{ value }}" }
        - { type: lcd, data: "09:45" }
    - <<: *panel
      type: row
      title: list
      children:
        - { type: list, id: picked, source: hosts, label: "on ${{ item.host }}", item-style: bold, row-key: host, on-select: *told, on-change: *told }
        - { type: list, data: [plain] }
    - <<: *panel
      type: column
      title: log
      children:
        - type: log
          data: |
            ts=2025-03-12T09:41:01Z level=debug logger=web msg=unseen job=a
            ts=2025-03-12T09:41:02Z level=debug logger=db msg=scoped job=a
            ts=2025-03-12T09:41:03Z level=error logger=web msg=unmatched job=b
          level: info
          scope-levels: { db: debug }
          filter: { job: a }
          levels: { audit: { priority: 35, style: bold } }
          time: HH.mm
          zone: Asia/Tokyo
          scope: true
          fields: [job]
          wrap: true
        - { type: log, source: words, levels: neon }
        - { type: log, series: [{ label: own, data: first, color: info }, { label: fed, source: words }] }
    - <<: *panel
      type: row
      title: map
      children:
        - { <<: *numbers, type: map, bounds: [-30, 20, 50, 70], data: [{ label: Bonn, lat: 50.7, lon: 7.1, value: 18 }] }
        - { type: map, source: { data: [{ label: Lima, latitude: -12, longitude: -77 }] } }
    - <<: *panel
      type: row
      title: markdown
      children:
        - { type: markdown, data: "Orders are **safe**" }
        - { type: markdown, source: words }
    - <<: *panel
      type: column
      title: menu
      children:
        - type: menu
          data: [Extra]
          items:
            - label: File
              value: file
              when: true
              items:
                - label: Recent
                  value: recent
                  when: true
                  items: [{ label: Last, value: last, when: true, do: *told }]
                - "---"
                - { label: Close, do: *told }
            - { label: Unseen, when: false, do: *told }
        - { type: menu, id: menu, source: hosts, label: "on ${{ item.host }}", row-key: host, value: db, direction: vertical, on-select: *told }
    - <<: *panel
      type: column
      title: progress
      children:
        - { <<: *numbers, type: progress, source: number, kind: line, label: Backup, min: 0, max: 84, rate: 1, transition: 0s }
        - { type: progress, data: 17 }
    - <<: *panel
      type: column
      title: radio
      children:
        - { type: radio, id: radio, source: hosts, label: "on ${{ item.host }}", row-key: host, value: db, required: true, direction: horizontal, on-change: *told }
        - { type: radio, data: { 1h: Last hour } }
    - <<: [*panel, *stack]
      type: row
      title: row
      border: { kind: double, sides: [top, bottom], style: muted }
      padding: [0, 1]
      colors: { primary: error }
      children:
        - { type: text, data: left, size: 10%, min-size: 6, max-size: 8, style: bold, tooltip: On the left }
        - { type: text, data: unseen, when: false }
        - { type: text, for-each: [one, two], as: word, data: "${{ index }} ${{ word }}", size: auto }
    - { <<: *panel, type: rule, title: rule, label: Today, align: left, kind: ascii, direction: horizontal, color: info }
    - { <<: *panel, type: scroll, title: scroll, width: 200, height: 30, gap: 1, children: [{ type: text, data: near, size: 20 }, { type: text, data: unseen }] }
    - <<: *panel
      type: column
      title: select
      children:
        - { type: select, id: select, source: hosts, label: "on ${{ item.host }}", row-key: host, value: db, required: true, on-change: *told }
        - { type: select, data: [a], placeholder: Any zone }
    - { <<: *panel, type: slider, title: slider, id: slider, value: 6, label: Wait, min: 2, max: 8, step: 2, unit: ms, format: "~${{ value }}", on-change: *told }
    - <<: *panel
      type: column
      title: sparkline
      children:
        - { <<: *numbers, type: sparkline, source: hosts, y: b, label: wait, min: 0, max: 99 }
        - { type: sparkline, data: [1, 17] }
    - <<: *panel
      type: column
      title: spinner
      children:
        - { type: spinner, source: words, kind: arc, label: Upload, color: info }
        - { type: spinner, data: false, label: Build }
    - { <<: *panel, type: split, title: split, direction: vertical, children: [{ type: text, data: upper }, { type: text, data: lower }] }
    - <<: *panel
      type: row
      title: stacked-bars
      children:
        - { type: stacked-bars, source: hosts, x: host, y: [a, b], color: info, legend: true, unit: ms, format: "~${{ value }}", max: 200 }
        - { type: stacked-bars, series: *series }
        - { type: stacked-bars, data: { Mon: 3 } }
    - <<: *panel
      type: row
      title: stat
      children:
        - { <<: *numbers, type: stat, data: [10, 17], kind: plain, label: wait, change: true, trend: true }
        - { type: stat, source: number }
    - { <<: *panel, type: statusbar, title: statusbar, left: [west, east], center: middle, right: far, color: info }
    - <<: *panel
      type: row
      title: table
      children:
        - type: table
          source: hosts
          header: true
          sort: -a
          highlight-changes: true
          row-key: host
          on-select: *told
          on-change: *told
          columns:
            - { key: host, title: Machine, size: 1fr, align: left, style: bold, footer: Total }
            - a
            - { title: Sum, value: "${{ row.a + row.b }}", unit: ms, format: "~${{ value }}", thresholds: { 99: error } }
            - { key: b, title: unseen, when: false }
        - { type: table, data: [[x, y]], header: false, size: 20 }
    - { <<: *panel, type: tabs, title: tabs, id: tabs, value: Second, on-change: *told, children: [{ type: text, title: First, data: unseen }, { type: text, title: Second, data: chosen }] }
    - <<: *panel
      type: column
      title: text
      children:
        - { type: text, source: words, align: center, wrap: false, highlight-changes: true }
        - type: text
          data: >-
            {bold,red}${{ widgets.tick.value }}{/} ${{ widgets.form.value.who }} ${{ widgets.port.value }} ${{ widgets.picked.selected.host }}
            ${{ widgets.menu.value }} ${{ widgets.radio.value }} ${{ widgets.select.selected.a }} ${{ widgets.slider.value }} ${{ widgets.tabs.value }}
    - <<: *panel
      type: column
      title: textarea
      children:
        - { type: textarea, value: "upper\nlower", label: Note, required: true, pattern: '[\s\S]+', valid: true, error: Wrong, on-change: *told, on-submit: *told }
        - { type: textarea, placeholder: What changed? }
    - <<: *panel
      type: row
      title: tree
      children:
        - type: tree
          kind: items
          depth: 1
          label: "at ${{ item.id }}"
          item-style: bold
          row-key: id
          on-select: *told
          on-change: *told
          data: [{ id: shop, children: [{ id: cart, children: [{ id: unseen }] }] }]
        - { type: tree, source: hosts, kind: json }
