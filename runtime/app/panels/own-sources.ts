import type { NodePlan } from '../../config/plan.ts';
import { createLens, type Lens, PRIVATE } from '../data/lens.ts';
import type { Host } from './host.ts';
import { recognise } from './identity.ts';
import type { Memory } from './memory.ts';
import type { Seat } from './panel.ts';

/**
 * Starts the sources that are written in a node, each under the key that it had before a reload.
 * Gives the lens that the node reads them through.
 */
export function startOwnSources(plan: NodePlan, seat: Seat, memory: Memory, host: Host): Lens {
  const { sources } = plan;
  const clues = sources.map(({ signature }, index) => [signature, String(index)]);
  memory.sources = recognise(memory.sources, clues, () => String(memory.sourceCount++));
  const keys = memory.sources.map(({ name }) => `${PRIVATE}${seat.key}/${name}`);
  const aliases = sources.map(({ name }, index) => [name, keys[index] ?? name] as const);
  const lens = createLens(host, new Map([...seat.aliases, ...aliases]));
  const label = plan.id ?? plan.label ?? plan.type;
  for (const [index, source] of sources.entries()) {
    const address = `${PRIVATE}${seat.address}:${index}`;
    host.feeds.define(lens.storeKey(source.name), { plan: source, lens, label, address }).start();
  }
  return lens;
}
