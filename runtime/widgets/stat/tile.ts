/** Draws one value of a stat, with its label, change and trend. */
import type * as schema from '../../../schema/widgets/stat.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import type { Area } from '../../screen/area.ts';
import { type Line, lineText, lineWidth, sliceLine } from '../../screen/line.ts';
import { PLAIN, type Style } from '../../screen/style.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Series } from '../parts/data/series.ts';
import { drawSparkline } from '../parts/plot/sparkline.ts';
import { faded } from '../parts/shades.ts';
import { joined, spaces } from '../parts/styled-lines.ts';
import { BIG_HEIGHT, bigWidth, drawBig, findDigits } from './big-digits.ts';

export type Options = Resolved<typeof schema.stat>;

/** The formatted parts of a stat. A part that the options leave out is an empty line. */
export interface Content {
  readonly label: Line;
  readonly value: Line;
  readonly change: Line;
  readonly series: Series;
  readonly style: Style;
  readonly description: string;
}

const TREND_FADE = 0.35;
const MIN_TREND_WIDTH = 4;

/** Joins as much as fits on one row. The change is dropped first, and then the label. */
function oneRow({ label, value, change }: Content, width: number): Line {
  const choices = [joined([label, value, change], spaces(2)), joined([label, value], spaces(2))];
  return choices.find((line) => lineWidth(line) <= width) ?? value;
}

/** Lays out the value in big digits, with its unit on their last row and the change above the unit. */
export function bigValue({ value, change }: Content) {
  const [start, end] = findDigits(lineText(value)) ?? [];
  if (start === undefined) return undefined;
  const digits = sliceLine(value, start, end);
  const rest = sliceLine(value, end ?? 0);
  const before = sliceLine(value, 0, start);
  const after = lineText(rest).startsWith(' ') ? sliceLine(rest, 1) : rest;
  const left = before.length > 0 ? lineWidth(before) + 1 : 0;
  const right = left + bigWidth(lineText(digits)) + 1;
  const width = after.length > 0 ? right + lineWidth(after) : right - 1;
  const draw = (area: Area): void => {
    const withChange = right + 1 + lineWidth(change);
    const hasChange = change.length > 0 && withChange <= area.width;
    const middle = Math.floor((area.width - width) / 2);
    const x = hasChange ? Math.min(middle, area.width - withChange) : middle;
    area.line(x, 0, before);
    drawBig(area, x + left, 0, lineText(digits), digits[0]?.style ?? PLAIN);
    area.line(x + right, BIG_HEIGHT - 1, after);
    if (hasChange) area.line(x + right + 1, 0, change);
  };
  return { width, draw };
}

/** Draws label, value and change in the middle of the area. */
function drawText(area: Area, content: Content, options: Options): void {
  const { width, height } = area;
  const { label } = content;
  const big = options.kind === 'big' ? bigValue(content) : undefined;
  const labelRows = label.length > 0 ? 1 : 0;
  const isBig = big && big.width <= width && BIG_HEIGHT + labelRows <= height;
  if (height === 1) {
    area.line(0, 0, oneRow(content, width), { align: 'center' });
    return;
  }

  const top = Math.floor((height - labelRows - (isBig ? BIG_HEIGHT : 1)) / 2);
  area.line(0, top, label, { align: 'center' });
  const below = area.sub({ x: 0, y: top + labelRows, width, height: BIG_HEIGHT });
  if (isBig) big.draw(below);
  else below.line(0, 0, oneRow({ ...content, label: [] }, width), { align: 'center' });
}

export function textRows({ kind, label }: Options): number {
  return (kind === 'big' ? BIG_HEIGHT : 1) + (label === undefined ? 0 : 1);
}

/** Splits an area between the text and the trend, which goes under it or, in one row, beside it. */
function splitArea(area: Area, content: Content, options: Options): [textArea: Area, trend?: Area] {
  const { width, height } = area;
  if (!options.trend) return [area];
  if (height === 1) {
    // Rounded up, so that the trend does not shift with every digit.
    const taken = Math.ceil((lineWidth(oneRow(content, width)) + 2) / 4) * 4;
    if (width - taken < MIN_TREND_WIDTH) return [area];
    const textArea = area.sub({ x: 0, y: 0, width: taken, height });
    return [textArea, area.sub({ x: taken, y: 0, width: width - taken, height })];
  }
  const needed =
    textRows(options) < height ? textRows(options) : textRows({ ...options, kind: 'plain' });
  const rows = Math.max(1, Math.min(height - needed, Math.floor(height / 2)));
  const textArea = area.sub({ x: 0, y: 0, width, height: height - rows });
  return [textArea, area.sub({ x: 0, y: height - rows, width, height: rows })];
}

export function drawTile(area: Area, content: Content, options: Options, theme: Theme): void {
  const [textArea, trend] = splitArea(area, content, options);
  drawText(textArea, content, options);
  if (trend) drawTrend(trend, content, theme);
}

export function drawTrend(trend: Area, content: Content, theme: Theme): void {
  // The trend is a fainter shade of the value's current colour, so that the value stands out.
  const { fg: color = theme.colors.primary } = faded(content.style, theme, TREND_FADE);
  drawSparkline(trend, content.series, { color }, theme);
}

/** A change as a screen reader says it. */
export function describeChange(change: Line): string {
  return lineText(change).replace('▲', 'up').replace('▼', 'down').replace(/^±.*/, 'unchanged');
}
