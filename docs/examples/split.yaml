# 80x7
theme: dark
layout:
  type: split
  children:
    - { type: list, id: services, title: Services, size: 30%, data: [checkout, catalog, search] }
    - { type: text, title: Detail, data: "All about ${{ widgets.services.selected }}." }
