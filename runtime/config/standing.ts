/** The parts of a dashboard that are in force on every page: its title, keys and alerts. */
import { checks } from '../../schema/generated/checks.js';
import { type Read, readsOf } from '../expressions/binding.ts';
import { bindMap, bindTitle, signatureOf } from './bind.ts';
import { planKeys } from './keys.ts';
import type { AlertPlan, Dashboard } from './plan.ts';
import type { Setting } from './setting.ts';
import { child, itemsOf, type MapTree, textOf } from './tree.ts';

const { shape } = checks.files.dashboard;

function planAlert(tree: MapTree, setting: Setting): AlertPlan {
  const { project } = setting;
  const [on, when] = [child(tree, 'on'), child(tree, 'when')];
  if (on) {
    const read = { key: textOf(on) ?? '' };
    setting.actionReads?.push(read);
    project.reads.push({ read, place: on.place });
    project.mentions.push({ what: 'source', name: read.key, place: on.place });
  } else if (!when) {
    project.problems.error(tree.place, 'an alert needs when, or on');
  }
  const inside = on ? { ...setting, offered: ['value', 'previous'] } : setting;
  return {
    options: bindMap(tree, shape.properties?.alerts?.items ?? {}, inside),
    on: textOf(on),
    signature: signatureOf(when),
  };
}

export function planStanding(
  top: MapTree,
  outer: Setting,
): Pick<Dashboard, 'title' | 'keys' | 'alerts' | 'standingReads'> {
  const actionReads: Read[] = [];
  const setting = { ...outer, actionReads };
  const title = bindTitle(top, shape, setting);
  const keys = planKeys(child(top, 'keys'), setting);
  const alerts = itemsOf(child(top, 'alerts'))
    .filter((tree) => tree.kind === 'map')
    .map((tree) => planAlert(tree, setting));
  const reads = readsOf([title, ...alerts.map(({ options }) => options)]);
  return { title, keys, alerts, standingReads: [...actionReads, ...reads] };
}
