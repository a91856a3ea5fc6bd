/** Recognises output that has no header and whose columns leave no doubt, such as that of `du`. */
import { MAX_PROBE_ROWS } from './check-header.ts';
import { columnsOf, hasDoubtfulCells } from './doubtful-cells.ts';
import { isHeaderLikeRow, isMost } from './header-like-row.ts';
import { findCells, withoutTotal } from './headerless.ts';
import {
  hasValues,
  isGroupLine,
  isLabelledValue,
  isNames,
  isNumeric,
  isPadded,
  isPlaceholder,
  isValue,
  splitWords,
} from './line-kinds.ts';
import type { OutputLine } from './output-lines.ts';

/** Undefined for a cell that says nothing, or that mixes digits and letters as `1m3s` does. */
function isNumberCell(cell: string): boolean | undefined {
  // `ls -l` gives older files a year in place of the time.
  if (/^(?:19|20)\d\d$/.test(cell)) return undefined;
  if (isNumeric(cell)) return !cell.includes(':');
  return cell === '' || isPlaceholder(cell) || /\d/.test(cell) ? undefined : false;
}

/** Whether the first cell is a number if all the others are, and is none if none of them is. */
function startsAlike(column: readonly string[]): boolean {
  const [first, ...rest] = column.map(isNumberCell);
  const known = rest.filter((isNumber) => isNumber !== undefined);
  return first === undefined || known.length === 0 || known.includes(first);
}

/** Whether a word is followed by rising numbers, which may head a cross table: `q 0.5 0.9 0.99`. */
function mayBeSeries([label = '', ...rest]: readonly string[]): boolean {
  const rises = (cell: string, at: number): boolean => Number(cell) > Number(rest[at - 1] ?? -1);
  return !isNumeric(label) && rest.length > 1 && rest.every(rises);
}

export function isPlainList(all: readonly OutputLine[]): boolean {
  const lines = withoutTotal(all.slice(0, MAX_PROBE_ROWS));
  const texts = lines.map(({ text }) => text);
  const [top = ''] = texts;
  if (!hasValues(top) || (isGroupLine(top) && !/\d/.test(top))) return false;
  if (isMost(texts, isLabelledValue)) return false;
  if (lines.some(({ underline, isAfterBlank }, at) => underline || (at > 0 && isAfterBlank)))
    return false;
  // A lone line of words is more likely a message.
  if (all.length === 1 && !isPadded(top) && !splitWords(top).every(isValue)) return false;
  const rows = findCells(texts) ?? [];
  const [first = [], ...rest] = rows;
  const columns = columnsOf(rows);
  const isHeader = (cells: readonly string[], at: number): boolean =>
    isPadded(texts[at] ?? '') && !cells.includes('') && isNames(texts[at] ?? '');
  if (columns.length < 2 || rows.some(isHeader) || mayBeSeries(first)) return false;
  if (hasDoubtfulCells(texts, rows)) return false;
  const others = rest.map((cells, line) => ({ cells, line }));
  return columns.every(startsAlike) && isHeaderLikeRow(top, first, others);
}
