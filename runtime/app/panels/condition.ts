import { type StatusFacts, statusOf } from '../data/status.ts';
import type { Store } from '../data/store.ts';

/** What a panel shows of the state of its data. Only a ready or stale one draws its widget. */
export type Condition =
  | { readonly kind: 'ready' }
  | { readonly kind: 'stale' | 'pending' | 'failed'; readonly message: string };

const READY: Condition = { kind: 'ready' };

/** A source that a panel depends on. */
export interface Dependency {
  readonly key: string;
  /** `content`: there is nothing to draw without it. `status`: the panel itself shows how it does. */
  readonly use: 'content' | 'status' | 'other';
}

function pendingMessage({ state, reason }: StatusFacts): string {
  if (state === 'waiting') return `Waiting for ${reason}`;
  return state === 'idle' ? 'Press r to load' : 'Loading…';
}

export function conditionOf(dependencies: readonly Dependency[], store: Store): Condition {
  const all = dependencies.flatMap(({ key, use }) => {
    const status = statusOf(store, key);
    const isHandled = dependencies.some((other) => other.key === key && other.use === 'status');
    return status ? [{ status, use, isFailing: status.state === 'failed' && !isHandled }] : [];
  });
  const message = all.find(({ isFailing }) => isFailing)?.status.reason;
  const needed = all.filter(({ use }) => use !== 'other');
  const hasAnswer = ({ status, isFailing }: (typeof all)[number]): boolean =>
    status.hasValue || (status.state === 'failed' && !isFailing);
  const [first] = needed;
  if (!first || needed.some(hasAnswer))
    return message === undefined ? READY : { kind: 'stale', message };
  if (message !== undefined) return { kind: 'failed', message };
  return { kind: 'pending', message: pendingMessage(first.status) };
}
