import type { NodePlan } from '../../config/plan.ts';
import type { DataModel } from '../../data/model.ts';
import type { ScopedStore } from '../../data/scoped-store.ts';
import { statusOf } from '../../data/status.ts';
import { type Binding, THEME_READ } from '../../expressions/binding.ts';
import { History } from '../../formats/history.ts';
import { metricsIn } from '../../formats/metric-labels.ts';
import { toNumber } from '../../formats/number.ts';
import { field } from '../../formats/record.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import type { Options as TableOptions } from '../../widgets/table/columns.ts';
import { recordRows } from '../../widgets/table/row-histories.ts';
import type { RetainedState } from './retained-state.ts';
import { subjectReader } from './subject.ts';

interface Histories {
  readonly histories: ReadonlyMap<Binding, History | undefined>;
  readonly cancels: readonly Cancel[];
}

/** A node's histories as they were at some past time, for rewind. */
export function pastHistories(
  plan: NodePlan,
  historyAt: (index: number) => History | undefined,
): Histories {
  const found = plan.trackedInputs.map(
    ({ binding }, index) => [binding, historyAt(index)] as const,
  );
  return { histories: new Map(found), cancels: [] };
}

/**
 * Records a point in each of a node's histories for every sample, whether or not the node is showing.
 * `sourcesOf` gives the sources that a store key's value comes from.
 */
export function recordHistories(
  plan: NodePlan,
  scoped: ScopedStore,
  retained: RetainedState,
  data: DataModel,
  sourcesOf: (key: string) => readonly string[],
): Histories {
  const { store, clock } = data;
  const histories = new Map<Binding, History>();
  const kept = new Map<string, History>();
  const cancels: Cancel[] = [];
  const span = plan.trackedInputs.length > 0 ? windowOf(plan, scoped) : 0;
  for (const { binding, signature: written, isByRow } of plan.trackedInputs) {
    const signature = written.replace(/\(source\)\d+/, scoped.storeKey);
    const isShared = kept.has(signature);
    const history = kept.get(signature) ?? retained.histories.get(signature) ?? new History();
    kept.set(signature, history);
    histories.set(binding, history);
    history.retain(span);
    if (isShared) continue;
    const reads = binding.reads.filter(({ key }) => key !== THEME_READ.key);
    // The history of a field of one unchanging row would be a single point.
    const isOwnField = reads.every(({ key }) => key.startsWith('widgets.'));
    const name = isOwnField ? 'series' : 'row';
    const readSubject = subjectReader(reads, { plan, scoped }, data, name);
    /** Returns false while the value is still that of an earlier selection. */
    const followSubject = (): boolean => {
      const subject = readSubject();
      if (subject !== undefined) history.switchTo(subject, clock.now());
      return subject !== undefined;
    };
    if (isByRow) {
      const record = (): void => {
        if (!followSubject()) return;
        const { decimal } = plan;
        // The cast is safe: only a table's options are tracked by row.
        const evaluate = () => binding.evaluate(scoped.scope({ decimal })) as TableOptions;
        orNull(() => recordRows(history, evaluate(), clock.now(), decimal));
      };
      record();
      cancels.push(store.watch(scoped.storeKeys(reads), 'panels', record));
      continue;
    }
    const needed = scoped
      .storeKeys(reads.filter(({ hasFallback }) => !hasFallback))
      .flatMap(sourcesOf);
    // Only a binding that is just a source's name is sure to be in that source's unit.
    const isPlain = written.replaceAll(' ', '') === JSON.stringify(`\${{${reads[0]?.key}}}`);
    const [source] = isPlain ? needed : [];
    const record = (): void => {
      if (!followSubject()) return;
      const isFailing = needed.some((key) => statusOf(store, key)?.state === 'failed');
      const { decimal } = plan;
      const value = isFailing
        ? null
        : orNull(() => binding.evaluate(scoped.scope({ decimal })) ?? null);
      history.sourceUnit = source === undefined ? undefined : statusOf(store, source)?.unit;
      const read = (sample: unknown): number | null => orNull(() => history.read(sample, decimal));
      const number = read(value);
      const metrics = metricsIn(value) ?? (number === null && history.members.size > 0 && []);
      if (metrics) history.pushMetrics(clock.now(), metrics, read);
      else if (number !== null || history.length > 0) history.push(clock.now(), number);
    };
    if (history.length === 0) record();
    // A binding that reads the clock, such as a rate, gets one point a second and no more.
    const keys = scoped.storeKeys(reads);
    cancels.push(store.watch(keys.includes('now') ? ['now'] : keys, 'panels', record));
  }
  retained.histories = kept;
  return { histories, cancels };
}

function orNull<Value>(work: () => Value): Value | null {
  try {
    return work();
  } catch {
    // The widget reads the same value, and shows what is wrong with it.
    return null;
  }
}

/** The span of time that a widget's `window` option shows, which its histories must cover. */
function windowOf({ options }: NodePlan, scoped: ScopedStore): number {
  try {
    return toNumber(field(options.evaluate(scoped.scope()), 'window')) ?? 0;
  } catch {
    return 0;
  }
}
