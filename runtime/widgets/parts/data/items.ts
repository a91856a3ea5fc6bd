/** Reads any value as a list of items with labels. */
import { field, isRecord } from '../../../formats/record.ts';
import { shortLine, shortText } from '../../../formats/short-text.ts';
import type { Color } from '../../../screen/color.ts';
import type { Line } from '../../../screen/line.ts';
import { resolveColor } from '../../../screen/style-words.ts';
import { StyledText, toLines, toPlainText } from '../../../screen/text.ts';
import type { Theme } from '../../../theme/theme.ts';
import { isText } from './read-numbers.ts';

/** How many items are measured to find the widest. */
export const MEASURED_ITEMS = 200;

export interface Items {
  readonly items: readonly unknown[];
  /** An item's text when the widget has no `label` option. */
  labelAt(index: number): Line;
}

/** An item's label field, or else its first text field, or else the item itself. */
export function defaultLabel(item: unknown): unknown {
  if (!isRecord(item)) return item;
  return itemLabel(item) ?? Object.values(item).find(isText) ?? item;
}

/** Any value as the items of a list. */
export function itemsOf(data: unknown): Items {
  if (isText(data)) {
    const lines: readonly (string | StyledText)[] =
      typeof data === 'string'
        ? data.split(/\r?\n/)
        : toLines(data).map((line) => new StyledText(line));
    const filled = lines.filter((line) => /\S/.test(shortText(line)));
    // A line's colours are for the screen: bindings and commands get its text.
    return { items: filled.map(toPlainText), labelAt: (index) => shortLine(filled[index]) };
  }
  if (isRecord(data)) {
    const items = Object.entries(data).map(([key, value]) => ({ key, value }));
    const labelAt = (index: number): Line => {
      const { key, value } = items[index] ?? {};
      return isRecord(value) ? shortLine(key) : [...shortLine(`${key}: `), ...shortLine(value)];
    };
    return { items, labelAt };
  }
  const items = Array.isArray(data) ? data : data === null || data === undefined ? [] : [data];
  return { items, labelAt: (index) => shortLine(defaultLabel(items[index])) };
}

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
