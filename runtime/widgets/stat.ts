import type * as schema from '../../schema/widgets/stat.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import type { Tracked } from '../formats/history.ts';
import { lastValue } from '../formats/number.ts';
import { type NumberOptions, readNumbers } from '../formats/values/unit-converter.ts';
import type { Area } from '../screen/area.ts';
import { type Line, lineText, lineWidth, sliceLine } from '../screen/line.ts';
import { PLAIN, type Style } from '../screen/style.ts';
import { toLine, toLines } from '../screen/text.ts';
import { isAmount } from './parts/data/command-output.ts';
import {
  formatFor,
  inUnit,
  isCollection,
  latestNumber,
  parseUnit,
  targetUnit,
} from './parts/data/read-numbers.ts';
import {
  checkUnit,
  historySeries,
  isSingleMetric,
  readSingle,
  type Series,
  trackedCacheKeys,
} from './parts/data/series.ts';
import { joinPhrases, NO_DATA } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { findMapping, mappedLine } from './parts/mappings.ts';
import { Memo } from './parts/memo.ts';
import {
  isBytes,
  numberLine,
  thresholdReached,
  unitSuffix,
  withThresholdMark,
} from './parts/number-format.ts';
import { drawSparkline } from './parts/plot/sparkline.ts';
import { faded, markStyle } from './parts/shades.ts';
import { emphasised, joined, spaces, styled } from './parts/styled-lines.ts';
import { lastChangeLine } from './parts/value-change.ts';
import { BIG_HEIGHT, bigWidth, drawBig, findDigits } from './stat/big-digits.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.stat>;
type StatContext = Context<Options, Memo<Series>>;

/** The formatted parts of a stat. A part that the options leave out is an empty line. */
interface Content {
  readonly label: Line;
  readonly value: Line;
  readonly change: Line;
  readonly series: Series;
  readonly style: Style;
  readonly description: string;
}

const TREND_HEIGHT = 2;
const TREND_FADE = 0.35;
const MIN_TREND_WIDTH = 4;

function readTrend({ value, history }: Tracked, options: NumberOptions): Series {
  const hasHistory = !isCollection(value) || (isSingleMetric(value) && history.length > 0);
  if (!hasHistory) return readSingle(value, options);
  return inUnit(
    { ...historySeries(history), unit: history.unit ?? parseUnit(value) },
    options.unit,
  );
}

/** Text is shown as it is written, unless the options say how to format its number. */
function valueLine(value: unknown, number: number | null, options: Options, series: Series): Line {
  const isRewritten = typeof value === 'number' || options.format || isBytes(options.unit);
  if (isCollection(value) || (isRewritten && isAmount(lastValue(value)))) {
    return number === null ? [] : numberLine(number, formatFor(options, series.unit));
  }
  const line = toLines(value).findLast((each) => lineText(each).trim() !== '') ?? [];
  const text = lineText(line);
  const trimmed = sliceLine(line, text.length - text.trimStart().length, text.trimEnd().length);
  return /\d\s*$/.test(text.slice(-80))
    ? [...trimmed, ...toLine(unitSuffix(options.unit))]
    : trimmed;
}

function computeContent(context: StatContext): Content | undefined {
  const { options, state, theme, decimal } = context;
  const { data, thresholds } = options;
  if (!data) return undefined;
  if (options.trend || options.change) checkUnit(data);
  const series = state.get([decimal, targetUnit(options), ...trackedCacheKeys(data)], (earlier) =>
    readTrend(data, { decimal, unit: targetUnit(options, earlier?.unit) }),
  );
  const unit = targetUnit(options, series.unit);
  // Text that is only displayed need not parse as a number, so an ambiguous `1,234` is no error.
  const needsNumber = thresholds || options.format || isBytes(options.unit);
  // A number whose source knows its unit has been converted in the history.
  const isInSeries = isCollection(data.value) || data.history.sourceUnit !== undefined;
  const number = isInSeries
    ? latestNumber(
        (isSingleMetric(data.value) ? readSingle(data.value, { decimal, unit }) : series).values,
      )
    : latestNumber(
        readNumbers([lastValue(data.value)], {
          unit,
          decimal: needsNumber ? decimal : (decimal ?? '.'),
        }).values,
      );
  const mapping =
    findMapping(data.value, options.mappings) ??
    (isCollection(data.value) || number !== null
      ? findMapping(number, options.mappings)
      : undefined);
  const value = mappedLine(valueLine(data.value, number, options, series), mapping);
  if (value.length === 0) return undefined;
  const style = markStyle(options.color ?? theme.colors.primary, number, thresholds, mapping);
  return {
    style,
    label: options.label === undefined ? [] : styled(toLine(options.label), theme.ink.muted),
    value: emphasised(withThresholdMark(value, number, thresholds), style),
    description: joinPhrases(lineText(value), thresholdReached(number, thresholds)?.level),
    change: options.change
      ? lastChangeLine(series.values, formatFor(options, series.unit), theme)
      : [],
    series,
  };
}

/** Joins as much as fits on one row. The change is dropped first, and then the label. */
function oneRow({ label, value, change }: Content, width: number): Line {
  const choices = [joined([label, value, change], spaces(2)), joined([label, value], spaces(2))];
  return choices.find((line) => lineWidth(line) <= width) ?? value;
}

/** Lays out the value in big digits, with its unit on their last row and the change above the unit. */
function bigValue({ value, change }: Content) {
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

function textRows({ kind, label }: Options): number {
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

export const stat: Widget<Options, Memo<Series>> = {
  state: () => new Memo(),

  draw(area, context) {
    const { options, theme } = context;
    const content = computeContent(context);
    if (!content) return drawEmpty(area, theme);
    const [textArea, trend] = splitArea(area, content, options);
    drawText(textArea, content, options);
    if (!trend) return;
    // The trend is a fainter shade of the value's current colour, so that the value stands out.
    const { fg: color = theme.colors.primary } = faded(content.style, theme, TREND_FADE);
    drawSparkline(trend, content.series, { color }, theme);
  },

  measure(context) {
    const { options } = context;
    if (options.trend) return { height: textRows(options) + TREND_HEIGHT };
    const content = computeContent(context);
    if (!content) return { height: textRows(options) };
    const big = options.kind === 'big' ? bigValue(content) : undefined;
    const change = content.change.length > 0 ? lineWidth(content.change) + 2 : 0;
    // Big digits stay in the middle, so the change needs its room on both sides.
    const width = big ? big.width + change * 2 : lineWidth(content.value) + change;
    return { width: Math.max(width, lineWidth(content.label)), height: textRows(options) };
  },

  describe(context) {
    const { description = NO_DATA, change = [] } = computeContent(context) ?? {};
    const moved = lineText(change)
      .replace('▲', 'up')
      .replace('▼', 'down')
      .replace(/^±.*/, 'unchanged');
    return { label: context.options.label, value: joinPhrases(description, moved) };
  },
};
