/** Turns the values of series into periods, in each of which a series is in one state. */
import { DataError } from '../../formats/data-error.ts';
import type { Decimal } from '../../formats/number.ts';
import { shortText } from '../../formats/short-text.ts';
import { readNumbers } from '../../formats/values/unit-converter.ts';
import type { Color } from '../../screen/color.ts';
import { type Line, lineText } from '../../screen/line.ts';
import type { Theme } from '../../theme/theme.ts';
import { labelLine, medianStep } from '../parts/data/align-series.ts';
import { isAmount } from '../parts/data/command-output.ts';
import { formatFor, targetUnit } from '../parts/data/read-numbers.ts';
import { findMapping } from '../parts/mappings.ts';
import { numberLine, thresholdReached } from '../parts/number-format.ts';
import type { Scale } from '../parts/plot/scale.ts';
import { type Options, readTracks } from './tracks.ts';

export interface State {
  readonly name: string;
  readonly color: Color;
  /** Its place among the states, in the order that they were met. */
  readonly index: number;
  /** The number that put a series in this state first, by which the legend is sorted. */
  readonly number: number;
}

export interface Period {
  readonly state: State;
  readonly from: number;
  to: number;
}

export interface Periods {
  readonly rows: readonly { readonly label: Line; readonly periods: readonly Period[] }[];
  readonly states: readonly State[];
  readonly extent: Scale;
  readonly isTimed: boolean;
}

/** The name of the state that a value is in, and its colour if the options give one. None for a gap. */
function nameState(
  cell: unknown,
  number: number,
  options: Options,
  unit?: string,
): { name: string; color?: Color } | undefined {
  const { mappings, thresholds } = options;
  const write = (value: number): string => lineText(numberLine(value, formatFor(options, unit)));
  const isNumber = !Number.isNaN(number);
  const text = (): string =>
    isNumber ? write(number) : Number.isNaN(cell) ? '' : shortText(cell ?? '').trim();
  const step = isNumber ? thresholdReached(number, thresholds) : undefined;
  const mapping =
    findMapping(cell, mappings) ?? (isNumber ? findMapping(number, mappings) : undefined);
  if (mapping) {
    const style = mapping.style ?? step?.style;
    return { name: mapping.line ? lineText(mapping.line) : text(), color: style?.bg ?? style?.fg };
  }
  if (step) return { name: `≥ ${write(step.from)}`, color: step.style.bg ?? step.style.fg };
  if (isNumber && thresholds?.[0]) return { name: `< ${write(thresholds[0].from)}` };
  return text() === '' ? undefined : { name: text() };
}

export function readPeriods(options: Options, theme: Theme, decimal?: Decimal): Periods {
  const tracks = readTracks(options, decimal).filter(({ cells }) => cells.length > 0);
  const isTimed = tracks.some(({ times }) => times);
  if (isTimed && !tracks.every(({ times }) => times))
    throw new DataError('one series runs over time and another does not: give each a timeline');
  const sorted = tracks.map(({ cells, times }) =>
    cells
      .map((cell, at) => ({ cell, time: times?.[at] ?? at }))
      .filter(({ time }) => Number.isFinite(time))
      .sort((a, b) => a.time - b.time),
  );
  const xs = Float64Array.from(new Set(sorted.flat().map(({ time }) => time))).sort();
  // The last point has no next one, so it lasts for the usual time between two.
  const end = (xs.at(-1) ?? 0) + (medianStep({ xs, ys: xs }) ?? (isTimed ? 1000 : 1));

  const states = new Map<string, State>();
  let unstyled = 0;
  const rows = sorted.map((points, row) => {
    const amounts = points.map(({ cell }) => (isAmount(cell) ? cell : null));
    const { values, unit } = readNumbers(amounts, { decimal, unit: targetUnit(options) });
    const periods: Period[] = [];
    for (const [at, { cell, time }] of points.entries()) {
      const named = nameState(cell, values[at] ?? Number.NaN, options, unit);
      if (!named) continue;
      const key = `${named.color} ${named.name}`;
      const state = states.get(key) ?? {
        name: named.name,
        color: named.color ?? theme.series(unstyled++),
        index: states.size,
        number: values[at] || 0,
      };
      states.set(key, state);
      const [last, to] = [periods.at(-1), points[at + 1]?.time ?? end];
      if (last?.state === state && last.to === time) last.to = to;
      else if (to > time) periods.push({ state, from: time, to });
    }
    return { label: labelLine(tracks[row]?.label), periods };
  });
  return {
    rows,
    states: [...states.values()].sort((a, b) => a.number - b.number),
    extent: { min: xs[0] ?? 0, max: end },
    isTimed,
  };
}
