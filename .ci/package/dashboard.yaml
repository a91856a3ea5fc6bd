# Each panel needs something of the package that only some dashboards load.
plugins: [./plugin.mjs]
theme: nord
layout:
  type: column
  children:
    - { type: text, source: { command: "echo '[40, 2]'", jq: '"jq gave \(add)"' } }
    - { type: text, source: { command: test -t 1 && echo in a pty, pty: true } }
    - { type: text, data: "${{ rows[0].cell }} was read" }
    - { type: greeting, name: plugin }
sources:
  rows: { command: "echo id,cell; echo 1,csv", parse: csv }
