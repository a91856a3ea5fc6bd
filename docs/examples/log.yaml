# 100x14
theme: dark
layout:
  type: log
  title: Shop
  zone: UTC
  series:
    - label: web
      data: |
        10.0.4.17 - - [12/Mar/2025:09:41:02 +0000] "GET /cart HTTP/2.0" 200 5120
        10.0.4.17 - - [12/Mar/2025:09:41:07 +0000] "POST /checkout HTTP/2.0" 502 87
        10.0.9.80 - - [12/Mar/2025:09:41:12 +0000] "GET /orders/4182 HTTP/2.0" 200 2048
    - label: api
      data:
        - { time: "2025-03-12T09:41:03Z", level: debug, scope: cache, msg: miss, key: "cart:77" }
        - { time: "2025-03-12T09:41:05Z", level: warn, scope: db, msg: slow query, ms: 1840 }
        - { time: "2025-03-12T09:41:11Z", level: info, scope: orders, msg: placed, order: 4182 }
    - label: pay
      data: |
        2025-03-12T09:41:06Z ERROR [bank] charge failed order=4182
        java.net.SocketTimeoutException: Read timed out
            at shop.pay.Bank.charge(Bank.java:88)
            at shop.pay.Checkout.run(Checkout.java:41)
        2025-03-12T09:41:10Z NOTICE [bank] charged on the second try order=4182
