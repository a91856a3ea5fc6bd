import { readsOf } from '../expressions/binding.ts';
import { messageOf } from '../formats/data-error.ts';
import type { RecordStream } from '../sources/scheduling/producer.ts';
import { PipelineRunner, type VersionedResult } from './pipeline-runner.ts';
import { RequestVersion } from './request-version.ts';
import { isAmbientKey, type SourceServices } from './services.ts';
import type { SourceOutput } from './source-output.ts';
import { type SourceSpec, waitingStatus } from './source-request.ts';

const DEFAULT_KEEP = 10_000;

/**
 * The records that the steps run over. A `for-each` source is polled, so steps work on its present rows,
 * unless they need its past readings, or `keep` says to hold those.
 */
function recordsFor({ plan }: SourceSpec, records?: RecordStream): RecordStream | undefined {
  const needsPast = plan.setsKeep || plan.pipeline.find(({ name }) => name === 'group')?.needsPast;
  return records?.updatesRows && !needsPast ? undefined : records;
}

/** Stands between a source's results and its output, and keeps a runner going for its present steps. */
export class SourcePipeline {
  private runner?: PipelineRunner;
  /** What the runner was made for. It lasts, with its state, while none of these changes. */
  private identity: readonly unknown[] = [];
  private spec?: SourceSpec;
  /** The source's records, and the same if the steps run over them. */
  private offered?: RecordStream;
  private input?: RecordStream;
  private last?: VersionedResult;
  private readonly userInputs = new RequestVersion();

  constructor(
    private readonly services: SourceServices,
    private readonly version: RequestVersion,
    private readonly output: SourceOutput,
    private readonly report: (result: VersionedResult) => void,
  ) {}

  get records(): RecordStream | undefined {
    return this.runner?.records;
  }

  get isWorking(): boolean {
    return this.runner?.isWorking === true;
  }

  /** Whether new steps are still being given past records, so that the value is that of the old steps. */
  get isRereading(): boolean {
    return this.runner?.isSeeded === false;
  }

  get isAccumulating(): boolean {
    const steps = this.spec?.plan.pipeline ?? [];
    if (steps.length > 0 && this.input?.updatesRows) return true;
    return steps.some(({ name, hasWindow }) => hasWindow || (name === 'group' && this.input));
  }

  accept(result: VersionedResult): void {
    this.last = result;
    if (this.runner) this.runner.accept(result);
    else if ('error' in result || !this.spec?.plan.pipeline.length) this.report(result);
  }

  /** The source has no value for now, so a change in the steps has nothing to work on. */
  forgetInput(): void {
    this.last = undefined;
    this.forgetSamples();
  }

  forgetSamples(): void {
    if (this.input) return;
    this.stop();
    this.last = undefined;
  }

  /** To be called when the steps, what they read, or the stream that they run over may have changed. */
  sync(spec: SourceSpec, records: RecordStream | undefined, keep = DEFAULT_KEEP): void {
    const input = recordsFor(spec, records);
    const hadSteps = Boolean(this.spec?.plan.pipeline.length);
    if (records !== this.offered && this.offered) this.last = undefined;
    [this.spec, this.offered, this.input] = [spec, records, input];
    if (spec.plan.pipeline.length > 0) this.syncRunner(spec, keep);
    else if (hadSteps) {
      this.stop();
      if (this.last) this.report({ ...this.last, isUnchanged: false });
    }
  }

  stop(): void {
    this.runner?.stop();
    this.runner = undefined;
  }

  private syncRunner(spec: SourceSpec, keep: number): void {
    const { services, version, offered, input } = this;
    const { store, clock, findSource } = services;
    const { plan, scoped } = spec;
    const reads = readsOf(plan.pipeline.map(({ options }) => options));
    const waiting = waitingStatus(reads, scoped, store);
    if (waiting) {
      this.stop();
      if (JSON.stringify(waiting) !== JSON.stringify(this.output.status))
        this.output.publish(waiting, { value: null });
      return;
    }
    const isUserKey = (key: string): boolean =>
      !isAmbientKey(scoped.storeKey(key)) && !findSource(scoped.storeKey(key));
    const userKeys = scoped.storeKeys(reads.filter(({ key }) => isUserKey(key)));
    const isUserChange = this.userInputs.trackInputs(userKeys.map((key) => store.getUnmasked(key)));
    // A result that is under way will be worked out with the new options anyway.
    if (isUserChange && this.last && this.last.version === version.requested) {
      this.last = { ...this.last, version: ++version.requested };
      this.output.updateOutdated();
    }
    const masker = services.masker.with(services.maskedInputsAt(scoped.storeKeys(reads)));
    const identity = [plan.pipelineSignature, offered, input && keep, services.masker.count];
    try {
      const isSame = identity.every((part, index) => part === this.identity[index]);
      if (isSame && this.runner?.update(this.last?.version ?? version.answered)) return;
      this.stop();
      this.identity = identity;
      const isLive = services.watchFile !== undefined;
      const { report, last } = this;
      this.runner = new PipelineRunner({
        spec,
        input,
        relayed: offered,
        keep,
        clock,
        masker,
        isLive,
        isUserKey,
        report,
      });
      if (last) this.runner.accept({ ...last, isUnchanged: false });
      if (this.isRereading) this.output.updateOutdated();
    } catch (error) {
      this.stop();
      const message = masker.message(messageOf(error));
      if (message !== this.output.status.reason)
        this.report({ error: message, version: version.requested });
    }
  }
}
