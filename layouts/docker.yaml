# Docker: containers with their CPU, memory and logs, and images.
#   tui run docker --var context=NAME
version: 1
title: docker {muted}${{ vars.context }}{/}

vars:
  context: "" # Empty is whatever the docker command would use.
  every: 3s

sources:
  # A list runs without a shell. Naming the fields spares the engine from measuring each container.
  containers:
    command:
      - docker
      - --context=${{ vars.context }}
      - ps
      - --all
      - --format={{.ID}}\t{{.Names}}\t{{.State}}\t{{.Status}}\t{{.Image}}\t{{.Ports}}
    every: ${{ vars.every }}
    parse: csv
    separator: tab
    header: [id, name, state, status, image, ports]
    pipeline:
      - compute: { stopped: "${{ row.state != 'running' }}" }
      - sort: [stopped, name]
  # Slower, so it is a source of its own, which the table looks up by id.
  usage:
    command: [docker, "--context=${{ vars.context }}", stats, --no-stream, "--format={{json .}}"]
    every: ${{ vars.every }}
    parse: jsonl
    jq: 'INDEX(.ID[:12]) | map_values({cpu: .CPUPerc, memory: (.MemUsage | split(" ")[0])})'
  images:
    command: [docker, "--context=${{ vars.context }}", images, "--format={{json .}}"]
    every: 30s
    parse: jsonl

templates:
  # Shows its children, under the reason if Docker cannot be read.
  page:
    params: [children]
    layout:
      type: column
      children:
        - type: text
          title: docker
          when: ${{ status.containers.error }}
          size: "${{ containers ? 'auto' : '1fr' }}"
          padding: [1, 2]
          data: |
            ${{ (status.containers.error | contains('no such program'))
              ? 'Docker is not installed, or not on your PATH. Get it from https://docs.docker.com/get-docker, then name an engine if it is elsewhere:'
              : 'Docker does not answer. Start it, and check that you may run "docker ps"; or name another engine:' }}

              {primary}tui run docker --var context=NAME{/}

            {muted}${{ status.containers.error }}{/}
        - type: column
          when: ${{ containers || !status.containers.error }}
          children: ${{ params.children }}

pages:
  - title: Containers
    layout:
      template: page
      with:
        children:
          - type: table
            id: containers
            title: Containers {muted}${{ containers | length }}{/}
            placeholder: No containers
            size: 2fr
            source: containers
            columns:
              - { key: name, title: Name }
              - key: status
                title: Status
                style: "${{ row.state == 'running' ? 'success' : row.state == 'exited' ? 'muted' : 'warning' }}"
              - title: CPU
                value: ${{ usage[row.id].cpu ?? '' }}
                align: right
                thresholds: { 70: warning, 90: error }
              - { title: Memory, value: "${{ usage[row.id].memory ?? '' }}", unit: bytes, align: right }
              - { key: image, title: Image, style: muted, when: "${{ screen.width >= 100 }}" }
              - { key: ports, title: Ports, style: muted, size: 1fr, when: "${{ screen.width >= 140 }}" }
            on-select:
              label: Shell
              exec: docker --context=${{ vars.context }} exec -it ${{ row.id }} sh
            keys:
              u:
                - { label: Start, run: "docker --context=${{ vars.context }} start ${{ row.id }}" }
                - refresh: containers
              x:
                - label: Stop
                  confirm: Stop ${{ row.name }}?
                  run: docker --context=${{ vars.context }} stop ${{ row.id }}
                - refresh: containers
              R:
                - label: Restart
                  confirm: Restart ${{ row.name }}?
                  run: docker --context=${{ vars.context }} restart ${{ row.id }}
                - refresh: containers
          - type: text
            title: Log
            size: 3fr
            padding: [1, 2]
            when: ${{ containers.length == 0 }}
            data: There are no containers yet. Each that you start will show here.
          - type: row
            size: 3fr
            when: ${{ widgets.containers.selected }}
            children:
              - type: log
                title: Log {muted}${{ widgets.containers.selected.name }}{/}
                source:
                  command: docker --context=${{ vars.context }} logs --timestamps --tail 500 ${{ widgets.containers.selected.id }} 2>&1
                  ok-exit: [0, 1] # Its complaint is then in the log.
                  every: ${{ vars.every }}
                  parse: log
              - type: column
                size: 30%
                when: ${{ screen.width >= 120 && widgets.containers.selected.state == 'running' }}
                children:
                  - type: chart
                    title: CPU
                    kind: area
                    min: 0
                    unit: "%"
                    data: ${{ usage[widgets.containers.selected.id].cpu }}
                  - type: chart
                    title: Memory
                    kind: area
                    min: 0
                    unit: bytes
                    color: secondary
                    data: ${{ usage[widgets.containers.selected.id].memory }}

  - title: Images
    layout:
      template: page
      with:
        children:
          - type: table
            id: images
            title: Images {muted}${{ images | length }}{/}
            placeholder: No images
            source: images
            columns:
              - { key: Repository, size: 1fr }
              - { key: Tag, align: left }
              - { key: ID, style: muted }
              - { key: CreatedSince, title: Created, style: muted, align: left }
              - Size
          - type: table
            title: Layers {muted}${{ widgets.images.selected.Repository }}{/}
            when: ${{ widgets.images.selected }}
            source:
              command: docker --context=${{ vars.context }} history --no-trunc --format='{{json .}}' ${{ widgets.images.selected.ID }}
              every: once
              parse: jsonl
            columns: [Size, { key: CreatedBy, title: Made by, size: 1fr }]
