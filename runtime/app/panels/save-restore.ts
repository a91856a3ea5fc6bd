/** Saves and restores one panel's part of the state that `persist` keeps from run to run. */
import { type DataRecord, field } from '../../formats/record.ts';
import type { Panel } from './panel.ts';

const initialOf = ({ props }: Panel): unknown => field(props.options, 'value');

export function savePanel(panel: Panel): DataRecord {
  const { value, isSecret } = panel.call((widget, context) => widget.outputs?.(context)) ?? {};
  const state = panel.widget.save?.(panel.context().state);
  // A value that the user has not changed is not saved, so that the file still decides it next time.
  const hasValue = panel.widget.setValue && panel.isEdited && !isSecret;
  return hasValue ? { value, initial: initialOf(panel), state } : { state };
}

/** A saved value is ignored if the `value` option has changed since, as through `--var`. */
export function restorePanel({ state, value, initial }: DataRecord, panel: Panel): void {
  const isCurrent =
    initial === undefined || JSON.stringify(initial) === JSON.stringify(initialOf(panel));
  panel.call((widget, context) => {
    if (state !== undefined) widget.restore?.(state, context.state);
    if (value === undefined || !isCurrent) return;
    widget.setValue?.(value, context);
    panel.markEdited();
  });
  panel.invalidate();
}
