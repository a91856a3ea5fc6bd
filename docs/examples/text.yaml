theme: dark
layout:
  type: row
  children:
    - type: text
      title: Release notes
      size: 2fr
      data: |
        {bold,primary}Version 2.4{/}

        {success}New{/}  Orders can be exported while they are still being imported, and long exports resume where they stopped.

        {warning}Changed{/}  The {italic}timeout{/} setting now counts seconds.
    - type: text
      title: On call
      align: center
      padding: 1
      data: ["{bold}Platform team{/}", "{muted}until Friday{/}"]
