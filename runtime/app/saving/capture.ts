/** What `persist: true` keeps from one run to the next. */
import { field, isRecord } from '../../formats/record.ts';
import type { Board } from '../board.ts';
import type { Panel } from '../panels/panel.ts';
import { savedOf } from '../panels/saved.ts';
import type { SavedState } from './state-file.ts';

/** A name for each panel that holds from run to run: its id, or else what it is called and shows. */
function named(board: Board): [string, Panel][] {
  const counts = new Map<string, number>();
  const savable = board.panels.filter(({ widget }) => widget.setValue ?? widget.save);
  return savable.map((panel) => {
    const { id, type, label = '' } = panel.plan;
    const name = id ?? `${type}:${label}${panel.seat.key.replace(/^\d+/, '')}`;
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return [count === 0 ? name : `${name}:${count}`, panel];
  });
}

/** Anything that is masked, or holds a secret, is left out. */
export function capture(board: Board): SavedState {
  const { store, masker, dashboard, stage } = board;
  const isSafe = (value: unknown): boolean => masker.value(value) === value;
  const vars = [...(dashboard?.vars ?? [])].flatMap(([name, initial]) => {
    const value = store.get(`vars.${name}`);
    const isChanged = JSON.stringify(value) !== JSON.stringify(initial);
    return isChanged && value === store.reveal(`vars.${name}`) && isSafe(value)
      ? [[name, value]]
      : [];
  });
  const widgets = named(board).flatMap(([name, panel]) => {
    const saved = panel.saved ?? savedOf(panel);
    return (saved.value ?? saved.state) !== undefined && isSafe([name, saved])
      ? [[name, saved]]
      : [];
  });
  return {
    vars: Object.fromEntries(vars),
    page: dashboard?.pages[stage.page]?.name,
    widgets: Object.fromEntries(widgets),
  };
}

/** `given` are the vars that the command line set, which win. */
export function restore(saved: SavedState, board: Board, given: ReadonlySet<string>): void {
  board.store.batch(() => {
    for (const [name, value] of Object.entries(saved.vars)) {
      if (board.dashboard?.vars.has(name) && !given.has(name))
        board.setMasked(`vars.${name}`, value);
    }
    const page = board.dashboard?.pages.findIndex(({ name }) => name === saved.page) ?? -1;
    if (page >= 0) board.stage.showPage(page);
  });
  // Inputs first, so that a table looks for its row among those that they lead to.
  const rank = ([, { widget }]: [string, Panel]): number => (widget.setValue ? 0 : 1);
  for (const [name, panel] of named(board).sort((a, b) => rank(a) - rank(b))) {
    const own = field(saved.widgets, name);
    if (isRecord(own)) panel.restore(own);
  }
}
