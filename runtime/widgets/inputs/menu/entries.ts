import type * as schema from '../../../../schema/widgets/inputs.ts';
import type { Actions } from '../../../expressions/actions.ts';
import type { Resolved } from '../../../expressions/resolved.ts';
import { type Text, toPlainText } from '../../../screen/text.ts';
import { isText } from '../../parts/data/readings.ts';
import { shortLine } from '../../parts/short-text.ts';
import { type Choice, choice } from '../choices.ts';

export type Options = Resolved<typeof schema.menu>;

export interface Entry extends Choice {
  readonly actions?: Actions;
  /** Its drop-down, which is never empty. */
  readonly entries?: readonly Entry[];
  readonly isLine?: boolean;
}

/** An item at any depth. */
type Item =
  | Text
  | {
      readonly label: Text;
      readonly value?: unknown;
      readonly do?: Actions;
      readonly when: boolean;
      readonly items?: readonly Item[];
    };

const LINE: Entry = { ...choice(null, '\n', () => []), isLine: true };

function entryOf(item: Item): Entry | undefined {
  if (isText(item))
    return /^-+$/.test(toPlainText(item)) ? LINE : entryOf({ label: item, when: true });
  const entries = item.items && entriesOf(item.items);
  if (!item.when || entries?.length === 0) return undefined;
  const own = choice(null, item.value ?? item.label, () => shortLine(item.label));
  const offered = { label: toPlainText(item.label), value: own.value };
  return { ...own, item: offered, actions: item.do, entries };
}

/** The entries that show, and then `more`. A line stays only where it parts two of them. */
export function entriesOf(items: readonly Item[], more: readonly Choice[] = []): Entry[] {
  const all: Entry[] = [...items.flatMap((item) => entryOf(item) ?? []), ...more];
  const first = all.findIndex((entry) => entry !== LINE);
  return all.filter(
    (entry, index) => entry !== LINE || (index > first && (all[index + 1] ?? LINE) !== LINE),
  );
}

/** The entries that can be chosen, at every depth. */
export function leavesOf(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) =>
    entry.entries ? leavesOf(entry.entries) : entry.isLine ? [] : [entry],
  );
}
