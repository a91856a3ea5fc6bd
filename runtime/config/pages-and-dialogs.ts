/**
 * Compiles a dashboard's pages and dialogs, as the children of one root node that is never drawn.
 */
import { checks } from '../../schema/generated/checks.js';
import { hasBinding } from '../expressions/template.ts';
import { bindMap, bindTitle } from './bind.ts';
import { suggestKey } from './check/synonyms.ts';
import type { CompileContext } from './compile-context.ts';
import { type LayoutState, planNode } from './node.ts';
import type { Dashboard, DialogPlan, PagePlan } from './plan.ts';
import { type Problems, startOf } from './problem.ts';
import {
  child,
  entriesOf,
  filterKeys,
  isTrue,
  itemsOf,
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

/** Wraps a layout in a column, so that its top node can have a size, a `when` or a `for-each`. */
function wrapLayout(owner: MapTree, ownKeys: readonly string[]): MapTree {
  const layout = child(owner, 'layout');
  // Any other non-node has already failed validation. A binding has not, so `planNode` must report
  // it.
  const isKept = layout && (layout.kind === 'map' || hasBinding(textOf(layout)));
  return inColumn(
    isKept ? [layout] : [],
    filterKeys(owner, (key) => ownKeys.includes(key)),
  );
}

/** A dialog always has the focus, so its border takes the focus style. */
function wrapDialog(dialog: MapTree): MapTree {
  const { place } = dialog;
  return withValues(wrapLayout(dialog, ['title', 'keys']), {
    border: mapOf({ style: scalar('focus', place) }, place),
    style: scalar('bg:surface', place),
    padding: list([scalar(0, place), scalar(1, place)], place),
  });
}

const isHidden = (page: MapTree): boolean => isTrue(child(page, 'hidden'));

function shownPagesFirst(pages: readonly MapTree[], problems: Problems): MapTree[] {
  const flags = pages.flatMap((page) => child(page, 'hidden') ?? []);
  for (const flag of flags) {
    if (hasBinding(textOf(flag)))
      problems.error(flag.place, 'hidden is settled when the file loads, and cannot be bound');
  }
  const shown = pages.filter((page) => !isHidden(page));
  if (shown.length === 0 && flags[0])
    problems.error(flags[0].place, 'every page is hidden: the dashboard needs one to start on');
  return [...shown, ...pages.filter(isHidden)];
}

function pageTrees(
  top: MapTree,
  isOptional: boolean,
  { compilation: { problems } }: CompileContext,
): MapTree[] {
  const pages = top.entries.get('pages');
  if (pages && top.entries.has('layout'))
    problems.error(pages.key, 'give layout or pages, not both');
  if (pages) {
    const maps = itemsOf(pages.value).filter((page) => page.kind === 'map');
    return shownPagesFirst(maps, problems);
  }
  const isMisspelt = [...top.entries.keys()].some(
    (key) => key !== 'layout' && suggestKey(key, ['layout', 'pages']),
  );
  if (!top.entries.has('layout') && !isOptional && !isMisspelt) {
    problems.error(
      startOf(top.place.file),
      'a dashboard needs a layout, such as "layout: {type: text, data: hello}"',
    );
  }
  return [filterKeys(top, (key) => key === 'layout')];
}

export function planPagesAndDialogs(
  top: MapTree,
  isOptional: boolean,
  context: CompileContext,
  layoutState: LayoutState,
): Pick<Dashboard, 'layout' | 'pages' | 'dialogs'> | undefined {
  const pages = pageTrees(top, isOptional, context);
  const dialogs = entriesOf(child(top, 'dialogs')).flatMap(([name, { value }]) =>
    value.kind === 'map' ? [{ name, tree: value }] : [],
  );
  const wrappers = [
    ...pages.map((page) => wrapLayout(page, ['keys'])),
    ...dialogs.map(({ tree }) => wrapDialog(tree)),
  ];
  // The root and the wrappers are generated, so they do not count towards the limits.
  layoutState.count -= wrappers.length + 1;
  const layout = planNode(inColumn(wrappers, map([], top.place)), context, layoutState, -2);
  const pagePlans = pages.map(
    (page): PagePlan => ({
      name: textOf(child(page, 'title')),
      title: bindTitle(page, shape.properties?.pages?.items ?? {}, context),
      isHidden: isHidden(page),
    }),
  );
  const dialogShape = shape.properties?.dialogs?.additionalProperties;
  const dialogPlans = dialogs.map(({ name, tree }): DialogPlan => {
    const sized = filterKeys(tree, (key) => key === 'width' || key === 'height');
    return {
      name,
      size: bindMap(sized, typeof dialogShape === 'object' ? dialogShape : {}, context),
    };
  });
  return layout && { layout, pages: pagePlans, dialogs: dialogPlans };
}
