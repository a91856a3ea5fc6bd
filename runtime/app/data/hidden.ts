/** What is typed into a masked input is hidden wherever it may come back, but only there. */
import { mapTexts } from '../../formats/mask.ts';
import type { Store } from './store.ts';

export interface Holders {
  readonly store: Store;
  readonly feeds: { get(key: string): { readonly hidden: readonly string[] } | undefined };
}

function textsIn(value: unknown): Set<string> {
  const texts = new Set<string>();
  mapTexts(value, (text) => {
    texts.add(text);
    return text;
  });
  return texts;
}

/** The texts that are sent out in place of what is shown. */
export function hiddenTexts(shown: unknown, revealed: unknown): string[] {
  const visible = textsIn(shown);
  return [...textsIn(revealed)].filter((text) => !visible.has(text));
}

/**
 * What a source or an action that reads these keys has to hide. Masking each keystroke's worth of a
 * password in all data would blot out the whole screen, starting with its first letter.
 */
export function hiddenBehind(keys: readonly string[], { store, feeds }: Holders): string[] {
  const texts = keys.flatMap((key) => {
    if (!/^(?:widgets|vars)\b/.test(key)) return feeds.get(key)?.hidden ?? [];
    const members = key.includes('.') ? [key] : store.group(key);
    return members
      .filter((member) => store.get(member) !== store.reveal(member))
      .flatMap((member) => hiddenTexts(store.get(member), store.reveal(member)));
  });
  return [...new Set(texts)];
}
