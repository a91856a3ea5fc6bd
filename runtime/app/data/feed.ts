import { messageOf } from '../../formats/data-error.ts';
import { field } from '../../formats/record.ts';
import type { SourceKind } from '../../sources/kind.ts';
import { isStream, loadKind } from '../../sources/registry.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import { Metrics } from '../../sources/scheduling/metrics.ts';
import { type Outcome, Poller, type Polling } from '../../sources/scheduling/poller.ts';
import { type Moment, playBack } from '../past/playback.ts';
import { type Holders, hiddenBehind } from './hidden.ts';
import type { World } from './lens.ts';
import { type Definition, formQuestion, keysReadBy, type Question, upstream } from './question.ts';
import { LOADING, Status, type StatusFacts, statusKey } from './status.ts';

export interface FeedHost extends World, Holders {
  readonly watch: Polling['watch'];
  /** The kinds of source that plugins add. */
  readonly kinds: ReadonlyMap<string, SourceKind>;
  noteSample(feed: Feed): void;
  noteRemoval(feed: Feed): void;
  /** The width of the widest panel that shows the source at this key. */
  widthOf(key: string): number;
}

/** Keeps one source's value and status in the store, asking anew when what it binds changes. */
export class Feed {
  readonly metrics: Metrics;
  status: StatusFacts = LOADING;
  /** Why it last failed, however long ago. */
  lastError?: string;
  /** Nothing on show needs it, so it is not read. */
  isResting = false;
  /** What a stream misses is lost, so it never rests. */
  isStream = false;
  /** What masked inputs held when its value was read, and so may be in that value. */
  hidden: readonly string[] = [];

  private added?: SourceKind;
  private poller?: Poller;
  private common?: Question['common'];
  private ending?: Promise<void>;
  private unwatch?: Cancel;
  /** The question that the poller is answering, as text. */
  private asked?: string;
  /** What a `data` source last came to, before any `parse` or `jq`. */
  private derived: unknown;
  /** The value answers an earlier question. It may stand in while loading, but not after a failure. */
  private isOutdated = false;

  constructor(
    readonly key: string,
    public definition: Definition,
    private readonly host: FeedHost,
  ) {
    this.metrics = new Metrics(host.clock);
    this.setStatus(this.status);
  }

  get isReading(): boolean {
    return this.poller?.isReading === true;
  }

  /** Whether jq makes its whole value anew for each sample. */
  get isReshaped(): boolean {
    return this.common?.jq !== undefined;
  }

  get moment(): Moment {
    const figures = this.definition.isMetered ? this.metrics.figures() : undefined;
    return { status: this.status, value: this.host.store.get(this.key), figures };
  }

  /** Takes up its definition. If that asks the same question as the last, the poller runs on. */
  start(): void {
    if (this.host.playback) {
      playBack(this, this.host);
      return;
    }
    this.unwatch?.();
    this.unwatch = this.host.store.watch(keysReadBy(this.definition), 'sources', () =>
      this.reconsider(true),
    );
    this.reconsider(false);
  }

  refresh(): void {
    if (this.status.state === 'idle') this.markLoading();
    this.poller?.refresh();
  }

  /** After the time of day has jumped: tells its age anew, and reads if it slept through its turn. */
  catchUp(): void {
    const { status } = this;
    const every = this.common?.every;
    this.setStatus(status);
    if (typeof every === 'number' && this.host.clock.now() - (status.at ?? Infinity) >= every)
      this.refresh();
  }

  rest(isResting: boolean): void {
    this.isResting = isResting;
    this.poller?.rest(isResting);
  }

  stop(): Promise<void> | undefined {
    this.unwatch?.();
    this.halt();
    return this.ending;
  }

  private toHide(): string[] {
    return hiddenBehind(keysReadBy(this.definition), this.host);
  }

  private halt(): void {
    this.ending = this.poller?.stop() ?? this.ending;
    this.poller = undefined;
    this.asked = undefined;
  }

  private reconsider(isNews: boolean): void {
    const { kind } = this.definition.plan;
    const added = this.host.kinds.get(kind);
    // A plugin that was saved is a new kind under the old name.
    if (added !== this.added) this.halt();
    this.added = added;
    try {
      const question = formQuestion(this.definition, this.host.store);
      if ('state' in question) {
        this.halt();
        this.publish(question, { value: null });
      } else if (kind === 'data') this.derive(question, isNews);
      else this.ask(question, async () => added ?? loadKind(kind), isNews);
    } catch (error) {
      this.halt();
      this.receive({ error: this.host.masker.with(this.toHide()).message(messageOf(error)) });
    }
  }

