import { shownChildren } from './arrange.ts';
import type { Panel } from './panel.ts';

/** Whether keys do something in it now. One that is still loading is given the benefit of the doubt. */
export function isInteractive(panel: Panel): boolean {
  const { widget } = panel;
  if (!widget.handle) return false;
  return !widget.isFocusable || panel.ask((_, context) => widget.isFocusable?.(context)) === true;
}

/** Where Tab stops: at whatever takes keys, and at every titled widget, which can then be zoomed. */
export function tabStops(panel: Panel): Panel[] {
  const isTitled = !panel.widget.arrange && panel.look.frame.title !== undefined;
  const own = isTitled || isInteractive(panel) ? [panel] : [];
  return [...own, ...shownChildren(panel).flatMap(tabStops)];
}

/** The stop `step` away from `from`, going round. */
export function stepFrom(
  stops: readonly Panel[],
  from: Panel | undefined,
  step: 1 | -1,
): Panel | undefined {
  const index = from ? stops.indexOf(from) : -1;
  if (index < 0) return stops.at(step > 0 ? 0 : -1);
  return stops.at((index + step) % stops.length);
}
