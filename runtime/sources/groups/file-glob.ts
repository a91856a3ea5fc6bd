/** A `file` source whose path is a glob: a reader for each match, and one list of their rows. */
import { relative, sep } from 'node:path';
import { messageOf } from '../../formats/data-error.ts';
import { formatOf } from '../../formats/parse.ts';
import { FollowedFiles, type GlobMatch } from '../files/followed-files.ts';
import { globBase } from '../files/glob.ts';
import { GlobScanner, RESCAN_MS } from '../files/glob-scanner.ts';
import type { CommonOptions } from '../parsing/common-options.ts';
import type { MaskedValue } from '../parsing/masked-value.ts';
import { type ParseContext, reshape } from '../parsing/parse-sample.ts';
import type { PollResult } from '../scheduling/poller.ts';
import type { Producer } from '../scheduling/producer.ts';
import { givesRecords } from '../streams/line-buffers.ts';
import { concatFiles, createRowMaker, mergeLogs } from './file-rows.ts';
import { joinForms, joinWarnings } from './join-results.ts';
import { MergedRecords } from './merged-records.ts';
import { type GroupConfig, ProducerGroup, type ProducerOutput } from './producer-group.ts';

const MAX_FILES = 1000;
/** How long a followed file may be missing before its rows go. A rotation takes far less. */
const MAX_MISSING_MS = RESCAN_MS / 2;

export interface GlobConfig extends GroupConfig {
  readonly glob: string;
  readonly isFollowed: boolean;
  readonly steps: ParseContext;
  createReader(match: GlobMatch, common: CommonOptions, output: ProducerOutput): Producer;
}

interface MatchedFile {
  readonly name: string;
  toRows(content: MaskedValue): MaskedValue;
  rows?: MaskedValue;
  warning?: string;
  /** The share that has been read; undefined until the file has given a result. */
  progress?: number;
  isCatchingUp?: boolean;
  /** When it was first found not to match any more, on the steady clock. */
  missingAt?: number;
}

export class FileGlob extends ProducerGroup {
  readonly records?: MergedRecords;
  private files = new Map<string, MatchedFile>();
  private readonly followed = new FollowedFiles();
  /** The options for each file. `jq` is left for the rows of them all. */
  private readonly common: CommonOptions;
  private readonly base: string;
  private readonly scanner: GlobScanner;
  private matchCount?: number;
  private hasStarted = false;

  constructor(protected override readonly config: GlobConfig) {
    super(config);
    const { glob, clock, isFollowed, isLive, steps, output } = config;
    const { parse, jq, every } = steps.common;
    const isText = isFollowed && (parse === 'auto' || parse === 'text');
    this.common = { ...steps.common, jq: undefined, parse: isText ? 'lines' : parse };
    this.base = globBase(glob);
    if (isFollowed && jq === undefined && givesRecords({ ...steps, common: this.common }))
      this.records = new MergedRecords();
    this.scanner = new GlobScanner({
      glob,
      clock,
      isContinuous: isLive && (isFollowed || typeof (every ?? 0) === 'number'),
      onMatches: (paths) => this.updateFiles(paths),
      onError: (error) => output.report({ error: steps.masker.message(messageOf(error)) }),
    });
    if (every !== 'manual') this.refresh();
  }

  override get isReading(): boolean {
    return this.hasStarted && (this.matchCount === undefined || super.isReading);
  }

  override refresh(): void {
    this.hasStarted = true;
    super.refresh();
    this.scanner.scan();
  }

  override stop(): Promise<void> {
    this.scanner.stop();
    return super.stop();
  }

  protected onResult(path: string, result: PollResult): void {
    const file = this.files.get(path);
    if (!file) return;
    const hasFailed = 'error' in result;
    const message = hasFailed ? result.error : result.warning;
    file.warning = !message || message.includes(file.name) ? message : `${file.name}: ${message}`;
    file.isCatchingUp = !hasFailed && result.progress !== undefined;
    file.progress = hasFailed ? 1 : (result.progress ?? 1);
    // A file that fails keeps its last rows, as a source keeps its last value.
    if (!hasFailed) file.rows = file.toRows(result);
  }

  protected async combine(): Promise<PollResult> {
    const { steps, isFollowed } = this.config;
    const files = [...this.files.values()];
    const isLog = [...this.files.keys()].every((path) => formatOf(this.common, path) === 'log');
    const keep = isFollowed ? this.common.keep : Infinity;
    const rows = joinForms(
      files.flatMap((file) => file.rows ?? []),
      (lists) => (isLog ? mergeLogs(lists, keep) : concatFiles(lists)),
    );
    const progress = files.some(({ isCatchingUp }) => isCatchingUp)
      ? files.reduce((sum, file) => sum + (file.progress ?? 0), 0) / files.length
      : undefined;
    const warnings = [this.matchWarning(), ...files.map((file) => file.warning)];
    const warning = joinWarnings(warnings.filter((each) => each !== undefined));
    try {
      const value = await reshape(rows, steps);
      return { ...value, progress, warning: warning && steps.masker.message(warning) };
    } catch (error) {
      return { error: steps.masker.message(messageOf(error)) };
    }
  }

  private nameOf(path: string): string {
    return relative(this.base, path).replaceAll(sep, '/');
  }

  private matchWarning(): string | undefined {
    const { matchCount = 0 } = this;
    const glob = this.nameOf(this.config.glob);
    if (this.files.size === 0) return `no file matches ${glob} in ${this.base}`;
    if (matchCount <= MAX_FILES) return undefined;
    return `${glob} matches ${matchCount} files: only the last 1,000 by name are read`;
  }

  /** A followed file that was renamed, and not deleted, stays: it may still be written to. */
  private isKeptWhileMissing(path: string, file: MatchedFile): boolean {
    if (!this.config.isFollowed) return false;
    const now = this.config.clock.elapsed();
    file.missingAt ??= now;
    return now - file.missingAt < MAX_MISSING_MS || this.followed.isStillLinked(path);
  }

  private updateFiles(matches: readonly string[]): void {
    const previous = this.files;
    const paths = new Set(matches.slice(-MAX_FILES));
    const matching = new Set(matches);
    for (const [path, file] of previous) {
      if (matching.has(path)) file.missingAt = undefined;
      else if (this.isKeptWhileMissing(path, file)) paths.add(path);
    }
    const isSame = paths.size === previous.size && [...paths].every((path) => previous.has(path));
    if (isSame && matches.length === this.matchCount) return;
    this.matchCount = matches.length;
    this.files = new Map(
      [...paths].sort().map((path) => [path, previous.get(path) ?? this.createFile(path)]),
    );
    for (const path of previous.keys()) if (!paths.has(path)) this.records?.remove(path);
    this.setMembers(
      [...this.files].map(([path, file]) => ({
        key: path,
        create: (output) => this.startReader(path, file, output),
      })),
    );
  }

  private createFile(path: string): MatchedFile {
    const name = this.config.steps.masker.text(this.nameOf(path));
    const makeRows = createRowMaker(name);
    return { name, toRows: (content) => joinForms([content], ([value]) => makeRows(value)) };
  }

  private startReader(path: string, file: MatchedFile, output: ProducerOutput): Producer {
    const match = { file: path, followed: this.followed };
    const reader = this.config.createReader(match, this.common, output);
    // A manual source lists its files only when it is refreshed.
    if (this.common.every === 'manual') reader.refresh();
    if (reader.records) this.records?.add(path, { records: reader.records, convert: file.toRows });
    return reader;
  }
}
