version: 1
plugins: [./plugin.js]
vars: { added: "no" }
sources:
  total: { steps: 5 }
  parsed: { bytes: a=1, parse: pairs }
  said: { says: hello }
layout:
  type: column
  children:
    - type: tally
      id: tally
      title: Tally
      size: auto
      source: total
      step: 2
      label: "{bold}Votes"
      color: "#123456"
      look: bold
      pause: 2s
      folder: data
      on-add: { set: { added: "yes" } }
    - type: text
      data: ${{ parsed.a | wrap('*') }} ${{ said }} ${{ widgets.tally.value }} ${{ widgets.tally.selected }} ${{ vars.added }}
