/**
 * Finds secrets in text, however each of their characters is spelt: as itself, percent-encoded or
 * escaped as in JSON, with terminal escapes or line wraps between the characters.
 */

export interface Match {
  readonly start: number;
  readonly end: number;
}

/** A shorter text would turn up by chance: across line wraps, or as a part of a secret. */
export const MIN_PART_LENGTH = 8;

/**
 * One regular expression finds where this many first characters of any secret stand. An expression
 * for a whole secret could backtrack exponentially, as `\\` is one backslash or two.
 */
const HEAD_LENGTH = 4;
const MAX_GAP_TOKENS = 8;

const ESC = String.raw`(?:\x1b|\\u001[bB])`;
const TERMINAL_ESCAPE = String.raw`${ESC}(?:\[[0-?]{0,64}[@-~]|\([0B]|\][^\x07\x1b\n]{0,2048}(?:\x07|\x1b\\))`;
const LINE_WRAP = String.raw`\r?\n|(?:\\r)?\\n`;
const INDENT = String.raw`(?<=\n|\\n)[ \t]{1,80}(?![ \t])`;
const ESCAPE_GAP = new RegExp(TERMINAL_ESCAPE, 'y');
const ANY_GAP = new RegExp(`${TERMINAL_ESCAPE}|${LINE_WRAP}|${INDENT}`, 'y');

/** JSON within JSON doubles the backslashes at each level. */
const BACKSLASHES = String.raw`\\{1,7}`;
const SHORT_SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  ' ': [String.raw`\+`, String.raw`\r?\n`],
  '"': [`${BACKSLASHES}"`, '""'],
  "'": [`${BACKSLASHES}'`, "''"],
  '/': [`${BACKSLASHES}/`],
  '\\': [String.raw`\\{2}`, String.raw`\\{4}`],
  '\b': [`${BACKSLASHES}b`],
  '\f': [`${BACKSLASHES}f`],
  '\n': [`${BACKSLASHES}n`, String.raw`\r\n`],
  '\r': [`${BACKSLASHES}r`],
  '\t': [`${BACKSLASHES}t`],
};

export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function hexPattern(code: number, digits: number): string {
  const hex = code.toString(16).padStart(digits, '0');
  return hex.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
}

const spellingCache = new Map<string, readonly RegExp[]>();

function spellingsOf(character: string): readonly RegExp[] {
  const cached = spellingCache.get(character);
  if (cached) return cached;
  const percent = [...Buffer.from(character)].map((byte) => `%(?:25)?${hexPattern(byte, 2)}`);
  const json = character
    .split('')
    .map((unit) => `${BACKSLASHES}u${hexPattern(unit.charCodeAt(0), 4)}`);
  const spellings = [
    escapePattern(character),
    percent.join(''),
    json.join(''),
    ...(SHORT_SPELLINGS[character] ?? []),
  ].map((source) => new RegExp(source, 'y'));
  spellingCache.set(character, spellings);
  return spellings;
}

interface Needle {
  readonly characters: readonly string[];
  /** One thing that may stand between two characters. */
  readonly gap: RegExp;
}

function headPattern({ characters, gap }: Needle): string {
  return characters
    .slice(0, HEAD_LENGTH)
    .map((character) => spellingsOf(character).map(({ source }) => source))
    .map((sources) => `(?:${sources.join('|')})`)
    .join(`(?:${gap.source}){0,${MAX_GAP_TOKENS}}`);
}

/** Where a sticky pattern's match at `at` ends, or -1. */
function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/**
 * Where a needle ends whose character `first` stands at `start`, or -1. Every reading of the text
 * advances together, a character at a time, so nothing is tried twice. With `mayBeCut`, the end of
 * the text also ends a match.
 */
function matchEnd(
  { characters, gap }: Needle,
  first: number,
  text: string,
  start: number,
  mayBeCut: boolean,
): number {
  let offsets = [start];
  for (let index = first; index < characters.length; index++) {
    const isLongEnough = index - first >= MIN_PART_LENGTH;
    if (mayBeCut && isLongEnough && offsets.includes(text.length)) return text.length;
    const spellings = spellingsOf(characters[index] ?? '');
    const maxGaps = index === first ? 0 : MAX_GAP_TOKENS;
    const next: number[] = [];
    for (let at of offsets) {
      for (let gaps = 0; gaps <= maxGaps && at >= 0; gaps++, at = endOf(gap, text, at)) {
        for (const spelling of spellings) {
          const end = endOf(spelling, text, at);
          if (end >= 0 && !next.includes(end)) next.push(end);
        }
      }
    }
    if (next.length === 0) return -1;
    offsets = next;
  }
  return Math.max(...offsets);
}

const NO_MATCHES: readonly Match[] = [];

export class SecretMatcher {
  private readonly needles: readonly Needle[];
  private readonly heads: RegExp;

  constructor(texts: Iterable<string>) {
    this.needles = [...texts].map((text) => ({
      characters: [...text],
      gap: text.length >= MIN_PART_LENGTH ? ANY_GAP : ESCAPE_GAP,
    }));
    this.heads = new RegExp([...new Set(this.needles.map(headPattern))].join('|') || '(?!)', 'g');
  }

  /**
   * The stretches of text that spell a secret, in order, with those that overlap merged. An excerpt,
   * such as the lines that a stream holds, may also begin or end in the middle of one.
   */
  find(text: string, isExcerpt = false): readonly Match[] {
    const { heads, needles } = this;
    heads.lastIndex = 0;
    let head = heads.exec(text);
    if (!head && !isExcerpt) return NO_MATCHES;
    const matches: Match[] = [];
    const add = (start: number, end: number): void => {
      const last = matches.at(-1);
      if (!last || start >= last.end) matches.push({ start, end });
      else if (end > last.end) matches[matches.length - 1] = { start: last.start, end };
    };
    const cutEnd = isExcerpt ? this.endOfCutSecret(text) : -1;
    if (cutEnd > 0) add(0, cutEnd);
    /** Where each needle's last match ended. */
    const ends: number[] = [];
    for (; head; head = heads.exec(text)) {
      for (const [index, needle] of needles.entries()) {
        if (head.index < (ends[index] ?? 0)) continue;
        const end = matchEnd(needle, 0, text, head.index, isExcerpt);
        if (end < 0) continue;
        ends[index] = end;
        add(head.index, end);
      }
      heads.lastIndex = head.index + 1;
    }
    return matches;
  }

  /** Where the rest of a secret ends that began before the text, or -1. */
  private endOfCutSecret(text: string): number {
    const [opening] = text;
    let end = -1;
    for (const needle of this.needles) {
      const { characters } = needle;
      for (let first = 1; first <= characters.length - MIN_PART_LENGTH; first++) {
        if (characters[first] === opening)
          end = Math.max(end, matchEnd(needle, first, text, 0, true));
      }
    }
    return end;
  }
}
