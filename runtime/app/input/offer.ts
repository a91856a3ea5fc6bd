/** Handing an event to a widget, and all that follows from what it does with it. */
import { Actions } from '../../expressions/actions.ts';
import { field } from '../../formats/record.ts';
import type { InputEvent } from '../../screen/events.ts';
import type { Effects } from '../../widgets/widget.ts';
import type { Controls } from '../controls.ts';
import { lineage } from '../panels/focus.ts';
import { fieldsOf, isSameOffer, offerOf } from '../panels/outputs.ts';
import type { Panel } from '../panels/panel.ts';

export function handlerOf(
  panel: Panel,
  name: 'on-change' | 'on-select' | 'on-submit',
): Actions | undefined {
  const actions = field(panel.look.options, name);
  return actions instanceof Actions ? actions : undefined;
}

/** Submits the nearest input or form that can be; if a value is wrong, focus goes there instead. */
function submit(from: Panel, controls: Controls): boolean {
  const target = lineage(from).find(
    (panel) => panel.widget.isForm || handlerOf(panel, 'on-submit'),
  );
  if (!target) return false;
  const fields = target.widget.isForm ? fieldsOf(target) : [target];
  for (const each of fields) each.notify('check');
  const wrong = fields.find((each) => offerOf(each).revealed.error !== undefined);
  if (wrong) controls.board.stage.goTo(wrong);
  else controls.perform(handlerOf(target, 'on-submit'), { owner: target, subject: target });
  return true;
}

/** Runs a widget's `on-select`, if it has one and something is selected. Gives whether it did. */
export function select(panel: Panel, controls: Controls): boolean {
  const actions = handlerOf(panel, 'on-select');
  if (!actions || offerOf(panel).shown.selected === null) return false;
  controls.perform(actions, { owner: panel, subject: panel });
  return true;
}

/** Gives whether the widget used the event. */
export function offer(panel: Panel, event: InputEvent, controls: Controls): boolean {
  if (!panel.widget.handle) return false;
  const trigger = { owner: panel, subject: panel };
  const onChange = handlerOf(panel, 'on-change');
  const before = onChange || panel.widget.setValue ? offerOf(panel) : undefined;
  // They wait until the widget has finished, so that they see what it did.
  const asked: (() => void)[] = [];
  const effects: Effects = {
    perform: (actions, value) =>
      void asked.push(() => controls.perform(actions, { ...trigger, value })),
    submit() {
      asked.push(() => submit(panel, controls));
      return lineage(panel).some((each) => each.widget.isForm || handlerOf(each, 'on-submit'));
    },
  };
  if (panel.ask((widget, context) => widget.handle?.(event, context, effects)) !== true)
    return false;
  panel.touch();
  if (before && !isSameOffer(before, offerOf(panel))) {
    panel.markEdited();
    controls.perform(onChange, trigger);
  }
  for (const effect of asked) effect();
  return true;
}
