/**
 * Finds the level and the time among a line's leading fields. The search stops where the message
 * starts, so that a word in it is not taken for a level.
 */
import type { LevelName } from '../../../schema/names.ts';
import { LEVEL_SPELLINGS, levelOfLetter } from './levels.ts';
import { matchAt } from './record.ts';
import { TIMESTAMP, UNIX_TIME } from './timestamps.ts';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The span is that of the level's word. */
export interface Header extends Span {
  readonly level: LevelName;
  readonly stamp: Span | undefined;
}

/** What the fields so far were. */
interface Scan {
  stamp: Span | undefined;
  /** Whether `stamp` is a `TIMESTAMP`, and not merely like one. */
  isStampKnown: boolean;
  /** Fields since the stamp that could be part of a sentence, and those that could not. */
  words: number;
  names: number;
  /** Whether every field since the stamp was in brackets, or a number. */
  hasOnlyTags: boolean;
}

const MAX_FIELDS = 12;
/** Indented text continues a record, unless the spaces pad a short first field, or a date follows. */
const PADDED =
  /^(?: (?:[A-Z]{2}|\[|\d+\(|\d\d:\d\d:\d\d)| {2,3}[A-Z]{4,5} {2}| {1,8}\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:)/;

const GAP = /[ \t|:,\]!#*\p{So}-]*/uy;
const STAMP = new RegExp(String.raw`[[<]?(${TIMESTAMP})(?![A-Za-z\d])`, 'y');
const UNIX_STAMP = new RegExp(String.raw`\[?(${UNIX_TIME})`, 'y');
/** A clock, a year or a long count, in a field that starts with a digit or is in brackets. */
const LIKE_TIME = /^(?:\d|\[)(?:.*\d)?(?:[:h]\d\d(?![\d\]])|\d{8})|^\[?(?:19|20)\d\d(?![\d\]]|$)/;
const LIKE_DATE = /\d[^\d[\]]{1,12}\d[^[\]]{0,12}$/;
const TAG =
  /\[(?:[^[\]]|\[[^[\]]{0,80}\]){0,200}\]|\[[^\]]{0,200}\]|\([^()]{0,80}\)|\{[^{}"]{0,80}\}/y;
const BARE_FIELD =
  /(?:[^\s|[\]:"]|:(?![A-Z]{4,8}[: ]|\d{4}-|[a-z]{4,7} +\d{4}-)){1,200}(?=[\s|[\]:])/y;
/** What separates columns, and not the words of a sentence. */
const COLUMN_BREAK = /\t| ?[|[]| {2}| [-:] |:\S/y;
const TAG_OR_LABEL = / (?:\[|[A-Za-z]{1,12}: )/y;
/** A name that starts no sentence: in lower case, with a line number, or in camel case as `LogNet:` is. */
const PROGRAM = /^[a-z]|:\d+:$|^[A-Z][a-z]+[A-Z]\w*(?<!Error|Exception|Warning):$/;
const NAME_AND_COLON = / [A-Z][\w.]{1,80}: /y;
const WORD = /^\p{L}[\p{L}']*[.,:;!?]?$/u;
/** Fields that show the message to have begun, or the line to be logfmt. */
const MESSAGE_START =
  /^(?:(?:an?|the|no|not|any|got|has|is|on|in|with|found|GET|POST|PUT|DELETE)$|(?:level|lvl|msg)=)/i;

/** `[warn]`, `<Error>`, `[core:error]`, `[main/INFO]`, or `[INFO` before a time. */
const ENCLOSED_LEVEL =
  /([[<] {0,4}(?:[\w.]{1,60}[:#]|[\w #-]{1,40}\/(?=[A-Z]{4}))?)([A-Za-z]+)(?= {0,8}[\]>]|(?<=\[[VIWEF]):[a-z]|(?<=[A-Z]) +\d\d)/y;
const BARE_LEVEL = /([A-Za-z]+)(?:(?<=DEBUG)\d)?(?![^\s:|[\]!*])/y;
/** Levels that messages use as ordinary words, even in capitals. */
const EVERYDAY = /^(?:OK|FAIL|FAILED|SUCCESS|LOG|FINE|ALERT)$/;
const LOWER_CASE = /^(?:trace|debug|info|notice|warn|warning|error|fatal)$/;
/** Yarn and others: `error Command failed`. A sentence would have its capital first. */
const BEFORE_SENTENCE = /^(?:error|warning|info) [A-Z]/;
/** A message starts with `error while …`, and after a level does not start with `while`. */
const REST_OF_PHRASE = / (?:when|while|in|on|from|for|at|of|during|with|is|was|occurr?ed) /y;
/** Go's `log` writes no level, and its messages often start as `error reading …` does. */
const GO_ERROR = /^\d{4}\/\d\d\/\d\d \S+ error (?:[a-z]+ing|[a-z]+:) /;
/** The end of a column; or a file, a pid, a class or a code, which no sentence has after `I`. */
const AFTER_LETTER =
  /!| {2}| \|| \[|\t| [\w./-]{1,200}:\d+\]| \d+ \d+\]| (?:\w+\.){2,20}[A-Z]| [A-Z][A-Z_\d]{2,20}(?:: | +\[)/y;

function enclosedLevel(line: string, at: number, scan: Scan): Header | undefined {
  const [whole = '', opening = '', word = ''] = matchAt(ENCLOSED_LEVEL, line, at) ?? [];
  if (word === '' || scan.words > 0 || !(scan.stamp || scan.hasOnlyTags)) return undefined;
  const end = at + whole.length;
  const isBesideTime = line.charAt(end) === ' ' ? matchAt(STAMP, line, end + 1) : scan.isStampKnown;
  const level =
    LEVEL_SPELLINGS.get(word) ??
    (isBesideTime ? levelOfLetter(word) : undefined) ??
    // MySQL's own words, which elsewhere name a component or start a remark.
    (word === 'Note' && scan.stamp ? 'notice' : undefined) ??
    (word === 'System' && line.startsWith('] [MY-', end) ? 'info' : undefined);
  return level && { level, start: at + opening.length, end, stamp: scan.stamp };
}

function isBeforeTime(line: string, end: number): boolean {
  return matchAt(STAMP, line, end + (matchAt(GAP, line, end)?.[0].length ?? 0)) !== null;
}

/** Prose says "error" too, so a level is in capitals, before a colon, or in a column of its own. */
function isLevelField(word: string, line: string, end: number, scan: Scan): boolean {
  const { stamp, isStampKnown, words, names, hasOnlyTags } = scan;
  if (!stamp && !hasOnlyTags) {
    // After a program's name: in capitals, as in `log4j:WARN`, or before the time.
    const isJoined = line.charAt(end - word.length - 1) === ':';
    const isMarked = (isJoined || names === 1) && word === word.toUpperCase();
    const isAlone = words + names === 1 && word.length > 1 && !EVERYDAY.test(word.toUpperCase());
    return isAlone && (isMarked || isBeforeTime(line, end));
  }
  // CUPS: `E [15/Jan/2024:12:00:00 +0100] message`
  const next = line.charAt(end);
  if (end === 1) return /^. ?\[/.test(line) && isBeforeTime(line, end);
  if (word.length === 1) return isStampKnown && words === 0 && !!matchAt(AFTER_LETTER, line, end);
  if (next === '!') return false;
  if (word === word.toUpperCase()) {
    if (next === ':' || !EVERYDAY.test(word)) return words <= 1;
    return stamp ? words + names <= 1 : names === 0;
  }
  if (words > 0) return false;
  if (next === ':') return (stamp !== undefined || names === 0) && line.charAt(end + 1) <= ' ';
  if (!stamp && names === 0 && line.startsWith(' : ', end)) return true;
  if (!isStampKnown) return end === word.length && BEFORE_SENTENCE.test(line);
  if (matchAt(COLUMN_BREAK, line, end)) return !EVERYDAY.test(word.toUpperCase());
  const followsStamp = !/\w/.test(line.slice(stamp?.end, end - word.length));
  const isPhrase = matchAt(REST_OF_PHRASE, line, end) !== null || GO_ERROR.test(line);
  const known = matchAt(NAME_AND_COLON, line, end) ? word.toLowerCase() : word;
  return followsStamp && next === ' ' && LOWER_CASE.test(known) && !isPhrase;
}

function bareLevel(line: string, at: number, scan: Scan): Header | undefined {
  const [whole = '', word = ''] = matchAt(BARE_LEVEL, line, at) ?? [];
  const level = LEVEL_SPELLINGS.get(word) ?? levelOfLetter(word);
  const end = at + whole.length;
  if (!level || !isLevelField(word, line, end, scan)) return undefined;
  return { level, start: at, end, stamp: scan.stamp };
}

/** Counts a field that is neither the time nor the level. Returns false if it is the message's. */
function countField(field: string, line: string, end: number, scan: Scan): boolean {
  if (MESSAGE_START.test(field)) return false;
  // A program's name, as in `haproxy: [WARNING]` and `gzip: warning:`, is no part of the message.
  const isProgram = field.endsWith(':') && scan.words === 0 && PROGRAM.test(field);
  if (isProgram && matchAt(TAG_OR_LABEL, line, end)) return true;
  const isWord = WORD.test(field);
  // Capitals after other fields are the names of facilities, and otherwise a shouted sentence.
  const isFacility = (scan.names > 0 || !!scan.stamp?.start) && field === field.toUpperCase();
  if (isWord && !isFacility && !(scan.stamp && matchAt(COLUMN_BREAK, line, end))) scan.words++;
  else if (scan.isStampKnown && scan.words > 0 && !/^[A-Za-z]\w*\./.test(field)) return false;
  else scan.names++;
  scan.hasOnlyTags &&= /^\d+(?:\.\d+)?$/.test(field);
  return scan.words <= (scan.isStampKnown ? 1 : 2);
}

function setStamp(scan: Scan, start: number, end: number, isStampKnown: boolean): void {
  Object.assign(scan, { stamp: { start, end }, isStampKnown, words: 0, names: 0 });
}

export function findHeader(line: string): Header | undefined {
  const hasOnlyTags = !line.startsWith('-');
  const scan: Scan = { stamp: undefined, isStampKnown: false, words: 0, names: 0, hasOnlyTags };
  if (line.startsWith(' ') && !PADDED.test(line)) return undefined;
  for (let count = 0, at = 0; count < MAX_FIELDS; count++) {
    at += matchAt(GAP, line, at)?.[0].length ?? 0;
    const [opening, stamp] =
      matchAt(STAMP, line, at) ?? (at === 0 ? matchAt(UNIX_STAMP, line, at) : null) ?? [];
    if (opening && stamp) {
      // Of two times, one that starts the line is an envelope.
      if (scan.isStampKnown && (scan.stamp?.start ?? 0) <= 1) return undefined;
      // A clock after a date that could not be read must not be taken for today's.
      const isKnown = !(/^\d\d?:/.test(stamp) && LIKE_DATE.test(line.slice(0, at)));
      at += opening.length;
      setStamp(scan, isKnown ? at - stamp.length : 0, at, isKnown);
      continue;
    }
    const header = enclosedLevel(line, at, scan) ?? bareLevel(line, at, scan);
    if (header) return header;
    const tag = matchAt(TAG, line, at)?.[0];
    const field = tag ?? matchAt(BARE_FIELD, line, at)?.[0];
    if (field === undefined) return undefined;
    at += field.length;
    if (!tag && !countField(field, line, at, scan)) return undefined;
    if (!scan.isStampKnown && LIKE_TIME.test(field)) setStamp(scan, 0, at, false);
  }
  return undefined;
}
