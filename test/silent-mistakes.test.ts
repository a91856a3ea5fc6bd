import { describe, expect, it, vi } from 'vitest';
import { mount } from './support/mount.ts';

// The worker exists only in a build, so its part is played here by the function that it calls.
vi.mock('../runtime/sources/workers/pool.ts', async (original) => {
  const { compilePattern, matchRows } = await import('../runtime/formats/regex.ts');
  const runInWorker = async ({ pattern, texts }) =>
    JSON.stringify(texts.flatMap((text) => matchRows(text, compilePattern(pattern))));
  return { ...(await original()), runInWorker };
});

const screenOf = async (sources, layout) =>
  (await mount({ sources, layout: { title: 't', ...layout } }, 80, 8)).text();

describe.each([false, true])('with stream: %s', (stream) => {
  it('says that a pattern matches no line', async () => {
    const source = { command: "printf 'a 1\\nb 2\\n'", stream, parse: 'regex' };
    const shown = (pattern) =>
      screenOf({ s: { ...source, pattern } }, { type: 'table', source: 's' });
    await expect.poll(() => shown('(?<name>z)')).toContain('the pattern matched none of 2 lines');
    expect(await shown('(?<name>b)')).not.toContain('the pattern');
  });
});

it('keeps the samples of parse: number in one unit, which a widget knows', async () => {
  const s = { command: "printf '900ms\\n1.2s\\n'", stream: true, parse: 'number' };
  const shown = (layout) => screenOf({ s }, layout);
  await expect.poll(() => shown({ type: 'text', data: '<${{ s }}>' })).toContain('<1200>');
  await expect.poll(() => shown({ type: 'stat', source: 's', unit: 's' })).toMatch(/1\.2 ?s/);
});

describe('a missing field', () => {
  const sources = { api: { data: { load: 1, rows: [{ name: 'a' }, { name: 'b', names: 2 }] } } };

  it.each(['text', 'gauge', 'table', 'list', 'bars', 'chart'])('is named by a %s', async (type) => {
    const shown = await screenOf(sources, { type, data: '${{ api.laod }}' });
    expect(shown).toContain('no field "laod": did you mean "load"?');
  });

  it.each(['api.laod ?? null', 'api.rows[0].names', 'api.error'])(
    'is no mistake in %s',
    async (text) => {
      const shown = await screenOf(sources, { type: 'text', data: `is \${{ ${text} }}` });
      expect(shown).not.toContain('no field');
    },
  );
});

it('redacts a field where its message repeats it', async () => {
  const record = {
    '@t': '2024-01-01T00:00:00Z',
    '@mt': 'in 12 ms: pw={Password} {Pin}',
    Password: 'open sesame',
    Pin: 1,
  };
  const s = {
    data: JSON.stringify(record),
    parse: 'log',
    redact: { fields: ['password', 'pin', 'pw'] },
  };
  const shown = await screenOf({ s }, { type: 'text', data: '${{ s[0].message }}.' });
  expect(shown).toContain('in 12 ms: pw=[redacted] [redacted].');
});
