import { describe, expect, it } from 'vitest';
import { load, mount } from '../../../test/support/mount.ts';

async function messagesOf(text) {
  const { problems } = await load(text);
  return problems.map(({ severity, message }) => `${severity}: ${message}`);
}

const holding = (...parts) => parts.map((part) => expect.stringContaining(part));
const TEXT = 'layout: {type: text}\n';
const node = (keys) => `vars: {limit: 1}\nsources: {jobs: {file: jobs.csv}}\nlayout: {${keys}}`;
const bound = (expression) => node(`type: text, data: "\${{ ${expression} }}"`);
const source = (keys) => `${TEXT}sources:\n  jobs: {file: jobs.csv}\n  a: {${keys}}`;

it.each([
  [node('type: text, when: "${{ jobs }} > 3"'), 'error: the whole condition goes inside'],
  [node('type: gauge, max: "${{ jobs }} * 2"'), 'error: arithmetic goes inside'],
  [node('type: table, data: jobs'), 'warning: this is plain text: to read the source'],
  [source('data: jobs'), 'warning: this is plain text: to read the source, write ${{ jobs }}'],
  [node('type: text, data: "${jobs}"'), 'error: a binding has two braces'],
  [node('type: stat, format: "%.2f"'), 'warning: this is shown in place of every number'],
  [`${TEXT}title: Build #12`, 'warning: YAML reads #12 as a comment'],
  [
    source('file: $HOME/a'),
    'warning: no shell reads this: for the variable, write ${{ env.HOME }}',
  ],
  [source('http: "http://localhost", headers: {a: "Bearer ${TOKEN}"}'), '${{ env.TOKEN }}'],
  [source('file: a.csv, jq: "map(.n) | add"'), 'warning: to jq, "n" is text'],
  [source('data: "${{ jobs }}", jq: "map(select(.n > 9))"'), 'types: {n: number}'],
  [source('data: 1, jq: ".${{ jobs }}"'), 'cannot be bound: give it the value with jq-vars'],
  [
    source('stdin: true, parse: jsonl, jq: ., pipeline: [group: {}]'),
    'warning: after this jq, group sees only the last records',
  ],
  [
    `${source('stdin: true, parse: log, jq: .')}\n  b: {data: "\${{ a }}", pipeline: [group: {}]}`,
    'write where, compute or select steps in its place',
  ],
  [
    source('stdin: true, parse: log, pipeline: [limit: 5, group: {window: 1m}]'),
    'error: after this limit, a group with a window would count',
  ],
  [source('source: jobs'), 'to start from another source, write data: ${{ jobs }}'],
  [source('file: a, tail: true'), 'did you mean "follow"?'],
  [source('command: ls, env: [A=1]'), 'write "name: value" lines, without "- "'],
  [node('type: table, source: jobs.csv'), 'write source: {file: jobs.csv}'],
  [node('type: table, source: df -h'), 'write source: {command: …}'],
  [node('type: table, command: df'), 'it goes one level down, as in source: {command: …}'],
  [node('type: table, columns: [{name: a}]'), 'did you mean "key" or "title"?'],
  [node('type: input, name: a, label: A'), 'did you mean "id"?'],
  [node('type: row, children: {type: text}'), 'start each item with "- "'],
  [node('row: []'), 'write "type: row"'],
  ['layout: [{type: text}]', 'put several under the children of a row or column'],
  ['widgets: [{type: text}]', 'did you mean "layout"?'],
  [`${TEXT}refresh: 5s`, 'each source has its own interval, "every"'],
  [`${TEXT}alerts: [{when: true, notify: a}]`, 'as in do: {notify: …}'],
  [bound('search.value'), 'an input is read as widgets.search.value'],
  [bound('sources.jobs'), 'a source is read by its name alone'],
  [bound('limit'), 'a var is read as vars.limit'],
  [bound('HOME'), 'read as env.HOME'],
  [bound('jobs | sum(Revenue)'), "write 'Revenue'"],
  [bound('jobs.filter(j => j.ok)'), "x | where('state', 'up')"],
  [bound('jobs | sorted'), "x | sort('name')"],
  [bound('jobs.name.toUpperCase()'), 'write "x | upper"'],
  [bound('len(jobs)'), 'write "x | length"'],
  [bound("jobs | map('a')"), `write "x | pluck('name')"`],
  [bound('jobs | default(0)'), 'x ?? 0'],
  [bound('jobs and now'), 'write && for and'],
  [bound('1 if jobs else 2'), 'test ? a : b'],
  [bound('`a`'), 'to join text'],
  [bound('.jobs'), 'not with a dot'],
  [bound('jobs | round 2'), 'arguments go in parentheses'],
  [bound('jobs | round: 2'), 'arguments go in parentheses'],
  [bound('jobs.0.name'), 'rows[0]'],
  [bound('jobs[0:2]'), 'first(3)'],
  [bound('jobs[0].Unit Price'), "row['Unit Price']"],
  [bound("now | date('%Y-%m-%d')"), 'warning: "%Y" is shown as it is'],
  [bound("now | date('yyyy-MM-dd')"), 'warning: "yy" is shown as it is'],
])('says what to write in place of %j', async (text, hint) => {
  expect(await messagesOf(text)).toEqual(holding(hint));
});

