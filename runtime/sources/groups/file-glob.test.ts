import {
  appendFileSync,
  copyFileSync,
  existsSync,
  renameSync,
  rmSync,
  truncateSync,
} from 'node:fs';
import { expect, it } from 'vitest';
import { folder } from '../../../test/support/cli.ts';
import { runSources } from '../../../test/support/engine.ts';

const PATIENT = { timeout: 10_000 };

async function readOnce(files, glob, options = {}) {
  const s = { file: folder(files).path(glob), ...options };
  const { data, value, status } = await runSources({ sources: { s } }, { isLive: false });
  await data.settled();
  return { rows: value('s'), ...status('s') };
}

it.each([false, true])('reads each CSV under its own header (follow: %s)', async (follow) => {
  const files = { 'runs/a/m.csv': 'step,loss\n1,9\n', 'runs/b/m.csv': 'loss,step,file\n8,2,x\n' };
  const { rows } = await readOnce(files, 'runs/*/m.csv', { parse: 'csv', follow });
  expect(rows).toEqual([
    { step: '1', loss: '9', file: 'a/m.csv' },
    { step: '2', loss: '8', file: 'b/m.csv', file_2: 'x' },
  ]);
});

it.each([
  ['another header', 'm.csv', 'x,y\n3,4\n', { x: '3', y: '4', step: '' }],
  ['a renamed column', '*.csv', 'step,val\n3,4\n', { step: '3', val: '4', loss: '' }],
  ['no header', '*.csv', '3,4\n', { step: '3', loss: '4' }],
])('follows a CSV that starts again with %s', async (_, name, text, row) => {
  const here = folder({ 'm.csv': 'step,loss\n1,9\n' });
  const s = { file: here.path(name), follow: true, parse: 'csv' };
  const { data, value } = await runSources({ sources: { s } });
  await data.until(() => value('s')?.length === 1);
  here.write('m.csv', text);
  await expect.poll(() => value('s'), PATIENT).toMatchObject([{ step: '1', loss: '9' }, row]);
});

it.each([false, true])('merges logs by time (follow: %s)', async (follow) => {
  const line = (second) => `2024-01-01T00:00:0${second}Z INFO at ${second}\n`;
  const files = { 'a.log': line(1) + line(3), 'b.log': line(2) + line(4) };
  const { rows } = await readOnce(files, '*.log', { parse: 'log', follow });
  expect(rows.map(({ file }) => file)).toEqual(['a.log', 'b.log', 'a.log', 'b.log']);
});

it('warns of a bad file beside the good ones, and of no match', async () => {
  const files = { 'a.json': '{"n": 1}', 'b.json': '{' };
  expect(await readOnce(files, '*.json')).toMatchObject({
    state: 'ok',
    rows: [{ n: 1, file: 'a.json' }],
    warning: expect.stringMatching(/^b\.json: /),
  });
  expect(await readOnce(files, '*.csv')).toMatchObject({
    rows: [],
    warning: expect.stringMatching(/^no file matches \*\.csv/),
  });
});

it('reads a file that exists before trying its name as a glob', async () => {
  expect((await readOnce({ '[a].txt': 'literal', 'a.txt': 'match' }, '[a].txt')).rows).toBe(
    'literal',
  );
});

it('finds files that come and go', async () => {
  const here = folder({ 'a.json': '[{"n": 1}]' });
  const s = { file: here.path('**/*.json') };
  const { value } = await runSources({ sources: { s } });
  await expect.poll(() => value('s'), PATIENT).toEqual([{ n: 1, file: 'a.json' }]);
  here.write('new/b.json', '{"n": 2}');
  rmSync(here.path('a.json'));
  await expect.poll(() => value('s'), PATIENT).toEqual([{ n: 2, file: 'new/b.json' }]);
});

const ROTATIONS = {
  renamed: (log) => renameSync(log, `${log}.1`),
  copied(log) {
    copyFileSync(log, `${log}.1`);
    truncateSync(log);
  },
};

it.each(Object.keys(ROTATIONS))('counts each line once in a log that is %s', async (how) => {
  const here = folder({ 'app.log': 'first\n' });
  const log = here.path('app.log');
  const sources = {
    s: { file: here.path('*.log*'), follow: true, 'from-start': true, parse: 'lines' },
    counts: { data: '${{ s }}', pipeline: [{ group: { by: 'value', values: { n: 'count' } } }] },
  };
  const { value } = await runSources({ sources });
  const counts = () => Object.fromEntries(value('counts')?.map((row) => [row.value, row.n]) ?? []);
  const expected = { first: 1 };
  await expect.poll(counts, PATIENT).toEqual(expected);
  for (const round of [1, 2, 3]) {
    appendFileSync(log, `before ${round}\n`);
    if (existsSync(`${log}.1`)) renameSync(`${log}.1`, `${log}.2`);
    ROTATIONS[how](log);
    appendFileSync(log, `after ${round}\n`);
    // This shows when the rotated file has been read under its new name.
    appendFileSync(`${log}.1`, `late ${round}\n`);
    for (const when of ['before', 'after', 'late']) expected[`${when} ${round}`] = 1;
    await expect.poll(counts, PATIENT).toEqual(expected);
  }
  await expect.poll(() => value('s'), PATIENT).toHaveLength(10);
});
