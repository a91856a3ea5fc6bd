/** A dashboard's pages and dialogs. Each becomes a child of one root, which is never drawn itself. */
import { checks } from '../../schema/generated/checks.js';
import { hasBinding } from '../expressions/template.ts';
import { bindMap, bindTitle } from './bind.ts';
import { keyMeant } from './check/synonyms.ts';
import { type Layouts, planNode } from './node.ts';
import type { Dashboard, DialogPlan, PagePlan } from './plan.ts';
import { startOf } from './problem.ts';
import type { Setting } from './setting.ts';
import {
  child,
  entriesOf,
  itemsOf,
  keep,
  list,
  type MapTree,
  map,
  mapOf,
  scalar,
  type Tree,
  textOf,
  withValues,
} from './tree.ts';

const { shape } = checks.files.dashboard;

function inColumn(nodes: readonly Tree[], own: MapTree): MapTree {
  return withValues(own, { type: scalar('column', own.place), children: list(nodes, own.place) });
}

/** A column around a layout, so that its top node can have a size, a `when` or a `for-each`. */
function screenOf(owner: MapTree, ownKeys: readonly string[]): MapTree {
  const layout = child(owner, 'layout');
  // What is not a node has failed validation already; a binding has not.
  const isKept = layout && (layout.kind === 'map' || hasBinding(textOf(layout)));
  return inColumn(
    isKept ? [layout] : [],
    keep(owner, (key) => ownKeys.includes(key)),
  );
}

/** A dialog always holds the focus, and its border says so. */
function dialogScreen(dialog: MapTree): MapTree {
  const { place } = dialog;
  return withValues(screenOf(dialog, ['title', 'keys']), {
    border: mapOf({ style: scalar('focus', place) }, place),
    style: scalar('bg:surface', place),
    padding: list([scalar(0, place), scalar(1, place)], place),
  });
}

function pageTrees(
  top: MapTree,
  isOptional: boolean,
  { project: { problems } }: Setting,
): MapTree[] {
  const pages = top.entries.get('pages');
  if (pages && top.entries.has('layout'))
    problems.error(pages.key, 'give layout or pages, not both');
  if (pages) return itemsOf(pages.value).filter((page) => page.kind === 'map');
  const isMisspelt = [...top.entries.keys()].some(
    (key) => key !== 'layout' && keyMeant(key, ['layout', 'pages']),
  );
  if (!top.entries.has('layout') && !isOptional && !isMisspelt) {
    problems.error(
      startOf(top.place.file),
      'a dashboard needs a layout, such as "layout: {type: text, data: hello}"',
    );
  }
  return [keep(top, (key) => key === 'layout')];
}

export function planScreens(
  top: MapTree,
  isOptional: boolean,
  setting: Setting,
  layouts: Layouts,
): Pick<Dashboard, 'layout' | 'pages' | 'dialogs'> | undefined {
  const pages = pageTrees(top, isOptional, setting);
  const dialogs = entriesOf(child(top, 'dialogs')).flatMap(([name, { value }]) =>
    value.kind === 'map' ? [{ name, tree: value }] : [],
  );
  const screens = [
    ...pages.map((page) => screenOf(page, ['keys'])),
    ...dialogs.map(({ tree }) => dialogScreen(tree)),
  ];
  // The root and the screens are ours, so they count towards no limit.
  layouts.count -= screens.length + 1;
  const layout = planNode(inColumn(screens, map([], top.place)), setting, layouts, -2);
  const pagePlans = pages.map(
    (page): PagePlan => ({
      name: textOf(child(page, 'title')),
      title: bindTitle(page, shape.properties?.pages?.items ?? {}, setting),
    }),
  );
  const dialogShape = shape.properties?.dialogs?.additionalProperties;
  const dialogPlans = dialogs.map(({ name, tree }): DialogPlan => {
    const sized = keep(tree, (key) => key === 'width' || key === 'height');
    return {
      name,
      size: bindMap(sized, typeof dialogShape === 'object' ? dialogShape : {}, setting),
    };
  });
  return layout && { layout, pages: pagePlans, dialogs: dialogPlans };
}
