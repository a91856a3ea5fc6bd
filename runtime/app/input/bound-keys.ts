import type { Actions } from '../../expressions/actions.ts';
import { toPlainText } from '../../screen/text.ts';
import { describeActions } from '../actions/describe.ts';
import type { Controls, Trigger } from '../controls.ts';
import { pathToRoot } from '../panels/panel.ts';
import { onSelectOf } from './dispatch.ts';

export interface BoundKey {
  readonly key: string;
  readonly label: string | undefined;
  /** What the key does, for when it has no label. */
  readonly summary: string;
  /** True for the focused widget's `on-select`, which gets only an Enter that the widget leaves. */
  readonly isSelect?: boolean;
  run(): void;
}

/** The dashboard's own keys that apply now, the innermost first. In a dialog, only the dialog's apply. */
export function boundKeys(controls: Controls): BoundKey[] {
  const { instance } = controls;
  const { focused: subject, hasDialog, layers } = controls.view.navigation;
  const found = new Map<string, BoundKey>();
  const add = (key: string, actions: Actions, trigger: Trigger, isSelect?: boolean): void => {
    const described = found.has(key) ? undefined : describeActions(actions, trigger, instance);
    const run = (): void => controls.perform(actions, trigger);
    if (described)
      found.set(key, {
        key,
        label: toPlainText(described.label) || undefined,
        summary: described.summary,
        isSelect,
        run,
      });
  };
  for (const owner of pathToRoot(subject ?? layers.at(-1))) {
    for (const [key, actions] of owner.plan.keys) add(key, actions, { owner, subject });
  }
  for (const [key, actions] of (!hasDialog && instance.plan?.keys) || [])
    add(key, actions, { subject });
  const onSelect = subject && onSelectOf(subject);
  if (onSelect) add('enter', onSelect, { owner: subject, subject }, true);
  const { isPast, commands = [] } = controls.tool ?? {};
  return [...found.values()].filter(
    ({ key }) => !isPast || !commands.some((command) => command.key === key),
  );
}
