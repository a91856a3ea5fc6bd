import { isDeepStrictEqual } from 'node:util';
import type { MaskedPair, Masking } from '../../data/masked-pair.ts';
import { unmaskItems, unmaskOutput } from '../../data/unmask.ts';
import { MASK } from '../../formats/mask.ts';
import { field, isRecord } from '../../formats/record.ts';
import { matchesItem } from '../../widgets/parts/data/row-key.ts';
import type { Outputs } from '../../widgets/widget.ts';
import { fieldsOf } from './form.ts';
import type { Panel } from './panel.ts';

function areSameItems(a: readonly unknown[] = [], b: readonly unknown[] = []): boolean {
  return a.length === b.length && a.every((item, index) => isDeepStrictEqual(item, b[index]));
}

/** Matches the two forms of the data once, since a search for each of many rows would be slow. */
function unmaskRows(
  rows: readonly unknown[],
  data: unknown,
  unmask: (output: unknown) => unknown,
): readonly unknown[] {
  if (rows.length < 2 || !Array.isArray(data) || !rows.every(isRecord)) return rows.map(unmask);
  const realData = unmask(data);
  if (realData === data) return rows;
  const items = unmaskItems(data, Array.isArray(realData) ? realData : []);
  const realForms = new Map(data.map((item, index) => [item, items[index]]));
  return rows.map((row) => realForms.get(row) ?? null);
}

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
    marked,
    error,
    isSecret,
  } = panel.call((widget, context) => widget.outputs?.(context)) ?? {};
  const given = { value, selected, ...(marked && { marked }), error };
  if (isSecret && value !== '') return { masked: { ...given, value: MASK }, unmasked: given };
  // A widget sees only masked data, so what it has picked is looked up in the real data.
  const unmask = (output: unknown): unknown =>
    unmaskOutput(output, panel.props.options, panel.plan, panel.scoped);
  const real = {
    value: unmask(value),
    selected: unmask(selected),
    ...(marked && { marked: unmaskRows(marked, field(panel.props.options, 'data'), unmask) }),
    error,
  };
  const isSame =
    real.value === value && real.selected === selected && areSameItems(real.marked, marked);
  return { masked: given, unmasked: isSame ? given : real };
}

export function areSameOutputs(
  { unmasked: a }: MaskedPair<Outputs>,
  { unmasked: b }: MaskedPair<Outputs>,
): boolean {
  // A form's value, or a multiple choice's, is a new object on each call.
  const isSameValue =
    a.value === b.value ||
    (typeof a.value === 'object' && JSON.stringify(a.value) === JSON.stringify(b.value));
  return isSameValue && a.selected === b.selected && areSameItems(a.marked, b.marked);
}

/** Whether two selections of a widget with these options are one row, at different times. */
export function isSameRow(earlier: unknown, later: unknown, options: unknown): boolean {
  const [data, rowKey] = [field(options, 'data'), field(options, 'row-key')];
  // It takes several rows to tell which field identifies one.
  const rows = Array.isArray(data) && data.length > 1 ? data : [earlier, later];
  return matchesItem(earlier, rows, typeof rowKey === 'string' ? rowKey : undefined)(later);
}
