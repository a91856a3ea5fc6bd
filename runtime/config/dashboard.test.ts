import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { load } from '../../test/support/mount.ts';

async function problemsOf(text) {
  const { problems } = await load(text);
  return problems.map(({ line, column, message }) => `${line}:${column}: ${message}`);
}

const SOURCES = 'sources:\n  cpu: {data: 1}\n';
const TEXT = 'layout:\n  type: text\n';

describe('one mistake gives one located problem', () => {
  it.each([
    ['layout:\n  type: guage\n', '2:9: unknown type "guage": did you mean "gauge"?'],
    [`${TEXT}  titel: x\n`, '3:3: unknown key "titel": did you mean "title"?'],
    [`${TEXT}  text: x\n`, '3:3: unknown key "text": did you mean "data"?'],
    [`${TEXT}  width: 9\n`, '3:3: unknown key "width": did you mean "size"?'],
    [`${TEXT}  when: cpu > 1\n`, '3:9: when should be true or false, not "cpu > 1": a condition'],
    [`${TEXT}  keys: {C-x: {quit: true}}\n`, '3:10: unknown key "C-x": write ctrl+x'],
    ['layout:\n  type: drop-down\n', '2:9: unknown type "drop-down": did you mean "select"?'],
    ['layout:\n  type: qqqq\n', '2:9: unknown type "qqqq": "tui list widgets" shows them all'],
    ['layout:\n  type: tabs\n', '2:3: a tabs node needs "children"'],
    [
      'layout:\n  type: select\n  options: []\n',
      '3:3: unknown key "options": did you mean "data"?',
    ],
    ['layout:\n  type: input\n  default: x\n', '3:3: unknown key "default": did you mean "value"?'],
    [
      'layout:\n  type: button\n  on-click: {}\n',
      '3:3: unknown key "on-click": did you mean "on-press"?',
    ],
    ['layout:\n  typ: text\n', '2:3: unknown key "typ": did you mean "type"?'],
    ['layout:\n  data: x\n', '2:3: this node needs a type'],
    ['layot:\n  type: text\n', '1:1: unknown key "layot": did you mean "layout"?'],
    [
      'layout:\n  type: row\n  chidlren: []\n',
      '3:3: unknown key "chidlren": did you mean "children"?',
    ],
    ['layout:\n  type: row\n', '2:3: a row needs "children"'],
    ['layout:\n  type: row\n  children: [text]\n', '3:14: each item of children should be a node'],
    [
      'layout:\n  type: row\n  children: ${{ now }}\n',
      '3:13: children is settled when the file loads',
    ],
    ['layout: [1]\n', '1:9: layout should be a node: a map with a type, not a list'],
    ['title: x\n', '1:1: a dashboard needs a layout'],
    [`version: 2\n${TEXT}`, '1:10: version should be 1'],
    [
      `${TEXT}  size: 10px\n`,
      '3:9: size should be a size: 10 (cells), 30%, 2fr or auto, not "10px"',
    ],
    [`${TEXT}  size: -1\n`, '3:9: size should be a size'],
    [`${TEXT}  align: centre\n`, '3:10: unknown align "centre": did you mean "center"?'],
    [`${TEXT}  border: round\n`, '3:11: border should be'],
    [`${TEXT}  wrap: yes\n`, '3:9: wrap should be true or false, not "yes"'],
    [`${TEXT}  style: bold,primry\n`, '3:15: unknown style "primry": did you mean "primary"?'],
    [`${TEXT}  data: "a {blod}b"\n`, '3:13: unknown tag "blod": did you mean "bold"?'],
    [`${TEXT}  data: "{fg:#12}b"\n`, '3:14: unknown colour "#12"'],
    [`${TEXT}  data: "{bold}a{/bold}"\n`, '3:18: unknown tag "/bold": did you mean "/"?'],
    ['layout:\n  type: gauge\n  thresholds: {high: error}\n', '3:16: a threshold is a number'],
    ['layout:\n  type: gauge\n  thresholds: {1: eror}\n', '3:19: unknown style "eror"'],
    ['layout:\n  type: gauge\n  min: low\n', '3:8: min should be a number, not "low"'],
    [
      `${SOURCES}${TEXT}  data: a \${{ cpuu.x }}\n`,
      '5:15: unknown name "cpuu": did you mean "cpu"?',
    ],
    [
      `${SOURCES}${TEXT}  data: |\n    a\n    \${{ cpu | byts }}\n`,
      '7:15: unknown formatter "byts"',
    ],
    [`${SOURCES}${TEXT}  data: \${{ cpu\n`, '5:9: this binding has no closing }}'],
    [`${SOURCES}${TEXT}  source: cpuu\n`, '5:11: unknown source "cpuu": did you mean "cpu"?'],
    [`${SOURCES}${TEXT}  source: cpu.x\n`, '5:11: source takes a name: write data: ${{ cpu.x }}'],
    [`${SOURCES}${TEXT}  source: cpu\n  data: 1\n`, '6:3: give data or source, not both'],
    [`${SOURCES}${TEXT}  data: \${{ status.cpu.okay }}\n`, '5:24: unknown field "okay"'],
    [`${TEXT}  data: \${{ pods.selected }}\n`, '3:13: unknown name "pods": a widget is read as'],
    [`${TEXT}  data: \${{ row.a }}\n`, '3:13: unknown name "row": it has a meaning only in'],
    [`${TEXT}  data: \${{ vars.a }}\n`, '3:18: unknown var "a"'],
    [`${TEXT}  data: \${{ widgets.a.value }}\n`, '3:21: unknown widget id "a"'],
    [
      `vars: {a-b: 1}\n${TEXT}  data: \${{ vars.a-b }}\n`,
      '4:18: "a-b" is a subtraction: write vars[\'a-b\']',
    ],
    [`sources:\n  a: {comand: ls}\n${TEXT}`, '2:7: unknown key "comand": did you mean "command"?'],
    [
      `sources:\n  a: {url: 'http://localhost/'}\n${TEXT}`,
      '2:7: unknown key "url": did you mean "http"?',
    ],
    [`sources:\n  a: {every: 1}\n${TEXT}`, '2:6: a source needs one of command, file'],
    [`sources:\n  a: {command: ls, file: x}\n${TEXT}`, '2:20: a source has one kind'],
    [`sources:\n  a: {command: ls, every: 2 sec}\n${TEXT}`, '2:27: every should be a duration'],
    [`sources:\n  a:\n    command:\n${TEXT}`, '3:5: command is empty'],
    [`sources:\n  a: {http: localhost/x}\n${TEXT}`, '2:13: "localhost/x" is not a URL'],
    [`sources:\n  now: {data: 1}\n${TEXT}`, '2:3: a source cannot be called "now"'],
    [
      `sources:\n  a: {data: "\${{ b }}"}\n  b: {data: "\${{ a }}"}\n${TEXT}`,
      '2:6: these depend on each other in a cycle: a → b → a',
    ],
    [`theme: drak\n${TEXT}`, '1:8: unknown theme "drak": did you mean "dark"?'],
    [`theme: ./none.yaml\n${TEXT}`, '1:8: cannot read none.yaml: no such file'],
    [
      'layout:\n  type: row\n  children:\n  - {type: text, id: a}\n  - {type: text, id: a}\n',
      '5:22: another node has the id "a"',
    ],
    [`keys:\n  q: quit\n${TEXT}`, '2:6: an action is a map, such as {quit: true}'],
    [`keys:\n  ctrl-r: {quit: true}\n${TEXT}`, '2:3: unknown key "ctrl-r": write ctrl+r'],
    [`keys:\n  entre: {quit: true}\n${TEXT}`, '2:3: unknown key "entre": did you mean "enter"?'],
    [`keys:\n  ctrl+c: {bell: true}\n${TEXT}`, '2:3: ctrl+c always quits'],
    [
      `keys:\n  a: {label: A, notfy: x}\n${TEXT}`,
      '2:17: unknown key "notfy": did you mean "notify"?',
    ],
    [
      `keys:\n  a: {run: x, notify: y}\n${TEXT}`,
      '2:15: an action has one kind, but this has both run and notify: to do both, write a list',
    ],
    [`keys:\n  a: {dialog: nope}\n${TEXT}`, '2:15: unknown dialog "nope"'],
    [`keys:\n  a: {set: {nope: 1}}\n${TEXT}`, '2:13: unknown var "nope"'],
    [`keys:\n  a: {page: 2}\n${TEXT}`, '2:13: unknown page "2"'],
    [`${SOURCES}keys:\n  a: {refresh: [cpu, cpuu]}\n${TEXT}`, '4:22: unknown source "cpuu"'],
    [`alerts:\n  - {when: true}\n${TEXT}`, '2:5: each item of alerts needs "do"'],
    [`alerts:\n  - {do: {bell: true}}\n${TEXT}`, '2:5: an alert needs when, or on'],
    ['pages:\n  - {title: a, layout: {type: txt}}\n', '2:31: unknown type "txt"'],
    [
      `pages:\n  - {title: a, layout: {type: text}}\n${TEXT}`,
      '1:1: give layout or pages, not both',
    ],
    ['layout:\n  template: nope\n', '2:13: unknown template "nope"'],
    [
      'templates:\n  t: {params: [a], layout: {type: text}}\nlayout: {template: t}\n',
      '3:20: template "t" needs "a"',
    ],
    [
      'templates:\n  t: {params: [name], layout: {type: text}}\nlayout: {template: t, with: {nmae: 1}}\n',
      '3:30: unknown parameter "nmae"',
    ],
    [
      'templates:\n  t:\n    layout: {type: row, children: [{template: t}]}\nlayout: {template: t}\n',
      '3:47: templates use each other in a cycle: t → t',
    ],
    [
      'templates:\n  t: {layout: {type: txt}}\nlayout: {type: row, children: [{template: t}, {template: t}]}\n',
      '2:22: unknown type "txt"',
    ],
  ])('%j', async (text, expected) => {
    const problems = await problemsOf(text);
    expect(problems.map((problem) => problem.slice(0, expected.length))).toEqual([expected]);
  });
});

