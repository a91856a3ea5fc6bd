/** Reads the series of a timeline, whose values may be text as well as numbers. */
import type * as schema from '../../../schema/widgets/timeline.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { describeUnknown } from '../../expressions/suggestions.ts';
import { DataError } from '../../formats/data-error.ts';
import { metricsIn } from '../../formats/metric-labels.ts';
import { type Decimal, lastValue } from '../../formats/number.ts';
import { field, fieldAt, isRecord } from '../../formats/record.ts';
import { columnNames } from '../../formats/table.ts';
import { axisTimes } from '../parts/data/axis-times.ts';
import { isAmount, isSingleValue } from '../parts/data/command-output.ts';
import { isBlank, targetUnit } from '../parts/data/read-numbers.ts';
import { groupRows } from '../parts/data/row-groups.ts';
import { toRows } from '../parts/data/rows.ts';
import { isNamedSeries, readTracked } from '../parts/data/series.ts';

export type Options = Resolved<typeof schema.timeline>;

export interface Track {
  readonly label: unknown;
  readonly cells: readonly unknown[];
  /** The time of each cell. Without times, the cells are evenly spaced. */
  readonly times?: Float64Array;
}

function timesOf(keys: readonly unknown[]): Float64Array {
  const times = keys.length === 0 ? new Float64Array(0) : axisTimes(keys);
  if (!times)
    throw new DataError('a timeline needs times, such as 2030-01-31T12:00 or seconds since 1970');
  return times;
}

function readRows(rows: readonly unknown[], options: Options): Track[] {
  const { y, 'group-by': groupBy } = options;
  const names = columnNames(rows);
  const column = (name: string, from = rows): unknown[] => from.map((row) => fieldAt(row, name));
  for (const name of [options.x, y]) {
    if (
      name !== undefined &&
      column(name).every((cell) => cell === undefined || cell === null) &&
      !names.includes(name)
    )
      throw new DataError(describeUnknown('field', name, names));
  }
  const x = options.x ?? names.find((name) => name !== y && axisTimes(column(name)));
  const fields = y === undefined ? names.filter((name) => name !== x && name !== groupBy) : [y];
  const groups =
    groupBy === undefined
      ? [['', rows] as const]
      : [...groupRows(rows, groupBy)].map(
          ([group, indexes]) => [group, indexes.map((at) => rows[at])] as const,
        );
  return groups.flatMap(([group, own]) => {
    const times = x === undefined ? undefined : timesOf(column(x, own));
    return fields.map((name) => ({
      label: group && fields.length === 1 ? group : `${group} ${name}`.trim(),
      cells: column(name, own),
      times,
    }));
  });
}

function readList(label: unknown, list: unknown, options: Options): Track[] {
  const items: readonly unknown[] = isRecord(list)
    ? Object.entries(list)
    : Array.isArray(list)
      ? list
      : [list];
  if (isRecord(items[0])) {
    const tracks = readRows(items, options);
    return tracks.length === 1 && label !== undefined
      ? tracks.map((track) => ({ ...track, label }))
      : tracks;
  }
  if (!Array.isArray(items[0])) return [{ label, cells: items }];
  const part = (at: number): unknown[] => items.map((point) => field(point, at));
  return [{ label, cells: part(1), times: timesOf(part(0)) }];
}

export function readTracks(options: Options, decimal?: Decimal): Track[] {
  if (!options.data) return [];
  const { value } = options.data;
  if (isSingleValue(value) && !isBlank(value) && !isAmount(lastValue(value)))
    throw new DataError(
      'only samples of a number are kept: give a number, and name its states with "mappings"',
    );
  if (isSingleValue(value) || metricsIn(value)) {
    return readTracked(options.data, { decimal, unit: targetUnit(options) }).map(
      ({ label, values, times }) => ({ label, cells: [...values], times }),
    );
  }
  const items: readonly unknown[] = Array.isArray(value) ? value : [value];
  if (items.every(isNamedSeries))
    return items.flatMap((item) => readList(field(item, 'label'), field(item, 'data'), options));
  if (isRecord(value))
    return Object.entries(value).flatMap(([label, list]) => readList(label, list, options));
  return readList(undefined, Array.isArray(value) ? value : toRows(value), options);
}
