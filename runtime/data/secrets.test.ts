import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { defineSource } from '../../api/index.ts';
import { FEWER_RUNS } from '../../test/support/fuzz.ts';
import { loadValid } from '../../test/support/mount.ts';
import { systemClock } from '../sources/scheduling/clock.ts';
import { DataEngine } from './engine.ts';

// The worker exists only in the build, so the real jq runs in this thread.
vi.mock('../sources/workers/pool.ts', async () => {
  const jq = await (await import('../sources/workers/jq-engine.ts')).loadJqEngine();
  async function runInWorker({ json, program }) {
    const { stdout, stderr } = jq(json, program);
    if (stderr) throw new Error(stderr);
    return stdout;
  }
  return { runInWorker };
});

const WORD = 'green&pear/tree!77';

/** Reads each source once, with `secret` as `secrets.word` and `env.WORD`. */
async function run(secret, sources, definitions = []) {
  const written = [];
  const logger = (...parts) => written.push(parts);
  const observer = { onSample: ({ snapshot }) => written.push(snapshot), onRemove() {} };
  const data = new DataEngine({ clock: systemClock, logger, observer });
  onTestFinished(() => data.stop());
  const dashboard = { secrets: { word: { env: 'PATH' } }, sources, layout: { type: 'text' } };
  const loaded = await loadValid(dashboard, { definitions });
  data.apply({ ...loaded, secrets: new Map([['word', secret]]), env: { WORD: secret } });
  await data.settled();
  return {
    data,
    loaded,
    shown: (name) => data.store.get(name),
    real: (name) => data.store.getUnmasked(name),
    error: (name) => data.source(name).status.reason,
    everything: () => JSON.stringify(written),
  };
}

test('a data source is computed from the mask for the screen, and from the secret for others', async () => {
  const { shown, real } = await run(WORD, {
    upper: { data: '${{ secrets.word | upper }}' },
    cut: { data: '${{ env.WORD | truncate(12) }}' },
    sliced: { data: 'word=${{ secrets.word }}', jq: '.[0:20]' },
    again: { data: '${{ upper }}', jq: '{a: .[2:]}' },
  });
  expect(['upper', 'cut', 'sliced', 'again'].map((name) => [shown(name), real(name)])).toEqual([
    ['******', 'GREEN&PEAR/TREE!77'],
    ['******', 'green&pear/…'],
    ['word=******', 'word=green&pear/tree'],
    [{ a: '****' }, { a: 'EEN&PEAR/TREE!77' }],
  ]);
});

test('a command that is given a changed secret has it masked in its output and errors', async () => {
  const { shown, real, error } = await run(WORD, {
    direct: { command: ['echo', 'is', '${{ secrets.word | upper }}'] },
    reversed: { data: '${{ secrets.word }}', jq: 'explode | reverse | implode' },
    second: { command: 'echo is ${{ reversed }}', stream: true, parse: 'lines' },
    failing: { command: 'echo no ${{ reversed }} >&2; exit 1' },
    pod: { data: '${{ secrets.word }}-1' },
    named: { command: ['echo', '${{ pod }}'] },
  });
  expect([shown('direct'), real('direct')]).toEqual(['is ******', 'is GREEN&PEAR/TREE!77']);
  expect([shown('second'), real('second')]).toEqual([['is ******'], ['is 77!eert/raep&neerg']]);
  expect(error('failing')).toContain('no ******');
  expect(shown('named')).toBe('******-1');
});

