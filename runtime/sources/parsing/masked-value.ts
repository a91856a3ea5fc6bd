/** A value in its masked and unmasked forms, and how a step such as jq is run on both. */
import { isDeepStrictEqual } from 'node:util';
import { DataError } from '../../formats/data-error.ts';
import { leavesOf, MASK, type Masker, mapLeaves } from '../../formats/mask.ts';

export const HIDDEN_ERROR = "failed on a secret's value; the error is hidden, as it may quote that";

export interface MaskedValue {
  /** The form that derives from masked input, as everything that is shown or written must. */
  readonly value: unknown;
  /** The form that derives from the real input, for other sources and actions. Absent if the same. */
  readonly unmasked?: unknown;
}

export function maskedValue(masked: unknown, unmasked: unknown): MaskedValue {
  return Object.is(masked, unmasked) ? { value: masked } : { value: masked, unmasked };
}

export function unmaskedOf({ value, unmasked = value }: MaskedValue): unknown {
  return unmasked;
}

/** Masks the secrets that stand whole in the shown form. */
export function maskWhole(input: MaskedValue, masker: Masker): MaskedValue {
  return maskedValue(masker.value(input.value), unmaskedOf(input));
}

/** A result's shape, with a mask for each single value that is not also in the masked input. */
function maskComputed(result: unknown, maskedInput: unknown, masker: Masker): unknown {
  const visible = leavesOf(maskedInput).add(null);
  return mapLeaves(
    result,
    (leaf) => (visible.has(leaf) ? leaf : MASK),
    (key) => (visible.has(key) ? key : masker.words(key)),
  );
}

/**
 * Combines the outcomes of a step's two runs. The unmasked run's error may quote a secret in any
 * guise, so it is never passed on. A step that fails only on the mask, as `tonumber` does, still
 * gives its result to other sources and actions.
 */
export function combineRuns(
  masked: PromiseSettledResult<unknown>,
  unmasked: PromiseSettledResult<unknown>,
  maskedInput: unknown,
  masker: Masker,
): MaskedValue {
  if (unmasked.status === 'rejected') {
    if (masked.status === 'rejected') throw masked.reason;
    throw new DataError(HIDDEN_ERROR);
  }
  if (masked.status === 'rejected')
    return maskedValue(maskComputed(unmasked.value, maskedInput, masker), unmasked.value);
  return isDeepStrictEqual(masked.value, unmasked.value)
    ? { value: masked.value }
    : { value: masked.value, unmasked: unmasked.value };
}

/** Runs a step on both forms of a value, or once if they are the same. */
export async function applyToBoth(
  input: MaskedValue,
  step: (value: unknown) => Promise<unknown>,
  masker: Masker,
): Promise<MaskedValue> {
  if (input.unmasked === undefined) return { value: await step(input.value) };
  const [masked, unmasked] = await Promise.allSettled([step(input.value), step(input.unmasked)]);
  return combineRuns(masked, unmasked, input.value, masker);
}
