/** Builds a menu's tree of entries from its `items` and `data`. */
import type * as schema from '../../../../schema/widgets/inputs.ts';
import type { Actions } from '../../../expressions/actions.ts';
import type { Resolved } from '../../../expressions/resolved-options.ts';
import { shortLine } from '../../../formats/short-text.ts';
import { type Text, toPlainText } from '../../../screen/text.ts';
import { isText } from '../../parts/data/read-numbers.ts';
import { type Choice, createChoice } from '../choices.ts';

export type Options = Resolved<typeof schema.menu>;

export interface Entry extends Choice {
  readonly actions?: Actions;
  /** The entries of its submenu, which is never empty. */
  readonly entries?: readonly Entry[];
  readonly isSeparator?: boolean;
}

/** An item as the `items` option gives it, at any depth. */
type Item =
  | Text
  | {
      readonly label: Text;
      readonly value?: unknown;
      readonly do?: Actions;
      readonly when: boolean;
      readonly items?: readonly Item[];
    };

const SEPARATOR: Entry = { ...createChoice(null, '\n', () => []), isSeparator: true };

function toEntry(item: Item): Entry | undefined {
  if (isText(item))
    return /^-+$/.test(toPlainText(item)) ? SEPARATOR : toEntry({ label: item, when: true });
  const entries = item.items && buildEntries(item.items);
  if (!item.when || entries?.length === 0) return undefined;
  const own = createChoice(null, item.value ?? item.label, () => shortLine(item.label));
  const offered = { label: toPlainText(item.label), value: own.value };
  return { ...own, item: offered, actions: item.do, entries };
}

/** The visible entries, followed by `more`. A separator is kept only between two entries. */
export function buildEntries(items: readonly Item[], more: readonly Choice[] = []): Entry[] {
  const all: Entry[] = [...items.flatMap((item) => toEntry(item) ?? []), ...more];
  const first = all.findIndex((entry) => entry !== SEPARATOR);
  return all.filter(
    (entry, index) =>
      entry !== SEPARATOR || (index > first && (all[index + 1] ?? SEPARATOR) !== SEPARATOR),
  );
}

/** The entries that can be chosen, at every depth. */
export function leavesOf(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) =>
    entry.entries ? leavesOf(entry.entries) : entry.isSeparator ? [] : [entry],
  );
}
