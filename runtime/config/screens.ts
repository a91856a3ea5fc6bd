/** A dashboard's pages and dialogs. Each becomes a child of one root, which is never drawn itself. */
import { checks } from '../../schema/generated/checks.js';
import { derive } from '../expressions/binding.ts';
import { hasBinding } from '../expressions/template.ts';
import type { Text } from '../screen/text.ts';
import { bindMap } from './bind.ts';
import { type Layouts, planNode } from './node.ts';
import type { Dashboard, DialogPlan, PagePlan } from './plan.ts';
import { type Place, startOf } from './problem.ts';
import type { Setting } from './setting.ts';
import { keyMeant } from './synonyms.ts';
import {
  child,
  type Entry,
  entriesOf,
  itemsOf,
  keep,
  list,
  type MapTree,
  map,
  scalar,
  type Tree,
  textOf,
} from './tree.ts';

const { shape } = checks.files.dashboard;

/** A column around a layout, so that its top node can have a size, a `when` or a `for-each`. */
function inColumn(
  nodes: readonly Tree[],
  place: Place,
  more: Iterable<[string, Entry]> = [],
): MapTree {
  const type = { key: place, value: scalar('column', place) };
  const children = { key: place, value: list(nodes, place) };
  return map([...Object.entries({ type, children }), ...more], place);
}

/** What is not a node has failed validation already; a binding has not. */
function layoutOf(owner: Tree): Tree[] {
  const layout = child(owner, 'layout');
  return layout && (layout.kind === 'map' || hasBinding(textOf(layout))) ? [layout] : [];
}

function own(tree: Tree, ...keys: string[]): [string, Entry][] {
  return entriesOf(tree).filter(([key]) => keys.includes(key));
}

/** A dialog always holds the focus, and its border says so. */
function dialogFrame(place: Place): [string, Entry][] {
  const entry = (key: string, value: Tree): [string, Entry] => [key, { key: place, value }];
  return [
    entry('border', map([entry('style', scalar('focus', place))], place)),
    entry('style', scalar('bg:surface', place)),
    entry('padding', list([scalar(0, place), scalar(1, place)], place)),
  ];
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
    ...pages.map((page) => inColumn(layoutOf(page), page.place, own(page, 'keys'))),
    ...dialogs.map(({ tree }) => {
      const fixed = dialogFrame(tree.place);
      return inColumn(layoutOf(tree), tree.place, [...fixed, ...own(tree, 'title', 'keys')]);
    }),
  ];
  layouts.count -= screens.length + 1;
  const layout = planNode(inColumn(screens, top.place), setting, layouts, -2);
  const pagePlans = pages.map((page): PagePlan => {
    const titled = bindMap<{ title?: Text }>(
      keep(page, (key) => key === 'title'),
      shape.properties?.pages?.items ?? {},
      setting,
    );
    return { name: textOf(child(page, 'title')), title: derive(titled, ({ title }) => title) };
  });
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
