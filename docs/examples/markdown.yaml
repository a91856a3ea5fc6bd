# 80x25
theme: dark
layout:
  type: markdown
  title: Runbook
  data: |
    # The queue is backing up

    Orders are **safe** while they wait, but *nothing ships*. Check `queue.depth`
    first, then the [status page](https://status.example.com).

    1. Find the slow consumer
       - [x] Look at the lag
       - [ ] Look at the last deploy
    2. Add workers

    ```bash
    # Two at a time
    for zone in east west; do scale "workers-$zone" --by 2; done
    ```

    > Never purge the queue: ~~retry~~ replay it instead.

    ## Limits

    | Queue    | Warn at | Owner    |
    | -------- | ------: | -------- |
    | orders   |   1,000 | Checkout |
    | invoices |     250 | Billing  |
