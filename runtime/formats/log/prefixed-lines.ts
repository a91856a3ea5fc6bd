/** Layouts for lines that start with a level, a time or both, perhaps among other fields. */
import { findHeader, type Header } from './header.ts';
import { LEVEL_SPELLINGS } from './levels.ts';
import { parseLoggerFields } from './logger-fields.ts';
import { type LogLayout, type LogRecord, plainRecord, withStamp } from './record.ts';
import { TIMESTAMP, UNIX_TIME } from './timestamps.ts';

/** A time after the level, perhaps with a tag between: `ERROR [main] 2024-01-15 12:00:00`. */
const LATE_STAMP = new RegExp(
  String.raw`^(?: {0,8}[\]>):])?[ \t|-]{0,12}(\[[A-Za-z][^\]]{0,80}\] +|[a-z][\w ]{0,20}\| )?(?:\[(${TIMESTAMP}|${UNIX_TIME})\]|\[?(${TIMESTAMP})(?![A-Za-z\d]))`,
);
/** Spark, known by its date, names a class without its package. So does ClickHouse, after `<Error>`. */
const SHORT_YEAR = /^\d\d\/\d\d\/\d\d /;

function readHeader(line: string, { level, start, end, stamp }: Header, now: number): LogRecord {
  let [before, after] = [line.slice(0, start), line.slice(end)];
  let written = stamp && line.slice(stamp.start, stamp.end);
  if (stamp) {
    const isEnclosed = line.charAt(stamp.start - 1) === '[';
    before = line.slice(0, stamp.start - Number(isEnclosed)) + line.slice(stamp.end, start);
    // sing-box writes the offset first.
    if (/^[-+]\d{4} /.test(line) && stamp.start === 6)
      [written, before] = [`${written} ${line.slice(0, 5)}`, before.slice(6)];
  } else {
    const [head = '', tag = '', enclosed, bare] = LATE_STAMP.exec(after) ?? [];
    [written, before, after] = [enclosed ?? bare, before + tag, after.slice(head.length)];
  }
  const { scope, message, fields } = parseLoggerFields(
    before,
    after,
    SHORT_YEAR.test(line) || after.startsWith('>'),
  );
  return withStamp({ time: null, level, scope, message, fields }, written, now);
}

export const levelPrefixed: LogLayout = {
  firstCharacter: /[ \w[<(+./-]/,
  level: (line) => findHeader(line)?.level,
  read(line, now) {
    const header = findHeader(line);
    return header ? readHeader(line, header, now) : plainRecord(line);
  },
};

const COMMON_STAMP = String.raw`(?:\d\d\d\d[-/]\d\d[-/]\d\d[T ])?\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[-+]\d\d:?\d\d)?`;
const SPELLINGS = [...LEVEL_SPELLINGS.keys()];
const CAPITALS = SPELLINGS.filter((word) => word === word.toUpperCase());
const COMMON_HEADER = new RegExp(
  String.raw`(?:${COMMON_STAMP} |\[${COMMON_STAMP}\] )(?: |[-|] |\[[\w .-]{1,80}\] {1,2}|- [a-z][\w.]{0,80} - )??` +
    String.raw`(?:(?:${CAPITALS.join('|')})(?= )|\[(?:${SPELLINGS.join('|')})(?=\]))`,
  'y',
);
const FIRST_STAMP = new RegExp(String.raw`\[?${COMMON_STAMP}`, 'y');

/** Setting this bit makes an ASCII letter lower case. */
const LOWER_CASE_BIT = 0x20;
const isLetter = (code: number): boolean =>
  (code | LOWER_CASE_BIT) >= 0x61 && (code | LOWER_CASE_BIT) <= 0x7a;

/** Hashes the word that ends at `end`. A number is far quicker to look up than a substring. */
function hashBefore(text: string, end: number): number {
  let hash = 0;
  for (let at = end - 1; at >= 0; at--) {
    const code = text.charCodeAt(at);
    if (!isLetter(code)) break;
    hash = (hash * 31 + (code | LOWER_CASE_BIT)) & 0xffffff;
  }
  return hash;
}

const LEVELS_BY_HASH = new Map(
  Array.from(LEVEL_SPELLINGS, ([word, level]) => [hashBefore(word, word.length), level]),
);

/** A fast path for the commonest cases of `levelPrefixed`: a time, at most one name, and the level. */
export const commonHeader: LogLayout = {
  firstCharacter: /[\d[]/,
  level(line) {
    COMMON_HEADER.lastIndex = 0;
    if (!COMMON_HEADER.test(line)) return undefined;
    return LEVELS_BY_HASH.get(hashBefore(line, COMMON_HEADER.lastIndex));
  },
  read(line, now) {
    const level = commonHeader.level(line) ?? null;
    const end = COMMON_HEADER.lastIndex;
    let start = end;
    while (isLetter(line.charCodeAt(start - 1))) start--;
    FIRST_STAMP.lastIndex = 0;
    const stampEnd = FIRST_STAMP.test(line) ? FIRST_STAMP.lastIndex : 0;
    const stamp = line.slice(line.startsWith('[') ? 1 : 0, stampEnd);
    const { scope, message, fields } = parseLoggerFields(
      line.slice(stampEnd, start),
      line.slice(end),
    );
    return withStamp({ time: null, level, scope, message, fields }, stamp, now);
  },
};

/** An unknown word in a level's position: `[AUDIT]`, `AUDIT [db]`, `- AUDIT -`, `AUDIT:db:`. */
const CUSTOM_LEVEL =
  /^((?:\[[^\]]{0,80}\] ?)??\[)([A-Z]{3,12})(?= *\])|^([\w.]+ - |)([A-Z]{3,12})(?= +\[| {2}| - | \||\t|:[\w.]+:)/;
const SCOPE = /^(?:\[([A-Za-z][^\]]{0,80})\]|(\S+\.go:\d+):) /;

/** Reads a logger's text that has no known level. A custom level is kept as a field. */
export function readWithoutLevel(text: string): LogRecord {
  const [whole, tagged, bracketed, named, bare] = CUSTOM_LEVEL.exec(text) ?? [];
  if (whole === undefined) {
    const [tag = '', name, caller] = SCOPE.exec(text) ?? [];
    return { ...plainRecord(text.slice(tag.length)), scope: name ?? caller ?? null };
  }
  const rest = parseLoggerFields(tagged ?? named ?? '', text.slice(whole.length));
  return { time: null, level: null, ...rest, fields: { level: bracketed ?? bare, ...rest.fields } };
}

/** `[AUDIT] message` and `AUDIT:app:message`. */
export const customLevel: LogLayout = {
  firstCharacter: /[A-Z[]/,
  level: (line) =>
    /^(?:\[[A-Z]{3,12}\] |[A-Z]{3,12}:[a-z_][\w.]*:)/.test(line) ? null : undefined,
  read: readWithoutLevel,
};
