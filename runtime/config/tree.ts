/** The syntax tree of a config file, with its constructors and accessors. */
import type { Place } from './problem.ts';

/** A file's content, with the place of every key and value. Trees are shared, never changed. */
export type Tree = ScalarTree | ListTree | MapTree;

interface TreeBase {
  readonly place: Place;
  /** The approximate length in characters, with aliases and templates expanded. */
  readonly size: number;
  /** The number of lists and maps, including this one. */
  readonly collectionCount: number;
}

export interface ScalarTree extends TreeBase {
  readonly kind: 'scalar';
  readonly value: unknown;
  /** The text in the file, where that differs from the value: `1.10` is the number 1.1. */
  readonly raw?: string;
  /** Inside a template: the arguments that its bindings read as `params`. */
  readonly params?: ReadonlyMap<string, Tree>;
}

export interface ListTree extends TreeBase {
  readonly kind: 'list';
  readonly items: readonly Tree[];
}

export interface Entry {
  readonly key: Place;
  readonly value: Tree;
}

export interface MapTree extends TreeBase {
  readonly kind: 'map';
  readonly entries: ReadonlyMap<string, Entry>;
}

export function scalar(value: unknown, place: Place, raw?: string): ScalarTree {
  const size = typeof value === 'string' ? value.length + 1 : 1;
  return { kind: 'scalar', value, raw, place, size, collectionCount: 0 };
}

function measure(children: Iterable<Tree>, place: Place): TreeBase {
  let size = 1;
  let collectionCount = 1;
  for (const child of children) {
    size += child.size;
    collectionCount += child.collectionCount;
  }
  return { place, size, collectionCount };
}

export function list(items: readonly Tree[], place: Place): ListTree {
  return { kind: 'list', items, ...measure(items, place) };
}

export function map(pairs: Iterable<readonly [string, Entry]>, place: Place): MapTree {
  const entries = new Map(pairs);
  const values = [...entries.values()].map(({ value }) => value);
  return { kind: 'map', entries, ...measure(values, place) };
}

/** Builds a generated map. Each key is given the place of its value. */
export function mapOf(values: Readonly<Record<string, Tree>>, place: Place): MapTree {
  const entries = Object.entries(values).map(([name, value]): [string, Entry] => [
    name,
    { key: value.place, value },
  ]);
  return map(entries, place);
}

/** A map with these keys added or replaced. */
export function withValues(tree: MapTree, values: Readonly<Record<string, Tree>>): MapTree {
  return map([...tree.entries, ...mapOf(values, tree.place).entries], tree.place);
}

/** Tests the value and not the text, because YAML also accepts `True` and `TRUE`. */
export function isTrue(tree: Tree | undefined): boolean {
  return tree?.kind === 'scalar' && tree.value === true;
}

export function isNull(tree: Tree): boolean {
  return tree.kind === 'scalar' && tree.value === null;
}

/** The value of a key, unless it is missing or left empty. */
export function child(tree: Tree | undefined, key: string): Tree | undefined {
  const value = tree?.kind === 'map' ? tree.entries.get(key)?.value : undefined;
  return value && !isNull(value) ? value : undefined;
}

export function entriesOf(tree: Tree | undefined): [string, Entry][] {
  return tree?.kind === 'map' ? [...tree.entries] : [];
}

/** A list's items. Any other value is treated as a list of one. */
export function itemsOf(tree: Tree | undefined): readonly Tree[] {
  if (!tree) return [];
  return tree.kind === 'list' ? tree.items : [tree];
}

export function textOf(tree: Tree | undefined): string | undefined {
  return tree?.kind === 'scalar' && tree.value !== null ? (tree.raw ?? `${tree.value}`) : undefined;
}

export function filterKeys(tree: MapTree, isKept: (key: string) => boolean): MapTree {
  const kept = [...tree.entries].filter(([key]) => isKept(key));
  return map(kept, tree.place);
}

export function toPlain(tree: Tree): unknown {
  if (tree.kind === 'scalar') return tree.value;
  if (tree.kind === 'list') return tree.items.map(toPlain);
  return Object.fromEntries([...tree.entries].map(([key, { value }]) => [key, toPlain(value)]));
}
