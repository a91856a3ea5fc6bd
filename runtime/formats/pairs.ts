/** The `pairs` format: `key=value` and `key: value` lines, as in .env and INI files. */
import { stripEscapes } from '../screen/ansi.ts';
import { DataError, quote } from './data-error.ts';
import type { DataRecord } from './record.ts';

const SECTION = /^\[([^\]]+)\](?:\s*[#;].*)?$/;
const COMMENT = /^[#;]/;
const EXPORTED = /^(?:export|declare -x)\s+(?=[^\s=:])/;
/** `sysctl` has colons in its keys, so a spaced `=` after one word wins over any other separator. */
const SPACED = /^(\S+) =(?= |$)/;
/** A name and a number, as in /proc/vmstat and a cgroup's files. */
const COUNTER = /^([^\s=:]+)[ \t]+(-?[\d.]+)$/;
/** A line that is surely a pair of its own, unlike `six>=1.5`, `six==1.5` or a URL. */
const PLAIN_PAIR = /^\w[\w .-]*(?:=(?!=)|:(?:\s|$))/;
/** An INI comment after a one-word value. In a longer value, `;` may part commands or items. */
const WORD_AND_COMMENT = /^([^\s;]+)\s+;[^;]*$/;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

interface ParsedValue {
  readonly text: string;
  /** The index of the value's last line. */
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

function unescapeValue(text: string, mark: string): string {
  if (mark === "'") return text.replaceAll("'\\''", "'");
  return text.replace(/\\(["\\$`nrt])/g, (_, letter: string) => ESCAPES[letter] ?? letter);
}

/**
 * Reads a value that is wholly in quotes. It begins with `start`, and may continue up to line index
 * `last`.
 */
function readQuoted(
  start: string,
  lines: readonly string[],
  at: number,
  last: number,
): ParsedValue | undefined {
  const mark = start.charAt(0);
  if (mark !== '"' && mark !== "'") return undefined;
  const parts: string[] = [];
  for (let end = at; end <= last; end++) {
    const text = end === at ? start.slice(1) : (lines[end] ?? '');
    const close = closingQuote(text, mark);
    parts.push(close < 0 ? text : text.slice(0, close));
    if (close < 0) continue;
    const isWhole = /^\s*(?:#|$)|^\s+;/.test(text.slice(close + 1));
    return isWhole ? { text: unescapeValue(parts.join('\n'), mark), end } : undefined;
  }
  return undefined;
}

/**
 * Strips a trailing comment. `Job #5` and `#ff0000` are values, but after an upper-case key any `
 * #` starts a comment.
 */
function stripComment(value: string, key: string): string {
  const at = value.search(key === key.toUpperCase() ? /\s#|^#\s/ : /(?:^|\s)#\s/);
  return at < 0 ? value : value.slice(0, at).trimEnd();
}

function indentOf(line = ''): number {
  return line.search(/\S/);
}

/** Joins the lines after a final backslash, as in a systemd unit. `C:\temp\` continues nothing. */
function readEscapedLines(start: string, lines: readonly string[], at: number): ParsedValue {
  const parts: string[] = [];
  let [part, end] = [start, at];
  while (part.endsWith('\\') && end + 1 < lines.length) {
    const next = lines[end + 1] ?? '';
    const isIndented = indentOf(next) > indentOf(lines[at]);
    if (!isIndented && !/(?:^|\s)\\$/.test(part)) break;
    parts.push(part.slice(0, -1).trimEnd());
    [part, end] = [next.trim(), end + 1];
  }
  return { text: [...parts, part].join(' ').trim(), end };
}

/**
 * Adds the lines that are indented under an INI key, as in setup.cfg. Files also indent their keys
 * unevenly, so a line that is plainly a pair is taken only if nothing followed the key itself.
 */
function readIndentedLines(start: string, lines: readonly string[], at: number): ParsedValue {
  const indent = indentOf(lines[at]);
  const parts = start === '' ? [] : [start];
  let end = at;
  for (let next = at + 1; next < lines.length; next++) {
    const line = (lines[next] ?? '').trim();
    if (line === '' || COMMENT.test(line)) continue;
    if (indentOf(lines[next]) <= indent || SECTION.test(line)) break;
    if (start !== '' && PLAIN_PAIR.test(line)) break;
    parts.push(line);
    end = next;
  }
  return { text: parts.join('\n'), end };
}

function readPair(
  line: string,
  lines: readonly string[],
  at: number,
  isInSection: boolean,
): [string, ParsedValue] | undefined {
  const split = SPACED.exec(line)?.[0].length ?? line.search(/[=:]/) + 1;
  if (split <= 1) {
    const [, name, count = ''] = COUNTER.exec(line) ?? [];
    return name === undefined ? undefined : [name, { text: count, end: at }];
  }
  const key = line.slice(0, split - 1).trimEnd();
  const start = line.slice(split).trimStart();
  const isAssigned = line[split - 1] === '=';
  const quoted = readQuoted(start, lines, at, isAssigned ? lines.length - 1 : at);
  if (quoted) return [key, quoted];
  const text = isAssigned ? stripComment(start, key) : start;
  if (isAssigned && text.endsWith('\\')) return [key, readEscapedLines(text, lines, at)];
  if (!isInSection) return [key, { text, end: at }];
  return [key, readIndentedLines(text.replace(WORD_AND_COMMENT, '$1'), lines, at)];
}

/**
 * Parses `key=value` or `key: value` lines to a map of text. A key's last value wins, and a
 * `[section]` holds the pairs under it. Other lines are skipped, unless there are no pairs at all.
 */
export function parsePairs(text: string): DataRecord {
  const lines = stripEscapes(text).split(/\r?\n|\r/);
  const top = new Map<string, string | Map<string, string>>();
  let section: Map<string, string> | undefined;
  let stray: string | undefined;
  for (let at = 0; at < lines.length; at++) {
    const line = (lines[at] ?? '').trim();
    if (line === '' || COMMENT.test(line)) continue;
    const name = SECTION.exec(line)?.[1]?.trim();
    if (name !== undefined) {
      const known = top.get(name);
      section = known instanceof Map ? known : new Map();
      top.set(name, section);
      continue;
    }
    const [key, value] =
      readPair(line.replace(EXPORTED, ''), lines, at, section !== undefined) ?? [];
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
