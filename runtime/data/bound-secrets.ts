/** Follows secrets through bindings, which may change them beyond recognition, as `upper` does. */
import type { Binding, Scope } from '../expressions/binding.ts';
import { leavesOf, type Masker } from '../formats/mask.ts';
import { combineRuns, type MaskedValue } from '../sources/parsing/masked-value.ts';

/** A shorter text says little about a secret, and would be masked in much that has nothing to do with it. */
const MIN_TEXT_LENGTH = 4;

function settle(run: () => unknown): PromiseSettledResult<unknown> {
  try {
    return { status: 'fulfilled', value: run() };
  } catch (reason) {
    return { status: 'rejected', reason };
  }
}

/** Evaluates something in a masked and an unmasked scope. No error quotes what the second gave. */
export function evaluateBoth(
  evaluate: (scope: Scope) => unknown,
  masked: Scope,
  unmasked: Scope,
  masker: Masker,
): MaskedValue {
  const [shown, real] = [settle(() => evaluate(masked)), settle(() => evaluate(unmasked))];
  return combineRuns(shown, real, null, masker);
}

/**
 * The texts that a binding's expressions make from secrets, and that the masker would not recognise.
 * A program that is given them may print them, so they are secrets in its output.
 */
export function transformedSecrets(
  binding: Binding,
  masked: Scope,
  unmasked: Scope,
  masker: Masker,
): string[] {
  const texts = new Set<string>();
  const onValue = (value: unknown, expression: Binding): void => {
    const shown = settle(() => expression.evaluate(masked));
    if (shown.status === 'fulfilled' && shown.value === value) return;
    const visible = leavesOf(shown.status === 'fulfilled' ? shown.value : null);
    for (const leaf of leavesOf(value)) {
      if (visible.has(leaf) || (typeof leaf !== 'string' && typeof leaf !== 'number')) continue;
      const text = String(leaf);
      if (text.length >= MIN_TEXT_LENGTH && !visible.has(masker.text(text))) texts.add(text);
    }
  };
  settle(() => binding.evaluate({ ...unmasked, onValue }));
  return [...texts];
}
