/** Sends an event to a widget, and runs the actions that result. */
import type { Actions } from '../../expressions/actions.ts';
import type { InputEvent } from '../../screen/events.ts';
import type { Effects } from '../../widgets/widget.ts';
import type { Controls } from '../controls.ts';
import { fieldsOf, handlerOf, submitTarget } from '../panels/form.ts';
import { areSameOutputs, outputsOf } from '../panels/outputs.ts';
import type { Panel } from '../panels/panel.ts';

/** Submits an input or a form; if a value is invalid or has yet to load, focus goes there instead. */
function submit(target: Panel, controls: Controls): void {
  const fields = target.widget.isForm ? fieldsOf(target) : [target];
  for (const each of fields) each.notify('check');
  const invalid = fields.find(
    (each) => !each.hasOptions || outputsOf(each).unmasked.error !== undefined,
  );
  if (invalid) controls.view.navigation.goTo(invalid);
  else controls.perform(handlerOf(target, 'on-submit'), { owner: target, subject: target });
}

/** The `on-select` that Enter and a double click run. */
export function onSelectOf(panel: Panel): Actions | undefined {
  return panel.widget.runsOnSelect ? undefined : handlerOf(panel, 'on-select');
}

/** Runs a widget's `on-select`, if it has one and something is selected. Returns whether it did. */
export function runOnSelect(panel: Panel, controls: Controls): boolean {
  const actions = onSelectOf(panel);
  if (!actions || outputsOf(panel).masked.selected === null) return false;
  controls.perform(actions, { owner: panel, subject: panel });
  return true;
}

/** Returns whether the widget used the event. */
export function dispatch(panel: Panel, event: InputEvent, controls: Controls): boolean {
  if (!panel.widget.handle) return false;
  const trigger = { owner: panel, subject: panel };
  const onChange = handlerOf(panel, 'on-change');
  const before = onChange || panel.widget.setValue ? outputsOf(panel) : undefined;
  // Effects wait until the widget has finished, so that they see its new state.
  const deferred: (() => void)[] = [];
  const effects: Effects = {
    perform: (actions, value) =>
      void deferred.push(() => controls.perform(actions, { ...trigger, value })),
    submit() {
      const target = submitTarget(panel);
      if (target) deferred.push(() => submit(target, controls));
      return target !== undefined;
    },
    moveFocus: (step) => void deferred.push(() => controls.view.navigation.moveFocus(step)),
  };
  if (panel.call((widget, context) => widget.handle?.(event, context, effects)) !== true)
    return false;
  panel.invalidate();
  if (before && !areSameOutputs(before, outputsOf(panel))) {
    panel.markEdited();
    controls.perform(onChange, { ...trigger, isChange: true });
  }
  for (const effect of deferred) effect();
  return true;
}
