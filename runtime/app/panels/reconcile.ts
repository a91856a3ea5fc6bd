/** Matches the nodes of a reloaded dashboard with the old ones, so that each keeps its state. */
import type { NodePlan } from '../../config/plan.ts';

/** Ways to identify one thing, the most reliable first. An undefined one matches nothing. */
type Fingerprints = readonly (string | undefined)[];

export interface Keyed {
  readonly key: string;
  readonly fingerprints: Fingerprints;
}

/** Gives each of `wanted` the key of the known thing that it best matches, or else a new key. */
export function matchKeys(
  known: readonly Keyed[],
  wanted: readonly Fingerprints[],
  newKey: () => string,
): Keyed[] {
  const keys: (string | undefined)[] = wanted.map(() => undefined);
  const free = new Set(known);
  for (let rank = 0; rank < (wanted[0]?.length ?? 0); rank++) {
    const byFingerprint = new Map<string | undefined, Keyed[]>();
    for (const old of [...free].reverse()) {
      const fingerprint = old.fingerprints[rank];
      if (fingerprint !== undefined && !byFingerprint.get(fingerprint)?.push(old))
        byFingerprint.set(fingerprint, [old]);
    }
    for (const [index, fingerprints] of wanted.entries()) {
      const old =
        keys[index] === undefined ? byFingerprint.get(fingerprints[rank])?.pop() : undefined;
      if (old && free.delete(old)) keys[index] = old.key;
    }
  }
  return wanted.map((fingerprints, index) => ({ key: keys[index] ?? newKey(), fingerprints }));
}

/** How many removed nodes are remembered, so that state survives a cut, a save and a paste. */
export const MAX_REMOVED = 100;

function* withFingerprints(node: NodePlan, path: string): Generator<[NodePlan, Fingerprints]> {
  const { type, id, label, signature } = node;
  const data = signature === '{}' ? undefined : signature;
  yield [
    node,
    [
      id,
      `${type} ${label} ${data} ${path}`,
      (label ?? data) && `${type} ${label} ${data}`,
      data && `${type} ${data}`,
      label && `${type} ${label}`,
      data,
      `${type} ${path}`,
    ],
  ];
  for (const [index, child] of node.children.entries())
    yield* withFingerprints(child, `${path}/${index}`);
}

export class NodeKeys {
  private known: Keyed[] = [];
  private count = 0;

  assign(layout: NodePlan): Map<NodePlan, string> {
    const nodes = [...withFingerprints(layout, '')];
    const fingerprints = nodes.map(([, own]) => own);
    const keyed = matchKeys(this.known, fingerprints, () => String(this.count++));
    const inUse = new Set(keyed.map(({ key }) => key));
    // A removed node is not matched by its position alone.
    const removed = this.known
      .filter(({ key }) => !inUse.has(key))
      .slice(0, MAX_REMOVED)
      .map(({ key, fingerprints: old }) => ({ key, fingerprints: old.with(-1, undefined) }));
    this.known = [...keyed, ...removed];
    return new Map(nodes.map(([node], index) => [node, keyed[index]?.key ?? '']));
  }
}
