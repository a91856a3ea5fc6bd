import { resolve } from 'node:path';
import { createLoadContext } from '../../config/files.ts';
import { formatProblem } from '../../config/problem.ts';
import { readTheme } from '../../config/theme.ts';
import type { SourceSnapshot } from '../../data/source-snapshot.ts';
import { DataError } from '../../formats/data-error.ts';
import { clamp } from '../../screen/rect.ts';
import { toText } from '../../screen/text.ts';
import type { Clock } from '../../sources/scheduling/clock.ts';
import type { ThemeSpec } from '../../theme/theme.ts';
import { DashboardInstance } from '../instance.ts';
import { type LoadedDashboard, loadDashboard } from '../loading/load.ts';
import { NO_FILES } from '../panels/widget-files.ts';
import { restoreState } from '../saved-state/capture-restore.ts';
import { applyDelta } from './delta.ts';
import { type FileLine, LineReader } from './line-reader.ts';
import {
  parseEvent,
  type RecordedEvent,
  type SampleEvent,
  type Timed,
} from './recording-format.ts';
import { indexRecording, type RecordingIndex } from './recording-index.ts';

/** A seek starts this many checkpoints early, so that charts have a history. */
const PREROLL_CHECKPOINTS = 4;

/** Loads a recorded dashboard. Recordings are untrusted, so it may neither read a file nor run code. */
async function loadRecorded(
  event: RecordedEvent & { type: 'dashboard' },
): Promise<LoadedDashboard> {
  const asFile = (name: string, value: object) => ({
    name,
    path: resolve(name),
    text: JSON.stringify(value, null, 1),
  });
  const loading = createLoadContext();
  const theme = readTheme(
    asFile('the recorded theme', { ...event.theme, extends: undefined }),
    loading,
  );
  const file = asFile('the recorded dashboard', {
    ...event.dashboard,
    include: undefined,
    theme: undefined,
  });
  const vars = new Map(Object.entries(event.vars).map(([name, value]) => [name, toText(value)]));
  const options = {
    vars,
    theme,
    env: {},
    isDryRun: true,
    skipsPlugins: true,
    skipsJqCheck: true,
    skipsSecrets: true,
  };
  const { loaded, problems } = await loadDashboard(file, options, loading);
  if (!loaded)
    throw new DataError(
      problems
        .filter(({ severity }) => severity === 'error')
        .map(formatProblem)
        .join('\n'),
    );
  return loaded;
}

/** Plays a recording into a dashboard. Only the state at the current time is kept in memory. */
export class Player {
  readonly instance: DashboardInstance;
  readonly index: RecordingIndex;
  time: number;
  /** Applies the recorded theme. */
  onTheme = (spec: ThemeSpec): void => this.instance.setTheme(spec);

  private readonly file: LineReader;
  private readonly snapshots = new Map<string, SourceSnapshot>();
  private lines?: Generator<FileLine, undefined>;
  private upcoming?: Timed;
  private loaded?: { readonly text: string; readonly result: LoadedDashboard };

  constructor(path: string, clock: Clock, onChange: () => void) {
    this.file = new LineReader(path);
    this.index = indexRecording(this.file);
    this.time = this.index.start;
    this.instance = new DashboardInstance({
      clock: { ...clock, now: () => this.time },
      playback: (address) => this.snapshots.get(address),
      files: NO_FILES,
      onChange,
    });
  }

  /** The next event to play; undefined at the end. */
  get next(): Timed | undefined {
    while (!this.upcoming) {
      const line = this.lines?.next().value;
      if (!line) return undefined;
      this.upcoming = parseEvent(line.bytes.toString());
    }
    return this.upcoming;
  }

  async seek(target: number): Promise<void> {
    const { start, end, checkpoints } = this.index;
    const time = clamp(target, start, end);
    const nearest = checkpoints.findLastIndex((checkpoint) => checkpoint.time <= time);
    const from = checkpoints[Math.max(0, nearest - PREROLL_CHECKPOINTS)];
    if (from && (!this.lines || time < this.time || from.time > this.time)) {
      this.snapshots.clear();
      this.time = Math.max(start, from.time);
      for (const offset of from.stateOffsets) {
        const event = parseEvent(this.file.lines(offset).next().value?.bytes.toString() ?? '');
        if (event) await this.play(event);
      }
      this.instance.view.tree.states.clearHistories();
      if (this.loaded) this.instance.apply(this.loaded.result);
      this.lines = this.file.lines(from.offset);
      this.upcoming = undefined;
    }
    for (let event = this.next; event && event.time <= time; event = this.next) {
      this.upcoming = undefined;
      this.time = Math.max(this.time, event.time);
      const pending = this.play(event);
      if (pending) await pending;
    }
    this.time = time;
    this.instance.data.store.set('now', time);
  }

  /** The time of the last sample that is at least `gap` ms older than the newest one shown. */
  previousStepTime(gap: number): number {
    const { start, checkpoints } = this.index;
    const nearest = checkpoints.findLastIndex(({ time }) => time < this.time - gap);
    const times: number[] = [];
    for (const { bytes } of this.file.lines(checkpoints[Math.max(0, nearest - 1)]?.offset ?? 0)) {
      const event = parseEvent(bytes.toString());
      if (event && event.time > this.time) break;
      if (event && 'source' in event) times.push(event.time);
    }
    const newest = times.at(-1) ?? this.time;
    return times.findLast((time) => time <= newest - gap) ?? start;
  }

  close(): Promise<void> {
    this.file.close();
    return this.instance.stop();
  }

  private play(event: Timed): Promise<void> | undefined {
    if (event.type === 'dashboard') return this.playDashboard(event);
    if (event.type === 'start') this.snapshots.clear();
    else if (event.type === 'view') restoreState(event.view, this.instance, new Set());
    else if (event.type !== 'end') this.playSample(event);
    return undefined;
  }

  private async playDashboard(event: Timed & { type: 'dashboard' }): Promise<void> {
    const text = JSON.stringify({ ...event, time: 0 });
    if (this.loaded?.text !== text) this.loaded = { text, result: await loadRecorded(event) };
    this.onTheme(this.loaded.result.dashboard.theme);
    this.instance.apply(this.loaded.result);
  }

  private playSample({ type, source, status, value = null, delta, figures }: SampleEvent): void {
    const last = this.snapshots.get(source)?.value ?? null;
    const now = type === 'sample' ? value : delta ? applyDelta(last, delta) : last;
    const previous = this.snapshots.get(source)?.status.hasValue ? last : undefined;
    this.snapshots.set(source, { status, figures, value: now, previous });
    this.instance.data.playBack(source);
  }
}
