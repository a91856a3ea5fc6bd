/**
 * Layouts for lines that start with a time, a level or both, perhaps with a thread and a logger
 * among them.
 */
import { json } from './json.ts';
import { LEVEL_SPELLINGS } from './levels.ts';
import { logfmt } from './logfmt.ts';
import { parseLoggerFields } from './logger-fields.ts';
import type { Level, LogLayout, LogRecord } from './record.ts';
import { parseTimestamp, TIMESTAMPS } from './timestamps.ts';

const WORDS = [...LEVEL_SPELLINGS.keys()];
const ANY_CASE = `(?:${WORDS.join('|')})`;
const UPPER = `(?:${WORDS.filter((word) => word === word.toUpperCase()).join('|')})`;

const STAMP = [TIMESTAMPS.numeric, TIMESTAMPS.clock, TIMESTAMPS.dayFirst, TIMESTAMPS.weekday].join(
  '|',
);
const GAP = String.raw`[ \t|:-]+(?![ \t|:-])`;
const TAG = String.raw`\[[^\]]*\] *(?! )(?:[-|] )?`;
const LOGGER = String.raw`[\w.$/-]+[ \t][ \t|-]*`;

/** Prose says "error" too, so a level is in capitals, in brackets or before a colon. */
const UPPER_CASE_LEVEL = String.raw`(?=[A-Z][A-Z])${UPPER}(?![^\s:|[\]])`;
const PUNCTUATED_LEVEL = String.raw`\[ {0,4}(?:\w{1,30}:)?${ANY_CASE}(?= {0,8}\])|(?=[A-Za-z]+:(?: |$))${ANY_CASE}(?=:)`;
const LOWER_CASE_LEVEL = String.raw`(?:trace|debug|info|notice|warn|warning|error|fatal)(?=\s)`;

/**
 * This pattern and `BARE_LEVEL` match up to the end of the level's word. The commonest branch comes
 * first.
 */
const TIMED_LEVEL = new RegExp(
  String.raw`\[?(?:${STAMP})(?:\]?${GAP}|\])` +
    `(?:${UPPER_CASE_LEVEL}|${LOWER_CASE_LEVEL}|(?:${TAG}){0,3}?(?:${PUNCTUATED_LEVEL}|(?:${LOGGER})??${UPPER_CASE_LEVEL}))`,
  'y',
);
const BARE_LEVEL = new RegExp(
  String.raw` ?${UPPER_CASE_LEVEL}|(?:\d+ (?=\[))?(?:${TAG}){0,3}?(?:${PUNCTUATED_LEVEL}|${UPPER_CASE_LEVEL})`,
  'y',
);
const TIME = new RegExp(
  String.raw`(?:\[(${STAMP})\]:?|(${STAMP})(?::|(?=\s|$)))\s?(?:[-|] )?`,
  'y',
);
const LEADING_TIME = new RegExp(String.raw`^\[?(${STAMP})\]?`);

/** An unknown word in a level's position: `[AUDIT]`, `AUDIT [db]`, `- AUDIT -`, `AUDIT:db:`. */
const CUSTOM_LEVEL =
  /^((?:\[[^\]]{0,80}\] ?)??\[)([A-Z]{3,12})(?= *\])|^([\w.]+ - |)([A-Z]{3,12})(?= +\[| {2}| - | \||\t|:[\w.]+:)/;

function levelEnd(line: string): number {
  const first = line.charCodeAt(0);
  const mayBeTimed = (first >= 0x30 && first <= 0x39) || first === 0x5b;
  TIMED_LEVEL.lastIndex = 0;
  if (mayBeTimed && TIMED_LEVEL.test(line)) return TIMED_LEVEL.lastIndex;
  BARE_LEVEL.lastIndex = 0;
  return BARE_LEVEL.test(line) ? BARE_LEVEL.lastIndex : -1;
}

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

function levelAt(line: string, end: number): Level {
  return LEVELS_BY_HASH.get(hashBefore(line, end)) ?? null;
}

function withTime(
  stamp: string | undefined,
  rest: Omit<LogRecord, 'time'>,
  now: number,
): LogRecord {
  const time = stamp === undefined ? null : parseTimestamp(stamp, now);
  const fields = time === null && stamp ? { time: stamp, ...rest.fields } : rest.fields;
  return { time, level: rest.level, scope: rest.scope, message: rest.message, fields };
}

export const levelPrefixed: LogLayout = {
  firstCharacter: /[ \dA-Za-z[]/,
  level(line) {
    const end = levelEnd(line);
    return end < 0 ? undefined : levelAt(line, end);
  },
  read(line, now) {
    const end = levelEnd(line);
    const [opening = '', stamp] = LEADING_TIME.exec(line) ?? [];
    let start = end;
    while (start > 0 && isLetter(line.charCodeAt(start - 1))) start--;
    const { scope, message, fields } = parseLoggerFields(
      line.slice(opening.length, start),
      line.slice(end),
    );
    return withTime(stamp, { level: levelAt(line, end), scope, message, fields }, now);
  },
};

/** Parses text with a custom level, which is kept as a field. */
function parseCustomLevel(text: string): Omit<LogRecord, 'time'> | undefined {
  const [whole, tagged, bracketed, named, bare] = CUSTOM_LEVEL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const { scope, message, fields } = parseLoggerFields(
    tagged ?? named ?? '',
    text.slice(whole.length),
  );
  return { level: null, scope, message, fields: { level: bracketed ?? bare, ...fields } };
}

/**
 * A line that starts with a time but no known level. Docker and kubectl put such a time before any
 * line.
 */
export const timePrefixed: LogLayout = {
  firstCharacter: /[\d[]/,
  level(line) {
    TIME.lastIndex = 0;
    if (!TIME.test(line)) return undefined;
    const rest = line.slice(TIME.lastIndex);
    return innerLayout(rest)?.level(rest) ?? null;
  },
  read(line, now) {
    TIME.lastIndex = 0;
    const [opening = '', bracketed, stamp = bracketed] = TIME.exec(line) ?? [];
    const rest = line.slice(opening.length);
    const layout = innerLayout(rest);
    if (layout?.level(rest) !== undefined) {
      const inner = layout.read(rest, now);
      return inner.time === null ? withTime(stamp, inner, now) : inner;
    }
    const [tag = '', name, caller] =
      /^(?:\[([A-Za-z][^\]]{0,80})\]|(\S+\.go:\d+):) /.exec(rest) ?? [];
    const own = { level: null, scope: name ?? caller ?? null, message: rest.slice(tag.length) };
    return withTime(stamp, parseCustomLevel(rest) ?? { ...own, fields: {} }, now);
  },
};

function innerLayout(text: string): LogLayout | undefined {
  if (text.startsWith('{')) return json;
  return /^[\d[]/.test(text) ? levelPrefixed : logfmt;
}

/** `[AUDIT] message` and `AUDIT:app:message`. */
export const customLevel: LogLayout = {
  firstCharacter: /[A-Z[]/,
  level: (line) =>
    /^(?:\[[A-Z]{3,12}\] |[A-Z]{3,12}:[a-z_][\w.]*:)/.test(line) ? null : undefined,
  read: (line, now) =>
    withTime(
      undefined,
      parseCustomLevel(line) ?? { level: null, scope: null, message: line, fields: {} },
      now,
    ),
};
