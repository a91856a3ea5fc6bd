import { CsvError, type Options, parse } from 'csv-parse/sync';
import type { Row } from '../table-page.ts';

/** The rows before the first one that cannot be parsed. */
export interface SplitResult {
  readonly rows: Row[];
  /**
   * The line index of the row that cannot be parsed, and whether all that it lacks is a closing
   * quote.
   */
  readonly stop?: { readonly at: number; readonly isUnclosed: boolean };
}

/** Matches `="007"`, the form that makes Excel keep leading zeros. */
const EXCEL_TEXT = /^="([^"]*)"$/;

/** Some programs write `\"` for a quote, and in tab-separated files a quote is often just a quote. */
function fallbackQuoting(text: string, separator: string): Options[] {
  return [
    ...(text.includes('\\"') ? [{ escape: '\\' }] : []),
    ...(separator === '\t' ? [{ quote: false }] : []),
  ];
}

function tryParse(text: string, options: Options): string[][] | CsvError {
  try {
    return parse(text, options);
  } catch (error) {
    if (error instanceof CsvError) return error;
    throw error;
  }
}

function withLineNumbers(records: readonly string[][], from: number): { rows: Row[]; end: number } {
  let end = from;
  const rows = records.map((cells) => {
    const line = ++end;
    for (const cell of cells) if (cell.includes('\n')) end += cell.split('\n').length - 1;
    return { line, cells: cells.map((cell) => EXCEL_TEXT.exec(cell)?.[1] ?? cell) };
  });
  return { rows, end };
}

/** Splits lines into cells, from the line with index `from` on. */
export function splitRows(lines: readonly string[], from: number, separator: string): SplitResult {
  const remaining = lines.slice(from);
  // Without quotes there is nothing to parse, and this is several times as fast.
  if (!remaining.some((line) => line.includes('"'))) {
    const splitLine = (line: string): string[] => line.split(separator).map((cell) => cell.trim());
    return {
      rows: remaining.map((line, index) => ({ cells: splitLine(line), line: from + index + 1 })),
    };
  }
  const text = remaining.join('\n');
  const options: Options = {
    delimiter: separator,
    record_delimiter: '\n',
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
  };
  const result = tryParse(text, options);
  if (Array.isArray(result)) return { rows: withLineNumbers(result, from).rows };
  const isUnclosed = result.code === 'CSV_QUOTE_NOT_CLOSED';
  for (const quoting of isUnclosed ? [] : fallbackQuoting(text, separator)) {
    const other = tryParse(text, { ...options, ...quoting });
    if (Array.isArray(other)) return { rows: withLineNumbers(other, from).rows };
  }
  const count = Number(result.records);
  const { rows, end } = withLineNumbers(
    count > 0 ? parse(text, { ...options, to: count }) : [],
    from,
  );
  return { rows, stop: { at: end, isUnclosed } };
}
