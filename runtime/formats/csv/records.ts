import { CsvError, type Options, parse } from 'csv-parse/sync';
import type { Row } from '../page.ts';

/** The rows up to the first that cannot be read. */
export interface Cut {
  readonly rows: Row[];
  /** The index of that one's line, and whether all that it lacks is a closing quote. */
  readonly stop?: { readonly at: number; readonly isUnclosed: boolean };
}

/** How Excel is told to keep the zeros of `007`. */
const KEPT_AS_TEXT = /^="([^"]*)"$/;

/** Some programs write `\"` for a quote, and in tab-separated files a quote is often just a quote. */
function otherQuoting(text: string, separator: string): Options[] {
  return [
    ...(text.includes('\\"') ? [{ escape: '\\' }] : []),
    ...(separator === '\t' ? [{ quote: false }] : []),
  ];
}

function attempt(text: string, options: Options): string[][] | CsvError {
  try {
    return parse(text, options);
  } catch (error) {
    if (error instanceof CsvError) return error;
    throw error;
  }
}

function numbered(records: readonly string[][], from: number): { rows: Row[]; end: number } {
  let end = from;
  const rows = records.map((cells) => {
    const line = ++end;
    for (const cell of cells) if (cell.includes('\n')) end += cell.split('\n').length - 1;
    return { line, cells: cells.map((cell) => KEPT_AS_TEXT.exec(cell)?.[1] ?? cell) };
  });
  return { rows, end };
}

/** Cuts lines into cells, from the line with index `from` on. */
export function cutRecords(lines: readonly string[], from: number, separator: string): Cut {
  const own = lines.slice(from);
  // Without quotes there is nothing to parse, and this is several times as fast.
  if (!own.some((line) => line.includes('"'))) {
    const cut = (line: string): string[] => line.split(separator).map((cell) => cell.trim());
    return { rows: own.map((line, index) => ({ cells: cut(line), line: from + index + 1 })) };
  }
  const text = own.join('\n');
  const options: Options = {
    delimiter: separator,
    record_delimiter: '\n',
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
  };
  const result = attempt(text, options);
  if (Array.isArray(result)) return { rows: numbered(result, from).rows };
  const isUnclosed = result.code === 'CSV_QUOTE_NOT_CLOSED';
  for (const quoting of isUnclosed ? [] : otherQuoting(text, separator)) {
    const other = attempt(text, { ...options, ...quoting });
    if (Array.isArray(other)) return { rows: numbered(other, from).rows };
  }
  const count = Number(result.records);
  const { rows, end } = numbered(count > 0 ? parse(text, { ...options, to: count }) : [], from);
  return { rows, stop: { at: end, isUnclosed } };
}
