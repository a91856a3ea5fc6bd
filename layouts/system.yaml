# This machine: processors, memory, network, disks and processes.
version: 1
title: "${{ sys.host.name }} {muted}up ${{ sys.host.uptime | duration }}{/}"

vars:
  every: 1s

sources:
  sys:
    system: true
    every: ${{ vars.every }}

# A key that starts with x- is there to hold an anchor.
x-busy: &busy { 70: warning, 90: error }

templates:
  meter:
    params: [name, of, color]
    layout:
      type: gauge
      kind: line
      size: 2
      label: "${{ params.name }} {muted}${{ params.of.used | bytes }} of ${{ params.of.total | bytes }}{/}"
      data: ${{ params.of.percent }}
      color: ${{ params.color }}
      thresholds: *busy

layout:
  type: column
  children:
    - type: row
      size: 36%
      children:
        - type: chart
          title: CPU
          kind: area
          label: ${{ sys.host.processor }}
          data: ${{ sys.cpu.percent }}
          unit: "%"
          min: 0
          max: 100
        - type: column
          title: Cores
          size: 28%
          min-size: 26
          padding: [0, 1]
          children:
            - type: grid
              columns: "${{ sys.cpu.cores.length > 24 ? 4 : sys.cpu.cores.length > 6 ? 2 : 1 }}"
              children:
                - type: gauge
                  for-each: ${{ sys.cpu.cores }}
                  kind: line
                  padding: [0, 1, 0, 0]
                  label: "{muted}${{ index | pad(2) }}{/}"
                  data: ${{ item }}
                  format: ${{ value | percent(0) }}
                  thresholds: *busy
            - type: text
              size: 1
              data: "{muted}Load{/} ${{ sys.load[0] | fixed(2) }} ${{ sys.load[1] | fixed(2) }} ${{ sys.load[2] | fixed(2) }}"

    - type: row
      children:
        - type: column
          size: 34%
          min-size: 34
          max-size: 64
          children:
            - type: column
              title: Memory and disks
              size: auto
              max-size: 60%
              padding: [0, 1]
              children:
                - template: meter
                  with: { name: RAM, of: "${{ sys.memory }}", color: secondary }
                - template: meter
                  when: ${{ sys.memory.swap.total > 0 }}
                  with: { name: Swap, of: "${{ sys.memory.swap }}", color: secondary }
                - template: meter
                  for-each: ${{ sys.disks }}
                  with: { name: "${{ item.mount }}", of: "${{ item }}", color: success }
            - type: chart
              title: Network
              unit: bytes/s
              min: 0
              series:
                - { label: in, data: "${{ sys.network.in }}", color: success, kind: area }
                - { label: out, data: "${{ sys.network.out }}", color: secondary }

        - type: table
          id: processes
          title: Processes
          data: ${{ sys.processes }}
          row-key: pid
          columns:
            - { key: pid, title: PID, style: muted }
            - { key: user, title: User, style: muted, when: &wide "${{ screen.width >= 110 }}" }
            - { key: cpu, title: CPU, format: "${{ value | percent(1) }}", thresholds: *busy }
            - { key: memory, title: Memory, unit: bytes }
            - { key: command, title: Command, size: 1fr, when: *wide }
            - { key: name, title: Name, size: 1fr, when: "${{ screen.width < 110 }}" }
          on-select: { label: Details, dialog: process }
          keys:
            x:
              label: End
              confirm: End ${{ row.name }} (${{ row.pid }})?
              run: kill ${{ row.pid }}

dialogs:
  process:
    title: ${{ widgets.processes.selected.name }}
    width: 76
    layout:
      type: text
      padding: [0, 1]
      data: |
        {muted}PID{/} ${{ widgets.processes.selected.pid }}  {muted}User{/} ${{ widgets.processes.selected.user }}

        ${{ widgets.processes.selected.command }}
