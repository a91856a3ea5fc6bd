/** Animates the bar of a gauge or a progress widget towards each new value. */
import type { Context } from '../../widget.ts';

export interface Easing {
  /** The bar's latest transition, which may have finished. */
  transition?: { readonly from: number; readonly to: number; readonly since: number };
}

type EasingContext = Context<{ readonly transition?: number }, Easing>;

const FRAME_MS = 33;

function positionNow({ options: { transition = 0 }, state, now }: EasingContext): number {
  const { from = 0, to = 0, since = now } = state.transition ?? {};
  // A clock that is set back ends the transition.
  if (now < since || !(transition > 0)) return to;
  if (now === since) return from;
  return to + (from - to) * Math.max(0, 1 - (now - since) / transition) ** 3;
}

/** Starts a transition from the bar's present position, if `target` is a new one. */
export function easeTo(target: number, context: EasingContext): void {
  const { options, state, now, canAnimate } = context;
  if (!state.transition || !canAnimate) state.transition = { from: target, to: target, since: now };
  if (target === state.transition.to) return;
  state.transition = {
    from: options.transition ? positionNow(context) : target,
    to: target,
    since: now,
  };
}

/** Returns the position to draw the bar at, and requests another frame until it has arrived. */
export function easedPosition(context: EasingContext): number {
  const position = positionNow(context);
  if (position !== context.state.transition?.to) context.redrawIn(FRAME_MS);
  return position;
}
