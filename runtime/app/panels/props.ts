import { isDeepStrictEqual } from 'node:util';
import type { Decoration, Placement } from '../../config/plan.ts';
import { type Binding, derive, type Scope, THEME_READ } from '../../expressions/binding.ts';
import { messageOf } from '../../formats/data-error.ts';
import type { Theme } from '../../theme/theme.ts';
import type { LoadState } from './load-state.ts';

export interface PropBindings {
  readonly placement: Binding<Placement>;
  readonly decoration: Binding<Decoration>;
  readonly options: Binding;
}

/** A node's bindings, evaluated. */
export interface PanelProps {
  readonly placement: Placement;
  readonly decoration: Decoration;
  readonly options: unknown;
  readonly loadState: LoadState;
  /** The theme that the bindings were evaluated with. */
  readonly theme: Theme;
}

const DEFAULT_PLACEMENT: Placement = { size: '1fr', when: true };

/** A scope whose theme is a node's own, which may have other colours than the dashboard's. */
export function withTheme(outer: Scope, theme: Theme): Scope {
  const read = (key: string): unknown => (key === THEME_READ.key ? theme : outer.read(key));
  return { ...outer, palette: theme, read };
}

/**
 * Gives the binding's last value again in place of an equal one. `when: ${{ rows }}` is evaluated for each
 * sample, but the page needs no new layout while it keeps its answer.
 */
export function keepingEqual<Value>(binding: Binding<Value>): Binding<Value> {
  let last: Value | undefined;
  return derive(binding, (value) => {
    if (last === undefined || !isDeepStrictEqual(value, last)) last = value;
    return last;
  });
}

/** A binding that throws gets a blank value, and its error takes the place of `loadState`. */
export function evaluateProps(
  bindings: PropBindings,
  outer: Scope,
  theme: Theme,
  loadState: LoadState,
): PanelProps {
  const scope = withTheme(outer, theme);
  let failure: LoadState | undefined;
  const attempt = <Value>(binding: Binding<Value>, otherwise: Value): Value => {
    try {
      return binding.evaluate(scope);
    } catch (error) {
      failure ??= { kind: 'failed', message: messageOf(error) };
      return otherwise;
    }
  };
  return {
    placement: attempt(bindings.placement, DEFAULT_PLACEMENT),
    decoration: attempt(bindings.decoration, {}),
    options: attempt(bindings.options, undefined),
    loadState: failure ?? loadState,
    theme,
  };
}

/** Bindings keep their values while what they read stays the same, so nothing is compared in depth. */
export function areSameProps(a: PanelProps, b: PanelProps): boolean {
  const isSame =
    a.options === b.options && a.decoration === b.decoration && a.placement === b.placement;
  return isSame && a.loadState === b.loadState && a.theme === b.theme;
}
