/**
 * Finds the real form of something that was picked from a masked value, such as a selected row.
 * Position alone cannot tell: jq or a formatter may have sorted or filtered the two forms differently.
 * Where it is not certain, the result is null, which no command accepts.
 */
import { isDeepStrictEqual } from 'node:util';
import { type Binding, keysOf } from '../expressions/binding.ts';
import { leavesOf } from '../formats/mask.ts';
import type { Decimal } from '../formats/number.ts';
import { isRecord } from '../formats/record.ts';
import { stripEscapes } from '../screen/ansi.ts';
import { StyledText, toPlainText } from '../screen/text.ts';
import type { ScopedStore } from './scoped-store.ts';

/** A step may have cut a mask short, so any run of its character counts as one. */
const MASK_RUN = /\*+/;

function mayBeMasked(value: unknown): boolean {
  return [...leavesOf(value)].some((leaf) => typeof leaf === 'string' && MASK_RUN.test(leaf));
}

/** Whether `real` is `masked` with some text in the place of each mask. */
function fitsText(masked: string, real: string): boolean {
  const [first = '', ...rest] = stripEscapes(masked).split(MASK_RUN);
  const text = stripEscapes(real);
  const last = rest.pop();
  if (last === undefined) return first === text;
  if (!text.startsWith(first)) return false;
  let offset = first.length;
  for (const part of rest) {
    const found = text.indexOf(part, offset);
    if (found < 0) return false;
    offset = found + part.length;
  }
  return text.slice(offset).endsWith(last);
}

function fits(masked: unknown, real: unknown): boolean {
  if (Object.is(masked, real)) return true;
  if (typeof masked === 'string') return typeof real !== 'object' && fitsText(masked, String(real));
  if (isRecord(masked) && isRecord(real)) return fits(Object.entries(masked), Object.entries(real));
  if (!Array.isArray(masked) || !Array.isArray(real)) return isDeepStrictEqual(masked, real);
  return masked.length === real.length && masked.every((item, at) => fits(item, real[at]));
}

/** The one value that all of these are, or else null. */
function onlyValue(values: readonly unknown[]): unknown {
  const [first = null] = values;
  return values.every((value) => isDeepStrictEqual(value, first)) ? first : null;
}

/** Returns a function from the index of an item of a masked list to its real form. */
function matchItems(
  masked: readonly unknown[],
  real: readonly unknown[],
): (index: number) => unknown {
  if (fits(masked, real)) return (index) => real[index];
  const shown = new Set(masked.map((item) => JSON.stringify(item)));
  const hidden = real.filter((item) => !shown.has(JSON.stringify(item)));
  return (index) => {
    const item = masked[index];
    const isReal = !mayBeMasked(item) || real.some((each) => isDeepStrictEqual(each, item));
    return isReal ? item : onlyValue(hidden.filter((each) => fits(item, each)));
  };
}

/** The real form of each item of a masked list. */
export function unmaskItems(masked: readonly unknown[], real: readonly unknown[]): unknown[] {
  const realAt = matchItems(masked, real);
  return masked.map((_, index) => realAt(index));
}

function isText(value: unknown): boolean {
  return typeof value === 'string' || value instanceof StyledText;
}

function linesOf(text: unknown): string[] {
  return isText(text) ? stripEscapes(toPlainText(text)).split(/\r?\n/) : [];
}

/**
 * The real form at each place where `part` stands in `masked`: as a value, a key or a line of text.
 * `getReal` is called only on the way to such a place, as matching the items of a list is costly.
 */
function* realForms(part: unknown, masked: unknown, getReal: () => unknown): Generator<unknown> {
  if (masked === part) yield getReal() ?? null;
  else if (isText(masked)) {
    const lines = typeof part === 'string' ? linesOf(masked) : [];
    if (lines.some((line) => line === part))
      yield* realForms(part, lines, () => linesOf(getReal()));
  } else if (Array.isArray(masked)) {
    let realAt: ((index: number) => unknown) | undefined;
    const getItem = (index: number): unknown => {
      realAt ??= matchItems(masked, [getReal()].flat());
      return realAt(index);
    };
    for (const [index, item] of masked.entries())
      yield* realForms(part, item, () => getItem(index));
  } else if (isRecord(masked)) {
    for (const [index, [key, item]] of Object.entries(masked).entries()) {
      const getEntry = (): [string, unknown] | undefined => {
        const real = getReal();
        if (!isRecord(real)) return undefined;
        const name = matchItems(Object.keys(masked), Object.keys(real))(index);
        return typeof name === 'string' ? [name, real[name]] : undefined;
      };
      if (key === part) yield getEntry()?.[0] ?? null;
      yield* realForms(part, item, () => getEntry()?.[1]);
    }
  }
}

/** The real form of `part`, which a widget took from `masked`, perhaps in a wrapper of its own. */
export function unmaskPart(part: unknown, masked: unknown, real: unknown): unknown {
  if (!mayBeMasked(part)) return part;
  const forms = [...realForms(part, masked, () => real)];
  if (forms.length > 0) return onlyValue(forms);
  const unmask = (item: unknown): unknown => unmaskPart(item, masked, real);
  if (Array.isArray(part)) return part.map(unmask);
  if (!isRecord(part)) return part;
  return Object.fromEntries(Object.entries(part).map(([key, item]) => [key, unmask(item)]));
}

/** A binding's unmasked value; null if it has none, as its error could not be shown. */
export function evaluateUnmasked(
  binding: Binding,
  scoped: ScopedStore,
  decimal?: Decimal,
): unknown {
  try {
    return binding.evaluate(scoped.unmaskedScope({ decimal }));
  } catch {
    return null;
  }
}

interface Unmasked {
  readonly inputs: readonly unknown[];
  readonly real: unknown;
  readonly parts: Map<unknown, unknown>;
}

/** A multiple choice's value is a new list on each call, so outputs would pile up. */
const MAX_REMEMBERED_OUTPUTS = 100;

const lastByPanel = new WeakMap<ScopedStore, Unmasked>();

/**
 * The real form of a widget's output, given its `options` and what they evaluated to for the screen.
 * The result keeps its identity until the options change, so that it does not count as a new selection.
 */
export function unmaskOutput(
  output: unknown,
  masked: unknown,
  { options, decimal }: { readonly options: Binding; readonly decimal?: Decimal },
  scoped: ScopedStore,
): unknown {
  if (!scoped.holdsSecret(options.reads) || !mayBeMasked(output)) return output;
  const secretReads = options.reads.filter((read) => scoped.holdsSecret([read]));
  const inputs = [masked, ...keysOf(secretReads).map(scoped.unmaskedScope().read)];
  let last = lastByPanel.get(scoped);
  if (!last?.inputs.every((input, at) => input === inputs[at])) {
    last = { inputs, real: evaluateUnmasked(options, scoped, decimal), parts: new Map() };
    lastByPanel.set(scoped, last);
  }
  if (!last.parts.has(output)) {
    if (last.parts.size >= MAX_REMEMBERED_OUTPUTS) last.parts.clear();
    last.parts.set(output, unmaskPart(output, masked, last.real));
  }
  return last.parts.get(output);
}