describe('jq that fails', () => {
  const data = [{ name: 'web', pin: '${{ secrets.word }}' }];

  test('only on the mask gives its result to others, and shows what it did not compute', async () => {
    const { shown, real } = await run('80417', { it: { data, jq: 'map(.pin |= tonumber + 1)' } });
    expect(shown('it')).toEqual([{ name: 'web', pin: '******' }]);
    expect(real('it')).toEqual([{ name: 'web', pin: 80418 }]);
  });

  test('never quotes the unmasked run', async () => {
    const { error } = await run(WORD, {
      both: { data, jq: '.[0].pin | explode | reverse | implode | error' },
      real: { data, jq: '.[0].pin | if length > 6 then (.[1:5] | error) else . end' },
    });
    expect(error('both')).toBe('jq: ******');
    expect(error('real')).toMatch(/^failed on a secret's value; the error is hidden/);
  });
});

test('a secret that a reload adds is masked in the vars and data that already hold it', async () => {
  const { data, loaded, shown, real } = await run('other', { it: { data: `a ${WORD}` } });
  data.setMasked('vars.typed', WORD);
  data.apply({ ...loaded, secrets: new Map([['word', WORD]]) });
  expect([shown('it'), shown('vars.typed'), real('vars.typed')]).toEqual([
    'a ******',
    '******',
    WORD,
  ]);
});

const wrap = (text, width) => text.replace(new RegExp(`.{${width}}`, 'g'), '$&\n');
const base64 = (text) => Buffer.from(text).toString('base64');
const hex = (character, digits) => character.charCodeAt(0).toString(16).padStart(digits, '0');

const ENCODINGS = [
  (text) => text,
  (text) => text.trim(),
  (text) => `\x1b[01;31m\x1b[K${text.slice(0, 5)}\x1b[m\x1b[K${text.slice(5)}`,
  (text) => encodeURIComponent(text),
  (text) => encodeURI(text).replace(/%../g, (code) => code.toLowerCase()),
  (text) => String(new URLSearchParams({ k: text })),
  (text) => JSON.stringify({ k: text }).replaceAll('/', '\\/'),
  (text) => JSON.stringify({ k: text }).replace(/[&<é]/g, (each) => `\\u${hex(each, 4)}`),
  (text) => JSON.stringify([JSON.stringify(text)]),
  (text) => `"${text.replaceAll('"', '""')}"`,
  (text) => base64(`user:${text}`),
  (text) => wrap(base64(`${'u'.repeat(44)}${text}`), 76),
  (text) => wrap(text, 11),
];
const FORMATS = [
  'auto',
  'text',
  'lines',
  'json',
  'jsonl',
  'yaml',
  'csv',
  'columns',
  'pairs',
  'log',
];
const PROGRAMS = [
  '.',
  'tojson | .[3:]',
  'tojson | ascii_upcase',
  '[.. | strings | .[1:-1]]',
  '[.. | strings | split(" ")[]]',
  'tojson | .[2:] | error',
  '[.. | strings | tonumber]',
];
const FORMATTERS = ['json', 'json | upper', 'json | lower', 'json | truncate(30)'];

/** Its letters and digits, so that a run is found whatever has been put between its characters. */
const letters = (text) => text.toLowerCase().replace(/[^a-z0-9]/g, '');
const RUN = 9;

test('no long run of a secret is shown or written, whatever its spelling and our steps', async () => {
  const part = fc.stringMatching(/^[b-df-hj-np-tv-z2-9]{4,7}$/);
  const mark = fc.constantFrom(...' &/!%+\\",=:;#|é\'<', '%41', '');
  const secrets = fc
    .tuple(fc.array(fc.tuple(part, mark), { minLength: 4, maxLength: 6 }), fc.constantFrom('', ' '))
    .map(([parts, space]) => space + parts.flat().join('') + space);
  const cases = fc.record({
    secret: secrets,
    encode: fc.constantFrom(...ENCODINGS),
    before: fc.constantFrom('', 'name value\nkey ', 'a,b\n1,', 'key=', 'key: ', 'level=info msg='),
    parse: fc.constantFrom(...FORMATS),
    chunk: fc.option(fc.integer({ min: 1, max: 40 })),
    jq: fc.constantFrom(...PROGRAMS),
    formatter: fc.constantFrom(...FORMATTERS),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ secret, encode, before, parse, chunk, jq, formatter }) => {
      const bytes = Buffer.from(`${before}${encode(secret)}\n`);
      async function stream(_signal, emit) {
        for (let at = 0; at < bytes.length; at += chunk) await emit(bytes.subarray(at, at + chunk));
      }
      const kind = defineSource({
        kind: 'fixed',
        options: { properties: { fixed: { type: 'boolean' } } },
        open: () => (chunk ? { stream } : { read: () => ({ bytes }) }),
      });
      const sources = {
        first: { fixed: true, parse },
        reshaped: { fixed: true, parse, jq },
        formatted: { data: `\${{ first | ${formatter} }}` },
        last: { data: '${{ formatted }}', jq },
      };
      const { everything, data } = await run(secret, sources, [kind]);
      const seen = letters(everything());
      await data.stop();
      for (const form of [secret, base64(`user:${secret}`).slice(8)].map(letters)) {
        for (let at = 0; at + RUN <= form.length; at++)
          expect(seen).not.toContain(form.slice(at, at + RUN));
      }
    }),
    FEWER_RUNS,
  );
});
