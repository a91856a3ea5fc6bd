import type { DataRecord } from '../record.ts';
import { LEVEL_SPELLINGS } from './levels.ts';
import { type LogLayout, setField } from './record.ts';
import { hasLevelOrMessage, levelIn, recordFrom } from './structured.ts';

const KEY = String.raw`[A-Za-z_@][\w.@/-]*`;
const FIRST_KEY = new RegExp(`^${KEY}=`);
const PAIR = new RegExp(
  String.raw`(${KEY})=(?:"([^"\\]*(?:\\.[^"\\]*)*)"(?!\S)|'([^']{0,2000})'(?!\S)|(\S*))|\S+`,
  'g',
);
/** A fast path: nearly every logger starts this way, which gives the level without parsing the rest. */
const FAST_PATH = /^(?:(?:time|ts|t)=(?:"[^"\\]*"|[^\s"]+) )?level=(\w+) [a-z]+=/;

function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  try {
    return JSON.parse(`"${text}"`);
  } catch {
    return text.replace(/\\(["\\])/g, '$1');
  }
}

/** Calls `visit` for each `key=value` pair, and for each word between pairs, with no key. */
function eachPair(text: string, visit: (key: string | undefined, value: string) => void): void {
  PAIR.lastIndex = 0;
  for (let pair = PAIR.exec(text); pair; pair = PAIR.exec(text)) {
    visit(pair[1], pair[2] === undefined ? (pair[3] ?? pair[4] ?? pair[0]) : unescaped(pair[2]));
  }
}

/**
 * Parses a line's pairs. A word without a key joins the value before it, and a duplicate key is
 * numbered.
 */
function parsePairs(line: string): DataRecord | undefined {
  const values: Record<string, unknown> = {};
  let name = '';
  let pairs = 0;
  let bareWords = 0;
  eachPair(line, (key, value) => {
    if (key === undefined) bareWords++;
    else pairs++;
    if (key !== undefined) name = Object.hasOwn(values, key) ? `${key}#${pairs}` : key;
    setField(values, name, key === undefined ? `${values[name]} ${value}` : value);
  });
  return (pairs > 1 && bareWords === 0) || hasLevelOrMessage(values) ? values : undefined;
}

export const logfmt: LogLayout = {
  firstCharacter: /[A-Za-z_@]/,
  level(line) {
    if (!FIRST_KEY.test(line)) return undefined;
    const fastLevel = LEVEL_SPELLINGS.get(FAST_PATH.exec(line)?.[1] ?? '');
    if (fastLevel) return fastLevel;
    const values = parsePairs(line);
    return values && levelIn(values);
  },
  read: (line, now) => recordFrom(parsePairs(line) ?? {}, now),
};
