/** Gives a table that has sparkline columns a history, in which each row's numbers are kept. */
import { type Binding, cached, derive } from '../expressions/binding.ts';
import { isRecord } from '../formats/record.ts';
import { signatureOf } from './bind.ts';
import type { CompileContext } from './compile-context.ts';
import { child, itemsOf, type MapTree, textOf } from './tree.ts';

/** Returns the table's options, with a `history` if any column may need one. */
export function trackRows(table: MapTree, options: Binding, { owner }: CompileContext): Binding {
  const columns = itemsOf(child(table, 'columns')).filter(
    (column) => (textOf(child(column, 'kind')) ?? 'bar') !== 'bar',
  );
  if (columns.length === 0) return options;
  const measured = [
    ...['data', 'source'].map((key) => child(table, key)),
    ...columns.flatMap((column) => child(column, 'value') ?? []),
  ];
  owner?.addTrackedInput({
    binding: options,
    signature: `rows ${measured.map(signatureOf).join(' ')}`,
    isByRow: true,
  });
  return cached(
    derive(options, (value, scope) =>
      isRecord(value) ? { ...value, history: scope.history?.(options) } : value,
    ),
  );
}
