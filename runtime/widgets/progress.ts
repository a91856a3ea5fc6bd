import type * as schema from '../../schema/widgets/progress.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { formatDuration, round } from '../formats/format-number.ts';
import type { History } from '../formats/history.ts';
import { conversionFactor } from '../formats/values/units.ts';
import { type Line, lineText, lineWidth, span } from '../screen/line.ts';
import { clamp } from '../screen/rect.ts';
import { toLine } from '../screen/text.ts';
import { formatFor, latestNumber, targetUnit } from './parts/data/read-numbers.ts';
import { readSingle } from './parts/data/series.ts';
import { joinPhrases, NO_DATA } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import {
  headline,
  isBytes,
  type NumberFormat,
  numberLine,
  thresholdReached,
} from './parts/number-format.ts';
import { type Easing, easedPosition, easeTo } from './parts/plot/easing.ts';
import { drawLabelAndValue } from './parts/plot/label-and-value.ts';
import { drawMeter } from './parts/plot/meter.ts';
import { normalize } from './parts/plot/scale.ts';
import { markStyle } from './parts/shades.ts';
import { joined, styled } from './parts/styled-lines.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.progress>;

interface State extends Easing {
  /** The latest number in the data, if there is one. */
  value: number | null;
  unit?: string;
}

const RATE_WINDOW_MS = 30_000;
const MAX_ETA_SECONDS = 1000 * 86_400;

/** The recent progress per second. A step backwards is taken as the start of another job. */
function recentRate(history: History, direction: number, unit = ''): number | undefined {
  let newest: { time: number; done: number } | undefined;
  let oldest = newest;
  for (let index = history.length - 1; index >= 0; index--) {
    const sample = { time: history.timeAt(index), done: history.valueAt(index) * direction };
    if (Number.isNaN(sample.done)) continue;
    if (oldest && sample.done > oldest.done) break;
    newest ??= sample;
    oldest = sample;
    if (newest.time - sample.time >= RATE_WINDOW_MS) break;
  }
  if (!newest || !oldest || newest.time <= oldest.time) return undefined;
  const factor = conversionFactor(history.unit ?? unit, unit) ?? 1;
  return ((newest.done - oldest.done) / (newest.time - oldest.time)) * 1000 * factor;
}

/** The amount, the rate and the time left, where they are known, with the least useful first. */
function details(value: number, isDone: boolean, format: NumberFormat, options: Options): Line[] {
  const { min, max, data } = options;
  const isPercent = min === 0 && max === 100 && (format.unit ?? '%') === '%' && !format.format;
  const outOf = max > min ? [span(' / '), ...numberLine(max, format)] : [];
  const once = outOf.length > 0 && !isBytes(format.unit) ? { format: format.format } : format;
  const amount = isPercent ? [] : [[...numberLine(value, once), ...outOf]];
  if (isDone) return [...amount, [span('done')]];

  const rate =
    options.rate ?? (data && recentRate(data.history, Math.sign(max - min), format.unit));
  if (rate === undefined || !Number.isFinite(rate)) return amount;
  if (rate <= 0) return [...amount, [span('stalled')]];
  const speed = numberLine(rate >= 10 ? round(rate) : rate, isPercent ? { unit: '%' } : format);
  const seconds = Math.ceil(Math.abs(max - value) / rate);
  const eta = seconds < MAX_ETA_SECONDS ? formatDuration(seconds) : '–';
  return [...amount, [...speed, span('/s')], [span(`ETA ${eta}`)]];
}

/** Joins as many details as fit, dropping them from the start. */
function fitDetails(
  parts: readonly Line[],
  room: number,
  { theme }: Context<Options, State>,
): Line {
  for (let first = 0; first < parts.length; first++) {
    const line = joined(parts.slice(first), span(' · '));
    if (lineWidth(line) <= room) return styled(line, theme.ink.muted);
  }
  return [];
}

/** The fraction done, from 0 to 1. A job with nothing to do is done. */
function fractionDone(value: number, options: Options): number {
  return options.min === options.max ? 1 : clamp(normalize(options, value), 0, 1);
}

/** Rounded down, so that 100% means done. */
function formatPercent(fraction: number): string {
  return `${Math.min(fraction === 1 ? 100 : 99, Math.floor(fraction * 100 + 1e-9))}%`;
}

export const progress: Widget<Options, State> = {
  state: () => ({ value: null }),

  update(context) {
    const { options, state, decimal } = context;
    const { values, unit } = readSingle(options.data?.value, {
      decimal,
      unit: targetUnit(options, state.unit),
    });
    state.value = latestNumber(values);
    state.unit = state.value === null ? state.unit : unit;
    if (state.value !== null) easeTo(fractionDone(state.value, options), context);
  },

  draw(area, context) {
    const { options, theme } = context;
    const { value, unit } = context.state;
    if (value === null) return drawEmpty(area, theme);

    const fraction = fractionDone(value, options);
    const isDone = fraction === 1;
    const label = options.label === undefined ? [] : toLine(options.label);
    const height = Math.min(area.height, 2);
    const body = area.sub({ x: 0, y: (area.height - height) / 2, width: area.width, height });

    const percent = headline(
      [span(formatPercent(fraction).padStart(4))],
      value,
      options.thresholds,
    );
    const spare = area.width - lineWidth(label) - lineWidth(percent) - 3;
    const parts = details(value, isDone, formatFor(options, unit), options);
    const detail = fitDetails(parts, height > 1 ? spare : spare * 0.6, context);
    const text = detail.length > 0 ? [...detail, span(' '), ...percent] : percent;
    // The width is rounded up, so that the bar does not change its length with every digit.
    const valueWidth = detail.length > 0 ? Math.ceil(lineWidth(text) / 4) * 4 : 0;
    const bar = drawLabelAndValue(body, { label, value: text, valueWidth }, height > 1);

    const color = options.color ?? (isDone ? theme.colors.success : theme.colors.primary);
    const style = markStyle(color, value, options.thresholds);
    drawMeter(bar, options.kind, easedPosition(context), style, theme);
  },

  measure: () => ({ height: 1 }),

  describe({ options, state, decimal }) {
    const { label, thresholds } = options;
    const { values, unit } = readSingle(options.data?.value, {
      decimal,
      unit: targetUnit(options, state.unit),
    });
    const value = latestNumber(values);
    if (value === null) return { label, value: NO_DATA };
    const fraction = fractionDone(value, options);
    const more = details(value, fraction === 1, formatFor(options, unit), options).map((line) =>
      lineText(line).replace(' / ', ' of '),
    );
    return {
      label,
      value: joinPhrases(
        formatPercent(fraction),
        thresholdReached(value, thresholds)?.level,
        ...more,
      ),
    };
  },
};
