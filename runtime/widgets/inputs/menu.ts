import type { Area } from '../../screen/area.ts';
import { lineText, span } from '../../screen/line.ts';
import { BOLD, PLAIN } from '../../screen/style.ts';
import { MEASURED_ITEMS } from '../parts/data/items.ts';
import { formatPosition, joinPhrases } from '../parts/describe.ts';
import { drawEmpty } from '../parts/empty-state.ts';
import type { Widget } from '../widget.ts';
import { drawBox, relativeScreen } from './drop-down.ts';
import { focusStyle } from './field.ts';
import { drawOverflow } from './item-layout.ts';
import type { Options } from './menu/entries.ts';
import { handleMenuEvent } from './menu/events.ts';
import {
  cachedEntries,
  chooseValue,
  chosenEntry,
  createState,
  hitTest,
  type Level,
  layoutLevels,
  type MenuContext,
  type State,
  syncLevels,
  syncValue,
  widthInBar,
  widthInList,
} from './menu/levels.ts';

function drawLevel(area: Area, { entries, current, layout }: Level, context: MenuContext): void {
  const { theme, focused } = context;
  const chosen = chosenEntry(context);
  for (const { index, ...rect } of layout.items) {
    const entry = entries[index];
    if (!entry || entry.isSeparator) {
      area.text(
        rect.x,
        rect.y,
        layout.isRow ? '│' : '─'.repeat(Math.max(0, rect.width)),
        theme.ink.border,
      );
      continue;
    }
    const isCurrent = focused && index === current;
    // An entry without an action works like a tab, so it stays marked once it is chosen.
    const isChosen = entry === chosen && !entry.actions;
    const row = area.sub(
      rect,
      isCurrent ? focusStyle(theme) : isChosen ? theme.ink.primary : PLAIN,
    );
    const label = entry.label().map((part) => (isCurrent ? span(part.text) : part));
    row.text(0, 0, (isChosen ? '›' : '').padEnd(row.width));
    row.line(1, 0, label, {
      width: row.width - (entry.entries ? 4 : 2),
      style: isChosen ? { attributes: BOLD } : PLAIN,
    });
    if (entry.entries)
      row.text(row.width - 2, 0, layout.isRow ? '▾' : '▸', isCurrent ? PLAIN : theme.ink.muted);
  }
  drawOverflow(area, layout, theme, focused);
}

export const menu: Widget<Options, State> = {
  state: createState,
  runsOnSelect: true,
  update: syncLevels,

  draw(area, context) {
    const [level] = context.state.levels;
    if (level) drawLevel(area, level, context);
    else drawEmpty(area, context.theme, 'No entries');
  },

  drawPopup(screen, anchor, context) {
    context.state.cache.screen = relativeScreen(anchor, screen);
    for (const level of layoutLevels(context))
      if (level.box) drawLevel(drawBox(screen, anchor, level.box, context.theme), level, context);
  },

  measure(context) {
    const { entries } = cachedEntries(context);
    if (entries.length === 0) return { height: 1 };
    if (context.options.direction === 'vertical')
      return { width: widthInList(entries), height: entries.length };
    const widths = entries.slice(0, MEASURED_ITEMS).map(widthInBar);
    return { width: widths.reduce((sum, width) => sum + width), height: 1 };
  },

  handle(event, context, effects) {
    const { options, state } = context;
    syncLevels(context);
    const outcome = handleMenuEvent(event, state, state.levels);
    if (typeof outcome === 'boolean') return outcome;
    state.chosen = outcome;
    state.path.splice(1);
    effects.perform(outcome.actions ?? options['on-select']);
    return true;
  },

  notice(what, { state }) {
    if (what === 'blur') state.path.splice(1);
  },

  hints(context) {
    const levels = layoutLevels(context);
    const last = levels.at(-1);
    if (!last) return [];
    return [
      { keys: last.layout.isRow ? '←→' : '↑↓', label: 'select' },
      { keys: 'enter', label: last.entries[last.current]?.entries ? 'open' : 'choose' },
      ...(levels.length > 1 ? [{ keys: 'esc', label: 'close' }] : []),
    ];
  },

  outputs(context) {
    syncValue(context);
    const chosen = chosenEntry(context);
    return { value: chosen?.value ?? '', selected: chosen?.item ?? null };
  },

  isOpen: (context) => layoutLevels(context).length > 1,
  pointer: (x, y, context) =>
    hitTest(layoutLevels(context), x, y).index === undefined ? 'default' : 'pointer',
  setValue: chooseValue,

  describe(context) {
    const [level, parent] = layoutLevels(context).reverse();
    const entry = level?.entries[level.current];
    if (!level || !entry) return { value: 'no entries' };
    const entries = level.entries.filter(({ isSeparator }) => !isSeparator);
    const opened = parent?.entries[parent.current];
    return {
      value: opened && `${lineText(opened.label())} open`,
      selection: joinPhrases(
        lineText(entry.label()),
        entry.entries && 'submenu',
        entry === chosenEntry(context) && !entry.actions && 'chosen',
        formatPosition(entries.indexOf(entry), entries.length),
      ),
    };
  },
};
