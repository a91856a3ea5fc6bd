# Every widget, most of them live.
# Digits switch page, and each title names a `type`.
version: 1
title: Gallery

sources:
  sys: { system: true, every: 1s }
  # Made-up readings that keep moving, even on a quiet machine.
  clock: { command: date +%s, every: 1s, parse: number }
  waves:
    data: ${{ clock }}
    jq: |
      def wave(period): (. / period | sin + 1) / 2;
      [range(. - 299; . + 1) | {slow: wave(9), medium: wave(5), fast: wave(1.3), noise: (wave(0.37) + wave(0.11))}]
  readings:
    data: ${{ waves }}
    pipeline:
      - compute:
          requests: ${{ 400 + 400 * row.medium + 160 * row.fast | round }}
          latency: ${{ 90 + 170 * row.slow | round }}
          cpu: ${{ 20 + 75 * row.medium | round }}
          memory: ${{ 45 + 35 * row.slow | round }}
          disk: ${{ 96 - 36 * row.slow | round }}
          in: ${{ 1500000 + 4500000 * row.medium + 1200000 * row.fast | round }}
          out: ${{ 400000 + 1800000 * row.slow + 500000 * row.fast | round }}
          took: ${{ 20 + 70 * row.noise + 70 * row.fast | round }}
  shop: { data: "${{ readings[-1] }}" }

x-busy: &busy { 70: warning, 90: error }

