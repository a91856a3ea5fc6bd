# 80x10
theme: dark
layout:
  type: gauge-list
  title: CPU by host
  padding: [0, 1]
  thresholds: { 90: error }
  data:
    - { host: web-1, user: 38, system: 12, iowait: 3 }
    - { host: web-2, user: 45, system: 15, iowait: 2 }
    - { host: db-1, user: 52, system: 14, iowait: 27 }
    - { host: cache, user: 11, system: 6, iowait: 0 }
