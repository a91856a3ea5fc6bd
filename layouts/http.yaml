# The health of HTTP endpoints: status, latency, uptime and the last error of each.
#   tui run http --var url='URL URL'
version: 1
title: http {muted}every ${{ vars.every }}{/}

vars:
  url: # One or more, with spaces between. While it is null, a source that binds it waits.
  every: 5s

sources:
  # A stream holds its last records, which makes it a history. An http source reads one URL and
  # gives its body; curl takes any number of them, and tells the status and where the time went.
  # sort holds a round's lines back until the last, so that jq runs once for them.
  checks:
    command: |
      command -v curl >/dev/null || exit 127
      set -f
      urls=${{ vars.url }}
      figures='%{http_code} %{time_namelookup} %{time_pretransfer} %{time_starttransfer} %{time_total} %{errormsg}'
      check() {
        for url in $urls; do
          printf '%s\n' "$(date +%s) $url $(LC_ALL=C curl -q --silent --globoff --proto =http,https --max-time 4 \
            --output /dev/null --write-out "$figures" --url "$url")" &
        done
        wait
      }
      while :; do
        check | sort &
        sleep ${{ vars.every }} || exit
        wait
      done
    stream: true
    keep: 2000
    parse: regex
    pattern: ^(?<time>\d+) (?<url>\S+) (?<code>\d+) (?<dns>\S+) (?<ready>\S+) (?<first>\S+) (?<total>\S+) ?(?<error>.*)
    redact: { patterns: '(?<=//)[^/\s]+(?=@)' }
    jq: |
      def ms: tonumber * 10000 | round / 10;
      def phases: { Lookup: .dns | ms, Connect: ((.ready | ms) - (.dns | ms)),
                    Wait: ((.first | ms) - (.ready | ms)), Receive: (.ms - (.first | ms)) };
      map(.time |= tonumber
        | .ms = (if .error == "" then .total | ms else null end)
        | if .error == "" and (.code < "200" or .code >= "400") then .error = "HTTP \(.code)" end
        | .up = (.error == ""))
      | group_by(.url)
      | map(sort_by(.time) | map(select(.up | not)) as $failures | {
          url: last.url, latest: last, failure: $failures[-1],
          uptime: (100 - 100 * ($failures | length) / length),
          history: map({time, ms, failed: (if .up then null else .ms // 0 end)}),
          phases: last | (if .ms then phases else [] end) })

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
    - type: text
      title: http
      when: ${{ status.checks.error == 'exit 127' }}
      padding: [1, 2]
      data: The checks need curl, which is not installed, or not on your PATH. Get it from https://curl.se.
    - type: column
      when: ${{ vars.url && status.checks.error != 'exit 127' }}
      children:
        - type: table
          id: endpoints
          title: Endpoints
          size: auto
          max-size: 50%
          source: checks
          row-key: url
          columns:
            - title: Status
              value: "${{ row.latest.up ? '● up' : '✗ down' }}"
              style: "${{ row.latest.up ? 'success' : 'error' }}"
            - { key: url, title: URL, size: 1fr }
            - { title: Code, value: "${{ row.latest.code > 0 ? row.latest.code : null }}" }
            - { key: latest.ms, title: Latency, unit: ms, thresholds: &slow { 500: warning, 2000: error } }
            - { title: p95, value: "${{ row.history | percentile(95, 'ms') | round(1) }}", unit: ms, thresholds: *slow }
            - key: uptime
              title: Uptime
              format: ${{ value | percent(1) }}
              thresholds: { 0: error, 95: warning, 100: success }
          keys:
            c: { label: Copy URL, copy: "${{ row.url }}" }
        - type: row
          when: ${{ widgets.endpoints.selected }}
          children:
            - type: chart
              title: Latency {muted}${{ widgets.endpoints.selected.url }}{/}
              data: ${{ widgets.endpoints.selected.history }}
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
                  title: Last check
                  size: 6
                  padding: [0, 1]
                  unit: ms
                  data: ${{ widgets.endpoints.selected.phases }}
                - type: histogram
                  title: Spread
                  size: 3fr
                  when: ${{ screen.height >= 36 }}
                  x: ms
                  unit: ms
                  data: ${{ widgets.endpoints.selected.history }}
                - type: text
                  title: Last error {muted}${{ widgets.endpoints.selected.failure.time | ago }}{/}
                  style: "${{ widgets.endpoints.selected.latest.up ? 'muted' : 'error' }}"
                  data: ${{ widgets.endpoints.selected.failure.error ?? 'None' }}
