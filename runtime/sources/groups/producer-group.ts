/** Runs several producers behind one source, as `for-each` and a glob do. */
import { clamp } from '../../screen/rect.ts';
import type { Cancel, Clock } from '../scheduling/clock.ts';
import { Metrics } from '../scheduling/metrics.ts';
import type { PollerConfig, PollResult } from '../scheduling/poller.ts';
import type { Producer } from '../scheduling/producer.ts';
import { type Release, SLOW_MS, type Slots } from './slots.ts';

/** The time between two published values grows with the group, between these. */
const MIN_PUBLISH_DELAY_MS = 30;
const MAX_PUBLISH_DELAY_MS = 250;
const PUBLISH_DELAY_PER_MEMBER_MS = 0.5;

/** How a producer is connected to the source that it reads for. */
export type ProducerOutput = Pick<
  PollerConfig,
  'metrics' | 'previousStopped' | 'report' | 'acquireSlot' | 'onRunning'
>;

export interface MemberSpec {
  readonly key: string;
  /** A member whose request changes gets a new producer, and keeps its last result meanwhile. */
  readonly request?: string;
  create(output: ProducerOutput): Producer;
}

export interface GroupConfig {
  readonly clock: Clock;
  readonly slots: Slots;
  readonly output: ProducerOutput;
  /** False if only one sample is taken, which is partial until every member has been read. */
  readonly isLive: boolean;
}

interface Member {
  readonly request: string | undefined;
  readonly metrics: Metrics;
  producer?: Producer;
  /** The member was started or refreshed, and its result is still to come. */
  isAwaited: boolean;
  isSlow: boolean;
  release?: Release;
}

export abstract class ProducerGroup implements Producer {
  private readonly members = new Map<string, Member>();
  private readonly stopping = new Set<Promise<void>>();
  private isPaused = false;
  private isStopped = false;
  private hasPublished = false;
  private isUnpublished = false;
  private isPublishing = false;
  private cancelPublish?: Cancel;
  private publishedAt = -Infinity;

  constructor(protected readonly config: GroupConfig) {}

  protected abstract onResult(key: string, result: PollResult): void;

  /** Makes the source's result from those that its members have given. Must not throw. */
  protected abstract combine(): PollResult | Promise<PollResult>;

  /** Scheduled readings do not count, or one member that always hangs would hold up actions. */
  get isReading(): boolean {
    if (this.isUnpublished || this.isPublishing) return true;
    return this.some(({ isAwaited, producer }) => isAwaited && producer?.isReading === true);
  }

  /** Starts and stops members to match `specs`. Returns whether a reading is now under way. */
  protected setMembers(specs: readonly MemberSpec[]): boolean {
    if (this.isStopped) return false;
    const keys = new Set(specs.map(({ key }) => key));
    for (const key of this.members.keys()) if (!keys.has(key)) this.remove(key);
    const changed = specs.filter(({ key, request }) => {
      const member = this.members.get(key);
      return !member || member.request !== request;
    });
    const started = changed.map((spec) => this.start(spec));
    // The first value waits for a first row, so that panels say that they are loading.
    if (this.hasPublished || specs.length === 0) this.publishSoon();
    return started.some(({ isAwaited }) => isAwaited);
  }

  refresh(): void {
    for (const member of this.members.values()) {
      member.producer?.refresh();
      member.isAwaited ||= member.producer?.isReading === true;
    }
    if (this.hasPublished && this.members.size === 0) this.publishSoon();
  }

  async restart(): Promise<void> {
    await Promise.all([...this.members.values()].map(({ producer }) => producer?.restart()));
  }

  hold(isHeld: boolean): void {
    for (const { producer } of this.members.values()) producer?.hold?.(isHeld);
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    for (const { producer } of this.members.values()) producer?.setPaused(isPaused);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    this.cancelPublish?.();
    for (const key of this.members.keys()) this.remove(key);
    await Promise.all([...this.stopping, this.config.output.previousStopped]);
  }

  protected publishSoon(): void {
    this.isUnpublished = true;
    if (this.cancelPublish || this.isPublishing || this.isStopped) return;
    const { clock } = this.config;
    const wanted = this.members.size * PUBLISH_DELAY_PER_MEMBER_MS;
    const dueAt = this.publishedAt + clamp(wanted, MIN_PUBLISH_DELAY_MS, MAX_PUBLISH_DELAY_MS);
    this.cancelPublish = clock.after(dueAt - clock.elapsed(), () => void this.publish());
  }

  private some(matches: (member: Member) => boolean): boolean {
    return [...this.members.values()].some(matches);
  }

  private start({ key, request, create }: MemberSpec): Member {
    const { clock, output } = this.config;
    const previous = this.members.get(key);
    // The metrics stay, as a rate limit is remembered with them.
    const metrics = previous?.metrics ?? new Metrics(clock, output.metrics);
    const member: Member = { request, metrics, isAwaited: true, isSlow: false };
    this.members.set(key, member);
    member.producer = create({
      metrics,
      previousStopped: previous ? this.stopProducer(previous) : output.previousStopped,
      acquireSlot: async (signal) => {
        member.release = await this.config.slots.acquire(member.isSlow, signal);
        return member.release;
      },
      report: (result) => this.receive(key, member, result),
    });
    member.producer.setPaused(this.isPaused);
    member.isAwaited &&= member.producer.isReading;
    return member;
  }

  private stopProducer({ producer }: Member): Promise<void> {
    const stopped = Promise.resolve(producer?.stop()).finally(() => this.stopping.delete(stopped));
    this.stopping.add(stopped);
    return stopped;
  }

  private remove(key: string): void {
    const member = this.members.get(key);
    if (!member) return;
    this.members.delete(key);
    member.metrics.forgetSample();
    void this.stopProducer(member);
  }

  private receive(key: string, member: Member, result: PollResult): void {
    const { slots } = this.config;
    const { duration } = result;
    const isComplete = !result.isPartial && ('error' in result || result.progress === undefined);
    if (isComplete) member.isAwaited = false;
    // A stream has no end, so it holds its slot only until it has caught up.
    if (duration === undefined && isComplete) member.release?.();
    // Under a strict limit, readings that are slow but succeed are entitled to every slot.
    if (duration !== undefined)
      member.isSlow = duration > SLOW_MS && ('error' in result || !slots.isStrict);
    this.onResult(key, result);
    this.publishSoon();
  }

  private async publish(): Promise<void> {
    const { clock, isLive, output } = this.config;
    this.cancelPublish = undefined;
    this.isUnpublished = false;
    this.isPublishing = true;
    const result = await this.combine();
    this.isPublishing = false;
    if (this.isStopped) return;
    this.hasPublished = true;
    const isPartial = !isLive && (this.isUnpublished || this.some(({ isAwaited }) => isAwaited));
    output.report({ ...result, isPartial });
    this.publishedAt = clock.elapsed();
    if (this.isUnpublished) this.publishSoon();
  }
}