  private derive({ options, common }: Question, isNews: boolean): void {
    const value = field(options, 'data');
    const { jq, parse, every, redact, sample } = common;
    const isDirect = parse === 'auto' && (jq ?? every ?? redact ?? sample) === undefined;
    const isKnown = this.status.hasValue && isDirect === !this.poller;
    const isSame = !isNews && isKnown && JSON.stringify(value) === JSON.stringify(this.derived);
    this.derived = value;
    if (isDirect) {
      this.halt();
      // At once, so that it is never seen out of step with what it derives from.
      const hidden = this.toHide();
      if (!isSame)
        this.receive(
          { value: this.host.masker.with(hidden).value(value), revealed: value },
          hidden,
        );
      return;
    }
    // New input does not cancel the run under way, or a quick feed would starve a slow jq.
    const read = () => ({ value: this.derived });
    const kind: SourceKind = { every: 'once', open: () => ({ read }) };
    const isNew = this.ask({ options: null, common }, async () => kind, false);
    if (isNew || isSame || every === 'manual') return;
    this.markLoading();
    this.refresh();
  }

  /** Starts a poller, unless the one that runs has this very question. Gives whether it did. */
  private ask({ options, common }: Question, kind: Polling['kind'], isNews: boolean): boolean {
    const { plan, wanted: fields, label } = this.definition;
    const { clock, masker, watch, journal } = this.host;
    const wanted = plan.kind === 'system' && common.jq === undefined ? fields : undefined;
    const hidden = this.toHide();
    // A new secret has to be masked in what is already held, too.
    const asked = JSON.stringify([
      plan.kind,
      options,
      common,
      wanted && [...wanted].sort(),
      masker.count,
      hidden,
    ]);
    if (asked === this.asked) return false;
    this.halt();
    this.asked = asked;
    this.common = common;
    this.isStream = watch !== undefined && isStream(plan.kind, options);
    this.isOutdated ||= isNews;
    journal('debug', label, 'starting', { kind: plan.kind });
    if (common.every !== 'manual') this.markLoading();
    else if (!this.status.hasValue)
      this.publish({ state: 'idle', hasValue: false }, { value: null });
    this.poller = new Poller({
      kind,
      options,
      common,
      wanted,
      clock,
      masker: masker.with(hidden),
      watch,
      metrics: this.metrics,
      after: this.ending,
      width: () => this.host.widthOf(this.key),
      report: (outcome) => this.receive(outcome, hidden),
    });
    this.poller.rest(this.isResting);
    return true;
  }

  private receive(outcome: Outcome, hidden: readonly string[] = []): void {
    const { store, clock, journal } = this.host;
    const { plan, label } = this.definition;
    const { duration = this.status.duration, isPartial } = outcome;
    const ms = outcome.duration && Math.round(outcome.duration);
    if ('error' in outcome) {
      const hasValue = this.status.hasValue && !this.isOutdated;
      const at = hasValue ? this.status.at : undefined;
      const kept = hasValue
        ? { value: store.get(this.key), revealed: store.reveal(this.key) }
        : { value: null };
      this.lastError = outcome.error;
      journal('error', label, outcome.error, { ms });
      this.publish({ state: 'failed', hasValue, reason: outcome.error, at, duration }, kept);
      return;
    }
    if (this.status.state === 'failed') journal('info', label, 'recovered');
    journal(ms === undefined ? 'trace' : 'debug', label, 'sample', { ms });
    // What derives from a stale source is stale too.
    const stale =
      plan.kind === 'data' && upstream(this.definition, store, ({ state }) => state === 'failed');
    const status: StatusFacts = stale
      ? {
          state: 'failed',
          hasValue: true,
          reason: `${stale.name}: ${stale.reason}`,
          at: stale.at,
          duration,
        }
      : { state: isPartial ? 'loading' : 'ok', hasValue: true, at: clock.now(), duration };
    this.isOutdated = false;
    this.hidden = hidden;
    // The end of a stream repeats its last value, which is not another sample.
    const isRepeat = outcome.isRepeat && this.status.hasValue;
    if (isRepeat) this.setStatus(status);
    else this.publish(status, outcome);
  }

  private markLoading(): void {
    const status = { ...this.status, state: 'loading', reason: undefined } as const;
    if (status.hasValue) this.setStatus(status);
    else this.publish(status, { value: null });
  }

  private setStatus(status: StatusFacts): void {
    this.status = status;
    this.host.store.set(statusKey(this.key), new Status(status, this.metrics));
  }

  private publish(
    status: StatusFacts,
    { value, revealed }: { value: unknown; revealed?: unknown },
  ): void {
    const { store } = this.host;
    const previous = this.status.hasValue && status.hasValue ? store.get(this.key) : undefined;
    store.batch(() => {
      store.setPrevious(this.key, () => previous);
      this.setStatus(status);
      store.set(this.key, value, revealed);
      this.host.noteSample(this);
    });
  }
}
