# Every kind of source, every format, and every option of theirs.
version: 1
vars: { server: "" }
secrets:
  from-env: { env: ENV_SECRET }
  from-file: { file: data/secret.txt }
  from-command: { command: echo command-secret }
x-request: &request
  headers: { x-team: shop }
  auth: { username: user, password: "${{ secrets['from-file'] }}" }
  insecure: true
sources:
  shell: { command: 'echo "$WORD ${PWD##*/}"; exit 3', cwd: data, env: { WORD: in }, ok-exit: [0, 3], every: 1m, timeout: 20s, max-bytes: 1000 }
  words: { command: [echo, "${{ shell }}"], transform: 'echo "$sample!"', skip-empty: true, encoding: utf-8, parse: text }
  terminal: { command: test -t 1 && echo yes, pty: true, every: once }
  conversation: { init: sh, setup: [WORD=kept], command: echo $WORD, quiet: 50ms }
  stream: { command: seq 6, stream: true, parse: lines, sample: 50%, keep: 2 }
  latin: { file: data/latin.txt, encoding: windows-1252 }
  unasked: { command: echo ran, every: manual }
  log:
    file: data/app.log
    follow: true
    parse: log
    redact: { fields: [token], patterns: ['\d{4}'] }
    jq: map([.level, .message])
  csv:
    file: data/report.txt
    parse: csv
    separator: ;
    skip: 1
    header: [day, amount, paid, due, sent, code]
    decimal: ","
    types: { day: day-first, amount: number, paid: boolean, due: month-first, sent: time, code: text }
  number: { data: 1.5K, parse: number }
  json: { data: '{"a": 1}', parse: json }
  jsonl: { data: "1\n2", parse: jsonl }
  yaml: { data: "a: [1]", parse: yaml }
  columns: { data: "NAME  STATE\nweb   up", parse: columns }
  pairs: { data: "a=1\nb: 2", parse: pairs }
  regex: { data: took 12ms, parse: regex, pattern: '(?<ms>\d+)ms' }
  metrics: { data: 'up{job="web"} 1', parse: prometheus }
  masked: { data: "${{ secrets['from-env'] }} ${{ secrets['from-command'] }}" }
  piped: { stdin: true, encoding: utf-8 }
  machine: { system: true, jq: "[.memory.total, .host.uptime, .cpu.percent, .load[0], .network.in, (.disks | length), .processes[0].pid] | map(type) | unique" }
  request:
    <<: *request
    http: ${{ vars.server }}/echo
    method: PUT
    query: { q: a b }
    body: { n: 1 }
    ca: ca.pem
  pages: { http: "${{ vars.server }}/page", pages: 2, auth: { bearer: "${{ secrets['from-env'] }}" } }
  events: { http: "${{ vars.server }}/events", stream: true }
  socket: { <<: *request, websocket: "${{ vars.server }}/socket", send: { hello: 1 }, ca: ca.pem, parse: json }
  socket_by_token: { websocket: "${{ vars.server }}/socket", send: hi, auth: { bearer: "${{ secrets['from-env'] }}" } }
  range:
    <<: *request
    prometheus: ${{ vars.server }}
    query: up
    range: 2m
    step: 1m
    label-by: job
    method: POST
    ca: ca.pem
    jq: map([.label, .data[0][1]])
  instant: { prometheus: "${{ vars.server }}", query: up, auth: { bearer: "${{ secrets['from-env'] }}" } }
