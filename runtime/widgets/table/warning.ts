/** Finds the mistakes that leave a table worth showing. None is an error: a later sample may mend it. */
import { quote } from '../../formats/data-error.ts';
import { readTimes } from '../../formats/values/times.ts';
import { pickExamples } from '../../formats/values/value-type.ts';
import { lineText } from '../../screen/line.ts';
import { missingBoundField, missingField } from '../parts/data/missing-fields.ts';
import type { Options } from './columns.ts';
import { type Model, namedSort } from './model.ts';

function ambiguousDates({ sort, items }: Model): string | undefined {
  if (sort?.column.type().type !== 'time') return undefined;
  const { title, valueAt } = sort.column;
  const isAmbiguous =
    readTimes(pickExamples(items.length, valueAt)).isAmbiguous &&
    readTimes(items.map((_, index) => valueAt(index))).isAmbiguous;
  if (!isAmbiguous) return undefined;
  return `${quote(lineText(title))} is sorted month first: set its type to day-first or month-first`;
}

export function tableWarning(
  model: Model,
  { sort, 'row-key': rowKey }: Options,
): string | undefined {
  const { rows, items } = model.tableData;
  for (const { options } of model.columns) {
    const message = options.value
      ? missingBoundField(items, options.value)
      : missingField(rows, options.key);
    if (message) return message;
  }
  const unknownSort = sort && !namedSort(model, sort) ? sort.replace(/^-/, '') : undefined;
  return missingField(rows, unknownSort) ?? missingField(rows, rowKey) ?? ambiguousDates(model);
}
