/** Finds a form's fields, and the form that a field is in. */
import { Actions } from '../../expressions/actions.ts';
import { field } from '../../formats/record.ts';
import type { Panel } from './panel.ts';

export function handlerOf(
  panel: Panel,
  name: 'on-change' | 'on-select' | 'on-submit',
): Actions | undefined {
  const actions = field(panel.props.options, name);
  return actions instanceof Actions ? actions : undefined;
}

export function enclosingForm({ position: { parent } }: Panel): Panel | undefined {
  return !parent || parent.widget.isForm ? parent : enclosingForm(parent);
}

/** The panel itself if it has an `on-submit`, or else the nearest form that has one. */
export function submitTarget(panel: Panel | undefined): Panel | undefined {
  return !panel || handlerOf(panel, 'on-submit') ? panel : submitTarget(enclosingForm(panel));
}

/** The inputs inside a form. An input that `when` hides is left out. */
export function fieldsOf(form: Panel): Panel[] {
  return form.activeChildren.flatMap((child) =>
    child.widget.setValue && !child.widget.arrange ? [child] : fieldsOf(child),
  );
}

export function widestIndent(form: Panel): number {
  const indents = fieldsOf(form).map(
    (each) => each.call((widget, context) => widget.indent?.(context)) ?? 0,
  );
  return Math.max(0, ...indents);
}
