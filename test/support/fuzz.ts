import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DataError } from '../../runtime/formats/data-error.ts';

/** What parsers trip on: controls, half characters, names that objects have, and extreme numbers. */
const SNAGS = [
  ...' \t\r\n\0\b\x1b\x7f\x85\x9b\xa0\u0301\u200d\u2028\ufeff\uffffİß漢😀',
  ...'"\'\\[]{}()<>=:;,.|#$%*+-/019e',
  ...['\ud83d', '\r\n', '  ', '\x1b[31m', '\x1b[m', '\x1b]8;;https://a.test\x07', '$&', '$`'],
  ...['__proto__', 'constructor', 'toString', 'valueOf', 'length', 'null', 'NaN'],
  ...['1e999', '-0', '99999999999999999999', '4294967296', '00'],
];

const EDITS = {
  insert: (text, at, _, word) => text.slice(0, at) + word + text.slice(at),
  replace: (text, at, size, word) => text.slice(0, at) + word + text.slice(at + size),
  remove: (text, at, size) => text.slice(0, at) + text.slice(at + size),
  repeat: (text, at, size) => text.slice(0, at + size) + text.slice(at),
  cutShort: (text, at) => text.slice(0, at),
  reword: (text, at, _, word) => text.slice(0, at) + text.slice(at).replace(/\b\w+/, () => word),
};

/** `fc.nat` favours its ends, and a fault may lie anywhere. */
const place = fc.noBias(fc.nat(99_999));

/** Sound samples after a few edits, which bring in snags, `words` and pieces of other samples. */
export function mutated(samples: fc.Arbitrary<string>, words: readonly string[] = []) {
  const piece = fc
    .tuple(samples, place, fc.nat(30))
    .map(([text, at, size]) => text.substr(at % (text.length + 1), size));
  const word = fc.oneof(fc.constantFrom(...SNAGS), fc.constantFrom(...SNAGS, ...words), piece);
  const edit = fc.tuple(fc.constantFrom(...Object.values(EDITS)), place, fc.nat(8), word);
  return fc
    .tuple(samples, fc.array(edit, { maxLength: 5 }))
    .map(([sample, edits]) =>
      edits.reduce(
        (text, [apply, at, ...rest]) => apply(text, at % (text.length + 1), ...rest),
        sample,
      ),
    );
}

/** For a property that loads a dashboard or draws a widget each time. */
export const FEWER_RUNS = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) };

/** What `read` gives, or undefined if it refuses in the user's words. Any other error is a fault. */
export async function unlessRefused(read) {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    expect(error.message).not.toMatch(INTERNAL);
    return undefined;
  }
}

/** The engine's own words, which mean nothing to a user. */
export const INTERNAL =
  /Cannot (?:read|convert)|is not a function|is not iterable|call stack|Invalid \w+ (?:value|length)/;

/** It is what JSON can hold, and reading it has changed no prototype. */
export function expectPlainData(value) {
  const isPlain = (item) => {
    if (typeof item === 'number') return Number.isFinite(item);
    if (typeof item !== 'object') return typeof item === 'string' || typeof item === 'boolean';
    const kind = Array.isArray(item) ? Array : Object;
    return (
      item === null ||
      (Object.getPrototypeOf(item) === kind.prototype && Object.values(item).every(isPlain))
    );
  };
  expect(value).toSatisfy(isPlain);
  expect(Object.keys(Object.prototype)).toEqual([]);
}

/** No cell holds a control character, in its glyph or in its link. */
export function expectSafeCells(buffer) {
  const links = buffer.extras.map((extras) => extras?.link ?? '');
  expect([...buffer.rows(), ...links].join('')).not.toMatch(/\p{Cc}/u);
}

const SWOLLEN = 30_000;
/** Less CPU than this for so much input is too little to judge, and too little to matter. */
const NOTICEABLE_MS = 25;

async function costOf(read, text: string): Promise<number> {
  const before = process.cpuUsage();
  await unlessRefused(() => read(text));
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** Repeats one or two short stretches of the text, each until it is `size` long. */
function swollen(text: string, stretches, size: number): string {
  return stretches
    .map(([at, length]) => [at % text.length, length])
    .sort(([a], [b]) => b - a)
    .reduce((whole, [at, length]) => {
      const unit = text.slice(at, at + length);
      return whole.slice(0, at) + unit.repeat(size / unit.length) + whole.slice(at);
    }, text);
}

/** Four times the input takes about four times the work. It is timed, so only a run with `RUNS` has it. */
export function testGrowth(what: string, texts: fc.Arbitrary<string>, read) {
  if (process.env.RUNS === undefined) return;
  const stretch = fc.tuple(place, fc.constantFrom(1, 1, 1, 2, 2, 3, 4, 6, 10, 25));
  const stretches = fc.array(stretch, { minLength: 1, maxLength: 2 });
  test(`${what} takes work in step with its size`, () =>
    fc.assert(
      fc.asyncProperty(texts.filter(Boolean), stretches, async (text, where) => {
        const [small, large] = [SWOLLEN, 4 * SWOLLEN].map((size) => swollen(text, where, size));
        let growth = Infinity;
        // The compiler and the collector can each spoil a try.
        for (let tries = 0; tries < 3 && growth > 9; tries++) {
          const cost = await costOf(read, small);
          growth = cost < NOTICEABLE_MS ? 0 : (await costOf(read, large)) / cost;
        }
        expect(growth, JSON.stringify(swollen(text, where, 25))).toBeLessThanOrEqual(9);
      }),
      { numRuns: Math.ceil(Number(process.env.RUNS) / 5), endOnFailure: true },
    ));
}
