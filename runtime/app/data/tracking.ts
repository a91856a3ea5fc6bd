import type { NodePlan } from '../../config/plan.ts';
import { type Binding, THEME_READ } from '../../expressions/binding.ts';
import { History } from '../../formats/history.ts';
import { metricsIn } from '../../formats/labels.ts';
import { lastNumber, toNumber } from '../../formats/number.ts';
import { field } from '../../formats/record.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import type { Memory } from '../panels/memory.ts';
import type { Lens, World } from './lens.ts';
import { statusOf } from './status.ts';

interface Tracked {
  readonly histories: ReadonlyMap<Binding, History | undefined>;
  readonly cancels: readonly Cancel[];
}

/** A node's histories as they stood, on a board of the past that is given them. */
export function recall(plan: NodePlan, address: string, { playback }: World): Tracked | undefined {
  const historyOf = playback?.historyOf;
  if (!historyOf) return undefined;
  const found = plan.tracks.map(({ binding }, at) => [binding, historyOf(address, at)] as const);
  return { histories: new Map(found), cancels: [] };
}

/**
 * Records a point in each of a node's histories for every sample, whether or not the node is showing.
 * `sourcesBehind` gives the sources that a store key's value comes from.
 */
export function track(
  plan: NodePlan,
  lens: Lens,
  memory: Memory,
  { store, clock }: World,
  sourcesBehind: (key: string) => readonly string[],
): Tracked {
  const histories = new Map<Binding, History>();
  const kept = new Map<string, History>();
  const cancels: Cancel[] = [];
  const span = plan.tracks.length > 0 ? windowOf(plan, lens) : 0;
  for (const { binding, signature: written } of plan.tracks) {
    const signature = written.replace(/\(source\)\d+/, lens.storeKey);
    const isShared = kept.has(signature);
    const history = kept.get(signature) ?? memory.histories.get(signature) ?? new History();
    kept.set(signature, history);
    histories.set(binding, history);
    history.retain(span);
    if (isShared) continue;
    const reads = binding.reads.filter(({ key }) => key !== THEME_READ.key);
    const needed = lens
      .storeKeys(reads.filter(({ hasFallback }) => !hasFallback))
      .flatMap(sourcesBehind);
    const record = (): void => {
      const isFailing = needed.some((key) => statusOf(store, key)?.state === 'failed');
      const { decimal } = plan;
      const value = isFailing ? null : orNull(() => binding.evaluate(lens.scope({ decimal })));
      const read = (sample: unknown): number | null => orNull(() => lastNumber(sample, decimal));
      const number = read(value);
      const metrics = metricsIn(value) ?? (number === null && history.members.size > 0 && []);
      if (metrics) history.pushMetrics(clock.now(), metrics, read);
      else if (number !== null || history.length > 0) history.push(clock.now(), number);
    };
    if (history.length === 0) record();
    // What moves with the clock, such as a rate, takes a point a second and no more.
    const keys = lens.storeKeys(reads);
    cancels.push(store.watch(keys.includes('now') ? ['now'] : keys, 'panels', record));
  }
  memory.histories = kept;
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

/** A widget that shows a stretch of time calls it `window`, and its histories have to cover it. */
function windowOf({ options }: NodePlan, lens: Lens): number {
  try {
    return toNumber(field(options.evaluate(lens.scope()), 'window')) ?? 0;
  } catch {
    return 0;
  }
}
