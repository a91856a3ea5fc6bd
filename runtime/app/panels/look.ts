import type { Frame, Placement } from '../../config/plan.ts';
import { type Binding, type Scope, THEME_READ } from '../../expressions/binding.ts';
import { messageOf } from '../../formats/data-error.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Condition } from './condition.ts';

export interface LookBindings {
  readonly placement: Binding<Placement>;
  readonly frame: Binding<Frame>;
  readonly options: Binding;
}

/** A node's bindings, evaluated. */
export interface Look {
  readonly placement: Placement;
  readonly frame: Frame;
  readonly options: unknown;
  readonly condition: Condition;
  /** What they were evaluated in. */
  readonly theme: Theme;
}

const UNPLACED: Placement = { size: '1fr', when: true };

/** A scope whose theme is a node's own, which may have other colours than the dashboard's. */
export function themed(outer: Scope, theme: Theme): Scope {
  const read = (key: string): unknown => (key === THEME_READ.key ? theme : outer.read(key));
  return { ...outer, palette: theme, read };
}

/** A part that fails is left blank, and its failure takes the place of `condition`. */
export function evaluateLook(
  bindings: LookBindings,
  outer: Scope,
  theme: Theme,
  condition: Condition,
): Look {
  const scope = themed(outer, theme);
  let failure: Condition | undefined;
  const attempt = <Value>(binding: Binding<Value>, otherwise: Value): Value => {
    try {
      return binding.evaluate(scope);
    } catch (error) {
      failure ??= { kind: 'failed', message: messageOf(error) };
      return otherwise;
    }
  };
  return {
    placement: attempt(bindings.placement, UNPLACED),
    frame: attempt(bindings.frame, {}),
    options: attempt(bindings.options, undefined),
    condition: failure ?? condition,
    theme,
  };
}

/** Bindings keep their values while what they read stays the same, so nothing is compared in depth. */
export function isSameLook(a: Look, b: Look): boolean {
  const isSame = a.options === b.options && a.frame === b.frame && a.placement === b.placement;
  return isSame && a.condition === b.condition && a.theme === b.theme;
}
