import { hasBinding } from '../../expressions/template.ts';
import type { ThemeSpec } from '../../theme/theme.ts';
import type { Loading } from '../files.ts';
import { loadTheme } from '../theme.ts';
import { child, type MapTree, type Tree, textOf } from '../tree.ts';

/** The themes for a dark terminal and for a light one. Each knows the styles that the other names. */
export function chooseThemes(
  top: MapTree,
  override: string | ThemeSpec | undefined,
  loading: Loading,
): [ThemeSpec, ThemeSpec] {
  const written = child(top, 'theme');
  const load = (tree: Tree | undefined): ThemeSpec => {
    const name = textOf(tree) ?? 'default';
    if (tree && hasBinding(name))
      loading.problems.error(tree.place, 'theme cannot be bound: use --theme');
    return loadTheme(hasBinding(name) ? 'default' : name, loading, tree?.place);
  };
  const isPair = written?.kind === 'map';
  const dark = load(isPair ? child(written, 'dark') : written);
  const light = isPair ? load(child(written, 'light')) : dark;
  if (override === undefined) return [withStylesOf(light, dark), withStylesOf(dark, light)];
  const given = withStylesOf(
    withStylesOf(light, dark),
    typeof override === 'string' ? loadTheme(override, loading) : override,
  );
  return [given, given];
}

/** Another theme in place of a dashboard's own must still know the styles that the dashboard names. */
export function withStylesOf(own: ThemeSpec, other: ThemeSpec): ThemeSpec {
  return { ...other, styles: { ...own.styles, ...other.styles } };
}