describe('syntax from another language has a hint of its own', () => {
  it.each([
    ['layout:\n\ttype: text\n', '2:1: this line is indented with a tab'],
    [`${TEXT}\tdata: x\n`, '3:1: this line is indented with a tab'],
    [`${TEXT}  data: a\n  data: b\n`, '4:3: duplicate key "data": it is already set on line 3'],
    [`${TEXT}  style: #3498db\n`, '3:10: YAML reads #3498db as a comment'],
    ['layout: {type: text, style: #3498db}\n', '1:29: YAML reads #3498db as a comment'],
    ['layout:\n  type: gauge\n  thresholds:\n    1: #f00\n', '4:8: YAML reads #f00 as a comment'],
    [`${TEXT}  data: \${{ now ? 1 : 2 }}\n`, '3:9: YAML reads ": " inside a binding'],
    [`${TEXT}  data:\n    - \${{ now ? 1 : 2 }}\n`, '4:7: YAML reads ": " inside a binding'],
    [
      'layout: { type: text, data: ${{ now }} }\n',
      '1:29: inside { } or [ ] a binding needs YAML quotes',
    ],
    [`${TEXT}  data: [\${{ now }}]\n`, '3:10: inside { } or [ ] a binding needs YAML quotes'],
    [`${TEXT}  data: {{ x }}\n`, '3:9: a binding starts with a $'],
    [`${TEXT}  data: {{ x }} ms\n`, '3:9: a binding starts with a $'],
    [`${TEXT}  data: "is {{ x }}"\n`, '3:13: a binding starts with a $'],
    [`${SOURCES}${TEXT}  source: {command: "echo {{ cpu }}"}\n`, '5:27: a binding starts with a $'],
    [`${SOURCES}${TEXT}  data: \${ cpu }\n`, '5:9: a binding has two braces'],
    [`${TEXT}  data: {bold}hot{/}\n`, '3:9: YAML reads a leading { as a map'],
    [`${TEXT}  data: Load: high\n`, '3:9: YAML reads ": " inside a value'],
    [`${TEXT}  data: "open\n  title: x\n`, '3:9: this quote is never closed'],
    [`${TEXT} data: x\n`, '3:1: this line is not indented like its neighbours'],
    [`${TEXT}  data: *nope\n`, '3:9: unknown anchor "nope"'],
    [
      `sources:\n  cpu-load: {data: 1}\n${TEXT}  data: \${{ cpu-load }}\n`,
      '2:3: a source cannot be called "cpu-load": a binding would read it as a subtraction. Use "cpu_load"',
    ],
    [`${TEXT}  data:\u00a0x\n`, '3:8: this is a no-break space'],
    [`\`\`\`yaml\n${TEXT}\`\`\`\n`, '1:1: this is a Markdown fence'],
    ['', '1:1: this file is empty'],
    ['# nothing\n', '1:1: this file is empty'],
    ['- a\n', '1:1: a dashboard is a map'],
  ])('%j', async (text, expected) => {
    const problems = await problemsOf(text);
    expect(problems.map((problem) => problem.slice(0, expected.length))).toEqual([expected]);
  });
});

