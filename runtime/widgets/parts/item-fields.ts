/** Reads items that carry their own label and colour, such as shapes, places and events. */
import { field } from '../../formats/record.ts';
import type { Color } from '../../screen/color.ts';
import { resolveColor } from '../../screen/style-words.ts';
import { toPlainText } from '../../screen/text.ts';
import type { Theme } from '../../theme/theme.ts';

/** The first of these fields that an item has, or null. */
export function firstField(item: unknown, names: readonly string[]): unknown {
  return names.map((name) => field(item, name)).find((value) => value !== null) ?? null;
}

export function itemLabel(item: unknown): unknown {
  return firstField(item, ['label', 'title', 'name']);
}

/** The colour that an item names, if the theme knows it. */
export function itemColor(item: unknown, theme: Theme): Color | undefined {
  const name = toPlainText(field(item, 'color')).trim();
  return name === '' ? undefined : resolveColor(name, theme);
}
