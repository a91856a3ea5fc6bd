import { isUtf8 } from 'node:buffer';
import { resolve } from 'node:path';
import { DataError } from '../formats/data-error.ts';
import * as quantity from '../formats/format-number.ts';
import { toNumber } from '../formats/number.ts';
import { isRecord } from '../formats/record.ts';
import { columnAt, columnCells } from '../formats/table.ts';
import { formatTime, toTime } from '../formats/time.ts';
import { zoneOffset } from '../formats/time-zone.ts';
import { columnType, partOf } from '../formats/values/column-type.ts';
import { plainNumbers, readNumbers } from '../formats/values/unit-converter.ts';
import { toPlainText, toText } from '../screen/text.ts';
import { graphemes, textWidth, truncate } from '../screen/width.ts';
import type { Scope } from './binding.ts';
import { expandHome } from './expand-home.ts';
import { markCell, unmarkCell } from './field-access.ts';
import { clampedInteger, type Formatter } from './formatter.ts';
import { itemsOf, pluck, rowsWhere, sortedRows } from './lists.ts';
import { NUMBER_FORMATTERS } from './number-formatters.ts';
import { describeUnknownZone } from './suggestions.ts';

export type { Formatter };

const MAX_PAD_WIDTH = 10_000;

function numbersIn(value: unknown, key: unknown, { decimal }: Scope): Float64Array {
  const name = key === undefined ? undefined : toText(key);
  const cells = name === undefined ? itemsOf(value) : pluck(value, name);
  const plain = plainNumbers(cells);
  const column = !plain && Array.isArray(value) ? columnType(value, name) : undefined;
  const values =
    plain ?? readNumbers(cells, { unit: column?.unit, decimal: decimal ?? column?.decimal }).values;
  return values.filter((number) => !Number.isNaN(number));
}

function aggregateFormatter(
  description: string,
  aggregate: (numbers: Float64Array) => number,
): Formatter {
  return {
    args: ['key?'],
    description,
    apply: (value, [key], scope) => toNumber(aggregate(numbersIn(value, key, scope))),
  };
}

function textFormatter(description: string, format: (text: string) => string): Formatter {
  return { args: [], description, apply: (value) => format(toText(value)) };
}

/** Strips escape sequences first, since changing their case would break them. */
function onPlainText(change: (text: string) => string): (text: string) => string {
  return (text) => change(toPlainText(text));
}

function withoutNumbers(word: string): string {
  if (!/\d/.test(word)) return word;
  return /^(0x)?[\da-f]+$/i.test(word) ? '?' : word.replace(/\d+/g, '?');
}

