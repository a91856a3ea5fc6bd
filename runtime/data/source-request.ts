/** Evaluates a source's bindings, to find what it should read now. */
import { readsOfSource } from '../config/dependencies.ts';
import type { SourcePlan } from '../config/plan.ts';
import type { Read } from '../expressions/binding.ts';
import type { CommonOptions } from '../sources/parsing/common-options.ts';
import type { ScopedStore } from './scoped-store.ts';
import { LOADING, type SourceStatus, statusOf } from './status.ts';
import type { Store } from './store.ts';

/** A source's plan, and its place in the dashboard. */
export interface SourceSpec {
  readonly plan: SourcePlan;
  readonly scoped: ScopedStore;
  /** The source's name in messages. */
  readonly label: string;
  /** The source's name in a timeline or a recording: the same in every run of one dashboard. */
  readonly address: string;
  /** Whether its age, timing or metrics are bound. */
  readonly isMetered?: boolean;
  /** The fields of its value that bindings read, if they read no more than some fields. */
  readonly fieldsRead?: ReadonlySet<string>;
}

/** A source's options with their bindings filled in. */
export interface SourceRequest {
  readonly options: unknown;
  readonly common: CommonOptions;
}

export function keysReadBy({ plan, scoped }: SourceSpec): string[] {
  return scoped.storeKeys(readsOfSource(plan));
}

/** Of the sources that this one reads with no fallback, the first whose status matches. */
export function findUpstream(
  { plan, scoped }: SourceSpec,
  store: Store,
  matches: (status: SourceStatus) => boolean,
): (SourceStatus & { readonly name: string }) | undefined {
  for (const { key, hasFallback } of readsOfSource(plan)) {
    const status = hasFallback ? undefined : statusOf(store, scoped.storeKey(key));
    if (status && matches(status)) return { ...status, name: key };
  }
  return undefined;
}

/** Words a null expression for someone who uses the dashboard and has not seen its bindings. */
function describeNull(expression: string): string {
  return expression.replace(/^widgets\.(\w+)\.selected\b.*/s, 'a selection in $1');
}

/** Returns the request, or else the status that says why there can be none yet. */
export function buildRequest(
  spec: SourceSpec,
  store: Store,
  allowsNull: boolean,
): SourceRequest | SourceStatus {
  const { plan, scoped } = spec;
  const missing = findUpstream(spec, store, ({ hasValue }) => !hasValue);
  if (missing?.state === 'loading') return LOADING;
  if (missing?.state === 'failed') {
    return { state: 'failed', hasValue: false, reason: `${missing.name}: ${missing.reason}` };
  }
  if (missing) return { state: 'waiting', hasValue: false, reason: missing.name };

  let blocked: SourceStatus | undefined;
  const onNull = (expression: string, reads: readonly Read[]): void => {
    blocked ??= reads.some(({ key }) => key !== 'env')
      ? { state: 'waiting', hasValue: false, reason: describeNull(expression) }
      : {
          state: 'failed',
          hasValue: false,
          reason: `${expression} is not set; to go without it, add ?? ''`,
        };
  };
  const scope = scoped.unmaskedScope({
    decimal: plan.decimal,
    onNull: allowsNull ? undefined : onNull,
  });
  const request = { options: plan.options.evaluate(scope), common: plan.common.evaluate(scope) };
  return blocked ?? request;
}
