/** Renders the detail view: one record in full. */

import { isRecord } from '../../formats/record.ts';
import { shortLine } from '../../formats/short-text.ts';
import {
  type Line,
  lineText,
  lineWidth,
  span,
  truncateLine,
  widestLine,
} from '../../screen/line.ts';
import { BOLD } from '../../screen/style.ts';
import { toLine, toLines } from '../../screen/text.ts';
import { wrapLine } from '../../screen/wrap.ts';
import type { Theme } from '../../theme/theme.ts';
import { joined, padded, spaces, styled } from '../parts/styled-lines.ts';
import { seriesLabel } from './columns.ts';
import type { Entry } from './entry.ts';
import { levelOf, PRIORITIES } from './levels.ts';
import { highlightMatches, messageStyle, type RowOptions, traceStyle } from './rows.ts';

const MAX_DEPTH = 8;
const MAX_FIELDS = 1000;
const INDENT = 2;

/** A field's name, indented by its depth, and its value, which is empty if nested fields follow. */
type Field = readonly [name: Line, value: readonly Line[]];

function valueLines(value: unknown, { ink }: Theme): Line[] {
  if (typeof value === 'string') return toLines(value);
  if (value === null || value === undefined) return [[span('null', ink.muted)]];
  if (typeof value !== 'object') return [styled(toLine(value), ink.secondary)];
  const line = shortLine(value);
  return [lineWidth(line) > 0 ? line : [span('[]', ink.muted)]];
}

function fieldsOf(values: object, depth: number, theme: Theme, fields: Field[] = []): Field[] {
  for (const [key, value] of Object.entries(values)) {
    if (fields.length >= MAX_FIELDS) break;
    const name = [spaces(INDENT * depth), ...styled(shortLine(key), theme.ink.primary)];
    const isNested = isRecord(value)
      ? Object.keys(value).length > 0
      : Array.isArray(value) && value.some((item) => typeof item === 'object');
    const opens = isNested && depth < MAX_DEPTH;
    fields.push([name, opens ? [[]] : valueLines(value, theme)]);
    if (opens) fieldsOf(value, depth + 1, theme, fields);
  }
  return fields;
}

function fieldRows(entry: Entry, rowOptions: RowOptions, mark: (line: Line) => Line): Line[] {
  const { width, theme } = rowOptions;
  const fields = fieldsOf(entry.record.fields, 0, theme);
  const widest = widestLine(fields.map(([name]) => name));
  const column = Math.min(widest, width >> 1) + 2;
  const rows = fields.flatMap(([name, value]) =>
    value
      .flatMap((line) => wrapLine(mark(line), width - column))
      .map((row, index) => {
        const head = index === 0 ? truncateLine(name, column - 2) : [];
        return [...padded(head, column), ...row];
      }),
  );
  return fields.length < MAX_FIELDS ? rows : [...rows, [span('…', theme.ink.muted)]];
}

export function detailRows(entry: Entry, rowOptions: RowOptions): Line[] {
  const { theme, width } = rowOptions;
  const { time, scope } = entry.record;
  const level = levelOf(rowOptions.levels, entry);
  const mark = (line: Line): Line => highlightMatches(line, entry, rowOptions);
  const when = time === null ? '' : rowOptions.formatTime(time, 'ddd YYYY-MM-DD HH:mm:ss.SSS');
  const parts = [
    [span(level.name.toUpperCase(), level.style)],
    [span(when, theme.ink.muted)],
    seriesLabel(rowOptions, entry),
    styled(shortLine(scope), theme.ink.muted),
  ];
  const heading = joined(parts, spaces(2));
  const tint = level.priority < PRIORITIES.info ? {} : messageStyle(level, theme);
  const { message } = entry;
  const lines = toLines(typeof message === 'string' ? message.replaceAll('\n\t', '\n  ') : message);
  const text = lines.map((line, index) =>
    styled(line, index === 0 ? { ...tint, attributes: BOLD } : traceStyle(lineText(line), theme)),
  );
  const blocks = [
    heading.length > 0 ? wrapLine(heading, width) : [],
    message === '' ? [] : text.flatMap((line) => wrapLine(mark(line), width)),
    fieldRows(entry, rowOptions, mark),
  ].filter((block) => block.length > 0);
  return blocks.flatMap((block, index) => (index > 0 ? [[], ...block] : block));
}
