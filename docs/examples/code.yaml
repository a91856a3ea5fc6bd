# 80x12
theme: dark
layout:
  type: row
  children:
    - type: code
      title: sum.zig
      size: 3fr
      language: sum.zig
      highlight-lines: 6-8
      data: |
        const std = @import("std");

        /// Adds up the readings.
        pub fn sum(readings: []const u32) u64 {
            var total: u64 = 0;
            for (readings) |reading| {
                total += reading;
            }
            return total;
        }
    - type: code
      title: Change
      size: 2fr
      language: diff
      line-numbers: false
      data: |
        @@ -4,3 +4,3 @@
         retries: 3
        -timeout: 30
        +timeout: 45
         region: east
