import { readsOfSource } from '../../config/dependencies.ts';
import type { SourcePlan } from '../../config/plan.ts';
import type { Read } from '../../expressions/binding.ts';
import type { Common } from '../../sources/parsing/parse-sample.ts';
import type { Lens } from './lens.ts';
import { LOADING, type StatusFacts, statusOf } from './status.ts';
import type { Store } from './store.ts';

/** A source as the dashboard defines it, and where it stands. */
export interface Definition {
  readonly plan: SourcePlan;
  readonly lens: Lens;
  /** What to call it in messages. */
  readonly label: string;
  /** Its name in a timeline or a recording. */
  readonly address: string;
  /** Whether its age, timing or metrics are bound. */
  readonly isMetered?: boolean;
  readonly wanted?: ReadonlySet<string>;
}

/** A source's options with their bindings filled in. */
export interface Question {
  readonly options: unknown;
  readonly common: Common;
}

export function keysReadBy({ plan, lens }: Definition): string[] {
  return lens.storeKeys(readsOfSource(plan));
}

/** The first source that this one cannot do without and whose status matches. */
export function upstream(
  { plan, lens }: Definition,
  store: Store,
  matches: (status: StatusFacts) => boolean,
): (StatusFacts & { readonly name: string }) | undefined {
  for (const { key, hasFallback } of readsOfSource(plan)) {
    const status = hasFallback ? undefined : statusOf(store, lens.storeKey(key));
    if (status && matches(status)) return { ...status, name: key };
  }
  return undefined;
}

/** Someone who uses an app, and did not write it, can act on a selection but not on its binding. */
function awaited(expression: string): string {
  return expression.replace(/^widgets\.(\w+)\.selected\b.*/s, 'a selection in $1');
}

/** What to ask, or else the status that says why nothing can be asked yet. */
export function formQuestion(definition: Definition, store: Store): Question | StatusFacts {
  const { plan, lens } = definition;
  const missing = upstream(definition, store, ({ hasValue }) => !hasValue);
  if (missing?.state === 'loading') return LOADING;
  if (missing?.state === 'failed') {
    return { state: 'failed', hasValue: false, reason: `${missing.name}: ${missing.reason}` };
  }
  if (missing) return { state: 'waiting', hasValue: false, reason: missing.name };

  let blocked: StatusFacts | undefined;
  const onNull = (expression: string, reads: readonly Read[]): void => {
    blocked ??= reads.some(({ key }) => key !== 'env')
      ? { state: 'waiting', hasValue: false, reason: awaited(expression) }
      : {
          state: 'failed',
          hasValue: false,
          reason: `${expression} is not set; to go without it, add ?? ''`,
        };
  };
  const scope = lens.revealingScope({
    decimal: plan.decimal,
    onNull: plan.kind === 'data' ? undefined : onNull,
  });
  const question = { options: plan.options.evaluate(scope), common: plan.common.evaluate(scope) };
  return blocked ?? question;
}
