# Every top-level key but `layout`, and every action. state.json is what it saved.
version: 1
title: Shop of ${{ vars.owner }}
theme: { dark: themes/full.yaml, light: light }
include: [included.yaml]
plugins: [./plugin.js]
persist: true
rewind-bytes: 1000000
vars: { owner: nobody, server: "", level: 1 }
secrets:
  token: { command: echo app-secret }
sources:
  notes: { command: cat "$OUT/notes" 2>/dev/null || true, every: once }
templates:
  line:
    params: { name, mark: "=" }
    layout: { type: text, size: 1, data: "${{ params.name }}${{ params.mark }}${{ vars[params.name] }}" }
alerts:
  - when: ${{ vars.level > 5 }}
    for: 10ms
    do: { notify: level is high, level: error, for: 1m, desktop: false }
    resolved: { notify: level is back }
  - { on: notes, do: { set: { seen: "${{ notes }}" } } }
keys:
  R:
    - test: test "$WORD" = ran -a -f latin.txt
      cwd: data
      env: { WORD: ran }
    - label: Run
      confirm: Really run?
      when: ${{ vars.level > 0 }}
      run: echo "$WORD ${PWD##*/}" >"$OUT/notes"
      cwd: data
      env: { WORD: ran }
      timeout: 20s
    - refresh: [notes]
  X:
    - { exec: 'echo "$WORD ${PWD##*/}" >"$OUT/notes"', cwd: data, env: { WORD: executed }, wait: false }
    - refresh: true
  H:
    - http: ${{ vars.server }}/act
      method: PATCH
      query: { id: "7" }
      headers: { x-team: shop }
      auth: { bearer: "${{ secrets.token }}" }
      body: { n: 1 }
      ca: ca.pem
      insecure: true
      timeout: 20s
    - { http: "${{ vars.server }}/again", auth: { username: user, password: pass } }
    - { copy: copied words }
    - { bell: true }
    - { open: data/app.log }
    - { theme: nord }
    - { set: { level: 9 } }
  D: { dialog: question }
  ctrl+q: { quit: true }
dialogs:
  question:
    title: A question
    width: 50%
    height: 5
    layout: { type: text, data: Go home? }
    keys:
      y: [{ close: true }, { page: Home }, { focus: name }]
pages:
  - title: Home
    layout: { type: input, id: name, label: Name }
  - title: Work
    keys:
      L: { set: { level: 1 } }
    layout:
      type: column
      children:
        - type: table
          id: hosts
          data: [{ host: db, load: 1 }, { host: web, load: 3 }, { host: mail, load: 2 }]
          keys:
            O: { set: { owner: "${{ row.host }}" } }
        - { type: list, id: fruit, data: [apple, pear] }
        - type: split
          children: [{ type: log, title: Events, data: "INFO kept\nINFO dropped" }, { type: text, data: beside }]
        - { type: checkbox, id: tick, label: Agreed }
        - { type: tally, id: tally, size: 4 }
        - { template: line, with: { name: owner } }
        - { template: line, with: { name: seen, mark: ": " } }
        - { type: text, size: 1, data: "on ${{ widgets.hosts.selected.host }} ${{ widgets.tick.value }} ${{ widgets.name.value }} ${{ widgets.fruit.selected }}" }
