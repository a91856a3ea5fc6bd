# 80x7
theme: dark
layout:
  type: tabs
  children:
    - { type: list, title: Running, border: true, data: [checkout, catalog, search] }
    - { type: list, title: Stopped, border: true, data: [mailer] }
    - { type: text, title: Notes, border: true, data: Nothing to report. }
