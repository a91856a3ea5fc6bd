import { checks } from '../../schema/generated/checks.js';
import { COLOR_NAMES } from '../../schema/names.ts';
import { derive, type Read } from '../expressions/binding.ts';
import { unknown } from '../expressions/mistake.ts';
import { hasBinding } from '../expressions/template.ts';
import { bind, bindMap, signatureOf, staticText } from './bind.ts';
import { checkLog } from './check/log.ts';
import { NODE_PARTS, reportType, standIn } from './check/node-type.ts';
import { check } from './check.ts';
import { planKeys } from './keys.ts';
import { MAX_BYTES, MAX_DEPTH, MAX_NODES, TOO_DEEP, TOO_HEAVY, TOO_MANY } from './limits.ts';
import { reading, repeatKey } from './names.ts';
import type { Frame, NodePlan, Repeat, SourcePlan, Track } from './plan.ts';
import type { Place } from './problem.ts';
import type { Setting } from './setting.ts';
import { decimalOf, planSource } from './source.ts';
import { applyTemplate, type Templates } from './templates.ts';
import { child, entriesOf, itemsOf, keep, type MapTree, type Tree, textOf } from './tree.ts';
import { warnUnchecked } from './vocabulary.ts';

/** What is shared by all the nodes of a dashboard. */
export interface Layouts {
  readonly templates: Templates;
  /** The names of the templates that have been applied. */
  readonly used: Set<string>;
  readonly ids: Map<string, Place>;
  count: number;
  weight: number;
}

const { identity, placement, frame, tint } = checks.shared;

/** Counts a node against the limits, and gives whether it is within them. */
function admit(tree: MapTree, depth: number, setting: Setting, layouts: Layouts): boolean {
  if (layouts.count > MAX_NODES || layouts.weight > MAX_BYTES) return false;
  layouts.count += tree.entries.has('template') ? 0 : 1;
  layouts.weight += tree.weight - (child(tree, 'children')?.weight ?? 0);
  if (depth > MAX_DEPTH) layouts.count = Infinity;
  const limits = [
    [depth > MAX_DEPTH, TOO_DEEP],
    [layouts.count > MAX_NODES, TOO_MANY],
    [layouts.weight > MAX_BYTES, TOO_HEAVY],
  ] as const;
  const passed = limits.find(([isPassed]) => isPassed);
  if (passed) setting.project.problems.error(tree.place, passed[1]);
  return !passed;
}

function planRepeat(tree: MapTree, outer: Setting): [Repeat | undefined, Setting] {
  const written = child(tree, 'for-each');
  if (!written) return [undefined, outer];
  if (written.kind === 'scalar' && !hasBinding(written.value)) {
    outer.project.problems.error(
      written.place,
      'for-each should be a list, or a binding: ${{ … }}',
    );
  }
  const name = staticText(tree, 'as', identity.shape, outer) ?? 'item';
  const items = bind(written, {}, outer);
  const decimal = decimalOf(items.reads, outer.project) ?? outer.decimal;
  const repeat = { items, itemKey: repeatKey(name), indexKey: repeatKey('index') };
  return [repeat, { ...outer, repeated: [...outer.repeated, name, 'index'], decimal }];
}

/** A title that is bound to nothing, as while its source loads, does not take the border with it. */
function planFrame(tree: MapTree, setting: Setting): NodePlan['frame'] {
  const bound = bindMap<Frame>(tree, frame.shape, setting);
  if (!hasBinding(textOf(child(tree, 'title')))) return bound;
  return derive(bound, (parts) => (parts.title === undefined ? { border: true, ...parts } : parts));
}

function planTint(tree: MapTree, setting: Setting): NodePlan['tint'] {
  const colors = child(tree, 'colors');
  for (const [name, { key }] of entriesOf(colors)) {
    if (!COLOR_NAMES.some((known) => known === name))
      setting.project.problems.error(key, unknown('theme colour', name, COLOR_NAMES));
  }
  return colors && bindMap(tree, tint.shape, setting);
}

