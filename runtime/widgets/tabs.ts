import type * as schema from '../../schema/widgets/containers.ts';
import type { Resolved } from '../expressions/resolved.ts';
import type { InputEvent } from '../screen/events.ts';
import { clamp, NOWHERE } from '../screen/rect.ts';
import { toLine, toPlainText } from '../screen/text.ts';
import { keyOf } from './parts/events.ts';
import { drawTabs, layTabs, type Tab, tabAt } from './parts/tab-bar.ts';
import { phrase, placeIn } from './parts/words.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.tabs>;

interface State {
  index: number;
  /** The title of the tab on show, by which it is followed when tabs come and go. */
  title?: string;
  /** The `value` option that was last obeyed. */
  given?: string;
}

type Tabs = Context<Options, State>;

function labelsOf({ titles }: Tabs): unknown[] {
  return titles().map((title, index) => title ?? `Tab ${index + 1}`);
}

function show(index: number, context: Tabs): void {
  Object.assign(context.state, { index, title: toPlainText(labelsOf(context)[index]) });
}

/** A title, or else a number from 1. */
function choose(value: unknown, { state }: Tabs): void {
  const text = toPlainText(value);
  Object.assign(state, { title: text, index: /^\d+$/.test(text) ? Number(text) - 1 : state.index });
}

function currentOf(context: Tabs): number {
  const { options, state } = context;
  if (options.value !== state.given && options.value !== undefined) choose(options.value, context);
  state.given = options.value;
  const names = labelsOf(context).map(toPlainText);
  const titled =
    names[state.index] === state.title ? state.index : names.indexOf(state.title ?? '');
  return titled >= 0 ? titled : clamp(state.index, 0, names.length - 1);
}

function tabsOf(context: Tabs): Tab[] {
  return layTabs(labelsOf(context).map(toLine), currentOf(context), context.size.width);
}

function target(event: InputEvent, context: Tabs): number | undefined {
  if (event.type === 'mouse') {
    return event.action === 'press' && event.y === 0 ? tabAt(tabsOf(context), event.x) : undefined;
  }
  const count = context.titles().length;
  const key = keyOf(event);
  const steps = ['<', '>', ...(context.focused ? ['left', 'right'] : [])];
  if (!steps.includes(key) || count === 0) return undefined;
  return (currentOf(context) + (steps.indexOf(key) % 2 === 0 ? count - 1 : 1)) % count;
}

export const tabs: Widget<Options, State> = {
  state: () => ({ index: 0 }),
  showsTitles: true,

  draw: (area, context) =>
    drawTabs(area.row(0), tabsOf(context), currentOf(context), context.theme, context.focused),

  arrange(context, children) {
    const { width, height } = context.size;
    const current = currentOf(context);
    return children.map((_, index) =>
      index === current ? { x: 0, y: 1, width, height: Math.max(0, height - 1) } : NOWHERE,
    );
  },

  measure(context, children) {
    const { height } = children[currentOf(context)]?.measure(context.size) ?? {};
    return { height: height === undefined ? undefined : height + 1 };
  },

  handle(event, context) {
    const index = target(event, context);
    if (index !== undefined) show(index, context);
    return index !== undefined;
  },

  shows: (index, context) => index === currentOf(context),
  reveal: (index, _, context) => show(index, context),
  setValue: choose,
  outputs: (context) => ({ value: toPlainText(labelsOf(context)[currentOf(context)]) }),
  hints: ({ focused }) => [{ keys: focused ? '←→' : '< >', label: 'switch tab' }],
  pointer: (x, y, context) =>
    y === 0 && tabAt(tabsOf(context), x) !== undefined ? 'pointer' : 'default',

  describe(context) {
    const [labels, current] = [labelsOf(context), currentOf(context)];
    return {
      selection: phrase(toPlainText(labels[current]), `tab ${placeIn(current, labels.length)}`),
    };
  },
};
