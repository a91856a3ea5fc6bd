/** Evaluates a source's bindings, to find what it should read now. */
import { readsOfRequest, readsOfSource } from '../config/dependencies.ts';
import type { SourcePlan } from '../config/plan.ts';
import type { Read, Scope } from '../expressions/binding.ts';
import type { Masker } from '../formats/mask.ts';
import type { CommonOptions } from '../sources/parsing/common-options.ts';
import type { MaskedValue } from '../sources/parsing/masked-value.ts';
import type { DerivedKind } from '../sources/registry.ts';
import { evaluateBoth, transformedSecrets } from './bound-secrets.ts';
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
  /** Whether it is read only as the input of pipelines. */
  readonly isOnlyPiped?: boolean;
}

/** A source's options with their bindings filled in. */
export interface SourceRequest {
  readonly options: unknown;
  readonly common: CommonOptions;
}

export function keysReadBy({ plan, scoped }: SourceSpec): string[] {
  return scoped.storeKeys(readsOfSource(plan));
}

export function requestKeys({ plan, scoped }: SourceSpec): string[] {
  return scoped.storeKeys(readsOfRequest(plan));
}

/** What the source's own options and its steps read, but not `every` and the like. */
export function contentReads({ plan, scoped }: SourceSpec): Read[] {
  const reads = [plan, ...plan.pipeline].flatMap(({ options }) => options.reads);
  return reads.map((read) => ({ ...read, key: scoped.storeKey(read.key) }));
}

type NamedStatus = SourceStatus & { readonly name: string };

/** Of the sources that are read with no fallback, the first whose status matches. */
function findStatus(
  reads: readonly Read[],
  scoped: ScopedStore,
  store: Store,
  matches: (status: SourceStatus) => boolean,
): NamedStatus | undefined {
  for (const { key, hasFallback } of reads) {
    const status = hasFallback ? undefined : statusOf(store, scoped.storeKey(key));
    if (status && matches(status)) return { ...status, name: key };
  }
  return undefined;
}

export function findUpstream(
  { plan, scoped }: SourceSpec,
  store: Store,
  matches: (status: SourceStatus) => boolean,
): NamedStatus | undefined {
  return findStatus(readsOfSource(plan), scoped, store, matches);
}

/** The status of something that reads a source which has no value yet. Undefined if all have one. */
export function waitingStatus(
  reads: readonly Read[],
  scoped: ScopedStore,
  store: Store,
): SourceStatus | undefined {
  const missing = findStatus(reads, scoped, store, ({ hasValue }) => !hasValue);
  if (missing?.state === 'loading') return LOADING;
  if (missing?.state === 'failed')
    return { state: 'failed', hasValue: false, reason: `${missing.name}: ${missing.reason}` };
  return missing && { state: 'waiting', hasValue: false, reason: missing.name };
}

/** Words a null expression for someone who uses the dashboard and has not seen its bindings. */
function describeNull(expression: string): string {
  return expression.replace(/^widgets\.(\w+)\.selected\b.*/s, 'a selection in $1');
}

function scopesOf({ scoped, plan: { decimal } }: SourceSpec): [masked: Scope, unmasked: Scope] {
  return [scoped.scope({ decimal }), scoped.unmaskedScope({ decimal })];
}

/** Returns the request, or else the status that says why there can be none yet. */
export function buildRequest(
  spec: SourceSpec,
  store: Store,
  masker: Masker,
  allowsNull: boolean,
): SourceRequest | SourceStatus {
  const { plan, scoped } = spec;
  const waiting = waitingStatus(readsOfRequest(plan), scoped, store);
  if (waiting) return waiting;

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
  try {
    const request = { options: plan.options.evaluate(scope), common: plan.common.evaluate(scope) };
    return blocked ?? request;
  } catch (error) {
    if (!scoped.holdsSecret(readsOfRequest(plan))) throw error;
    // The error may quote a secret that a formatter has changed. This throws one that does not.
    const evaluate = (each: Scope): unknown => [
      plan.options.evaluate(each),
      plan.common.evaluate(each),
    ];
    evaluateBoth(evaluate, ...scopesOf(spec), masker);
    throw error;
  }
}

/** A derived source's input in both forms. `request` has its options unmasked. */
export function deriveInput(
  spec: SourceSpec,
  kind: DerivedKind,
  request: SourceRequest,
  masker: Masker,
): MaskedValue {
  const { options } = spec.plan;
  if (!spec.scoped.holdsSecret(options.reads)) return { value: kind.derive(request.options) };
  return evaluateBoth((scope) => kind.derive(options.evaluate(scope)), ...scopesOf(spec), masker);
}

/** What the source's options make from secrets: more secrets, as far as its output goes. */
export function secretsGivenTo(spec: SourceSpec, masker: Masker): string[] {
  const { options } = spec.plan;
  return spec.scoped.holdsSecret(options.reads)
    ? transformedSecrets(options, ...scopesOf(spec), masker)
    : [];
}
