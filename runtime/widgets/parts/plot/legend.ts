import type { Area } from '../../../screen/area.ts';
import type { Color } from '../../../screen/color.ts';
import { type Line, lineWidth, span, truncateLine } from '../../../screen/line.ts';
import type { Theme } from '../../../theme/theme.ts';
import { spaces } from '../styled-lines.ts';

export interface LegendEntry {
  readonly color: Color;
  /** A glyph that identifies the series, for themes that cannot rely on colour. */
  readonly mark?: string;
  readonly label: Line;
  readonly value?: Line;
}

const GAP = 3;
const MIN_LABEL_WIDTH = 8;

function entryLine({ color, mark = '●', label, value = [] }: LegendEntry, labelRoom: number): Line {
  const between = label.length > 0 && value.length > 0 ? [span(' ')] : [];
  return [span(`${mark} `, { fg: color }), ...truncateLine(label, labelRoom), ...between, ...value];
}

/** Wraps entries into rows. Returns the rows, and how many entries fitted. */
function wrapEntries(entries: readonly Line[], width: number, height: number): [Line[], number] {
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
 * Lays out a legend in at most `height` rows. Labels are truncated and values dropped before entries
 * are left out, and those left out are counted. `entryAt` is called only as needed, as there may be far more than
 * fit.
 */
export function legendRows(
  count: number,
  entryAt: (index: number) => LegendEntry,
  { width, height }: Pick<Area, 'width' | 'height'>,
  theme: Theme,
): Line[] {
  if (height < 1) return [];
  const maxEntries = Math.min(count, Math.ceil(width / (GAP + 2)) * height);
  const entries = Array.from({ length: maxEntries }, (_, index) => entryAt(index));
  const names = entries.map((entry) => (entry.label.length > 0 ? { ...entry, value: [] } : entry));
  const cutTo = (room: number, all: readonly LegendEntry[]): Line[] =>
    all.map((entry) => entryLine(entry, room));
  for (const all of [entries, names]) {
    for (let room = width; room >= MIN_LABEL_WIDTH; room = Math.floor(room * 0.75)) {
      const [rows, shown] = wrapEntries(cutTo(room, all), width, height);
      if (shown === count && rows.every((row) => lineWidth(row) <= width)) return rows;
    }
  }
  const [rows, shown] = wrapEntries(
    cutTo(MIN_LABEL_WIDTH, names),
    width - ` +${count}`.length,
    height,
  );
  const more = shown < count ? [span(` +${count - shown}`, theme.ink.muted)] : [];
  return rows.map((row, index) => (index === rows.length - 1 ? [...row, ...more] : row));
}
