/** What each kind of action does. */
import type { kinds } from '../../../schema/actions.ts';
import { setTarget } from '../../config/actions.ts';
import { unknown } from '../../expressions/mistake.ts';
import { DataError } from '../../formats/data-error.ts';
import { toPlainText } from '../../screen/text.ts';
import type { Board } from '../board.ts';
import type { Panel } from '../panels/panel.ts';
import type { OptionsOf, Task } from './task.ts';

/** Throws the cause of a failure, in the user's words; or gives `stop` to end the list quietly. */
type Perform<Options> = (task: Task<Options>) => Promise<void> | Promise<'stop' | undefined> | void;

/** The kinds that act outside the dashboard. */
export const SENDS_OUT = ['run', 'test', 'exec', 'http', 'copy', 'open'];

function mustFind(id: string, board: Board): Panel {
  const panel = board.panelWithId(id);
  if (panel) return panel;
  const ids = board.panels.flatMap(({ plan }) => plan.id ?? []);
  throw new DataError(unknown('widget id', id, ids));
}

function set({ shown, revealed, board }: Task<OptionsOf<'set'>>): void {
  board.store.batch(() => {
    for (const key of new Set([...Object.keys(shown.set), ...Object.keys(revealed.set)])) {
      const { group, name } = setTarget(key);
      const [value, secret] = [shown.set[key] ?? null, revealed.set[key] ?? null];
      if (group === 'vars') {
        const isSecret = JSON.stringify(value) !== JSON.stringify(secret);
        board.store.set(`vars.${name}`, value, isSecret ? secret : value);
        continue;
      }
      const panel = mustFind(name, board);
      if (!panel.widget.setValue) throw new DataError(`a ${panel.plan.type} has no value to set`);
      // One that is still loading takes it when it can.
      panel.restore({ value });
    }
  });
}

function refresh({ shown: { refresh: what }, board }: Task<OptionsOf<'refresh'>>): void {
  if (what === true) board.refresh();
  for (const name of what === true ? [] : [what].flat()) {
    const feed = board.feeds.get(name);
    if (!feed)
      throw new DataError(
        unknown('source', name, board.dashboard?.sources.map((source) => source.name) ?? []),
      );
    feed.refresh();
  }
}

const outside = () => import('./outside.ts');

const KINDS: { [Kind in keyof typeof kinds]: Perform<OptionsOf<Kind>> } = {
  run: async (task) => (await outside()).run(task),
  test: async (task) => (await outside()).test(task),
  exec: async (task) => (await outside()).exec(task),
  http: async (task) => (await outside()).http(task),
  open: async (task) => (await outside()).open(task),
  set,
  refresh,
  page: ({ shown, board }) => board.showPage(shown.page),
  focus: ({ shown, board }) => board.stage.goTo(mustFind(shown.focus, board)),
  dialog({ shown: { dialog }, board, subject }) {
    const names = board.dashboard?.dialogs.map(({ name }) => name) ?? [];
    if (!board.stage.openDialog(dialog, subject))
      throw new DataError(unknown('dialog', dialog, names));
  },
  close: ({ board }) => board.stage.closeDialog(),
  copy({ shown: { copy }, controls, report }) {
    controls.terminal.copy(toPlainText(copy));
    report(`Copied ${toPlainText(copy).slice(0, 200)}`);
  },
  notify({ shown, board, controls, report }) {
    // The dashboard's own words stand in for ours.
    report('');
    controls.toasts.show(shown.notify ?? '', shown.level, shown.for);
    if (shown.desktop)
      controls.terminal.notify(toPlainText(board.title) || 'tui', toPlainText(shown.notify));
  },
  bell: ({ controls }) => controls.terminal.bell(),
  theme({ shown: { theme }, controls: { themes } }) {
    if (!themes.choose(theme)) throw new DataError(unknown('theme', theme, themes.names));
  },
  quit: ({ controls }) => controls.quit(),
};

export function performTask(kind: string, task: Task<unknown>): ReturnType<Perform<unknown>> {
  // The kind was validated, and the options were compiled from its own schema.
  return (KINDS as Record<string, Perform<unknown> | undefined>)[kind]?.(task);
}
