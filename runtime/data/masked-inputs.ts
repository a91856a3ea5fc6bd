/**
 * Finds the text of masked inputs (password fields) that a source or an action is given. That text is
 * masked only in their own output: masking each keystroke of a password in all data would blot out
 * the whole screen, starting with its first letter.
 */
import { type Masker, mapTexts } from '../formats/mask.ts';
import type { Store } from './store.ts';

function textsIn(value: unknown): Set<string> {
  const texts = new Set<string>();
  mapTexts(value, (text) => {
    texts.add(text);
    return text;
  });
  return texts;
}

/** The strings that only the unmasked form of a value has, but for those that `masker` masks alike. */
export function maskedTexts(masked: unknown, unmasked: unknown, masker?: Masker): string[] {
  const visible = textsIn(masked);
  return [...textsIn(unmasked)].filter(
    (text) => !visible.has(text) && !visible.has(masker?.text(text) ?? text),
  );
}

/** The masked inputs that these store keys hold. `ofSource` gives those that a source was read with. */
export function maskedInputsAt(
  keys: readonly string[],
  store: Store,
  masker: Masker,
  ofSource: (key: string) => readonly string[],
): string[] {
  const texts = keys.flatMap((key) => {
    if (!/^(?:widgets|vars)\b/.test(key)) return ofSource(key);
    const members = key.includes('.') ? [key] : store.group(key);
    return members
      .filter((member) => store.get(member) !== store.getUnmasked(member))
      .flatMap((member) => maskedTexts(store.get(member), store.getUnmasked(member), masker));
  });
  return [...new Set(texts)];
}
