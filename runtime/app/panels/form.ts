/** How inputs stand to the form around them. */
import { Actions } from '../../expressions/actions.ts';
import { field } from '../../formats/record.ts';
import type { Panel } from './panel.ts';

export function handlerOf(
  panel: Panel,
  name: 'on-change' | 'on-select' | 'on-submit',
): Actions | undefined {
  const actions = field(panel.look.options, name);
  return actions instanceof Actions ? actions : undefined;
}

export function formAround({ seat: { parent } }: Panel): Panel | undefined {
  return !parent || parent.widget.isForm ? parent : formAround(parent);
}

/** The panel itself if it has an `on-submit`, or else the nearest form that has one. */
export function submitterOf(panel: Panel | undefined): Panel | undefined {
  return !panel || handlerOf(panel, 'on-submit') ? panel : submitterOf(formAround(panel));
}

/** The inputs inside a form. One that `when` hides is no part of it. */
export function fieldsOf(form: Panel): Panel[] {
  return form.shownChildren.flatMap((child) =>
    child.widget.setValue && !child.widget.arrange ? [child] : fieldsOf(child),
  );
}

export function widestIndent(form: Panel): number {
  const indents = fieldsOf(form).map(
    (each) => each.ask((widget, context) => widget.indent?.(context)) ?? 0,
  );
  return Math.max(0, ...indents);
}
