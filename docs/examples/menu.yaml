# 80x6
theme: dark
layout:
  type: column
  children:
    - type: menu
      size: 1
      items:
        - label: File
          items:
            - { label: Refresh, do: { refresh: true } }
            - "---"
            - { label: Quit, do: { quit: true } }
        - label: View
          items:
            - label: Theme
              items:
                - { label: Dark, do: { theme: dark } }
                - { label: Light, do: { theme: light } }
    - type: row
      children:
        - type: menu
          id: service
          title: Services
          size: 20
          direction: vertical
          data: [api, worker, database]
          value: worker
          on-select: { notify: "Showing ${{ value }}" }
        - type: text
          title: ${{ widgets.service.value }}
          data: Running
