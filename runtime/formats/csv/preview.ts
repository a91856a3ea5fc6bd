/** A simplified copy of the top of a CSV file, on which each possible separator can be tried. */
import { escapePattern } from '../mask.ts';
import type { Line } from '../table-page.ts';

export const SEPARATORS = [',', ';', '\t', '|'];

const MAX_PREVIEW_LINES = 100;
const MAX_PREVIEW_CHARACTERS = 1024 * 1024;

/** A line of the preview, split at one separator. */
export interface PreviewRow extends Line {
  readonly cells: readonly string[];
  /** How many cells there are, up to the last that is not empty. */
  readonly usedCells: number;
  readonly isAfterBlank: boolean;
}

export function isComment(text: string): boolean {
  return text.startsWith('#');
}

/** Returns the first rows from index `from` on, each on one line, with quoted separators replaced. */
export function previewOf(lines: readonly string[], from: number, separator = ''): Line[] {
  let end = from;
  for (let count = 0; end < lines.length && count < MAX_PREVIEW_LINES; end++) {
    if (/^[^#\s]|^\s+\S/.test(lines[end] ?? '') || end - from > 100 * MAX_PREVIEW_LINES) count++;
  }
  const marks = `[${SEPARATORS.join('')}${escapePattern(separator)}]`;
  const quoted = new RegExp(`"(?<=(?:^|${marks}) {0,40}")([^"]*(?:""[^"]*)*)(?:"|$(?![^]))`, 'gm');
  const inside = new RegExp(`${marks}|#`, 'g');
  const text = lines
    .slice(from, end)
    .join('\n')
    .slice(0, MAX_PREVIEW_CHARACTERS)
    .replaceAll('\0', ' ')
    .replace(quoted, (_, cell: string) => cell.replace(inside, '_').replaceAll('\n', '\0'));
  let next = from + 1;
  return text.split('\n').map((record) => {
    const line = next;
    next += record.split('\0').length;
    return { text: record, line };
  });
}

/** Splits a preview into cells, and leaves out its empty rows. */
export function splitPreview(lines: readonly Line[], separator: string): PreviewRow[] {
  let isAfterBlank = false;
  return lines.flatMap(({ text, line }) => {
    const cells = text.split(separator).map((cell) => cell.trim());
    const usedCells = cells.findLastIndex(Boolean) + 1;
    const row = { text, line, cells, usedCells, isAfterBlank };
    isAfterBlank = usedCells === 0;
    return usedCells === 0 ? [] : [row];
  });
}
