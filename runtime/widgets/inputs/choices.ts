/** Reads the `data` of a radio, a select or a menu as a list of choices. */

import type { PerItem } from '../../expressions/resolved-options.ts';
import { field, fieldAt, isRecord } from '../../formats/record.ts';
import { shortLine } from '../../formats/short-text.ts';
import { columnNames, withRows } from '../../formats/table.ts';
import { type Line, widestLine } from '../../screen/line.ts';
import { type Text, toPlainText } from '../../screen/text.ts';
import { defaultLabel, itemsOf, MEASURED_ITEMS } from '../parts/data/items.ts';
import { isText } from '../parts/data/read-numbers.ts';
import { Memo } from '../parts/memo.ts';

export interface Choice {
  readonly item: unknown;
  readonly value: unknown;
  /** The value as text, so that `--var replicas=2` finds the number 2. */
  readonly key: string;
  label(): Line;
}

interface Options {
  readonly data?: unknown;
  readonly label?: PerItem<Text>;
  readonly 'row-key'?: string;
}

/** Identifies a choice as the data changes. The index tells apart two with the same value. */
export interface ChoiceRef {
  readonly key: string;
  readonly index: number;
}

const VALUE_FIELDS = ['value', 'id', 'key', 'name'];

export function createChoice(item: unknown, written: unknown, label: Choice['label']): Choice {
  const key = toPlainText(written);
  return { item, key, label, value: isText(written) ? key : (written ?? '') };
}

function valueField(rows: readonly unknown[]): string | undefined {
  const names = columnNames(withRows(rows, rows.slice(0, MEASURED_ITEMS)));
  const named = VALUE_FIELDS.flatMap((word) => names.filter((name) => name.toLowerCase() === word));
  return named[0] ?? names[0];
}

function readChoices({ data, label, 'row-key': rowKey }: Options): Choice[] {
  const { items, labelAt } = itemsOf(data);
  const name = rowKey ?? (isRecord(data) ? 'key' : valueField(items)) ?? '';
  return items.map((item, index) => {
    const value = isRecord(item)
      ? (fieldAt(item, name) ?? (rowKey ? null : defaultLabel(item)))
      : item;
    return createChoice(item, value, () => {
      if (label && !label.isUniform) return shortLine(label(item, index));
      if (!isRecord(item)) return labelAt(index);
      const own = isRecord(data) ? field(item, 'value') : defaultLabel(item);
      return shortLine(own === null || isRecord(own) ? value : own);
    });
  });
}

/** The field's own label: the `label` option, if that does not depend on the item. */
export function fieldLabel({ label }: Options): Text | undefined {
  return label?.isUniform ? label(null) : undefined;
}

/** Returns a function that reads the choices, and caches them until the options change. */
export function createChoiceReader(): (options: Options) => readonly Choice[] {
  const memo = new Memo<Choice[]>();
  return (options) =>
    memo.get([options.data, options.label, options['row-key']], () => readChoices(options));
}

/** The index of the choice that `ref` identifies, or -1 if it has gone. */
export function findChoice(choices: readonly Choice[], ref: ChoiceRef | undefined): number {
  if (!ref) return -1;
  if (choices[ref.index]?.key === ref.key) return ref.index;
  return choices.findIndex(({ key }) => key === ref.key);
}

export function widestLabel(choices: readonly Choice[]): number {
  return widestLine(choices.slice(0, MEASURED_ITEMS).map(({ label }) => label()));
}
