# 80x8
theme: dark
layout:
  type: column
  title: Deploy
  padding: [1, 2]
  children:
    - { type: spinner, label: Build, data: false }
    - { type: spinner, label: Upload, data: layer 3 of 7 }
    - { type: spinner, label: Health checks, kind: arc, color: warning }
    - { type: spinner, label: Draining, kind: bouncingBar, color: secondary }
