# Machines that run the node exporter, through Prometheus: CPU, memory, network and disks.
#   tui run prometheus --var url=URL
version: 1
title: prometheus {muted}last ${{ vars.range }}{/}

vars:
  url: # The Prometheus server. While it is null, a source that binds it waits.
  range: 1h
  every: 15s

x-server: &server { prometheus: "${{ vars.url }}", every: "${{ vars.every }}" }
x-history: &history { <<: *server, range: "${{ vars.range }}" }
x-busy: &busy { 70: warning, 90: error }

sources:
  # One query for the whole table: each part is labelled with its column, and jq makes rows of them.
  hosts:
    <<: *server
    query: |
      label_replace(max by (instance) (up and on (job) last_over_time(node_exporter_build_info[1h])), "column", "up", "", "")
      or label_replace(100 * sum by (instance) (irate(node_cpu_seconds_total{mode!~"idle|iowait"}[5m]))
        / sum by (instance) (irate(node_cpu_seconds_total[5m])), "column", "cpu", "", "")
      or label_replace(100 * max by (instance) (1 - node_memory_MemAvailable_bytes / node_memory_MemTotal_bytes), "column", "memory", "", "")
      or label_replace(100 * max by (instance) (1 - node_filesystem_avail_bytes{fstype!~"tmpfs|squashfs"}
        / (node_filesystem_size_bytes - node_filesystem_free_bytes + node_filesystem_avail_bytes)), "column", "disk", "", "")
      or label_replace(max by (instance) (node_load1), "column", "load", "", "")
      or label_replace(time() - max by (instance) (node_boot_time_seconds), "column", "uptime", "", "")
    jq: |
      group_by(.labels.instance)
      | map({name: .[0].labels.instance} + (map({(.labels.column): .value}) | add))
  host:
    data: ${{ widgets.hosts.selected.name }}

keys:
  w:
    label: Range
    set: { range: "${{ vars.range == '15m' ? '1h' : vars.range == '1h' ? '6h' : vars.range == '6h' ? '24h' : '15m' }}" }

templates:
  traffic:
    params: [title, labels, in, out, skip]
    layout:
      type: chart
      title: ${{ params.title }}
      unit: bytes/s
      min: 0
      series:
        - label: ${{ params.labels[0] }}
          kind: area
          color: success
          source: { <<: *history, query: 'sum(rate(${{ params.in }}{instance="${{ host }}", device!~"${{ params.skip }}"}[5m]))' }
        - label: ${{ params.labels[1] }}
          color: secondary
          source: { <<: *history, query: 'sum(rate(${{ params.out }}{instance="${{ host }}", device!~"${{ params.skip }}"}[5m]))' }

layout:
  type: column
  children:
    - type: text
      title: prometheus
      when: ${{ !vars.url }}
      padding: [1, 2]
      data: |
        Name the Prometheus server that scrapes your node exporters:

          {primary}tui run prometheus --var url=http://localhost:9090{/}
    - type: text
      title: prometheus
      when: ${{ !hosts && status.hosts.error || hosts.length == 0 }}
      padding: [1, 2]
      data: |
        ${{ hosts ? 'This server has no metrics of a node exporter. Have it scrape one, or name another:'
          : 'Prometheus does not answer. Check that it runs, and give its whole address:' }}

          {primary}tui run prometheus --var url=http://localhost:9090{/}

        {muted}${{ status.hosts.error ?? '' }}{/}
    - type: table
      id: hosts
      title: Hosts
      size: auto
      max-size: 30%
      when: "${{ vars.url && (hosts ? hosts.length > 0 : !status.hosts.error) }}"
      source: hosts
      columns:
        - { title: Status, value: "${{ row.up ? '● up' : '✗ down' }}", style: "${{ row.up ? 'success' : 'error' }}" }
        - { key: name, title: Host, size: 1fr }
        - { key: cpu, title: CPU, format: &percent "${{ value | percent(0) }}", thresholds: *busy }
        - { key: memory, title: Memory, format: *percent, thresholds: *busy }
        - { key: disk, title: Fullest disk, format: *percent, thresholds: *busy }
        - { key: load, title: Load, format: "${{ value | fixed(2) }}" }
        - { key: uptime, title: Uptime, format: "${{ value | duration }}" }
    - type: grid
      when: ${{ host }}
      columns: 2
      children:
        - type: chart
          title: CPU
          min: 0
          max: 100
          format: *percent
          source:
            <<: *history
            query: >-
              100 * sum by (mode) (rate(node_cpu_seconds_total{instance="${{ host }}", mode=~"user|system|iowait"}[5m]))
              / scalar(sum(rate(node_cpu_seconds_total{instance="${{ host }}"}[5m])))
            jq: reverse # A narrow legend names only the first.
        - type: chart
          title: Memory
          unit: bytes
          min: 0
          series:
            - label: used
              kind: area
              source:
                <<: *history
                query: max(node_memory_MemTotal_bytes{instance="${{ host }}"} - node_memory_MemAvailable_bytes)
            - label: total
              color: muted
              source: { <<: *history, query: 'max(node_memory_MemTotal_bytes{instance="${{ host }}"})' }
        - template: traffic
          with:
            title: Network
            labels: [in, out]
            in: node_network_receive_bytes_total
            out: node_network_transmit_bytes_total
            skip: lo|veth.*
        - template: traffic
          with:
            title: Disk traffic
            labels: [read, write]
            in: node_disk_read_bytes_total
            out: node_disk_written_bytes_total
            skip: dm-.*|md.*
    - type: bars
      title: Disks
      when: ${{ host && screen.height >= 36 }}
      size: auto
      max-size: 20%
      padding: [0, 1]
      x: mountpoint
      max: 100
      format: *percent
      thresholds: *busy
      source:
        <<: *server
        query: >-
          100 * max by (mountpoint) (1 - node_filesystem_avail_bytes{instance="${{ host }}", fstype!~"tmpfs|squashfs"}
          / (node_filesystem_size_bytes - node_filesystem_free_bytes + node_filesystem_avail_bytes))
