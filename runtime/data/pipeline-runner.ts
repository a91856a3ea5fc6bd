import { readsOf } from '../expressions/binding.ts';
import { messageOf } from '../formats/data-error.ts';
import type { Masker } from '../formats/mask.ts';
import type { PendingResult, PipelineResult } from '../pipeline/sample-pipeline.ts';
import {
  HIDDEN_ERROR,
  type MaskedValue,
  maskedValue,
  maskWhole,
  unmaskedOf,
} from '../sources/parsing/masked-value.ts';
import type { Cancel, Clock } from '../sources/scheduling/clock.ts';
import type { PollResult } from '../sources/scheduling/poller.ts';
import type { RecordListener, RecordStream } from '../sources/scheduling/producer.ts';
import { BoundSteps } from './bound-steps.ts';
import { PipelineForm } from './pipeline-form.ts';
import type { SourceSpec } from './source-request.ts';

/** A result, and which version of the source's request it answers. */
export type VersionedResult = PollResult & { readonly version: number };

type ValueResult = Exclude<VersionedResult, { error: string }>;

export interface PipelineConfig {
  readonly spec: Pick<SourceSpec, 'plan' | 'scoped'>;
  /** The records to run over. Without them, the pipeline takes each result's value as a sample. */
  readonly input: RecordStream | undefined;
  /** The records to pass on, through the steps, to pipelines that read this one's. */
  readonly relayed: RecordStream | undefined;
  readonly keep: number;
  readonly clock: Clock;
  readonly masker: Masker;
  /** False for a single reading, in which no window moves on. */
  readonly isLive: boolean;
  isUserKey(key: string): boolean;
  report(result: VersionedResult): void;
}

/** Samples that come faster than a `jq` step can take them wait, up to this many. */
const MAX_QUEUED = 1000;
const MIN_TICK_MS = 100;
/** Totals of a busy stream are published once a second, which is as fast as anyone reads them. */
const BUSY_RESULT_MS = 1000;
/** A stream is busy if so many records have come since the last result; but past the most, it is catching up. */
const BUSY_RECORDS = { least: 20, most: 20_000 };

const jq = async (program: string, value: unknown, vars?: object): Promise<unknown> =>
  (await import('../sources/parsing/jq.ts')).applyJq(program, value, vars);

function recordsIn(batch: MaskedValue, form: number): readonly unknown[] {
  const records = form === 0 ? batch.value : unmaskedOf(batch);
  return Array.isArray(records) ? records : [];
}

/** Runs a source's pipeline on its results, and again when the steps' bindings or a window move on. */
export class PipelineRunner {
  /** The records that come out, if the steps only filter and change those of a stream. */
  readonly records?: RecordStream;

  /** False until the steps have been given the records that came before they started. */
  isSeeded: boolean;

  /** The masked form, and then the unmasked one once there may be a secret. */
  private readonly forms: PipelineForm[];
  private readonly unsubscribe?: Cancel;
  private readonly queue: (() => void)[] = [];
  private last?: ValueResult;
  private hasSecret = false;
  private isBusy = false;
  private isStopped = false;
  private cancelTick?: Cancel;
  private newRecords = 0;
  private resultAt = -Infinity;

  constructor(private readonly config: PipelineConfig) {
    const { input, relayed, keep } = config;
    this.forms = input ? this.createStreamForms(keep) : [this.createForm(0)];
    this.isSeeded = !input;
    this.unsubscribe = input?.subscribe({
      onRecords: (batch) => {
        this.newRecords += recordsIn(batch, 0).length;
        this.addRecords(this.forms, batch);
      },
      pathsRead: () => this.forms[0]?.stream?.pathsRead,
      onSeeded: () => {
        this.isSeeded = true;
        if (this.last) this.accept({ ...this.last, isUnchanged: false });
      },
    });
    if (relayed && this.createForm(0, 1).stream?.isStream)
      this.records = {
        updatesRows: relayed.updatesRows && !input,
        subscribe: (listener) => this.relay(relayed, listener),
      };
  }

  get isWorking(): boolean {
    return this.isBusy || !this.isSeeded;
  }

  accept(result: VersionedResult): void {
    if ('error' in result) {
      this.enqueue(() => this.config.report(result));
      return;
    }
    const isUnchanged = result.isUnchanged === true && this.last !== undefined;
    this.last = { ...result, isUnchanged };
    if (!this.isSeeded || this.deferIfBusy()) return;
    const { input, clock, spec } = this.config;
    const time = clock.now();
    const reads = readsOf(spec.plan.pipeline.map(({ options }) => options));
    this.hasSecret ||= result.unmasked !== undefined || spec.scoped.holdsSecret(reads);
    if (this.hasSecret && !input && this.forms.length === 1) this.forms.push(this.createForm(1));
    // A stream's result covers all its records, so only the latest is worth working out.
    if (input) this.queue.length = 0;
    const values = [result.value, unmaskedOf(result)];
    const redo = (form: PipelineForm) => form.redo({ first: 0, firstReset: Infinity });
    this.enqueue(() =>
      this.run(
        { ...result, isUnchanged: false },
        (form, index) => (isUnchanged && !input && redo(form)) || form.next(values[index], time),
      ),
    );
  }

