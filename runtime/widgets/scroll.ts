import type * as schema from '../../schema/widgets/containers.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { distribute } from '../layout/sizes.ts';
import { type Box, measureStack, stack } from '../layout/stack.ts';
import { clamp, type Size } from '../screen/rect.ts';
import {
  cells,
  horizontalViewport,
  LARGEST,
  overflows,
  type Port,
  scrolling,
  showThrough,
  verticalViewport,
} from './parts/port.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.scroll>;

type ScrollContext = Context<Options, Port>;

/**
 * The height of a child that cannot be measured, such as a chart: there is no leftover room to
 * fill.
 */
const DEFAULT_CHILD_HEIGHT = 10;
const SPACING = { justify: 'start', align: 'stretch' } as const;

/** Resolves the children's heights to cells, as in a column of unlimited height. */
function withFixedHeights(children: readonly Box[], room: Size): Box[] {
  return children.map((child) => {
    const isFlexible = child.size === 'auto' || String(child.size).endsWith('fr');
    const wanted = isFlexible
      ? (child.measure({ ...room, height: LARGEST }).height ?? DEFAULT_CHILD_HEIGHT)
      : cells(child.size, room.height);
    const [size = 0] = distribute([{ ...child, size: wanted }], LARGEST);
    return { ...child, size };
  });
}

function fit(
  { options }: ScrollContext,
  children: readonly Box[],
  viewport: Size,
): { content: Size; boxes: readonly Box[] } {
  const spacing = { ...SPACING, gap: options.gap };
  const needed =
    options.width === 'auto'
      ? measureStack(children, { ...viewport, height: LARGEST }, 'height', spacing).width
      : cells(options.width, viewport.width);
  const width = clamp(needed ?? 0, viewport.width, LARGEST);
  if (options.height !== 'auto')
    return { content: { width, height: cells(options.height, viewport.height) }, boxes: children };
  const boxes = withFixedHeights(children, { width, height: viewport.height });
  const height = boxes.reduce((sum, { size }) => sum + Number(size) + options.gap, -options.gap);
  return { content: { width, height: clamp(height, 0, LARGEST) }, boxes };
}

export const scroll: Widget<Options, Port> = {
  ...scrolling,

  arrange(context, children) {
    const { state, size, options } = context;
    let viewport = size;
    let fitted = fit(context, children, viewport);
    // One scrollbar takes room, which can make the other necessary.
    for (let pass = 0; pass < 2; pass++) {
      const { content } = fitted;
      viewport = {
        width: Math.max(0, size.width - Number(content.height > viewport.height)),
        height: Math.max(0, size.height - Number(content.width > viewport.width)),
      };
      fitted = fit(context, children, viewport);
    }
    const rects = stack(fitted.boxes, fitted.content, 'height', { ...SPACING, gap: options.gap });
    return showThrough(viewport, fitted.content, rects, state);
  },

  measure: (context, children) => ({ height: fit(context, children, context.size).content.height }),
  isFocusable: ({ state }) =>
    overflows(verticalViewport(state)) || overflows(horizontalViewport(state)),
  hints({ state }) {
    const keys =
      (overflows(verticalViewport(state)) ? '↑↓' : '') +
      (overflows(horizontalViewport(state)) ? '←→' : '');
    return keys === '' ? [] : [{ keys, label: 'scroll' }];
  },
};
