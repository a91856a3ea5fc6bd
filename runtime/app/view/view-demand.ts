/** Lists what a view reads from the store, so that the data side can pause the sources out of sight. */
import type { Dashboard } from '../../config/plan.ts';
import type { Demand } from '../../data/demand.ts';
import { visibleUnder } from '../panels/focus.ts';
import type { Panel } from '../panels/panel.ts';
import type { PageRenderer } from './page-renderer.ts';

function keysRead({ plan, scoped }: Panel): string[] {
  const { decoration, options, placement, actionReads, children } = plan;
  return scoped.storeKeys([
    ...decoration.reads,
    ...options.reads,
    ...placement.reads,
    ...actionReads,
    ...(plan.colorOverrides?.reads ?? []),
    ...children.flatMap(({ repeat }) => repeat?.items.reads ?? []),
  ]);
}

/** The keys that decide whether a child shows, and its title if its parent draws that (a tab). */
function keysReadByParent({ plan, scoped, position }: Panel): string[] {
  const titleReads = position.parent?.widget.showsTitles ? plan.decoration.reads : [];
  return scoped.storeKeys([...plan.placement.reads, ...titleReads]);
}

/** A history needs every sample, even while its panel is out of sight. */
function historyKeys({ plan, scoped }: Panel): string[] {
  return scoped.storeKeys(plan.trackedInputs.flatMap(({ binding }) => binding.reads));
}

/** `layers` are the root panels of the page and of the open dialogs. */
export function demandOf(
  plan: Dashboard,
  panels: readonly Panel[],
  layers: readonly Panel[],
  renderer: PageRenderer,
): Demand {
  const visible = layers.flatMap((root) => [...visibleUnder(root)]);
  const withIds = panels.filter((panel) => panel.plan.id !== undefined);
  const inputs = new Map<string, readonly string[]>([
    ['widgets', withIds.flatMap(keysRead)],
    ...withIds.map((panel) => [`widgets.${panel.plan.id}`, keysRead(panel)] as const),
    ...panels.flatMap(({ position }) => [...position.itemSources]),
  ]);
  return {
    needed: [
      ...plan.globalReads.map(({ key }) => key),
      ...visible.flatMap(keysRead),
      ...visible.flatMap(({ children }) => children).flatMap(keysReadByParent),
      ...panels.flatMap(historyKeys),
    ],
    read: panels.flatMap(keysRead),
    inputsOf: (key) => inputs.get(key) ?? [],
    widthOf: (key) => renderer.widthOf(key),
  };
}
