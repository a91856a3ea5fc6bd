import { stripEscapes } from '../screen/ansi.ts';
import { columnNames, withColumns } from './column-order.ts';
import { readAligned } from './columns/aligned.ts';
import { readDelimited } from './columns/delimited.ts';

/**
 * Reads aligned output, such as that of `ps` or `docker ps`, as rows keyed by its header. Cells are
 * text as printed, without colours; `columnsOf` gives the order of the columns.
 */
export function parseColumns(text: string): Record<string, string>[] {
  const lines = stripEscapes(text)
    .replace(/^\ufeff/, '')
    .split(/[\r\n]+/)
    .filter((line) => /\S/.test(line));
  if (lines.length === 0) return [];
  const { headings, rows } = readDelimited(lines) ?? readAligned(lines);
  const names = columnNames(headings);
  // Every key is the row's own before it is assigned, so `__proto__` is a column like any other.
  const blank = Object.fromEntries(names.map((name) => [name, '']));
  const records = rows.map((cells) => {
    const record = { ...blank };
    for (const [index, name] of names.entries()) record[name] = cells[index] ?? '';
    return record;
  });
  return withColumns(records, names);
}
