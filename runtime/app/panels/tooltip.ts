import type { Text } from '../../screen/text.ts';
import type { Panel } from './panel.ts';
import { pathToRoot } from './panel.ts';

/** A panel's own tooltip, or else that of the nearest around it. */
export function tooltipOf(panel: Panel | undefined): Text | undefined {
  return pathToRoot(panel).find(({ props }) => props.decoration.tooltip !== undefined)?.props
    .decoration.tooltip;
}
