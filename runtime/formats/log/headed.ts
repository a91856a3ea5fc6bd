/** Lines that open with a time, a level or both, and perhaps a thread and a logger among them. */
import { json } from './json.ts';
import { SPELLINGS } from './levels.ts';
import { logfmt } from './logfmt.ts';
import { readOrigin } from './origin.ts';
import type { Layout, Level, LogRecord } from './record.ts';
import { readStamp, STAMPS } from './stamps.ts';

const WORDS = [...SPELLINGS.keys()];
const ANY_CASE = `(?:${WORDS.join('|')})`;
const UPPER = `(?:${WORDS.filter((word) => word === word.toUpperCase()).join('|')})`;

const STAMP = [STAMPS.numeric, STAMPS.clock, STAMPS.dayFirst, STAMPS.weekday].join('|');
const GAP = String.raw`[ \t|:-]+(?![ \t|:-])`;
const TAG = String.raw`\[[^\]]*\] *(?! )(?:[-|] )?`;
const LOGGER = String.raw`[\w.$/-]+[ \t][ \t|-]*`;

/** Prose says "error" too, so a level is in capitals, in brackets or before a colon. */
const SHOUTED = String.raw`(?=[A-Z][A-Z])${UPPER}(?![^\s:|[\]])`;
const MARKED = String.raw`\[ {0,4}(?:\w{1,30}:)?${ANY_CASE}(?= {0,8}\])|(?=[A-Za-z]+:(?: |$))${ANY_CASE}(?=:)`;
const AFTER_TIME = String.raw`(?:trace|debug|info|notice|warn|warning|error|fatal)(?=\s)`;

/** Both end where the level's word does. Most lines take the first branch, which is tried first. */
const TIMED_LEVEL = new RegExp(
  String.raw`\[?(?:${STAMP})(?:\]?${GAP}|\])` +
    `(?:${SHOUTED}|${AFTER_TIME}|(?:${TAG}){0,3}?(?:${MARKED}|(?:${LOGGER})??${SHOUTED}))`,
  'y',
);
const BARE_LEVEL = new RegExp(
  String.raw` ?${SHOUTED}|(?:\d+ (?=\[))?(?:${TAG}){0,3}?(?:${MARKED}|${SHOUTED})`,
  'y',
);
const TIME = new RegExp(
  String.raw`(?:\[(${STAMP})\]:?|(${STAMP})(?::|(?=\s|$)))\s?(?:[-|] )?`,
  'y',
);
const LEADING_TIME = new RegExp(String.raw`^\[?(${STAMP})\]?`);

/** A word that stands where only a level would: `[AUDIT]`, `AUDIT [db]`, `- AUDIT -`, `AUDIT:db:`. */
const OTHER_LEVEL =
  /^((?:\[[^\]]{0,80}\] ?)??\[)([A-Z]{3,12})(?= *\])|^([\w.]+ - |)([A-Z]{3,12})(?= +\[| {2}| - | \||\t|:[\w.]+:)/;

function levelEnd(line: string): number {
  const first = line.charCodeAt(0);
  const mayBeTimed = (first >= 0x30 && first <= 0x39) || first === 0x5b;
  TIMED_LEVEL.lastIndex = 0;
  if (mayBeTimed && TIMED_LEVEL.test(line)) return TIMED_LEVEL.lastIndex;
  BARE_LEVEL.lastIndex = 0;
  return BARE_LEVEL.test(line) ? BARE_LEVEL.lastIndex : -1;
}

/** Setting this bit makes a capital a small letter. */
const SMALL = 0x20;
const isLetter = (code: number): boolean => (code | SMALL) >= 0x61 && (code | SMALL) <= 0x7a;

/** A number for the word that ends here, which is far quicker to look up than a piece of the line. */
function hashBefore(text: string, end: number): number {
  let hash = 0;
  for (let at = end - 1; at >= 0; at--) {
    const code = text.charCodeAt(at);
    if (!isLetter(code)) break;
    hash = (hash * 31 + (code | SMALL)) & 0xffffff;
  }
  return hash;
}

const BY_HASH = new Map(
  Array.from(SPELLINGS, ([word, level]) => [hashBefore(word, word.length), level]),
);

function levelAt(line: string, end: number): Level {
  return BY_HASH.get(hashBefore(line, end)) ?? null;
}

function recordOf(
  stamp: string | undefined,
  rest: Omit<LogRecord, 'time'>,
  now: number,
): LogRecord {
  const time = stamp === undefined ? null : readStamp(stamp, now);
  const fields = time === null && stamp ? { time: stamp, ...rest.fields } : rest.fields;
  return { time, level: rest.level, scope: rest.scope, message: rest.message, fields };
}

export const headed: Layout = {
  opens: /[ \dA-Za-z[]/,
  level(line) {
    const end = levelEnd(line);
    return end < 0 ? undefined : levelAt(line, end);
  },
  read(line, now) {
    const end = levelEnd(line);
    const [opening = '', stamp] = LEADING_TIME.exec(line) ?? [];
    let start = end;
    while (start > 0 && isLetter(line.charCodeAt(start - 1))) start--;
    const { scope, message, fields } = readOrigin(
      line.slice(opening.length, start),
      line.slice(end),
    );
    return recordOf(stamp, { level: levelAt(line, end), scope, message, fields }, now);
  },
};

/** A level of the program's own: it stays in the fields. */
function withOtherLevel(text: string): Omit<LogRecord, 'time'> | undefined {
  const [whole, tagged, bracketed, named, bare] = OTHER_LEVEL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const { scope, message, fields } = readOrigin(tagged ?? named ?? '', text.slice(whole.length));
  return { level: null, scope, message, fields: { level: bracketed ?? bare, ...fields } };
}

/** A time and no level that we know. Docker and kubectl put such a time before any line. */
export const timed: Layout = {
  opens: /[\d[]/,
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
      return inner.time === null ? recordOf(stamp, inner, now) : inner;
    }
    const [tag = '', name, caller] =
      /^(?:\[([A-Za-z][^\]]{0,80})\]|(\S+\.go:\d+):) /.exec(rest) ?? [];
    const own = { level: null, scope: name ?? caller ?? null, message: rest.slice(tag.length) };
    return recordOf(stamp, withOtherLevel(rest) ?? { ...own, fields: {} }, now);
  },
};

function innerLayout(text: string): Layout | undefined {
  if (text.startsWith('{')) return json;
  return /^[\d[]/.test(text) ? headed : logfmt;
}

/** `[AUDIT] message` and `AUDIT:app:message`. */
export const otherLevel: Layout = {
  opens: /[A-Z[]/,
  level: (line) =>
    /^(?:\[[A-Z]{3,12}\] |[A-Z]{3,12}:[a-z_][\w.]*:)/.test(line) ? null : undefined,
  read: (line, now) =>
    recordOf(
      undefined,
      withOtherLevel(line) ?? { level: null, scope: null, message: line, fields: {} },
      now,
    ),
};
