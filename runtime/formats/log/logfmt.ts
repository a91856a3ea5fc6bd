import type { DataRecord } from '../record.ts';
import { SPELLINGS } from './levels.ts';
import { type Layout, setField } from './record.ts';
import { hasLevelOrMessage, levelIn, recordFrom } from './structured.ts';

const KEY = String.raw`[A-Za-z_@][\w.@/-]*`;
const OPENING = new RegExp(`^${KEY}=`);
const PAIR = new RegExp(String.raw`(${KEY})=(?:"([^"\\]*(?:\\.[^"\\]*)*)"(?!\S)|(\S*))|\S+`, 'g');
/** How nearly every logger starts, which settles the level without reading on. */
const USUAL = /^(?:(?:time|ts|t)=(?:"[^"\\]*"|[^\s"]+) )?level=(\w+) [a-z]+=/;

function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  try {
    return JSON.parse(`"${text}"`);
  } catch {
    return text.replace(/\\(["\\])/g, '$1');
  }
}

/** Goes through the `key=value` pairs in some text, and the words between them, which have no key. */
function eachPair(text: string, visit: (key: string | undefined, value: string) => void): void {
  PAIR.lastIndex = 0;
  for (let pair = PAIR.exec(text); pair; pair = PAIR.exec(text)) {
    visit(pair[1], pair[2] === undefined ? (pair[3] ?? pair[0]) : unescaped(pair[2]));
  }
}

/** Stray words join the value before them, and a key that comes again is numbered. */
function valuesOf(line: string): DataRecord | undefined {
  const values: Record<string, unknown> = {};
  let name = '';
  let pairs = 0;
  let strays = 0;
  eachPair(line, (key, value) => {
    if (key === undefined) strays++;
    else pairs++;
    if (key !== undefined) name = Object.hasOwn(values, key) ? `${key}#${pairs}` : key;
    setField(values, name, key === undefined ? `${values[name]} ${value}` : value);
  });
  return (pairs > 1 && strays === 0) || hasLevelOrMessage(values) ? values : undefined;
}

export const logfmt: Layout = {
  opens: /[A-Za-z_@]/,
  level(line) {
    if (!OPENING.test(line)) return undefined;
    const usual = SPELLINGS.get(USUAL.exec(line)?.[1] ?? '');
    if (usual) return usual;
    const values = valuesOf(line);
    return values && levelIn(values);
  },
  read: (line, now) => recordFrom(valuesOf(line) ?? {}, now),
};
