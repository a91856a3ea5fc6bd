# This machine: processors, memory, network, disks and processes.
version: 1
title: "${{ sys.host.name }} {muted}up ${{ sys.host.uptime | duration }}{/}"

vars:
  every: 1s

sources:
  sys:
    system: true
    every: ${{ vars.every }}

x-busy: &busy { 70: warning, 90: error }

layout:
  type: column
  children:
    - type: row
      size: 36%
      children:
        - type: chart
          title: "CPU {muted}load ${{ sys.load[0] | fixed(2) }} ${{ sys.load[1] | fixed(2) }} ${{ sys.load[2] | fixed(2) }}{/}"
          kind: area
          label: all cores
          data: ${{ sys.cpu.percent }}
          unit: "%"
          min: 0
          max: 100
        - type: chart
          title: Network
          size: 40%
          kind: area
          unit: bytes/s
          min: 0
          series:
            - { label: in, data: "${{ sys.network.in }}", color: success }
            - { label: out, data: "${{ sys.network.out }}", color: secondary, kind: line }

    - type: row
      children:
        - type: column
          size: 32%
          min-size: 28
          max-size: 56
          children:
            - type: column
              title: Memory
              size: auto
              padding: [0, 1]
              children:
                - type: gauge
                  size: 2
                  kind: line
                  label: "RAM {muted}${{ sys.memory.used | bytes }} / ${{ sys.memory.total | bytes }}{/}"
                  data: ${{ sys.memory.percent }}
                  color: secondary
                  thresholds: *busy
                - type: gauge
                  when: ${{ sys.memory.swap.total > 0 }}
                  size: 2
                  kind: line
                  label: "Swap {muted}${{ sys.memory.swap.used | bytes }} / ${{ sys.memory.swap.total | bytes }}{/}"
                  data: ${{ sys.memory.swap.percent }}
                  color: secondary
                  thresholds: *busy
            - type: column
              title: Disks
              size: auto
              max-size: 35%
              padding: [0, 1]
              children:
                - type: gauge
                  for-each: ${{ sys.disks }}
                  as: disk
                  size: 2
                  kind: line
                  label: "${{ disk.mount }} {muted}${{ disk.used | bytes }} / ${{ disk.total | bytes }}{/}"
                  data: ${{ disk.percent }}
                  color: info
                  thresholds: *busy
            - type: bars
              title: Cores
              data: ${{ sys.cpu.cores }}
              format: ${{ value | round }}%
              max: 100
              thresholds: *busy

        - type: table
          title: Processes
          data: ${{ sys.processes }}
          row-key: pid
          columns:
            - { key: pid, title: PID, style: muted }
            - { key: name, title: Name }
            - { key: user, title: User, style: muted }
            - { key: cpu, title: CPU, format: "${{ value | fixed(1) }}%", thresholds: *busy }
            - { key: memory, title: Memory, unit: bytes }
            - { key: command, title: Command, style: muted, size: 1fr }
