/** Captures and restores the state that `persist: true` keeps between runs. */
import { field, isRecord } from '../../formats/record.ts';
import type { DashboardInstance } from '../instance.ts';
import type { Panel } from '../panels/panel.ts';
import { savePanel } from '../panels/save-restore.ts';
import type { SavedState } from './state-file.ts';

/**
 * Pairs each savable panel with a key that is stable across runs: its id, or else its type, label
 * and repeat item.
 */
function savablePanels(instance: DashboardInstance): [string, Panel][] {
  const counts = new Map<string, number>();
  const savable = instance.view.panels.filter(({ widget }) => widget.setValue ?? widget.save);
  return savable.map((panel) => {
    const { id, type, label = '' } = panel.plan;
    const name = id ?? `${type}:${label}${panel.position.key.replace(/^\d+/, '')}`;
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return [count === 0 ? name : `${name}:${count}`, panel];
  });
}

/** Returns the state to save. Values that are masked, or contain a secret, are left out. */
export function captureState(instance: DashboardInstance): SavedState {
  const { store, masker } = instance.data;
  const { plan: dashboard, navigation } = instance.view;
  const isSafe = (value: unknown): boolean => masker.value(value) === value;
  const vars = [...(dashboard?.vars ?? [])].flatMap(([name, initial]) => {
    const value = store.get(`vars.${name}`);
    const isChanged = JSON.stringify(value) !== JSON.stringify(initial);
    return isChanged && value === store.getUnmasked(`vars.${name}`) && isSafe(value)
      ? [[name, value]]
      : [];
  });
  const widgets = savablePanels(instance).flatMap(([name, panel]) => {
    const saved = panel.pendingRestore ?? savePanel(panel);
    return (saved.value ?? saved.state) !== undefined && isSafe([name, saved])
      ? [[name, saved]]
      : [];
  });
  return {
    vars: Object.fromEntries(vars),
    // A hidden page makes sense only after the steps that led to it.
    page: dashboard?.pages[navigation.path[0] ?? 0]?.name,
    widgets: Object.fromEntries(widgets),
  };
}

/** `overriddenVars` names the vars set on the command line, which win over saved values. */
export function restoreState(
  saved: SavedState,
  instance: DashboardInstance,
  overriddenVars: ReadonlySet<string>,
): void {
  instance.data.store.batch(() => {
    for (const [name, value] of Object.entries(saved.vars)) {
      if (instance.plan?.vars.has(name) && !overriddenVars.has(name))
        instance.data.setMasked(`vars.${name}`, value);
    }
    const page =
      instance.plan?.pages.findIndex(({ name, isHidden }) => name === saved.page && !isHidden) ??
      -1;
    if (page >= 0) instance.view.navigation.enterPage(page);
  });
  // Restore inputs first: they may decide the rows among which a table looks for its saved
  // selection.
  const rank = ([, { widget }]: [string, Panel]): number => (widget.setValue ? 0 : 1);
  for (const [name, panel] of savablePanels(instance).sort((a, b) => rank(a) - rank(b))) {
    const widgetState = field(saved.widgets, name);
    if (isRecord(widgetState)) panel.restore(widgetState);
  }
}
