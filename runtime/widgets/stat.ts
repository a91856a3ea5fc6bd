import type { Tracked } from '../formats/history.ts';
import { lastValue } from '../formats/number.ts';
import { type NumberOptions, readNumbers } from '../formats/values/unit-converter.ts';
import { type Line, lineText, lineWidth, sliceLine } from '../screen/line.ts';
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
  roundLongDecimal,
  thresholdReached,
  unitSuffix,
  withThresholdMark,
} from './parts/number-format.ts';
import { withPerSeries } from './parts/per-series.ts';
import { markStyle } from './parts/shades.ts';
import { emphasised, styled } from './parts/styled-lines.ts';
import { lastChangeLine } from './parts/value-change.ts';
import {
  bigValue,
  type Content,
  describeChange,
  drawTile,
  type Options,
  textRows,
} from './stat/tile.ts';
import type { Context, Widget } from './widget.ts';

type StatContext = Context<Options, Memo<Series>>;

const TREND_HEIGHT = 2;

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
  const isNumber = typeof roundLongDecimal(value) === 'number';
  const isRewritten = isNumber || options.format || isBytes(options.unit);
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

const singleStat: Widget<Options, Memo<Series>> = {
  state: () => new Memo(),

  draw(area, context) {
    const { options, theme } = context;
    const content = computeContent(context);
    if (!content) return drawEmpty(area, theme);
    drawTile(area, content, options, theme);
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
    return {
      label: context.options.label,
      value: joinPhrases(description, describeChange(change)),
    };
  },
};

export const stat = withPerSeries(
  singleStat,
  ({ data }) => data?.value,
  async () => (await import('./stat/per-series.ts')).statPerSeries,
);
