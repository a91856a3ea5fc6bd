import { stripEscapes } from '../screen/ansi.ts';
import { DataError, quote } from './data-error.ts';
import type { DataRecord } from './record.ts';

const SECTION = /^\[([^\]]+)\]$/;
const EXPORTED = /^(?:export|declare -x)\s+(?=[^\s=:])/;
/** `sysctl` has colons in its keys, so a spaced `=` after one word comes before any other mark. */
const SPACED = /^(\S+) =(?= |$)/;
/** As in /proc/vmstat and a cgroup's files. */
const COUNTER = /^([^\s=:]+)[ \t]+(-?[\d.]+)$/;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

interface Value {
  readonly text: string;
  /** The index of its last line. */
  readonly end: number;
}

function closingQuote(text: string, mark: string): number {
  for (let at = 0; at < text.length; at++) {
    // A shell writes a quote within single quotes as '\''.
    if (mark === "'" && text.startsWith("'\\''", at)) at += 3;
    else if (text[at] === mark) return at;
    else if (mark === '"' && text[at] === '\\') at++;
  }
  return -1;
}

function unescaped(text: string, mark: string): string {
  if (mark === "'") return text.replaceAll("'\\''", "'");
  return text.replace(/\\(["\\$`nrt])/g, (_, letter: string) => ESCAPES[letter] ?? letter);
}

/** The value that `start` opens, if it is all in quotes. It may run on to the line with index `last`. */
function quoted(
  start: string,
  lines: readonly string[],
  at: number,
  last: number,
): Value | undefined {
  const mark = start.charAt(0);
  if (mark !== '"' && mark !== "'") return undefined;
  const parts: string[] = [];
  for (let end = at; end <= last; end++) {
    const text = end === at ? start.slice(1) : (lines[end] ?? '');
    const close = closingQuote(text, mark);
    parts.push(close < 0 ? text : text.slice(0, close));
    if (close < 0) continue;
    const isWhole = /^\s*(?:#|$)/.test(text.slice(close + 1));
    return isWhole ? { text: unescaped(parts.join('\n'), mark), end } : undefined;
  }
  return undefined;
}

/** `Job #5` and `#ff0000` are values, except that after an environment variable's, any ` #` ends it. */
function withoutComment(value: string, key: string): string {
  const at = value.search(key === key.toUpperCase() ? /\s#|^#\s/ : /(?:^|\s)#\s/);
  return at < 0 ? value : value.slice(0, at).trimEnd();
}

function readPair(line: string, lines: readonly string[], at: number): [string, Value] | undefined {
  const split = SPACED.exec(line)?.[0].length ?? line.search(/[=:]/) + 1;
  if (split <= 1) {
    const [, name, count = ''] = COUNTER.exec(line) ?? [];
    return name === undefined ? undefined : [name, { text: count, end: at }];
  }
  const key = line.slice(0, split - 1).trimEnd();
  const start = line.slice(split).trimStart();
  const isAssigned = line[split - 1] === '=';
  const value = quoted(start, lines, at, isAssigned ? lines.length - 1 : at);
  return [key, value ?? { text: isAssigned ? withoutComment(start, key) : start, end: at }];
}

/**
 * An object from `key=value` or `key: value` lines. Values are text, a key's last one counts, and a
 * `[section]` holds the pairs under it. Other lines are passed over, unless there is nothing else.
 */
export function parsePairs(text: string): DataRecord {
  const lines = stripEscapes(text).split(/\r?\n|\r/);
  const top = new Map<string, string | Map<string, string>>();
  let section: Map<string, string> | undefined;
  let stray: string | undefined;
  for (let at = 0; at < lines.length; at++) {
    const line = (lines[at] ?? '').trim();
    if (line === '' || /^[#;]/.test(line)) continue;
    const name = SECTION.exec(line)?.[1]?.trim();
    if (name !== undefined) {
      const known = top.get(name);
      section = known instanceof Map ? known : new Map();
      top.set(name, section);
      continue;
    }
    const [key, value] = readPair(line.replace(EXPORTED, ''), lines, at) ?? [];
    if (key === undefined || !value) stray ??= `line ${at + 1} is ${quote(line)}`;
    else {
      (section ?? top).set(key, value.text);
      at = value.end;
    }
  }
  if (top.size === 0 && stray)
    throw new DataError(`expected key=value or key: value, but ${stray}`);
  return Object.fromEntries(
    [...top].map(([key, value]) => [key, value instanceof Map ? Object.fromEntries(value) : value]),
  );
}
