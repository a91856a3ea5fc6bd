import type { MaskedPair, Masking } from '../../data/masked-pair.ts';
import { MASK } from '../../formats/mask.ts';
import type { Outputs } from '../../widgets/widget.ts';
import { fieldsOf } from './form.ts';
import type { Panel } from './panel.ts';

/** The value of `widgets.ID`. */
export function outputsOf(panel: Panel): MaskedPair<Outputs> {
  if (panel.widget.isForm) {
    const fields = fieldsOf(panel).flatMap((field) =>
      field.plan.id === undefined ? [] : [{ id: field.plan.id, ...outputsOf(field) }],
    );
    const combine = (which: Masking): Outputs => ({
      value: Object.fromEntries(fields.map((field) => [field.id, field[which].value])),
      selected: null,
    });
    const masked = combine('masked');
    return {
      masked,
      unmasked: fields.some((field) => field.masked !== field.unmasked)
        ? combine('unmasked')
        : masked,
    };
  }
  const {
    value = null,
    selected = null,
    error,
    isSecret,
  } = panel.call((widget, context) => widget.outputs?.(context)) ?? {};
  const unmasked = { value, selected, error };
  return { unmasked, masked: isSecret && value !== '' ? { ...unmasked, value: MASK } : unmasked };
}

export function areSameOutputs(
  { unmasked: a }: MaskedPair<Outputs>,
  { unmasked: b }: MaskedPair<Outputs>,
): boolean {
  // A form's value, or a multiple choice's, is a new object on each call.
  const isSameValue =
    a.value === b.value ||
    (typeof a.value === 'object' && JSON.stringify(a.value) === JSON.stringify(b.value));
  return isSameValue && a.selected === b.selected;
}
