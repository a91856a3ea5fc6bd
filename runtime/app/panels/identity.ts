/** Works out which node of a reloaded dashboard is which of the old, so that its state can follow it. */
import type { NodePlan } from '../../config/plan.ts';

/** Clues to what something is, the surest first. A missing clue matches nothing. */
type Clues = readonly (string | undefined)[];

export interface Known {
  readonly name: string;
  readonly clues: Clues;
}

/** Names each of `wanted`: after the known thing that it best matches, or else freshly. */
export function recognise(
  known: readonly Known[],
  wanted: readonly Clues[],
  fresh: () => string,
): Known[] {
  const names: (string | undefined)[] = wanted.map(() => undefined);
  const free = new Set(known);
  for (let rank = 0; rank < (wanted[0]?.length ?? 0); rank++) {
    const byClue = new Map<string | undefined, Known[]>();
    for (const old of [...free].reverse()) {
      const clue = old.clues[rank];
      if (clue !== undefined && !byClue.get(clue)?.push(old)) byClue.set(clue, [old]);
    }
    for (const [index, clues] of wanted.entries()) {
      const old = names[index] === undefined ? byClue.get(clues[rank])?.pop() : undefined;
      if (old && free.delete(old)) names[index] = old.name;
    }
  }
  return wanted.map((clues, index) => ({ name: names[index] ?? fresh(), clues }));
}

/** How many nodes that left the file are remembered, for a cut and a paste with a save between. */
export const MOST_RETIRED = 100;

function* withClues(node: NodePlan, path: string): Generator<[NodePlan, Clues]> {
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
  for (const [index, child] of node.children.entries()) yield* withClues(child, `${path}/${index}`);
}

export class Identities {
  private known: Known[] = [];
  private count = 0;

  assign(layout: NodePlan): Map<NodePlan, string> {
    const nodes = [...withClues(layout, '')];
    const clues = nodes.map(([, own]) => own);
    const named = recognise(this.known, clues, () => String(this.count++));
    const inUse = new Set(named.map(({ name }) => name));
    // Position alone is no reason to take a new node for one that is long gone.
    const retired = this.known
      .filter(({ name }) => !inUse.has(name))
      .slice(0, MOST_RETIRED)
      .map(({ name, clues: old }) => ({ name, clues: old.with(-1, undefined) }));
    this.known = [...named, ...retired];
    return new Map(nodes.map(([node], index) => [node, named[index]?.name ?? '']));
  }
}
