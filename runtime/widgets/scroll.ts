import type * as schema from '../../schema/widgets/containers.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { distribute } from '../layout/sizes.ts';
import { type Box, measureStack, stack } from '../layout/stack.ts';
import { clamp, type Size } from '../screen/rect.ts';
import {
  across,
  cells,
  down,
  LARGEST,
  overflows,
  type Port,
  scrolling,
  showThrough,
} from './parts/port.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.scroll>;

type Scroll = Context<Options, Port>;

/** For a child with no size of its own, such as a chart: there is no rest for it to take. */
const USUAL_HEIGHT = 10;
const SPACING = { justify: 'start', align: 'stretch' } as const;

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

export const scroll: Widget<Options, Port> = {
  ...scrolling,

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
    const rects = stack(fitted.boxes, fitted.content, 'height', { ...SPACING, gap: options.gap });
    return showThrough(port, fitted.content, rects, state);
  },

  measure: (context, children) => ({ height: fit(context, children, context.size).content.height }),
  isFocusable: ({ state }) => overflows(down(state)) || overflows(across(state)),
  hints({ state }) {
    const keys = (overflows(down(state)) ? '↑↓' : '') + (overflows(across(state)) ? '←→' : '');
    return keys === '' ? [] : [{ keys, label: 'scroll' }];
  },
};
