theme: dark
layout:
  type: row
  children:
    - type: bars
      title: Disks
      padding: [0, 1]
      unit: "%"
      max: 100
      thresholds: { 70: warning, 90: error }
      data: { /: 46, /home: 78, /var: 93, /srv: 31, /tmp: 8 }
    - type: bars
      title: Sign-ups
      padding: [0, 1]
      direction: vertical
      data:
        - { quarter: Q1, web: 42, app: 18 }
        - { quarter: Q2, web: 55, app: 34 }
        - { quarter: Q3, web: 61, app: 58 }
        - { quarter: Q4, web: 68, app: 87 }
