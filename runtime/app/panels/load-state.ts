import { type SourceStatus, statusOf } from '../../data/status.ts';
import type { Store } from '../../data/store.ts';

/** The state of a panel's data. Only a ready or stale panel draws its widget. */
export type LoadState =
  /** `isOutdated`: what it shows is for an earlier request, and the next value is loading. */
  | {
      readonly kind: 'ready';
      readonly isOutdated?: boolean;
      readonly warning?: string;
      /** The share of a big file that has been read so far, from 0 to 1. */
      readonly progress?: number;
    }
  | { readonly kind: 'stale' | 'pending' | 'failed'; readonly message: string };

const READY: LoadState = { kind: 'ready' };

/** A source that a panel depends on. */
export interface Dependency {
  readonly key: string;
  /** `content`: there is nothing to draw without it. `status`: the panel binds its status, and so shows failures itself. */
  readonly use: 'content' | 'status' | 'other';
}

function pendingMessage({ state, reason }: SourceStatus): string {
  if (state === 'waiting') return `Waiting for ${reason}`;
  return state === 'idle' ? (reason ?? 'Press r to load') : 'Loading…';
}

function readyState(
  sources: readonly { status: SourceStatus; use: Dependency['use'] }[],
): LoadState {
  const isOutdated = sources.some(({ status, use }) => status.isOutdated && use === 'content');
  const warning = sources.find(({ status, use }) => status.warning && use !== 'status')?.status
    .warning;
  const progress = sources.find(({ status }) => status.progress !== undefined)?.status.progress;
  const isPlain = !isOutdated && !warning && progress === undefined;
  return isPlain ? READY : { kind: 'ready', isOutdated, warning, progress };
}

export function loadStateOf(dependencies: readonly Dependency[], store: Store): LoadState {
  const all = dependencies.flatMap(({ key, use }) => {
    const status = statusOf(store, key);
    const isHandled = dependencies.some((other) => other.key === key && other.use === 'status');
    return status ? [{ status, use, isFailing: status.state === 'failed' && !isHandled }] : [];
  });
  const message = all.find(({ isFailing }) => isFailing)?.status.reason;
  const needed = all.filter(({ use }) => use !== 'other');
  const hasResult = ({ status, isFailing }: (typeof all)[number]): boolean =>
    status.hasValue || (status.state === 'failed' && !isFailing);
  const [first] = needed;
  if (!first || needed.some(hasResult))
    return message === undefined ? readyState(all) : { kind: 'stale', message };
  if (message !== undefined) return { kind: 'failed', message };
  return { kind: 'pending', message: pendingMessage(first.status) };
}
