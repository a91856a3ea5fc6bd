import type { Level, LogLayout } from './record.ts';
import { parseTimestamp } from './timestamps.ts';

const IN_QUOTES = String.raw`[^"\\]*(?:\\.[^"\\]*)*`;
const TARGET = String.raw`(?=[^\s"])[^\s"\\]*(?:\\(?:\S|(?= ))[^\s"\\]*)*`;
const REQUEST = String.raw`([A-Z]+) (${TARGET})(?: HTTP/[\d.]+)?`;

/** A server writes `-` for a field that it lacks, which is then not captured. */
const given = (pattern: string): string => `(?:-|(${pattern}))`;
const WORD = given('[^ ]+');
const QUOTED = `"${given(IN_QUOTES)}"`;

/** The common format, up to its status. Apache may put the virtual host first. */
const commonFormat = (request: string): string =>
  String.raw`(?:([^ ]+:\d+|[a-z][\w.-]*\.[a-z]+) )??${WORD} ${WORD} ${WORD} \[(\d[^\]]{15,40})\] "(${request})" (\d{3})(?!\S)`;

const UP_TO_STATUS = new RegExp(commonFormat(IN_QUOTES), 'y');
const WHOLE = new RegExp(
  String.raw`^${commonFormat(`${REQUEST}|${IN_QUOTES}`)}(?: ${given(String.raw`\d+`)}(?!\S))?(?: ${QUOTED} ${QUOTED})? ?(.*)$`,
  's',
);

const [ZERO, FOUR, FIVE] = [0x30, 0x34, 0x35];
/** Up to this many digits, no step of adding them up is rounded. */
const EXACT_DIGITS = 15;

/** Several times quicker than `Number`, which is a tenth of the cost of a line. */
export function integerOf(text: string, start = 0, end = text.length): number {
  if (end - start > EXACT_DIGITS) return Number(text.slice(start, end));
  let number = 0;
  for (let at = start; at < end; at++) number = number * 10 + (text.charCodeAt(at) - ZERO);
  return number;
}

export function levelOfStatus(text: string, start: number): Level {
  const hundreds = text.charCodeAt(start);
  return hundreds === FIVE ? 'error' : hundreds === FOUR ? 'warning' : 'info';
}

/** The common and combined formats of web servers. */
export const access: LogLayout = {
  firstCharacter: /[\w:-]/,
  level(line) {
    if (!line.includes('] "')) return undefined;
    UP_TO_STATUS.lastIndex = 0;
    if (!UP_TO_STATUS.test(line)) return undefined;
    return levelOfStatus(line, UP_TO_STATUS.lastIndex - 3);
  },
  read(line, now) {
    const match: readonly (string | undefined)[] = WHOLE.exec(line) ?? [];
    // Grouping reads every record, and V8 is far slower to destructure by position or store in a loop.
    const { 1: host, 2: client, 3: identity, 4: user, 5: stamp = '', 6: request = '' } = match;
    const { 7: method, 8: path, 9: status = '', 10: size, 11: referer, 12: agent } = match;
    const { 13: extra } = match;
    const time = parseTimestamp(stamp, now);
    const fields: Record<string, unknown> = {};
    fields.status = integerOf(status);
    if (size) fields.bytes = integerOf(size);
    if (client) fields.client = client;
    if (identity) fields.identity = identity;
    if (user) fields.user = user;
    if (method) fields.method = method;
    if (path && path !== '-') fields.path = path;
    if (referer) fields.referer = referer;
    if (agent) fields.agent = agent;
    if (extra && extra !== '-') fields.extra = extra;
    if (time === null) fields.time = stamp;
    const level = levelOfStatus(status, 0);
    return { time, level, scope: host ?? null, message: request, fields };
  },
};
