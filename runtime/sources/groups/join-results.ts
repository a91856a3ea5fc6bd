/** Makes one result from those of a group's members. */
import { type MaskedValue, unmaskedOf } from '../parsing/masked-value.ts';

/** Joins the masked forms of some values, and their unmasked forms if any has one. */
export function joinForms(
  parts: readonly MaskedValue[],
  join: (values: unknown[]) => unknown,
): MaskedValue {
  const value = join(parts.map((part) => part.value));
  const hasSecret = parts.some(({ unmasked }) => unmasked !== undefined);
  return hasSecret ? { value, unmasked: join(parts.map(unmaskedOf)) } : { value };
}

/** One warning that stands for several: the first, and how many follow. */
export function joinWarnings(warnings: readonly string[]): string | undefined {
  const [first] = warnings;
  return warnings.length > 1 ? `${first} (and ${warnings.length - 1} more)` : first;
}
