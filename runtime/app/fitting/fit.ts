/** Chooses the widget that suits a command's output. In doubt it is text, which hides nothing. */
import { readJson } from '../../formats/json.ts';
import { parseLog } from '../../formats/log/reader.ts';
import type { Format } from '../../formats/parse.ts';
import { isRecord } from '../../formats/record.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import { isNumeric } from '../../widgets/parts/data/output.ts';
import { hasColumns, isCsv } from './tables.ts';

export interface Fit {
  readonly type: string;
  readonly parse?: Format;
}

const LINES_JUDGED = 200;
/** More numbers than these make no picture as bars. */
const MOST_BARS = 60;
/** A number and then a label, as `du`, `wc` and `uniq -c` print. */
const COUNT = /^\s*(?:[\d.,]+[KMGTP]?\t|\d+ )(?<label>(?![\d.,]+(?:\s|$))\S.*)$/;

function jsonIn(text: string): unknown {
  try {
    return /^\s*[[{]/.test(text) ? readJson(text) : undefined;
  } catch {
    return undefined;
  }
}

function fitJson(value: unknown): Fit {
  const members: unknown[] = Object.values(Object(value));
  const areNumbers = members.length > 0 && members.every((member) => typeof member === 'number');
  if (!Array.isArray(value))
    return { type: areNumbers && members.length <= MOST_BARS ? 'bars' : 'tree' };
  if (areNumbers) return { type: 'chart' };
  return { type: members.every(isRecord) ? 'table' : 'tree' };
}

function isLog(lines: readonly string[]): boolean {
  const records = parseLog(lines.join('\n'));
  const known = records.filter(({ time, level }) => time !== null || level !== null);
  return lines.length > 1 && known.length * 2 > records.length;
}

function areCounts(lines: readonly string[]): boolean {
  const isSetOff = lines.some((line) => /^\s|\t/.test(line));
  const isFew = lines.length > 1 && lines.length <= MOST_BARS;
  // Where the labels are all the same, they are a unit.
  const labels = new Set(lines.map((line) => COUNT.exec(line)?.groups?.label));
  return isFew && isSetOff && labels.size > 1 && !labels.has(undefined);
}

const linesOf = (text: string): string[] =>
  text
    .split(/\r?\n/, LINES_JUDGED)
    .map((line) => line.trimEnd())
    .filter((line) => line !== '');

/** For a command that ends, and is run again and again. */
export function fitSample(output: string): Fit {
  const text = stripEscapes(output);
  const json = jsonIn(text);
  if (json !== undefined) return fitJson(json);
  const lines = linesOf(text);
  if (lines.length === 0) return { type: 'text' };
  if (areCounts(lines)) return { type: 'bars' };
  if (lines.every(isNumeric)) return { type: 'chart' };
  if (lines.length > 1 && lines.every((line) => isRecord(jsonIn(line))))
    return isLog(lines) ? { type: 'log', parse: 'log' } : { type: 'table', parse: 'jsonl' };
  if (isCsv(lines)) return { type: 'table', parse: 'csv' };
  if (hasColumns(lines)) return { type: 'table' };
  return isLog(lines) ? { type: 'log', parse: 'log' } : { type: 'text' };
}

/** For one that goes on printing. */
export function fitStream(output: string): Fit {
  const lines = linesOf(stripEscapes(output));
  if (lines.length > 0 && lines.every(isNumeric)) return { type: 'chart', parse: 'number' };
  if (isCsv(lines)) return { type: 'table', parse: 'csv' };
  return hasColumns(lines) ? { type: 'table', parse: 'columns' } : { type: 'log', parse: 'log' };
}
