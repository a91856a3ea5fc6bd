# A log file as it grows: its records, counts by level, and the problems that repeat.
#   tui run logs --var file=PATH
version: 1
title: logs {muted}${{ vars.file ?? '' }}{/}

vars:
  file: # While it is null, a source that binds it waits.
  every: 5s # How soon a file that could not be read is tried again.

sources:
  # "absolute" takes a path from where tui was started, wherever this file is.
  records:
    file: ${{ vars.file | absolute }}
    follow: true
    parse: log
    keep: 5000
    every: ${{ vars.every }}
  # Warnings and worse, grouped by what they say apart from their numbers.
  problems:
    data: ${{ records }}
    pipeline:
      - where: ${{ ['warning', 'error', 'fail', 'critical', 'fatal'] | contains(row.level) }}
      - compute: { id: "${{ row.message | first | fingerprint }}" }
      - group:
          by: id
          values: { count: count, level: last(level), time: last(time), message: last(message), fields: last(fields) }
      - sort: -count
      - limit: 200

templates:
  count:
    params: [title, data, color]
    layout:
      type: stat
      title: ${{ params.title }}
      data: ${{ params.data }}
      thresholds: { 0: muted, 1: "${{ params.color }}" }

layout:
  type: column
  children:
    - type: text
      title: logs
      when: ${{ !vars.file }}
      padding: [1, 2]
      data: |
        Name the file to follow. It may hold JSON, logfmt, syslog or plain lines:

          {primary}tui run logs --var file=app.log{/}

        For the output of a command:

          {primary}tui watch --stream --type log -- journalctl -f{/}
    - type: row
      size: 3
      when: ${{ records }}
      children:
        - { template: count, with: { title: Records, color: primary, data: "${{ status.records.records }}" } }
        - { template: count, with: { title: Warnings, color: warning, data: "${{ status.records.levels.warning }}" } }
        - template: count
          with:
            title: Errors
            color: error
            data: >-
              ${{ status.records.levels.error + status.records.levels.fail
                + status.records.levels.critical + status.records.levels.fatal }}
        - { type: stat, title: Newest, data: "${{ records[-1].time | ago }}" }
    - type: column
      when: ${{ vars.file }}
      children:
        - { type: log, title: Log, source: records }
        - type: row
          size: 30%
          when: ${{ problems.length > 0 }}
          children:
            - type: table
              id: problems
              title: Problems
              placeholder: No warnings or errors
              source: problems
              row-key: id
              header: false
              columns:
                - { key: count, style: "${{ row.level == 'warning' ? 'warning' : 'error' }}" }
                - { value: "${{ row.message | first }}", size: 1fr }
              keys:
                c: { label: Copy, copy: "${{ row.message }}" }
            - type: column
              title: Last seen {muted}${{ widgets.problems.selected.time | ago }}{/}
              padding: [0, 1]
              children:
                - { type: text, size: auto, data: "${{ widgets.problems.selected.message }}" }
                - type: text
                  for-each: ${{ widgets.problems.selected.fields }}
                  size: auto
                  style: muted
                  data: ${{ item.key }}=${{ item.value }}
