# A log file as it grows: its records, counts by level, and the problems that repeat.
#   tui run logs --var file=PATH
version: 1
title: logs {muted}${{ vars.file ?? '' }}{/}

vars:
  file: # While it is null, a source that binds it waits.
  every: 5s

sources:
  # "absolute" takes a path from where tui was started, wherever this file is.
  records:
    file: ${{ vars.file | absolute }}
    follow: true
    parse: log
    keep: 5000
  # Warnings and worse, grouped by what they say apart from their numbers. Deriving this from
  # "records" would run jq over them all for each new line, so it reads the file on a schedule.
  problems:
    command: [tail, -n, "5000", "${{ vars.file | absolute }}"]
    every: ${{ vars.every }}
    parse: log
    jq: |
      map(select(.level | IN("warning", "error", "fail", "critical", "fatal")))
      | map(.summary = (.message | split("\n")[0] // ""))
      | map(.id = (.summary | explode | map(select(. < 48 or . > 57)) | implode))
      | group_by(.id)
      | map(last + {count: length})
      | map(.details = (.fields | to_entries | map("\(.key)=\(.value)") | join(" ")))
      | sort_by(-.count)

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
                - { key: summary, size: 1fr }
              keys:
                c: { label: Copy, copy: "${{ row.message }}" }
            - type: text
              title: Last seen {muted}${{ widgets.problems.selected.time | ago }}{/}
              data: |
                ${{ widgets.problems.selected.message }}
                {muted}${{ widgets.problems.selected.details }}{/}
