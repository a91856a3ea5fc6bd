/** Compiles a layout node and its children to a `NodePlan`. */

import { checks } from '../../schema/generated/checks.js';
import { COLOR_NAMES } from '../../schema/names.ts';
import { derive, type Read } from '../expressions/binding.ts';
import { describeUnknown } from '../expressions/suggestions.ts';
import { hasBinding } from '../expressions/template.ts';
import { bind, bindMap, signatureOf, staticText } from './bind.ts';
import { bindItems } from './bind-items.ts';
import { checkLog } from './check/log-options.ts';
import { COMMON_NODE_SHAPES, placeholderNode, reportBadType } from './check/node-type.ts';
import type { CompileContext } from './compile-context.ts';
import { planKeys } from './key-bindings.ts';
import {
  MAX_BYTES,
  MAX_DEPTH,
  MAX_NODES,
  TOO_DEEP,
  TOO_LARGE_EXPANDED,
  TOO_MANY_NODES,
} from './limits.ts';
import type { Decoration, NodePlan, Repeat, SourcePlan, TrackedInput } from './plan.ts';
import type { Place } from './problem.ts';
import { warnUnchecked } from './registry.ts';
import { bindRead, repeatKey } from './resolve-names.ts';
import { withSelectedAsValue } from './selected-tab.ts';
import { decimalOf, planSource } from './source.ts';
import { applyTemplate, type Templates } from './templates.ts';
import { trackRows } from './track-rows.ts';
import { child, entriesOf, filterKeys, itemsOf, type MapTree, type Tree, textOf } from './tree.ts';
import { validateMap } from './validate.ts';

/** State shared by all the nodes of a dashboard while they are compiled. */
export interface LayoutState {
  readonly templates: Templates;
  /** The names of the templates that have been applied. */
  readonly used: Set<string>;
  readonly ids: Map<string, Place>;
  /** Running totals, checked against `MAX_NODES` and `MAX_BYTES`. */
  count: number;
  size: number;
}

const { identity, placement, frame, tint } = checks.shared;

/** Counts a node against the limits. Returns false, and reports it, once a limit is exceeded. */
function countNode(
  tree: MapTree,
  depth: number,
  context: CompileContext,
  layoutState: LayoutState,
): boolean {
  if (layoutState.count > MAX_NODES || layoutState.size > MAX_BYTES) return false;
  layoutState.count += tree.entries.has('template') ? 0 : 1;
  layoutState.size += tree.size - (child(tree, 'children')?.size ?? 0);
  if (depth > MAX_DEPTH) layoutState.count = Infinity;
  const limits = [
    [depth > MAX_DEPTH, TOO_DEEP],
    [layoutState.count > MAX_NODES, TOO_MANY_NODES],
    [layoutState.size > MAX_BYTES, TOO_LARGE_EXPANDED],
  ] as const;
  const exceeded = limits.find(([isExceeded]) => isExceeded);
  if (exceeded) context.compilation.problems.error(tree.place, exceeded[1]);
  return !exceeded;
}

function planRepeat(tree: MapTree, outer: CompileContext): [Repeat | undefined, CompileContext] {
  const written = child(tree, 'for-each');
  if (!written) return [undefined, outer];
  const name = staticText(tree, 'as', identity.shape, outer) ?? 'item';
  const items = bindItems(written, outer);
  const decimal = decimalOf(items.reads, outer.compilation) ?? outer.decimal;
  const repeat = { items, itemKey: repeatKey(name), indexKey: repeatKey('index') };
  return [repeat, { ...outer, repeatNames: [...outer.repeatNames, name, 'index'], decimal }];
}

/** Keeps the border when a bound title is null, as it is while its source loads. */
function planDecoration(tree: MapTree, context: CompileContext): NodePlan['decoration'] {
  const bound = bindMap<Decoration>(tree, frame.shape, context);
  if (!hasBinding(textOf(child(tree, 'title')))) return bound;
  return derive(bound, (parts) => (parts.title === undefined ? { border: true, ...parts } : parts));
}

function planColorOverrides(tree: MapTree, context: CompileContext): NodePlan['colorOverrides'] {
  const colors = child(tree, 'colors');
  for (const [name, { key }] of entriesOf(colors)) {
    if (!COLOR_NAMES.some((known) => known === name))
      context.compilation.problems.error(key, describeUnknown('theme colour', name, COLOR_NAMES));
  }
  return colors && bindMap(tree, tint.shape, context);
}

