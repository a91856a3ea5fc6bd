# The health of HTTP endpoints: status, latency, uptime and the last error of each.
#   tui run http --var url='URL URL'
version: 1
title: http {muted}every ${{ vars.every }}{/}

vars:
  url: # One or more, with spaces between. While it is null, a source that binds it waits.
  every: 5s

sources:
  # A URL without a scheme is http.
  checks:
    for-each: ${{ vars.url | split }}
    http: "${{ [(item | split('/') | first(2) | join('/') | contains(':/')) ? '' : 'http://', item] | join('') }}"
    ok-status: any # A refused status, such as 401 or 429, would put off the next check.
    redirects: false
    timeout: 4s
    every: ${{ vars.every }}
  # Each check is a record to a pipeline. With no "group", the last few are its value.
  history:
    data: ${{ checks }}
    keep: 2000
    pipeline:
      - compute:
          ms: "${{ row.ok ? row.duration * 1000 : null }}"
          ok: ${{ row.ok && row.code < 400 }}
          error: "${{ row.ok ? null : row.error ?? (['HTTP', row.code] | join(' ')) }}"
          failed: "${{ row.ok ? null : row.ms ?? 0 }}"
      - select: { url: key, time: time, ok: ok, code: code, error: error, ms: ms, failed: failed }
  failures:
    data: ${{ history }}
    pipeline:
      - where: ${{ !row.ok }}
      - group: { by: url, values: { error: last(error), failed_at: last(time) } }
  endpoints:
    data: ${{ history }}
    pipeline:
      - group:
          by: url
          values:
            ok: last(ok)
            code: last(code)
            ms: last(ms)
            fastest: min(ms)
            median: p50(ms)
            p95: p95(ms)
            slowest: max(ms)
            uptime: avg(ok)
      - join: { with: "${{ failures }}", on: url }
      - sort: url

x-ms: &ms { format: "${{ value | number(0) }} ms" }
x-slow: &slow { <<: *ms, thresholds: { 500: warning, 2000: error } }

layout:
  type: column
  children:
    - type: text
      title: http
      when: ${{ !vars.url }}
      padding: [1, 2]
      data: |
        Name the endpoints to check, with spaces between them:

          {primary}tui run http --var url=https://example.com/health{/}
          {primary}tui run http --var url='localhost:3000 localhost:8080/ready'{/}
    - type: column
      when: ${{ vars.url }}
      children:
        - type: table
          id: endpoints
          title: Endpoints
          size: auto
          max-size: 50%
          source: endpoints
          row-key: url
          columns:
            - key: ok
              title: Status
              mappings: { true: { text: ● up, style: success }, false: { text: ✗ down, style: error } }
            - { key: url, title: URL, size: 1fr, min-size: 28 }
            - { key: code, title: Code }
            - { key: ms, title: Latency, <<: *slow }
            - { key: p95, priority: -1, <<: *slow }
            - key: uptime
              title: Uptime
              format: ${{ value * 100 | percent(1) }}
              thresholds: { 0: error, 0.95: warning, 1: success }
          keys:
            c: { label: Copy URL, copy: "${{ row.url }}" }
        - type: row
          when: ${{ widgets.endpoints.selected }}
          children:
            - type: chart
              title: Latency {muted}${{ widgets.endpoints.selected.url }}{/}
              data: &checks ${{ history | where('url', widgets.endpoints.selected.url) }}
              x: time
              series:
                - { y: failed, kind: scatter, color: error }
                - { y: ms, kind: area, color: primary }
              unit: ms
              min: 0
              legend: false
            - type: column
              size: 30%
              min-size: 30
              children:
                - type: bars
                  title: All checks
                  size: 6
                  padding: [0, 1]
                  when: ${{ widgets.endpoints.selected.slowest }}
                  <<: *ms
                  data:
                    Fastest: ${{ widgets.endpoints.selected.fastest }}
                    Median: ${{ widgets.endpoints.selected.median }}
                    p95: ${{ widgets.endpoints.selected.p95 }}
                    Slowest: ${{ widgets.endpoints.selected.slowest }}
                - type: histogram
                  title: Spread
                  size: 3fr
                  when: ${{ screen.height >= 36 }}
                  x: ms
                  unit: ms
                  data: *checks
                - type: text
                  title: Last error {muted}${{ widgets.endpoints.selected.failed_at | ago }}{/}
                  padding: [0, 1]
                  style: "${{ widgets.endpoints.selected.ok ? 'muted' : 'error' }}"
                  data: ${{ widgets.endpoints.selected.error ?? 'None' }}
