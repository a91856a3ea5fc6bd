interface Seated<Node> {
  readonly seat: { readonly parent: Node | undefined };
}

/** A panel and the containers around it, from the inside out. */
export function lineage<Node extends Seated<Node>>(panel: Node | undefined): Node[] {
  return panel ? [panel, ...lineage(panel.seat.parent)] : [];
}
