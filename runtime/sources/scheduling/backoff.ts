/** How long a source waits after failures, and after a server has told it to stop. */
import { messageOf } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/format-number.ts';
import { CredentialsRefused, RateLimited, RetryLater } from '../source-kind.ts';
import type { Clock } from './clock.ts';
import type { Metrics } from './metrics.ts';

export const MIN_INTERVAL_MS = 10;
/** The wait after each refusal in a row. They end before most servers would lock an account. */
const REFUSAL_DELAYS_MS = [60_000, 600_000];
/** Timers can fire a little early, so a wait with less than this left counts as over. */
const TIMER_SLACK_MS = 20;

/**
 * The back-off starts at the interval (10 s at most), and doubles up to 30 s or the interval,
 * whichever is longer.
 */
export function retryDelay(every: number | 'once', failures: number): number {
  const interval = every === 'once' ? 2000 : Math.max(every, MIN_INTERVAL_MS);
  return Math.min(Math.min(interval, 10_000) * 2 ** (failures - 1), Math.max(interval, 30_000));
}

/** The wait after so many refusals of credentials in a row: infinite once there is no retry. */
function refusalDelay(refusals: number): number {
  return REFUSAL_DELAYS_MS[refusals - 1] ?? Infinity;
}

function describeRefusal(message: string, delay: number): string {
  const retry =
    delay === Infinity ? 'no retry until a refresh' : `retry after ${formatDuration(delay / 1000)}`;
  return `${message} (credentials refused: ${retry})`;
}

export function describeRateLimit(wait: number): string {
  return `rate limit reached: next request after ${formatDuration(Math.ceil(wait / 1000))}`;
}

interface Failure {
  readonly message: string;
  /** The least wait before the next scheduled run: infinite if there is to be none. */
  readonly minDelay: number;
}

interface Restriction {
  /** When the rate limit ends, on the steady clock. */
  readonly limitedUntil?: number;
  readonly refusal?: { readonly error: CredentialsRefused; readonly count: number };
}

/** A source's `Metrics` stands for it here, as the one object that all its pollers share. */
const restrictionsBySource = new WeakMap<Metrics, Map<string, Restriction>>();

/**
 * The rate limit and the refusals that one source has met with one account. They outlast its
 * poller, so that a change of a binding cannot get around them.
 */
export class Restrictions {
  private readonly byAccount: Map<string, Restriction>;

  constructor(
    source: Metrics,
    private readonly account: string,
    private readonly clock: Clock,
  ) {
    this.byAccount = restrictionsBySource.get(source) ?? new Map();
    restrictionsBySource.set(source, this.byAccount);
    // A refusal of one resource says nothing about the next request.
    if (this.refusal?.error.scope === 'resource') this.clear();
  }

  /** The milliseconds until the rate limit allows a request. */
  get wait(): number {
    const left = (this.byAccount.get(this.account)?.limitedUntil ?? 0) - this.clock.elapsed();
    return left > TIMER_SLACK_MS ? left : 0;
  }

  /** The error to show, once the credentials have been refused too often to send them unasked. */
  get finalRefusal(): string | undefined {
    const { refusal } = this;
    const isFinal = refusal && refusalDelay(refusal.count) === Infinity;
    return isFinal ? describeRefusal(refusal.error.message, Infinity) : undefined;
  }

  private get refusal(): Restriction['refusal'] {
    return this.byAccount.get(this.account)?.refusal;
  }

  limit(milliseconds: number): void {
    this.byAccount.set(this.account, { limitedUntil: this.clock.elapsed() + milliseconds });
  }

  /** Notes what a failure asks of later runs. `every` is undefined if only one sample is taken. */
  noteFailure(error: unknown, every: number | 'once' | 'manual' | undefined): Failure {
    const message = messageOf(error);
    if (error instanceof RateLimited) this.limit(error.milliseconds);
    if (error instanceof RetryLater) return { message, minDelay: error.milliseconds };
    if (!(error instanceof CredentialsRefused) || every === undefined || every === 'manual')
      return { message, minDelay: 0 };
    const count = (this.refusal?.count ?? 0) + 1;
    this.byAccount.set(this.account, { refusal: { error, count } });
    const minDelay = Math.max(refusalDelay(count), every === 'once' ? 0 : every);
    return { message: describeRefusal(message, minDelay), minDelay };
  }

  clear(): void {
    this.byAccount.delete(this.account);
  }
}
