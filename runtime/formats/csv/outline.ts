/** The top of a file, simplified so that it can be split at any separator to see what comes of it. */
import { escapePattern } from '../mask.ts';
import type { Line } from '../page.ts';

export const SEPARATORS = [',', ';', '\t', '|'];

const JUDGED_LINES = 100;
const JUDGED_CHARACTERS = 1024 * 1024;

/** A line of the outline, split. */
export interface Sketch extends Line {
  readonly cells: readonly string[];
  /** How many cells there are, up to the last that is not empty. */
  readonly used: number;
  readonly isAfterBlank: boolean;
}

export function isComment(text: string): boolean {
  return text.startsWith('#');
}

/** The first records from index `from` on, each on one line, with no separator inside its quotes. */
export function outline(lines: readonly string[], from: number, separator = ''): Line[] {
  let end = from;
  for (let count = 0; end < lines.length && count < JUDGED_LINES; end++) {
    if (/^[^#\s]|^\s+\S/.test(lines[end] ?? '') || end - from > 100 * JUDGED_LINES) count++;
  }
  const marks = `[${SEPARATORS.join('')}${escapePattern(separator)}]`;
  const quoted = new RegExp(`"(?<=(?:^|${marks}) {0,40}")([^"]*(?:""[^"]*)*)(?:"|$(?![^]))`, 'gm');
  const inside = new RegExp(`${marks}|#`, 'g');
  const text = lines
    .slice(from, end)
    .join('\n')
    .slice(0, JUDGED_CHARACTERS)
    .replaceAll('\0', ' ')
    .replace(quoted, (_, cell: string) => cell.replace(inside, '_').replaceAll('\n', '\0'));
  let next = from + 1;
  return text.split('\n').map((record) => {
    const line = next;
    next += record.split('\0').length;
    return { text: record, line };
  });
}

/** Splits an outline, and leaves out its empty rows. */
export function sketch(lines: readonly Line[], separator: string): Sketch[] {
  let isAfterBlank = false;
  return lines.flatMap(({ text, line }) => {
    const cells = text.split(separator).map((cell) => cell.trim());
    const used = cells.findLastIndex(Boolean) + 1;
    const row = { text, line, cells, used, isAfterBlank };
    isAfterBlank = used === 0;
    return used === 0 ? [] : [row];
  });
}
