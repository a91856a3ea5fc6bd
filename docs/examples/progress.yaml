theme: dark
layout:
  type: column
  title: Nightly jobs
  padding: [1, 2]
  gap: 1
  children:
    - type: progress
      size: 2
      label: Backup
      data: 2.6G
      max: 4294967296
      rate: 18000000
      transition: 300ms
    - type: progress
      size: 2
      label: Reindex
      data: 3120
      max: 12000
      unit: rows
      rate: 240
      color: secondary
    - type: progress
      size: 2
      label: Migrations
      data: 14
      max: 14
