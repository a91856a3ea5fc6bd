/** Evaluates a `for-each` source's bindings for each item of its list. */
import type { SourcePlan } from '../config/plan.ts';
import type { Scope } from '../expressions/binding.ts';
import { messageOf } from '../formats/data-error.ts';
import { MASK, type Masker } from '../formats/mask.ts';
import { itemsToRepeat, readableKeys } from '../formats/repeat-items.ts';
import {
  type MaskedValue,
  maskedValue,
  maskWhole,
  unmaskedOf,
} from '../sources/parsing/masked-value.ts';
import { evaluateBoth } from './bound-secrets.ts';
import type { ScopedStore } from './scoped-store.ts';
import { buildRequest, type SourceRequest, type SourceSpec } from './source-request.ts';
import type { SourceStatus } from './status.ts';
import type { Store } from './store.ts';
import { unmaskItems } from './unmask.ts';

type ForEachPlan = NonNullable<SourcePlan['forEach']>;

export interface ItemRequest {
  readonly key: string;
  readonly item: MaskedValue;
  /** The source as if it had been written for this item alone. */
  readonly spec: SourceSpec;
  readonly request: SourceRequest | { readonly error: string };
}

function withItem(scoped: ScopedStore, item: MaskedValue, index: number): ScopedStore {
  const locals = (value: unknown): Pick<Scope, 'locals'> => ({ locals: { item: value, index } });
  return {
    ...scoped,
    scope: (overrides) => scoped.scope({ ...locals(item.value), ...overrides }),
    unmaskedScope: (overrides) =>
      scoped.unmaskedScope({ ...locals(unmaskedOf(item)), ...overrides }),
    holdsSecret: (reads) => item.unmasked !== undefined || scoped.holdsSecret(reads),
  };
}

/** An item is shown as its row's key, so a login in a URL is masked as a secret would be. */
function withoutLogin(item: unknown): unknown {
  return typeof item === 'string' ? item.replace(/(?<=^\w+:\/\/)[^/?#\s]+(?=@)/, MASK) : item;
}

function evaluateList({ items }: ForEachPlan, spec: SourceSpec, masker: Masker): MaskedValue[] {
  const { scoped, plan } = spec;
  const { decimal } = plan;
  const evaluate = (scope: Scope): unknown => items.evaluate(scope);
  const masked = scoped.scope({ decimal });
  const list = scoped.holdsSecret(items.reads)
    ? evaluateBoth(evaluate, masked, scoped.unmaskedScope({ decimal }), masker)
    : { value: evaluate(masked) };
  const { value, unmasked } = maskWhole(list, masker);
  const shown = itemsToRepeat(value);
  const real = unmasked === undefined ? shown : unmaskItems(shown, itemsToRepeat(unmasked));
  return shown.map((item, index) => maskedValue(withoutLogin(item), real[index]));
}

/** Returns a request for each item, or else the status that says why there can be none yet. */
export function buildItemRequests(
  forEach: ForEachPlan,
  source: SourceSpec,
  store: Store,
  masker: Masker,
): ItemRequest[] | SourceStatus {
  const items = evaluateList(forEach, source, masker);
  const keys = readableKeys(items.map(({ value }) => value));
  const { options, common } = forEach;
  const plan = { ...source.plan, options, common, forEach: undefined };
  const requests: ItemRequest[] = [];
  for (const [index, item] of items.entries()) {
    const spec = { ...source, plan, scoped: withItem(source.scoped, item, index) };
    let request: ItemRequest['request'];
    try {
      const built = buildRequest(spec, store, masker, false);
      // What one item lacks fails only its row. Anything else holds up the whole source.
      if (!('state' in built)) request = built;
      else if (/(?<![\w.])item\b/.test(built.reason ?? ''))
        request = { error: `${built.reason} is null` };
      else return built;
    } catch (error) {
      request = { error: messageOf(error) };
    }
    const key = keys[index] ?? '';
    requests.push({ key, item, spec, request });
  }
  return requests;
}
