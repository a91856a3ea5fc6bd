/** A gauge with a bar for each series. Their labels, bars and values line up. */
import { lineText, widestLine } from '../../screen/line.ts';
import { clamp, isEmpty } from '../../screen/rect.ts';
import { toLine } from '../../screen/text.ts';
import { moreText } from '../parts/counts.ts';
import { isSingleValue } from '../parts/data/command-output.ts';
import { separateSeries } from '../parts/data/figures.ts';
import { readNumber, targetUnit } from '../parts/data/read-numbers.ts';
import {
  describeItems,
  describeShare,
  formatCount,
  joinPhrases,
  NO_DATA,
} from '../parts/describe.ts';
import { drawEmpty } from '../parts/empty-state.ts';
import { findMapping, mappedLine } from '../parts/mappings.ts';
import { missingValueLine, withThresholdMark } from '../parts/number-format.ts';
import type { PerSeries } from '../parts/per-series.ts';
import { drawLabelAndValue } from '../parts/plot/label-and-value.ts';
import { drawMeter } from '../parts/plot/meter.ts';
import { normalize } from '../parts/plot/scale.ts';
import { absoluteThresholds, type Reading, readingsOf, underHeading } from '../parts/readings.ts';
import { markStyle } from '../parts/shades.ts';
import { padded } from '../parts/styled-lines.ts';
import type { Context } from '../widget.ts';
import { formatValue, MAX_BAR_HEIGHT, type Options } from './format-value.ts';

const COLUMN_GAP = 3;
const MIN_COLUMN_WIDTH = 24;

function readAll({ options, decimal }: Context<Options, unknown>): Reading[] {
  const { data = null } = options;
  const numbers = { decimal, unit: targetUnit(options) };
  const all = isSingleValue(data) ? [] : separateSeries(data, numbers);
  // No series at all is one missing value, which `mappings` may have a text for.
  const lone = () => readNumber(isSingleValue(data) ? data : null, numbers);
  return readingsOf(all.length > 0 ? all : [lone()], options);
}

export const gaugePerSeries: PerSeries<Options> = {
  draw(whole, context) {
    const { theme } = context;
    if (isEmpty(whole)) return;
    const thresholds = absoluteThresholds(context.options, context.options);
    const options = { ...context.options, thresholds };
    const readings = readAll(context);
    const count = readings.length;
    if (count === 1 && readings[0]?.value === null && !findMapping(null, options.mappings))
      return drawEmpty(whole, theme);

    const area = underHeading(whole, toLine(options.label), count);
    const most = Math.max(
      1,
      Math.floor((area.width + COLUMN_GAP) / (MIN_COLUMN_WIDTH + COLUMN_GAP)),
    );
    const columns = Math.min(most, Math.ceil(count / area.height));
    const rows = Math.min(area.height, Math.ceil(count / columns));
    const width = Math.floor((area.width + COLUMN_GAP) / columns) - COLUMN_GAP;
    const room = rows * columns;
    const shown = readings.slice(0, count > room && room > 1 ? room - 1 : room);

    const available = Math.floor((area.height + 1) / rows);
    const isAbove = available > 2 && shown.some(({ label }) => label.length > 0);
    const tallest = (options.kind === 'line' ? 1 : MAX_BAR_HEIGHT) + Number(isAbove);
    const height = clamp(available - 1, 1, tallest);
    const pitch = Math.min(available, height + 1);
    const top = Math.max(0, area.height - (rows - 1) * pitch - height) >> 1;
    const cell = (at: number) =>
      area.sub({
        x: Math.floor(at / rows) * (width + COLUMN_GAP),
        y: top + (at % rows) * pitch,
        width,
        height,
      });

    const labelWidth = widestLine(shown.map(({ label }) => label));
    const valueRoom = isAbove ? width - labelWidth - 1 : width * 0.3;
    const values = shown.map(({ value, format }) => {
      if (value === null) return missingValueLine(theme, options.mappings);
      const line = formatValue(value, format, valueRoom, { ...context, options }).value;
      return withThresholdMark(
        mappedLine(line, findMapping(value, options.mappings)),
        value,
        thresholds,
      );
    });
    const valueWidth = widestLine(values);
    // Full blocks in rows that touch would run together.
    const kind = pitch === 1 && rows > 1 ? 'line' : options.kind;
    for (const [at, { label, value }] of shown.entries()) {
      const heading = { label: padded(label, labelWidth), value: values[at] ?? [], valueWidth };
      const style = markStyle(
        options.color ?? theme.colors.primary,
        value,
        thresholds,
        findMapping(value, options.mappings),
      );
      const fraction = value === null ? 0 : clamp(normalize(options, value), 0, 1);
      drawMeter(drawLabelAndValue(cell(at), heading, isAbove), kind, fraction, style, theme);
    }
    if (shown.length < count && room > 1)
      cell(shown.length).line(0, 0, toLine(moreText(count - shown.length)), {
        style: theme.ink.muted,
      });
  },

  measure(context) {
    const count = readAll(context).length;
    return { height: count + Number(count > 1 && context.options.label !== undefined) };
  },

  describe(context) {
    const { options } = context;
    const thresholds = absoluteThresholds(options, options);
    const readings = readAll(context);
    const say = (reading: Reading | undefined): string =>
      reading ? describeShare(reading.value, options, reading.format, thresholds) : NO_DATA;
    if (readings.length === 1) return { label: options.label, value: say(readings[0]) };
    const lines = describeItems(readings.length, (at) =>
      joinPhrases(lineText(readings[at]?.label ?? []), say(readings[at])),
    );
    return { label: options.label, value: formatCount(readings.length, 'gauge'), lines };
  },
};
