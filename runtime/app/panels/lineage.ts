import type { Panel } from './panel.ts';

/** A panel and the containers around it, from the inside out. */
export function lineage(panel: Panel | undefined): Panel[] {
  return panel ? [panel, ...lineage(panel.seat.parent)] : [];
}