function claimId(tree: MapTree, setting: Setting, { ids }: Layouts): string | undefined {
  const id = staticText(tree, 'id', identity.shape, setting);
  const place = child(tree, 'id')?.place;
  if (id === undefined || !place) return undefined;
  const { problems } = setting.project;
  if (setting.repeated.length > 0)
    problems.error(place, 'a node that for-each repeats cannot have an id');
  else if (ids.has(id)) problems.error(place, `another node has the id "${id}"`);
  ids.set(id, place);
  return id;
}

export function planNode(
  tree: Tree,
  outer: Setting,
  layouts: Layouts,
  depth = 0,
): NodePlan | undefined {
  const { problems } = outer.project;
  if (tree.kind !== 'map') {
    // Any other wrong shape has failed validation.
    if (hasBinding(textOf(tree)))
      problems.error(tree.place, 'a node cannot be bound: use for-each or when');
    return undefined;
  }
  if (!admit(tree, depth, outer, layouts)) return undefined;
  const use = child(tree, 'template');
  if (use) {
    const type = tree.entries.get('type');
    if (type) problems.error(type.key, 'give type or template, not both');
    layouts.used.add(textOf(use) ?? '');
    const applied = applyTemplate(tree, use, layouts.templates, problems);
    return applied && planNode(applied, outer, layouts, depth + 1);
  }

  const [repeat, around] = planRepeat(tree, { ...outer, offered: [], owner: undefined });
  const children: NodePlan[] = [];
  const sources: SourcePlan[] = [];
  const tracks: Track[] = [];
  const actionReads: Read[] = [];
  const owner: Setting['owner'] = {
    addChild(inner) {
      const plan = planNode(inner, around, layouts, depth + 1);
      if (plan) children.push(plan);
    },
    addSource(inner) {
      const key = `(source)${sources.length}`;
      const plan = inner.kind === 'map' ? planSource(key, inner, around) : undefined;
      if (plan) sources.push(plan);
      return reading({ key });
    },
    addTrack: (track) => tracks.push(track),
  };
  const setting = { ...around, owner, actionReads };
  const id = claimId(tree, around, layouts);
  const written = staticText(tree, 'type', identity.shape, around);
  const { widgets, isPartial } = outer.project.vocabulary;
  const isKnown = written !== undefined && Object.hasOwn(widgets, written);
  if (written !== undefined && !isKnown && isPartial) {
    warnUnchecked(`type "${written}"`, child(tree, 'type')?.place ?? tree.place, problems);
    layouts.ids.delete(id ?? '');
    return planNode(standIn(tree, written), outer, layouts, depth);
  }
  const type = isKnown ? written : reportType(tree, written, around);
  const own = type === undefined ? undefined : widgets[type];
  if (type === undefined || !own) {
    for (const inner of itemsOf(child(tree, 'children'))) owner.addChild(inner);
    return undefined;
  }
  const name = `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}${type.endsWith('s') ? ' node' : ''}`;
  check(tree, [own, ...NODE_PARTS], name, problems);
  if (type === 'log') checkLog(tree, problems);
  const options = bindMap(tree, own.shape, setting);
  const value = child(tree, 'value');
  const inputs = keep(tree, (key) => ['data', 'source', 'series'].includes(key));
  return {
    type,
    written: tree,
    id,
    label: textOf(child(tree, 'title')),
    signature: signatureOf(inputs),
    placement: bindMap(tree, placement.shape, setting),
    isSized: tree.entries.has('size'),
    frame: planFrame(tree, setting),
    tint: planTint(tree, setting),
    options,
    keys: planKeys(child(tree, 'keys'), setting),
    actionReads,
    valueReads: value ? bind(value, own.shape.properties?.value ?? {}, around).reads : [],
    children,
    sources,
    tracks,
    repeat,
    decimal:
      sources.find((source) => source.decimal)?.decimal ??
      decimalOf(options.reads, outer.project) ??
      around.decimal,
  };
}
