theme: dark
layout:
  type: scroll
  children:
    - type: gauge
      for-each: [82, 35, 61, 12, 97, 48]
      title: Disk ${{ index + 1 }}
      size: 3
      data: ${{ item }}
