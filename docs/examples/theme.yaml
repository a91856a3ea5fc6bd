# 52x11
layout:
  type: column
  children:
    - type: row
      size: 6
      children:
        - type: chart
          title: Chart
          legend: false
          series:
            - { data: [3, 5, 4, 7, 6, 9, 7, 8] }
            - { data: [2, 1, 3, 2, 4, 3, 5, 3] }
        - { type: bars, title: Bars, data: { a: 95, b: 75, c: 50, d: 30 }, thresholds: { 70: warning, 90: error } }
    - type: text
      title: Text
      data: |
        Plain {muted}muted{/} {primary}primary{/} {secondary}secondary{/}
        {success}success{/} {warning}warning{/} {error}error{/} {info}info{/}
        {selected} selected {/} {header}header{/}