it.each([
  node('type: text, data: "jobs"'),
  node('type: list, data: [jobs, other]'),
  node('type: files, data: jobs'),
  node('type: gauge, max: "${{ vars.limit }}G"'),
  `${TEXT}title: Build # 12 of them`,
  source(`command: "echo $HOME \${jobs} | awk '{print $1}'"`),
  source('http: "http://localhost/?$top=1"'),
  source('file: a.csv, types: {n: number}, jq: "map(.n) | add"'),
  source('file: a.csv, jq: "map(.n | tonumber) | add"'),
  source('file: a.csv, jq: "group_by(.a) | map({n: length}) | map(.n) | add"'),
  source('file: a.json, jq: "map(.n) | add"'),
  bound("now | date('ddd DD.MM.YYYY [yyyy] HH:mm')"),
])('finds no fault with %j', async (text) => {
  expect(await messagesOf(text)).toEqual([]);
});

it.each([
  [source('cmd: "ls ${{ jbos }}", evry: 1'), ['"command"?', '"jobs"?', '"every"?']],
  [source('every: often'), ['needs one of', 'every should be']],
  [`${TEXT}keys: {a: {notfy: a, levl: info}}`, ['"notify"?', '"level"?']],
  [node('type: guage, mx: 1, source: jbos'), ['"gauge"?', '"max"?', '"jobs"?']],
])('looks past an unknown kind or type in %j', async (text, parts) => {
  expect(await messagesOf(text)).toEqual(holding(...parts));
});

describe('a template that nothing uses', () => {
  const unused = (layout) => `${TEXT}templates:\n  t: {params: [a, b], layout: {${layout}}}`;

  it.each([
    ['type: txt', 'error: unknown type "txt"'],
    ['type: row, children: [{type: text, titel: a}]', 'unknown key "titel"'],
    ['type: text, data: "${{ params.a | uper }}"', 'unknown formatter "uper"'],
    ['type: text, data: "${{ params.c }}"', 'unknown parameter "c"'],
  ])('is checked: %s', async (layout, message) => {
    expect(await messagesOf(unused(layout))).toEqual(holding(message));
  });

  it.each([
    'type: "${{ params.a }}", id: "${{ params.b }}"',
    'type: "${{ params.a }}-list"',
    'type: row, children: "${{ params.a }}", keys: "${{ params.b }}"',
    'type: row, children: ["${{ params.a }}", {template: "${{ params.b }}"}]',
    'type: table, source: "${{ params.a }}", on-select: "${{ params.b }}"',
    'type: text, source: theirs, title: "${{ item.a }} ${{ vars.b }} ${{ widgets.c.value }}"',
    'type: text, keys: {a: {dialog: theirs}}',
  ])('may take any argument, and name what its user will define: %s', async (layout) => {
    expect(await messagesOf(unused(layout))).toEqual([]);
  });
});

it('keeps the border of a panel whose title is bound to nothing', async () => {
  const { rows } = await mount('layout: {type: text, title: "${{ null }}", data: a}', 7, 3);
  expect(rows()).toEqual(['╭─────╮', '│a    │', '╰─────╯']);
});

it('does not add up to 0 a field that is written in the wrong case', async () => {
  const sources = { sales: { data: [{ Revenue: 2 }] } };
  const layout = { type: 'text', data: "${{ sales | sum('revenue') }}" };
  const { text } = await mount({ sources, layout }, 70, 1);
  expect(text()).toContain('no row has the field "revenue": did you mean "Revenue"?');
});

describe('markup inside a binding', () => {
  it.each([
    "jobs ? '{green}up{/}' : '{red}down{/}'",
    "jobs ? '{bold,error}' : ''",
    "jobs.name ?? '{muted}none{/}' | upper",
    "'{red}down{/}'",
  ])('is warned of in %s', async (expression) => {
    expect(await messagesOf(bound(expression))).toEqual([
      expect.stringMatching(/^warning: a binding's result holds no markup.*use style/),
    ]);
  });

  it.each(["'{red}'", "jobs ? '{name}' : '{}'", "jobs == '{red}x{/}'"])(
    'is not seen in %s',
    async (expression) => {
      expect(await messagesOf(bound(expression))).toEqual([]);
    },
  );

  it('leaves the markup round it working', async () => {
    const data = "{bold}a{/} ${{ 1 }} ${{ true ? '{red}b' : '' }}";
    expect((await mount({ layout: { type: 'text', data } }, 20, 1)).text()).toBe('a 1 {red}b');
  });
});

it('suggests a few keys for one that is like none', async () => {
  const [message] = await messagesOf(node('type: table, sort-order-by: a'));
  expect(message).toMatch(
    /unknown key "sort-order-by": the nearest are "sort", "[\w-]+", "[\w-]+"$/,
  );
});
