import type { Area } from '../../../screen/area.ts';
import type { Color } from '../../../screen/color.ts';
import { type Line, lineWidth, span, truncateLine } from '../../../screen/line.ts';
import type { Theme } from '../../../theme/theme.ts';
import { spaces } from '../lines.ts';

export interface LegendEntry {
  readonly color: Color;
  /** What marks the series, where its colour may not. */
  readonly mark?: string;
  readonly label: Line;
  readonly value?: Line;
}

const GAP = 3;
const SHORTEST_LABEL = 8;

function entryLine({ color, mark = '●', label, value = [] }: LegendEntry, labelRoom: number): Line {
  const between = label.length > 0 && value.length > 0 ? [span(' ')] : [];
  return [span(`${mark} `, { fg: color }), ...truncateLine(label, labelRoom), ...between, ...value];
}

/** Fills rows with entries, and gives how many it had room for. */
function flow(entries: readonly Line[], width: number, height: number): [Line[], number] {
  const rows: Line[] = [];
  for (const [index, entry] of entries.entries()) {
    const last = rows.at(-1);
    if (last && lineWidth(last) + GAP + lineWidth(entry) <= width) {
      rows[rows.length - 1] = [...last, spaces(GAP), ...entry];
    } else if (rows.length < height) rows.push(entry);
    else return [rows, index];
  }
  return [rows, entries.length];
}

/**
 * The rows of a legend, at most `height` of them. Labels are cut before entries are left out, and
 * it says how many were. Entries are asked for by index, as there may be far more than fit.
 */
export function legendRows(
  count: number,
  entryAt: (index: number) => LegendEntry,
  { width, height }: Pick<Area, 'width' | 'height'>,
  theme: Theme,
): Line[] {
  if (height < 1) return [];
  const most = Math.min(count, Math.ceil(width / (GAP + 2)) * height);
  const entries = Array.from({ length: most }, (_, index) => entryAt(index));
  const cutTo = (room: number): Line[] => entries.map((entry) => entryLine(entry, room));
  for (let room = width; room >= SHORTEST_LABEL; room = Math.floor(room * 0.75)) {
    const [rows, shown] = flow(cutTo(room), width, height);
    if (shown === count && rows.every((row) => lineWidth(row) <= width)) return rows;
  }
  const [rows, shown] = flow(cutTo(SHORTEST_LABEL), width - ` +${count}`.length, height);
  const more = shown < count ? [span(` +${count - shown}`, theme.ink.muted)] : [];
  return rows.map((row, index) => (index === rows.length - 1 ? [...row, ...more] : row));
}
