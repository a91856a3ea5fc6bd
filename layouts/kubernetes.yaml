# A Kubernetes cluster: pods with their logs, deployments, nodes and events.
#   tui run kubernetes --var context=NAME --var namespace=NAME
version: 1
title: "${{ target.context ?? 'kubernetes' }} {muted}${{ target.namespace ?? '' }}{/}"

vars:
  context: "" # Empty is kubectl's current one.
  namespace: "" # Empty is the context's own, and "all" is all.
  every: 5s

sources:
  # Every command names this context, so a switch in another terminal cannot redirect a key.
  config:
    command: [kubectl, "--context=${{ vars.context }}", config, view, --minify, --output=json]
    every: once
    jq: .contexts[0]
  target:
    data:
      context: ${{ config.name }}
      namespace: ${{ vars.namespace || config.context.namespace || 'default' }}
  server:
    command: [kubectl, "--context=${{ config.name }}", get, --raw=/version, --request-timeout=5s]
    every: 15s

# On the tables, not the dashboard, so that a log keeps its own n.
x-keys: &keys
  n: { label: Namespace, dialog: namespace }

dialogs:
  namespace:
    title: Namespace
    height: 14
    layout:
      type: list
      source:
        command: echo all; kubectl --context=${{ target.context }} get namespaces --output=name
        every: once
        parse: lines
        jq: map(ltrimstr("namespace/"))
      on-select:
        - set: { namespace: "${{ item }}" }
        - close: true

templates:
  # Shows its children, or else why the cluster cannot be read.
  page:
    params: [children]
    layout:
      type: column
      children:
        - type: text
          title: kubernetes
          when: ${{ status.server.error }}
          size: "${{ server ? 'auto' : '1fr' }}"
          padding: [1, 2]
          data: |
            ${{ (status.config.error | contains('no such program'))
              ? 'kubectl is not installed, or not on your PATH. Get it from https://kubernetes.io/docs/tasks/tools, then name a cluster:'
              : status.config.error ? 'No cluster is chosen. Name one that "kubectl config get-contexts" lists:'
              : 'The cluster does not answer. Check your network and your login, or name another:' }}

              {primary}tui run kubernetes --var context=NAME{/}

            {muted}${{ status.config.error ?? status.server.error }}{/}
        - type: column
          when: ${{ server }}
          children: ${{ params.children }}
        - { type: spinner, label: Connecting, when: "${{ !server && !status.server.error }}" }

  # What "kubectl get" prints, as rows. Each gets an id for the selection to follow.
  resources:
    params: [kind]
    layout:
      type: table
      size: 2fr
      keys: *keys
      source:
        command:
          - kubectl
          - --context=${{ target.context }}
          - --namespace=${{ target.namespace }}
          - --all-namespaces=${{ target.namespace == 'all' }}
          - get
          - ${{ params.kind }}
          - --output=wide
        every: ${{ vars.every }}
        parse: columns
        jq: 'map(.id = ([.NAMESPACE // empty, .NAME] | join("/")))'

  describe:
    params: [kind, row]
    layout:
      type: code
      title: Details
      size: 3fr
      border: true
      when: ${{ params.row }}
      language: yaml
      line-numbers: false
      wrap: false
      source:
        command: >-
          kubectl --context=${{ target.context }} --namespace=${{ params.row.NAMESPACE ?? target.namespace }}
          describe ${{ params.kind }} ${{ params.row.NAME }}
        every: 15s

