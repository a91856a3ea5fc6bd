/** Reports a `group` that would not see each record once, so that its figures would be wrong. */
import { hasBinding } from '../../expressions/template.ts';
import type { Compilation } from '../compile-context.ts';
import type { Place } from '../problem.ts';
import { child, entriesOf, isTrue, itemsOf, type MapTree, type Tree, textOf } from '../tree.ts';

/** On a derived source, each of these makes it work on the whole value of its input. */
const WHOLE_VALUE_KEYS = ['jq', 'redact', 'sample', 'every'];
const WHOLE_VALUE_STEPS = ['jq', 'sort', 'limit'];

/** A key or a step that takes the records that are held, in place of each new one. */
interface Barrier {
  readonly name: string;
  readonly place: Place;
  readonly isStep: boolean;
}

/** A span of time needs past readings, and so does a group for each item, which has one present row. */
export function groupsPastReadings(group: Tree): boolean {
  const by = child(group, 'by');
  const isByItem = [by, ...itemsOf(by)].some((field) =>
    ['key', 'item'].includes(textOf(field) ?? ''),
  );
  return isByItem || Boolean(child(group, 'window') ?? child(group, 'bucket'));
}

/** The name of the source that this one's `data` is the whole of. */
export function originName(source: Tree): string | undefined {
  return /^\s*\$\{\{\s*(\w+)\s*\}\}\s*$/.exec(textOf(child(source, 'data')) ?? '')?.[1];
}

/** The source that reads, and then each that derives from the one before, up to `source`. */
function chainTo(source: Tree, { sources }: Compilation): Tree[] {
  const chain = [source];
  for (const each of chain) {
    const origin = sources.get(originName(each) ?? '');
    if (origin && !chain.includes(origin)) chain.push(origin);
  }
  return chain.reverse();
}

/** With `json` and `number` each line is a sample, and no records are held. */
function holdsRecords(source: Tree): boolean {
  const format = textOf(child(source, 'parse')) ?? 'auto';
  const isStream =
    ['stream', 'follow', 'stdin'].some((key) => isTrue(child(source, key))) ||
    child(source, 'websocket') !== undefined;
  return isStream && !['json', 'number'].includes(format) && !hasBinding(format);
}

function keyBarriers(source: Tree): Barrier[] {
  // The jq of a `for-each` source runs on each reading.
  const keys = child(source, 'for-each') ? [] : originName(source) ? WHOLE_VALUE_KEYS : ['jq'];
  return entriesOf(source)
    .filter(([name]) => keys.includes(name))
    .map(([name, { key }]) => ({ name, place: key, isStep: false }));
}

/** The first `group` in a chain of sources, and the first barrier before it. */
function findGroup(
  chain: readonly Tree[],
): { source: Tree; group: Tree; barrier?: Barrier } | undefined {
  const barriers: Barrier[] = [];
  for (const source of chain) {
    barriers.push(...keyBarriers(source));
    for (const [name, { key, value }] of itemsOf(child(source, 'pipeline')).flatMap(entriesOf)) {
      if (name === 'group') return { source, group: value, barrier: barriers[0] };
      if (WHOLE_VALUE_STEPS.includes(name)) barriers.push({ name, place: key, isStep: true });
    }
  }
  return undefined;
}

function adviceFor({ name, isStep }: Barrier): string {
  if (name === 'jq')
    return 'write where, compute or select steps in its place, or a jq step after group';
  return isStep ? 'move it after group' : 'set it on the source that reads';
}

export function checkGroupInput(source: MapTree, compilation: Compilation): void {
  const chain = chainTo(source, compilation);
  const [reader = source] = chain;
  const found = findGroup(chain);
  if (found?.source !== source || !found.barrier) return;
  const { group, barrier } = found;
  const isOverReadings = child(reader, 'for-each') !== undefined && groupsPastReadings(group);
  if (!isOverReadings && !holdsRecords(reader)) return;
  const { problems } = compilation;
  const after = `after this ${barrier.name}`;
  if (child(group, 'window'))
    problems.error(
      barrier.place,
      `${after}, a group with a window would count the same records again and again: ${adviceFor(barrier)}`,
    );
  // A pipeline warns of its own steps as it runs, once a record has been dropped.
  else if (!barrier.isStep)
    problems.warn(
      barrier.place,
      `${after}, group sees only the last records (keep), and not all: ${adviceFor(barrier)}`,
    );
}
