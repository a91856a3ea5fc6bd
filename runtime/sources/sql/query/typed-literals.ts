/** Rewrites `date '…'` and the like as casts, since no parameter can follow the name of a type. */
import type { Dialect, Token } from './tokens.ts';

export interface TypedLiteral {
  /** The indexes of its first and last tokens. */
  readonly first: number;
  readonly last: number;
  readonly type: string;
  /** Changes the text so that the cast reads it as the literal would have. */
  adjust?(text: string): string;
}

const PRECISION = String.raw`(?: \( \d+(?: , \d+)? \))?`;
const POSTGRES_TYPE = new RegExp(
  `(?:^| )(time(?:stamp)?${PRECISION} with(?:out)? time zone|double precision|character varying|` +
    '(?:interval|date|time(?:stamp)?(?:tz)?|jsonb?|jsonpath|xml|uuid|inet|cidr|macaddr|bytea|' +
    'text|varchar|bool(?:ean)?|int(?:eger|[248])?|(?:big|small)int|numeric|decimal|real|float[48]?|' +
    `money|oid|reg(?:class|type|proc|role)|ts(?:query|vector)|point|pg_lsn|[a-z]+[48]?range)${PRECISION})$`,
);
const MAX_TYPE_TOKENS = 7;
const FIELD = '(?:year|month|day|hour|minute|second)';
const INTERVAL_FIELDS = new RegExp(`^${FIELD}(?: to ${FIELD})?${PRECISION}(?= |$)`);
const MYSQL_TYPES = new Map([
  ['date', 'date'],
  ['time', 'time(6)'],
  ['timestamp', 'datetime(6)'],
]);

const spell = (tokens: readonly Token[]): string => tokens.map(({ word }) => word || '?').join(' ');
const countTokens = (spelt: string): number => spelt.split(' ').length;

/** In `interval '5' minute` the field gives the number its unit, which it does not in a cast. */
function withUnit(text: string, fields: string): string {
  if (/^\s*[-+]?[\d.]+\s*$/.test(text)) return `${text} ${fields.match(/[a-z]+/g)?.at(-1)}`;
  return fields.startsWith('minute to') ? text.replace(/^([-+]?)(\d+:[\d.]+)$/, '$10:$2') : text;
}

/** The typed literal whose text is the token at `at`, if that follows the name of a type. */
export function findTypedLiteral(
  tokens: readonly Token[],
  at: number,
  dialect: Dialect,
): TypedLiteral | undefined {
  if (dialect !== 'postgres') {
    const type = dialect === 'mysql' ? MYSQL_TYPES.get(tokens[at - 1]?.word ?? '') : undefined;
    return type ? { first: at - 1, last: at, type } : undefined;
  }
  const before = spell(tokens.slice(Math.max(0, at - MAX_TYPE_TOKENS), at));
  const [, type] = POSTGRES_TYPE.exec(before) ?? [];
  if (!type) return undefined;
  const first = at - countTokens(type);
  const after = spell(tokens.slice(at + 1, at + 1 + MAX_TYPE_TOKENS));
  const [fields] = (type === 'interval' && INTERVAL_FIELDS.exec(after)) || [];
  if (!fields) return { first, last: at, type };
  return {
    first,
    last: at + countTokens(fields),
    type: `interval ${fields}`,
    adjust: (text) => withUnit(text, fields),
  };
}
