theme: dark
layout:
  type: row
  children:
    - type: list
      id: checks
      title: Checks
      label: "${{ item.passed ? '✓' : '✗' }} ${{ item.name }}"
      item-style: "${{ item.passed ? 'success' : 'error' }}"
      data:
        - { name: Format, passed: true, took: 2 }
        - { name: Types, passed: true, took: 14 }
        - { name: Unit tests, passed: false, took: 95 }
        - { name: Package, passed: true, took: 31 }
    - type: text
      title: Selected
      data: "{bold}${{ widgets.checks.selected.name }}{/} took ${{ widgets.checks.selected.took | duration }}"
