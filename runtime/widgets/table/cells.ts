/** Formats a table's cells. */

import {
  formatBytes,
  formatDuration,
  formatFixed,
  formatNumber,
} from '../../formats/format-number.ts';
import type { Decimal } from '../../formats/number.ts';
import { shortLine } from '../../formats/short-text.ts';
import { toTime } from '../../formats/time.ts';
import { isTimeOfDay, readTimes } from '../../formats/values/times.ts';
import { isEmptyCell, pickExamples } from '../../formats/values/value-type.ts';
import { type Alignment, type Line, lineText, span } from '../../screen/line.ts';
import { mergeStyles, PLAIN, type Style } from '../../screen/style.ts';
import { isAmount, isNumeric } from '../parts/data/command-output.ts';
import { joinPhrases } from '../parts/describe.ts';
import { findMapping, mappedLine } from '../parts/mappings.ts';
import {
  isBytes,
  numberLine,
  roundLongDecimal,
  thresholdReached,
  thresholdStyle,
  unitSuffix,
} from '../parts/number-format.ts';
import { createNumberReader } from './cell-numbers.ts';
import type { Column, TableData } from './columns.ts';

/**
 * The format inferred from a column's values. It is kept across samples, so that it stays stable.
 */
export interface InferredFormat {
  isNumeric: boolean;
  decimals: number;
  /** For how many samples in a row no number has needed that many decimals. */
  spareSamples?: number;
  unit?: string;
}

/** A column with the functions that format its cells. */
export interface ColumnFormatter extends Column {
  readonly isNumeric: boolean;
  readonly align: Alignment;
  readonly footer: Line | undefined;
  parseNumber(value: unknown): number | null;
  lineAt(index: number): Line;
  describeAt(index: number): string;
  styleAt(index: number): Style | undefined;
}

/** A number with more decimals than this is taken to be computed, and may be rounded. */
const MAX_LITERAL_DECIMALS = 6;
const MAX_DECIMALS = 8;
const MAX_KEPT_DECIMALS = 2;
const SAMPLES_TO_DROP_DECIMALS = 5;

function decimalsOf(number: number): number {
  if (Number.isInteger(number)) return 0;
  if (Math.abs(number) < 1e12) {
    if (Math.round(number * 10) / 10 === number) return 1;
    if (Math.round(number * 100) / 100 === number) return 2;
  }
  const count = (text: string): number =>
    text.includes('e') ? Infinity : (text.split('.')[1]?.length ?? 0);
  const written = count(String(Number(number.toPrecision(15))));
  return written <= MAX_LITERAL_DECIMALS ? written : count(formatNumber(number));
}

function inferFormat(inferred: InferredFormat, values: readonly unknown[]): void {
  const filled = values.filter((value) => !isEmptyCell(value));
  if (filled.length > 0)
    inferred.isNumeric = filled.filter(isNumeric).length >= 0.9 * filled.length;
  if (filled.length === 0) return;
  const needed = filled
    .map((value) => (typeof value === 'number' ? decimalsOf(value) : 0))
    .reduce((most, decimals) => (decimals <= MAX_DECIMALS ? Math.max(most, decimals) : most), 0);
  // A decimal or two outlast their need by a few samples, so that the digits do not jump about.
  const spareSamples = needed < inferred.decimals ? (inferred.spareSamples ?? 0) + 1 : 0;
  const isKept =
    inferred.decimals <= MAX_KEPT_DECIMALS &&
    spareSamples > 0 &&
    spareSamples < SAMPLES_TO_DROP_DECIMALS;
  inferred.spareSamples = isKept ? spareSamples : 0;
  if (!isKept) inferred.decimals = needed;
}

