/** Compiles the parts of a dashboard that apply on every page: its title, keys and alerts. */
import { checks } from '../../schema/generated/checks.js';
import { type Read, readsOf } from '../expressions/binding.ts';
import { bindMap, bindTitle, signatureOf } from './bind.ts';
import { bindItems, withItemLocals } from './bind-items.ts';
import type { CompileContext } from './compile-context.ts';
import { planKeys } from './key-bindings.ts';
import type { AlertPlan, Dashboard } from './plan.ts';
import { child, filterKeys, itemsOf, type MapTree, textOf } from './tree.ts';

const { shape } = checks.files.dashboard;

function planAlert(tree: MapTree, context: CompileContext): AlertPlan {
  const { compilation } = context;
  const [on, when] = [child(tree, 'on'), child(tree, 'when')];
  if (on) {
    const read = { key: textOf(on) ?? '' };
    context.actionReads?.push(read);
    compilation.reads.push({ read, place: on.place });
    compilation.references.push({ what: 'source', name: read.key, place: on.place });
  } else if (!when) {
    compilation.problems.error(tree.place, 'an alert needs when, or on');
  }
  const items = child(tree, 'for-each');
  if (on && items)
    compilation.problems.error(
      items.place,
      'give on or for-each, not both: for-each needs only when',
    );
  const outer = on ? { ...context, localNames: ['value', 'previous'] } : context;
  return {
    options: bindMap(
      filterKeys(tree, (key) => key !== 'for-each'),
      shape.properties?.alerts?.items ?? {},
      items ? withItemLocals(outer) : outer,
    ),
    items: items && bindItems(items, context),
    on: textOf(on),
    signature: signatureOf(when),
  };
}

export function planGlobals(
  top: MapTree,
  outer: CompileContext,
): Pick<Dashboard, 'title' | 'keys' | 'alerts'> & { readonly reads: readonly Read[] } {
  const actionReads: Read[] = [];
  const context = { ...outer, actionReads };
  const title = bindTitle(top, shape, context);
  const keys = planKeys(child(top, 'keys'), context);
  const alerts = itemsOf(child(top, 'alerts'))
    .filter((tree) => tree.kind === 'map')
    .map((tree) => planAlert(tree, context));
  const reads = readsOf([
    title,
    ...alerts.flatMap(({ options, items }) => [options, items ?? []].flat()),
  ]);
  return { title, keys, alerts, reads: [...actionReads, ...reads] };
}
