import type * as schema from '../../schema/widgets/containers.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { describeUnknown } from '../expressions/suggestions.ts';
import type { InputEvent } from '../screen/events.ts';
import { clamp, EMPTY_RECT } from '../screen/rect.ts';
import { toLine, toPlainText } from '../screen/text.ts';
import { formatPosition, joinPhrases } from './parts/describe.ts';
import { keyOf } from './parts/events.ts';
import { drawTabs, layoutTabs, type Tab, tabAt } from './parts/tab-bar.ts';
import type { Context, Widget } from './widget.ts';

/** The compiler has moved `selected` to `value`. */
type Options = Omit<Resolved<typeof schema.tabs>, 'selected'>;

interface Choice {
  index: number;
  /** The current tab's title, which identifies it when tabs are added or removed. */
  title?: string;
}

interface State extends Choice {
  /** The `value` option as it was when last applied. */
  appliedValue?: string;
}

type TabsContext = Context<Options, State>;

function labelsOf({ titles }: TabsContext): unknown[] {
  return titles().map((title, index) => title ?? `Tab ${index + 1}`);
}

function show(index: number, context: TabsContext): void {
  Object.assign(context.state, { index, title: toPlainText(labelsOf(context)[index]) });
}

/** Reads a value as a tab's title, or else as its number, counted from 1. */
function parseChoice(value: unknown, { index }: State): Choice {
  const title = toPlainText(value);
  return { title, index: /^\d+$/.test(title) ? Number(title) - 1 : index };
}

/** The `value` option overrides the user's choice each time that it changes. */
function choiceOf({ options: { value }, state }: TabsContext): Choice {
  return value === undefined || value === state.appliedValue ? state : parseChoice(value, state);
}

function applyValueOption(context: TabsContext): void {
  const { index, title } = choiceOf(context);
  Object.assign(context.state, { index, title, appliedValue: context.options.value });
}

function currentOf(context: TabsContext): number {
  const { index, title } = choiceOf(context);
  const names = labelsOf(context).map(toPlainText);
  const titled = names[index] === title ? index : names.indexOf(title ?? '');
  return titled >= 0 ? titled : clamp(index, 0, names.length - 1);
}

/** The current tab's index, for the members that may run before `update` has. */
function updateCurrent(context: TabsContext): number {
  applyValueOption(context);
  return currentOf(context);
}

function unknownTabWarning(context: TabsContext): string | undefined {
  const wanted = toPlainText(context.options.value ?? '');
  const names = labelsOf(context).map(toPlainText);
  const isKnown = names.some((name, index) => name === wanted || index + 1 === Number(wanted));
  if (wanted === '' || names.length === 0 || isKnown) return undefined;
  return describeUnknown('tab', wanted, names);
}

function tabsOf(context: TabsContext): Tab[] {
  return layoutTabs(labelsOf(context).map(toLine), currentOf(context), context.size.width);
}

function tabForEvent(event: InputEvent, context: TabsContext): number | undefined {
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

  update: applyValueOption,
  draw: (area, context) =>
    drawTabs(area.row(0), tabsOf(context), currentOf(context), context.theme, context.focused),

  arrange(context, children) {
    const { width, height } = context.size;
    const current = updateCurrent(context);
    return children.map((_, index) =>
      index === current ? { x: 0, y: 1, width, height: Math.max(0, height - 1) } : EMPTY_RECT,
    );
  },

  measure(context, children) {
    const { height } = children[updateCurrent(context)]?.measure(context.size) ?? {};
    return { height: height === undefined ? undefined : height + 1 };
  },

  handle(event, context) {
    applyValueOption(context);
    const index = tabForEvent(event, context);
    if (index !== undefined) show(index, context);
    return index !== undefined;
  },

  shows: (index, context) => index === updateCurrent(context),
  reveal: (index, _, context) => show(index, context),
  setValue: (value, { state }) => Object.assign(state, parseChoice(value, state)),
  outputs(context) {
    const title = toPlainText(labelsOf(context)[updateCurrent(context)]);
    return { value: title, selected: title };
  },
  warning: unknownTabWarning,
  hints: ({ focused }) => [{ keys: focused ? '←→' : '< >', label: 'switch tab' }],
  pointer: (x, y, context) =>
    y === 0 && tabAt(tabsOf(context), x) !== undefined ? 'pointer' : 'default',

  describe(context) {
    const [labels, current] = [labelsOf(context), currentOf(context)];
    return {
      selection: joinPhrases(
        toPlainText(labels[current]),
        `tab ${formatPosition(current, labels.length)}`,
      ),
    };
  },
};
