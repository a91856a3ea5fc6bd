/** One panel's part of the state that is kept from run to run. */
import { type DataRecord, field } from '../../formats/record.ts';
import type { Panel } from './panel.ts';

const initialOf = ({ look }: Panel): unknown => field(look.options, 'value');

export function savedOf(panel: Panel): DataRecord {
  const { value, isSecret } = panel.ask((widget, context) => widget.outputs?.(context)) ?? {};
  const state = panel.widget.save?.(panel.context().state);
  // A value that the user has not changed is the file's to decide, next time too.
  const hasValue = panel.widget.setValue && panel.isEdited && !isSecret;
  return hasValue ? { value, initial: initialOf(panel), state } : { state };
}

/** A saved value gives way if the `value` option has changed since, as through `--var`. */
export function takeUp({ state, value, initial }: DataRecord, panel: Panel): void {
  const isCurrent =
    initial === undefined || JSON.stringify(initial) === JSON.stringify(initialOf(panel));
  panel.ask((widget, context) => {
    if (state !== undefined) widget.restore?.(state, context.state);
    if (value === undefined || !isCurrent) return;
    widget.setValue?.(value, context);
    panel.markEdited();
  });
  panel.touch();
}
