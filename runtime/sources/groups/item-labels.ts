/** How the rows of a `for-each` source name their items: with `redact` applied, as to the readings. */
import { readableKeys } from '../../formats/repeat-items.ts';
import type { CommonOptions } from '../parsing/common-options.ts';
import { type MaskedValue, maskedValue, unmaskedOf } from '../parsing/masked-value.ts';
import { redact } from '../parsing/redact.ts';

export interface LabelledItem {
  /** Tells the item from the others. It is not redacted, so it is never shown. */
  readonly key: string;
  readonly item: MaskedValue;
  readonly rules: CommonOptions['redact'];
}

export interface ItemLabel extends LabelledItem {
  readonly shownKey: string;
  /** The key with its secrets, for other sources and actions. */
  readonly unmaskedKey: string;
}

export function redactBy(rules: LabelledItem['rules'], value: unknown): Promise<unknown> {
  return redact(value, { redact: rules, parse: 'auto' });
}

async function redactItem({ item, rules }: LabelledItem): Promise<MaskedValue> {
  const value = await redactBy(rules, item.value);
  return item.unmasked === undefined
    ? { value }
    : maskedValue(value, await redactBy(rules, item.unmasked));
}

/** Keys are made from the redacted items, so that two which then look alike still differ. */
export async function labelItems(items: readonly LabelledItem[]): Promise<Map<string, ItemLabel>> {
  const redacted = await Promise.all(items.map(redactItem));
  const shownKeys = readableKeys(redacted.map(({ value }) => value));
  const unmaskedKeys = readableKeys(redacted.map(unmaskedOf));
  return new Map(
    items.map(({ key, rules }, at) => [
      key,
      {
        key,
        rules,
        item: redacted[at] ?? { value: null },
        shownKey: shownKeys[at] ?? '',
        unmaskedKey: unmaskedKeys[at] ?? '',
      },
    ]),
  );
}
