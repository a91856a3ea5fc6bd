import { field, isRecord } from '../../formats/record.ts';
import type { Line } from '../../screen/line.ts';
import { StyledText, toLines, toPlainText } from '../../screen/text.ts';
import { isText } from './readings.ts';
import { shortLine, shortText } from './short-text.ts';

/** How many items are looked at to find the widest. */
export const MEASURED_ITEMS = 200;

export interface Items {
  readonly items: readonly unknown[];
  /** What an item shows without a `label`. */
  labelAt(index: number): Line;
}

const LABEL_FIELDS = ['label', 'title', 'name'];

export function ownLabel(item: unknown): unknown {
  if (!isRecord(item)) return item;
  const named = LABEL_FIELDS.map((name) => field(item, name)).find((value) => value !== null);
  return named ?? Object.values(item).find(isText) ?? item;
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
  return { items, labelAt: (index) => shortLine(ownLabel(items[index])) };
}
