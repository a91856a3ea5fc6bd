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

const [HYPHEN, ZERO, FOUR, FIVE] = [0x2d, 0x30, 0x34, 0x35];
/** Up to this many digits, no step of adding them up is rounded. */
const EXACT_DIGITS = 15;

/** Several times quicker than `Number`, which is a tenth of the cost of a line. */
function integerOf(text: string, start = 0, end = text.length): number {
  if (end - start > EXACT_DIGITS) return Number(text.slice(start, end));
  let number = 0;
  for (let at = start; at < end; at++) number = number * 10 + (text.charCodeAt(at) - ZERO);
  return number;
}

function levelOfStatus(text: string, start: number): Level {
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

/** The usual line, up to its status. V8 matches `\d\d` several times faster than `\d{2}`. */
const USUAL_START =
  /[\d:][\d.:a-f]* - - \[\d\d\/\w\w\w\/\d\d\d\d:\d\d:\d\d:\d\d [-+]\d\d\d\d\] "[A-Z]+ \/[!#-[\]-~]* HTTP\/\d\.\d" \d\d\d(?= \d+ ")/y;
const BEFORE_STAMP = ' - - ['.length;
const STAMP_LENGTH = '15/Jan/2024:12:00:00 +0000'.length;
const PROTOCOL_LENGTH = ' HTTP/1.1'.length;

/** The text between two offsets, unless it is empty or the `-` that stands for none. */
function givenBetween(line: string, start: number, end: number): string | undefined {
  const isNone = end <= start || (end === start + 1 && line.charAt(start) === '-');
  return isNone ? undefined : line.slice(start, end);
}

let last: { readonly stamp: string; readonly time: string | null } | undefined;

/** Lines come in runs with one stamp, and searching for it is quicker than cutting it out to compare. */
function timeAt(line: string, start: number, now: number): string | null {
  if (!last || line.indexOf(last.stamp, start) !== start) {
    const stamp = line.slice(start, start + STAMP_LENGTH);
    last = { stamp, time: parseTimestamp(stamp, now) };
  }
  return last.time;
}

/**
 * A fast path for the commonest case of `access`: the combined format, from an address, with no user.
 * Such a line is cut at its spaces and quotes, in half the time that a pattern takes to capture them.
 */
export const commonAccess: LogLayout = {
  firstCharacter: /[\d:]/,
  level(line) {
    // This is tried first, so a line that starts with a date must not cost a match.
    if (line.charCodeAt(4) === HYPHEN && line.charCodeAt(7) === HYPHEN) return undefined;
    USUAL_START.lastIndex = 0;
    return USUAL_START.test(line) ? levelOfStatus(line, USUAL_START.lastIndex - 3) : undefined;
  },
  read(line, now) {
    const clientEnd = line.indexOf(' ');
    const stampEnd = clientEnd + BEFORE_STAMP + STAMP_LENGTH;
    const requestStart = stampEnd + '] "'.length;
    const methodEnd = line.indexOf(' ', requestStart);
    const requestEnd = line.indexOf('"', methodEnd);
    const statusStart = requestEnd + '" '.length;
    const refererStart = line.indexOf('"', statusStart) + 1;
    const refererEnd = line.indexOf('"', refererStart);
    const agentStart = refererEnd + '" "'.length;
    const agentEnd = line.indexOf('"', agentStart);
    const isUsual =
      refererEnd >= 0 &&
      line.charAt(refererEnd + 1) === ' ' &&
      line.charAt(refererEnd + 2) === '"' &&
      !line.includes('\\', refererStart);
    const agent = isUsual && givenBetween(line, agentStart, agentEnd);
    const time = timeAt(line, clientEnd + BEFORE_STAMP, now);
    if (!agent || time === null) return access.read(line, now);

    const status = integerOf(line, statusStart, statusStart + 3);
    const bytes = integerOf(line, statusStart + 4, refererStart - ' "'.length);
    const client = line.slice(0, clientEnd);
    const method = line.slice(requestStart, methodEnd);
    const path = line.slice(methodEnd + 1, requestEnd - PROTOCOL_LENGTH);
    const referer = givenBetween(line, refererStart, refererEnd);
    // An object that is made whole is smaller than one that gets its fields one by one.
    const fields: Record<string, unknown> = referer
      ? { status, bytes, client, method, path, referer, agent }
      : { status, bytes, client, method, path, agent };
    if (agentEnd + 1 < line.length) {
      const extraStart = agentEnd + (line.charAt(agentEnd + 1) === ' ' ? 2 : 1);
      const extra = givenBetween(line, extraStart, line.length);
      if (extra) fields.extra = extra;
    }
    const message = line.slice(requestStart, requestEnd);
    return { time, level: levelOfStatus(line, statusStart), scope: null, message, fields };
  },
};
