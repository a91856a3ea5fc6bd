# A small dashboard to start your own from.
version: 1
title: My dashboard

# A source says where data comes from: a command, a file, a URL or this machine.
sources:
  sys:
    system: true
    every: 1s

# Rows and columns hold widgets. "tui list" names them all.
layout:
  type: column
  children:
    - type: row
      size: 5
      children:
        - type: gauge
          title: Memory
          data: ${{ sys.memory.percent }}
          thresholds: { 70: warning, 90: error }
        - type: text
          title: Host
          data: |
            {bold}${{ sys.host.name }}{/}
            up ${{ sys.host.uptime | duration }}
    - type: chart
      title: CPU
      data: ${{ sys.cpu.percent }}
      unit: "%"
    - type: table
      title: Disks
      source:
        command: df -h
        every: 10s
