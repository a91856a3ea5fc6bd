/** Node templates: reads the `templates` key, and expands a node that uses one. */
import { describeUnknown } from '../expressions/suggestions.ts';
import { hasBinding } from '../expressions/template.ts';
import type { Problems } from './problem.ts';
import {
  child,
  type Entry,
  entriesOf,
  isNull,
  itemsOf,
  list,
  type MapTree,
  map,
  type Tree,
  textOf,
} from './tree.ts';

export interface NodeTemplate {
  /** Each parameter's default; undefined if it is required. */
  readonly params: ReadonlyMap<string, Tree | undefined>;
  /** Undefined if the template is broken, which has been reported. */
  readonly layout: MapTree | undefined;
}

export type Templates = ReadonlyMap<string, NodeTemplate>;

const SOLE_PARAM = /^\$\{\{\s*params\.(\w+)\s*\}\}\n*$/;

/** The `template` values in a layout. */
function usesIn(tree: Tree): Tree[] {
  if (tree.kind === 'scalar') return [];
  const own = child(tree, 'template');
  const inner =
    tree.kind === 'list'
      ? tree.items
      : entriesOf(tree).flatMap(([key, { value }]) => (key === 'data' ? [] : [value]));
  return [...(own ? [own] : []), ...inner.flatMap(usesIn)];
}

export function readTemplates(tree: Tree | undefined, problems: Problems): Templates {
  const templates = new Map<string, NodeTemplate>();
  for (const [name, { value }] of entriesOf(tree)) {
    const declared = child(value, 'params');
    const params = new Map<string, Tree | undefined>(
      declared?.kind === 'map'
        ? entriesOf(declared).map(([key, entry]) => [
            key,
            isNull(entry.value) ? undefined : entry.value,
          ])
        : itemsOf(declared).map((item) => [textOf(item) ?? '', undefined]),
    );
    const layout = child(value, 'layout');
    templates.set(name, { params, layout: layout?.kind === 'map' ? layout : undefined });
  }
  const finished = new Set<string>();
  const visit = (name: string, chain: readonly string[]): void => {
    const template = templates.get(name);
    if (!template?.layout || finished.has(name)) return;
    for (const use of usesIn(template.layout)) {
      const used = textOf(use) ?? '';
      if (!chain.includes(used)) visit(used, [...chain, used]);
      else {
        const cycle = [...chain.slice(chain.indexOf(used)), used].join(' → ');
        problems.error(use.place, `templates use each other in a cycle: ${cycle}`);
        templates.set(name, { ...template, layout: undefined });
      }
    }
    finished.add(name);
  };
  for (const name of templates.keys()) visit(name, [name]);
  return templates;
}

/**
 * Substitutes a template's arguments. A value that is just `${{ params.x }}` becomes the argument,
 * whatever its shape. Any other binding gets `params` attached and compiles the argument later, so
 * text is never spliced.
 */
function substitute(tree: Tree, params: ReadonlyMap<string, Tree>): Tree {
  if (tree.kind === 'list') {
    const items = tree.items.map((item) => substitute(item, params));
    return list(items, tree.place);
  }
  if (tree.kind === 'map') return substituteMap(tree, params);
  if (!hasBinding(tree.value)) return tree;
  const sole = params.get(SOLE_PARAM.exec(tree.value)?.[1] ?? '');
  if (sole) return sole;
  let { size } = tree;
  for (const [, name = ''] of tree.value.matchAll(/params\W+(\w+)/g)) {
    size += params.get(name)?.size ?? 0;
  }
  return { ...tree, params, size };
}

export function substituteMap(tree: MapTree, params: ReadonlyMap<string, Tree>): MapTree {
  const entries = [...tree.entries].map(([key, entry]): [string, Entry] => {
    return [key, { key: entry.key, value: substitute(entry.value, params) }];
  });
  return map(entries, tree.place);
}

/** Expands a `template` node. The node's other keys override the template's. */
export function applyTemplate(
  node: MapTree,
  use: Tree,
  templates: Templates,
  problems: Problems,
): MapTree | undefined {
  const name = textOf(use) ?? '';
  const template = templates.get(name);
  if (!template) problems.error(use.place, describeUnknown('template', name, templates.keys()));
  if (!template?.layout) return undefined;
  const given = child(node, 'with');
  if (given && given.kind !== 'map')
    problems.error(given.place, 'with should be a map of parameters');
  const args = new Map(entriesOf(given));
  const unknownEntries = [...args].filter(([key]) => !template.params.has(key));
  for (const [key, entry] of unknownEntries) {
    problems.error(entry.key, describeUnknown('parameter', key, template.params.keys()));
  }
  const params = new Map<string, Tree>();
  for (const [key, initial] of template.params) {
    const value = args.get(key)?.value ?? initial;
    if (value) params.set(key, value);
    else if (unknownEntries.length === 0) {
      problems.error(use.place, `template "${name}" needs "${key}": add with: {${key}: …}`);
    }
  }
  if (params.size < template.params.size) return undefined;
  const repeat = node.entries.get('for-each');
  if (repeat && template.layout.entries.has('for-each')) {
    problems.error(
      repeat.key,
      `template "${name}" repeats itself: put it in a row or column to repeat that`,
    );
  }
  const own = [...node.entries].filter(([key]) => key !== 'template' && key !== 'with');
  return map([...substituteMap(template.layout, params).entries, ...own], node.place);
}
