/** Makes the rows of a `group` step's result from its tallies. */
import type { DataRecord } from '../../formats/record.ts';
import type { Column } from '../../formats/table.ts';
import type { Figure, Tally } from './figure.ts';
import type { Group, Groups } from './groups.ts';
import { EMPTY_TALLY } from './tallies.ts';
import type { TimeSlots } from './time-slots.ts';

/** Empty buckets get rows only while that leaves the table this small. */
const MAX_FILLED_ROWS = 100_000;

export type RowMaker = (labels: readonly unknown[], tally: Tally) => DataRecord;

/** `columns` are those of the labels, and then those of the figures. */
export function rowMaker(columns: readonly Column[], figures: readonly Figure[]): RowMaker {
  return (labels, tally) => {
    const row: Record<string, unknown> = {};
    columns.forEach(({ name }, index) => {
      const place = index - labels.length;
      row[name] = place < 0 ? labels[index] : figures[place]?.result(tally);
    });
    return row;
  };
}

/** A row for each tally, in order of time. Up to `lastFilled`, a group without a tally gets an empty one. */
export function bucketRows(
  groups: Groups,
  slots: TimeSlots,
  lastFilled: number,
  rowOf: RowMaker,
): DataRecord[] {
  const all = [...groups.all];
  const { rows } = groups.tallies;
  const bySlot = new Map<number, Group[]>();
  if ((lastFilled - groups.firstSlot + 1) * all.length <= MAX_FILLED_ROWS)
    for (let slot = groups.firstSlot; slot <= lastFilled; slot++) bySlot.set(slot, all);
  for (const group of all) {
    for (const slot of group.tallies.keys()) {
      const present = bySlot.get(slot);
      if (!present) bySlot.set(slot, [group]);
      else if (present !== all) present.push(group);
    }
  }
  return [...bySlot]
    .sort(([a], [b]) => a - b)
    .flatMap(([slot, present]) =>
      present.map(({ labels, tallies }) => {
        const tally = tallies.get(slot);
        const create = (from: Tally): DataRecord =>
          rowOf([new Date(slots.startOf(slot)).toISOString(), ...labels], from);
        if (tally === undefined) return create(EMPTY_TALLY);
        rows[tally] ??= create(tally);
        return rows[tally];
      }),
    );
}