pages:
  - title: Pods
    layout:
      template: page
      with:
        children:
          - template: resources
            with: { kind: pods }
            id: pods
            title: Pods
            sort: Name
            columns:
              - { key: id, title: Name }
              - { key: READY, title: Ready, align: left }
              - key: STATUS
                title: Status
                style: >-
                  ${{ row.STATUS == 'Running' ? 'success' : row.STATUS == 'Completed' ? 'muted'
                    : row.STATUS == 'Pending' || row.STATUS == 'ContainerCreating' ? 'warning' : 'error' }}
              - { key: RESTARTS, title: Restarts, align: left, style: "${{ row.RESTARTS == 0 ? 'muted' : 'warning' }}" }
              - { key: AGE, title: Age, align: right }
              - { key: NODE, title: Node, style: muted, size: 1fr, when: "${{ screen.width >= 120 }}" }
            on-select:
              label: Shell
              exec: >-
                kubectl --context=${{ target.context }} --namespace=${{ row.NAMESPACE ?? target.namespace }}
                exec -it ${{ row.NAME }} -- sh
            keys:
              <<: *keys
              d:
                label: Details
                set: { widgets.pod: "${{ widgets.pod.value == 'Log' ? 'Details' : 'Log' }}" }
              x:
                - label: Delete
                  confirm: Delete the pod ${{ row.id }} in ${{ target.context }}?
                  run: >-
                    kubectl --context=${{ target.context }} --namespace=${{ row.NAMESPACE ?? target.namespace }}
                    delete pod ${{ row.NAME }} --wait=false
          - type: text
            title: Log
            size: 3fr
            padding: [1, 2]
            when: ${{ !widgets.pods.selected }}
            data: No pod is selected in ${{ target.namespace }}. Press {primary}n{/} for another namespace.
          - type: tabs
            id: pod
            size: 3fr
            when: ${{ widgets.pods.selected }}
            children:
              - type: log
                title: Log
                border: true
                source:
                  command: >-
                    kubectl --context=${{ target.context }}
                    --namespace=${{ widgets.pods.selected.NAMESPACE ?? target.namespace }}
                    logs ${{ widgets.pods.selected.NAME }} --all-containers --ignore-errors --tail=500
                  every: ${{ vars.every }}
                  parse: log
              - { template: describe, with: { kind: pod, row: "${{ widgets.pods.selected }}" } }

  - title: Deployments
    layout:
      template: page
      with:
        children:
          - template: resources
            with: { kind: deployments }
            id: deployments
            title: Deployments
            sort: Name
            columns:
              - { key: id, title: Name }
              - { key: READY, title: Ready, align: left }
              - { key: UP-TO-DATE, title: Up to date }
              - { key: AGE, title: Age, align: right }
              - { key: IMAGES, title: Images, style: muted, size: 1fr }
            keys:
              <<: *keys
              R:
                label: Restart
                confirm: Restart the pods of ${{ row.id }} in ${{ target.context }}?
                run: >-
                  kubectl --context=${{ target.context }} --namespace=${{ row.NAMESPACE ?? target.namespace }}
                  rollout restart deployment ${{ row.NAME }}
          - { template: describe, with: { kind: deployment, row: "${{ widgets.deployments.selected }}" } }

  - title: Nodes
    layout:
      template: page
      with:
        children:
          - template: resources
            with: { kind: nodes }
            id: nodes
            title: Nodes
            sort: Name
            columns:
              - { key: NAME, title: Name }
              - { key: STATUS, title: Status, style: "${{ row.STATUS == 'Ready' ? 'success' : 'error' }}" }
              - { key: ROLES, title: Roles }
              - { key: AGE, title: Age, align: right }
              - { key: VERSION, title: Version, style: muted }
              - { key: INTERNAL-IP, title: Address, style: muted, size: 1fr }
          - { template: describe, with: { kind: node, row: "${{ widgets.nodes.selected }}" } }

  - title: Events
    layout:
      template: page
      with:
        children:
          # A message is free text, which would break the columns of kubectl's own table.
          - type: table
            id: events
            title: Events
            size: 2fr
            keys: *keys
            source:
              command:
                - kubectl
                - --context=${{ target.context }}
                - --namespace=${{ target.namespace }}
                - --all-namespaces=${{ target.namespace == 'all' }}
                - get
                - events
                - --output=json
              every: ${{ vars.every }}
              parse: json
              jq: .items
              pipeline:
                - compute:
                    id: ${{ row.metadata.namespace }}/${{ row.metadata.name }}
                    # Which of the times is set depends on the API that reported the event.
                    seen: >-
                      ${{ row.series.lastObservedTime ?? row.lastTimestamp ?? row.eventTime
                        ?? row.firstTimestamp ?? row.metadata.creationTimestamp }}
                    object: ${{ (row.involvedObject.kind ?? '') | lower }}/${{ row.involvedObject.name ?? '' }}
                    message: ${{ row.message ?? '' }}
                    summary: ${{ row.message | split | join(' ') }}
                - sort: -seen
            columns:
              - { value: "${{ row.seen | ago }}", title: Seen, align: right }
              - { key: reason, title: Reason, style: "${{ row.type == 'Warning' ? 'warning' : '' }}" }
              - { key: object, title: Object, style: muted }
              - { key: summary, title: Message, size: 1fr }
          - type: text
            title: ${{ widgets.events.selected.object }}
            size: 6
            when: ${{ widgets.events.selected }}
            data: ${{ widgets.events.selected.message }}
