import { formatSi } from '../../formats/format-number.ts';
import type { Area } from '../../screen/area.ts';
import { type Line, lineWidth, span, widestLine } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Bar, Groups, VisibleBars, VisibleCounts } from '../parts/bar-groups/data.ts';
import { barLength, baseline, drawColumn, toEighths } from '../parts/plot/block-bars.ts';
import { alignZero } from '../parts/plot/scale.ts';

const MAX_BAR_WIDTH = 10;
const MIN_LABEL_WIDTH = 3;

/** How many groups, and bars in each, fit in `width` columns, with a column between groups. */
export function fitVertical({ count, size }: Groups, width: number): VisibleCounts {
  return {
    count: Math.min(count, Math.max(1, Math.floor((width + 1) / (size + 1)))),
    size: Math.min(size, width),
  };
}

function roundedText({ value, text }: Bar): Line {
  if (Number.isNaN(value) || Math.abs(value) < 10) return text;
  return [span(formatSi(value, Math.abs(value) < 1000 ? 0 : undefined), text[0]?.style)];
}

/** Writes every value in full, or else abbreviated. If neither fits, only the extremes get a value. */
function chooseValueFormat(
  bars: readonly Bar[],
  room: number,
  mayShorten: boolean,
): (bar: Bar) => Line {
  const formats = [({ text }: Bar) => text, ...(mayShorten ? [roundedText] : [])];
  const fitting = formats.find((way) => bars.every((bar) => lineWidth(way(bar)) <= room));
  if (fitting) return fitting;
  const sorted = bars.filter(({ value }) => !Number.isNaN(value)).sort((a, b) => a.value - b.value);
  const isExtreme = (bar: Bar): boolean => bar === (bar.value < 0 ? sorted[0] : sorted.at(-1));
  return (bar) => (isExtreme(bar) ? bar.text : []);
}

/** Draws every label, or where the bands are narrow every second, third and so on. */
function drawLabels(row: Area, labels: readonly Line[], band: number): void {
  const longest = widestLine(labels);
  const stride = Math.ceil((Math.min(longest, MIN_LABEL_WIDTH) + 1) / band);
  for (let index = 0; index < labels.length; index += stride) {
    const width = Math.min(band * stride - 1, row.width - index * band);
    row.line(index * band, 0, labels[index] ?? [], {
      width,
      align: stride > 1 ? 'left' : 'center',
    });
  }
}

/** Draws each bar with its value at its tip and its label below. */
export function drawVertical(area: Area, visible: VisibleBars, theme: Theme): void {
  const { width, height } = area;
  const { count, size, groups } = visible;
  const band = Math.floor((width + 1) / count);
  const gap = Math.max(1, Math.round(band / 5));
  const thickness = clamp(Math.floor((band - gap) / size), 1, MAX_BAR_WIDTH);
  const left = Math.floor((width + 1 - band * count) / 2);

  const labels = groups.map(({ label }) => label);
  const rows = height >= 3 && labels.some((label) => label.length > 0) ? height - 1 : height;
  drawLabels(
    area.sub({ x: left, y: rows, width: width - left, height: 1 }, theme.ink.muted),
    labels,
    band,
  );

  const hasNegatives = visible.scale.min < 0;
  const bars = groups.flatMap((group) => group.bars);
  const room = size > 1 ? thickness - 1 : band - 1;
  const ends = hasNegatives ? 2 : 1;
  // A bar's change is drawn past its value, on a row of its own.
  const hasChanges = bars.some(({ change }) => change) && rows >= 4 * ends;
  const top = hasChanges ? 2 : rows >= 2 * ends ? 1 : 0;
  const track = area.sub({ x: 0, y: top, width, height: rows - top * ends });
  const scale = alignZero(visible.scale, track.height);
  const zero = track.height - baseline(scale, track.height);
  if (hasNegatives) track.text(0, zero, '▔'.repeat(width), theme.ink.border);

  const textOf = chooseValueFormat(bars, room, visible.canAbbreviate);
  const inset = left + Math.floor((band - 1 - thickness * size) / 2);
  for (const [index, bar] of bars.entries()) {
    const x = inset + Math.floor(index / size) * band + (index % size) * thickness;
    for (let column = x; column < x + thickness; column++) {
      drawColumn(track, column, scale, bar.value, bar.shading(track.height));
    }
    const text = textOf(bar);
    if (top === 0 || lineWidth(text) > width) continue;
    const length = barLength(scale, bar.value, track.height);
    const cells = Math.ceil(toEighths(Math.abs(length)) / 8);
    const write = (line: Line, beyond: number): void => {
      const start = x + Math.floor((thickness - lineWidth(line)) / 2);
      const y = length < 0 ? zero + cells + beyond : zero - cells - 1 - beyond;
      area.line(clamp(start, 0, width - lineWidth(line)), top + y, line);
    };
    write(text, 0);
    const { change = [] } = bar;
    if (hasChanges && text.length > 0 && lineWidth(change) <= room) write(change, 1);
  }
}