/** Bytes in octal are read as UTF-8, or else as Latin-1. */
function unescapeName(text: string): string {
  return text.replace(/(?:\\[23][0-7]{2})+|\\([\\" ])/g, (run, plain?: string) => {
    if (plain !== undefined) return plain;
    const codes = run.split('\\').slice(1);
    const bytes = Buffer.from(codes.map((code) => Number.parseInt(code, 8)));
    return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  });
}

function sliceFormatter(description: string, side: 'first' | 'last'): Formatter {
  return {
    args: ['count?'],
    description,
    apply(value, [arg]) {
      const items = typeof value === 'string' ? value.split('\n') : itemsOf(value);
      const count = clampedInteger(arg, 0, items.length);
      if (count === undefined)
        return markCell(items.at(side === 'first' ? 0 : -1) ?? null, value, '');
      const start = side === 'first' ? 0 : items.length - count;
      return partOf(value, items.slice(start, start + count));
    },
  };
}

const sum = (numbers: Float64Array): number => numbers.reduce((a, b) => a + b, 0);

function formatAgo(time: number, now: number): string {
  const seconds = Math.trunc((now - time) / 1000);
  if (seconds === 0) return 'now';
  const [largest] = quantity.formatDuration(Math.abs(seconds)).split(' ');
  return seconds > 0 ? `${largest} ago` : `in ${largest}`;
}

export const FORMATTERS: ReadonlyMap<string, Formatter> = new Map(
  Object.entries<Formatter>({
    ...NUMBER_FORMATTERS,
    ago: {
      args: [],
      description: 'Writes a time as `5m ago`.',
      readsClock: true,
      apply(value, _, scope) {
        const time = toTime(value);
        return time === null ? null : formatAgo(time, Number(scope.read('now')) * 1000);
      },
    },
    date: {
      args: ['pattern?', 'zone?'],
      description:
        'Writes a time by a [pattern](#date-patterns), by default `YYYY-MM-DD HH:mm:ss`, in the ' +
        "local zone or in one such as `'UTC'` or `'Asia/Tokyo'`.",
      apply(value, [pattern, zone]) {
        const offsetAt = zoneOffset(toText(zone));
        if (!offsetAt) throw new DataError(describeUnknownZone(toText(zone)));
        const time = toTime(value);
        if (time === null) return null;
        return formatTime(time, toText(pattern ?? 'YYYY-MM-DD HH:mm:ss'), offsetAt(time));
      },
    },
    length: {
      args: [],
      description: 'Counts the items of a list or map, or the characters of text.',
      apply: (value) =>
        typeof unmarkCell(value) === 'object'
          ? itemsOf(value).length
          : [...graphemes(toText(value))].length,
    },
    sum: aggregateFormatter('Adds up the numbers in a list, or in that field of its rows.', sum),
    avg: aggregateFormatter('Their mean.', (numbers) => sum(numbers) / numbers.length),
    min: aggregateFormatter('The least.', (numbers) =>
      numbers.reduce((a, b) => Math.min(a, b), Infinity),
    ),
    max: aggregateFormatter('The greatest.', (numbers) =>
      numbers.reduce((a, b) => Math.max(a, b), -Infinity),
    ),
    percentile: {
      args: ['rank', 'key?'],
      description: 'The number at that rank, 0 to 100, interpolated between its neighbours.',
      apply: (value, [rank, key], scope) =>
        quantity.percentile(numbersIn(value, key, scope).sort(), toNumber(rank) ?? Number.NaN),
    },
    first: sliceFormatter(
      'The first item of a list, or line of text; with a count, a list of them.',
      'first',
    ),
    last: sliceFormatter('Likewise, the last.', 'last'),
    contains: {
      args: ['part'],
      description: 'Whether text holds that text, or a list that item.',
      apply: (value, [part]) =>
        Array.isArray(value) || isRecord(value)
          ? itemsOf(value).some((item) => toPlainText(item) === toPlainText(part))
          : toPlainText(value).includes(toPlainText(part)),
    },
    pluck: {
      args: ['key'],
      description: 'That field of each row, as a list.',
      apply: (value, [key]) => columnCells(pluck(value, toText(key)), columnAt(value, toText(key))),
    },
    where: {
      args: ['key', 'value'],
      description: 'The rows in which that field equals the value, as by `==`.',
      apply: (value, [key, wanted], { decimal }) => rowsWhere(value, toText(key), wanted, decimal),
    },
    sort: {
      args: ['key?'],
      description:
        "Sorts rows by that field as a table does, or downwards by `'-key'`. Single values need no key.",
      apply: (value, [key], { decimal }) => sortedRows(value, toText(key), decimal),
    },
    split: {
      args: ['separator?'],
      description: 'Splits text into a list, by default at white space.',
      apply(value, [separator]) {
        const text = toPlainText(value);
        if (separator === undefined) return text.match(/\S+/g) ?? [];
        const mark = toPlainText(separator);
        return mark === '' || text === '' ? [...graphemes(text)] : text.split(mark);
      },
    },
    join: {
      args: ['separator?'],
      description: 'Joins a list into text, by default with `, `.',
      apply: (value, [separator]) =>
        itemsOf(value)
          .map(toText)
          .join(toText(separator ?? ', ')),
    },
    keys: {
      args: [],
      description: "A map's keys.",
      apply: (value) => (isRecord(value) ? Object.keys(value) : null),
    },
    upper: textFormatter(
      'Upper case.',
      onPlainText((text) => text.toUpperCase()),
    ),
    lower: textFormatter(
      'Lower case.',
      onPlainText((text) => text.toLowerCase()),
    ),
    trim: textFormatter('Drops space from both ends.', (text) => text.trim()),
    replace: {
      args: ['old', 'new'],
      description: 'Replaces each occurrence of some text. It takes no pattern.',
      apply(value, [old, replacement]) {
        const [text, part] = [toPlainText(value), toPlainText(old)];
        return part === '' ? text : text.split(part).join(toPlainText(replacement));
      },
    },
    fingerprint: textFormatter(
      'Writes each number or hexadecimal id as `?`, so that like messages can be grouped.',
      onPlainText((text) => text.replace(/[\da-z]+/gi, withoutNumbers)),
    ),
    unescape: textFormatter(
      'Reads the escapes in a name that `git` or `ls -b` wrote: `caf\\303\\251` is `café`. Those of control characters stay.',
      onPlainText(unescapeName),
    ),
    truncate: {
      args: ['width'],
      description: 'Cuts text to that many cells, with an ellipsis.',
      apply: (value, [width]) =>
        truncate(toPlainText(value), clampedInteger(width, 0, 1e9) ?? Infinity),
    },
    pad: {
      args: ['width', 'side?'],
      description: "Fills to that many cells with spaces: on the right, or on the `'left'`.",
      apply(value, [width, side]) {
        const missing =
          (clampedInteger(width, 0, MAX_PAD_WIDTH) ?? 0) - textWidth(toPlainText(value));
        const spaces = ' '.repeat(Math.max(0, missing));
        return side === 'left' ? spaces + toText(value) : toText(value) + spaces;
      },
    },
    absolute: textFormatter(
      'Makes a path absolute, from the folder that `tui` was started in. It suits one from `--var`.',
      (text) => resolve(expandHome(text)),
    ),
    json: {
      args: ['indent?'],
      description: 'Writes any value as JSON.',
      apply: (value, [indent]) => JSON.stringify(value, null, clampedInteger(indent, 0, 10)),
    },
  }),
);
