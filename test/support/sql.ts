import fc from 'fast-check';
import { expect } from 'vitest';
import { readSource } from './cli.ts';

/** Puts a binding in place of each `@name`. */
export const bound = (query: string, prefix = 'vars') =>
  query.replace(/(?<!@)@([a-z]+)\b/g, (_, name) => `\${{ ${prefix}.${name} }}`);

/** The rows of a query, in which `@name` reads a var; or else the error. */
export async function select(sql: string, query: string, vars = {}, options = {}) {
  const { value, stderr } = await readSource(
    { sql, query: bound(query), ...options },
    {},
    { vars },
  );
  return value ?? stderr;
}

const PIECES = [
  ...["'", "''", '"', '`', '\\', "\\'", '$$', '$a$', '$1', '?', ':a', '--', '#', '/*', '*/', ';'],
  ...[
    '\n',
    '\r',
    '\x1a',
    ' ',
    '%',
    '_',
    '{',
    '}',
    ',',
    'NULL',
    '${{ 1 }}',
    '$&',
    "' or 1=1 --",
    '007',
  ],
];

/** No database's text holds NUL in a way that can be read back. */
const anyText = fc
  .array(fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: 'binary', maxLength: 4 })))
  .map((pieces) => pieces.join('').replaceAll('\0', ''));

/** `places` maps an expression, with `@text` or `@list` in it, to its value for the text `@`. */
export async function expectTextToSurvive(sql: string, places: Record<string, string>) {
  const texts = ['', ...PIECES, ...fc.sample(anyText)];
  // A source's `for-each` has a limit on its items.
  while (texts.length > 0) await expectBatchToSurvive(sql, places, texts.splice(0, 500));
}

async function expectBatchToSurvive(sql: string, places: Record<string, string>, texts: string[]) {
  const items = texts.map((text, id) => ({ id, text, list: [`${text}x`, text] }));
  const columns = Object.keys(places).map((place, at) => `${place} as c${at}`);
  const query = bound(`select ${columns.join(',\n')}`, 'item');
  const sources = { items: { file: 'items.json' }, it: { sql, query, 'for-each': '${{ items }}' } };
  const { value, stderr } = await readSource(
    {},
    { 'items.json': JSON.stringify(items) },
    { sources },
  );
  expect(stderr).toBe('');
  expect(value.map((reading) => reading.error ?? Object.values(reading.value[0]))).toEqual(
    texts.map((text) => Object.values(places).map((each) => each.replaceAll('@', () => text))),
  );
}

/** The places that every dialect has. */
export const COMMON_PLACES = {
  '@text': '@',
  "'@text'": '@',
  "'it''s @text, ''@text'' -- ? /*'": "it's @, '@' -- ? /*",
  "/* ' */ @text -- '\n": '@',
  'case when @text in @list then @text end': '@',
  'case when @text in (@list) then @text end': '@',
  "case when '@text' not in (@list) then 'lost' else @text end": '@',
};

/** Queries with the vars of `LIST_VARS`, and the `n` of the rows that each gives. */
export const LIST_VARS = {
  none: [],
  odd: [1, 3],
  pairs: [
    [1, 1],
    [2, 3],
  ],
  two: 2,
  half: 1.5,
  digit: '2',
};
export const FILTERS = [
  ['where n in @odd', [1, 3]],
  ['where n not in (@odd)', [2]],
  ["where n in ('@odd')", [1, 3]],
  ['where n in @none', []],
  ['where n in(@none)or n = 2', [2]],
  ['where n not in @none', [1, 2, 3]],
  ['where not n in (@none) and n NOT IN(@none)', [1, 2, 3]],
  ['where n in @two', [2]],
  ['where n in (1, @two)', [1, 2]],
  ['where (n, n) in @pairs', [1]],
  ['where (n, abs(n)) not in @none and coalesce(n, 0) not in @none', [1, 2, 3]],
  ['where n > @half', [2, 3]],
  ['where n = @two - -@two - 1', [3]],
  ['order by n limit @two', [1, 2]],
  ['order by n limit @digit offset @two;', [3]],
  ['order by abs(n - @two), n + @two desc', [2, 3, 1]],
];

export async function filtered(sql: string, filter: string) {
  const from = '(select 1 as n union select 2 union select 3) t';
  const rows = await select(sql, `select n from ${from} ${filter}`, LIST_VARS);
  const numbers = rows.map?.(({ n }) => n) ?? rows;
  return filter.startsWith('order') ? numbers : (numbers.sort?.() ?? numbers);
}
