/** Works out which sources are needed now. The others are paused. */
import type { LiveSource } from './live-source.ts';
import { keysReadBy } from './source-request.ts';

/** What a view needs of the data, in store keys. */
export interface Demand {
  /** The keys that must be kept up to date now. */
  readonly needed: readonly string[];
  /** Every key that the view reads, on the screen or not. */
  readonly read: readonly string[];
  /** For a key that the view sets (`widgets.ID`, a repeat's item): the keys that it is computed from. */
  inputsOf(key: string): readonly string[];
  /** The width of the widest panel that shows the source at this key, or else of the screen. */
  widthOf(key: string): number;
}

type Sources = ReadonlyMap<string, LiveSource>;

/** The keys, and all that they depend on in turn. */
export function withDependencies(
  keys: Iterable<string>,
  sources: Sources,
  { inputsOf }: Demand,
): Set<string> {
  const found = new Set(keys);
  for (const key of found) {
    const spec = sources.get(key)?.spec;
    const inputs = [
      ...(spec ? keysReadBy(spec) : []),
      ...inputsOf(key),
      ...(key.startsWith('status.') ? [key.slice('status.'.length)] : []),
      ...(key === 'status' ? sources.keys() : []),
    ];
    for (const input of inputs) found.add(input);
  }
  return found;
}

/**
 * A source is paused only if the view reads it, and only in places that are out of sight. A stream, or
 * a pipeline that adds samples up, is never paused, because what it missed would be lost.
 */
export function neededKeys(sources: Sources, demand: Demand): Set<string> {
  const read = withDependencies(demand.read, sources, demand);
  const alwaysOn = [...sources.values()].filter(
    ({ key, needsEverySample }) => needsEverySample || !read.has(key),
  );
  return withDependencies([...demand.needed, ...alwaysOn.map(({ key }) => key)], sources, demand);
}