function registerId(
  tree: MapTree,
  context: CompileContext,
  { ids }: LayoutState,
): string | undefined {
  const id = staticText(tree, 'id', identity.shape, context);
  const place = child(tree, 'id')?.place;
  if (id === undefined || !place) return undefined;
  const { problems } = context.compilation;
  if (context.repeatNames.length > 0)
    problems.error(place, 'a node that for-each repeats cannot have an id');
  else if (ids.has(id)) problems.error(place, `another node has the id "${id}"`);
  ids.set(id, place);
  return id;
}

export function planNode(
  tree: Tree,
  outer: CompileContext,
  layoutState: LayoutState,
  depth = 0,
): NodePlan | undefined {
  const { problems } = outer.compilation;
  if (tree.kind !== 'map') {
    // Any other wrong shape has failed validation.
    if (hasBinding(textOf(tree)))
      problems.error(tree.place, 'a node cannot be bound: use for-each or when');
    return undefined;
  }
  if (!countNode(tree, depth, outer, layoutState)) return undefined;
  const use = child(tree, 'template');
  if (use) {
    const type = tree.entries.get('type');
    if (type) problems.error(type.key, 'give type or template, not both');
    layoutState.used.add(textOf(use) ?? '');
    const applied = applyTemplate(tree, use, layoutState.templates, problems);
    return applied && planNode(applied, outer, layoutState, depth + 1);
  }

  const [repeat, repeatContext] = planRepeat(tree, { ...outer, localNames: [], owner: undefined });
  const children: NodePlan[] = [];
  const sources: SourcePlan[] = [];
  const trackedInputs: TrackedInput[] = [];
  const actionReads: Read[] = [];
  const owner: CompileContext['owner'] = {
    addChild(inner) {
      const plan = planNode(inner, repeatContext, layoutState, depth + 1);
      if (plan) children.push(plan);
    },
    addSource(inner) {
      const key = `(source)${sources.length}`;
      const plan = inner.kind === 'map' ? planSource(key, inner, repeatContext) : undefined;
      if (plan) sources.push(plan);
      return bindRead({ key });
    },
    addTrackedInput: (input) => trackedInputs.push(input),
  };
  const context = { ...repeatContext, owner, actionReads };
  const id = registerId(tree, repeatContext, layoutState);
  const written = staticText(tree, 'type', identity.shape, repeatContext);
  const { widgets, isPartial } = outer.compilation.registry;
  const isKnown = written !== undefined && Object.hasOwn(widgets, written);
  if (written !== undefined && !isKnown && isPartial) {
    warnUnchecked(`type "${written}"`, child(tree, 'type')?.place ?? tree.place, problems);
    layoutState.ids.delete(id ?? '');
    return planNode(placeholderNode(tree, written), outer, layoutState, depth);
  }
  const type = isKnown ? written : reportBadType(tree, written, repeatContext);
  const own = type === undefined ? undefined : widgets[type];
  if (type === undefined || !own) {
    for (const inner of itemsOf(child(tree, 'children'))) owner.addChild(inner);
    return undefined;
  }
  const name = `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}${type.endsWith('s') ? ' node' : ''}`;
  validateMap(tree, [own, ...COMMON_NODE_SHAPES], name, problems);
  if (type === 'log') checkLog(tree, problems);
  const optionsTree = type === 'tabs' ? withSelectedAsValue(tree, problems) : tree;
  const bound = bindMap(optionsTree, own.shape, context);
  const options = type === 'table' ? trackRows(tree, bound, context) : bound;
  const value = child(optionsTree, 'value');
  const inputs = filterKeys(tree, (key) => ['data', 'source', 'series'].includes(key));
  return {
    type,
    tree,
    id,
    label: textOf(child(tree, 'title')),
    signature: signatureOf(inputs),
    placement: bindMap(tree, placement.shape, context),
    hasExplicitSize: tree.entries.has('size'),
    decoration: planDecoration(tree, context),
    colorOverrides: planColorOverrides(tree, context),
    options,
    keys: planKeys(child(tree, 'keys'), context),
    actionReads,
    valueReads: value ? bind(value, own.shape.properties?.value ?? {}, repeatContext).reads : [],
    children,
    sources,
    trackedInputs,
    repeat,
    decimal:
      sources.find((source) => source.decimal)?.decimal ??
      decimalOf(options.reads, outer.compilation) ??
      repeatContext.decimal,
  };
}
