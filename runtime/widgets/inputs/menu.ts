import type { Area } from '../../screen/area.ts';
import { lineText, span } from '../../screen/line.ts';
import { BOLD, PLAIN } from '../../screen/style.ts';
import { MEASURED_ITEMS } from '../parts/data/items.ts';
import { drawEmpty } from '../parts/empty.ts';
import { phrase, placeIn } from '../parts/words.ts';
import type { Widget } from '../widget.ts';
import { drawBox, screenFrom } from './drop-down.ts';
import { focusStyle } from './field.ts';
import type { Options } from './menu/entries.ts';
import {
  chosenEntry,
  contentsOf,
  hit,
  type Level,
  levelsOf,
  type MenuContext,
  newState,
  type State,
  setChosen,
  syncLevels,
  syncValue,
  widthInBar,
  widthInList,
} from './menu/levels.ts';
import { steer } from './menu/steer.ts';
import { drawOverflow } from './strip.ts';

function drawLevel(area: Area, { entries, current, strip }: Level, context: MenuContext): void {
  const { theme, focused } = context;
  const chosen = chosenEntry(context);
  for (const { index, ...slot } of strip.slots) {
    const entry = entries[index];
    if (!entry || entry.isLine) {
      area.text(
        slot.x,
        slot.y,
        strip.isRow ? '│' : '─'.repeat(Math.max(0, slot.width)),
        theme.ink.border,
      );
      continue;
    }
    const isCurrent = focused && index === current;
    // An entry without an action of its own is a place to be, so it shows that it was chosen.
    const isChosen = entry === chosen && !entry.actions;
    const row = area.sub(
      slot,
      isCurrent ? focusStyle(theme) : isChosen ? theme.ink.primary : PLAIN,
    );
    const label = entry.label().map((part) => (isCurrent ? span(part.text) : part));
    row.text(0, 0, (isChosen ? '›' : '').padEnd(row.width));
    row.line(1, 0, label, {
      width: row.width - (entry.entries ? 4 : 2),
      style: isChosen ? { attributes: BOLD } : PLAIN,
    });
    if (entry.entries)
      row.text(row.width - 2, 0, strip.isRow ? '▾' : '▸', isCurrent ? PLAIN : theme.ink.muted);
  }
  drawOverflow(area, strip, theme, focused);
}

export const menu: Widget<Options, State> = {
  state: newState,
  runsOnSelect: true,
  update: syncLevels,

  draw(area, context) {
    const [level] = context.state.levels;
    if (level) drawLevel(area, level, context);
    else drawEmpty(area, context.theme, 'No entries');
  },

  drawPopup(screen, anchor, context) {
    context.state.cache.screen = screenFrom(anchor, screen);
    for (const level of levelsOf(context))
      if (level.box) drawLevel(drawBox(screen, anchor, level.box, context.theme), level, context);
  },

  measure(context) {
    const { entries } = contentsOf(context);
    if (entries.length === 0) return { height: 1 };
    if (context.options.direction === 'vertical')
      return { width: widthInList(entries), height: entries.length };
    const widths = entries.slice(0, MEASURED_ITEMS).map(widthInBar);
    return { width: widths.reduce((sum, width) => sum + width), height: 1 };
  },

  handle(event, context, effects) {
    const { options, state } = context;
    syncLevels(context);
    const outcome = steer(event, state, state.levels);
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
    const levels = levelsOf(context);
    const last = levels.at(-1);
    if (!last) return [];
    return [
      { keys: last.strip.isRow ? '←→' : '↑↓', label: 'select' },
      { keys: 'enter', label: last.entries[last.current]?.entries ? 'open' : 'choose' },
      ...(levels.length > 1 ? [{ keys: 'esc', label: 'close' }] : []),
    ];
  },

  outputs(context) {
    syncValue(context);
    const chosen = chosenEntry(context);
    return { value: chosen?.value ?? '', selected: chosen?.item ?? null };
  },

  isOpen: (context) => levelsOf(context).length > 1,
  pointer: (x, y, context) =>
    hit(levelsOf(context), x, y).index === undefined ? 'default' : 'pointer',
  setValue: setChosen,

  describe(context) {
    const [level, parent] = levelsOf(context).reverse();
    const entry = level?.entries[level.current];
    if (!level || !entry) return { value: 'no entries' };
    const entries = level.entries.filter(({ isLine }) => !isLine);
    const opened = parent?.entries[parent.current];
    return {
      value: opened && `${lineText(opened.label())} open`,
      selection: phrase(
        lineText(entry.label()),
        entry.entries && 'submenu',
        entry === chosenEntry(context) && !entry.actions && 'chosen',
        placeIn(entries.indexOf(entry), entries.length),
      ),
    };
  },
};
