import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { folder, serve } from '../support/cli.ts';
import { pngOf, RED } from '../support/images.ts';
import { dashboardOf, rowsFor, startMeasuredCli } from './measured-cli.ts';
import { isFull, megabytes, printFigures, sized } from './scale.ts';

/** What must go on meanwhile. They need a worker and a process, as the culprits do. */
const BYSTANDERS = {
  other: { file: 'other.json', jq: '.n' },
  first: { command: 'echo 1', every: 'once' },
};

const withNodes = (nodes, rest = {}) =>
  dashboardOf([...rowsFor(BYSTANDERS), ...nodes], {
    ...rest,
    sources: { ...BYSTANDERS, ...rest.sources },
  });
const withSource = (it) => withNodes(rowsFor({ it }), { sources: { it }, title: 'on trial' });
const withText = (yaml: string) => `${yaml}\n${stringify(withNodes([]))}`;
const lines = (count: number, make) => Array.from({ length: count }, (_, n) => make(n)).join('\n');

const laughs = `x-0: &a0 [1]\n${lines(12, (n) => `x-${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`)}`;
const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);

function doublingTemplates() {
  const templates = { t0: { layout: { type: 'text' } } };
  for (let n = 0; n < 30; n++) {
    const children = [{ template: `t${n}` }, { template: `t${n}` }];
    templates[`t${n + 1}`] = { layout: { type: 'row', children } };
  }
  return withNodes([{ template: 't30' }], { templates });
}

async function replyWith(coding: string, body: Buffer) {
  const headers = { 'content-encoding': coding };
  return withSource({ http: await serve((_, reply) => reply.writeHead(200, headers).end(body)) });
}

/** Ten gigabytes: gzip members may follow one another. */
const gzipBomb = () => Buffer.concat(Array(10_240).fill(gzipSync(Buffer.alloc(1 << 20))));

function pngClaiming(side: number) {
  const png = pngOf(1, 1, () => RED);
  for (const at of [16, 20]) png.writeUInt32BE(side, at);
  return png;
}

const reading = (file: string, text: string) => (here) => {
  here.write(file, text);
  return withSource({ file });
};

const showing = (file: string, bytes: Buffer) => (here) => {
  here.write(file, bytes);
  return withNodes([{ type: 'image', data: file }]);
};

/** The culprit, its refusal, and what makes the dashboard that holds it. */
const FILES = [
  ['aliases that blow up', 'limit of 10,000 nodes', () => withText(laughs)],
  ...sized([], [['templates that blow up', 'limit of 10,000 nodes', doublingTemplates]]),
  [
    'a long list',
    'limit of 1,000,000 YAML tokens',
    () => withText(`x-a: [${'1,'.repeat(2_000_000)}]`),
  ],
  ['a large file', 'limit of 5 MB', () => withText(`# ${'x'.repeat(6 << 20)}`)],
  ['an endless include', 'limit of 5 MB', () => withNodes([], { include: '/dev/zero' })],
  ['deep brackets', 'limit of 64 levels', () => withText(`x-a: ${nested(1_000_000)}`)],
  ['deep lists', 'limit of 64 levels', () => withText(`x-a:\n  ${'- '.repeat(1_000_000)}1`)],
  [
    'a cycle of includes',
    'files include each other in a cycle',
    (here) => {
      here.write('a.yaml', { include: 'dashboard.yaml' });
      return withNodes([], { include: 'a.yaml' });
    },
  ],
  [
    'a cycle of templates',
    'templates use each other in a cycle: a → b → a',
    () => {
      const templates = { a: { layout: { template: 'b' } }, b: { layout: { template: 'a' } } };
      return withNodes([{ template: 'a' }], { templates });
    },
  ],
  [
    'a long binding',
    'at most 4000 characters',
    () => withNodes([{ type: 'text', data: `\${{ ${'1+'.repeat(5000)}1 }}` }]),
  ],
];