/** `exampleRows` are the indexes of the rows from which the column's format is inferred. */
export function createFormatter(
  column: Column,
  { items }: TableData,
  exampleRows: readonly number[],
  inferred: InferredFormat,
  decimal: Decimal | undefined,
): ColumnFormatter {
  const { id, title, options, cellAt, valueAt, type, declared } = column;
  const { unit, format, thresholds, mappings, style, footer } = options;
  const isDeclaredNumber = declared?.type === 'number';
  const examples = exampleRows.map(valueAt);
  inferFormat(inferred, isDeclaredNumber ? examples.map(roundLongDecimal) : examples);
  const markWidth = Math.max(0, ...(thresholds ?? []).map(({ mark = '' }) => mark.length));
  const isFormatted = Boolean(unit || format);

  // Seconds are written as a duration in an interval, and beside a graph, where they stand alone.
  const isSeconds = !isFormatted && declared?.unit === 's' && (options.kind || declared.isInterval);

  const parseNumber = createNumberReader(column, items.length, inferred, decimal);
  const isAmounts = !format || inferred.isNumeric || type().type === 'number';
  const isVersions = Boolean(format) && type().type === 'version';

  /** A date such as `01/02/2024` cannot be read alone, so it is given as its column reads it. */
  function readableTime(value: unknown): unknown {
    if (type().type !== 'time' || toTime(value) !== null) return value;
    const { times, isAmbiguous, isPartial } = readTimes([
      value,
      ...pickExamples(items.length, valueAt),
    ]);
    const [time = Number.NaN] = times;
    return isAmbiguous || Number.isNaN(time) || (isPartial && isTimeOfDay(time))
      ? value
      : new Date(time).toISOString();
  }

  /** A cell is shown as it is written if it is empty, or if `format` makes nothing of it. */
  function formatText(value: unknown): Line {
    if (!format || isEmptyCell(value)) return shortLine(value);
    const line = shortLine(format(readableTime(value)));
    return lineText(line) === lineText(shortLine(format(null))) ? shortLine(value) : line;
  }

  function formatValue(cell: unknown): Line {
    const value = isDeclaredNumber ? roundLongDecimal(cell) : cell;
    if (isSeconds && typeof value === 'number') return [span(formatDuration(value))];
    const isWhole = Number.isSafeInteger(value) && inferred.decimals === 0;
    if (isWhole && !isFormatted) return [span(String(value))];
    // `12:30` is given to `format` as it is written: it may be a time of day.
    const isClock = format && !isAmount(value) && parseNumber(value) !== null;
    if (isVersions || isClock) return formatText(value);
    const number = isFormatted || typeof value === 'number' ? parseNumber(value) : null;
    if (number === null) return isAmounts ? shortLine(value) : formatText(value);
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

  function shownValue(value: unknown): Line {
    return mappedLine(formatValue(value), findMapping(value, mappings));
  }

  // Mapped words are text, though the values beneath may be numbers.
  const isWords =
    mappings !== undefined &&
    exampleRows.length > 0 &&
    exampleRows.every((index) => findMapping(valueAt(index), mappings)?.line);
  const isNumbers = inferred.isNumeric || (isFormatted && isAmounts);
  const isRight = options.kind !== undefined || (isNumbers && !isWords);

  return {
    id,
    title,
    options,
    cellAt,
    valueAt,
    type,
    parseNumber,
    isNumeric: inferred.isNumeric,
    align: options.align ?? (isRight ? 'right' : 'left'),
    footer: footer === undefined ? undefined : formatValue(footer),
    lineAt(index) {
      const line = shownValue(valueAt(index));
      if (markWidth === 0) return line;
      // Every cell keeps room for a mark, so that the digits line up.
      const flag = thresholdReached(parseNumber(valueAt(index)), thresholds)?.mark ?? '';
      return [...line, span(flag.padEnd(markWidth))];
    },
    describeAt(index) {
      const level = thresholds && thresholdReached(parseNumber(valueAt(index)), thresholds)?.level;
      return joinPhrases(lineText(shownValue(valueAt(index))) || 'blank', level);
    },
    styleAt(index) {
      const own = style?.(items[index], index);
      const reached = thresholds && thresholdStyle(parseNumber(valueAt(index)), thresholds);
      return reached ? mergeStyles(own ?? PLAIN, reached) : own;
    },
  };
}