it('reports all problems at once, in order', async () => {
  const text =
    'titel: x\nsources:\n  a: {command: ls, evry: 1}\nlayout:\n  type: colum\n  children:\n    - {type: text, data: "${{ b }} ${{ a | nope }}"}\n';
  const problems = await problemsOf(text);
  expect(problems.map((problem) => problem.split(': ')[0])).toEqual([
    '1:1',
    '3:20',
    '5:9',
    '7:31',
    '7:44',
  ]);
});

it.each([
  [
    "Docker's templates",
    `sources:\n  a: {command: "docker ps --format '{{.Names}} {{json .}}' \${HOME}"}\n${TEXT}`,
  ],
  ['braces that cannot be a tag', `${TEXT}  data: '{"a": 1} {} { x } {{bold} \${HOME} {1}'\n`],
  [
    'anchors and merge keys',
    'x-base: &base {type: text, title: a}\nlayout:\n  <<: *base\n  title: b\n',
  ],
  ['JSON', '{\n\t"$schema": "x",\n\t"layout": {"type": "text", "data": "${{ now }}"}\n}'],
  ['numbers written as text', 'layout: {type: gauge, min: "1", max: 16G}'],
  ['optional keys left empty', `vars:\nsources:\n${TEXT}  title:\n`],
])('accepts %s', async (_, text) => {
  expect(await problemsOf(text)).toEqual([]);
});

