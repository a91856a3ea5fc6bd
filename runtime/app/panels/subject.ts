/**
 * A panel's subject is the rows, selected in other widgets, that its data is about. With another subject
 * it shows another thing, and not a later sample of the same, so its scroll and histories do not carry on.
 */
import type { DataModel } from '../../data/model.ts';
import { PRIVATE_PREFIX } from '../../data/scoped-store.ts';
import { statusOf } from '../../data/status.ts';
import type { Store } from '../../data/store.ts';
import { field } from '../../formats/record.ts';
import { identify } from '../../widgets/parts/data/row-key.ts';

/** Gives the present subject as text, or undefined while the data is still that of the one before. */
export type SubjectReader = () => string | undefined;

/** Which row a widget has selected. Telling that takes a guess at the rows' key, so it waits for a reader. */
class Selection {
  private text?: string;

  constructor(
    private readonly row: unknown,
    private readonly options: unknown,
  ) {}

  get identity(): string {
    const { row, options } = this;
    const [data, rowKey] = [field(options, 'data'), field(options, 'row-key')];
    const rows = Array.isArray(data) && data.includes(row) ? data : [row];
    const key = typeof rowKey === 'string' ? rowKey : undefined;
    this.text ??= JSON.stringify(Array.isArray(row) ? row[0] : identify(row, rows, key));
    return this.text;
  }
}

/** The store key of the last selection that the widget at `widgets.ID` has had. */
export function selectionKey(widgetKey: string): string {
  return `${PRIVATE_PREFIX}selection/${widgetKey}`;
}

/** Having no selection, as while its data reloads, does not change the subject. */
export function publishSelection(
  store: Store,
  widgetKey: string,
  row: unknown,
  options: unknown,
): void {
  if (row !== null && row !== undefined)
    store.set(selectionKey(widgetKey), new Selection(row, options));
}

/** Follows the selections that the values at `keys` come from, directly or through sources. */
export function subjectReader(
  keys: readonly string[],
  ownId: string | undefined,
  data: DataModel,
): SubjectReader {
  const { store } = data;
  const reached = new Set(keys);
  for (const key of reached) for (const input of data.inputsOf(key)) reached.add(input);
  const widgets = [...reached].filter(
    (key) => key.startsWith('widgets.') && key !== `widgets.${ownId}`,
  );
  if (widgets.length === 0) return () => '';
  return () => {
    if (keys.some((key) => statusOf(store, key)?.isOutdated)) return undefined;
    const selections = widgets.map((key) => store.get(selectionKey(key)));
    return selections.map((each) => (each instanceof Selection ? each.identity : '')).join('');
  };
}
