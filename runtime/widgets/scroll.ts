import type * as schema from '../../schema/widgets/containers.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { distribute } from '../layout/sizes.ts';
import { type Box, layoutStack, measureStack } from '../layout/stack.ts';
import { clamp, type Size } from '../screen/rect.ts';
import {
  applyScroll,
  horizontalViewport,
  lengthInCells,
  MAX_CONTENT_SIZE,
  overflows,
  type ScrollViewState,
  scrollView,
  verticalViewport,
} from './parts/scroll-view.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.scroll>;

type ScrollContext = Context<Options, ScrollViewState>;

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
      ? (child.measure({ ...room, height: MAX_CONTENT_SIZE }).height ?? DEFAULT_CHILD_HEIGHT)
      : lengthInCells(child.size, room.height);
    const [size = 0] = distribute([{ ...child, size: wanted }], MAX_CONTENT_SIZE);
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
      ? measureStack(children, { ...viewport, height: MAX_CONTENT_SIZE }, 'height', spacing).width
      : lengthInCells(options.width, viewport.width);
  const width = clamp(needed ?? 0, viewport.width, MAX_CONTENT_SIZE);
  if (options.height !== 'auto')
    return {
      content: { width, height: lengthInCells(options.height, viewport.height) },
      boxes: children,
    };
  const boxes = withFixedHeights(children, { width, height: viewport.height });
  const height = boxes.reduce((sum, { size }) => sum + Number(size) + options.gap, -options.gap);
  return { content: { width, height: clamp(height, 0, MAX_CONTENT_SIZE) }, boxes };
}

export const scroll: Widget<Options, ScrollViewState> = {
  ...scrollView,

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
    const rects = layoutStack(fitted.boxes, fitted.content, 'height', {
      ...SPACING,
      gap: options.gap,
    });
    return applyScroll(viewport, fitted.content, rects, state);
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
