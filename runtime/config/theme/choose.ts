import { hasBinding } from '../../expressions/template.ts';
import type { ThemeSpec } from '../../theme/theme.ts';
import type { LoadContext } from '../files.ts';
import { loadTheme } from '../theme.ts';
import { child, type MapTree, type Tree, textOf } from '../tree.ts';

/**
 * Loads the themes for a dark terminal and for a light one. Each also gets the other's named
 * styles.
 */
export function chooseThemes(
  top: MapTree,
  override: string | ThemeSpec | undefined,
  context: LoadContext,
): [ThemeSpec, ThemeSpec] {
  const written = child(top, 'theme');
  const load = (tree: Tree | undefined): ThemeSpec => {
    const name = textOf(tree) ?? 'default';
    if (tree && hasBinding(name))
      context.problems.error(tree.place, 'theme cannot be bound: use --theme');
    return loadTheme(hasBinding(name) ? 'default' : name, context, tree?.place);
  };
  const isPair = written?.kind === 'map';
  const dark = load(isPair ? child(written, 'dark') : written);
  const light = isPair ? load(child(written, 'light')) : dark;
  if (override === undefined) return [withStylesOf(light, dark), withStylesOf(dark, light)];
  const given = withStylesOf(
    withStylesOf(light, dark),
    typeof override === 'string' ? loadTheme(override, context) : override,
  );
  return [given, given];
}

/**
 * Adds the named styles of `own` to `other`, so that a dashboard's styles still resolve under
 * another theme.
 */
export function withStylesOf(own: ThemeSpec, other: ThemeSpec): ThemeSpec {
  return { ...other, styles: { ...own.styles, ...other.styles } };
}