  /**
   * Follows a change in the steps' bindings, and reports the new result as `version`. Returns false if
   * records that have gone by would have to be seen again, which takes a new runner.
   */
  update(version: number): boolean {
    const [change] = this.forms.map(({ bound }) => bound.update(this.config.isUserKey));
    const stream = this.forms[0]?.stream;
    if (!change) return true;
    if (stream && change.firstReset < stream.recordSteps) return false;
    const { last } = this;
    // New data for an early step, as for a join, applies to the records from now on.
    if (
      !last ||
      !this.isSeeded ||
      (stream?.restOffset ?? 0) >= this.config.spec.plan.pipeline.length
    )
      return true;
    this.last = { ...last, version };
    const again = { ...last, version, duration: undefined, isUnchanged: false };
    const values = [last.value, unmaskedOf(last)];
    const time = this.config.clock.now();
    this.enqueue(() =>
      this.run(again, (form, index) => form.redo(change) ?? form.next(values[index], time)),
    );
    return true;
  }

  stop(): void {
    this.isStopped = true;
    this.queue.length = 0;
    this.unsubscribe?.();
    this.cancelTick?.();
  }

  private createForm(index: number, keep?: number): PipelineForm {
    const { plan, scoped } = this.config.spec;
    const { decimal } = plan;
    const scope = () =>
      index === 0 ? scoped.scope({ decimal }) : scoped.unmaskedScope({ decimal });
    const services = { decimal, jq, updatesRows: this.config.relayed?.updatesRows };
    return new PipelineForm(new BoundSteps(plan.pipeline, scope), services, keep);
  }

  /** A stream cannot go back to its first record, so its unmasked form starts with the masked one. */
  private createStreamForms(keep: number): PipelineForm[] {
    const { masker } = this.config;
    return (masker.count > 0 ? [0, 1] : [0]).map((index) => this.createForm(index, keep));
  }

  private addRecords(forms: readonly PipelineForm[], batch: MaskedValue): MaskedValue {
    const time = this.config.clock.now();
    this.hasSecret ||= batch.unmasked !== undefined;
    const [masked, unmasked] = forms.map(({ stream }, form) =>
      stream?.add(recordsIn(batch, form), time),
    );
    return maskWhole(
      maskedValue(masked, batch.unmasked === undefined ? masked : unmasked),
      this.config.masker,
    );
  }

  /** Each listener gets steps of its own, so that one that comes late is seeded from the very start. */
  private relay(input: RecordStream, listener: RecordListener): Cancel {
    const forms = this.createStreamForms(1);
    return input.subscribe({
      onSeeded: () => listener.onSeeded(),
      onRecords: (batch) => {
        for (const { bound } of forms) bound.update(() => false);
        listener.onRecords(this.addRecords(forms, batch));
      },
    });
  }

  private deferIfBusy(): boolean {
    const { clock, isLive } = this.config;
    const { newRecords } = this;
    const isBusy = newRecords >= BUSY_RECORDS.least && newRecords <= BUSY_RECORDS.most;
    const wait = this.resultAt + BUSY_RESULT_MS - clock.elapsed();
    if (isLive && isBusy && !this.records && wait > MIN_TICK_MS) {
      // The stream's next result should come first, and then both are drawn in one frame.
      this.tickAfter(wait + MIN_TICK_MS);
      return true;
    }
    this.newRecords = 0;
    this.resultAt = clock.elapsed();
    return false;
  }

  private enqueue(task: () => void): void {
    if (this.queue.push(task) > MAX_QUEUED) this.queue.shift();
    this.runQueued();
  }

  private runQueued(): void {
    while (!this.isBusy && this.queue.length > 0) this.queue.shift()?.();
  }

  private run(
    input: ValueResult,
    work: (form: PipelineForm, index: number) => PendingResult,
  ): void {
    const attempt = (form: PipelineForm, index: number) => {
      const failure = (error: unknown) => ({ error: messageOf(error) });
      try {
        const result = work(form, index);
        return result instanceof Promise ? result.catch(failure) : result;
      } catch (error) {
        return failure(error);
      }
    };
    const pending = this.forms.slice(0, this.hasSecret ? 2 : 1).map(attempt);
    const results = pending.flatMap((each) => (each instanceof Promise ? [] : [each]));
    if (results.length === pending.length) {
      this.finish(input, results);
      return;
    }
    this.isBusy = true;
    void Promise.all(pending).then((all) => {
      this.isBusy = false;
      // A single reading must wait for the result of what has come since.
      const isPartial = input.isPartial || (this.queue.length > 0 && !this.config.isLive);
      this.finish({ ...input, isPartial }, all);
      this.runQueued();
    });
  }

  private finish(
    input: ValueResult,
    results: readonly (PipelineResult | { error: string })[],
  ): void {
    const { masker, report } = this.config;
    const [masked = { value: null }, unmasked = masked] = results;
    const { value, unmasked: _, warning, ...rest } = input;
    if (this.isStopped) return;
    this.scheduleTick();
    if ('error' in masked) report({ ...rest, error: masker.message(masked.error) });
    else if ('error' in unmasked) report({ ...rest, error: HIDDEN_ERROR });
    else {
      // A step can put together a secret that its input did not show.
      const result = maskWhole(maskedValue(masked.value, unmasked.value), masker);
      report({
        ...rest,
        ...result,
        warning: masked.warning ? masker.message(masked.warning) : warning,
      });
    }
  }

  private scheduleTick(): void {
    const { clock, isLive } = this.config;
    const now = clock.now();
    const next = isLive ? this.forms[0]?.stream?.nextChange(now) : undefined;
    this.cancelTick?.();
    if (next !== undefined) this.tickAfter(Math.max(MIN_TICK_MS, next - now + 1));
  }

  private tickAfter(milliseconds: number): void {
    this.cancelTick?.();
    this.cancelTick = this.config.clock.after(milliseconds, () => {
      if (this.last) this.accept({ ...this.last, duration: undefined });
    });
  }
}
