import { MASK } from '../../formats/mask.ts';
import type { Outputs } from '../../widgets/widget.ts';
import { fieldsOf } from './form.ts';
import type { Panel } from './panel.ts';

/** What `widgets.ID` gives: as it may be shown, and as sources and actions get it. */
export interface Offer {
  readonly shown: Outputs;
  readonly revealed: Outputs;
}

export function offerOf(panel: Panel): Offer {
  if (panel.widget.isForm) {
    const fields = fieldsOf(panel).flatMap((field) =>
      field.plan.id === undefined ? [] : [{ id: field.plan.id, ...offerOf(field) }],
    );
    const gather = (which: keyof Offer): Outputs => ({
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

export function isSameOffer({ revealed: a }: Offer, { revealed: b }: Offer): boolean {
  // A form's value, or a multiple choice's, is made anew each time that it is asked for.
  const isSameValue =
    a.value === b.value ||
    (typeof a.value === 'object' && JSON.stringify(a.value) === JSON.stringify(b.value));
  return isSameValue && a.selected === b.selected;
}