it('only warns of what may be meant', async () => {
  const { loaded, problems } = await load(
    `sources:\n  sys: {system: true}\n${TEXT}  title: \${{ sys.cpuu }}\n  data: sys.cpu\n`,
  );
  expect(loaded).toBeDefined();
  expect(problems.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
});

describe('limits', () => {
  const levels = (count: number, make) =>
    Array.from({ length: count }, (_, at) => make(at)).join('\n');

  it.each([
    [
      'aliases',
      `x-0: &a0 [1]\n${levels(12, (n) => `x-${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`)}\n${TEXT}`,
      '10,000 nodes',
    ],
    [
      'aliases of long text',
      `x-0: &a ${'a'.repeat(100_000)}\n${TEXT}  data: [${'*a,'.repeat(100)}]`,
      '5 MB',
    ],
    ['nesting', `${TEXT}  data: ${'['.repeat(70)}${']'.repeat(70)}`, '64 levels'],
    [
      'nesting past the stack',
      `${TEXT}  data: ${'['.repeat(20_000)}${']'.repeat(20_000)}`,
      '64 levels',
    ],
    [
      'templates',
      `templates:\n  t0: {layout: {type: text}}\n${levels(20, (n) => `  t${n + 1}: {layout: {type: row, children: [{template: t${n}}, {template: t${n}}]}}`)}\nlayout: {template: t20}`,
      '10,000 nodes',
    ],
    [
      'parameters that double',
      `templates:\n  t0: {params: [a], layout: {type: text, data: "\${{ params.a }}"}}\n${levels(40, (n) => `  t${n + 1}: {params: [a], layout: {template: t${n}, with: {a: "\${{ params.a }}\${{ params.a }}"}}}`)}\nlayout: {template: t40, with: {a: x}}`,
      '5 MB',
    ],
  ])('refuses a blow-up by %s', async (_, text, limit) => {
    expect(await problemsOf(text)).toEqual([expect.stringContaining(limit)]);
  });
});

it('answers any value, at any key, with problems or a dashboard', async () => {
  const keys =
    'type data source children size border padding when title style series columns thresholds template with for-each as id at'.split(
      ' ',
    );
  const words = fc.constantFrom(
    'row',
    'grid',
    'chart',
    'table',
    'gauge',
    '${{ now }}',
    '${{',
    '{x}',
  );
  const { node } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      words,
      fc.jsonValue({ maxDepth: 1 }),
      tie('node'),
      fc.array(tie('node'), { maxLength: 2 }),
    ),
    node: fc
      .tuple(words, fc.dictionary(fc.constantFrom(...keys), tie('value'), { maxKeys: 3 }))
      .map(([type, rest]) => ({ type, ...rest })),
  }));
  const top = fc.dictionary(
    fc.constantFrom('vars', 'sources', 'templates', 'title'),
    fc.oneof(node, fc.jsonValue()),
  );
  await fc.assert(
    fc.asyncProperty(node, top, async (layout, rest) => {
      const { loaded, problems } = await load(JSON.stringify({ layout, ...rest }));
      expect(loaded === undefined).toBe(problems.some(({ severity }) => severity === 'error'));
    }),
  );
});

