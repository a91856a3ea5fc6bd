/** Handing an event to a widget, and all that follows from what it does with it. */
import type { Actions } from '../../expressions/actions.ts';
import type { InputEvent } from '../../screen/events.ts';
import type { Effects } from '../../widgets/widget.ts';
import type { Controls } from '../controls.ts';
import { fieldsOf, handlerOf, submitterOf } from '../panels/form.ts';
import { areSameOutputs, outputsOf } from '../panels/outputs.ts';
import type { Panel } from '../panels/panel.ts';

/** Submits an input or a form; if a value is wrong or has yet to load, focus goes there instead. */
function submit(target: Panel, controls: Controls): void {
  const fields = target.widget.isForm ? fieldsOf(target) : [target];
  for (const each of fields) each.notify('check');
  const wrong = fields.find((each) => !each.isLive || outputsOf(each).revealed.error !== undefined);
  if (wrong) controls.board.stage.goTo(wrong);
  else controls.perform(handlerOf(target, 'on-submit'), { owner: target, subject: target });
}

/** The `on-select` that Enter and a double click run. */
export function onSelectOf(panel: Panel): Actions | undefined {
  return panel.widget.runsOnSelect ? undefined : handlerOf(panel, 'on-select');
}

/** Runs a widget's `on-select`, if it has one and something is selected. Gives whether it did. */
export function select(panel: Panel, controls: Controls): boolean {
  const actions = onSelectOf(panel);
  if (!actions || outputsOf(panel).shown.selected === null) return false;
  controls.perform(actions, { owner: panel, subject: panel });
  return true;
}

/** Gives whether the widget used the event. */
export function offer(panel: Panel, event: InputEvent, controls: Controls): boolean {
  if (!panel.widget.handle) return false;
  const trigger = { owner: panel, subject: panel };
  const onChange = handlerOf(panel, 'on-change');
  const before = onChange || panel.widget.setValue ? outputsOf(panel) : undefined;
  // They wait until the widget has finished, so that they see what it did.
  const asked: (() => void)[] = [];
  const effects: Effects = {
    perform: (actions, value) =>
      void asked.push(() => controls.perform(actions, { ...trigger, value })),
    submit() {
      const target = submitterOf(panel);
      if (target) asked.push(() => submit(target, controls));
      return target !== undefined;
    },
    moveFocus: (step) => void asked.push(() => controls.board.stage.moveFocus(step)),
  };
  if (panel.ask((widget, context) => widget.handle?.(event, context, effects)) !== true)
    return false;
  panel.touch();
  if (before && !areSameOutputs(before, outputsOf(panel))) {
    panel.markEdited();
    controls.perform(onChange, { ...trigger, isChange: true });
  }
  for (const effect of asked) effect();
  return true;
}
