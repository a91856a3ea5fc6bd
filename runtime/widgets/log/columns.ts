/** What stands before a message: its time, its log, its level and its scope. */

import type { LevelName } from '../../../schema/names.ts';
import { type Line, lineWidth, span, truncateLine } from '../../screen/line.ts';
import { graphemes, textWidth } from '../../screen/width.ts';
import type { Theme } from '../../theme/theme.ts';
import { padded, styled } from '../parts/lines.ts';
import { shortLine, shortText } from '../parts/short-text.ts';
import type { WriteTime } from './clock.ts';
import type { Entry } from './entry.ts';
import { type Level, type Levels, levelOf } from './levels.ts';
import type { Series } from './options.ts';

/** In cells. A column of no width is left out. */
export interface Widths {
  time: number;
  label: number;
  level: number;
  scope: number;
}

/** What it takes to write the columns. Without a pattern there is no time. */
export interface Heading {
  readonly levels: Levels;
  readonly series: readonly Series[];
  readonly theme: Theme;
  readonly pattern: string | undefined;
  readonly writeTime: WriteTime;
  readonly hasScope: boolean;
}

const BRIEF = 3;
const WIDEST = { time: 40, label: 16, level: 8, scope: 24 };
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
  return width > BRIEF ? label : (BRIEF_NAMES.get(name) ?? label.slice(0, BRIEF));
}

export function seriesLabel({ series, theme }: Heading, entry: Entry): Line {
  if (series.length < 2) return [];
  const { label, color = theme.series(entry.series) } = series[entry.series] ?? {};
  return styled(shortLine(label ?? '●'), { fg: color });
}

function timeText({ pattern, writeTime }: Heading, { record: { time } }: Entry): string {
  return pattern === undefined || time === null ? '' : writeTime(time, pattern);
}

/** Columns only grow, so that messages do not jump about as records pass. */
export function widen(widths: Widths, entry: Entry, heading: Heading): void {
  const needs = {
    time: textWidth(timeText(heading, entry)),
    label: lineWidth(seriesLabel(heading, entry)),
    level: textWidth(levelLabel(levelOf(heading.levels, entry))),
    scope: heading.hasScope ? textWidth(shortText(entry.record.scope)) : 0,
  };
  for (const column of ['time', 'label', 'level', 'scope'] as const) {
    widths[column] = Math.max(widths[column], Math.min(needs[column], WIDEST[column]));
  }
  if (widths.level > 0) widths.level = Math.max(widths.level, 'ERROR'.length);
}

export function headWidth({ time, label, level, scope }: Widths): number {
  const gaps = [time, label, level].filter((width) => width > 0).length + (scope > 0 ? 2 : 0);
  return time + label + level + scope + gaps;
}

/** What a narrow log gives up, in order, to leave the messages most of the room. */
const SAVINGS: readonly Partial<Widths>[] = [
  { scope: 16 },
  { scope: 10, label: 10 },
  { level: BRIEF },
  { scope: 0 },
  { label: 4 },
  { time: 0 },
  { label: 1 },
];

export function fitWidths(wanted: Widths, room: number): Widths {
  const widths = { ...wanted };
  for (const saving of SAVINGS) {
    if (headWidth(widths) <= Math.max(0.42 * room, room - 64)) break;
    for (const column of ['time', 'label', 'level', 'scope'] as const) {
      widths[column] = Math.min(widths[column], saving[column] ?? Infinity);
    }
  }
  return widths;
}

/** The end of a logger's name says the most. */
function scopeLine(scope: string | null, width: number): Line {
  const text = shortText(scope);
  if (textWidth(text) <= width) return shortLine(text);
  return shortLine(`…${[...graphemes(text)].slice(1 - width).join('')}`);
}

export function headOf(entry: Entry, level: Level, widths: Widths, heading: Heading): Line {
  const { muted } = heading.theme.ink;
  const cell = (line: Line, width: number, gap = 1): Line => {
    if (width === 0) return [];
    return padded(truncateLine(line, width), width + gap);
  };
  const scope = widths.scope > 0 ? scopeLine(entry.record.scope, widths.scope) : [];
  return [
    ...cell([span(timeText(heading, entry), muted)], widths.time),
    ...cell(seriesLabel(heading, entry), widths.label),
    ...cell([span(levelLabel(level, widths.level), level.style)], widths.level),
    ...cell(
      scope.map(({ text }) => span(text, muted)),
      widths.scope,
      2,
    ),
  ];
}
