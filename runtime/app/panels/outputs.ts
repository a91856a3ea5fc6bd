import { MASK } from '../../formats/mask.ts';
import type { Outputs } from '../../widgets/widget.ts';
import type { View, Views } from '../data/views.ts';
import { fieldsOf } from './form.ts';
import type { Panel } from './panel.ts';

/** What `widgets.ID` gives. */
export function outputsOf(panel: Panel): Views<Outputs> {
  if (panel.widget.isForm) {
    const fields = fieldsOf(panel).flatMap((field) =>
      field.plan.id === undefined ? [] : [{ id: field.plan.id, ...outputsOf(field) }],
    );
    const gather = (which: View): Outputs => ({
      value: Object.fromEntries(fields.map((field) => [field.id, field[which].value])),
      selected: null,
    });
    const shown = gather('shown');
    return {
      shown,
      revealed: fields.some((field) => field.shown !== field.revealed) ? gather('revealed') : shown,
    };
  }
  const {
    value = null,
    selected = null,
    error,
    isSecret,
  } = panel.ask((widget, context) => widget.outputs?.(context)) ?? {};
  const revealed = { value, selected, error };
  return { revealed, shown: isSecret && value !== '' ? { ...revealed, value: MASK } : revealed };
}

export function areSameOutputs(
  { revealed: a }: Views<Outputs>,
  { revealed: b }: Views<Outputs>,
): boolean {
  // A form's value, or a multiple choice's, is made anew each time that it is asked for.
  const isSameValue =
    a.value === b.value ||
    (typeof a.value === 'object' && JSON.stringify(a.value) === JSON.stringify(b.value));
  return isSameValue && a.selected === b.selected;
}
