/** Detects whether text is a table. The parsers cannot do this: they make a table of any input. */

import { parseColumns } from '../../formats/columns.ts';
import { columnNames } from '../../formats/table.ts';
import { isNumeric } from '../../widgets/parts/data/command-output.ts';

const MAX_HEADING_LENGTH = 24;

/**
 * Whether text is like a column heading (`PID`, `%CPU`, `Mounted on`), and not a value or the start
 * of a sentence.
 */
function isHeading(text: string): boolean {
  const isWords = /^[\p{L}%#_][\p{L}\d%#_ ()/.:-]*$/u.test(text) && !/[:.]$|\d:\d/.test(text);
  return (isWords || /^\d+[KM]?-\p{L}+$/u.test(text)) && text.length <= MAX_HEADING_LENGTH;
}

export function isCsv([header = '', ...rows]: readonly string[]): boolean {
  return [',', ';', '\t'].some((separator) => {
    const cellsOf = (line: string): string[] => line.replace(/"[^"]*"/g, 'text').split(separator);
    const headings = cellsOf(header);
    const isEven = rows.length > 0 && rows.every((row) => cellsOf(row).length === headings.length);
    return isEven && headings.length > 1 && headings.every(isHeading);
  });
}

/** Whether lines stand in columns under a header, as those of `ps`, `df` and `kubectl get` do. */
export function hasColumns(lines: readonly string[]): boolean {
  const [first = ''] = lines;
  // With nothing to list, such programs print the header alone.
  if (lines.length === 1) return /^[A-Z][A-Z /()-]* {2}[A-Z][A-Z /()-]*$/.test(first.trim());
  if (lines.filter((line) => /\S {2,}\S/.test(line)).length * 2 < lines.length) return false;
  try {
    const rows = parseColumns(lines.join('\n'));
    const headings = columnNames(rows);
    const cells = rows.flatMap((row) => headings.map((heading) => row[heading]));
    const isFilled = cells.filter(Boolean).length >= cells.length * 0.6;
    // A table that leaves out the lines above its header, as it would for `top`, is not the whole output.
    const isWhole = rows.length >= lines.length - 2;
    const isHeader = headings.length > 1 && headings.every(isHeading) && !headings.some(isNumeric);
    return rows.length > 0 && isHeader && isFilled && isWhole;
  } catch {
    return false;
  }
}
