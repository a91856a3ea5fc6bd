/** Chooses the widget that suits a command's output. The fallback is `text`, which hides nothing. */
import { readJson } from '../../formats/json.ts';
import { parseLog } from '../../formats/log/reader.ts';
import type { Format } from '../../formats/parse.ts';
import { isRecord } from '../../formats/record.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import { isNumeric } from '../../widgets/parts/data/command-output.ts';
import { hasColumns, isCsv } from './detect-table.ts';

export interface WidgetChoice {
  readonly type: string;
  readonly parse?: Format;
  /** For a widget that reads the text itself: a regular expression that readable text matches. */
  readonly pattern?: string;
}

const MAX_LINES_EXAMINED = 200;
/** A bar chart with more bars than this is unreadable. */
const MAX_BARS = 60;
/** A number and then a label, as `du`, `wc` and `uniq -c` print. */
const COUNT_LINE = /^\s*(?:[\d.,]+[KMGTP]?\t|\d+ )(?<label>(?![\d.,]+(?:\s|$))\S.*)$/;

/** Text that starts with a number, after any colour, sign or currency symbol. */
const STARTS_WITH_NUMBER = String.raw`\A(\e\[[\d;]*m|\W)*\d`;

function tryParseJson(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? readJson(text) : undefined;
  } catch {
    return undefined;
  }
}

function chooseForJson(value: unknown): WidgetChoice {
  const members: unknown[] = Object.values(Object(value));
  const areNumbers = members.length > 0 && members.every((member) => typeof member === 'number');
  if (!Array.isArray(value))
    return { type: areNumbers && members.length <= MAX_BARS ? 'bars' : 'tree' };
  if (areNumbers) return { type: 'chart' };
  return { type: members.every(isRecord) ? 'table' : 'tree' };
}

function isLog(lines: readonly string[]): boolean {
  const records = parseLog(lines.join('\n'));
  const recognised = records.filter(({ time, level }) => time !== null || level !== null);
  return lines.length > 1 && recognised.length * 2 > records.length;
}

function areCounts(lines: readonly string[]): boolean {
  const isAligned = lines.some((line) => /^\s|\t/.test(line));
  const isFew = lines.length > 1 && lines.length <= MAX_BARS;
  // If every label is the same, it is a unit, as in `9 ms`.
  const labels = new Set(lines.map((line) => COUNT_LINE.exec(line)?.groups?.label));
  return isFew && isAligned && labels.size > 1 && !labels.has(undefined);
}

const linesOf = (text: string): string[] =>
  text
    .split(/\r?\n/, MAX_LINES_EXAMINED)
    .map((line) => line.trimEnd())
    .filter((line) => line !== '');

/** Chooses for a command that exits, and is polled. */
export function chooseWidgetForSample(output: string): WidgetChoice {
  const text = stripEscapes(output);
  const json = tryParseJson(text);
  if (json !== undefined) return { ...chooseForJson(json), parse: 'json' };
  const lines = linesOf(text);
  if (lines.length === 0) return { type: 'text' };
  if (areCounts(lines)) return { type: 'bars', pattern: STARTS_WITH_NUMBER };
  if (lines.every(isNumeric)) return { type: 'chart', pattern: STARTS_WITH_NUMBER };
  if (lines.length > 1 && lines.every((line) => isRecord(tryParseJson(line))))
    return isLog(lines) ? { type: 'log', parse: 'log' } : { type: 'table', parse: 'jsonl' };
  if (isCsv(lines)) return { type: 'table', parse: 'csv' };
  if (hasColumns(lines)) return { type: 'table', parse: 'columns' };
  return isLog(lines) ? { type: 'log', parse: 'log' } : { type: 'text' };
}

/** Chooses for a command that keeps printing. */
export function chooseWidgetForStream(output: string): WidgetChoice {
  const lines = linesOf(stripEscapes(output));
  if (lines.length > 0 && lines.every(isNumeric)) return { type: 'chart', parse: 'number' };
  if (isCsv(lines)) return { type: 'table', parse: 'csv' };
  return hasColumns(lines) ? { type: 'table', parse: 'columns' } : { type: 'log', parse: 'log' };
}

/** Puts the user's widget in place of the chosen one, with a format only if that suits both. */
export function withType(choice: WidgetChoice, type: string, output: string): WidgetChoice {
  if (type === choice.type || choice.parse === 'json' || choice.parse === 'number')
    return { ...choice, type };
  const isPlainTable = type === 'table' && choice.type === 'text' && output !== '';
  return { type, parse: isPlainTable ? 'columns' : undefined };
}