const SAMPLES = [
  ['yes', 'limit of 64 MB', () => withSource({ command: 'yes' })],
  ['an endless file', 'limit of 64 MB', () => withSource({ file: '/dev/zero' })],
  ['a gzip bomb', 'limit of 64 MB', () => replyWith('gzip', gzipBomb())],
  [
    'a brotli bomb',
    'limit of 64 MB',
    () => {
      const params = { [constants.BROTLI_PARAM_QUALITY]: 1 };
      return replyWith('br', brotliCompressSync(Buffer.alloc(128 << 20), { params }));
    },
  ],
  ['aliases in a sample', 'limit of 100 times', reading('laughs.yaml', laughs)],
  ['deep JSON', 'limit of 500 levels', reading('deep.json', nested(sized(20_000, 1_000_000)))],
  ['deep YAML', 'limit of 500 levels', reading('deep.yaml', nested(1_000_000))],
  [
    'a long for-each',
    'limit of 1,000',
    (here) => {
      here.write('many.txt', lines(100_000, String));
      const each = { type: 'text', 'for-each': '${{ many }}', data: '${{ item }}' };
      return withNodes([each], { sources: { many: { file: 'many.txt' } } });
    },
  ],
  ['an image of many pixels', 'limit of 20 megapixels', showing('wide.png', pngClaiming(60_000))],
  ['an image of many bytes', 'limit of 32 MB', showing('heavy.png', Buffer.alloc(33 << 20))],
];

const jq = (program: string) => () => withSource({ data: 1, jq: program });

const MEMORY_HOGS = [
  ['jq that grows without end', 'limit of 256 MB', jq('"x" | until(false; . + .)')],
  ...sized([], [['jq that prints without end', 'limit of 64 MB', jq('"x" * 100000 | repeat(.)')]]),
];

const TIME_HOGS = [
  ['an endless jq program', 'jq: stopped at the limit of 5 s', jq('def f: f; f')],
  [
    'a pattern that backtracks',
    'the pattern: stopped at the limit of 5 s',
    () => withSource({ data: `${'a'.repeat(60)}!`, parse: 'regex', pattern: '^(?<x>a+)+$' }),
  ],
];

/** Each kind of culprit, with how long it may run and how many times the usual memory it may take. */
const KINDS = [
  ['a file', FILES, 0, 3],
  ['a sample', SAMPLES, 0, 3],
  ['memory', MEMORY_HOGS, 0, 5],
  ['time', TIME_HOGS, 5000, 2],
];

/** Saves each culprit into one running dashboard, and takes it out again. */
async function refuses(culprits, allowed: number, mostMemory: number): Promise<void> {
  const here = folder({ 'dashboard.yaml': withNodes([]), 'other.json': '{"n": 0}' });
  const startedAt = performance.now();
  const app = await startMeasuredCli(here);
  await app.waitFor('other: 0.\nfirst: 1.');
  const [startUp, usual, held] = [performance.now() - startedAt, app.peak(), await app.counts()];
  let n = 0;
  async function goesOn(): Promise<void> {
    await app.answersKey();
    here.write('other.json', JSON.stringify({ n: ++n }));
    await app.waitFor(`other: ${n}.`);
  }
  for (const [name, refusal, make] of culprits) {
    here.write('dashboard.yaml', await make(here));
    const savedAt = performance.now();
    if (allowed > 0) {
      await app.waitFor('on trial');
      await goesOn();
      expect(app.text()).not.toContain(refusal);
    }
    await app.waitFor(refusal);
    const took = performance.now() - savedAt;
    await goesOn();
    printFigures(
      `${name}: ${Math.round(took)} ms, peak ${megabytes(app.peak())} from ${megabytes(usual)}`,
    );
    if (isFull) {
      expect.soft((took - allowed) / startUp).toBeLessThan(6);
      expect.soft(app.peak() / usual).toBeLessThan(mostMemory);
    }
    here.write('dashboard.yaml', withNodes([]));
    await app.waitFor((text) => !text.includes(refusal) && !text.includes('on trial'));
  }
  await goesOn();
  await app.holdsNoMoreThan(held);
  await app.quits();
}

describe.each(KINDS)('the limits on %s', (_, culprits, allowed, mostMemory) => {
  // A peak tells of one culprit only in a process of its own.
  const groups = sized(
    [['each culprit', culprits]],
    culprits.map((culprit) => [culprit[0], [culprit]]),
  );
  it.each(groups)('refuse %s', (_, group) => refuses(group, allowed, mostMemory), 60_000);
});
