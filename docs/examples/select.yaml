# 80x3
theme: dark
layout:
  type: row
  children:
    - type: select
      id: region
      title: Region
      value: eu-west
      label: "${{ item.city }} {muted}${{ item.id }}"
      data:
        - { id: us-east, city: Virginia, zones: [a, b, c] }
        - { id: eu-west, city: Dublin, zones: [a, b] }
        - { id: ap-south, city: Mumbai, zones: [a] }
    - type: select
      title: Zone
      placeholder: Any zone
      data: ${{ widgets.region.selected.zones }}
