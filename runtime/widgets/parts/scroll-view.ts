/** Scrolling in both directions, for containers whose content is larger than their area. */

import type { Length } from '../../layout/sizes.ts';
import type { InputEvent } from '../../screen/events.ts';
import { clamp, type Rect, type Size } from '../../screen/rect.ts';
import type { Widget } from '../widget.ts';
import { keyOf } from './events.ts';
import {
  type DragState,
  drawScrollbar,
  scrollbarFraction,
  scrollbarThumb,
  scrollStep,
  type Viewport,
} from './scroll.ts';

export interface ScrollViewState extends DragState {
  x: number;
  y: number;
  /** From the last layout: the content's size, and the size of the area less the scrollbars. */
  content: Size;
  viewport: Size;
}

export const MAX_CONTENT_SIZE = 10_000;
const HORIZONTAL_STEP = 4;

/** Converts a length to cells. Content may exceed the room, so `2fr` means twice the room. */
export function lengthInCells(size: Length, room: number): number {
  const written = String(size);
  const amount = Number.parseFloat(written);
  const fraction = written.endsWith('%') ? (room * amount) / 100 : room * amount;
  return Math.min(MAX_CONTENT_SIZE, Math.round(/%$|fr$/.test(written) ? fraction : amount));
}

export const verticalViewport = ({ y, viewport, content }: ScrollViewState): Viewport => ({
  top: y,
  shown: viewport.height,
  total: content.height,
});
export const horizontalViewport = ({ x, viewport, content }: ScrollViewState): Viewport => ({
  top: x,
  shown: viewport.width,
  total: content.width,
});
export const overflows = ({ shown, total }: Viewport): boolean => total > shown;

/**
 * Returns whether the view moved, so that at an edge the event bubbles up to the outer container.
 */
function moveTo(x: number, y: number, state: ScrollViewState): boolean {
  const { content, viewport } = state;
  const next = {
    x: clamp(Math.round(x), 0, content.width - viewport.width),
    y: clamp(Math.round(y), 0, content.height - viewport.height),
  };
  const hasMoved = next.x !== state.x || next.y !== state.y;
  Object.assign(state, next);
  return hasMoved;
}

function horizontalStep(event: InputEvent): number {
  const direction = event.type === 'wheel' ? event.direction : keyOf(event);
  return direction === 'left' ? -HORIZONTAL_STEP : direction === 'right' ? HORIZONTAL_STEP : 0;
}

/** Stores the sizes, and translates the children's rects from content to viewport coordinates. */
export function applyScroll(
  viewport: Size,
  content: Size,
  rects: readonly Rect[],
  state: ScrollViewState,
): Rect[] {
  Object.assign(state, { viewport, content });
  moveTo(state.x, state.y, state);
  return rects.map((rect) => ({ ...rect, x: rect.x - state.x, y: rect.y - state.y }));
}

type ScrollView = Required<
  Pick<Widget<unknown, ScrollViewState>, 'state' | 'draw' | 'handle' | 'reveal' | 'viewport'>
>;

export const scrollView: ScrollView = {
  state: () => ({
    x: 0,
    y: 0,
    isDragging: false,
    content: { width: 0, height: 0 },
    viewport: { width: 0, height: 0 },
  }),

  draw(area, { state, theme, focused }) {
    drawScrollbar(
      area.sub({ x: 0, y: 0, width: area.width, height: state.viewport.height }),
      verticalViewport(state),
      theme,
      focused,
    );
    if (!overflows(horizontalViewport(state))) return;
    const { start, length } = scrollbarThumb(horizontalViewport(state), state.viewport.width);
    area.text(
      start,
      area.height - 1,
      '━'.repeat(length),
      focused ? theme.ink.primary : theme.ink.muted,
    );
  },

  handle(event, { state, size }) {
    const { x, y, content, viewport } = state;
    const fraction = overflows(verticalViewport(state))
      ? scrollbarFraction(event, { y: 0, width: size.width, height: viewport.height }, state)
      : undefined;
    if (fraction !== undefined) {
      moveTo(x, fraction * (content.height - viewport.height), state);
      return true;
    }
    const isOnBottomBar =
      event.type === 'mouse' && event.button === 'left' && event.y === viewport.height;
    if (isOnBottomBar && overflows(horizontalViewport(state))) {
      moveTo(
        (event.x / Math.max(1, viewport.width - 1)) * (content.width - viewport.width),
        y,
        state,
      );
      return true;
    }
    return moveTo(x + horizontalStep(event), y + (scrollStep(event, viewport.height) ?? 0), state);
  },

  reveal(_, rect, { state }) {
    if (!rect) return;
    // If the rect does not fit, show its start.
    const shift = (start: number, length: number, room: number): number =>
      Math.min(start, Math.max(0, start + length - room));
    moveTo(
      state.x + shift(rect.x, rect.width, state.viewport.width),
      state.y + shift(rect.y, rect.height, state.viewport.height),
      state,
    );
  },

  viewport: ({ state }) => ({ ...state.viewport, x: 0, y: 0 }),
};
