# 80x15
theme: dark
layout:
  type: calendar
  title: Releases
  month: 2025-03
  week-numbers: true
  data:
    - { date: 2025-03-04, label: Planning }
    - { date: 2025-03-12, label: Beta, color: info }
    - { date: 2025-03-17, end: 2025-03-21, label: Code freeze, color: warning }
    - { date: 2025-03-25, label: Version 2.0, style: "bold,success" }
    - { date: 2025-03-28, label: Retrospective }
