import type { Text } from '../../screen/text.ts';
import { lineage } from './lineage.ts';
import type { Panel } from './panel.ts';

/** A panel's own tooltip, or else that of the nearest around it. */
export function tooltipOf(panel: Panel | undefined): Text | undefined {
  return lineage(panel).find(({ look }) => look.frame.tooltip !== undefined)?.look.frame.tooltip;
}
