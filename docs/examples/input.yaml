# 80x7
theme: dark
layout:
  type: column
  children:
    - type: row
      size: 3
      children:
        - type: input
          id: host
          title: Host
          value: db.internal
          required: true
        - type: input
          id: port
          title: Port
          placeholder: 5432
          pattern: '\d+'
          valid: ${{ (value || 5432) < 65536 }}
          error: A number below 65536
        - type: input
          id: password
          title: Password
          mask: true
    - type: text
      title: Address
      size: 3
      data: postgres://${{ widgets.host.value }}:${{ widgets.port.value || 5432 }}
