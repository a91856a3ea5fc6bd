# 80x18
theme: dark
layout:
  type: stacked-bars
  title: Builds
  padding: [0, 1]
  data:
    - { day: Mon, linux: 42, macos: 18, windows: 12 }
    - { day: Tue, linux: 55, macos: 24, windows: 15 }
    - { day: Wed, linux: 61, macos: 28, windows: 22 }
    - { day: Thu, linux: 48, macos: 31, windows: 17 }
    - { day: Fri, linux: 37, macos: 16, windows: 9 }
    - { day: Sat, linux: 12, macos: 7, windows: 4 }
