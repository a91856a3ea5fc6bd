import { builtInNames } from '../config/built-in.ts';
import { withStylesOf } from '../config/dashboard.ts';
import { startLoading } from '../config/files.ts';
import { loadTheme } from '../config/theme.ts';
import type { ColorDepth } from '../terminal/terminal.ts';
import { withoutColor } from '../theme/resolve.ts';
import type { ThemeSpec } from '../theme/theme.ts';

/** The theme to draw with: the dashboard's own, or the built-in one that the user has stepped to. */
export function themeToShow(
  own: ThemeSpec,
  chosen: string | undefined,
  depth: ColorDepth,
): ThemeSpec {
  const spec = chosen === undefined ? own : withStylesOf(own, loadTheme(chosen, startLoading()));
  return depth === 'none' ? withoutColor(spec) : spec;
}

/** The built-in themes in turn, and then the dashboard's own again. */
export function nextTheme(own: ThemeSpec, chosen: string | undefined): string | undefined {
  const names = builtInNames('themes').filter((name) => name !== own.name);
  return names[chosen === undefined ? 0 : names.indexOf(chosen) + 1];
}
