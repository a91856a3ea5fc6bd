import { access, integerOf, levelOfStatus } from './access-log.ts';
import type { LogLayout } from './record.ts';
import { parseTimestamp } from './timestamps.ts';

const HYPHEN = 0x2d;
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

/** The parts of a record that come before the line's referer. */
const LEADING_PATHS =
  'time level scope message fields.status fields.bytes fields.client fields.method fields.path'.split(
    ' ',
  );

type Wanted = Readonly<Record<'time' | 'message' | 'client' | 'method' | 'path', boolean>>;

let lastWanted: { readonly paths?: ReadonlySet<string>; readonly wanted?: Wanted } = {};

/** Which texts must be cut out for these paths, or undefined if the whole line is needed. */
function wantedFor(paths: ReadonlySet<string>): Wanted | undefined {
  if (paths === lastWanted.paths) return lastWanted.wanted;
  const wanted = {
    time: paths.has('time'),
    message: paths.has('message'),
    client: paths.has('fields.client'),
    method: paths.has('fields.method'),
    path: paths.has('fields.path'),
  };
  const isEnough = [...paths].every((path) => LEADING_PATHS.includes(path));
  lastWanted = { paths, wanted: isEnough ? wanted : undefined };
  return lastWanted.wanted;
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
  read(line, now, paths) {
    const wanted = paths && wantedFor(paths);
    const clientEnd = line.indexOf(' ');
    const stampStart = clientEnd + BEFORE_STAMP;
    const requestStart = stampStart + STAMP_LENGTH + '] "'.length;
    const methodEnd = line.indexOf(' ', requestStart);
    const requestEnd = line.indexOf('"', methodEnd);
    const statusStart = requestEnd + '" '.length;
    const refererStart = line.indexOf('"', statusStart) + 1;

    const time = wanted?.time === false ? null : timeAt(line, stampStart, now);
    const level = levelOfStatus(line, statusStart);
    const message = wanted?.message === false ? '' : line.slice(requestStart, requestEnd);
    const status = integerOf(line, statusStart, statusStart + 3);
    const bytes = integerOf(line, statusStart + 4, refererStart - ' "'.length);
    const client = wanted?.client === false ? '' : line.slice(0, clientEnd);
    const method = wanted?.method === false ? '' : line.slice(requestStart, methodEnd);
    const path =
      wanted?.path === false ? '' : line.slice(methodEnd + 1, requestEnd - PROTOCOL_LENGTH);
    if (wanted)
      return { time, level, scope: null, message, fields: { status, bytes, client, method, path } };

    const refererEnd = line.indexOf('"', refererStart);
    const agentStart = refererEnd + '" "'.length;
    const agentEnd = line.indexOf('"', agentStart);
    const isUsual =
      refererEnd >= 0 &&
      line.charAt(refererEnd + 1) === ' ' &&
      line.charAt(refererEnd + 2) === '"' &&
      !line.includes('\\', refererStart);
    const agent = isUsual && givenBetween(line, agentStart, agentEnd);
    if (!agent || time === null) return access.read(line, now);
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
    return { time, level, scope: null, message, fields };
  },
};