pages:
  - title: Plots
    layout:
      type: grid
      columns: 6
      children:
        - type: chart
          title: chart
          at: [0, 0, 4, 2]
          kind: area
          unit: bytes/s
          series:
            - { label: in, data: "${{ readings | last(60) | pluck('in') }}" }
            - { label: out, data: "${{ readings | last(60) | pluck('out') }}" }
        - type: timeline
          title: timeline
          at: [0, 2, 4, 1]
          padding: [0, 1]
          unit: "%"
          thresholds: { 0: success, 70: warning, 90: error }
          data:
            CPU: ${{ readings | last(60) | pluck('cpu') }}
            Disk: ${{ readings | last(60) | pluck('disk') }}
        - type: bars
          title: bars
          at: [4, 0, 2, 2]
          padding: [0, 1]
          unit: "%"
          max: 100
          thresholds: *busy
          data: { CPU: "${{ shop.cpu }}", RAM: "${{ shop.memory }}", Disk: "${{ shop.disk }}" }
        - type: sparkline
          title: sparkline
          at: [4, 2, 2, 1]
          color: secondary
          data: ${{ readings | pluck('took') | last(60) }}
        - type: histogram
          title: histogram
          at: [0, 3, 2, 3]
          unit: ms
          thresholds: { 160: warning, 200: error }
          data: ${{ readings | pluck('took') }}
        - type: heatmap
          title: heatmap
          at: [2, 3, 2, 3]
          data: |
            day  00 03 06 09 12 15 18 21
            Mon   3  5 21 66 70 71 44  9
            Tue   3  6 29 79 77 74 52 14
            Wed   9  8 30 84 82 88 59 12
            Thu   8 11 29 77 75 73 50 10
            Fri   2  6 21 61 64 58 39  8
            Sat   1  3 10 26 23 27 19  3
            Sun   1  1  8 22 20 18 11  5
        - type: stacked-bars
          title: stacked-bars
          at: [4, 3, 2, 3]
          data:
            - { quarter: Q1, web: 42, app: 18 }
            - { quarter: Q2, web: 55, app: 34 }
            - { quarter: Q3, web: 61, app: 58 }
            - { quarter: Q4, web: 68, app: 87 }

  - title: Meters
    layout:
      type: grid
      columns: 3
      children:
        - type: stat
          title: stat
          kind: big
          unit: /s
          change: true
          trend: true
          data: ${{ shop.requests }}
        - type: lcd
          title: lcd
          data: ${{ shop.latency }}
          unit: ms
          thresholds: { 0: success, 200: warning }
        - type: banner
          title: banner
          color: secondary
          data: ${{ now | date('HH:mm') }}
        - type: donut
          title: donut
          thresholds: *busy
          data: { CPU: "${{ shop.cpu }}", RAM: "${{ shop.memory }}" }
        - type: pie
          title: pie
          unit: bytes/s
          data: { in: "${{ shop.in }}", out: "${{ shop.out }}" }
        - type: gauge-list
          title: gauge-list
          padding: [0, 1]
          data:
            - { host: web, user: 38, system: 12 }
            - { host: db, user: 52, system: 24 }
            - { host: cache, user: 11, system: 6 }
        - type: column
          title: gauge
          padding: [0, 1]
          justify: center
          gap: 1
          children:
            - { type: gauge, size: 2, label: CPU, data: "${{ shop.cpu }}", thresholds: *busy }
            - { type: gauge, size: 2, kind: line, label: RAM, data: "${{ shop.memory }}" }
        - type: column
          title: progress
          padding: [0, 1]
          justify: center
          children:
            - type: progress
              size: 2
              label: Backup
              data: ${{ clock % 60 }}
              max: 59
              unit: files
              color: success
        - type: column
          title: spinner
          padding: [0, 1]
          justify: center
          children:
            - { type: spinner, size: 1, label: Build, data: false }
            - { type: spinner, size: 1, label: Upload }
            - { type: spinner, size: 1, label: Checks, kind: arc, color: warning }

  - title: Data
    layout:
      type: column
      children:
        - type: row
          children:
            - type: table
              id: processes
              title: table
              size: 2fr
              data: ${{ sys.processes }}
              row-key: pid
              columns:
                - { key: pid, title: PID, style: muted }
                - { key: name, title: Name, size: 1fr }
                - { key: cpu, title: CPU, format: "${{ value | percent(1) }}", thresholds: *busy }
                - { key: memory, title: Memory, unit: bytes }
            - { type: tree, title: tree, data: "${{ widgets.processes.selected }}" }
        - type: row
          children:
            - type: list
              title: list
              label: "${{ item.passed ? '✓' : '✗' }} ${{ item.name }}"
              item-style: "${{ item.passed ? 'success' : 'error' }}"
              data:
                - { name: Format, passed: true }
                - { name: Types, passed: true }
                - { name: Unit tests, passed: false }
                - { name: Package, passed: true }
            - { type: files, title: files, data: "${{ '.' | absolute }}" }
            - type: calendar
              title: calendar
              data: [{ date: "${{ now + 259200 | date('YYYY-MM-DD') }}", label: Release }]

  - title: Text
    layout:
      type: column
      children:
        - type: row
          size: 3fr
          children:
            - type: markdown
              title: markdown
              data: |
                # The queue is backing up

                Orders are **safe** while they wait. Check `queue.depth` first.

                - [x] Look at the lag
                - [ ] Add workers

                > Never purge the queue: *replay* it.
            - type: code
              title: code
              language: python
              highlight-lines: 4
              data: |
                def mean(readings):
                    """Skips the gaps."""
                    known = [r for r in readings if r is not None]
                    return sum(known) / len(known)

                print(mean([3, None, 4.5]))
        - type: log
          title: log
          size: 2fr
          data: |
            2025-03-12T09:41:02Z INFO [web] cart opened user=77
            2025-03-12T09:41:03Z DEBUG [cache] miss key=cart:77
            2025-03-12T09:41:05Z WARN [db] slow query ms=1840
            2025-03-12T09:41:06Z ERROR [bank] charge failed order=4182
            java.net.SocketTimeoutException: Read timed out
                at shop.pay.Bank.charge(Bank.java:88)
            2025-03-12T09:41:10Z NOTICE [bank] charged on the second try order=4182
        - type: text
          title: text
          size: auto
          data: "{bold}Bold{/}, {italic}italic{/}, {curly-underline}curly{/}, {success}coloured{/}, {inverse} inverse {/} and wide: 日本語 🙂"

  - title: Inputs
    layout:
      type: column
      children:
        - type: menu
          size: 1
          items:
            - label: menu
              items:
                - { label: Refresh, do: { refresh: true } }
                - "---"
                - { label: Quit, do: { quit: true } }
            - label: Theme
              items:
                - { label: Dark, do: { theme: dark } }
                - { label: Light, do: { theme: light } }
                - { label: Nord, do: { theme: nord } }
        - type: form
          title: form
          padding: [0, 1]
          on-submit: { notify: "${{ value.replicas }} of ${{ value.name }} on ${{ value.stage }}" }
          children:
            - type: row
              children:
                - { type: select, id: stage, title: select, data: [staging, production] }
                - { type: input, id: name, title: input, value: billing, required: true }
            - { type: radio, title: radio, direction: horizontal, data: [rolling, all at once] }
            - { type: slider, id: replicas, title: slider, min: 1, max: 12, value: 3 }
            - { type: textarea, title: textarea, placeholder: Why now? }
            - { type: checkbox, label: checkbox, value: true }
            - { type: button, label: button, align: right }

  - title: Layout
    layout:
      type: column
      children:
        - type: split
          children:
            - type: tabs
              children:
                - type: help
                  title: tabs
                  border: true
                  data: { tab: next panel, z: zoom, p: pause, ":": palette, "?": all keys }
                - { type: text, title: another, border: true, data: Each child is a tab. }
            - type: scroll
              title: scroll
              children:
                - type: gauge
                  for-each: [82, 35, 61, 12, 97, 48, 73, 26, 54, 40, 66, 19, 88, 31, 57, 9]
                  title: Disk ${{ index + 1 }}
                  size: 3
                  thresholds: *busy
                  data: ${{ item }}
        - { type: rule, size: auto, label: rule }
        - type: statusbar
          size: auto
          left: ["{bold,primary}statusbar{/}", "${{ sys.host.name }}"]
          center: "{muted}Drag the split's divider{/}"
          right: ["{success}●{/} up ${{ sys.host.uptime | duration }}"]

  - title: Pictures
    layout:
      type: row
      children:
        - type: map
          title: map
          size: 2fr
          unit: ms
          color: success
          thresholds: { 100: warning, 200: error }
          data:
            - { label: Oregon, lat: 45.8, lon: -119.7, value: 62 }
            - { label: Frankfurt, lat: 50.1, lon: 8.7, value: 18 }
            - { label: Cape Town, lat: -33.9, lon: 18.4, value: 171 }
            - { label: Sydney, lat: -33.9, lon: 151.2, value: "${{ shop.latency }}" }
        - type: column
          children:
            - type: canvas
              title: canvas
              data:
                - { circle: [28, 26, 22], color: border }
                - { circle: [28, 26, 3], color: success, fill: true }
                - { line: [[28, 26], [48, 44], [68, 38], [88, 52]] }
                - { circle: [88, 52, 3], color: warning, fill: true }
                - { rectangle: [58, 6, 34, 18], color: error }
            - type: image
              title: image
              data: "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAADAAAAAgCAMAAABjCgsuAAAAGFBMVEUeG0\
                tDKG59N32+UHPwfWT/14ImIEIUFCjpw4MqAAAAiklEQVR42t3NQQ6DMAxEUbeE8f1vTEMasPE4UhZVEX\
                9VZfyKyAN6TXZH8J7sf2CtUbDQ1hZZZHTPhAzviTAAQALO5QNKD7X204DLUorY8z444JYDAPbdAr98AX\
                xGhGUHQCbIIvF8H+h5TcBjHx6CtBFQVQI0v24FwP5HfQH4N2UF0N80r+2ik/0ebB6RFwfeH/CJAAAAAE\
                lFTkSuQmCC"