it('locates an unknown name of any length', async () => {
  const [problem] = await problemsOf(`${TEXT}  data: a {${'x'.repeat(40_000)}}\n`);
  expect(problem).toMatch(/^3:1[12]: unknown /);
});

it('reports a mistake once however often one value repeats it, and still finds the next', async () => {
  const problems = await problemsOf(`${TEXT}  data: a ${'{blod}'.repeat(300)}{itallic}\n`);
  expect(problems).toEqual([
    expect.stringMatching(/^3:12: .*did you mean "bold"/),
    expect.stringMatching(/^3:1812: .*did you mean "italic"/),
  ]);
});

it("takes any of YAML's spellings of true", async () => {
  const { loaded } = await load(`persist: True\n${TEXT}`);
  expect(loaded.dashboard.persists).toBe(true);
  expect(await problemsOf(`sources:\n  a: {command: a, init: b, stream: TRUE}\n${TEXT}`)).toEqual([
    '2:25: give init or stream, not both',
  ]);
});

it('reads a given var as JSON only if that is of the kind of its default', async () => {
  const given = { list: '[2]', notList: '{}', notMap: 'null' };
  const { loaded } = await load(`vars: {list: [1], notList: [1], notMap: {}}\n${TEXT}`, {
    vars: new Map(Object.entries(given)),
  });
  expect(Object.fromEntries(loaded.dashboard.vars)).toEqual({ ...given, list: [2] });
});
