/** The columns before a log message: its time, series label, level and scope. */

import type { LevelName } from '../../../schema/names.ts';
import { shortLine, shortText } from '../../formats/short-text.ts';
import { type Line, lineWidth, span, truncateLine } from '../../screen/line.ts';
import { graphemes, textWidth } from '../../screen/width.ts';
import type { Theme } from '../../theme/theme.ts';
import { padded, styled } from '../parts/styled-lines.ts';
import type { Entry } from './entry.ts';
import { type Level, type Levels, levelOf } from './levels.ts';
import type { Series } from './options.ts';
import type { TimeFormatter } from './time-format.ts';

/** Column widths in cells. A column of zero width is left out. */
export interface Widths {
  time: number;
  label: number;
  level: number;
  scope: number;
}

/** The options for formatting the columns. Without a `pattern`, the time is not shown. */
export interface ColumnOptions {
  readonly levels: Levels;
  readonly series: readonly Series[];
  readonly theme: Theme;
  readonly pattern: string | undefined;
  readonly formatTime: TimeFormatter;
  readonly hasScope: boolean;
}

const BRIEF_WIDTH = 3;
const MAX_WIDTHS = { time: 40, label: 16, level: 8, scope: 24 };
const ABBREVIATIONS: ReadonlyMap<string, string> = new Map<LevelName, string>([
  ['warning', 'WARN'],
  ['critical', 'CRIT'],
]);
const BRIEF_NAMES: ReadonlyMap<string, string> = new Map<LevelName, string>([
  ['trace', 'TRC'],
  ['debug', 'DBG'],
  ['notice', 'NTC'],
  ['success', 'OK'],
  ['warning', 'WRN'],
  ['critical', 'CRT'],
  ['fatal', 'FTL'],
]);

function levelLabel({ name }: Level, width = Infinity): string {
  const label = ABBREVIATIONS.get(name) ?? name.toUpperCase();
  return width > BRIEF_WIDTH ? label : (BRIEF_NAMES.get(name) ?? label.slice(0, BRIEF_WIDTH));
}

export function seriesLabel({ series, theme }: ColumnOptions, entry: Entry): Line {
  if (series.length < 2) return [];
  const { label, color = theme.series(entry.series) } = series[entry.series] ?? {};
  return styled(shortLine(label ?? '●'), { fg: color });
}

function timeText({ pattern, formatTime }: ColumnOptions, { record: { time } }: Entry): string {
  return pattern === undefined || time === null ? '' : formatTime(time, pattern);
}

/** Columns only grow, so that messages do not jump about as records pass. */
export function widen(widths: Widths, entry: Entry, columnOptions: ColumnOptions): void {
  const needs = {
    time: textWidth(timeText(columnOptions, entry)),
    label: lineWidth(seriesLabel(columnOptions, entry)),
    level: textWidth(levelLabel(levelOf(columnOptions.levels, entry))),
    scope: columnOptions.hasScope ? textWidth(shortText(entry.record.scope)) : 0,
  };
  for (const column of ['time', 'label', 'level', 'scope'] as const) {
    widths[column] = Math.max(widths[column], Math.min(needs[column], MAX_WIDTHS[column]));
  }
  if (widths.level > 0) widths.level = Math.max(widths.level, 'ERROR'.length);
}

export function headWidth({ time, label, level, scope }: Widths): number {
  const gaps = [time, label, level].filter((width) => width > 0).length + (scope > 0 ? 2 : 0);
  return time + label + level + scope + gaps;
}

/** Width limits that a narrow log applies in turn, until the messages have most of the room. */
const NARROWING_STEPS: readonly Partial<Widths>[] = [
  { scope: 16 },
  { scope: 10, label: 10 },
  { level: BRIEF_WIDTH },
  { scope: 0 },
  { label: 4 },
  { time: 0 },
  { label: 1 },
];

export function fitWidths(wanted: Widths, room: number): Widths {
  const widths = { ...wanted };
  for (const limits of NARROWING_STEPS) {
    if (headWidth(widths) <= Math.max(0.42 * room, room - 64)) break;
    for (const column of ['time', 'label', 'level', 'scope'] as const) {
      widths[column] = Math.min(widths[column], limits[column] ?? Infinity);
    }
  }
  return widths;
}

/** Truncates at the start, since the end of a logger's name is the most specific part. */
function scopeLine(scope: string | null, width: number): Line {
  const text = shortText(scope);
  if (textWidth(text) <= width) return shortLine(text);
  return shortLine(`…${[...graphemes(text)].slice(1 - width).join('')}`);
}

export function headOf(
  entry: Entry,
  level: Level,
  widths: Widths,
  columnOptions: ColumnOptions,
): Line {
  const { muted } = columnOptions.theme.ink;
  const cell = (line: Line, width: number, gap = 1): Line => {
    if (width === 0) return [];
    return padded(truncateLine(line, width), width + gap);
  };
  const scope = widths.scope > 0 ? scopeLine(entry.record.scope, widths.scope) : [];
  return [
    ...cell([span(timeText(columnOptions, entry), muted)], widths.time),
    ...cell(seriesLabel(columnOptions, entry), widths.label),
    ...cell([span(levelLabel(level, widths.level), level.style)], widths.level),
    ...cell(
      scope.map(({ text }) => span(text, muted)),
      widths.scope,
      2,
    ),
  ];
}
