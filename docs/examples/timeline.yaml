theme: dark
layout:
  type: timeline
  title: Services
  padding: [0, 1]
  mappings:
    up: { style: success }
    slow: { style: warning }
    down: { style: error }
  data:
    - { time: "2030-01-07 09:00", web: up, db: up, queue: up }
    - { time: "2030-01-07 10:00", web: up, db: slow, queue: up }
    - { time: "2030-01-07 11:00", web: slow, db: down, queue: up }
    - { time: "2030-01-07 11:20", web: slow, db: up, queue: slow }
    - { time: "2030-01-07 12:00", web: up, db: up, queue: slow }
    - { time: "2030-01-07 13:00", web: up, db: up, queue: up }
