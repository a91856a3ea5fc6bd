/** The `data` of a radio, a select or a menu, as things to choose from. */

import type { PerItem } from '../../expressions/resolved.ts';
import { field, fieldAt, isRecord } from '../../formats/record.ts';
import { columnNames, withRows } from '../../formats/table.ts';
import { type Line, widestLine } from '../../screen/line.ts';
import { type Text, toPlainText } from '../../screen/text.ts';
import { itemsOf, MEASURED_ITEMS, ownLabel } from '../parts/data/items.ts';
import { isText } from '../parts/data/readings.ts';
import { Memo } from '../parts/memo.ts';
import { shortLine } from '../parts/short-text.ts';

export interface Choice {
  readonly item: unknown;
  readonly value: unknown;
  /** Its value as text, so that `--var replicas=2` finds the number 2. */
  readonly key: string;
  label(): Line;
}

interface Options {
  readonly data?: unknown;
  readonly label?: PerItem<Text>;
  readonly 'row-key'?: string;
}

/** A choice that is followed as the data changes. Of two with one value, the index tells which. */
export interface Place {
  readonly key: string;
  readonly index: number;
}

const VALUE_FIELDS = ['value', 'id', 'key', 'name'];

export function choice(item: unknown, written: unknown, label: Choice['label']): Choice {
  const key = toPlainText(written);
  return { item, key, label, value: isText(written) ? key : (written ?? '') };
}

function valueField(rows: readonly unknown[]): string | undefined {
  const names = columnNames(withRows(rows, rows.slice(0, MEASURED_ITEMS)));
  const named = VALUE_FIELDS.flatMap((word) => names.filter((name) => name.toLowerCase() === word));
  return named[0] ?? names[0];
}

function choicesIn({ data, label, 'row-key': rowKey }: Options): Choice[] {
  const { items, labelAt } = itemsOf(data);
  const name = rowKey ?? (isRecord(data) ? 'key' : valueField(items)) ?? '';
  return items.map((item, index) => {
    const value = isRecord(item) ? (fieldAt(item, name) ?? (rowKey ? null : ownLabel(item))) : item;
    return choice(item, value, () => {
      if (label && !label.isUniform) return shortLine(label(item, index));
      if (!isRecord(item)) return labelAt(index);
      const own = isRecord(data) ? field(item, 'value') : ownLabel(item);
      return shortLine(own === null || isRecord(own) ? value : own);
    });
  });
}

/** A `label` that reads no item names the field, as an input's does. */
export function fieldLabel({ label }: Options): Text | undefined {
  return label?.isUniform ? label(null) : undefined;
}

/** Gives a function that works the choices out once for each sample. */
export function chooser(): (options: Options) => readonly Choice[] {
  const memo = new Memo<Choice[]>();
  return (options) =>
    memo.get([options.data, options.label, options['row-key']], () => choicesIn(options));
}

/** The index of the choice at a place, or -1 if it has gone. */
export function locate(choices: readonly Choice[], place: Place | undefined): number {
  if (!place) return -1;
  if (choices[place.index]?.key === place.key) return place.index;
  return choices.findIndex(({ key }) => key === place.key);
}

export function widestLabel(choices: readonly Choice[]): number {
  return widestLine(choices.slice(0, MEASURED_ITEMS).map(({ label }) => label()));
}
