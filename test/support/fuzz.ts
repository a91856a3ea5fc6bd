/** Generators and checks that the parsers' `*.fuzz.test.ts` share. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DataError } from '../../runtime/formats/data-error.ts';

/** Text that breaks parsers: controls, lone surrogates, names of `Object.prototype`, and extreme numbers. */
const TROUBLESOME_TEXT = [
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
  duplicate: (text, at, size) => text.slice(0, at + size) + text.slice(at),
  truncate: (text, at) => text.slice(0, at),
  replaceWord: (text, at, _, word) =>
    text.slice(0, at) + text.slice(at).replace(/\b\w+/, () => word),
};

/** `fc.nat` favours its ends, and a fault may lie anywhere. */
const position = fc.noBias(fc.nat(99_999));

/** Valid examples after a few edits, which insert troublesome text, `words` and pieces of other examples. */
export function mutated(examples: fc.Arbitrary<string>, words: readonly string[] = []) {
  const piece = fc
    .tuple(examples, position, fc.nat(30))
    .map(([text, at, size]) => text.substr(at % (text.length + 1), size));
  const word = fc.oneof(
    fc.constantFrom(...TROUBLESOME_TEXT),
    fc.constantFrom(...TROUBLESOME_TEXT, ...words),
    piece,
  );
  const edit = fc.tuple(fc.constantFrom(...Object.values(EDITS)), position, fc.nat(8), word);
  return fc
    .tuple(examples, fc.array(edit, { maxLength: 5 }))
    .map(([example, edits]) =>
      edits.reduce(
        (text, [apply, at, ...rest]) => apply(text, at % (text.length + 1), ...rest),
        example,
      ),
    );
}

/** For a property that loads a dashboard or draws a widget each time. */
export const FEWER_RUNS = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) };

/** Returns the result of `read`, or undefined if it throws a readable DataError. Other errors fail. */
export async function unlessRefused(read) {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    expect(error.message).not.toMatch(ENGINE_ERROR);
    return undefined;
  }
}

/** Matches V8's own error messages, which mean nothing to a user. */
export const ENGINE_ERROR =
  /Cannot (?:read|convert)|is not a function|is not iterable|call stack|Invalid \w+ (?:value|length)/;

/** Checks that JSON can hold the value, and that parsing it has changed no prototype. */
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

/** Checks that no cell holds a control character, in its glyph or in its link. */
export function expectSafeCells(buffer) {
  const links = buffer.extras.map((extras) => extras?.link ?? '');
  expect([...buffer.rows(), ...links].join('')).not.toMatch(/\p{Cc}/u);
}

const ENLARGED_LENGTH = 30_000;
/** Less CPU than this for so much input is too little to judge, and too little to matter. */
const MIN_JUDGED_MS = 25;

async function cpuTimeOf(read, text: string): Promise<number> {
  const before = process.cpuUsage();
  await unlessRefused(() => read(text));
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** Repeats one or two short stretches of the text, each until it is `size` long. */
function enlarged(text: string, stretches, size: number): string {
  return stretches
    .map(([at, length]) => [at % text.length, length])
    .sort(([a], [b]) => b - a)
    .reduce((whole, [at, length]) => {
      const unit = text.slice(at, at + length);
      return whole.slice(0, at) + unit.repeat(size / unit.length) + whole.slice(at);
    }, text);
}

/** Tests that four times the input takes about four times the CPU. Being timed, it runs only with `RUNS` set. */
export function testGrowth(what: string, texts: fc.Arbitrary<string>, read) {
  if (process.env.RUNS === undefined) return;
  const stretch = fc.tuple(position, fc.constantFrom(1, 1, 1, 2, 2, 3, 4, 6, 10, 25));
  const stretches = fc.array(stretch, { minLength: 1, maxLength: 2 });
  test(`${what} takes work in step with its size`, () =>
    fc.assert(
      fc.asyncProperty(texts.filter(Boolean), stretches, async (text, where) => {
        const [small, large] = [ENLARGED_LENGTH, 4 * ENLARGED_LENGTH].map((size) =>
          enlarged(text, where, size),
        );
        let growth = Infinity;
        // The compiler and the collector can each spoil a measurement.
        for (let tries = 0; tries < 3 && growth > 9; tries++) {
          const cost = await cpuTimeOf(read, small);
          growth = cost < MIN_JUDGED_MS ? 0 : (await cpuTimeOf(read, large)) / cost;
        }
        expect(growth, JSON.stringify(enlarged(text, where, 25))).toBeLessThanOrEqual(9);
      }),
      { numRuns: Math.ceil(Number(process.env.RUNS) / 5), endOnFailure: true },
    ));
}
