# 80x11
theme: dark
layout:
  type: heatmap
  title: Requests a second
  padding: [0, 1]
  data: |
    day  00h 02h 04h 06h 08h 10h 12h 14h 16h 18h 20h 22h
    Mon    3   3   8  21  53  78  70  66  74  44  16   5
    Tue    3   3   7  29  65  90  77  68  78  52  20  10
    Wed   10   4  11  30  69  93  82  75  91  59  20   6
    Thu    9   7  13  29  63  87  75  70  77  50  20   4
    Fri    1   6   6  21  50  69  64  54  63  39  15   4
    Sat    1   4   2  10  25  27  23  23  30  19   4   1
    Sun    1   1   1   8  19  25  20  21  16  11   8   4
