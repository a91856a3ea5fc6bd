# 80x13
theme: dark
layout:
  type: form
  padding: [0, 1]
  on-submit:
    - run: ./deploy ${{ value.name }} ${{ value.stage }} ${{ value.replicas }} ${{ value.wait }}
    - notify: Deployed ${{ value.name }}
  children:
    - type: row
      children:
        - { type: input, id: name, title: Service, value: billing, required: true }
        - { type: select, id: stage, title: Stage, data: [staging, production] }
    - { type: slider, id: replicas, title: Replicas, min: 1, max: 12, value: 3 }
    - { type: textarea, id: reason, title: Reason, placeholder: Why now? }
    - { type: checkbox, id: wait, label: Wait until it is healthy, value: true }
    - { type: button, label: Deploy, align: right }
