/** Flattens a tree to rows. Only open branches are visited, so closed ones cost nothing. */

export interface Row<Node> {
  readonly node: Node;
  /** Stable from one sample to the next. */
  readonly id: string;
  readonly parent: Row<Node> | undefined;
  readonly depth: number;
  readonly isBranch: boolean;
  readonly isOpen: boolean;
}

export interface TreeAdapter<Node> {
  /** A branch's children, or the top-level nodes if `node` is undefined. */
  childrenOf(node: Node | undefined): readonly Node[];
  /** A key that distinguishes the node from its siblings. */
  keyOf(node: Node): string;
  isBranch(node: Node): boolean;
  startsOpen(node: Node, depth: number): boolean;
  /** The text that the filter searches. */
  textOf(node: Node): string;
}

/** Past this many rows, only the user opens a branch. */
const MAX_AUTO_OPEN_ROWS = 2000;
/** A search opens no more branches past this many rows. */
const MAX_SEARCHED_ROWS = 200_000;
const MAX_DEPTH = 200;

function flatten<Node>(
  adapter: TreeAdapter<Node>,
  opens: (node: Node, id: string, depth: number, rowsAbove: number) => boolean,
): Row<Node>[] {
  const rows: Row<Node>[] = [];
  const visit = (parent: Row<Node> | undefined, depth: number): void => {
    const seen = new Map<string, number>();
    for (const node of adapter.childrenOf(parent?.node)) {
      const key = adapter.keyOf(node);
      const duplicates = seen.get(key) ?? 0;
      seen.set(key, duplicates + 1);
      const id = `${parent?.id ?? ''}\0${duplicates}:${key}`;
      const isBranch = adapter.isBranch(node);
      const isOpen = isBranch && depth < MAX_DEPTH && opens(node, id, depth, rows.length);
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
  adapter: TreeAdapter<Node>,
  toggled: ReadonlyMap<string, boolean>,
): Row<Node>[] {
  return flatten(
    adapter,
    (node, id, depth, above) =>
      toggled.get(id) ?? (above < MAX_AUTO_OPEN_ROWS && adapter.startsOpen(node, depth)),
  );
}

export function allRows<Node>(adapter: TreeAdapter<Node>): Row<Node>[] {
  return flatten(adapter, (_node, _id, _depth, above) => above < MAX_SEARCHED_ROWS);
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
