import type * as schema from '../../schema/widgets/containers.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { type Axis, type Box, layoutStack } from '../layout/stack.ts';
import type { InputEvent } from '../screen/events.ts';
import { clamp, type Rect } from '../screen/rect.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.split>;

interface State {
  /**
   * The children's shares, from when the user moves a divider until the file changes their sizes.
   */
  shares?: number[];
  declaredSizes?: string;
  rects: readonly Rect[];
  /** For each divider, whether a child's border runs beside it. */
  bordered: readonly boolean[];
  /**
   * The divider being dragged, and the one that keys move: by default, the one after the focused
   * child.
   */
  dragged?: number;
  active: number;
  isChosen?: boolean;
}

type SplitContext = Context<Options, State>;

/** A child cannot be dragged smaller than a border with one cell inside. */
const MIN_CHILD_SIZE = 3;
const HANDLE_LENGTH = 3;

function axisOf({ options }: SplitContext): {
  along: Axis;
  start: 'x' | 'y';
  keys: readonly string[];
} {
  return options.direction === 'horizontal'
    ? { along: 'width', start: 'x', keys: ['alt+left', 'alt+right'] }
    : { along: 'height', start: 'y', keys: ['alt+up', 'alt+down'] };
}

/** Where each divider is. */
function dividersOf(context: SplitContext): number[] {
  const { along, start } = axisOf(context);
  return context.state.rects.slice(0, -1).map((rect) => rect[start] + rect[along]);
}

function borderedDividers(children: readonly Box[], context: SplitContext): boolean[] {
  const [end, start] =
    axisOf(context).start === 'x' ? (['right', 'left'] as const) : (['bottom', 'top'] as const);
  return children
    .slice(1)
    .map((after, index) => Boolean(children[index]?.hasBorder?.(end) || after.hasBorder?.(start)));
}

function moveDivider(index: number, to: number, context: SplitContext): void {
  const { along, start } = axisOf(context);
  const { state } = context;
  const [before, after] = [state.rects[index], state.rects[index + 1]];
  if (!before || !after) return;
  const both = before[along] + after[along];
  const min = Math.min(MIN_CHILD_SIZE, both >> 1);
  const size = clamp(to - before[start], min, both - min);
  state.shares = state.rects.map((rect) => rect[along]).toSpliced(index, 2, size, both - size);
}

function handleMouse(event: InputEvent & { type: 'mouse' }, context: SplitContext): boolean {
  const { state } = context;
  const at = event[axisOf(context).start];
  const { dragged } = state;
  if (event.action === 'press') {
    // The borders on either side count too: one cell is hard to hit.
    const index = dividersOf(context).findIndex((divider) => Math.abs(divider - at) <= 1);
    state.dragged = index < 0 ? undefined : index;
    return index >= 0;
  }
  if (dragged !== undefined && event.action === 'drag') moveDivider(dragged, at, context);
  if (event.action === 'release') state.dragged = undefined;
  return dragged !== undefined;
}

export const split: Widget<Options, State> = {
  state: () => ({ rects: [], bordered: [], active: 0 }),

  draw(area, context) {
    const { theme, state, focused } = context;
    const isVertical = axisOf(context).start === 'x';
    const length = isVertical ? area.height : area.width;
    for (const [index, divider] of dividersOf(context).entries()) {
      const isActive =
        state.dragged === index || (state.isChosen ? state.active === index : focused);
      for (let at = 0; at < length; at++) {
        const isHandle =
          Math.abs(2 * at + 1 - length) <= (isVertical ? HANDLE_LENGTH : 2 * HANDLE_LENGTH);
        const glyph = (isVertical ? '│┃' : '─━').charAt(Number(isHandle));
        const style = isActive ? theme.ink.primary : isHandle ? theme.ink.muted : theme.ink.border;
        // Beside a border, a whole line would double it.
        if (isHandle || !state.bordered[index])
          area.text(isVertical ? divider : at, isVertical ? at : divider, glyph, style);
      }
    }
  },

  arrange(context, children) {
    const { state, size } = context;
    const declaredSizes = children.map((child) => child.size).join();
    if (
      declaredSizes !== (state.declaredSizes ?? declaredSizes) ||
      state.shares?.length !== children.length
    )
      state.shares = undefined;
    state.declaredSizes = declaredSizes;
    const boxes = children.map((child, index) =>
      state.shares ? { ...child, size: `${state.shares[index]}fr` } : child,
    );
    const rects = layoutStack(boxes, size, axisOf(context).along, {
      gap: 1,
      justify: 'start',
      align: 'stretch',
    });
    state.rects = rects;
    state.bordered = borderedDividers(children, context);
    return rects;
  },

  handle(event, context) {
    if (event.type === 'mouse') return handleMouse(event, context);
    const { keys, start } = axisOf(context);
    const keyIndex = event.type === 'key' ? keys.indexOf(event.key) : -1;
    const dividers = dividersOf(context);
    const index = Math.min(context.state.active, dividers.length - 1);
    if (event.type === 'key' && event.key === '|' && dividers.length > 1) {
      Object.assign(context.state, { active: (index + 1) % dividers.length, isChosen: true });
      return true;
    }
    const step = (keyIndex === 0 ? -1 : 1) * (start === 'x' ? 2 : 1);
    if (keyIndex >= 0) moveDivider(index, (dividers[index] ?? 0) + step, context);
    return keyIndex >= 0;
  },

  reveal(index, _, { state }) {
    Object.assign(state, { active: index, isChosen: false });
  },

  pointer(x, y, context) {
    const isVertical = axisOf(context).start === 'x';
    if (!dividersOf(context).includes(isVertical ? x : y)) return 'default';
    return isVertical ? 'ew-resize' : 'ns-resize';
  },

  isFocusable: () => false,
  hints: (context) => [
    { keys: axisOf(context).start === 'x' ? 'alt+←→' : 'alt+↑↓', label: 'resize' },
    ...(dividersOf(context).length > 1 ? [{ keys: '|', label: 'next divider' }] : []),
  ],
  save: ({ shares }) => shares,
  restore(saved, state) {
    if (Array.isArray(saved) && saved.every((share) => Number.isInteger(share) && share > 0))
      state.shares = saved;
  },
};
