import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { folder, serve } from '../support/cli.ts';
import { pngOf, RED } from '../support/images.ts';
import { isFull, megabytes, note } from './scale.ts';
import { dashboardOf, rowsFor, startSubject } from './subject.ts';

/** What must go on meanwhile. It needs a worker, as some of the culprits do. */
const BYSTANDER = { other: { file: 'other.json', jq: '.n' } };

const withNodes = (nodes, rest = {}) =>
  dashboardOf([...rowsFor(BYSTANDER), ...nodes], {
    ...rest,
    sources: { ...BYSTANDER, ...rest.sources },
  });
const withSource = (it) => withNodes(rowsFor({ it }), { sources: { it } });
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

const image = (here, file) => {
  here.write('big.png', file);
  return withNodes([{ type: 'image', data: 'big.png' }]);
};

/** The culprit, its refusal, and what makes the dashboard that holds it. */
const FILES = [
  ['aliases that blow up', 'limit of 10,000 nodes', () => withText(laughs)],
  ['templates that blow up', 'limit of 10,000 nodes', doublingTemplates],
  ['a long list', 'limit of 10,000 nodes', () => withText(`x-a: [${'1,'.repeat(2_000_000)}]`)],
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
    'limit of 4,000 characters',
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
  [
    'aliases in a sample',
    'limit',
    (here) => {
      here.write('laughs.yaml', laughs);
      return withSource({ file: 'laughs.yaml' });
    },
  ],
  [
    'a deep sample',
    'limit',
    (here) => {
      here.write('deep.json', nested(1_000_000));
      return withSource({ file: 'deep.json' });
    },
  ],
  [
    'a deep YAML sample',
    'limit',
    (here) => {
      here.write('deep.yaml', nested(1_000_000));
      return withSource({ file: 'deep.yaml' });
    },
  ],
  [
    'a long for-each',
    'limit of 1,000',
    (here) => {
      here.write('many.txt', lines(100_000, String));
      const each = { type: 'text', 'for-each': '${{ many }}', data: '${{ item }}' };
      return withNodes([each], { sources: { many: { file: 'many.txt' } } });
    },
  ],
  ['an image of many pixels', 'limit of 20 megapixels', (here) => image(here, pngClaiming(60_000))],
  ['an image of many bytes', 'limit of 32 MB', (here) => image(here, Buffer.alloc(33 << 20))],
];

const jq = (program: string) => () => withSource({ data: 1, jq: program });

const PROGRAMS = [
  ['an endless jq program', 'jq: stopped at the limit of 5 s', jq('def f: f; f')],
  ['jq that prints without end', 'limit', jq('repeat("x" * 100000)')],
  ['jq that collects without end', 'limit', jq('[range(1e12) | "x" * 100000]')],
  ['jq that recurses without end', 'limit', jq('def f: 1 + f; f')],
  [
    'a pattern that backtracks',
    'the pattern: stopped at the limit of 5 s',
    () => withSource({ data: `${'a'.repeat(60)}!`, parse: 'regex', pattern: '^(?<x>a+)+$' }),
  ],
];

it.each([...FILES, ...SAMPLES, ...PROGRAMS])('refuses %s', async (name, refusal, make) => {
  const here = folder({ 'dashboard.yaml': withNodes([]), 'other.json': '{"n": 1}' });
  const culprit = await make(here);
  const app = await startSubject(here);
  await app.waitFor('other: 1.');
  const usual = app.peak();
  const savedAt = performance.now();
  here.write('dashboard.yaml', culprit);
  try {await app.waitFor(refusal);} finally {
  note(`${name} ${Math.round(performance.now() - savedAt)} ms ${megabytes(usual)} ${megabytes(app.peak())} ${app.text().replace(/[\s─│]+/g,' ').slice(0,250)}`);}
  here.write('dashboard.yaml', withNodes([]));
  await app.answersKey();
});
