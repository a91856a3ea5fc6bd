import { appendFileSync, renameSync, truncateSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { expect, it, onTestFinished } from 'vitest';
import { folder } from '../../../test/support/cli.ts';
import { followFile } from './follow.ts';

const lines = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, at) => `line ${from + at}\n`).join('');

/** Follows a file. The test decides when changes are noticed, so it can show any moment of a trim. */
async function follow(content: string, keep = 1e6) {
  const here = folder({ log: content });
  const controller = new AbortController();
  let notify = () => {};
  let caughtUp = () => {};
  let text = '';
  const context = {
    keep,
    maxBytes: 2 ** 26,
    watch(_, onChange) {
      if (onChange) notify = onChange;
    },
  };
  const reader = followFile({ path: here.path('log') }, context, (error) => error);
  const read = () =>
    new Promise((resolve) => {
      caughtUp = resolve;
      notify();
    });
  const first = read();
  const running = reader.stream(controller.signal, (piece) => {
    if (piece instanceof Uint8Array) text += piece;
    else if (piece.caughtUp) caughtUp();
  });
  onTestFinished(async () => {
    controller.abort();
    await running;
    reader.close();
  });
  await first;
  text = '';
  /** Returns all that has come since the start, once the end of the file is reached. */
  const added = () => read().then(() => text);
  return { here, path: here.path('log'), added, notify: () => notify() };
}

it.each([
  ['to a few lines', lines(1, 100), lines(98, 100), lines(101, 102)],
  ['to one line', lines(1, 100), lines(100, 100), lines(101, 101)],
  ['with nothing new', lines(1, 100), lines(50, 100), ''],
  ['and grows past its old size', lines(1, 10), lines(9, 10), lines(11, 40)],
  ['to many blocks', lines(1, 60_000), lines(20_000, 60_000), lines(60_001, 75_000)],
  ['and then gains several large reads', lines(1, 100), lines(90, 100), lines(101, 400_000)],
  ['in the middle of a line', lines(1, 100), lines(90, 100).slice(3), lines(101, 102)],
  ['below its header', `name\n${lines(1, 100)}`, `name\n${lines(99, 100)}`, lines(101, 102)],
  ['during an unfinished line', `${lines(1, 9)}li`, `${lines(8, 9)}li`, 'ne 10\n'],
  ['among lines that repeat', 'a\nb\na\nb\na\nb\n', 'a\nb\na\nb\n', 'c\n'],
  ['to nothing, though the new line ends the old one', '10\n11\n', '', '1\n'],
  ['to nothing, and ends as it did before', 'run 1\ndone\n', '', 'run 2\ndone\n'],
  ['to nothing, from many blocks', lines(1, 60_000), '', lines(60_001, 60_002)],
])('gives only the new lines of a log that is trimmed %s', async (_, before, kept, fresh) => {
  const { here, added } = await follow(before);
  here.write('log', kept + fresh);
  expect(await added()).toBe(fresh);
});

it('knows kept lines that are older than the tail that it showed', async () => {
  const { here, added } = await follow(lines(1, 100), 2);
  here.write('log', lines(50, 101));
  expect(await added()).toBe(lines(101, 101));
});

it('waits while a trimmed log is empty, and then only partly written', async () => {
  const { path, added, notify } = await follow(lines(1, 9000));
  truncateSync(path);
  for (const piece of [lines(1000, 2000), lines(2001, 8990), lines(8991, 9001)]) {
    notify();
    // The follower takes a step for each of these.
    for (let turn = 0; turn < 20; turn++) await stat(path);
    appendFileSync(path, piece);
  }
  expect(await added()).toBe(lines(9001, 9001));
});

it('goes on in a trimmed copy that replaces the log, but reads all of a rotated one', async () => {
  const { here, path, added } = await follow(lines(1, 100));
  here.replace('log', lines(90, 101));
  expect(await added()).toBe(lines(101, 101));
  renameSync(path, `${path}.1`);
  here.write('log', lines(101, 101));
  expect(await added()).toBe(lines(101, 101).repeat(2));
});
