/** Validates a sampler config and translates it to an ordinary dashboard tree. */
import { basename, resolve } from 'node:path';
import { checks } from '../../../schema/generated/checks.js';
import { branchFor, type Shape, shapeOfKey } from '../../../schema/shape.ts';
import { isRecord } from '../../formats/record.ts';
import type { Rect } from '../../screen/rect.ts';
import { suggestKey } from '../check/synonyms.ts';
import type { Place, Problems } from '../problem.ts';
import {
  child,
  type Entry,
  isNull,
  itemsOf,
  list,
  type MapTree,
  map,
  scalar,
  type Tree,
  textOf,
  toPlain,
} from '../tree.ts';
import { typeOfTree, validateMap } from '../validate.ts';
import { clipToGrid, GRID, placeAll } from './placement.ts';
import { COMPONENT_LISTS } from './recognise.ts';
import { type SamplerFile, translate } from './translate.ts';

/** A panel that runs no more cells than this off the grid is cut without a warning. */
const MAX_QUIET_OVERHANG = 2;

/** Sampler cannot tell an empty list from a missing one, and writes `position: []` for none. */
const isUnset = (tree: Tree): boolean =>
  isNull(tree) || (tree.kind === 'list' && tree.items.length === 0);

/** Reads a tree as sampler does: unknown keys are ignored, and any scalar is accepted as text. */
function normalize(tree: Tree, whole: Shape, problems: Problems): Tree {
  const shape = branchFor(whole, typeOfTree(tree));
  if (tree.kind === 'scalar')
    return whole['x-role'] === 'string' ? scalar(textOf(tree) ?? null, tree.place) : tree;
  if (tree.kind === 'list')
    return list(
      tree.items.map((item) => normalize(item, shape.items ?? {}, problems)),
      tree.place,
    );
  const entries = [...tree.entries].flatMap(([key, entry]): [string, Entry][] => {
    const inner = shapeOfKey(shape, key);
    if (!inner && shape.type === 'object') {
      const suggestion = suggestKey(key, Object.keys(shape.properties ?? {}));
      problems.warn(
        entry.key,
        `sampler has no key "${key}" here, so it is ignored${suggestion ? `: did you mean "${suggestion}"?` : ''}`,
      );
    }
    const isKept = inner && !isUnset(entry.value);
    return isKept
      ? [[key, { key: entry.key, value: normalize(entry.value, inner, problems) }]]
      : [];
  });
  return map(entries, tree.place);
}

function positionOf(component: Tree, problems: Problems): Rect | undefined {
  const position = child(component, 'position');
  if (!position) return undefined;
  const [x = 0, y = 0, width = 0, height = 0] = itemsOf(position)
    .flatMap(itemsOf)
    .map((number) => Number(textOf(number)) || 0);
  if (Math.max(x + width - GRID.width, y + height - GRID.height) > MAX_QUIET_OVERHANG)
    problems.warn(position.place, 'this position runs off the grid of 80 by 40, and is cut to fit');
  return clipToGrid({ x, y, width, height });
}

/**
 * Converts the translation to a tree. `origins` maps nodes to their components, so that errors
 * point into the sampler file.
 */
function toTree(value: unknown, place: Place, own: ReadonlyMap<unknown, Tree>): Tree {
  const at = own.get(value)?.place ?? place;
  if (Array.isArray(value))
    return list(
      value.map((item) => toTree(item, at, own)),
      at,
    );
  if (!isRecord(value)) return scalar(value, at);
  const origin = own.get(value);
  const position = origin?.kind === 'map' ? origin.entries.get('position')?.value : undefined;
  const entries = Object.entries({ ...Object(value['<<']), ...value }).flatMap(
    ([key, item]): [string, Entry][] => {
      if (item === undefined || key.startsWith('x-') || key === '<<') return [];
      const inner = toTree(item, at, own);
      if (key !== 'at' || !position) return [[key, { key: at, value: inner }]];
      // Each number keeps its own place, so that the layout editor can write a new position there.
      const places = itemsOf(position).flatMap(itemsOf);
      const numbers = itemsOf(inner).map((number, index) =>
        scalar(toPlain(number), places[index]?.place ?? at),
      );
      return [[key, { key: at, value: list(numbers, position.place) }]];
    },
  );
  return map(entries, at);
}

/** `overridden` are the variables that `-e` has set, which are in the environment already. */
export function readSampler(
  written: MapTree,
  overridden: readonly string[],
  problems: Problems,
): { plain: object; tree: MapTree } | undefined {
  const tree = normalize(written, checks.files.sampler.shape, problems);
  if (tree.kind === 'map') validateMap(tree, [checks.files.sampler], 'a sampler config', problems);
  if (problems.hasErrors) return undefined;
  // The cast is safe: the tree has just passed the validator of this type's schema.
  const file = toPlain(tree) as SamplerFile;
  for (const name of overridden) delete file.variables?.[name];
  const components = COMPONENT_LISTS.flatMap((name) =>
    itemsOf(child(tree, name)).map((own, index) => ({ list: name, index, own })),
  );
  const rects = placeAll(components.map(({ own }) => positionOf(own, problems)));
  const plain = translate(
    file,
    components.flatMap((component, index) =>
      rects[index] ? [{ ...component, at: rects[index] }] : [],
    ),
  );
  const nodes =
    isRecord(plain.layout) && Array.isArray(plain.layout.children) ? plain.layout.children : [];
  // Sampler runs its commands where it was started, not beside its file.
  const moved = (place: Place): Place => ({
    ...place,
    file: { ...place.file, path: resolve(basename(place.file.path)) },
  });
  const own = new Map(
    components.map((component, index) => {
      // The component as it was written still has an empty `position`, for arranging to fill in.
      const original = itemsOf(child(written, component.list))[component.index] ?? component.own;
      return [nodes[index], { ...original, place: moved(original.place) }];
    }),
  );
  const top = toTree(plain, moved(written.place), own);
  return top.kind === 'map' ? { plain, tree: top } : undefined;
}
