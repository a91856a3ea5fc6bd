/** What a word or a line of command output looks like, judged by its text alone. */

export const BAR = /[|│┃║]/;

/** The time with which sysstat's tools start every line, the header too. */
const TIMESTAMP = /^\d\d[:.]\d\d[:.]\d\d(?: [AP]M)?(?= )/;

/** A date with its time: `2024-03-05 10:15`, `Tue Mar  5 10:15` or `Mar  5  2023`. */
export const DATE =
  /\d{4}-\d\d-\d\d \d\d:\S+|(?:[A-Z][a-z]{2} ){1,2} ?\d\d? +(?:\d\d:\d\d(?::\d\d \d{4})?|\d{4})(?!\S)/g;

const MAX_MESSAGE_LENGTH = 300;

const VALUE_PATTERNS = [
  /^[-+(<[]?\d[\d.,:/-]*[%a-z]{0,3}[)\],:]?$/, // A number, date or time
  /^(?:[.~]{0,2}\/[^/]|[a-z]+:\/\/)/, // A path or URL
  /\d[.:]\d+[.:]\d|\d:\d\d|::|:\d+:/, // An address or version
  /^(?:0x)?(?=[a-f]*\d)[\da-f]{7,}$/, // A hash
  /^[-dlcbps](?:[-r][-w][-xst]){3}/, // A file's mode
  /[=→]/, // A setting, or a legend's entry
];
const VALUE = new RegExp(VALUE_PATTERNS.map(({ source }) => source).join('|'), 'i');
const PLACEHOLDER = /^(?:-+|\?|\*|n\/a|<\w+>)$/i;
const UNIT =
  /^(?:[kKMGTP]i?B|[BKMG%]|bytes|[mµun]?s|(?:sec|second|min|minute|hour|day|week|month|year)s?|ago)$/;
/** Numbers that name a column: a year, a month or day, a percentile, a period, a version, an interrupt. */
const NUMERIC_LABEL =
  /^(?:(?:19|20)\d\d(?:-\d\d){0,2}|\d+(?:\.9+)?%|\d+(?:[smhdwy]|min|th|\/s)|v\d[\d.]*)$/;

/**
 * Whether a line is a horizontal rule. Lone dashes are not one: they are how many tools write
 * "none".
 */
export function isRule(line: string): boolean {
  return /^[\s\-=+|:\u2500-\u257f]+$/.test(line) && /[-=─━═]{3}/.test(line);
}

export function isNumeric(word: string): boolean {
  return /^[-+]?\d[\d.,:]*[%a-z]{0,3}$/i.test(word);
}

/** Whether a word is data, and so is unlikely to name a column. */
export function isValue(word: string): boolean {
  return VALUE.test(word.slice(0, 100));
}

/** Whether a word is one that follows a number in the same cell, as in `4.7 GB` and `2 days ago`. */
export function isUnit(word: string): boolean {
  return UNIT.test(word);
}

/** Whether a line gives one value after a label, as `Total online memory:  24G` does. */
export function isLabelledValue(line: string): boolean {
  return /^\s*[^\s:=][^:=]{0,60}(?::| =)\s+\S+(?: \S+)*\s*$/.test(line);
}

export function isPlaceholder(word: string): boolean {
  return PLACEHOLDER.test(word);
}

export function isNumericLabel(word: string): boolean {
  return NUMERIC_LABEL.test(word);
}

export function splitWords(line: string): string[] {
  return line.trim().split(/\s+/);
}

/** Whether a line has a tab or several spaces between two words, as a sentence would not. */
export function isPadded(line: string): boolean {
  return /\t|\s\s/.test(line.trim());
}

export function hasTimestamp(line: string): boolean {
  return TIMESTAMP.test(line);
}

/** A header with a heading in place of its time, which differs each time that it is printed. */
export function withTimeHeading(header: string): string {
  return header.replace(TIMESTAMP, (time) => 'time'.padEnd(time.length));
}

export function hasValues(line: string): boolean {
  return splitWords(withTimeHeading(line)).some(isValue);
}

/** Whether a line names groups of columns, as `--memory--` does above the header of `vmstat`. */
export function isGroupLine(line: string): boolean {
  return /--[a-z][\w/ ]{0,30}--/i.test(line);
}

/** Whether every word of a line could be part of a heading. */
export function isNames(line: string): boolean {
  const text = withTimeHeading(line);
  // Most rows have a plain number, which is quicker to find than their words.
  if (/(?:^|\s)\d+(?:\s|$)/.test(text) || isGroupLine(text)) return false;
  const words = splitWords(text);
  if (words.length > 3 && /[a-z]{4}\.$/.test(words.at(-1) ?? '')) return false;
  // The first of several headings may label the line, as `avg-cpu:` does.
  const isLabelled = words[0]?.endsWith(':') && isPadded(text.replace(/\S+/, ''));
  // `mpstat` heads the rate of each interrupt with its number.
  const isRate = (word: string): boolean => text !== line && /^\d+\/s$/.test(word);
  return words.slice(isLabelled ? 1 : 0).every((word) => isName(word) || isRate(word));
}

function isName(word: string): boolean {
  if (/[:,]$|^[|│]$/.test(word) || isPlaceholder(word)) return false;
  return !isValue(word) || /^\d+m$/.test(word);
}

/** Whether a line is set as a header is, and not as a title: padded, or in capitals. */
export function isHeaderStyle(line: string): boolean {
  return isPadded(line) || (!/[a-z]/.test(line) && /\S\s+\S/.test(line));
}

/** Whether a line introduces what follows it, as `Key to Flags:` does. */
export function isCaption(line: string): boolean {
  return /^ ?\p{L}+(?: \p{L}+)+:$/u.test(line);
}

export function isSentence(line: string): boolean {
  return /[a-z'"]\.$/.test(line) && !isPadded(line) && splitWords(line).length > 3;
}

/**
 * Whether a line is worded as a message, and not as headings: it ends as a sentence does, starts
 * with a label or a negation, or has a capital only at the start of several words.
 */
export function isMessage(line: string): boolean {
  if (line.length > MAX_MESSAGE_LENGTH || isHeaderStyle(line) || BAR.test(line)) return false;
  const text = line.trim();
  const isNegative = /(?:^| )(?:[Nn]ot?|[Nn]othing) [a-z]/.test(text);
  return isNegative || / .*\p{Ll}[.!]$|^\p{L}+: |^\p{Lu}\p{Ll}+(?: \p{Ll}+){2,}$/u.test(text);
}

/** Whether a line counts the rows above it, as `(1 row)` and `2 rows in set (0.01 sec)` do. */
export function isRowCount(line: string): boolean {
  return /^(?:\(\d+ \p{L}+(?: affected)?\)|\d+ rows? (?:in set|selected).*|\d+ [a-z ]+ listed\..*)$/u.test(
    line.trim(),
  );
}

/** Whether a line is a legend's entry (`LOAD = …`), or only labelled figures (`Found: 2`). */
export function isLegend(line: string): boolean {
  return /^\s*(?:\w+: +)?\w+ +[=→] \S+ \S|^(?:[A-Z][\w /]{0,30}: \d[\d./]*(?:\s+|$)){2,9}$/.test(
    line,
  );
}
