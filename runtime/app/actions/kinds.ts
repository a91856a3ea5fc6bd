/** What each kind of action does. */
import type { kinds } from '../../../schema/actions.ts';
import { parseSetTarget } from '../../config/actions.ts';
import { describeUnknown } from '../../expressions/suggestions.ts';
import { DataError } from '../../formats/data-error.ts';
import { toPlainText } from '../../screen/text.ts';
import type { Panel } from '../panels/panel.ts';
import type { DashboardView } from '../view/dashboard-view.ts';
import type { ActionCall, OptionsOf } from './action-call.ts';
import { refresh, restart, start, stop } from './source-actions.ts';

/** Throws a DataError on failure. Returns `stop` to end the list without an error. */
type Perform<Options> = (
  action: ActionCall<Options>,
) => Promise<void> | Promise<'stop' | undefined> | void;

/** The kinds that act outside the dashboard. */
export const EXTERNAL_KINDS = ['run', 'test', 'exec', 'http', 'sql', 'copy', 'open'];

function requirePanel(id: string, view: DashboardView): Panel {
  const panel = view.panelWithId(id);
  if (panel) return panel;
  const ids = view.panels.flatMap(({ plan }) => plan.id ?? []);
  throw new DataError(describeUnknown('widget id', id, ids));
}

function set({ masked, unmasked, instance }: ActionCall<OptionsOf<'set'>>): void {
  instance.data.store.batch(() => {
    for (const key of new Set([...Object.keys(masked.set), ...Object.keys(unmasked.set)])) {
      const { group, name } = parseSetTarget(key);
      const [value, secret] = [masked.set[key] ?? null, unmasked.set[key] ?? null];
      if (group === 'vars') {
        const isSecret = JSON.stringify(value) !== JSON.stringify(secret);
        instance.data.store.set(`vars.${name}`, value, isSecret ? secret : value);
        continue;
      }
      const panel = requirePanel(name, instance.view);
      if (!panel.widget.setValue) throw new DataError(`a ${panel.plan.type} has no value to set`);
      // A panel that is still loading takes the value once it has options.
      panel.restore({ value });
    }
  });
}

/** The items of a `for-each` share one ring for this long. */
const BELL_INTERVAL_MS = 1000;
const lastRings = new WeakMap<object, number>();

function bell({ group, instance, controls }: ActionCall<OptionsOf<'bell'>>): void {
  if (group) {
    const now = instance.data.clock.elapsed();
    if (now - (lastRings.get(group) ?? -Infinity) < BELL_INTERVAL_MS) return;
    lastRings.set(group, now);
  }
  controls.terminal.bell();
}

const external = () => import('./external.ts');

const KINDS: { [Kind in keyof typeof kinds]: Perform<OptionsOf<Kind>> } = {
  run: async (action) => (await external()).run(action),
  test: async (action) => (await external()).test(action),
  exec: async (action) => (await external()).exec(action),
  http: async (action) => (await external()).http(action),
  sql: async (action) => (await external()).sql(action),
  open: async (action) => (await external()).open(action),
  set,
  refresh,
  start,
  stop,
  restart,
  page: ({ masked, instance }) => instance.view.showPage(masked.page),
  back: ({ instance }) => instance.view.navigation.goBack(),
  focus: ({ masked, instance }) =>
    instance.view.navigation.goTo(requirePanel(masked.focus, instance.view)),
  dialog({ masked: { dialog }, instance, selection }) {
    const names = instance.plan?.dialogs.map(({ name }) => name) ?? [];
    if (!instance.view.navigation.openDialog(dialog, selection))
      throw new DataError(describeUnknown('dialog', dialog, names));
  },
  close: ({ instance }) => instance.view.navigation.closeDialog(),
  copy({ masked: { copy }, controls, report }) {
    controls.terminal.copy(toPlainText(copy));
    report(`Copied ${toPlainText(copy).slice(0, 200)}`);
  },
  notify({ masked, group, instance, controls, report }) {
    // The dashboard's own message replaces the usual one.
    report('');
    const isShown = controls.toasts.showInGroup(
      group,
      masked.notify ?? '',
      masked.level,
      masked.for,
    );
    if (masked.desktop && isShown)
      controls.terminal.notify(
        toPlainText(instance.view.title) || 'tui',
        toPlainText(masked.notify),
      );
  },
  bell,
  theme({ masked: { theme }, controls: { themes } }) {
    if (!themes.choose(theme)) throw new DataError(describeUnknown('theme', theme, themes.names));
  },
  quit: ({ controls }) => controls.quit(),
};

export function performAction(
  kind: string,
  action: ActionCall<unknown>,
): ReturnType<Perform<unknown>> {
  // The kind was validated, and the options were compiled from its own schema.
  return (KINDS as Record<string, Perform<unknown> | undefined>)[kind]?.(action);
}
