import { readsOfSource } from '../config/dependencies.ts';
import type { SourcePlan } from '../config/plan.ts';
import type { Read } from '../expressions/binding.ts';
import { messageOf } from '../formats/data-error.ts';
import { field } from '../formats/record.ts';
import type { Cancel } from '../sources/clock.ts';
import type { Common } from '../sources/interpret.ts';
import type { SourceKind } from '../sources/kind.ts';
import { type Outcome, type Poller, type Polling, poll } from '../sources/poller.ts';
import { loadKind } from '../sources/registry.ts';
import type { Lens, World } from './lens.ts';
import { Status, statusKey, statusOf } from './status.ts';

export interface Definition {
  readonly plan: SourcePlan;
  readonly lens: Lens;
  /** What to call it in messages. */
  readonly label: string;
  readonly wanted?: ReadonlySet<string>;
}

interface Question {
  readonly options: unknown;
  readonly common: Common;
}

/** Keeps one source's value and status in the store, asking anew when what it binds changes. */
export class Feed {
  private poller?: Poller;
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
    private readonly world: World,
    private readonly watch: Polling['watch'],
  ) {
    world.store.set(statusKey(key), new Status('loading', false));
  }

  get status(): Status {
    return statusOf(this.world.store, this.key) ?? new Status('loading', false);
  }

  /** Takes up its definition. If that asks the same question as the last, the poller runs on. */
  start(): void {
    const { plan, lens } = this.definition;
    this.unwatch?.();
    const keys = lens.storeKeys(readsOfSource(plan));
    this.unwatch = this.world.store.watch(keys, 'sources', () => this.reconsider(true));
    this.reconsider(false);
  }

  refresh(): void {
    if (this.status.state === 'idle') this.setState('loading');
    this.poller?.refresh();
  }

  stop(): Promise<void> | undefined {
    this.unwatch?.();
    this.halt();
    return this.ending;
  }

  private halt(): void {
    this.ending = this.poller?.stop() ?? this.ending;
    this.poller = undefined;
    this.asked = undefined;
  }

  private reconsider(isNews: boolean): void {
    const question = this.formQuestion();
    if (question instanceof Status) {
      this.halt();
      this.publish(question.hasValue ? this.world.store.get(this.key) : null, question);
    } else if (this.definition.plan.kind === 'data') {
      this.derive(question, isNews);
    } else {
      this.ask(question, () => loadKind(this.definition.plan.kind), isNews);
    }
  }

  /** The first source that this one cannot do without and that matches, with its status. */
  private upstream(matches: (status: Status) => boolean): [Read, Status] | undefined {
    const { plan, lens } = this.definition;
    for (const read of readsOfSource(plan)) {
      const status = read.hasFallback
        ? undefined
        : statusOf(this.world.store, lens.storeKey(read.key));
      if (status && matches(status)) return [read, status];
    }
    return undefined;
  }

  /** The options to run with, or else the status that says why it cannot run. */
  private formQuestion(): Question | Status {
    const { plan, lens } = this.definition;
    const [read, status] = this.upstream(({ hasValue }) => !hasValue) ?? [];
    if (status?.state === 'loading') return new Status('loading', false);
    if (status?.state === 'failed')
      return new Status('failed', false, `${read?.key}: ${status.reason}`);
    if (status) return new Status('waiting', false, read?.key);
    let blocked: Status | undefined;
    const onNull = (expression: string, reads: readonly Read[]): void => {
      const canChange = reads.some(({ key }) => key !== 'env');
      const unset = `${expression} is not set; to go without it, add ?? ''`;
      blocked ??= new Status(
        canChange ? 'waiting' : 'failed',
        false,
        canChange ? expression : unset,
      );
    };
    try {
      const scope = lens.scope({
        decimal: plan.decimal,
        onNull: plan.kind === 'data' ? undefined : onNull,
      });
      const question = {
        options: plan.options.evaluate(scope),
        common: plan.common.evaluate(scope),
      };
      return blocked ?? question;
    } catch (error) {
      return new Status('failed', this.status.hasValue, messageOf(error), this.status.at);
    }
  }

  private derive({ options, common }: Question, isNews: boolean): void {
    const value = field(options, 'data');
    const isDirect =
      common.jq === undefined && common.parse === 'auto' && common.every === undefined;
    const isKnown = this.status.hasValue && isDirect === !this.poller;
    const isSame = !isNews && isKnown && JSON.stringify(value) === JSON.stringify(this.derived);
    this.derived = value;
    if (isDirect) {
      this.halt();
      // At once, so that it is never seen out of step with what it derives from.
      if (!isSame) this.receive({ value, duration: 0 });
      return;
    }
    // New input does not cancel the run under way, or a quick feed would starve a slow jq.
    const kind: SourceKind = {
      every: 'once',
      open: () => ({ read: () => ({ value: this.derived }) }),
    };
    const isNew = this.ask({ options: null, common }, async () => kind, false);
    if (isNew || isSame || common.every === 'manual') return;
    this.setState('loading');
    this.refresh();
  }

  /** Starts a poller, unless the one that runs has this very question. Gives whether it did. */
  private ask({ options, common }: Question, kind: Polling['kind'], isNews: boolean): boolean {
    const { plan, wanted } = this.definition;
    const fields = plan.kind === 'system' && common.jq === undefined ? wanted : undefined;
    const asked = JSON.stringify([plan.kind, options, common, fields && [...fields].sort()]);
    if (asked === this.asked) return false;
    this.halt();
    this.asked = asked;
    this.isOutdated ||= isNews;
    if (common.every === 'manual' && !this.status.hasValue)
      this.publish(null, new Status('idle', false));
    else if (common.every !== 'manual') this.setState('loading');
    const { world, watch, ending: after } = this;
    const report = (outcome: Outcome): void => this.receive(outcome);
    this.poller = poll({
      kind,
      options,
      common,
      wanted: fields,
      clock: world.clock,
      watch,
      after,
      report,
    });
    return true;
  }

  private receive(outcome: Outcome): void {
    const { store, clock } = this.world;
    const { hasValue, at } = this.status;
    if ('value' in outcome) {
      // What derives from a stale source is stale too.
      const isDerived = this.definition.plan.kind === 'data';
      const [read, stale] = (isDerived && this.upstream(({ state }) => state === 'failed')) || [];
      const status = stale
        ? new Status('failed', true, `${read?.key}: ${stale.reason}`, stale.at, outcome.duration)
        : new Status('ok', true, undefined, clock.now(), outcome.duration);
      this.isOutdated = false;
      this.publish(outcome.value, status);
    } else {
      const isKept = hasValue && !this.isOutdated;
      const status = new Status(
        'failed',
        isKept,
        outcome.error,
        isKept ? at : undefined,
        outcome.duration,
      );
      this.publish(isKept ? store.get(this.key) : null, status);
    }
  }

  private setState(state: Status['state']): void {
    const { hasValue, at, duration } = this.status;
    const status = new Status(state, hasValue, undefined, at, duration);
    if (hasValue) this.world.store.set(statusKey(this.key), status);
    else this.publish(null, status);
  }

  private publish(value: unknown, status: Status): void {
    const { store } = this.world;
    store.batch(() => {
      store.set(statusKey(this.key), status);
      store.set(this.key, value);
    });
  }
}
