/** A tree as rows. Only open branches are visited, so what is closed costs nothing. */

export interface Row<Node> {
  readonly node: Node;
  /** The same from one sample to the next. */
  readonly id: string;
  readonly parent: Row<Node> | undefined;
  readonly depth: number;
  readonly isBranch: boolean;
  readonly isOpen: boolean;
}

export interface Branches<Node> {
  /** Those of a branch, or else those at the top. */
  childrenOf(node: Node | undefined): readonly Node[];
  /** What tells it from its siblings. */
  keyOf(node: Node): string;
  isBranch(node: Node): boolean;
  startsOpen(node: Node, depth: number): boolean;
  /** For the filter. */
  textOf(node: Node): string;
}

/** Past this many rows, only the user opens a branch. */
const MOST_UNASKED = 2000;
/** A search opens no more branches past this many rows. */
const MOST_SEARCHED = 200_000;
const DEEPEST = 200;

function flatten<Node>(
  branches: Branches<Node>,
  opens: (node: Node, id: string, depth: number, rowsAbove: number) => boolean,
): Row<Node>[] {
  const rows: Row<Node>[] = [];
  const visit = (parent: Row<Node> | undefined, depth: number): void => {
    const seen = new Map<string, number>();
    for (const node of branches.childrenOf(parent?.node)) {
      const key = branches.keyOf(node);
      const twins = seen.get(key) ?? 0;
      seen.set(key, twins + 1);
      const id = `${parent?.id ?? ''}\0${twins}:${key}`;
      const isBranch = branches.isBranch(node);
      const isOpen = isBranch && depth < DEEPEST && opens(node, id, depth, rows.length);
      const row = { node, id, parent, depth, isBranch, isOpen };
      rows.push(row);
      if (isOpen) visit(row, depth + 1);
    }
  };
  visit(undefined, 0);
  return rows;
}

/** `toggled` has the branches that the user has opened or closed. */
export function openRows<Node>(
  branches: Branches<Node>,
  toggled: ReadonlyMap<string, boolean>,
): Row<Node>[] {
  return flatten(
    branches,
    (node, id, depth, above) =>
      toggled.get(id) ?? (above < MOST_UNASKED && branches.startsOpen(node, depth)),
  );
}

export function allRows<Node>(branches: Branches<Node>): Row<Node>[] {
  return flatten(branches, (_node, _id, _depth, above) => above < MOST_SEARCHED);
}

/** The indexes of the rows that match, and of the branches that lead to them. */
export function withAncestors<Node>(
  rows: readonly Row<Node>[],
  matches: (index: number) => boolean,
): number[] {
  const order: number[] = [];
  let wanted: Row<Node> | undefined;
  for (let index = rows.length - 1; index >= 0; index--) {
    if (rows[index] !== wanted && !matches(index)) continue;
    order.push(index);
    wanted = rows[index]?.parent;
  }
  return order.reverse();
}
