import { builtInNames } from '../config/built-in.ts';
import { withStylesOf } from '../config/dashboard.ts';
import { startLoading } from '../config/files.ts';
import { loadTheme } from '../config/theme.ts';
import { formatColor } from '../screen/color.ts';
import { degrade } from '../terminal/degrade.ts';
import type { ColorDepth } from '../terminal/terminal.ts';
import { resolveTheme, withoutColor } from '../theme/resolve.ts';
import type { ThemeSpec } from '../theme/theme.ts';

/** The theme to draw with: the dashboard's own, or the built-in one that the user has stepped to. */
export function themeToShow(
  own: ThemeSpec,
  chosen: string | undefined,
  depth: ColorDepth,
): ThemeSpec {
  const spec = chosen === undefined ? own : withStylesOf(own, loadTheme(chosen, startLoading()));
  if (depth === 'truecolor') return spec;
  return depth === 'none' ? withoutColor(spec) : withoutFades(spec);
}

/**
 * A fade needs true colour: in fewer it breaks into bands of other hues. Nothing is mixed with a
 * palette colour, so making the background one turns fades off.
 */
function withoutFades(spec: ThemeSpec): ThemeSpec {
  const background = formatColor(degrade(resolveTheme(spec).colors.background, '256'));
  return { ...spec, colors: { ...spec.colors, background } };
}

/** The built-in themes in turn, and then the dashboard's own again. */
export function nextTheme(own: ThemeSpec, chosen: string | undefined): string | undefined {
  const names = builtInNames('themes').filter((name) => name !== own.name);
  return names[chosen === undefined ? 0 : names.indexOf(chosen) + 1];
}
