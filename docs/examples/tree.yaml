# 80x15
theme: dark
layout:
  type: row
  children:
    - type: tree
      title: Services
      item-style: "${{ item.down ? 'error' : '' }}"
      data:
        - label: Shop
          children:
            - label: Checkout
              children: [Cart, { label: Payments, down: true }]
            - label: Search
              children: [Index, Suggestions]
        - label: Warehouse
          children: [Picking, Shipping]
    - type: tree
      title: Response
      data:
        id: 4182
        paid: true
        coupon: null
        customer: { plan: pro, region: east }
        items:
          - { sku: A-17, count: 2 }
          - { sku: C-02, count: 1 }
