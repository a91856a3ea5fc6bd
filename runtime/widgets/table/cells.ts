/** Formats a table's cells. */

import { formatBytes, formatFixed, formatNumber } from '../../formats/format-number.ts';
import { columnDecimal, type Decimal, toNumber } from '../../formats/number.ts';
import { type Alignment, type Line, lineText, span } from '../../screen/line.ts';
import { mergeStyles, PLAIN, type Style } from '../../screen/style.ts';
import { isNumeric } from '../parts/data/command-output.ts';
import { isBlank, isText } from '../parts/data/read-numbers.ts';
import { joinPhrases } from '../parts/describe.ts';
import {
  isBytes,
  numberLine,
  thresholdReached,
  thresholdStyle,
  unitSuffix,
} from '../parts/number-format.ts';
import { shortLine, shortText } from '../parts/short-text.ts';
import type { Column, TableData } from './columns.ts';

/**
 * The format inferred from a column's values. It is kept across samples, so that it stays stable.
 */
export interface InferredFormat {
  isNumeric: boolean;
  decimals: number;
}

/** A column with the functions that format its cells. */
export interface ColumnFormatter extends Column {
  readonly isNumeric: boolean;
  readonly align: Alignment;
  readonly footer: Line | undefined;
  lineAt(index: number): Line;
  describeAt(index: number): string;
  styleAt(index: number): Style | undefined;
}

/** A number with more decimals than this is taken to be computed, and may be rounded. */
const MAX_LITERAL_DECIMALS = 6;
const MAX_DECIMALS = 8;

function decimalsOf(number: number): number {
  if (Number.isInteger(number)) return 0;
  const count = (text: string): number =>
    text.includes('e') ? Infinity : (text.split('.')[1]?.length ?? 0);
  const written = count(String(Number(number.toPrecision(15))));
  return written <= MAX_LITERAL_DECIMALS ? written : count(formatNumber(number));
}

export function isEmptyCell(value: unknown): boolean {
  return typeof value !== 'number' && isBlank(value);
}

function inferFormat(inferred: InferredFormat, values: readonly unknown[]): void {
  const filled = values.filter((value) => !isEmptyCell(value));
  if (filled.length > 0)
    inferred.isNumeric = filled.filter(isNumeric).length >= 0.9 * filled.length;
  for (const value of filled) {
    const decimals = typeof value === 'number' ? decimalsOf(value) : 0;
    if (decimals <= MAX_DECIMALS) inferred.decimals = Math.max(inferred.decimals, decimals);
  }
}

/** `exampleRows` are the indexes of the rows from which the column's format is inferred. */
export function createFormatter(
  column: Column,
  { items }: TableData,
  exampleRows: readonly number[],
  inferred: InferredFormat,
  decimal: Decimal | undefined,
): ColumnFormatter {
  const { id, title, options, valueAt } = column;
  const { unit, format, thresholds, style, footer } = options;
  inferFormat(inferred, exampleRows.map(valueAt));
  const markWidth = Math.max(0, ...(thresholds ?? []).map(({ mark = '' }) => mark.length));
  const isFormatted = Boolean(unit || format);

  let mark: { readonly decimal: Decimal | undefined } | undefined;
  function parseNumber(value: unknown): number | null {
    if (!isText(value) || !/[.,]/.test(shortText(value))) return toNumber(value);
    mark ??= { decimal: decimal ?? columnDecimal(valuesOf(column, items.length)) };
    return toNumber(value, mark.decimal);
  }

  function formatValue(value: unknown): Line {
    const isWhole = Number.isSafeInteger(value) && inferred.decimals === 0;
    if (isWhole && !isFormatted) return [span(String(value))];
    const number = isFormatted || typeof value === 'number' ? parseNumber(value) : null;
    if (number === null) return shortLine(value);
    if (format) return numberLine(number, options);
    if (isBytes(unit)) return [span(formatBytes(number, 1) + (unit === 'bytes/s' ? '/s' : ''))];
    const decimals = Math.max(decimalsOf(number), inferred.isNumeric ? inferred.decimals : 0);
    if (decimals > MAX_DECIMALS) return numberLine(number, options);
    // A number without a unit may be a port or a year, so its digits are not grouped.
    if (unit) return shortLine(formatNumber(number, decimals) + unitSuffix(unit));
    return [
      span(
        decimals === 0 && Number.isInteger(number) ? String(number) : formatFixed(number, decimals),
      ),
    ];
  }

  return {
    id,
    title,
    options,
    valueAt,
    isNumeric: inferred.isNumeric,
    align: options.align ?? (inferred.isNumeric || isFormatted ? 'right' : 'left'),
    footer: footer === undefined ? undefined : formatValue(footer),
    lineAt(index) {
      const line = formatValue(valueAt(index));
      if (markWidth === 0) return line;
      // Every cell keeps room for a mark, so that the digits line up.
      const flag = thresholdReached(parseNumber(valueAt(index)), thresholds)?.mark ?? '';
      return [...line, span(flag.padEnd(markWidth))];
    },
    describeAt(index) {
      const level = thresholds && thresholdReached(parseNumber(valueAt(index)), thresholds)?.level;
      return joinPhrases(lineText(formatValue(valueAt(index))) || 'blank', level);
    },
    styleAt(index) {
      const own = style?.(items[index], index);
      const reached = thresholds && thresholdStyle(parseNumber(valueAt(index)), thresholds);
      return reached ? mergeStyles(own ?? PLAIN, reached) : own;
    },
  };
}

function* valuesOf({ valueAt }: Column, count: number): Generator<unknown> {
  for (let index = 0; index < count; index++) yield valueAt(index);
}
