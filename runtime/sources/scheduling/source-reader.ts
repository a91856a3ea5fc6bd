/** Opens a source's kind, and takes one sample or one stream from it each time that it is told to. */
import { countHeaderLines, hasHeader } from '../../formats/parse.ts';
import { createSampleParser, type ParseContext } from '../parsing/parse-sample.ts';
import type { Reader, Sample, Sampler, SourceKind, Streamer } from '../source-kind.ts';
import { type ReadResult, StreamIngester } from '../streams/ingest.ts';
import { givesRecords } from '../streams/line-buffers.ts';
import { runStream } from '../streams/run-stream.ts';
import { describeRateLimit, Restrictions } from './backoff.ts';
import { FileWatches, type WatchFile } from './file-watches.ts';
import { RESTART_MS } from './next-run.ts';
import type { RecordStream } from './producer.ts';
import { StreamGate } from './stream-gate.ts';

export interface ReaderConfig extends ParseContext {
  readonly kind: () => Promise<SourceKind>;
  readonly options: unknown;
  readonly name?: string;
  /** Whether the kind streams with these options, which a pipeline must know before it is loaded. */
  readonly isStream?: boolean;
  /** Whether a sample's duration leaves out parsing and jq, as for one that measures its target. */
  readonly timesReadOnly?: boolean;
  readonly wanted: ReadonlySet<string> | undefined;
  readonly width: () => number;
  /** Undefined to take one sample only, as for a snapshot. */
  readonly watch: WatchFile | undefined;
}

interface ReaderListener {
  /** A running stream has a new value, or a line that cannot be read. */
  onStreamResult(result: ReadResult): void;
  onFileChange(): void;
}

interface StreamHooks {
  onOpen(): void;
  /** Whether what the stream writes after it has been aborted still counts. */
  takesLastOutput(): boolean;
}

/** A stream that lasted this long had its credentials accepted, whatever ended it. */
const ACCEPTED_STREAM_MS = 60_000;

export class SourceReader {
  readonly records?: RecordStream;
  readonly watches: FileWatches;
  readonly gate = new StreamGate();
  /** The kind's own reader, and what its server has forbidden, once it has been opened. */
  opened?: Reader;
  restrictions?: Restrictions;
  /** The source's `every`; or else, once it has been opened, the default of its kind. */
  every: ParseContext['common']['every'];
  /** The stream was ended only because one sample of it is enough. */
  wasSampled = false;
  /** The milliseconds that the last sample took, if that is not the time of its whole run. */
  duration?: number;
  private readonly parseSample;
  private ingester?: StreamIngester;

  constructor(
    private readonly config: ReaderConfig,
    private readonly listener: ReaderListener,
  ) {
    this.parseSample = createSampleParser(config);
    this.watches = new FileWatches(config.clock, listener.onFileChange);
    this.every = config.common.every;
    if (config.isStream && givesRecords(config))
      this.records = {
        subscribe: (listener) => this.ensureIngester().subscribe(listener),
        setValueRead: (isRead) => this.setValueRead(isRead),
      };
  }

  /** Whether results are published as lines come, so that the end of a run brings nothing new. */
  get isIngesting(): boolean {
    return this.ingester !== undefined;
  }

  async open(signal: AbortSignal): Promise<Reader> {
    const { common, options, wanted, width, watch } = this.config;
    const kind = await this.config.kind();
    signal.throwIfAborted();
    const every = common.every ?? kind.every;
    const reader = kind.open(options, {
      name: this.config.name,
      interval: watch && typeof every === 'number' ? every : undefined,
      maxBytes: common['max-bytes'],
      format: common.parse,
      keep: common.keep,
      headLines: hasHeader(common) ? (opening) => countHeaderLines(opening, common) : undefined,
      wanted: () => wanted,
      width,
      watch: (path, onChange) => {
        const isWanted = onChange !== undefined || typeof (common.every ?? 0) === 'number';
        if (watch && isWanted) this.watches.add(watch, path, onChange);
      },
    });
    this.every ??= 'stream' in reader ? RESTART_MS : kind.every;
    const { metrics, clock } = this.config;
    this.restrictions = new Restrictions(metrics, reader.account?.id ?? '', clock);
    this.opened = reader;
    return reader;
  }

  async read(sampler: Sampler, signal: AbortSignal): Promise<ReadResult> {
    const sample = await this.takeSample(sampler, signal);
    const { quotaWait = 0 } = sample;
    if (quotaWait > 0) this.restrictions?.limit(quotaWait);
    else this.restrictions?.clear();
    signal.throwIfAborted();
    const result = await this.parseSample(sample);
    const isDelayed = quotaWait > (typeof this.every === 'number' ? this.every : 0);
    const delay = isDelayed && this.config.watch ? describeRateLimit(quotaWait) : undefined;
    const warning = [sample.warning, result.warning, delay].filter(Boolean).join('; ');
    return warning ? { ...result, warning } : result;
  }

  async stream(streamer: Streamer, signal: AbortSignal, hooks: StreamHooks): Promise<ReadResult> {
    const { clock, watch } = this.config;
    const ingester = this.ensureIngester();
    const startedAt = clock.elapsed();
    try {
      this.wasSampled = await runStream({
        ...hooks,
        onOpen: () => {
          this.watches.isStreamOpen = true;
          hooks.onOpen();
        },
        streamer: this.gate.wrap(streamer),
        ingester,
        clock,
        signal,
        isSampling: watch === undefined,
      });
    } finally {
      this.watches.isStreamOpen = false;
      if (clock.elapsed() - startedAt >= ACCEPTED_STREAM_MS) this.restrictions?.clear();
    }
    return this.withStreamWarning(await ingester.currentResult());
  }

  /** Stops publishing and watching. The run under way must still be aborted. */
  stop(): void {
    this.ingester?.stop();
    this.watches.stop();
  }

  private async takeSample(sampler: Sampler, signal: AbortSignal): Promise<Sample> {
    const { clock, timesReadOnly } = this.config;
    const startedAt = clock.elapsed();
    try {
      return await sampler.read(signal);
    } finally {
      this.duration = sampler.duration ?? (timesReadOnly ? clock.elapsed() - startedAt : undefined);
    }
  }

  private withStreamWarning(result: ReadResult): ReadResult {
    const warning = this.opened && 'stream' in this.opened ? this.opened.warning : undefined;
    return warning && 'value' in result ? { ...result, warning } : result;
  }

  private setValueRead(isRead: boolean): void {
    (isRead ? this.ingester : this.ensureIngester())?.setValueRead(isRead);
  }

  private ensureIngester(): StreamIngester {
    this.ingester ??= new StreamIngester(this.config, (result) =>
      this.listener.onStreamResult(this.withStreamWarning(result)),
    );
    return this.ingester;
  }
}
