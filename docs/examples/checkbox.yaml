# 80x3
theme: dark
layout:
  type: column
  children:
    - { type: checkbox, id: hidden, label: Show hidden files, value: true }
    - { type: checkbox, id: long, label: Show sizes and dates }
    - type: text
      data: "{muted}ls${{ widgets.hidden.value ? ' -a' : '' }}${{ widgets.long.value ? ' -l' : '' }}"
