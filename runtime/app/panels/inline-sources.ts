import type { NodePlan } from '../../config/plan.ts';
import type { DataModel } from '../../data/model.ts';
import { PRIVATE_PREFIX, type ScopedStore } from '../../data/scoped-store.ts';
import type { TreePosition } from './panel.ts';
import { matchKeys } from './reconcile.ts';
import type { RetainedState } from './retained-state.ts';

/**
 * Starts the sources that are written inside a node, each under the store key that it had before a
 * reload. Returns the store as that node's bindings see it.
 */
export function startInlineSources(
  plan: NodePlan,
  position: TreePosition,
  retained: RetainedState,
  data: DataModel,
): ScopedStore {
  const { sources } = plan;
  const fingerprints = sources.map(({ signature }, index) => [signature, String(index)]);
  const newKey = (): string => String(retained.sourceCount++);
  retained.inlineSources = matchKeys(retained.inlineSources, fingerprints, newKey);
  const keys = retained.inlineSources.map(({ key }) => `${PRIVATE_PREFIX}${position.key}/${key}`);
  const aliases = sources.map(({ name }, index) => [name, keys[index] ?? name] as const);
  const scoped = data.scopedStore(new Map([...position.aliases, ...aliases]));
  const label = plan.id ?? plan.label ?? plan.type;
  for (const [index, source] of sources.entries()) {
    const address = `${PRIVATE_PREFIX}${position.address}:${index}`;
    data.addSource(scoped.storeKey(source.name), { plan: source, scoped, label, address });
  }
  return scoped;
}
