/**
 * A panel's subject is the rows, selected in other widgets, that its data is about. With another subject
 * it shows another thing, and not a later sample of the same, so its scroll and histories do not carry on.
 */
import type { NodePlan } from '../../config/plan.ts';
import type { DataModel } from '../../data/model.ts';
import { PRIVATE_PREFIX, type ScopedStore } from '../../data/scoped-store.ts';
import { statusOf } from '../../data/status.ts';
import type { Store } from '../../data/store.ts';
import type { Read } from '../../expressions/binding.ts';
import type { Outputs } from '../../widgets/widget.ts';
import { Selection, type SelectionNames } from './selection.ts';

/** Gives the present subject as text, or undefined while the data is still that of the one before. */
export type SubjectReader = () => string | undefined;

/** A widget's selected row, and the first that it has marked, or else the selected one again. */
class Selections {
  constructor(
    readonly selected: Selection,
    readonly marked: Selection,
  ) {}
}

/** The store key of the last selection that the widget at `widgets.ID` has had. */
export function selectionKey(widgetKey: string): string {
  return `${PRIVATE_PREFIX}selection/${widgetKey}`;
}

function selectionsOf(store: Store, widgetKey: string): Selections | undefined {
  const stored = store.get(selectionKey(widgetKey));
  return stored instanceof Selections ? stored : undefined;
}

/**
 * `earlierOptions` are those that the widget last had with its earlier selection. Having no selection,
 * as while its data reloads, does not change the subject.
 */
export function publishSelection(
  store: Store,
  widgetKey: string,
  { selected, marked }: Outputs,
  options: unknown,
  earlierOptions: unknown,
): void {
  if (selected === null || selected === undefined) return;
  const earlier = selectionsOf(store, widgetKey);
  const selections = new Selections(
    new Selection(selected, options),
    new Selection(marked?.[0] ?? selected, options),
  );
  if (earlier) {
    selections.selected.follow(earlier.selected, earlierOptions);
    selections.marked.follow(earlier.marked, earlierOptions);
  }
  store.set(selectionKey(widgetKey), selections);
}

/** Follows the selections that a panel's reads come from, directly or through sources. */
export function subjectReader(
  reads: readonly Read[],
  { plan, scoped }: { readonly plan: NodePlan; readonly scoped: ScopedStore },
  data: DataModel,
  name: keyof SelectionNames = 'row',
): SubjectReader {
  const { store } = data;
  const keys = scoped.storeKeys(reads);
  const reached = new Set(keys);
  const allReads = [...reads];
  for (const key of reached) {
    for (const input of data.inputsOf(key)) {
      reached.add(input.key);
      allReads.push(input);
    }
  }
  const widgets = [...reached].filter(
    (key) => key.startsWith('widgets.') && key !== `widgets.${plan.id}`,
  );
  if (widgets.length === 0) return () => '';
  const readsSelected = new Set(
    allReads.flatMap(({ key, field }) => (field === 'marked' ? [] : key)),
  );
  const nameOf = (key: string): string =>
    selectionsOf(store, key)?.[readsSelected.has(key) ? 'selected' : 'marked'].names[name] ?? '';
  return () => {
    if (keys.some((key) => statusOf(store, key)?.isOutdated)) return undefined;
    return widgets.map(nameOf).join('');
  };
}
