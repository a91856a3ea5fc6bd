/** A binding is a compiled value: a function of a scope, with the list of what it reads. */
import type { History } from '../formats/history.ts';
import type { Decimal } from '../formats/number.ts';
import { isRecord } from '../formats/record.ts';
import type { Palette } from '../screen/style-words.ts';

/** Something that a binding depends on. */
export interface Read {
  /** A source's name, or a key such as `vars.repo`, `widgets.search`, `status.api` or `now`. */
  readonly key: string;
  /** The field that is read, unless the value is used whole. */
  readonly field?: string;
  /** True on the left of a `??`, where the binding has a value even if this read has none. */
  readonly hasFallback?: boolean;
}

/** The values and services that a binding is evaluated against. */
export interface Scope {
  read(key: string): unknown;
  /** Reads with secrets unmasked, for a condition such as that two passwords are the same. */
  readUnmasked?(key: string): unknown;
  /** In an unmasked scope: reads with secrets masked, for an option that is shown and not sent. */
  readMasked?(key: string): unknown;
  readonly palette: Palette;
  readonly decimal?: Decimal;
  /** `row`, `item`, `value` or `index`, while a per-item option is evaluated. */
  readonly locals?: Readonly<Record<string, unknown>>;
  /** Each binding's last result, so that an unchanged value keeps its identity. */
  readonly cache?: Map<Binding, { readonly inputs: readonly unknown[]; readonly value: unknown }>;
  history?(of: Binding): History | undefined;
  /** Called for each expression that evaluates to null. */
  onNull?(expression: string, reads: readonly Read[]): void;
  /** Called with the value of each `${{ … }}`, before it is joined to text or converted. */
  onValue?(value: unknown, expression: Binding): void;
}

export interface Binding<Value = unknown> {
  readonly reads: readonly Read[];
  evaluate(scope: Scope): Value;
}

/**
 * Pseudo-reads that mark a dependency on the theme or on locals. No source can have these names.
 */
export const THEME_READ: Read = { key: '(theme)' };
export const LOCAL_READ: Read = { key: '(local)' };

export function constant<Value>(value: Value): Binding<Value> {
  return { reads: [], evaluate: () => value };
}

export function derive<From, To>(
  binding: Binding<From>,
  change: (value: From, scope: Scope) => To,
  moreReads: readonly Read[] = [],
): Binding<To> {
  return {
    reads: [...binding.reads, ...moreReads],
    evaluate: (scope) => change(binding.evaluate(scope), scope),
  };
}

export function readsOf(bindings: readonly Binding[]): Read[] {
  const distinct = new Map<string, Read>();
  for (const { reads } of bindings) {
    for (const read of reads) distinct.set(`${read.key} ${read.field} ${read.hasFallback}`, read);
  }
  return [...distinct.values()];
}

export function keysOf(reads: readonly Read[]): string[] {
  return [...new Set(reads.map(({ key }) => key))];
}

/** The present values of some reads: what tells apart two functions that evaluate one binding later. */
export function inputsOf(reads: readonly Read[], scope: Scope): unknown[] {
  return reads.map(({ key, field }) => {
    if (key === LOCAL_READ.key) return scope.locals;
    const value = scope.read(key);
    return field !== undefined && isRecord(value) ? value[field] : value;
  });
}

/** Memoises a binding: it is evaluated again only when something that it reads has changed. */
export function cached<Value>(binding: Binding<Value>): Binding<Value> {
  const keys = keysOf(binding.reads);
  if (keys.includes(LOCAL_READ.key)) return binding;
  return {
    reads: binding.reads,
    evaluate(scope) {
      if (!scope.cache) return binding.evaluate(scope);
      const inputs = keys.map((key) => scope.read(key));
      const last = scope.cache.get(binding);
      // The cast is safe: the cache is keyed by binding, so the value came from this one.
      if (last?.inputs.every((input, index) => input === inputs[index])) return last.value as Value;
      const value = binding.evaluate(scope);
      scope.cache.set(binding, { inputs, value });
      return value;
    },
  };
}

/** A scope for evaluating bindings that read nothing. */
export const EMPTY_SCOPE: Scope = {
  read: () => null,
  palette: { color: () => undefined, style: () => undefined },
};
