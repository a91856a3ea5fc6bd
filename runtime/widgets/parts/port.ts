/** What a container needs to show content that is larger than its place. */

import type { Length } from '../../layout/sizes.ts';
import type { InputEvent } from '../../screen/events.ts';
import { clamp, type Rect, type Size } from '../../screen/rect.ts';
import type { Widget } from '../widget.ts';
import { keyOf } from './events.ts';
import {
  drawScrollbar,
  type Grip,
  scrollbarShare,
  scrollStep,
  thumbOf,
  type Viewport,
} from './scroll.ts';

export interface Port extends Grip {
  x: number;
  y: number;
  /** As last arranged: the content, and the part of the area that the scrollbars leave for it. */
  content: Size;
  port: Size;
}

export const LARGEST = 10_000;
const SIDEWAYS_STEP = 4;

/** A size in cells, where content may be larger than its room: `2fr` is twice the room. */
export function cells(size: Length, room: number): number {
  const written = String(size);
  const amount = Number.parseFloat(written);
  const share = written.endsWith('%') ? (room * amount) / 100 : room * amount;
  return Math.min(LARGEST, Math.round(/%$|fr$/.test(written) ? share : amount));
}

export const down = ({ y, port, content }: Port): Viewport => ({
  top: y,
  shown: port.height,
  total: content.height,
});
export const across = ({ x, port, content }: Port): Viewport => ({
  top: x,
  shown: port.width,
  total: content.width,
});
export const overflows = ({ shown, total }: Viewport): boolean => total > shown;

/** Gives whether it moved, so that at its end a key or the wheel goes on to the container around it. */
function moveTo(x: number, y: number, state: Port): boolean {
  const { content, port } = state;
  const next = {
    x: clamp(Math.round(x), 0, content.width - port.width),
    y: clamp(Math.round(y), 0, content.height - port.height),
  };
  const hasMoved = next.x !== state.x || next.y !== state.y;
  Object.assign(state, next);
  return hasMoved;
}

function sidewaysStep(event: InputEvent): number {
  const way = event.type === 'wheel' ? event.direction : keyOf(event);
  return way === 'left' ? -SIDEWAYS_STEP : way === 'right' ? SIDEWAYS_STEP : 0;
}

/** Moves the children's rects, given within the content, to where it is scrolled to. */
export function showThrough(
  port: Size,
  content: Size,
  rects: readonly Rect[],
  state: Port,
): Rect[] {
  Object.assign(state, { port, content });
  moveTo(state.x, state.y, state);
  return rects.map((rect) => ({ ...rect, x: rect.x - state.x, y: rect.y - state.y }));
}

type Scrolling = Required<
  Pick<Widget<unknown, Port>, 'state' | 'draw' | 'handle' | 'reveal' | 'viewport'>
>;

export const scrolling: Scrolling = {
  state: () => ({
    x: 0,
    y: 0,
    isHeld: false,
    content: { width: 0, height: 0 },
    port: { width: 0, height: 0 },
  }),

  draw(area, { state, theme, focused }) {
    drawScrollbar(
      area.sub({ x: 0, y: 0, width: area.width, height: state.port.height }),
      down(state),
      theme,
      focused,
    );
    if (!overflows(across(state))) return;
    const { start, length } = thumbOf(across(state), state.port.width);
    area.text(
      start,
      area.height - 1,
      '━'.repeat(length),
      focused ? theme.ink.primary : theme.ink.muted,
    );
  },

  handle(event, { state, size }) {
    const { x, y, content, port } = state;
    const share = overflows(down(state))
      ? scrollbarShare(event, { y: 0, width: size.width, height: port.height }, state)
      : undefined;
    if (share !== undefined) {
      moveTo(x, share * (content.height - port.height), state);
      return true;
    }
    const isOnBottomBar =
      event.type === 'mouse' && event.button === 'left' && event.y === port.height;
    if (isOnBottomBar && overflows(across(state))) {
      moveTo((event.x / Math.max(1, port.width - 1)) * (content.width - port.width), y, state);
      return true;
    }
    return moveTo(x + sidewaysStep(event), y + (scrollStep(event, port.height) ?? 0), state);
  },

  reveal(_, rect, { state }) {
    if (!rect) return;
    // Its start matters more than its end.
    const shift = (start: number, length: number, room: number): number =>
      Math.min(start, Math.max(0, start + length - room));
    moveTo(
      state.x + shift(rect.x, rect.width, state.port.width),
      state.y + shift(rect.y, rect.height, state.port.height),
      state,
    );
  },

  viewport: ({ state }) => ({ ...state.port, x: 0, y: 0 }),
};
