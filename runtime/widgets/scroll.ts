import type * as schema from '../../schema/widgets/containers.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { distribute, type Length } from '../layout/sizes.ts';
import { type Box, measureStack, stack } from '../layout/stack.ts';
import type { InputEvent } from '../screen/events.ts';
import { clamp, type Size } from '../screen/rect.ts';
import {
  drawScrollbar,
  type Grip,
  scrollbarShare,
  scrollStep,
  thumbOf,
  type Viewport,
} from './parts/scroll.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.scroll>;

interface State extends Grip {
  x: number;
  y: number;
  /** As last arranged: the content, and the part of the area that the scrollbars leave for it. */
  content: Size;
  port: Size;
}

type Scroll = Context<Options, State>;

const LARGEST = 10_000;
/** For a child with no size of its own, such as a chart: there is no rest for it to take. */
const USUAL_HEIGHT = 10;
const SIDEWAYS_STEP = 4;
const SPACING = { justify: 'start', align: 'stretch' } as const;

function cells(size: Length, room: number): number {
  const amount = Number.parseFloat(String(size));
  return Math.min(
    LARGEST,
    Math.round(
      /%$/.test(String(size))
        ? (room * amount) / 100
        : /fr$/.test(String(size))
          ? room * amount
          : amount,
    ),
  );
}

/** The children with heights in cells, as a column without end would give them. */
function settled(children: readonly Box[], room: Size): Box[] {
  return children.map((child) => {
    const isOpen = child.size === 'auto' || String(child.size).endsWith('fr');
    const wanted = isOpen
      ? (child.measure({ ...room, height: LARGEST }).height ?? USUAL_HEIGHT)
      : cells(child.size, room.height);
    const [size = 0] = distribute([{ ...child, size: wanted }], LARGEST);
    return { ...child, size };
  });
}

function fit(
  { options }: Scroll,
  children: readonly Box[],
  port: Size,
): { content: Size; boxes: readonly Box[] } {
  const spacing = { ...SPACING, gap: options.gap };
  const needed =
    options.width === 'auto'
      ? measureStack(children, { ...port, height: LARGEST }, 'height', spacing).width
      : cells(options.width, port.width);
  const width = clamp(needed ?? 0, port.width, LARGEST);
  if (options.height !== 'auto')
    return { content: { width, height: cells(options.height, port.height) }, boxes: children };
  const boxes = settled(children, { width, height: port.height });
  const height = boxes.reduce((sum, { size }) => sum + Number(size) + options.gap, -options.gap);
  return { content: { width, height: clamp(height, 0, LARGEST) }, boxes };
}

const down = ({ y, port, content }: State): Viewport => ({
  top: y,
  shown: port.height,
  total: content.height,
});
const across = ({ x, port, content }: State): Viewport => ({
  top: x,
  shown: port.width,
  total: content.width,
});
const overflows = ({ shown, total }: Viewport): boolean => total > shown;

/** Gives whether it moved, so that at its end a key or the wheel goes on to the container around it. */
function moveTo(x: number, y: number, state: State): boolean {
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
  const way = event.type === 'wheel' ? event.direction : event.type === 'key' ? event.key : '';
  return way === 'left' ? -SIDEWAYS_STEP : way === 'right' ? SIDEWAYS_STEP : 0;
}

export const scroll: Widget<Options, State> = {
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

  arrange(context, children) {
    const { state, size, options } = context;
    let port = size;
    let fitted = fit(context, children, port);
    // One scrollbar takes room, which can call for the other.
    for (let pass = 0; pass < 2; pass++) {
      const { content } = fitted;
      port = {
        width: Math.max(0, size.width - Number(content.height > port.height)),
        height: Math.max(0, size.height - Number(content.width > port.width)),
      };
      fitted = fit(context, children, port);
    }
    Object.assign(state, { port, content: fitted.content });
    moveTo(state.x, state.y, state);
    const rects = stack(fitted.boxes, fitted.content, 'height', { ...SPACING, gap: options.gap });
    return rects.map((rect) => ({ ...rect, x: rect.x - state.x, y: rect.y - state.y }));
  },

  handle(event, { state, size }) {
    const { x, y, content, port } = state;
    const share = overflows(down(state))
      ? scrollbarShare(event, { y: 0, width: size.width, height: port.height }, state)
      : undefined;
    if (share !== undefined)
      return moveTo(x, share * (content.height - port.height), state) || true;
    if (
      event.type === 'mouse' &&
      event.y === port.height &&
      event.button === 'left' &&
      overflows(across(state))
    ) {
      return (
        moveTo((event.x / Math.max(1, port.width - 1)) * (content.width - port.width), y, state) ||
        true
      );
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

  measure: (context, children) => ({ height: fit(context, children, context.size).content.height }),
  viewport: ({ state }) => ({ x: 0, y: 0, ...state.port }),
  isFocusable: ({ state }) => overflows(down(state)) || overflows(across(state)),
  hints({ state }) {
    const keys = (overflows(down(state)) ? '↑↓' : '') + (overflows(across(state)) ? '←→' : '');
    return keys === '' ? [] : [{ keys, label: 'scroll' }];
  },
};
