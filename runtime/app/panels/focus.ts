import type { Panel } from './panel.ts';
import { pathToRoot } from './panel.ts';

/** The children that are neither hidden by `when` nor behind a tab. */
export function visibleChildren(panel: Panel): Panel[] {
  const children = panel.activeChildren;
  if (!panel.widget.shows) return children;
  return children.filter((_, index) =>
    panel.call((widget, context) => widget.shows?.(index, context)),
  );
}

export function* visibleUnder(panel: Panel): Generator<Panel> {
  yield panel;
  for (const child of visibleChildren(panel)) yield* visibleUnder(child);
}

/** Whether a panel's widget handles keys in its present state. */
function takesKeys(panel: Panel): boolean {
  const { widget } = panel;
  if (!widget.handle) return false;
  return !widget.isFocusable || panel.call((_, context) => widget.isFocusable?.(context)) === true;
}

/** The panels that Tab stops at: those that take keys, have a title (to be zoomed), or have a tooltip. */
export function tabStops(panel: Panel): Panel[] {
  const inside = visibleChildren(panel).flatMap(tabStops);
  const isTitled = !panel.widget.arrange && panel.props.decoration.title !== undefined;
  // Keys reach a container through whatever has focus inside it, if anything can.
  const hasKeys = (): boolean =>
    panel.plan.keys.size > 0 ||
    Boolean(
      panel.widget.arrange && panel.call((widget, context) => widget.hints?.(context).length),
    );
  const needsFocus =
    inside.length === 0 && (hasKeys() || panel.props.decoration.tooltip !== undefined);
  return isTitled || needsFocus || takesKeys(panel) ? [panel, ...inside] : inside;
}

/** Where focus starts: on the first widget in which keys do something, or else on such a container. */
export function firstStop(stops: readonly Panel[]): Panel | undefined {
  const wantsKeys = (panel: Panel): boolean => !panel.widget.yieldsFocus && takesKeys(panel);
  const active = stops.filter(
    (panel) =>
      wantsKeys(panel) ||
      pathToRoot(panel).some(
        ({ plan, widget }) => plan.keys.size > 0 || (widget.arrange && widget.handle),
      ),
  );
  const leaves = active.filter(({ widget }) => !widget.arrange);
  return leaves.find((panel) => wantsKeys(panel) || panel.plan.keys.size > 0) ?? active[0];
}

/** The stop `step` away from `from`, wrapping around. */
export function nextStop(
  stops: readonly Panel[],
  from: Panel | undefined,
  step: 1 | -1,
): Panel | undefined {
  const index = from ? stops.indexOf(from) : -1;
  if (index < 0) return stops.at(step > 0 ? 0 : -1);
  return stops.at((index + step) % stops.length);
}

/** Has every container around a panel scroll to it, or switch to its tab. */
export function scrollIntoView(panel: Panel): void {
  for (const inner of pathToRoot(panel)) {
    const { parent } = inner.position;
    if (!parent?.widget.reveal) continue;
    const { rect } = panel;
    const at =
      rect.width > 0
        ? { ...rect, x: rect.x - parent.inner.x, y: rect.y - parent.inner.y }
        : undefined;
    parent.call((widget, context) =>
      widget.reveal?.(parent.activeChildren.indexOf(inner), at, context),
    );
    parent.invalidate();
  }
}
