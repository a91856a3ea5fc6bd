import type { Context } from '../../widget.ts';

/** The latest move of a bar. */
export interface Easing {
  move?: { readonly from: number; readonly to: number; readonly since: number };
}

const FRAME = 33;

/** Where a bar stands now on its way to `target`. It asks to be drawn again only until it is there. */
export function eased(
  target: number,
  context: Context<{ readonly transition?: number }, Easing>,
): number {
  const { options, state, now, canAnimate } = context;
  const { transition = 0 } = options;
  if (!state.move || !canAnimate) state.move = { from: target, to: target, since: now };

  const { from, to, since } = state.move;
  // A clock that is set back ends the move.
  const left = now >= since && transition > 0 ? Math.max(0, 1 - (now - since) / transition) : 0;
  const position = transition > 0 ? to + (from - to) * left ** 3 : target;
  if (target !== to) state.move = { from: position, to: target, since: now };
  if (position !== target) context.redrawIn(FRAME);
  return position;
}
